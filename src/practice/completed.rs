//! What a student hands in for a homework. It holds no mark: the grader judges it afresh.

use serde::{Deserialize, Serialize};

use super::{Working, folded};

/// It is stored as it is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct CompletedHomework {
    /// The address that the student gave, by which their problems were dealt.
    pub(crate) student: String,
    /// The title of the assignment.
    pub(crate) assignment: String,
    pub(crate) course: Option<String>,
    pub(crate) problems: Vec<CompletedProblem>,
}

/// Each answer is an expression in the function's variables. One that was not given is null.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct CompletedProblem {
    /// Counted from 1.
    pub(crate) number: usize,
    /// The text of the function that was set.
    pub(crate) function: String,
    /// Terms with commas between them, or `none`.
    pub(crate) primes: Option<String>,
    pub(crate) essentials: Option<String>,
    /// An equation for each output, each on its own line.
    pub(crate) answer: Option<String>,
}

impl CompletedHomework {
    /// Whether this is a later state of the same work, and answers all that the other does.
    pub(crate) fn supersedes(&self, earlier: &Self) -> bool {
        let keeps = |old: &CompletedProblem| {
            let new = self
                .problems
                .iter()
                .find(|new| new.function == old.function && new.number == old.number);
            let new = new.map_or([&None; 3], CompletedProblem::answers);
            old.answers().iter().zip(new).all(|(old, new)| old.is_none() || new.is_some())
        };
        folded(&self.student) == folded(&earlier.student) && earlier.problems.iter().all(keeps)
    }
}

impl CompletedProblem {
    /// The primes, the essentials and the cover.
    pub(crate) fn answers(&self) -> [&Option<String>; 3] {
        [&self.primes, &self.essentials, &self.answer]
    }

    /// No list stands for the cover.
    pub(super) fn answer_mut(&mut self, list: Option<Working>) -> &mut Option<String> {
        match list {
            Some(Working::Primes) => &mut self.primes,
            Some(Working::Essentials) => &mut self.essentials,
            None => &mut self.answer,
        }
    }
}
