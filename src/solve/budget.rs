//! The time, work and memory that a search may use.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::tuning::WORK_PER_POLL;
use crate::limit::{Deadline, Stop};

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

/// What every thread of a search has to keep to.
#[derive(Clone)]
pub(super) struct Bounds {
    deadline: Deadline,
    memory_limit: usize,
    free_bytes: Arc<AtomicUsize>,
}

/// Lets other techniques run. It is told the work done so far, and says at how much work to pause
/// next.
type PauseHook<'a> = &'a dyn Fn(u64) -> Result<u64, Halt>;

/// One thread's view of the limits.
///
/// Work is counted, not timed, so whatever is decided by it comes out the same on every run.
pub(super) struct Budget<'a> {
    bounds: Bounds,
    work: Cell<u64>,
    next_poll: Cell<u64>,
    work_limit: Cell<u64>,
    pause: Option<PauseHook<'a>>,
    next_pause: Cell<u64>,
}

impl From<Bounds> for Budget<'_> {
    fn from(bounds: Bounds) -> Self {
        let [work, next_poll, work_limit, next_pause] = [0, 0, u64::MAX, u64::MAX].map(Cell::new);
        Self { bounds, work, next_poll, work_limit, pause: None, next_pause }
    }
}

impl<'a> Budget<'a> {
    pub(super) fn new(deadline: &Deadline, memory_limit: usize) -> Self {
        let free_bytes = Arc::new(AtomicUsize::new(memory_limit));
        Bounds { deadline: deadline.clone(), memory_limit, free_bytes }.into()
    }

    /// For a budget that shares this one's deadline and memory, and counts its own work.
    pub(super) fn bounds(&self) -> Bounds {
        self.bounds.clone()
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

    /// Counts work that another budget has already been polled for.
    pub(super) fn count(&self, work: u64) {
        self.work.set(self.work.get() + work);
    }

    #[cold]
    fn poll(&self) -> Result<(), Halt> {
        self.bounds.deadline.check()?;
        if let Some(pause) = self.pause.filter(|_| self.work() >= self.next_pause.get()) {
            self.next_pause.set(pause(self.work())?);
        }
        if self.work.get() >= self.work_limit.get() {
            return Err(Halt::Effort);
        }
        let next_stop = self.work_limit.get().min(self.next_pause.get());
        self.next_poll.set(next_stop.min(self.work.get() + WORK_PER_POLL));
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

    /// Runs `task`, which stops for `pause` wherever it has got to once the work reaches `first`.
    pub(super) fn pausing<T>(
        &self,
        first: u64,
        pause: impl FnMut(u64) -> Result<u64, Halt>,
        task: impl FnOnce(&Budget) -> T,
    ) -> T {
        // A budget is shared, so it can change `pause` only by taking it out and putting it back.
        let slot = Cell::new(Some(pause));
        let hook = |work| {
            let mut pause = slot.take().expect("nothing spends from a paused budget");
            let next = pause(work);
            slot.set(Some(pause));
            next
        };
        let inner = Budget {
            bounds: self.bounds(),
            work: self.work.clone(),
            next_poll: Cell::new(self.next_poll.get().min(first)),
            work_limit: self.work_limit.clone(),
            pause: Some(&hook),
            next_pause: Cell::new(first),
        };
        let result = task(&inner);
        self.work.set(inner.work());
        self.next_poll.set(inner.next_poll.get());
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
        self.bounds.memory_limit
    }

    /// Sets memory aside, before it is allocated.
    pub(super) fn reserve(&self, bytes: usize) -> Result<Reservation, Halt> {
        let mut reservation = self.empty_reservation();
        reservation.raise_to(bytes)?;
        Ok(reservation)
    }

    /// A reservation to be raised as something grows.
    pub(super) fn empty_reservation(&self) -> Reservation {
        Reservation { free_bytes: Arc::clone(&self.bounds.free_bytes), bytes: 0 }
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
