//! The time, work and memory that a search may use.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use super::{Cancel, SolveOptions, Stop};

/// The work between two looks at the clock. A unit of work is a nanosecond or two.
const WORK_PER_POLL: u64 = 100_000;

/// One thread's view of the limits.
///
/// Work is counted, not timed, so whatever is decided by it comes out the same on every run.
#[derive(Clone)]
pub(super) struct Budget {
    deadline: Option<Instant>,
    cancel: Cancel,
    memory_limit: usize,
    free_bytes: Arc<AtomicUsize>,
    work: Cell<u64>,
    next_poll: Cell<u64>,
    work_limit: Cell<u64>,
}

impl Budget {
    pub(super) fn new(options: &SolveOptions) -> Self {
        Self {
            deadline: options.time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            cancel: options.cancel.clone(),
            memory_limit: options.memory_limit,
            free_bytes: Arc::new(AtomicUsize::new(options.memory_limit)),
            work: Cell::new(0),
            next_poll: Cell::new(0),
            work_limit: Cell::new(u64::MAX),
        }
    }

    /// The work done so far.
    pub(super) fn work(&self) -> u64 {
        self.work.get()
    }

    /// Counts some work, and says whether to stop.
    #[inline]
    pub(super) fn spend(&self, work: usize) -> Result<(), Stop> {
        self.work.set(self.work.get() + work as u64);
        if self.work.get() < self.next_poll.get() { Ok(()) } else { self.poll() }
    }

    #[cold]
    fn poll(&self) -> Result<(), Stop> {
        if self.cancel.is_cancelled() {
            return Err(Stop::Cancelled);
        }
        let late = self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        if late || self.work.get() >= self.work_limit.get() {
            return Err(Stop::Time);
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
        task: impl FnOnce() -> Result<T, Stop>,
    ) -> Result<Option<T>, Stop> {
        match self.within(effort, task) {
            Err(Stop::Time) => self.poll().map(|()| None),
            other => other.map(Some),
        }
    }

    /// All the bytes that may be claimed. What is free depends on the other threads' timing.
    pub(super) fn memory_limit(&self) -> usize {
        self.memory_limit
    }

    /// Sets memory aside, before it is allocated.
    pub(super) fn claim(&self, bytes: usize) -> Result<Claim, Stop> {
        let mut claim = self.empty_claim();
        claim.raise_to(bytes)?;
        Ok(claim)
    }

    /// A claim to be raised as something grows.
    pub(super) fn empty_claim(&self) -> Claim {
        Claim { free_bytes: Arc::clone(&self.free_bytes), bytes: 0 }
    }
}

/// A share of the memory limit, given back when it is dropped.
pub(super) struct Claim {
    free_bytes: Arc<AtomicUsize>,
    bytes: usize,
}

impl Claim {
    pub(super) fn raise_to(&mut self, bytes: usize) -> Result<(), Stop> {
        if bytes > self.bytes {
            let take = |free: usize| free.checked_sub(bytes - self.bytes);
            let taken = self.free_bytes.fetch_update(Ordering::Relaxed, Ordering::Relaxed, take);
            taken.map_err(|_| Stop::Memory)?;
            self.bytes = bytes;
        }
        Ok(())
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        self.free_bytes.fetch_add(self.bytes, Ordering::Relaxed);
    }
}
