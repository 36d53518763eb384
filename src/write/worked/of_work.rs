//! The worked solution of what a user has on screen.

use super::write;
use crate::limit::Deadline;
use crate::solve::Solution;
use crate::work::{Derivation, Work};
use crate::write::{Format, WriteError};

/// The worked solution of the chart on show: the user's moves, and then the method's.
///
/// `known` is what the solver has found for that chart. Without it, it gets a second to search.
pub(crate) fn write_work(
    format: Format,
    work: &Work,
    known: Option<&Solution>,
    deadline: &Deadline,
) -> Result<String, WriteError> {
    write(format, &Derivation::of_work(work, known.cloned(), deadline)?, work.settings(), deadline)
}
