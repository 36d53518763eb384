//! Exercises, drills and their mistakes, and the rules of a class. None of it knows a key or a screen.

mod advice;
mod attempt;
mod class;
mod drill;
mod exercise;
mod exercise_kind;
mod generator;
mod hand_merging;
mod loop_mistakes;
mod mistakes;
mod plot;
mod problem;
mod problem_label;
mod progress;
mod terms;
#[cfg(test)]
mod tests;
mod tutorial;

pub(crate) use attempt::{Attempt, HandIn, Help, Outcome};
pub(crate) use class::{
    Attendee, Participant, Quiz, Score, Scores, StudentWork, Submission, Teacher,
};
pub(crate) use drill::{
    Act, Drill, DrillKind, DrillMove, DrillState, Feedback, Origin, Refusal, Undrillable,
};
pub(crate) use exercise::{Exercise, ExerciseError, MAX_EXERCISES};
pub(crate) use exercise_kind::{ExerciseKind, Level};
pub(crate) use hand_merging::HandMerging;
pub(crate) use mistakes::{Mistake, MistakeKind, cover_mistakes, essential_mistakes};
pub(crate) use plot::Plot;
pub(crate) use problem::{Grid, Problem, ProblemSet, Subject, Working, fingerprint};
pub(crate) use problem_label::ProblemLabel;
pub(crate) use progress::{PracticeProgress, Tally};
