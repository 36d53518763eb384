//! Judging each output alone, with no term shared.

use crate::limit::Deadline;
use crate::logic::{Answer, Bits, Cover, Function, FunctionError, Scope, Term};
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
    let terms = parts.iter().flat_map(|part| &part.cover().terms).copied().collect();
    Ok(Solution {
        covers: vec![Cover { form: options.goal.form, outputs, terms }],
        cost: parts.iter().map(Solution::cost).sum(),
        objective: options.goal.objective,
        proven: parts.iter().all(Solution::is_proven),
        lower_bound: parts.iter().map(Solution::lower_bound).sum(),
        more_covers: false,
        stopped: parts.iter().find_map(Solution::stopped),
    })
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
