//! The exact engine: primes, minimum covers and bounds. It is fast and explains nothing.

mod budget;
mod circuits;
mod cover_search;
mod covering;
#[cfg(feature = "terminal")]
mod covering_problem;
mod essentials;
mod exact;
mod expand;
mod gaps;
mod heuristic;
mod incumbent;
mod lists;
mod minimize;
mod on_set;
mod options;
mod outputs;
mod packed;
mod partial_chart;
mod patience;
mod pause;
mod phases;
mod primes;
mod random;
mod required_cubes;
mod rewiring;
mod schedule;
mod scoped;
mod solution;
#[cfg(test)]
mod tests;
mod threads;
mod tie_break;
mod tuning;
mod verify;
mod wiring;
mod witness;
mod witness_point;

#[cfg(feature = "terminal")]
pub(crate) use covering_problem::{CoveringProblem, covering_problem};
pub use options::SolveOptions;
pub(crate) use outputs::solve_outputs;
pub use phases::PhasedSolution;
pub(crate) use phases::choose_phases;
pub use primes::PrimesError;
pub(crate) use primes::{list_primes, number_of_primes};
pub(crate) use scoped::{nearest_cover, solve_near, solve_scope};
pub use solution::Solution;
pub(crate) use wiring::{wire, wire_hazard_free};
pub(crate) use witness::witness;
pub(crate) use witness_point::WitnessPoint;

use crate::logic::{Function, FunctionError, Goal, Term};

/// Finds a minimum cover of `function`, with terms shared between its outputs.
///
/// At a limit it returns the best cover so far, which is valid but not
/// [proven](Solution::is_proven).
///
/// ```
/// use primecover::{Function, SolveOptions, solve};
///
/// let function = Function::from_minterms(&["a", "b", "c"], &[1, 3, 4, 5, 6], &[])?;
/// let solution = solve(&function, &SolveOptions::default().max_covers(10))?;
/// assert!(solution.is_proven());
/// assert_eq!((solution.cost().terms(), solution.covers().len()), (3, 2));
/// # Ok::<(), primecover::FunctionError>(())
/// ```
///
/// # Errors
///
/// A product of sums needs the function's complement, which may have too many cubes, or not be
/// found within the limits.
pub fn solve(function: &Function, options: &SolveOptions) -> Result<Solution, FunctionError> {
    Ok(solve_outputs(function, options, &options.start(), options.report())?.remove(0))
}

/// Finds a minimum cover of each output alone, in their order. They share the time limit.
///
/// # Errors
///
/// As for [`solve`].
pub fn solve_separately(
    function: &Function,
    options: &SolveOptions,
) -> Result<Vec<Solution>, FunctionError> {
    let options = &options.clone().goal(Goal { separate: true, ..options.goal });
    solve_outputs(function, options, &options.start(), options.report())
}

/// Finds shared terms from which each output is made either as it is or through an inverter,
/// whichever is cheaper. Past six outputs not every choice is tried, and the result is unproven.
///
/// # Errors
///
/// As for [`solve`], except that an output whose complement is too large stays as it is.
pub fn solve_phases(
    function: &Function,
    options: &SolveOptions,
) -> Result<PhasedSolution, FunctionError> {
    choose_phases(function, options, &options.start())
}

/// Lists every prime in the form of `options`, each with all the outputs that it may feed. Those
/// that hold only don't-cares are among them.
///
/// # Errors
///
/// If a limit comes before the last one.
pub fn primes(function: &Function, options: &SolveOptions) -> Result<Vec<Term>, PrimesError> {
    list_primes(function, options, &options.start())
}

/// Counts the [`primes`], which may be far more than could be listed.
///
/// # Errors
///
/// If a limit comes first, or there are 2^128 or more.
pub fn count_primes(function: &Function, options: &SolveOptions) -> Result<u128, PrimesError> {
    number_of_primes(function, options, &options.start())
}
