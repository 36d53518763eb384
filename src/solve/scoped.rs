//! Solving some of a function's outputs.

use rustc_hash::FxHashSet;

use super::minimize::minimize;
use super::options::SolveOptions;
use super::solution::Solution;
use crate::limit::Deadline;
use crate::logic::{Cover, Function, FunctionError, Scope, Term};

/// Solves the outputs in scope. The covers name them as the whole function does.
///
/// The proven cover is reported before its ties are looked for.
pub(crate) fn solve_scope(
    function: &Function,
    scope: Scope,
    options: &SolveOptions,
    deadline: &Deadline,
    report: &(dyn Fn(Solution) + Sync),
) -> Result<Solution, FunctionError> {
    let report = |found: &Solution| report(found.clone().in_whole(scope));
    Ok(minimize(&scope.of(function), options, &[], deadline, Some(&report))?.in_whole(scope))
}

/// One best cover, which keeps as many of the cubes of `near` as any does.
pub(crate) fn solve_near(
    function: &Function,
    scope: Scope,
    near: &[Term],
    options: &SolveOptions,
    deadline: &Deadline,
) -> Result<Solution, FunctionError> {
    let options = SolveOptions { max_covers: 1, look_for_tie: false, ..options.clone() };
    Ok(minimize(&scope.of(function), &options, near, deadline, None)?.in_whole(scope))
}

/// Of the best covers, one that keeps as many of `terms` as any does.
pub(crate) fn nearest_cover(
    function: &Function,
    scope: Scope,
    solution: &Solution,
    terms: &[Term],
    options: &SolveOptions,
    deadline: &Deadline,
) -> Cover {
    if solution.covers.len() == 1 && !(solution.proven && solution.more_covers) {
        return solution.cover().clone();
    }
    let cubes: FxHashSet<_> = terms.iter().map(|term| &term.cube).collect();
    let kept =
        |cover: &&Cover| cover.terms.iter().filter(|term| cubes.contains(&term.cube)).count();
    let listed = solution.covers().iter().rev().max_by_key(kept).unwrap_or(solution.cover());
    if !solution.is_proven()
        || !solution.has_more_covers()
        || kept(&listed) == cubes.len().min(listed.terms.len())
        || deadline.has_passed()
    {
        return listed.clone();
    }
    let searched = solve_near(function, scope, terms, options, deadline);
    searched.as_ref().ok().filter(|found| found.proven).map_or(listed, Solution::cover).clone()
}
