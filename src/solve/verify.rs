//! The last check on a cover, which shares no code with the search.

use rustc_hash::FxHashSet;

use crate::logic::{Cover, Cube, Function, MAX_TABLE_INPUTS, Output, TruthTable, cube_list};

const MOST_TABULATED_INPUTS: usize = 16;
const FEWEST_SORTED_OUT: usize = 64;

/// Whether the terms hold every one of `function` and no zero.
pub(super) fn is_valid(function: &Function, cover: &Cover) -> bool {
    function.outputs.iter().enumerate().all(|(number, output)| {
        let cubes: Vec<Cube> = cover.cubes_of(number).copied().collect();
        let is_long = cubes.len() + output.ones.len() > 1000;
        if function.width() <= if is_long { MAX_TABLE_INPUTS } else { MOST_TABULATED_INPUTS } {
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
    let same: FxHashSet<&Cube> = outer.iter().collect();
    let inner: Vec<&Cube> = inner.iter().filter(|cube| !same.contains(cube)).collect();
    all_covered(&inner, &Vec::from_iter(outer.iter().chain(dont_cares)), 0)
}

/// Long lists are first sorted out by their values from `bit` on, so that not all pairs are
/// compared.
fn all_covered(inner: &[&Cube], outer: &[&Cube], bit: usize) -> bool {
    if inner.len() < FEWEST_SORTED_OUT || outer.len() < FEWEST_SORTED_OUT || bit == inner[0].width()
    {
        return inner.iter().all(|cube| cube_list::find_gap(cube, outer.iter().copied()).is_none());
    }
    if 2 * outer.iter().filter(|cube| cube.bit(bit).is_none()).count() > outer.len() {
        return all_covered(inner, outer, bit + 1);
    }
    [None, Some(false), Some(true)].into_iter().all(|value| {
        let inner = inner.iter().filter(|cube| cube.bit(bit) == value);
        let outer =
            outer.iter().filter(|cube| cube.bit(bit).zip(value).is_none_or(|(a, b)| a == b));
        all_covered(&Vec::from_iter(inner.copied()), &Vec::from_iter(outer.copied()), bit + 1)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::tests::brute;

    #[test]
    fn long_lists_miss_no_cube() {
        let function = brute::half_full(8, 1, 0);
        let (ones, free) = (&function.outputs[0].ones, &function.outputs[0].dont_cares);
        let primes: Vec<Cube> = brute::primes(&function).iter().map(|prime| prime.cube).collect();
        assert!(lie_within(&primes, ones, free) && lie_within(ones, &primes, &[]));
        for gone in 0..ones.len() {
            assert!(!lie_within(&primes, &[&ones[..gone], &ones[gone + 1..]].concat(), free));
        }
    }
}
