//! Solving some of a function's outputs.

use rustc_hash::FxHashSet;

use super::{Solution, SolveOptions, solve_reporting};
use crate::logic::{Bits, Cover, Function, FunctionError, Scope, Term};

/// Solves the outputs in scope. The covers name them as the whole function does.
pub(crate) fn solve_scope(
    function: &Function,
    scope: Scope,
    options: &SolveOptions,
    report: &(dyn Fn(Solution) + Sync),
) -> Result<Solution, FunctionError> {
    let renumbered = |mut solution: Solution| {
        if let Scope::Output(output) = scope {
            for cover in &mut solution.covers {
                cover.outputs = Bits::single(output);
                cover.terms.iter_mut().for_each(|term| term.outputs = cover.outputs);
            }
        }
        solution
    };
    let mut options = options.clone();
    if scope != Scope::Shared {
        options.near.iter_mut().for_each(|term| term.outputs = Bits::single(0));
    }
    solve_reporting(&scope.of(function), &options, &|found| report(renumbered(found.clone())))
        .map(renumbered)
}

/// Of the best covers, one that keeps as many of `terms` as any does.
pub(crate) fn nearest_cover(
    function: &Function,
    scope: Scope,
    solution: &Solution,
    terms: &[Term],
    options: &SolveOptions,
) -> Cover {
    let cubes: FxHashSet<_> = terms.iter().map(|term| term.cube).collect();
    let kept =
        |cover: &&Cover| cover.terms.iter().filter(|term| cubes.contains(&term.cube)).count();
    let listed = solution.covers().iter().rev().max_by_key(kept).unwrap_or(solution.cover());
    if !solution.is_proven()
        || !solution.has_more_covers()
        || kept(&listed) == cubes.len().min(listed.terms.len())
    {
        return listed.clone();
    }
    let options = SolveOptions {
        near: terms.to_vec(),
        max_covers: 1,
        look_for_tie: false,
        ..options.clone()
    };
    let searched = solve_scope(function, scope, &options, &|_| {}).ok().filter(Solution::is_proven);
    searched.map_or_else(|| listed.clone(), |nearest| nearest.cover().clone())
}
