//! Running independent tasks side by side.

use std::num::NonZero;
use std::sync::Mutex;
use std::thread;

use super::budget::{Budget, Halt};

/// Asking for 0 threads means one for each core.
pub(crate) fn thread_count(asked: usize) -> usize {
    NonZero::new(asked).or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get)
}

/// Calls `run` on each task, on up to [`thread_count`] threads. Their work is counted at the end, so
/// it comes to the same on any number of threads.
pub(super) fn for_each<T: Send>(
    tasks: Vec<T>,
    threads: usize,
    budget: &Budget,
    run: impl Fn(T, &Budget) -> Result<(), Halt> + Sync,
) -> Result<(), Halt> {
    let helpers = if threads == 1 || tasks.len() < 2 {
        0
    } else {
        thread_count(threads).min(tasks.len()) - 1
    };
    let (waiting, bounds) = (Mutex::new(tasks.into_iter()), budget.bounds());
    let work = || {
        let own = &Budget::from(bounds.clone());
        let mut taken = std::iter::from_fn(|| waiting.lock().ok()?.next());
        taken.try_for_each(|task| run(task, own)).map(|()| own.work())
    };
    let total = match helpers {
        0 => work(),
        _ => thread::scope(|scope| {
            // If the system refuses a thread, the others do its share.
            let start = |_| thread::Builder::new().spawn_scoped(scope, work).ok();
            let helpers: Vec<_> = (0..helpers).filter_map(start).collect();
            helpers.into_iter().fold(work(), |total, helper| {
                let done = helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                Ok(total? + done?)
            })
        }),
    };
    total.map(|work| budget.count(work))
}
