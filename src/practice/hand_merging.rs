//! The columns of a student who merges by hand.

use super::{Mistake, MistakeKind};
use crate::logic::words::list;
use crate::method::{Narrator, Points, SmallCube};

#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct HandMerging {
    minterms: Vec<SmallCube>,
    merges: Vec<[SmallCube; 2]>,
    undone: Vec<[SmallCube; 2]>,
    /// The first cube of a pair.
    pub(crate) marked: Option<SmallCube>,
}

impl HandMerging {
    pub(super) fn new(points: &Points) -> Self {
        let minterms = points
            .all()
            .filter(|&minterm| points.allowed(minterm) != 0)
            .map(SmallCube::point)
            .collect();
        Self { minterms, merges: Vec::new(), undone: Vec::new(), marked: None }
    }

    /// The cubes so far, by column and then by group.
    pub(crate) fn cubes(&self) -> Vec<SmallCube> {
        let mut cubes: Vec<SmallCube> = self
            .minterms
            .iter()
            .copied()
            .chain(self.merges.iter().map(|[a, b]| a.span(*b)))
            .collect();
        cubes.sort_by_key(|cube| (cube.dimension(), cube.group(), cube.value, cube.dashes));
        cubes.dedup();
        cubes
    }

    /// The pairs that have been merged, in order.
    pub(crate) fn merges(&self) -> &[[SmallCube; 2]] {
        &self.merges
    }

    pub(super) fn has_begun(&self) -> bool {
        !self.merges.is_empty()
    }

    pub(crate) fn is_ticked(&self, cube: SmallCube) -> bool {
        self.merges.iter().any(|pair| pair.contains(&cube))
    }

    pub(super) fn merge(
        &mut self,
        pair: [SmallCube; 2],
        narrator: &Narrator,
    ) -> Result<String, Mistake> {
        let [first, second] = pair.map(|cube| narrator.cube(cube));
        let differing = pair[0].value ^ pair[1].value;
        if pair[0].dashes != pair[1].dashes {
            let reason = format!(
                "{first} and {second} have their dashes in different places, so they can't merge."
            );
            return Err(Mistake::new(MistakeKind::DashesDiffer, reason, []));
        }
        let width = narrator.chart.width();
        let variables = (0..width).filter(|variable| differing >> (width - 1 - variable) & 1 == 1);
        let variables = list(variables.map(|variable| narrator.typeset.input(variable)), "and");
        if differing.count_ones() != 1 {
            let reason = format!(
                "{first} and {second} differ in {variables}, and a merge frees only one variable."
            );
            return Err(Mistake::new(MistakeKind::SeveralBitsDiffer, reason, []));
        }
        let merged = pair[0].span(pair[1]);
        let repeat = if self.cubes().contains(&merged) {
            " You had it already, so it is kept once."
        } else {
            ""
        };
        if !self.merges.iter().any(|made| made.contains(&pair[0]) && made.contains(&pair[1])) {
            self.merges.push(pair);
            self.undone.clear();
        }
        Ok(format!(
            "{first} and {second} differ only in {variables}, so they merge into {}.{repeat}",
            narrator.cube(merged)
        ))
    }

    /// The first merge that would make a new cube or give a new tick.
    pub(super) fn next_merge(&self) -> Option<[SmallCube; 2]> {
        let cubes = self.cubes();
        let pairs = cubes.iter().flat_map(|&low| cubes.iter().map(move |&high| [low, high]));
        let mut pairs = pairs.filter(|[low, high]| {
            low.dashes == high.dashes
                && low.value < high.value
                && (low.value ^ high.value).count_ones() == 1
        });
        pairs.find(|&[low, high]| {
            !cubes.contains(&low.span(high)) || !self.is_ticked(low) || !self.is_ticked(high)
        })
    }

    pub(crate) fn undo(&mut self) -> bool {
        self.marked = None;
        self.merges.pop().map(|pair| self.undone.push(pair)).is_some()
    }

    pub(crate) fn redo(&mut self) -> bool {
        self.undone.pop().map(|pair| self.merges.push(pair)).is_some()
    }
}
