//! The exact engine: primes, minimum covers and bounds. It is fast and explains nothing.

mod budget;
mod chart;
mod covering;
mod essentials;
mod gaps;
mod lists;
mod minimize;
mod options;
mod outputs;
mod overtime;
mod packed;
mod primes;
mod random;
mod record;
mod rough;
mod scoped;
mod solution;
mod target;
#[cfg(test)]
mod tests;
mod threads;
mod verify;
mod wiring;
mod witness;

pub(crate) use chart::{CoveringProblem, covering_problem};
pub use options::SolveOptions;
pub(crate) use outputs::{FormChoice, solve_outputs};
pub(crate) use overtime::Overtime;
pub(crate) use primes::{PrimesError, count_primes, primes};
pub(crate) use scoped::{nearest_cover, solve_scope};
pub use solution::Solution;
pub(crate) use threads::thread_count;
pub(crate) use wiring::wire;
pub(crate) use witness::{WitnessPoint, witness};

use crate::limit::{Cancel, Stop};
use crate::logic::{Function, FunctionError};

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
    minimize::minimize(function, options, None)
}

/// As [`solve`], and reports better covers and bounds as it goes.
///
/// The proven cover is reported before its ties are looked for.
pub(crate) fn solve_reporting(
    function: &Function,
    options: &SolveOptions,
    report: &(dyn Fn(&Solution) + Sync),
) -> Result<Solution, FunctionError> {
    minimize::minimize(function, options, Some(report))
}
