//! Ways to find the primes.

pub(super) mod masks;

use super::budget::Budget;
use super::{SolveOptions, Stop};
use crate::logic::{Function, FunctionError, Term};

/// Why the primes could not all be found.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum PrimesError {
    #[error(transparent)]
    Function(#[from] FunctionError),
    #[error("the time limit came before all primes were found; raise --time-limit, or set it to 0")]
    Time,
    #[error("the primes do not fit in the memory limit; `solve` needs only some of them")]
    Memory,
    #[error("stopped before all primes were found")]
    Cancelled,
}

impl From<Stop> for PrimesError {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Time => Self::Time,
            Stop::Memory => Self::Memory,
            Stop::Cancelled => Self::Cancelled,
        }
    }
}

/// Every prime, useless ones too, in order. Each has all the outputs that it may feed.
pub(crate) fn primes(
    function: &Function,
    options: &SolveOptions,
) -> Result<Vec<Term>, PrimesError> {
    let budget = Budget::new(options);
    let mut primes = masks::primes(&*function.to_cover_in(options.form)?, &budget)?;
    primes.sort_unstable();
    Ok(primes)
}

/// The number of [`primes`].
pub(crate) fn count_primes(
    function: &Function,
    options: &SolveOptions,
) -> Result<u128, PrimesError> {
    Ok(primes(function, options)?.len() as u128)
}
