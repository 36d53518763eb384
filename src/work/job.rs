//! Long work that runs beside the interface, and stops when its last handle is dropped.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::limit::Cancel;

type Task = Box<dyn FnOnce() + Send>;

/// Where jobs run, and whom they wake when they have news. The host provides it.
#[derive(Clone)]
pub(crate) struct Runner {
    spawn: Arc<dyn Fn(Task) + Send + Sync>,
    wake: Arc<dyn Fn() + Send + Sync>,
}

impl Runner {
    pub(crate) fn new(
        spawn: impl Fn(Task) + Send + Sync + 'static,
        wake: impl Fn() + Send + Sync + 'static,
    ) -> Self {
        Self { spawn: Arc::new(spawn), wake: Arc::new(wake) }
    }

    /// Gives each job a thread.
    pub(crate) fn threaded(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self::new(|task| drop(std::thread::spawn(task)), wake)
    }

    /// `work` gets the flag that tells it to stop, and a way to publish each result that it has.
    pub(crate) fn start<T: Send + Sync + 'static>(
        &self,
        work: impl FnOnce(Cancel, &(dyn Fn(T) + Sync)) + Send + 'static,
    ) -> Job<T> {
        let job = Job {
            latest: Arc::default(),
            guard: Arc::new(CancelOnDrop(Cancel::default())),
            started: Instant::now(),
        };
        let (latest, cancel, wake) = (job.latest.clone(), job.guard.0.clone(), self.wake.clone());
        (self.spawn)(Box::new(move || {
            let publish = |value: T| {
                if !cancel.is_cancelled() {
                    *latest.lock().unwrap_or_else(PoisonError::into_inner) = Some(Arc::new(value));
                    wake();
                }
            };
            if !cancel.is_cancelled() {
                work(cancel.clone(), &publish);
            }
        }));
        job
    }
}

struct CancelOnDrop(Cancel);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

pub(crate) struct Job<T> {
    latest: Arc<Mutex<Option<Arc<T>>>>,
    guard: Arc<CancelOnDrop>,
    started: Instant,
}

impl<T> Job<T> {
    pub(crate) fn age(&self) -> Duration {
        self.started.elapsed()
    }

    /// The newest result, if there has been one.
    pub(crate) fn latest(&self) -> Option<Arc<T>> {
        self.latest.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

impl<T> Clone for Job<T> {
    fn clone(&self) -> Self {
        Self { latest: self.latest.clone(), guard: self.guard.clone(), started: self.started }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;

    #[test]
    fn a_job_publishes_and_stops_when_its_last_handle_goes() {
        let (news, woken) = mpsc::channel();
        let (ending, ended) = mpsc::channel();
        let job = Runner::threaded(move || news.send(()).unwrap()).start(move |cancel, publish| {
            publish(7);
            while !cancel.is_cancelled() {
                std::thread::yield_now();
            }
            ending.send(()).unwrap();
        });
        woken.recv().unwrap();
        let other_handle = job.clone();
        drop(job);
        assert_eq!(other_handle.latest().as_deref(), Some(&7));
        assert!(ended.try_recv().is_err());
        drop(other_handle);
        ended.recv().unwrap();
    }
}
