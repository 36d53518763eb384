//! Running independent tasks side by side.

use std::num::NonZero;
use std::sync::Mutex;
use std::thread;

use super::Halt;
use super::budget::Budget;

/// Asking for 0 threads means one for each core.
pub(crate) fn thread_count(asked: usize) -> usize {
    NonZero::new(asked).or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get)
}

/// Calls `run` on each task, on up to [`thread_count`] threads.
pub(super) fn for_each<T: Send>(
    tasks: Vec<T>,
    threads: usize,
    budget: &Budget,
    run: impl Fn(T, &Budget) -> Result<(), Halt> + Sync,
) -> Result<(), Halt> {
    if threads == 1 || tasks.len() < 2 {
        return tasks.into_iter().try_for_each(|task| run(task, budget));
    }
    let helpers = thread_count(threads).min(tasks.len()) - 1;
    let waiting = Mutex::new(tasks.into_iter());
    let next = || waiting.lock().ok()?.next();
    let work = |budget: Budget| std::iter::from_fn(next).try_for_each(|task| run(task, &budget));
    thread::scope(|scope| {
        // If the system refuses a thread, the others do its share.
        let start = |budget| thread::Builder::new().spawn_scoped(scope, move || work(budget)).ok();
        let helpers: Vec<_> = (0..helpers).filter_map(|_| start(budget.clone())).collect();
        helpers.into_iter().fold(work(budget.clone()), |result, helper| {
            result.and(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    })
}
