//! Exercises, drills and their mistakes, and the rules of a class. None of it knows a key or a screen.

mod advice;
mod attempt;
mod class;
mod completed;
mod dealing;
mod drill;
mod exercise;
mod exercise_kind;
mod fingerprint;
mod generator;
mod hand_merging;
mod help_level;
mod homework;
mod lists;
mod loop_mistakes;
mod mistakes;
mod plot;
mod problem;
mod problem_label;
mod progress;
#[cfg(feature = "terminal")]
mod series;
mod terms;
#[cfg(test)]
mod tests;
mod tutorial;
mod working;

pub(crate) use attempt::{Attempt, HandIn, Help, Outcome};
#[cfg(feature = "ssh")]
pub(crate) use class::{Attendee, Teacher};
pub(crate) use class::{Participant, Quiz, Score, Scores, StudentWork, Submission};
pub(crate) use completed::{CompletedHomework, CompletedProblem};
#[cfg(feature = "terminal")]
pub(crate) use dealing::draw;
pub(crate) use dealing::{Pool, folded};
pub(crate) use drill::{
    Act, Drill, DrillKind, DrillMove, DrillState, Feedback, Origin, Refusal, Undrillable,
};
#[cfg(feature = "terminal")]
pub(crate) use exercise::MAX_EXERCISES;
pub(crate) use exercise::{Exercise, ExerciseError};
pub(crate) use exercise_kind::{ExerciseKind, Level};
pub(crate) use fingerprint::fingerprint;
pub(crate) use hand_merging::HandMerging;
pub(crate) use help_level::HelpLevel;
pub(crate) use homework::{Homework, OwnHomework};
pub(crate) use lists::list_as_expression;
pub(crate) use mistakes::{Mistake, MistakeKind, cover_mistakes, essential_mistakes};
pub(crate) use plot::Plot;
#[cfg(feature = "terminal")]
pub(crate) use problem::Grid;
pub(crate) use problem::{Problem, ProblemSet, Subject};
pub(crate) use problem_label::ProblemLabel;
pub(crate) use progress::{PracticeProgress, Tally};
pub(crate) use working::Working;
