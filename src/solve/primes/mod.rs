//! Ways to find the primes.

mod diagram;
pub(super) mod implicit;
mod list;
mod masks;
mod tables;

use super::budget::{Budget, Halt};
use super::lists::sort_within;
use super::on_set::OnSet;
use super::options::SolveOptions;
use super::tuning::ALWAYS_DENSE_INPUTS;
use crate::limit::{Deadline, Stop};
use crate::logic::{Bits, Function, FunctionError, MAX_TABLE_INPUTS, Term};
use implicit::AllPrimes;
pub(super) use list::PrimeList;

/// Why the primes could not all be found.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PrimesError {
    /// The function is too large in the form that was asked for.
    #[error(transparent)]
    Function(#[from] FunctionError),
    /// A limit came first.
    #[error("not all primes were listed, since {0}")]
    Stopped(#[from] Stop),
    /// Their number doesn't fit in 128 bits.
    #[error("there are too many primes to count: the limit is 2^128")]
    TooMany,
}

impl From<Halt> for PrimesError {
    fn from(halt: Halt) -> Self {
        Self::Stopped(halt.stop().expect("spent effort ends only the attempt that it was for"))
    }
}

/// Every prime, useless ones too, in order. Each has all the outputs that it may feed.
pub(crate) fn list_primes(
    function: &Function,
    options: &SolveOptions,
    deadline: &Deadline,
) -> Result<Vec<Term>, PrimesError> {
    let budget = &options.budget(deadline);
    let function = &*OnSet::new(function, options.goal.form, budget)?.function;
    let mut list = if is_dense(function) {
        dense(function, budget)?
    } else {
        AllPrimes::new(function, budget)?.list(budget)?
    };
    sort_within(&mut list.terms, &|&term| term, budget)?;
    Ok(list.terms)
}

/// The number of primes, which may be far more than could be listed.
pub(crate) fn number_of_primes(
    function: &Function,
    options: &SolveOptions,
    deadline: &Deadline,
) -> Result<u128, PrimesError> {
    let budget = &options.budget(deadline);
    let function = &*OnSet::new(function, options.goal.form, budget)?.function;
    if !is_dense(function) {
        return AllPrimes::new(function, budget)?.count()?.ok_or(PrimesError::TooMany);
    }
    let [output] = function.outputs.as_slice() else {
        return Ok(dense(function, budget)?.terms.len() as u128);
    };
    let mut count = 0;
    tables::for_each_prime(function.width(), output, budget, |_| {
        count += 1;
        Ok(())
    })?;
    Ok(count)
}

/// Whether the function is small enough, or its cubes many enough, to go by its truth table.
pub(super) fn is_dense(function: &Function) -> bool {
    let (width, outputs) = (function.width(), &function.outputs);
    let most_cubes = outputs.iter().map(|output| output.listed().count()).max().unwrap_or(0);
    width <= ALWAYS_DENSE_INPUTS || width <= MAX_TABLE_INPUTS && 6 * most_cubes >= 1 << width
}

/// Every prime of a function of up to [`MAX_TABLE_INPUTS`] inputs.
pub(super) fn dense(function: &Function, budget: &Budget) -> Result<PrimeList, Halt> {
    let [output] = function.outputs.as_slice() else { return masks::primes(function, budget) };
    let (width, mut list) = (function.width(), PrimeList::new(budget));
    tables::for_each_prime(width, output, budget, |cube| {
        list.push(Term { cube: cube.to_cube(width), outputs: Bits::single(0) })
    })?;
    Ok(list)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::solve::packed::Packed;
    use crate::solve::tests::brute;
    use crate::testing::{functions, seeded};

    fn sorted(mut terms: Vec<Term>) -> Vec<Term> {
        terms.sort();
        terms
    }

    proptest! {
        #![proptest_config(seeded(120))]

        #[test]
        fn each_way_finds_the_primes_of_brute_force(
            function in prop_oneof![
                functions(1..=8, 1..=2),
                functions(2..=3, 60..=70),
                brute::of_cubes(8, 1),
                brute::of_cubes(6, 5),
            ],
        ) {
            let budget = &Budget::unlimited();
            let (width, all) = (function.width(), brute::primes(&function));
            prop_assert_eq!(&sorted(masks::primes(&function, budget).unwrap().terms), &all);
            let diagram = AllPrimes::new(&function, budget).unwrap();
            prop_assert_eq!(&sorted(diagram.list(budget).unwrap().terms), &all);
            prop_assert_eq!(diagram.count(), Ok(Some(all.len() as u128)));

            let first = function.only_output(0);
            let own = brute::primes(&first);
            prop_assert_eq!(&sorted(dense(&first, budget).unwrap().terms), &own);
            let mut list = PrimeList::new(budget);
            let keep = |cube: Packed<Bits>| list.push(Term { cube: cube.to_cube(width), outputs: Bits::single(0) });
            implicit::for_each_prime(width, &first.outputs[0], budget, keep).unwrap();
            prop_assert_eq!(sorted(list.terms), own);
        }
    }
}
