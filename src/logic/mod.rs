//! The vocabulary: cube, expression, function, cover and cost.

mod bits;
mod builder;
mod chain;
mod condition;
mod cost;
mod cover;
mod cube;
pub(crate) mod cube_list;
#[cfg(feature = "workbench")]
mod editing;
mod error;
mod expression;
mod form;
mod function;
mod goal;
pub(crate) mod hazards;
mod names;
mod notation;
mod parity;
mod scope;
mod truth_table;
pub(crate) mod words;

pub(crate) use bits::Bits;
pub use builder::FunctionBuilder;
pub(crate) use chain::{Chain, Link};
pub(crate) use condition::Condition;
pub use cost::{Cost, Objective};
pub(crate) use cover::Answer;
pub use cover::{Cover, Term};
pub(crate) use cube::subsets;
pub use cube::{Cube, Minterm, ParseCubeError};
pub use error::FunctionError;
pub(crate) use expression::Expression;
pub use form::Form;
pub use function::Function;
pub(crate) use function::{Output, check_names};
pub(crate) use goal::Goal;
pub(crate) use names::{
    identifier, is_name_letter, quoted, renaming_note, split_index, without_macron,
};
pub(crate) use notation::{Dash, Not, Notation, Spelling, written_term};
pub(crate) use parity::parity_form;
pub(crate) use scope::Scope;
pub(crate) use truth_table::{HIGH_HALVES, TruthTable};

/// The most inputs that a function may have.
pub(crate) const MAX_INPUTS: usize = 256;
/// The most outputs that a function may have.
pub(crate) const MAX_OUTPUTS: usize = 256;
/// The most cubes that a function or its complement may expand to.
pub(crate) const MAX_CUBES: usize = 2_000_000;
/// The most inputs for which a whole truth table is held, read or written.
pub(crate) const MAX_TABLE_INPUTS: usize = 20;

/// The most inputs for which hazards are looked for, since the pairs are listed one by one.
pub(crate) const MAX_HAZARD_INPUTS: usize = 16;
