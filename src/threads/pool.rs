//! Tasks on a bounded number of threads. An idle pool has none.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::lock;
use crate::limit::Cancel;

type Task = Box<dyn FnOnce() + Send>;

#[derive(Default)]
struct Backlog {
    tasks: VecDeque<(Cancel, Task)>,
    threads: usize,
}

pub(crate) struct ThreadPool {
    backlog: Arc<Mutex<Backlog>>,
    most_threads: usize,
    /// Each new thread calls it first.
    prepare: fn(),
}

impl ThreadPool {
    pub(crate) fn new(most_threads: usize, prepare: fn()) -> Self {
        Self { backlog: Arc::default(), most_threads, prepare }
    }

    /// A task that is cancelled before its turn may be dropped, and so is one that gets no thread.
    pub(crate) fn submit(&self, cancel: Cancel, task: impl FnOnce() + Send + 'static) {
        let mut backlog = lock(&self.backlog);
        backlog.tasks.retain(|(cancel, _)| !cancel.is_cancelled());
        backlog.tasks.push_back((cancel, Box::new(task)));
        if backlog.threads == self.most_threads {
            return;
        }
        let (shared, prepare) = (self.backlog.clone(), self.prepare);
        let spawned = std::thread::Builder::new().name("job".into()).spawn(move || {
            prepare();
            while let Some(task) = next_or_leave(&shared) {
                task();
            }
        });
        match spawned {
            Ok(_) => backlog.threads += 1,
            Err(_) if backlog.threads == 0 => backlog.tasks.clear(),
            Err(_) => {}
        }
    }
}

fn next_or_leave(backlog: &Mutex<Backlog>) -> Option<Task> {
    let mut backlog = lock(backlog);
    let task = backlog.tasks.pop_front().map(|(_, task)| task);
    backlog.threads -= usize::from(task.is_none());
    task
}

/// Lets a thread of a pool rest between its tasks.
pub(crate) fn rest(time: Duration) {
    std::thread::sleep(time);
}
