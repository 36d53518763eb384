//! What a student hands in for a homework. It holds no mark: the grader judges it afresh.

use serde::{Deserialize, Serialize};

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
