//! A line of working: expressions that are all claimed to be one function.

use serde::{Deserialize, Serialize};

use super::Expression;

/// One expression of a chain.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Link {
    pub(crate) expression: Expression,
    /// It is given for the output's complement, as in `F' = ...`.
    pub(crate) is_complement: bool,
    /// The line of the text on which it ends, counted from 0.
    pub(crate) line: usize,
}

/// `f = ... = ... = ...` for one output.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Chain {
    pub(crate) output: usize,
    pub(crate) links: Vec<Link>,
}
