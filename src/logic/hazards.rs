//! Static hazards: two adjacent ones that no one term holds. As the input changes from one to the
//! other, one term may fall before the next has risen.

use super::{Cover, Cube, Form, Function, FunctionError, MAX_HAZARD_INPUTS, Minterm, TruthTable};

pub(crate) fn check_width(function: &Function) -> Result<(), FunctionError> {
    let is_too_wide = function.width() > MAX_HAZARD_INPUTS;
    if is_too_wide { Err(FunctionError::TooWideForHazards(function.width())) } else { Ok(()) }
}

/// Each two adjacent minterms of `table` within `cube`, as the lower one and the bit that differs.
pub(crate) fn pairs_in<'a>(
    table: &'a TruthTable,
    cube: &Cube,
) -> impl Iterator<Item = (u64, usize)> + use<'a> {
    let cube = *cube;
    let free = (0..cube.width()).filter(move |&bit| cube.bit(bit).is_none());
    free.flat_map(move |bit| {
        let lower = table.minterms_in(&cube.with_bit(bit, Some(false)));
        lower.filter(move |low| table.contains(low | 1 << bit)).map(move |low| (low, bit))
    })
}

/// The adjacent ones (zeros, for a product of sums) that lie in no one term of their output, each
/// with that output. A pair with a don't-care is free. Only for up to [`MAX_HAZARD_INPUTS`] inputs.
pub(crate) fn bare_pairs(
    function: &Function,
    cover: &Cover,
) -> impl Iterator<Item = (usize, Minterm, Minterm)> {
    let width = function.width();
    cover.outputs().flat_map(move |output| {
        let (ones, free) = function.outputs[output].tables(width);
        let needed = match cover.form {
            Form::SumOfProducts => ones,
            Form::ProductOfSums => ones.combined(&free, |one, free| !(one | free)),
        };
        let held_across = |bit: usize| {
            let across = cover.cubes_of(output).filter(|cube| cube.bit(bit).is_none());
            TruthTable::from_cubes(width, &Vec::from_iter(across.copied()))
        };
        let held = Vec::from_iter((0..width).map(held_across));
        let mut bare = Vec::from_iter(
            pairs_in(&needed, &Cube::universe(width))
                .filter(|&(low, bit)| !held[bit].contains(low)),
        );
        bare.sort_unstable();
        bare.into_iter().map(move |(low, bit)| {
            (output, Minterm::new(width, low), Minterm::new(width, low | 1 << bit))
        })
    })
}
