//! A witness that needs no primes, for functions that have too many.
//!
//! If flipping any literal of a term takes some one to a zero, every implicant that holds this one
//! has all those literals, and so lies within the term.

use super::budget::{Budget, Halt};
use super::gaps::Gaps;
use super::packed::Packed;
use super::witness_point::WitnessPoint;
use crate::logic::{Bits, Cube, Function, Output, Term};

/// For as many of `terms` as the budget allows, a one that only such a term can cover.
pub(super) fn witness(function: &Function, terms: &[Term], budget: &Budget) -> Vec<WitnessPoint> {
    let mut found: Vec<(Cube, WitnessPoint)> = Vec::new();
    for term in terms {
        for output in term.outputs() {
            let taken = found.iter().map(|(cube, _)| cube);
            let Ok(gap) = hemmed_in(&function.outputs[output], &term.cube, taken, budget) else {
                return found.into_iter().map(|(_, point)| point).collect();
            };
            if let Some(gap) = gap {
                let (minterm, least_literals) = (gap.lowest_minterm(), term.cube.literal_count());
                found.push((term.cube, WitnessPoint { output, minterm, least_literals }));
                break;
            }
        }
    }
    found.into_iter().map(|(_, point)| point).collect()
}

/// Ones of `cube`, outside the `taken` cubes, whose neighbours across its literals are all zeros.
fn hemmed_in<'a>(
    output: &'a Output,
    cube: &Cube,
    taken: impl ExactSizeIterator<Item = &'a Cube>,
    budget: &Budget,
) -> Result<Option<Cube>, Halt> {
    budget.spend(10 * (taken.len() + output.ones.len() + output.dont_cares.len()))?;
    let region = Packed::<Bits>::new(cube);
    let beside = output.allowed().map(Packed::new).filter_map(|other: Packed<Bits>| {
        let clashes = other.clashes(region);
        let reaches_out = !region.care.without(other.care).is_empty();
        (clashes.len() == 1 || clashes.is_empty() && reaches_out).then(|| other.freed(clashes))
    });
    let ruled_out: Vec<_> =
        taken.chain(&output.dont_cares).map(Packed::new).chain(beside).collect();
    let mut gaps = Gaps::default();
    gaps.open(region);
    gaps.cover(&ruled_out);
    Ok(gaps.find_any(budget)?.map(|gap| gap.to_cube(cube.width())))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::solve::expand;
    use crate::solve::tests::brute;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(400))]

        #[test]
        fn the_points_share_no_prime(function in brute::small_functions()) {
            let budget = &Budget::unlimited();
            let (columns, mut used) = (brute::columns(&function), Vec::<Term>::new());
            for point in witness(&function, &expand::expanded(&function, budget), budget) {
                let primes = &columns[&(point.output, point.minterm.number().unwrap())];
                prop_assert_eq!(point.least_literals, primes[0].cube.literal_count());
                prop_assert!(primes.iter().all(|prime| !used.contains(prime)));
                used.extend(primes);
            }
            if function.outputs.len() == 1 {
                prop_assert!(columns.values().all(|primes| primes.len() > 1 || used.contains(&primes[0])));
            }
        }
    }
}
