//! How long a cover may be checked for. Showing that cubes leave no gap is NP-hard as well.

use std::cell::Cell;
use std::time::Instant;

use super::{Cancel, SolveOptions, Stop};
use crate::logic::Function;

/// A check goes on until the search's limits, and then for as many splits as an ordinary one needs.
pub(crate) struct Overtime {
    deadline: Option<Instant>,
    cancel: Cancel,
    spare_splits: Cell<usize>,
}

impl Overtime {
    pub(crate) fn new(
        options: &SolveOptions,
        started: Instant,
        function: &Function,
        terms: usize,
    ) -> Self {
        let cubes: usize = function.outputs.iter().map(|output| output.allowed().count()).sum();
        Self {
            deadline: options.time_limit.and_then(|limit| started.checked_add(limit)),
            cancel: options.cancel.clone(),
            spare_splits: Cell::new(50_000 + 20 * (cubes + terms)),
        }
    }

    /// For a check that isn't worth waiting for.
    pub(super) fn only_spare(self) -> Self {
        Self { deadline: Some(Instant::now()), ..self }
    }

    /// Asks for one more split.
    pub(crate) fn split(&self) -> Result<(), Stop> {
        let stop = match self.deadline {
            _ if self.cancel.is_cancelled() => Stop::Cancelled,
            Some(deadline) if Instant::now() >= deadline => Stop::Time,
            _ => return Ok(()),
        };
        self.spare_splits.set(self.spare_splits.get().checked_sub(1).ok_or(stop)?);
        Ok(())
    }
}
