//! The only two ways in which work is shared among threads: [`map`] waits for its tasks, and a pool
//! doesn't.

#[cfg(feature = "terminal")]
mod pool;

#[cfg(feature = "terminal")]
pub(crate) use pool::ThreadPool;

use std::sync::{Mutex, MutexGuard, PoisonError};

/// A panic ends only its own job or guest, so a lock that it held has to stay usable.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
