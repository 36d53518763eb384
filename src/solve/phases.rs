//! Choosing for each output whether the terms make it or its complement.

use super::budget::Budget;
use super::minimize::minimize;
use super::on_set::OnSet;
use super::options::SolveOptions;
use super::solution::Solution;
use super::tuning::{MOST_FLIPS, MOST_OUTPUTS_TRIED_ALL};
use crate::limit::{Deadline, in_turns};
use crate::logic::{Bits, Cover, Form, Function, FunctionError, Output, Term};

/// Shared terms, from which some outputs are taken through an inverter.
#[derive(Clone, Debug)]
pub struct PhasedSolution {
    /// Of the function in which the `inverted` outputs are complemented.
    pub(crate) solution: Solution,
    pub(crate) inverted: Bits,
}

impl PhasedSolution {
    /// The index of each output whose terms make its complement.
    pub fn inverted_outputs(&self) -> impl Iterator<Item = usize> + use<> {
        self.inverted.iter()
    }

    /// The cost, the bound and the proof, which is over all choices of phase. Its cover is of the
    /// function with those outputs complemented.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// The same circuit for the function itself: a sum of products for the plain outputs, and a
    /// product of sums for the inverted ones. A term that feeds both kinds is in both.
    pub fn covers(&self) -> Vec<Cover> {
        let whole = self.solution.cover();
        let part = |(form, outputs): (Form, Bits)| {
            let terms =
                whole.terms.iter().map(|term| Term { outputs: term.outputs & outputs, ..*term });
            Cover { form, outputs, terms: terms.filter(|term| !term.outputs.is_empty()).collect() }
        };
        let parts =
            Form::ALL.into_iter().zip([whole.outputs.without(self.inverted), self.inverted]);
        parts.filter(|(_, outputs)| !outputs.is_empty()).map(part).collect()
    }
}

/// A function with the complement of each output, where that could be made.
struct Phases<'a> {
    function: &'a Function,
    complements: Vec<Option<Output>>,
    options: SolveOptions,
}

pub(crate) fn choose_phases(
    function: &Function,
    options: &SolveOptions,
    deadline: &Deadline,
) -> Result<PhasedSolution, FunctionError> {
    let outputs = function.outputs.len();
    let budget = &Budget::new(&deadline.share(4), options.memory_limit / outputs);
    let complement = |output: usize| {
        let alone = function.only_output(output);
        let zeros = OnSet::new(&alone, Form::ProductOfSums, budget).ok()?;
        zeros.function.into_owned().outputs.pop()
    };
    let options =
        SolveOptions { max_covers: 1, look_for_tie: false, start: None, ..options.clone() };
    let phases = Phases {
        function,
        complements: (0..outputs).map(complement).collect(),
        options: options.form(Form::SumOfProducts),
    };
    if outputs <= MOST_OUTPUTS_TRIED_ALL && phases.complements.iter().all(Option::is_some) {
        phases.try_all(deadline)
    } else {
        phases.flip_one_by_one(deadline)
    }
}

impl Phases<'_> {
    fn solve(
        &self,
        inverted: Bits,
        options: &SolveOptions,
        deadline: &Deadline,
    ) -> Result<PhasedSolution, FunctionError> {
        let mut function = self.function.clone();
        for output in inverted.iter() {
            function.outputs[output] =
                self.complements[output].clone().ok_or(FunctionError::ComplementUnfinished)?;
        }
        Ok(PhasedSolution {
            solution: minimize(&function, options, &[], deadline, None)?,
            inverted,
        })
    }

    fn try_all(&self, deadline: &Deadline) -> Result<PhasedSolution, FunctionError> {
        let mut choices = Vec::from_iter((0..1 << self.complements.len()).map(Bits::from_word));
        choices.sort_by_key(Bits::len);
        let solve = |&inverted: &Bits, share: &Deadline, _| {
            (inverted.is_empty() || !deadline.has_passed())
                .then(|| self.solve(inverted, &self.options, share))
        };
        let is_late = |found: &Option<Result<PhasedSolution, _>>| matches!(found, Some(Ok(found)) if found.solution.stopped.is_some());
        let tried = in_turns(&choices, deadline, solve, is_late).into_iter().flatten();
        let tried: Vec<PhasedSolution> = tried.collect::<Result<_, _>>()?;
        let mut best =
            tried.iter().min_by_key(|one| one.solution.key()).expect("one is always tried").clone();
        let (solution, is_whole) = (&mut best.solution, tried.len() == choices.len());
        let open = tried
            .iter()
            .map(|one| &one.solution)
            .find(|other| !other.leaves_no_doubt_about(solution.cost));
        solution.proven &= is_whole && open.is_none();
        solution.stopped =
            open.and_then(Solution::stopped).or(deadline.check().err().filter(|_| !is_whole));
        let bounds = tried.iter().map(|one| one.solution.lower_bound);
        solution.lower_bound = bounds.min().filter(|_| is_whole).unwrap_or(0);
        solution.more_covers = true;
        Ok(best)
    }

    /// Keeps each flip that a quick search finds cheaper, in half of the time.
    fn flip_one_by_one(&self, deadline: &Deadline) -> Result<PhasedSolution, FunctionError> {
        let (quick, trying) = (&self.options.clone().quick(), &deadline.share(2));
        let flippable: Bits =
            (0..self.complements.len()).filter(|&at| self.complements[at].is_some()).collect();
        let mut best = self.solve(Bits::EMPTY, quick, trying)?;
        let flips = std::iter::once(flippable)
            .chain(flippable.iter().map(Bits::single).collect::<Vec<_>>().into_iter().cycle());
        let mut idle = 0;
        for flip in flips.take(MOST_FLIPS).take_while(|_| !trying.has_passed()) {
            let other = self.solve(best.inverted ^ flip, quick, trying)?;
            idle += 1;
            if other.solution.key() < best.solution.key() {
                (best, idle) = (other, 0);
            } else if idle > flippable.len() {
                break;
            }
        }
        if !self.options.quick {
            let options = self.options.clone().start_from(best.solution.cover().clone());
            best = self.solve(best.inverted, &options, deadline)?;
        }
        let stopped =
            trying.check().err().filter(|_| idle <= flippable.len()).or(best.solution.stopped);
        let solution =
            Solution { proven: false, lower_bound: 0, more_covers: true, stopped, ..best.solution };
        Ok(PhasedSolution { solution, ..best })
    }
}
