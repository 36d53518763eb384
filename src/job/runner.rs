//! Starting a job, and running it so that it always ends.

use std::any::Any;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::request::Reply;
use super::{Job, JobFailure, JobStatus, Listed, Request};
use crate::limit::Cancel;

thread_local! {
    static IS_RUNNING_HERE: Cell<bool> = const { Cell::new(false) };
}

/// Whether this thread is inside a job, which reports its own panic. A panic hook asks.
#[cfg(feature = "terminal")]
pub(crate) fn is_running_here() -> bool {
    IS_RUNNING_HERE.get()
}

/// What a worker sends back: any number of these while the job runs, and one at its end.
#[derive(Serialize, Deserialize)]
pub(crate) struct JobReport {
    reply: Option<Reply>,
    status: JobStatus,
}

impl Request {
    pub(crate) fn run(self, cancel: &Cancel, send: &(dyn Fn(JobReport) + Sync)) {
        if cancel.is_cancelled() {
            return send(JobReport { reply: None, status: JobStatus::Stopped });
        }
        let publish = |reply| send(JobReport { reply: Some(reply), status: JobStatus::Running });
        let was_running = IS_RUNNING_HERE.replace(true);
        let ending = catch_unwind(AssertUnwindSafe(|| self.reply(cancel, &publish)));
        IS_RUNNING_HERE.set(was_running);
        let (reply, status) = match ending {
            Ok(_) if cancel.is_cancelled() => (None, JobStatus::Stopped),
            Ok(reply) => (Some(reply), JobStatus::Done),
            Err(panic) => (None, JobStatus::Failed(JobFailure::Panic(message(&*panic)))),
        };
        send(JobReport { reply, status });
    }
}

fn message(panic: &(dyn Any + Send)) -> String {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic").chars().take(200).collect()
}

/// A request as a host gets it. A host with threads calls [`Self::run`] on one. Any other sends the
/// request to its worker, and passes each report on.
pub(crate) struct Order {
    pub(crate) request: Request,
    /// Set once nobody wants the result.
    pub(crate) cancel: Cancel,
    pub(crate) report: Box<dyn Fn(JobReport) + Send + Sync>,
}

impl Order {
    pub(crate) fn run(self) {
        self.request.run(&self.cancel, &*self.report);
    }
}

/// Where jobs go, and whom they wake when they have news. The host provides both.
#[derive(Clone)]
pub(crate) struct Runner {
    dispatch: Arc<dyn Fn(Order) + Send + Sync>,
    wake: Arc<dyn Fn() + Send + Sync>,
}

impl Runner {
    pub(crate) fn new(
        dispatch: impl Fn(Order) + Send + Sync + 'static,
        wake: impl Fn() + Send + Sync + 'static,
    ) -> Self {
        Self { dispatch: Arc::new(dispatch), wake: Arc::new(wake) }
    }

    /// One user's jobs share this many threads, each of which calls `prepare` first.
    #[cfg(feature = "terminal")]
    pub(crate) fn on_threads(
        most: usize,
        prepare: fn(),
        wake: impl Fn() + Send + Sync + 'static,
    ) -> Self {
        let pool = crate::threads::ThreadPool::new(most, prepare);
        Self::new(move |order| pool.submit(order.cancel.clone(), || order.run()), wake)
    }

    pub(crate) fn start<T: Listed>(&self, task: T) -> Job<T::Output>
    where
        T::Output: Send + Sync + 'static,
    {
        let is_brief = task.is_brief();
        let wake = if is_brief { Arc::new(|| {}) } else { self.wake.clone() };
        let (job, reporter) = Job::with_reporter(wake);
        let (cancel, output): (_, fn(Reply) -> _) = (reporter.cancel.clone(), T::output);
        let report = Box::new(move |JobReport { reply, status }| {
            reporter.report(reply.and_then(output), status)
        });
        let order = Order { request: task.into(), cancel, report };
        if is_brief {
            order.run()
        } else {
            (self.dispatch)(order)
        }
        job
    }

    /// A job that somebody else does, such as the storage, and the callback that ends it.
    pub(crate) fn expect<T: Send + Sync + 'static>(&self) -> (Job<T>, Box<dyn FnOnce(T) + Send>) {
        let (job, reporter) = Job::with_reporter(self.wake.clone());
        (job, Box::new(move |result| reporter.report(Some(result), JobStatus::Done)))
    }
}
