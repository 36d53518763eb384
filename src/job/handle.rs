//! The two ends of a job: the handle that the interface keeps, and the reporter that fills it.

use std::sync::{Arc, Mutex};

use serde::{Deserialize, Serialize};

use crate::limit::{Cancel, Instant};
use crate::threads::lock;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
pub(crate) enum JobFailure {
    #[error("primecover has run into a fault of its own ({0})")]
    Panic(String),
    /// No thread could be had, or the worker died.
    #[error("the work could not be carried out")]
    Lost,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum JobStatus {
    Running,
    Done,
    Stopped,
    Failed(JobFailure),
}

struct Mailbox<T> {
    latest: Option<Arc<T>>,
    status: JobStatus,
}

type SharedMailbox<T> = Arc<Mutex<Mailbox<T>>>;

struct CancelOnDrop(Cancel);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

/// The work stops when the last clone is dropped.
pub(crate) struct Job<T> {
    mailbox: SharedMailbox<T>,
    guard: Arc<CancelOnDrop>,
    started: Instant,
}

impl<T> Job<T> {
    fn new(latest: Option<Arc<T>>, status: JobStatus) -> Self {
        Self {
            mailbox: Arc::new(Mutex::new(Mailbox { latest, status })),
            guard: Arc::new(CancelOnDrop(Cancel::default())),
            started: Instant::now(),
        }
    }

    pub(super) fn with_reporter(wake: Arc<dyn Fn() + Send + Sync>) -> (Self, Reporter<T>) {
        let job = Self::new(None, JobStatus::Running);
        let (mailbox, cancel) = (job.mailbox.clone(), job.guard.0.clone());
        (job, Reporter { mailbox, cancel, wake })
    }

    /// Has this as its result until there is a newer one.
    pub(crate) fn starting_from(self, known: T) -> Self {
        lock(&self.mailbox).latest.get_or_insert_with(|| Arc::new(known));
        self
    }

    pub(crate) fn started(&self) -> Instant {
        self.started
    }

    pub(crate) fn status(&self) -> JobStatus {
        lock(&self.mailbox).status.clone()
    }

    pub(crate) fn is_running(&self) -> bool {
        lock(&self.mailbox).status == JobStatus::Running
    }

    /// The newest result, final or not.
    pub(crate) fn latest(&self) -> Option<Arc<T>> {
        lock(&self.mailbox).latest.clone()
    }

    /// The newest result, if no other handle is looking at it.
    pub(crate) fn into_result(self) -> Option<T> {
        Arc::into_inner(lock(&self.mailbox).latest.take()?)
    }

    /// Lets go of the work and keeps its newest result. Other handles are not affected.
    pub(crate) fn stop(&mut self) {
        if self.is_running() {
            *self = Self::new(self.latest(), JobStatus::Stopped);
        }
    }
}

impl<T> Clone for Job<T> {
    fn clone(&self) -> Self {
        Self { mailbox: self.mailbox.clone(), guard: self.guard.clone(), started: self.started }
    }
}

/// Dropping it before the end fails the job, so that nobody waits for ever.
pub(super) struct Reporter<T> {
    mailbox: SharedMailbox<T>,
    pub(super) cancel: Cancel,
    wake: Arc<dyn Fn() + Send + Sync>,
}

impl<T> Reporter<T> {
    /// Whatever is reported after the job's end is ignored.
    pub(super) fn report(&self, result: Option<T>, status: JobStatus) {
        let mut mailbox = lock(&self.mailbox);
        if mailbox.status != JobStatus::Running {
            return;
        }
        mailbox.status = status;
        // A large result is freed outside the lock.
        let _replaced = result.and_then(|result| mailbox.latest.replace(Arc::new(result)));
        drop(mailbox);
        if !self.cancel.is_cancelled() {
            (self.wake)();
        }
    }
}

impl<T> Drop for Reporter<T> {
    fn drop(&mut self) {
        self.report(None, JobStatus::Failed(JobFailure::Lost));
    }
}
