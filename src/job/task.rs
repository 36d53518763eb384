//! What every kind of job has in common.

use crate::limit::{Cancel, Deadline};

/// One kind of job. It holds all that it needs, and touches nothing else.
pub(crate) trait Task {
    type Output;

    /// Whether it is sure to take a few milliseconds at most. Then it is run on the spot.
    fn is_brief(&self) -> bool {
        false
    }

    fn run(self, worker: &Worker<Self::Output>) -> Self::Output;
}

/// What a task has from whoever runs it.
pub(crate) struct Worker<'a, T> {
    /// Says when to stop.
    pub(super) cancel: &'a Cancel,
    /// Hands over a result that a later one will replace.
    pub(super) publish: &'a (dyn Fn(T) + Sync),
}

impl<T> Worker<'_, T> {
    /// For work with no time limit of its own.
    pub(super) fn until_stopped(&self) -> Deadline {
        Deadline::after(None, self.cancel.clone())
    }
}
