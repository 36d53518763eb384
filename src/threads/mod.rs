//! The only two ways in which work is shared among threads: [`map`] waits for its tasks, and a pool
//! doesn't.

#[cfg(feature = "terminal")]
mod pool;

use std::num::NonZero;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

#[cfg(feature = "terminal")]
pub(crate) use pool::{ThreadPool, rest};

/// A panic ends only its own job or guest, so a lock that it held has to stay usable.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// How many threads to give this many tasks. Asking for 0 means one for each core.
pub(crate) fn count(asked: usize, tasks: usize) -> usize {
    let cores = || thread::available_parallelism().map_or(1, NonZero::get);
    if tasks < 2 { 1 } else { NonZero::new(asked).map_or_else(cores, NonZero::get).min(tasks) }
}

/// Runs each task on a thread of its own, the first on this one, and gives the results in order.
pub(crate) fn map<T: Sync, R: Send>(tasks: &[T], run: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let ([first, others @ ..], run) = (tasks, &run) else { return Vec::new() };
    if others.is_empty() {
        return vec![run(first)];
    }
    thread::scope(|scope| {
        let start = |task| (task, thread::Builder::new().spawn_scoped(scope, move || run(task)));
        let started = Vec::from_iter(others.iter().map(start));
        let mut results = vec![run(first)];
        for (task, thread) in started {
            // If the system refused a thread, this one does its task.
            let done = thread.map_or_else(|_| Ok(run(task)), |thread| thread.join());
            results.push(done.unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    })
}

/// As [`map`], for many small tasks, which share as many threads as were `asked` for.
#[cfg(feature = "terminal")]
pub(crate) fn map_in_parts<T: Sync, R: Send>(
    tasks: &[T],
    asked: usize,
    run: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let parts =
        Vec::from_iter(tasks.chunks(tasks.len().div_ceil(count(asked, tasks.len())).max(1)));
    map(&parts, |part| Vec::from_iter(part.iter().map(&run))).into_iter().flatten().collect()
}
