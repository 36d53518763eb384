//! Valid covers that take little time and memory, for when the search does not get far.

use super::Stop;
use super::budget::{Budget, Claim};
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
pub(super) fn entered(function: &Function) -> Vec<Term> {
    let mut terms =
        Vec::with_capacity(function.outputs.iter().map(|output| output.ones.len()).sum());
    for (number, output) in function.outputs.iter().enumerate() {
        terms.extend(output.ones.iter().map(|&cube| Term { cube, outputs: Bits::single(number) }));
    }
    merged(terms)
}

/// The function's own cubes, each grown as far as it goes or dropped if the earlier ones cover it.
/// Those that the budget does not reach stay as they are.
pub(super) fn grown(function: &Function, budget: &Budget) -> Vec<Term> {
    if function.width() <= 64 {
        grown_in::<u64>(function, budget)
    } else {
        grown_in::<Bits>(function, budget)
    }
}

fn grown_in<M: Mask>(function: &Function, budget: &Budget) -> Vec<Term> {
    let mut terms = entered(function);
    if let Ok(mut grower) = Grower::<M>::new(function, budget) {
        terms.retain_mut(|term| grower.grow(term).unwrap_or(true));
    }
    terms
}

struct Grower<'a, M> {
    /// For each output, where a term may lie, and what needs no further term.
    allowed: Vec<Vec<Packed<M>>>,
    done: Vec<Vec<Packed<M>>>,
    gaps: Gaps<M>,
    budget: &'a Budget,
    _claim: Claim,
}

impl<'a, M: Mask> Grower<'a, M> {
    fn new(function: &Function, budget: &'a Budget) -> Result<Self, Stop> {
        let outputs = function.outputs.iter();
        let cubes: usize = outputs.clone().map(|output| output.allowed().count()).sum();
        let _claim = budget.claim(4 * size_of::<Packed<M>>() * cubes)?;
        let pack = |cubes: &mut dyn Iterator<Item = &Cube>| cubes.map(Packed::new).collect();
        Ok(Self {
            allowed: outputs.clone().map(|output| pack(&mut output.allowed())).collect(),
            done: outputs.map(|output| pack(&mut output.dont_cares.iter())).collect(),
            gaps: Gaps::default(),
            budget,
            _claim,
        })
    }

    /// Grows `term` for the outputs that still need it, and says whether there are any.
    fn grow(&mut self, term: &mut Term) -> Result<bool, Stop> {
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
    use crate::solve::chart::Chart;
    use crate::solve::tests::brute;
    use crate::solve::{SolveOptions, verify};
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn rough_covers_are_covers_at_any_effort(function in brute::small_functions(), effort in 0..3000_u64) {
            let budget = &Budget::new(&SolveOptions::default());
            let cut_short = budget.within(effort, || grown(&function, budget));
            let by_chart = Chart::new(&function, budget).unwrap().rough_cover(0, budget).unwrap();
            for terms in [entered(&function), cut_short, by_chart, grown(&function, budget)] {
                let cover = Cover { form: Form::SumOfProducts, outputs: function.all_outputs(), terms };
                prop_assert!(verify::is_valid(&function, &cover));
            }
            let first = function.only_output(0);
            let primes = brute::primes(&first);
            prop_assert!(grown(&first, budget).iter().all(|term| primes.contains(term)));
        }
    }
}
