//! Why a function can't be built or worked on.

use serde::{Deserialize, Serialize};

use super::{MAX_CUBES, MAX_HAZARD_INPUTS, MAX_INPUTS, MAX_OUTPUTS, MAX_TABLE_INPUTS};

/// Why a function can't be built or worked on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[non_exhaustive]
pub enum FunctionError {
    /// The number of inputs is outside the limits.
    #[error("a function needs 1 to {MAX_INPUTS} inputs, and this one has {0}")]
    InputCount(usize),
    /// The number of outputs is outside the limits.
    #[error("a function needs 1 to {MAX_OUTPUTS} outputs, and this one has {0}")]
    OutputCount(usize),
    /// Two inputs, or two outputs, have this name.
    #[error("the name {0:?} is used twice")]
    RepeatedName(String),
    /// This name is empty or holds a control character.
    #[error("the name {0:?} is empty or holds a control character")]
    BadName(String),
    /// This minterm needs more inputs than there are.
    #[error("minterm {0} is too large for the number of inputs")]
    MintermTooLarge(u64),
    /// This minterm is listed both as a one and as a don't-care.
    #[error("minterm {0} is both a one and a don't-care")]
    Contradiction(u64),
    /// The function, or its complement, is too large to hold as cubes.
    #[error(
        "the function or its complement expands to more than {MAX_CUBES} cubes, which is the limit; \
         try the other form, or split it into smaller functions"
    )]
    TooManyCubes,
    /// The search was stopped before it had the complement that a product of sums is made from.
    #[error(
        "the search was stopped, or ran out of time or memory, before it had the function's \
         complement, which a product of sums needs; try the other form"
    )]
    ComplementUnfinished,
    /// A cube, or a list of the inputs' values, has the wrong length.
    #[error("there are {expected} inputs, but {found} values were given for them")]
    Width {
        /// The number of inputs.
        expected: usize,
        /// The length that was given.
        found: usize,
    },
    /// The function has no output with this index.
    #[error("the function has no output number {0}")]
    NoSuchOutput(usize),
    /// Stored data lists zeros where only a wide output without don't-cares may.
    #[error(
        "only an output of over {MAX_TABLE_INPUTS} inputs and no don't-cares may list its zeros"
    )]
    MisplacedZeros,
    /// Freedom from hazards was asked for with this many inputs.
    #[error("hazards are looked for up to {MAX_HAZARD_INPUTS} inputs, and this function has {0}")]
    TooWideForHazards(usize),
    /// The cover that a search was to begin from is not the function.
    #[error("the cover to start from is not the function; `check` shows where they differ")]
    NotACover,
    /// A truth table was asked for with this many inputs.
    #[error("a truth table is limited to {MAX_TABLE_INPUTS} inputs, and this function has {0}")]
    TooWideForTable(usize),
    /// A truth table doesn't have this many values.
    #[error("the truth table needs exactly {0} values, one for each row")]
    TableLength(u64),
}
