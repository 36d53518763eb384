//! The required cubes of a cover that is free of hazards: the pairs of adjacent ones, and the ones
//! that are in no pair.

use crate::logic::hazards::pairs_in;
use crate::logic::{Cube, Function, Minterm, TruthTable};

/// The cubes within `cube` that some one term has to hold, each as its lowest minterm and the bit
/// that it spans. A lone one spans the bit past the last.
pub(super) fn required<'a>(
    ones: &'a TruthTable,
    cube: &Cube,
) -> impl Iterator<Item = (u64, usize)> + use<'a> {
    let width = cube.width();
    let is_lone = move |one: &u64| (0..width).all(|bit| !ones.contains(one ^ 1 << bit));
    pairs_in(ones, cube).chain(ones.minterms_in(cube).filter(is_lone).map(move |one| (one, width)))
}

/// Where a required cube is counted, among `(width + 1) << width` places.
pub(super) fn place((low, bit): (u64, usize), width: usize) -> usize {
    bit << width | low as usize
}

/// The function with those cubes for its ones, so that its own cubes are free of hazards.
pub(super) fn as_pairs(function: &Function) -> Function {
    let (width, mut paired) = (function.width(), function.clone());
    for output in &mut paired.outputs {
        let cube = |(low, bit): (u64, usize)| Minterm::new(width, low).cube().with_bit(bit, None);
        output.ones = required(&output.tables(width).0, &Cube::universe(width)).map(cube).collect();
    }
    paired
}
