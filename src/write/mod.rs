//! Writes results and functions. One file per format.

#[cfg(feature = "terminal")]
pub(crate) mod blank_chart;
mod blif;
#[cfg(feature = "terminal")]
pub(crate) mod check;
#[cfg(feature = "terminal")]
pub(crate) mod comparison;
mod cover;
mod csv_cell;
pub(crate) mod document;
mod draft;
mod format;
mod function;
mod identifiers;
pub(crate) mod json;
pub(crate) mod latex;
#[cfg(feature = "terminal")]
mod lp;
mod named_circuit;
mod pla;
#[cfg(feature = "terminal")]
pub(crate) mod primes;
mod public;
#[cfg(feature = "terminal")]
pub(crate) mod solution;
#[cfg(feature = "terminal")]
pub(crate) mod spreadsheet;
#[cfg(test)]
mod tests;
pub(crate) mod text;
pub(crate) mod worked;

pub(crate) use cover::write_cover;
pub(crate) use document::Medium;
pub(crate) use draft::Draft;
pub use format::Format;
pub(crate) use function::write_function;
#[cfg(feature = "terminal")]
pub(crate) use lp::write_lp;
pub(crate) use named_circuit::NamedCircuit;
#[cfg(feature = "terminal")]
pub(crate) use pla::shared_terms;
pub use public::write_covers;

use crate::limit::Stop;
use crate::logic::{FunctionError, MAX_CUBES, MAX_TABLE_INPUTS};
use crate::work::StepsError;

/// Why something can't be written in the format that was asked for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The format is a truth table, and the function has this many inputs.
    #[error(
        "a truth table is limited to {MAX_TABLE_INPUTS} inputs, and this function has {0}; \
         write it as a PLA or as text"
    )]
    TooManyInputs(usize),
    /// The format lists minterms, and there are too many.
    #[error("there are over {MAX_CUBES} minterms to list, which is the limit; write a PLA or text")]
    TooManyMinterms,
    /// The format is a Karnaugh map, and the function has this many inputs.
    #[error(
        "a map has 2 to 6 variables, and this function has {0}; write it as a table or as text"
    )]
    MapSize(usize),
    /// The format holds constraints, and the cover is not the kind that they are made from.
    #[error("clauses and inequalities are made from a product of sums of one output")]
    NotClauses,
    /// The language doesn't take this as the name of a module.
    #[error(
        "{0:?} is a reserved word, or not a letter followed by letters, digits and single underscores"
    )]
    BadModuleName(String),
    /// This kind of thing has no such format.
    #[error("{} can't be written as {}", .0, .1.name())]
    Unsupported(&'static str, Format),
    /// The cover doesn't fit the function, or is too large to multiply out.
    #[error(transparent)]
    Function(#[from] FunctionError),
    /// There is no worked solution to write.
    #[error(transparent)]
    Steps(#[from] StepsError),
}

/// Only a worked solution is stopped by way of this error.
impl From<Stop> for WriteError {
    fn from(stop: Stop) -> Self {
        Self::Steps(stop.into())
    }
}
