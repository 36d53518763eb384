//! What the map and the cube both show: one output's values, and the picked terms on them.

use super::Context;
use crate::logic::{Cube, Minterm};
use crate::method::RowId;
use crate::picture::Value;

pub(super) struct PicturedOutput {
    pub(super) output: usize,
    values: Vec<Value>,
    pub(super) groups: Vec<(RowId, Cube)>,
    pub(super) lit: Option<Cube>,
}

impl PicturedOutput {
    pub(super) fn new(context: &Context) -> Self {
        let (scene, function) = (context.scene, context.scene.work.function());
        let output = scene.shown_output();
        let mut groups = scene.picked_cubes();
        groups.retain(|(_, cube)| context.cover.cubes_of(output).any(|fed| fed == cube));
        if let Some(board) = scene.board().filter(|_| scene.hides_primes()) {
            // The order of the rows would tell the primes from the others.
            groups.sort_by_key(|group| board.picks().iter().position(|&pick| pick == group.0));
        }
        let lit = context.lit.map(|cube| cube.to_cube(function.width()));
        Self { output, values: scene.cell_values(), groups, lit }
    }

    pub(super) fn value(&self, minterm: u64) -> Value {
        self.values[minterm as usize]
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
