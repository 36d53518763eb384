//! A homework as a link holds it. It is the same for the whole class, and names no student.

use serde::{Deserialize, Serialize};

use super::StoreError;
use super::stored_problem::StoredProblem;
use super::versioned::{self, Stored, damaged};
use crate::practice::{Exercise, HelpLevel, Homework, Pool, ProblemSet};
use crate::work::Limits;

#[derive(Serialize, Deserialize)]
pub(super) struct HomeworkFile {
    pub(super) title: String,
    pub(super) course: Option<String>,
    text: Option<String>,
    due: Option<String>,
    help: HelpLevel,
    seed: u64,
    problems: Vec<HomeworkProblem>,
}

#[derive(Serialize, Deserialize)]
struct HomeworkProblem {
    /// Each student is dealt an exercise of the same kind as this. Null if all have one function.
    dealt_like: Option<Exercise>,
    problem: StoredProblem,
}

impl Stored for HomeworkFile {
    const FORMAT: &'static str = "primecover-homework";
    const VERSION: u64 = 1;
}

/// Whether a text claims to be a homework, sound or not.
pub(crate) fn is_homework(text: &str) -> bool {
    versioned::claims_to_be::<HomeworkFile>(text)
}

pub(super) fn write(homework: &Homework) -> String {
    versioned::write(&HomeworkFile::new(homework))
}

pub(crate) fn open(text: &str, limits: Limits) -> Result<Homework, StoreError> {
    versioned::read::<HomeworkFile>(text)?.restored(limits)
}

impl HomeworkFile {
    pub(super) fn new(homework: &Homework) -> Self {
        let Homework { specimen, course, text, due, help, seed, .. } = homework.clone();
        let problems = specimen.problems.iter().map(|problem| HomeworkProblem {
            dealt_like: problem.exercise.filter(|_| problem.is_personal),
            problem: StoredProblem::new(problem),
        });
        Self { problems: problems.collect(), title: specimen.title, course, text, due, help, seed }
    }

    pub(super) fn restored(self, limits: Limits) -> Result<Homework, StoreError> {
        let Self { title, course, text, due, help, seed, problems } = self;
        if !(1..=Homework::MAX_PROBLEMS).contains(&problems.len()) {
            return Err(damaged(format!(
                "a homework has 1 to {} problems",
                Homework::MAX_PROBLEMS
            )));
        }
        let restored = |HomeworkProblem { dealt_like, problem }| {
            let pool = dealt_like.map(|it| Pool::new(it.kind)).transpose().map_err(damaged)?;
            let mut problem = problem.restored(limits)?;
            problem.exercise = dealt_like;
            Ok((problem, pool))
        };
        let (problems, pools) =
            problems.into_iter().map(restored).collect::<Result<_, StoreError>>()?;
        Ok(Homework {
            specimen: ProblemSet { title, problems },
            course,
            text,
            due,
            help,
            seed,
            pools,
        })
    }
}
