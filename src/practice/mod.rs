//! Exercises, drills and their mistakes, and the problems that a class is set.

mod advice;
mod desk;
mod drill;
mod exercise;
mod generator;
mod hand_merging;
mod loop_mistakes;
mod mistakes;
mod plot;
mod problem;
mod progress;
mod quiz;
mod terms;
#[cfg(test)]
mod tests;
mod tutorial;

pub(crate) use desk::{Desk, HandIn, Mark, Marks, Outcome, Submission};
pub(crate) use drill::{Drill, DrillKind, Feedback, Undrillable};
pub(crate) use exercise::{Exercise, ExerciseError, ExerciseKind, Level, MAX_EXERCISES};
pub(crate) use hand_merging::HandMerging;
pub(crate) use mistakes::{Mistake, MistakeKind, cover_mistakes, essential_mistakes};
pub(crate) use plot::Plot;
pub(crate) use problem::{Problem, ProblemLabel, ProblemSet, Subject, fingerprint};
pub(crate) use progress::{Attempt, PracticeProgress, Tally};
pub(crate) use quiz::{MOST_PROBLEMS, Quiz};
