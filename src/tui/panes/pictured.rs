//! What the map and the cube both show: one output's values, and the picked terms on them.

use super::Context;
use crate::logic::{Cube, Minterm, TruthTable};
use crate::method::RowId;
use crate::practice::Plot;

pub(super) struct PicturedOutput {
    pub(super) output: usize,
    ones: TruthTable,
    dont_cares: TruthTable,
    plot: Option<Plot>,
    pub(super) groups: Vec<(RowId, Cube)>,
    pub(super) lit: Option<Cube>,
}

impl PicturedOutput {
    pub(super) fn new(context: &Context) -> Self {
        let (scene, function) = (context.scene, context.scene.work.function());
        let output = scene.shown_output();
        let (ones, dont_cares) = function.outputs[output].tables(function.width());
        let mut groups = scene.picked_cubes();
        groups.retain(|(_, cube)| context.cover.cubes_of(output).any(|fed| fed == cube));
        if let Some(board) = scene.board().filter(|_| scene.hides_primes()) {
            // The order of the rows would tell the primes from the others.
            groups.sort_by_key(|group| board.picks().iter().position(|&pick| pick == group.0));
        }
        let lit = context.lit.map(|cube| cube.to_cube(function.width()));
        Self { output, ones, dont_cares, plot: scene.plot().cloned(), groups, lit }
    }

    /// Nothing stands for a don't-care.
    pub(super) fn value(&self, minterm: u64) -> Option<bool> {
        match &self.plot {
            Some(plot) => plot.value(minterm as u16),
            None => (!self.dont_cares.contains(minterm)).then(|| self.ones.contains(minterm)),
        }
    }

    pub(super) fn groups_at(&self, minterm: u64) -> impl Iterator<Item = RowId> {
        self.groups.iter().filter(move |(_, cube)| holds(cube, minterm)).map(|(row, _)| *row)
    }

    /// The output's name, where there are several.
    pub(super) fn note(&self, context: &Context) -> String {
        match context.scene.work.function().outputs.len() {
            1 => String::new(),
            _ => context.spelling.output(self.output).into(),
        }
    }
}

pub(super) fn holds(cube: &Cube, minterm: u64) -> bool {
    cube.contains(&Minterm::new(cube.width(), minterm).cube())
}
