//! The time, work and memory that a search may use.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::limit::{Deadline, Stop};

/// The work between two looks at the clock. A unit of work is a nanosecond or two.
const WORK_PER_POLL: u64 = 100_000;

/// Why a part of the search was broken off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Halt {
    /// It has spent the effort that it was given. The search as a whole goes on.
    Effort,
    Limit(Stop),
}

impl Halt {
    pub(super) const MEMORY: Self = Self::Limit(Stop::Memory);

    pub(super) fn stop(self) -> Option<Stop> {
        match self {
            Self::Effort => None,
            Self::Limit(stop) => Some(stop),
        }
    }
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Limit(stop)
    }
}

/// One thread's view of the limits.
///
/// Work is counted, not timed, so whatever is decided by it comes out the same on every run.
#[derive(Clone)]
pub(super) struct Budget {
    deadline: Deadline,
    memory_limit: usize,
    free_bytes: Arc<AtomicUsize>,
    work: Cell<u64>,
    next_poll: Cell<u64>,
    work_limit: Cell<u64>,
}

impl Budget {
    pub(super) fn new(deadline: &Deadline, memory_limit: usize) -> Self {
        Self {
            deadline: deadline.clone(),
            memory_limit,
            free_bytes: Arc::new(AtomicUsize::new(memory_limit)),
            work: Cell::new(0),
            next_poll: Cell::new(0),
            work_limit: Cell::new(u64::MAX),
        }
    }

    #[cfg(test)]
    pub(super) fn unlimited() -> Self {
        Self::new(&Deadline::default(), 2 << 30)
    }

    /// The work done so far.
    pub(super) fn work(&self) -> u64 {
        self.work.get()
    }

    /// Counts some work, and says whether to stop.
    #[inline]
    pub(super) fn spend(&self, work: usize) -> Result<(), Halt> {
        self.work.set(self.work.get() + work as u64);
        if self.work.get() < self.next_poll.get() { Ok(()) } else { self.poll() }
    }

    #[cold]
    fn poll(&self) -> Result<(), Halt> {
        self.deadline.check()?;
        if self.work.get() >= self.work_limit.get() {
            return Err(Halt::Effort);
        }
        self.next_poll.set(self.work_limit.get().min(self.work.get() + WORK_PER_POLL));
        Ok(())
    }

    /// Runs `task`, which is told to stop once it has done `effort` units of work.
    pub(super) fn within<T>(&self, effort: u64, task: impl FnOnce() -> T) -> T {
        let outer = self.work_limit.get();
        let limit = outer.min(self.work.get().saturating_add(effort));
        self.work_limit.set(limit);
        self.next_poll.set(self.next_poll.get().min(limit));
        let result = task();
        self.work_limit.set(outer);
        result
    }

    /// Runs `task`, and gives `None` if it needs more than `effort` units of work.
    pub(super) fn attempt<T>(
        &self,
        effort: u64,
        task: impl FnOnce() -> Result<T, Halt>,
    ) -> Result<Option<T>, Halt> {
        match self.within(effort, task) {
            Err(Halt::Effort) => self.poll().map(|()| None),
            other => other.map(Some),
        }
    }

    /// All the bytes that may be reserved. What is free depends on the other threads' timing.
    pub(super) fn memory_limit(&self) -> usize {
        self.memory_limit
    }

    /// Sets memory aside, before it is allocated.
    pub(super) fn reserve(&self, bytes: usize) -> Result<Reservation, Halt> {
        let mut reservation = self.empty_reservation();
        reservation.raise_to(bytes)?;
        Ok(reservation)
    }

    /// A reservation to be raised as something grows.
    pub(super) fn empty_reservation(&self) -> Reservation {
        Reservation { free_bytes: Arc::clone(&self.free_bytes), bytes: 0 }
    }
}

/// A share of the memory limit, given back when it is dropped.
pub(super) struct Reservation {
    free_bytes: Arc<AtomicUsize>,
    bytes: usize,
}

impl Reservation {
    pub(super) fn raise_to(&mut self, bytes: usize) -> Result<(), Halt> {
        if bytes > self.bytes {
            let take = |free: usize| free.checked_sub(bytes - self.bytes);
            let taken = self.free_bytes.fetch_update(Ordering::Relaxed, Ordering::Relaxed, take);
            taken.map_err(|_| Halt::MEMORY)?;
            self.bytes = bytes;
        }
        Ok(())
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        self.free_bytes.fetch_add(self.bytes, Ordering::Relaxed);
    }
}
