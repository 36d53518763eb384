//! A function and its history, with the verdicts and hints on it. Both solvers meet here.

mod best;
mod commands;
mod continuation;
mod derivation;
pub(crate) mod gallery;
mod hint;
mod history;
mod limits;
mod moves;
mod piece;
mod remark;
mod replay;
mod settings;
mod source;
#[cfg(test)]
mod tests;
mod trail;
mod transfer;

pub(crate) use best::{BestKnown, NoCover};
pub(crate) use derivation::{ChartStep, ties_to_list};
pub use derivation::{Derivation, Explanation, StepOptions, StepsError, steps};
pub(crate) use hint::{Hint, HintMove, hint};
pub(crate) use history::Work;
pub(crate) use limits::Limits;
pub(crate) use moves::Move;
pub(crate) use replay::{Chapter, ChartLine, Edit, UndoStep};
pub(crate) use settings::Settings;
pub(crate) use source::Source;
