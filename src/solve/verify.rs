//! The last check on a cover, which shares no code with the search.

use rustc_hash::FxHashSet;

use super::tuning::{FEWEST_HALVED, FEWEST_SORTED_OUT, MOST_TABULATED_INPUTS};
use crate::limit::{Meter, Stop};
use crate::logic::{
    Bits, Cover, Cube, Form, Function, MAX_TABLE_INPUTS, Output, TruthTable, cube_list, hazards,
};

/// Whether the terms hold every one of `function` and no zero.
pub(super) fn is_valid(function: &Function, cover: &Cover) -> bool {
    is_valid_within(function, cover, &Meter::default()) == Ok(true)
}

/// Showing that cubes leave no gap is NP-hard as well, so this too can run out of time.
pub(super) fn is_valid_within(
    function: &Function,
    cover: &Cover,
    meter: &Meter,
) -> Result<bool, Stop> {
    all(function.outputs.iter().enumerate().map(|(number, output)| {
        let cubes: Vec<Cube> = cover.cubes_of(number).copied().collect();
        meter.spend(cover.terms.len() + 50 * (cubes.len() + output.ones.len()))?;
        let is_long = cubes.len() + output.ones.len() > 1000;
        if function.width() <= if is_long { MAX_TABLE_INPUTS } else { MOST_TABULATED_INPUTS } {
            return Ok(same_table(function.width(), output, &cubes));
        }
        let holds_no_zero = match &output.zeros {
            Some(zeros) => all(cubes.iter().map(|cube| {
                meter.spend(2 * zeros.len()).map(|()| !zeros.iter().any(|zero| zero.meets(cube)))
            }))?,
            None => lie_within(&cubes, &output.ones, &output.dont_cares, meter)?,
        };
        Ok(holds_no_zero && lie_within(&output.ones, &cubes, &output.dont_cares, meter)?)
    }))
}

/// The terms of `cover` are taken for cubes of ones, in either form.
pub(super) fn has_hazard(function: &Function, cover: &Cover) -> bool {
    let as_sum = Cover { form: Form::SumOfProducts, ..cover.clone() };
    hazards::bare_pairs(function, &as_sum).next().is_some()
}

fn all(mut answers: impl Iterator<Item = Result<bool, Stop>>) -> Result<bool, Stop> {
    answers.find(|answer| *answer != Ok(true)).unwrap_or(Ok(true))
}

fn same_table(width: usize, output: &Output, cubes: &[Cube]) -> bool {
    let (ones, dont_cares) = output.tables(width);
    TruthTable::from_cubes(width, cubes).combined(&dont_cares, |held, free| held & !free) == ones
}

fn lie_within(
    inner: &[Cube],
    outer: &[Cube],
    dont_cares: &[Cube],
    meter: &Meter,
) -> Result<bool, Stop> {
    if inner == outer {
        return Ok(true);
    }
    let same: FxHashSet<&Cube> = outer.iter().collect();
    let inner: Vec<&Cube> = inner.iter().filter(|cube| !same.contains(cube)).collect();
    let outer = Vec::from_iter(outer.iter().chain(dont_cares));
    if inner.len().min(outer.len()) < FEWEST_HALVED {
        return all_covered(&inner, &outer, 0, meter);
    }
    halves_covered(&inner, &outer, Bits::EMPTY, meter)
}

/// Long lists are first sorted out by their values from `bit` on, so that not all pairs are
/// compared.
fn all_covered(inner: &[&Cube], outer: &[&Cube], bit: usize, meter: &Meter) -> Result<bool, Stop> {
    if inner.len() < FEWEST_SORTED_OUT || outer.len() < FEWEST_SORTED_OUT || bit == inner[0].width()
    {
        let gap_in = |cube: &Cube| cube_list::find_gap(cube, outer.iter().copied(), meter);
        return all(inner.iter().map(|cube| Ok(gap_in(cube)?.is_none())));
    }
    meter.spend(10 * (inner.len() + outer.len()))?;
    if 2 * outer.iter().filter(|cube| cube.bit(bit).is_none()).count() > outer.len() {
        return all_covered(inner, outer, bit + 1, meter);
    }
    all([None, Some(false), Some(true)].into_iter().map(|value| {
        let inner = inner.iter().filter(|cube| cube.bit(bit) == value);
        let outer =
            outer.iter().filter(|cube| cube.bit(bit).zip(value).is_none_or(|(a, b)| a == b));
        all_covered(
            &Vec::from_iter(inner.copied()),
            &Vec::from_iter(outer.copied()),
            bit + 1,
            meter,
        )
    }))
}

/// Where nearly all the outer cubes have some variable, as those of a decision tree do, both lists
/// are split on it. A large inner cube is then never compared with its many small parts at once.
fn halves_covered(
    inner: &[&Cube],
    outer: &[&Cube],
    fixed: Bits,
    meter: &Meter,
) -> Result<bool, Stop> {
    meter.spend(20 + 10 * (inner.len() + outer.len()))?;
    if inner.is_empty() || outer.iter().any(|cube| cube.care().without(fixed).is_empty()) {
        return Ok(true);
    }
    let samples = outer.iter().step_by(1 + outer.len() / 16);
    let common =
        samples.fold(Bits::below(inner[0].width()).without(fixed), |all, cube| all & cube.care());
    let shortest = outer.iter().map(|cube| cube.care()).min_by_key(Bits::len).unwrap_or_default();
    let Some(bit) =
        (common & shortest).iter().chain(common.iter()).next().filter(|_| inner.len() > 1)
    else {
        let freed = |cubes: &[&Cube]| {
            let free = |cube: &&Cube| {
                Cube::from_bits(cube.width(), cube.care().without(fixed), cube.value())
            };
            Vec::from_iter(cubes.iter().map(free))
        };
        return all_covered(
            &Vec::from_iter(&freed(inner)),
            &Vec::from_iter(&freed(outer)),
            0,
            meter,
        );
    };
    all([false, true].into_iter().map(|value| {
        let [inner, outer] = [inner, outer].map(|cubes| {
            Vec::from_iter(cubes.iter().copied().filter(|cube| cube.bit(bit) != Some(!value)))
        });
        halves_covered(&inner, &outer, fixed | Bits::single(bit), meter)
    }))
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
        let lie_within = |inner: &[Cube], outer: &[Cube], free: &[Cube]| {
            lie_within(inner, outer, free, &Meter::default()).unwrap()
        };
        assert!(lie_within(&primes, ones, free) && lie_within(ones, &primes, &[]));
        for gone in 0..ones.len() {
            assert!(!lie_within(&primes, &[&ones[..gone], &ones[gone + 1..]].concat(), free));
        }
    }
}
