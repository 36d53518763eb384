//! When long work has to end, and why it did.

mod meter;
mod turns;

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

pub(crate) use meter::Meter;
use serde::{Deserialize, Serialize};
pub(crate) use turns::in_turns;
/// The clock of `std` where there is one, and the browser's on wasm32.
pub(crate) use web_time::Instant;

/// Why a search ended early.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    thiserror::Error,
    strum::IntoStaticStr,
)]
#[strum(serialize_all = "kebab-case")]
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
pub struct Cancel {
    flag: Arc<AtomicBool>,
    /// When the flag was first seen set. A signal handler can set a flag, but read no clock.
    noticed: Arc<OnceLock<Instant>>,
}

impl Cancel {
    /// Asks every search that holds this handle to return its best cover so far.
    pub fn cancel(&self) {
        self.flag.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.flag.load(Ordering::Relaxed)
    }

    #[cfg(feature = "terminal")]
    pub(crate) fn flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.flag)
    }

    fn has_lasted(&self, grace: Duration) -> bool {
        self.is_cancelled() && self.noticed.get_or_init(Instant::now).elapsed() >= grace
    }
}

/// The moment at which a command, a job or a library call has to end. It is made once, where that
/// begins, and all its parts are handed this one or an earlier one. The default never comes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Deadline {
    at: Option<Instant>,
    cancel: Cancel,
    grace: Duration,
}

impl Deadline {
    /// `limit` from now, or as soon as `cancel` is used.
    pub(crate) fn after(limit: Option<Duration>, cancel: Cancel) -> Self {
        let at = limit.and_then(|limit| Instant::now().checked_add(limit));
        Self { at, cancel, grace: Duration::ZERO }
    }

    /// Says whether to stop.
    pub(crate) fn check(&self) -> Result<(), Stop> {
        match self.at.and_then(|at| at.checked_add(self.grace)) {
            _ if self.cancel.has_lasted(self.grace) => Err(Stop::Cancelled),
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
        let at = self.at.into_iter().chain(Instant::now().checked_add(most)).min();
        Self { at, ..self.clone() }
    }

    /// The deadline for the first of `parts` that share the time left equally.
    pub(crate) fn share(&self, parts: usize) -> Self {
        self.sparing(|left| left - left / parts as u32)
    }

    /// An earlier deadline, which spares some of the time left for what comes after.
    pub(crate) fn sparing(&self, spared: impl FnOnce(Duration) -> Duration) -> Self {
        let earlier = |left: Duration| self.at_most(left.saturating_sub(spared(left)));
        self.time_left().map_or_else(|| self.clone(), earlier)
    }

    /// For making a result of what was found: it comes `grace` after the limit or the cancelling.
    pub(crate) fn with_grace(&self, grace: Duration) -> Self {
        Self { grace, ..self.clone() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HOUR: Duration = Duration::from_secs(3600);

    #[test]
    fn no_part_outlasts_the_whole() {
        let passed = Deadline::after(Some(Duration::ZERO), Cancel::default());
        for part in [passed.at_most(HOUR), passed.share(1), passed.sparing(|_| HOUR)] {
            assert_eq!((part.check(), part.at), (Err(Stop::Time), passed.at));
        }
        assert!(
            Deadline::after(Some(HOUR), Cancel::default()).share(4).time_left() < Some(HOUR / 3)
        );
        assert_eq!(Deadline::default().share(4).time_left(), None);
    }

    #[test]
    fn grace_follows_the_limit_and_the_cancelling() {
        let cancel = Cancel::default();
        let deadline = Deadline::after(Some(Duration::ZERO), cancel.clone());
        cancel.cancel();
        assert_eq!(deadline.check(), Err(Stop::Cancelled));
        assert_eq!(deadline.with_grace(HOUR).check(), Ok(()));
    }
}
