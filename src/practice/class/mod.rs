//! The rules of a class: what a teacher sets and locks, and what counts as help and as solved.

mod participant;
mod quiz;
mod scores;
mod student_work;
#[cfg(feature = "ssh")]
mod teacher;
#[cfg(test)]
mod tests;

pub(crate) use participant::{Participant, Submission};
pub(crate) use quiz::Quiz;
pub(crate) use scores::{Score, Scores};
pub(crate) use student_work::StudentWork;
#[cfg(feature = "ssh")]
pub(crate) use teacher::{Attendee, Teacher};
