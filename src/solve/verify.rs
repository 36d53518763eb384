//! The last check on a cover, which shares no code with the search.

use crate::logic::{Cover, Cube, Function, Output, TruthTable, cube_list};

const MOST_TABULATED_INPUTS: usize = 16;

/// Whether the terms hold every one of `function` and no zero.
pub(super) fn is_valid(function: &Function, cover: &Cover) -> bool {
    function.outputs.iter().enumerate().all(|(number, output)| {
        let cubes: Vec<Cube> = cover.cubes_of(number).copied().collect();
        if function.width() <= MOST_TABULATED_INPUTS {
            same_table(function.width(), output, &cubes)
        } else {
            lie_within(&cubes, &output.ones, &output.dont_cares)
                && lie_within(&output.ones, &cubes, &output.dont_cares)
        }
    })
}

fn same_table(width: usize, output: &Output, cubes: &[Cube]) -> bool {
    let (ones, dont_cares) = output.tables(width);
    TruthTable::from_cubes(width, cubes).combined(&dont_cares, |held, free| held & !free) == ones
}

fn lie_within(inner: &[Cube], outer: &[Cube], dont_cares: &[Cube]) -> bool {
    let same: rustc_hash::FxHashSet<&Cube> = outer.iter().collect();
    inner.iter().all(|cube| {
        same.contains(cube) || cube_list::find_gap(cube, outer.iter().chain(dont_cares)).is_none()
    })
}
