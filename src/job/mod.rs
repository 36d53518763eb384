//! Long work as data. A [`Request`] can be sent to a thread or a web worker, and ends as done,
//! stopped or failed. The interface keeps a [`Job`], and dropping that stops the work.

mod change;
mod export;
mod handle;
mod homework;
mod judging;
mod reading;
mod request;
mod runner;
mod solving;
mod task;
#[cfg(test)]
mod tests;

pub(crate) use change::{Change, ChangeWork, StartWork};
pub(crate) use export::{Content, Export, WriteLink};
pub(crate) use handle::{Job, JobFailure, JobStatus};
pub(crate) use homework::Deal;
pub(crate) use judging::{CheckAnswer, FindHint};
pub(crate) use reading::{
    EditableText, ListReadings, LoadError, Loaded, MarkedAnswer, OpenFile, Opened, ReadAnswer,
    ReadFunction,
};
pub(crate) use request::{Listed, Request};
#[cfg(feature = "web")]
pub(crate) use runner::JobReport;
#[cfg(any(feature = "web", test))]
pub(crate) use runner::Order;
pub(crate) use runner::Runner;
#[cfg(feature = "terminal")]
pub(crate) use runner::is_running_here;
pub(crate) use solving::Solve;
pub(crate) use task::{Task, Worker};
