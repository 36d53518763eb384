//! Solving the outputs together or apart, in one form or the cheaper of the two.

use super::minimize::minimize;
use super::options::{Report, SolveOptions};
use super::solution::Solution;
use crate::limit::{Deadline, Stop, in_turns};
use crate::logic::{Form, Function, FunctionError, Scope};

type Solved = Result<Solution, FunctionError>;

/// One solution for all outputs, or one for each if the goal keeps them separate.
pub(crate) fn solve_outputs(
    function: &Function,
    options: &SolveOptions,
    deadline: &Deadline,
    report: Option<Report>,
) -> Result<Vec<Solution>, FunctionError> {
    let separate = options.goal.separate;
    let forms = if options.best_form { &Form::ALL[..] } else { &[options.goal.form] };
    let scopes: Vec<Scope> = match separate {
        true => (0..function.outputs.len()).map(Scope::Output).collect(),
        false => vec![Scope::Shared],
    };
    let searches: Vec<(Scope, Form)> =
        scopes.iter().flat_map(|&scope| forms.iter().map(move |&form| (scope, form))).collect();
    let search = |&(scope, form): &(Scope, Form), share: &Deadline, first: Option<Solved>| {
        let in_whole = |found: &Solution| _ = report.map(|r| r(&found.clone().in_whole(scope)));
        let report = if separate { report.and(Some(&in_whole as Report)) } else { report };
        let start = options.start.as_ref().map(|cover| cover.within(scope).into());
        let options = SolveOptions { start, ..options.clone() }.form(form);
        let found = minimize(&scope.of(function), &options, &[], share, report);
        match (first, found) {
            (Some(Ok(first)), Ok(second)) if first.key() < second.key() => Ok(first),
            (Some(first), Err(_)) => first,
            (_, found) => found.map(|solution| solution.in_whole(scope)),
        }
    };
    let mut results = in_turns(&searches, deadline, search, is_late).into_iter();
    let next_choice = |_| {
        let first = results.next().expect("each search has a result")?;
        Ok(match options.best_form {
            true => cheaper(first, results.next().and_then(Result::ok), deadline),
            false => first,
        })
    };
    scopes.iter().map(next_choice).collect()
}

fn is_late(result: &Solved) -> bool {
    matches!(
        result,
        Ok(Solution { stopped: Some(Stop::Time), .. }) | Err(FunctionError::ComplementUnfinished)
    )
}

/// The better form, which is proven only if the other is ruled out.
fn cheaper(sum: Solution, product: Option<Solution>, deadline: &Deadline) -> Solution {
    let Some(product) = product else {
        let stopped =
            deadline.check().err().filter(|&stop| stop == Stop::Cancelled).or(sum.stopped);
        return Solution { proven: false, lower_bound: 0, more_covers: true, stopped, ..sum };
    };
    let (best, other) = if product.key() < sum.key() { (product, sum) } else { (sum, product) };
    let is_settled = other.leaves_no_doubt_about(best.cost);
    Solution {
        proven: best.proven && is_settled,
        lower_bound: best.lower_bound.min(other.lower_bound),
        stopped: best.stopped.or(other.stopped.filter(|_| !is_settled)),
        ..best
    }
}
