//! Why a row, or a part of it, gets no mark. Each is worded for the row's own line of the report.

use crate::course::assignment::NoProblem;
use crate::limit::Stop;
use crate::logic::words::list;
use crate::logic::{Form, FunctionError};
use crate::method::TooLarge;
use crate::read::ReadError;

/// Why an answer was not judged.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum Ungraded {
    #[error("Line {line}: {damage}.")]
    Damaged { line: usize, damage: &'static str },
    #[error(transparent)]
    NoProblem(#[from] NoProblem),
    #[error("The answer can't be read at {}: {}.", .0.place(), .0.message())]
    Unreadable(ReadError),
    #[error("The exercise can't be solved: {0}.")]
    Unsolved(FunctionError),
    #[error("There is no answer.")]
    Blank,
    #[error("The answer only restates the question.")]
    Restated,
    #[error("The answer is in an attached file.")]
    Attached,
    #[error("Nothing was handed in.")]
    Absent,
    #[error("The spreadsheet took the answer for a formula, and kept only its error.")]
    Formula,
    #[error("The answer can be read in two ways: {0}.")]
    Doubtful(&'static str),
    #[error("The answer can't be judged: {0}.")]
    Unjudged(FunctionError),
    #[error("The answer was not looked at, since {0}.")]
    Stopped(Stop),
}

/// Why a list of primes or of essentials was not marked.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum Unmarked {
    #[error("nothing was handed in")]
    Absent,
    #[error("the row can't be read")]
    BadRow,
    #[error("only a function of one output has its working marked")]
    SeveralOutputs,
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    #[error("{} make no cube", list(.0, "and"))]
    NoCube(Vec<u16>),
    #[error("{}", .0.message())]
    Unreadable(#[from] ReadError),
    #[error("each term must be a plain {}", .0.choose("product", "sum"))]
    NoTerm(Form),
    #[error(transparent)]
    Stopped(#[from] Stop),
}
