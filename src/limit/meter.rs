//! Looking at the clock only now and then.

use std::cell::Cell;

use super::{Deadline, Stop};

/// The work between two looks at the clock. A unit of work is a nanosecond or two.
const WORK_PER_POLL: usize = 500_000;

/// Counts the work of a loop that has a deadline. A task that is done before the first look at the
/// clock always finishes, so one of classroom size never fails for want of time.
#[derive(Debug, Default)]
pub(crate) struct Meter {
    deadline: Deadline,
    since_poll: Cell<usize>,
}

impl Meter {
    pub(crate) fn new(deadline: Deadline) -> Self {
        Self { deadline, since_poll: Cell::new(0) }
    }

    /// Counts some work, and says whether to stop.
    #[inline]
    pub(crate) fn spend(&self, work: usize) -> Result<(), Stop> {
        self.since_poll.set(self.since_poll.get().saturating_add(work));
        if self.since_poll.get() >= WORK_PER_POLL {
            self.deadline.check()?;
            self.since_poll.set(0);
        }
        Ok(())
    }
}
