//! The teacher's quiz as it is stored.

use serde::{Deserialize, Serialize};

use super::StoreError;
use super::stored_problem::StoredProblem;
use super::versioned::{self, Stored};
use crate::practice::Quiz;
use crate::work::Limits;

#[derive(Serialize, Deserialize)]
struct QuizFile {
    /// The id of the assignment that the server was given.
    assignment: u64,
    began: u64,
    round: u64,
    problems: Vec<StoredProblem>,
    current: Option<u64>,
    open: bool,
    locked: bool,
}

impl Stored for QuizFile {
    const FORMAT: &'static str = "primecover-quiz";
    const VERSION: u64 = 1;
}

pub(super) fn write(quiz: &Quiz, assignment: u64) -> String {
    versioned::write(&QuizFile {
        assignment,
        began: quiz.began,
        round: quiz.round,
        problems: quiz.problems.iter().map(StoredProblem::new).collect(),
        current: quiz.current,
        open: quiz.is_open,
        locked: quiz.is_locked,
    })
}

/// The quiz, and the id of its assignment.
pub(super) fn open(text: &str, limits: Limits) -> Result<(Quiz, u64), StoreError> {
    let QuizFile { assignment, began, round, problems, current, open, locked } =
        versioned::read(text)?;
    let problems =
        problems.into_iter().map(|it| it.restored(limits)).collect::<Result<_, StoreError>>()?;
    Ok((
        Quiz {
            began,
            round,
            problems,
            current,
            is_open: open,
            is_locked: locked,
            ..Quiz::default()
        },
        assignment,
    ))
}
