//! Running independent tasks side by side.

use std::sync::Mutex;

use super::budget::{Budget, Halt};
use crate::threads::{self, lock};

/// Calls `run` on each task, on up to `threads` threads. Their work is counted at the end, so it
/// comes to the same on any number of threads.
pub(super) fn for_each<T: Send>(
    tasks: Vec<T>,
    threads: usize,
    budget: &Budget,
    run: impl Fn(T, &Budget) -> Result<(), Halt> + Sync,
) -> Result<(), Halt> {
    let workers = vec![(); threads::count(threads, tasks.len())];
    let (waiting, bounds) = (Mutex::new(tasks.into_iter()), budget.bounds());
    let work = |(): &()| {
        let own = &Budget::from(bounds.clone());
        let mut taken = std::iter::from_fn(|| lock(&waiting).next());
        taken.try_for_each(|task| run(task, own)).map(|()| own.work())
    };
    let total: Result<u64, Halt> = threads::map(&workers, work).into_iter().sum();
    total.map(|work| budget.count(work))
}
