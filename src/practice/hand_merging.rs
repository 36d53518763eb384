//! The columns of a student who merges by hand.

use super::{Mistake, MistakeKind};
use crate::logic::words::list;
use crate::logic::{Bits, Cube};
use crate::method::{Narrator, Points, SmallCube};
use crate::work::Work;

#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct HandMerging {
    minterms: Vec<SmallCube>,
    /// For each minterm, the outputs that allow it.
    tags: Vec<u64>,
    merges: Vec<[SmallCube; 2]>,
    undone: Vec<[SmallCube; 2]>,
    /// The first cube of a pair.
    pub(crate) marked: Option<SmallCube>,
    /// The student writes each merged cube, and sets the ticks.
    pub(crate) is_written: bool,
    /// The pair whose merged cube is to be written now.
    pub(crate) pending: Option<[SmallCube; 2]>,
    pub(crate) ticks: Vec<SmallCube>,
}

impl HandMerging {
    pub(super) fn new(points: &Points, is_written: bool) -> Self {
        let minterms = points
            .all()
            .filter(|&minterm| points.allowed(minterm) != 0)
            .map(SmallCube::point)
            .collect();
        let tags = points.all().map(|minterm| points.allowed(minterm)).collect();
        let (merges, undone, marked, pending, ticks) = Default::default();
        Self { minterms, tags, merges, undone, marked, is_written, pending, ticks }
    }

    /// The outputs that a cube fits.
    fn tag(&self, cube: SmallCube) -> u64 {
        cube.minterms().fold(u64::MAX, |tag, minterm| tag & self.tags[usize::from(minterm)])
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
        !self.merges.is_empty() || !self.ticks.is_empty()
    }

    pub(crate) fn is_ticked(&self, cube: SmallCube) -> bool {
        if self.is_written { self.ticks.contains(&cube) } else { self.has_earned_tick(cube) }
    }

    /// Whether it has merged into a cube that fits all its outputs.
    fn has_earned_tick(&self, cube: SmallCube) -> bool {
        let keeps_tag = |[low, high]: &[SmallCube; 2]| self.tag(low.span(*high)) == self.tag(cube);
        self.merges.iter().any(|pair| pair.contains(&cube) && keeps_tag(pair))
    }

    pub(crate) fn toggle_tick(&mut self, cube: SmallCube) {
        match self.ticks.iter().position(|&ticked| ticked == cube) {
            Some(at) => _ = self.ticks.remove(at),
            None => self.ticks.push(cube),
        }
    }

    pub(super) fn wrong_ticks(&self) -> impl Iterator<Item = SmallCube> {
        self.cubes().into_iter().filter(|&cube| self.is_ticked(cube) != self.has_earned_tick(cube))
    }

    /// What is wrong with the ticks, once nothing more merges.
    pub(super) fn tick_mistakes(&self, narrator: &Narrator) -> Vec<Mistake> {
        let (needless, missed): (Vec<_>, Vec<_>) =
            self.wrong_ticks().partition(|&it| self.is_ticked(it));
        let mistake = |kind, cubes: Vec<SmallCube>, rule: &str| {
            let names = list(cubes.iter().map(|&cube| narrator.cube(cube)), "and");
            (!cubes.is_empty()).then(|| Mistake::new(kind, format!("{rule} {names}."), []))
        };
        let missed = mistake(MistakeKind::MissedTick, missed, "larger cubes take the place of");
        let needless =
            mistake(MistakeKind::FalseTick, needless, "no larger cube takes the place of");
        missed.into_iter().chain(needless).collect()
    }

    /// Merges a pair, or asks for its merged cube if the student is to write that.
    pub(super) fn choose(
        &mut self,
        pair: [SmallCube; 2],
        narrator: &Narrator,
    ) -> Result<String, Mistake> {
        if !self.is_written {
            return self.merge(pair, narrator);
        }
        self.pending = Some(pair);
        Ok("Nothing was merged. Mark two cubes, and write what they merge into.".into())
    }

    /// Reads a cube such as `01-`, or `01- f g` with its tag. A refusal counts as no mistake.
    pub(crate) fn read(work: &Work, text: &str) -> Result<(SmallCube, Bits), String> {
        let (function, text) = (work.function(), text.trim());
        let (cube, mut tag) = text.split_once([' ', ',', '(']).unwrap_or((text, ""));
        let (width, has_tags) = (function.width(), work.scope().outputs(function).len() > 1);
        let cube = cube
            .parse::<Cube>()
            .ok()
            .filter(|it| it.width() == width && (has_tags || tag.is_empty()));
        let cube =
            cube.ok_or_else(|| format!("a cube has {width} symbols here, each 0, 1 or -"))?;
        let mut outputs = Vec::new();
        // Short names may be run together, as in `fg`.
        while let Some((at, name)) = {
            tag = tag.trim_start_matches([' ', ',', '(', ')']);
            function
                .output_names()
                .enumerate()
                .filter(|(_, name)| tag.starts_with(name))
                .max_by_key(|(_, name)| name.len())
        } {
            outputs.push(at);
            tag = &tag[name.len()..];
        }
        if has_tags && (outputs.is_empty() || !tag.is_empty()) {
            return Err(format!(
                "after the cube, name the outputs that it fits, out of {}",
                list(function.output_names(), "and")
            ));
        }
        Ok((SmallCube::from_cube(&cube), outputs.into_iter().collect()))
    }

    /// Merges the pending pair, if it does merge and gives `cube`. Where outputs share the chart,
    /// `outputs` must be those that the cube fits.
    pub(super) fn write(
        &mut self,
        cube: SmallCube,
        outputs: Bits,
        narrator: &Narrator,
    ) -> Option<Result<String, Mistake>> {
        let pair = self.pending.take()?;
        let (merged, [first, second]) = (pair[0].span(pair[1]), pair.map(|it| narrator.cube(it)));
        let points = &narrator.chart.points;
        let (kind, rule) = match self.freed_variable(pair, narrator) {
            Err(mistake) => return Some(Err(mistake)),
            Ok(_)
                if cube == merged
                    && points.is_shared()
                    && points.tag(outputs) != self.tag(cube) =>
            {
                let reason = format!(
                    "the merge of {first} and {second} fits just the outputs that both of them fit."
                );
                return Some(Err(Mistake::new(MistakeKind::WrongTag, reason, [])));
            }
            Ok(_) if cube == merged => return Some(self.merge(pair, narrator)),
            Ok(_) if cube.dashes == merged.dashes => {
                (MistakeKind::MiscopiedBit, "keep every bit that they agree on")
            }
            Ok(_) => (
                MistakeKind::MisplacedDash,
                "keep their dashes, and get one more just where they differ",
            ),
        };
        let reason =
            format!("{first} and {second} don't give {}: they {rule}.", narrator.cube(cube));
        Some(Err(Mistake::new(kind, reason, [])))
    }

    /// The name of the one variable in which a pair differs, or why it doesn't merge.
    fn freed_variable(&self, pair: [SmallCube; 2], narrator: &Narrator) -> Result<String, Mistake> {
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
        if self.tag(pair[0]) & self.tag(pair[1]) == 0 {
            let reason = format!(
                "{first} and {second} fit different outputs, so no output could use their merge."
            );
            return Err(Mistake::new(MistakeKind::NoCommonOutput, reason, []));
        }
        Ok(variables)
    }

    pub(super) fn merge(
        &mut self,
        pair: [SmallCube; 2],
        narrator: &Narrator,
    ) -> Result<String, Mistake> {
        let (variables, merged) = (self.freed_variable(pair, narrator)?, pair[0].span(pair[1]));
        let [first, second] = pair.map(|cube| narrator.cube(cube));
        let kept =
            pair.into_iter().filter(|&cube| !self.is_written && self.tag(cube) != self.tag(merged));
        let kept = match list(kept.map(|cube| narrator.cube(cube)), "or") {
            none if none.is_empty() => none,
            kept => format!(" That fits fewer outputs, so it gives no tick to {kept}."),
        };
        (self.marked, self.pending) = (None, None);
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
            "{first} and {second} differ only in {variables}, so they merge into {}.{repeat}{kept}",
            narrator.cube(merged)
        ))
    }

    /// Makes a stored merge again, and says whether the columns allow it.
    pub(crate) fn restore(&mut self, pair: [SmallCube; 2], narrator: &Narrator) -> bool {
        pair.iter().all(|cube| self.cubes().contains(cube)) && self.merge(pair, narrator).is_ok()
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
            let (merged, tag) = (low.span(high), self.tag(low.span(high)));
            let gains_tick = |cube| self.tag(cube) == tag && !self.has_earned_tick(cube);
            tag != 0 && (!cubes.contains(&merged) || gains_tick(low) || gains_tick(high))
        })
    }

    pub(super) fn undo(&mut self) -> bool {
        (self.marked, self.pending) = (None, None);
        self.merges.pop().map(|pair| self.undone.push(pair)).is_some()
    }

    pub(super) fn redo(&mut self) -> bool {
        self.undone.pop().map(|pair| self.merges.push(pair)).is_some()
    }
}
