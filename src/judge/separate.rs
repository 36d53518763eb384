//! Judging each output alone, with no term shared.

use crate::limit::Deadline;
use crate::logic::{Answer, Bits, Function, FunctionError, Scope, Term};
use crate::solve::{Solution, SolveOptions, solve_near};

/// The best cover to hold an answer against: one that shares terms only if the answer may, and that
/// keeps as many of its terms as any does.
pub(crate) fn solve_for(
    function: &Function,
    scope: Scope,
    answer: &Answer,
    options: &SolveOptions,
    deadline: &Deadline,
) -> Result<Solution, FunctionError> {
    if !answer.is_separate {
        return solve_near(function, scope, &answer.cover.terms, options, deadline);
    }
    let (outputs, mut parts) = (scope.outputs(function), Vec::new());
    for (done, output) in outputs.iter().enumerate() {
        let own = |&cube| Term { cube, outputs: Bits::single(0) };
        let near = Vec::from_iter(answer.cover.cubes_of(output).map(own));
        let share = deadline.share(outputs.len() - done);
        parts.push(solve_near(function, Scope::Output(output), &near, options, &share)?);
    }
    Ok(Solution::side_by_side(&parts, options.goal))
}

/// Whether a right answer for several outputs is proven minimum for each of them alone.
pub(super) fn is_minimum_apart(
    function: &Function,
    answer: &Answer,
    options: &SolveOptions,
    deadline: &Deadline,
) -> bool {
    !answer.is_separate && answer.cover.outputs.len() > 1 && {
        let apart = Answer::from(answer.cover.clone()).separated();
        let key = |cost| options.goal.objective.key(cost);
        solve_for(function, Scope::Shared, &apart, options, deadline)
            .is_ok_and(|best| best.is_proven() && key(best.cost()) == key(apart.cover.cost()))
    }
}
