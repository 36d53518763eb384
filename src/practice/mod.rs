//! Exercises, drills and their mistakes.

mod advice;
mod drill;
mod exercise;
mod generator;
mod hand_merging;
mod loop_mistakes;
mod mistakes;
mod plot;
mod progress;
mod terms;
#[cfg(test)]
mod tests;
mod tutorial;

pub(crate) use drill::{Drill, DrillKind, Feedback, Undrillable};
pub(crate) use exercise::{Exercise, ExerciseError, ExerciseKind, Level, MAX_EXERCISES};
pub(crate) use hand_merging::HandMerging;
pub(crate) use mistakes::{Mistake, MistakeKind, cover_mistakes, essential_mistakes};
pub(crate) use plot::Plot;
pub(crate) use progress::{Attempt, PracticeProgress, Tally};
