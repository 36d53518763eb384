//! One user's jobs on a bounded number of threads. An idle pool has none.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use super::{Order, lock};

#[derive(Default)]
struct Backlog {
    orders: VecDeque<Order>,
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

    pub(crate) fn submit(&self, order: Order) {
        let mut backlog = lock(&self.backlog);
        backlog.orders.retain(|waiting| !waiting.cancel.is_cancelled());
        backlog.orders.push_back(order);
        if backlog.threads == self.most_threads {
            return;
        }
        let (shared, prepare) = (self.backlog.clone(), self.prepare);
        let spawned = std::thread::Builder::new().name("job".into()).spawn(move || {
            prepare();
            while let Some(order) = next_or_leave(&shared) {
                order.run();
            }
        });
        match spawned {
            Ok(_) => backlog.threads += 1,
            // Dropping an order fails its job.
            Err(_) if backlog.threads == 0 => backlog.orders.clear(),
            Err(_) => {}
        }
    }
}

fn next_or_leave(backlog: &Mutex<Backlog>) -> Option<Order> {
    let mut backlog = lock(backlog);
    let order = backlog.orders.pop_front();
    backlog.threads -= usize::from(order.is_none());
    order
}
