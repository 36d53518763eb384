//! Covers made by expanding the function's own cubes, for when the search does not get far.

use super::budget::{Budget, Halt, Reservation};
use super::gaps::Gaps;
use super::packed::{Mask, Packed};
use crate::logic::{Bits, Cube, Function, Term};

/// The terms in order, with one for each cube.
pub(super) fn merged(mut terms: Vec<Term>) -> Vec<Term> {
    terms.sort_unstable();
    terms.dedup_by(|later, first| {
        let is_same = later.cube == first.cube;
        if is_same {
            first.outputs = first.outputs | later.outputs;
        }
        is_same
    });
    terms
}

/// The function's own cubes, which are a cover before anything is known.
pub(super) fn own_cubes(function: &Function) -> Vec<Term> {
    let mut terms =
        Vec::with_capacity(function.outputs.iter().map(|output| output.ones.len()).sum());
    for (number, output) in function.outputs.iter().enumerate() {
        terms.extend(output.ones.iter().map(|&cube| Term { cube, outputs: Bits::single(number) }));
    }
    merged(terms)
}

/// The function's own cubes, each expanded as far as it goes or dropped if the earlier ones cover it.
/// Those that the budget does not reach stay as they are.
pub(super) fn expanded(function: &Function, budget: &Budget) -> Vec<Term> {
    if function.width() <= 64 {
        expanded_in::<u64>(function, budget)
    } else {
        expanded_in::<Bits>(function, budget)
    }
}

fn expanded_in<M: Mask>(function: &Function, budget: &Budget) -> Vec<Term> {
    let mut terms = own_cubes(function);
    if let Ok(mut expander) = Expander::<M>::new(function, budget) {
        terms.retain_mut(|term| expander.expand(term).unwrap_or(true));
    }
    terms
}

struct Expander<'a, M> {
    /// For each output, where a term may lie, and what needs no further term.
    allowed: Vec<Vec<Packed<M>>>,
    done: Vec<Vec<Packed<M>>>,
    gaps: Gaps<M>,
    budget: &'a Budget<'a>,
    _reservation: Reservation,
}

impl<'a, M: Mask> Expander<'a, M> {
    fn new(function: &Function, budget: &'a Budget<'a>) -> Result<Self, Halt> {
        let outputs = function.outputs.iter();
        let cubes: usize = outputs.clone().map(|output| output.allowed().count()).sum();
        let _reservation = budget.reserve(4 * size_of::<Packed<M>>() * cubes)?;
        let pack = |cubes: &mut dyn Iterator<Item = &Cube>| cubes.map(Packed::new).collect();
        Ok(Self {
            allowed: outputs.clone().map(|output| pack(&mut output.allowed())).collect(),
            done: outputs.map(|output| pack(&mut output.dont_cares.iter())).collect(),
            gaps: Gaps::default(),
            budget,
            _reservation,
        })
    }

    /// Expands `term` for the outputs that still need it, and says whether there are any.
    fn expand(&mut self, term: &mut Term) -> Result<bool, Halt> {
        let (mut cube, mut outputs) = (Packed::<M>::new(&term.cube), Bits::EMPTY);
        for output in term.outputs() {
            if !self.gaps.is_within(cube, &self.done[output], self.budget)? {
                outputs.insert(output);
            }
        }
        if outputs.is_empty() {
            return Ok(false);
        }
        'literals: for bit in cube.care.members() {
            let mirror = Packed { value: cube.value ^ M::single(bit), ..cube };
            for output in outputs.iter() {
                if !self.gaps.is_within(mirror, &self.allowed[output], self.budget)? {
                    continue 'literals;
                }
            }
            cube = cube.freed(M::single(bit));
        }
        outputs.iter().for_each(|output| self.done[output].push(cube));
        *term = Term { cube: cube.to_cube(term.cube.width()), outputs };
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::logic::{Cover, Form};
    use crate::solve::partial_chart::PartialChart;
    use crate::solve::tests::brute;
    use crate::solve::verify;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn greedy_covers_are_covers_at_any_effort(function in brute::small_functions(), effort in 0..3000_u64) {
            let budget = &Budget::unlimited();
            let cut_short = budget.within(effort, || expanded(&function, budget));
            let by_chart = PartialChart::new(&function, budget).unwrap().greedy_cover(0, budget).unwrap();
            for terms in [own_cubes(&function), cut_short, by_chart, expanded(&function, budget)] {
                let cover = Cover { form: Form::SumOfProducts, outputs: function.all_outputs(), terms };
                prop_assert!(verify::is_valid(&function, &cover));
            }
            let first = function.only_output(0);
            let primes = brute::primes(&first);
            prop_assert!(expanded(&first, budget).iter().all(|term| primes.contains(term)));
        }
    }
}
