//! The problem that a text names, for the grader.

use std::sync::Arc;

use super::{Assignment, Dealing};
use crate::course::wrapping::read_wrapped;
use crate::practice::{Exercise, ExerciseError, Problem};
use crate::read::{ReadError, ReadOptions, read};
use crate::work::Source;

/// Why a row's exercise is no problem.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum NoProblem {
    #[error("The row names no exercise.")]
    Blank,
    #[error("The exercise can't be read: {0}.")]
    BadId(#[from] ExerciseError),
    #[error("The exercise is neither an id, such as cyclic-4-17, nor a function.")]
    Label,
    #[error("The exercise can't be read at {}: {}.", .0.place(), .0.message())]
    Unreadable(#[from] ReadError),
}

impl Assignment {
    /// The problem at `index`, for a student whose function is `input`.
    pub(crate) fn problem_named(&self, index: usize, input: &str) -> Result<Problem, NoProblem> {
        let sample = &self.problems[index];
        match &self.dealing {
            _ if !sample.is_personal => Ok(sample.clone()),
            Dealing::ByRow(options) => read_wrapped(input, |text| named(sample, text, options)),
            _ => named(sample, input, &ReadOptions::default()),
        }
    }
}

/// `text` is an id or a function, and never a file: students write these cells.
fn named(sample: &Problem, text: &str, options: &ReadOptions) -> Result<Problem, NoProblem> {
    let mut problem = Problem { exercise: Exercise::from_id(text).transpose()?, ..sample.clone() };
    let reading = match problem.exercise {
        Some(exercise) => exercise.reading(),
        None if text.is_empty() => return Err(NoProblem::Blank),
        None if is_a_label(text) => return Err(NoProblem::Label),
        None => read(text, options)?,
    };
    if problem.exercise.is_some() || problem.takes_either_form {
        problem.settings.method.goal.form = reading.preferred_form().unwrap_or_default();
    }
    // An id asks for its own form.
    problem.takes_either_form &= problem.exercise.is_none();
    // A summary of the reading would count the ones, which can take long, and nobody sees it.
    problem.source = Arc::new(Source::given(text.into(), reading.into_function(), String::new()));
    Ok(problem)
}

/// `17` and `Exercise 2` could be read as functions, but nobody means them so.
fn is_a_label(text: &str) -> bool {
    let is_word = |word: &str| word.len() > 4 && word.chars().all(char::is_alphabetic);
    text.chars().all(char::is_numeric)
        || text.chars().all(|c| c.is_alphanumeric() || c == ' ') && text.split(' ').any(is_word)
}
