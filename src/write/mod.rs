//! Writes results and functions. One file per format.

pub(crate) mod check;
mod cover;
pub(crate) mod document;
mod function;
mod identifiers;
pub(crate) mod json;
pub(crate) mod latex;
mod lp;
mod pla;
pub(crate) mod primes;
pub(crate) mod solution;
pub(crate) mod spreadsheet;
#[cfg(test)]
mod tests;
pub(crate) mod text;
pub(crate) mod worked;

pub(crate) use cover::{Circuit, CoverFormat, write_cover};
pub(crate) use document::Medium;
pub(crate) use function::{FunctionFormat, write_function};
pub(crate) use lp::write_lp;

use crate::logic::{FunctionError, MAX_CUBES, MAX_TABLE_INPUTS};

/// Why something can't be written in the format that was asked for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum WriteError {
    #[error(
        "a truth table is limited to {MAX_TABLE_INPUTS} inputs, and this function has {0}; \
         write it as a PLA or as text"
    )]
    TooManyInputs(usize),
    #[error("there are over {MAX_CUBES} minterms to list, which is the limit; write a PLA or text")]
    TooManyMinterms,
    #[error(transparent)]
    Function(#[from] FunctionError),
}
