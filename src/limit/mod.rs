//! When long work has to end, and why it did.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// The clock of `std` where there is one, and the browser's on wasm32.
pub(crate) use web_time::Instant;

/// Why a search ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// The time limit was reached.
    #[error("the time limit was reached")]
    Time,
    /// The memory limit was reached.
    #[error("the memory limit was reached")]
    Memory,
    /// It was cancelled.
    #[error("it was stopped")]
    Cancelled,
}

/// Stops a search from another thread. Its clones share one flag.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Asks every search that holds this handle to return its best cover so far.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    pub(crate) fn flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.0)
    }
}

/// The moment at which a command, a job or a library call has to end. It is made once, where that
/// begins, and all its parts are handed this one or an earlier one. The default never comes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Deadline {
    at: Option<Instant>,
    cancel: Cancel,
}

impl Deadline {
    /// `limit` from now, or as soon as `cancel` is used.
    pub(crate) fn after(limit: Option<Duration>, cancel: Cancel) -> Self {
        Self { at: limit.and_then(|limit| Instant::now().checked_add(limit)), cancel }
    }

    /// Says whether to stop.
    pub(crate) fn check(&self) -> Result<(), Stop> {
        match self.at {
            _ if self.cancel.is_cancelled() => Err(Stop::Cancelled),
            Some(at) if Instant::now() >= at => Err(Stop::Time),
            _ => Ok(()),
        }
    }

    pub(crate) fn has_passed(&self) -> bool {
        self.check().is_err()
    }

    pub(crate) fn time_left(&self) -> Option<Duration> {
        self.at.map(|at| at.saturating_duration_since(Instant::now()))
    }

    /// This deadline, or `most` from now if that is sooner.
    pub(crate) fn at_most(&self, most: Duration) -> Self {
        Self::after(Some(self.time_left().map_or(most, |left| left.min(most))), self.cancel.clone())
    }

    /// The deadline for the first of `parts` that share the time left equally.
    pub(crate) fn share(&self, parts: usize) -> Self {
        self.time_left().map_or_else(|| self.clone(), |left| self.at_most(left / parts as u32))
    }
}
