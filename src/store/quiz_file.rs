//! The teacher's quiz as it is stored.

use serde::{Deserialize, Serialize};

use super::StoreError;
use super::versioned::{self, Stored, damaged};
use super::work_file::{self, StoredChapter};
use crate::practice::{Problem, ProblemLabel, Quiz};
use crate::work::{Chapter, Limits};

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

#[derive(Serialize, Deserialize)]
struct StoredProblem {
    label: ProblemLabel,
    drill: String,
    personal: bool,
    /// As in saved work, with no commands.
    function: StoredChapter,
}

pub(super) fn write(quiz: &Quiz, assignment: u64) -> String {
    let problem = |problem: &Problem| StoredProblem {
        label: problem.label.clone(),
        drill: problem.kind.name().into(),
        personal: problem.is_personal,
        function: work_file::stored_chapter(&Chapter {
            source: problem.source.clone(),
            settings: problem.settings,
            continues: false,
            commands: Vec::new(),
            scope: problem.scope,
        }),
    };
    versioned::write(&QuizFile {
        assignment,
        began: quiz.began,
        round: quiz.round,
        problems: quiz.problems.iter().map(problem).collect(),
        current: quiz.current,
        open: quiz.is_open,
        locked: quiz.is_locked,
    })
}

/// The quiz, and the id of its assignment.
pub(super) fn open(text: &str, limits: Limits) -> Result<(Quiz, u64), StoreError> {
    let QuizFile { assignment, began, round, problems, current, open, locked } =
        versioned::read(text)?;
    let problem = |stored: StoredProblem| {
        let work = work_file::replayed(vec![stored.function], limits)?;
        Ok(Problem {
            label: stored.label,
            kind: stored.drill.parse().map_err(|_| damaged("`drill` names no drill"))?,
            settings: work.settings(),
            scope: work.scope(),
            is_personal: stored.personal,
            ..Problem::new(work.source().clone(), work.goal())
        })
    };
    let problems = problems.into_iter().map(problem).collect::<Result<_, StoreError>>()?;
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
