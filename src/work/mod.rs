//! A function and its history, with the verdicts and hints on it. Both solvers meet here.

#[cfg(feature = "workbench")]
mod best;
#[cfg(feature = "workbench")]
mod commands;
#[cfg(feature = "workbench")]
mod continuation;
mod derivation;
#[cfg(feature = "workbench")]
pub(crate) mod gallery;
#[cfg(feature = "workbench")]
mod hint;
#[cfg(feature = "workbench")]
mod history;
#[cfg(feature = "workbench")]
mod limits;
mod moves;
#[cfg(feature = "workbench")]
mod piece;
#[cfg(feature = "workbench")]
mod remark;
#[cfg(feature = "workbench")]
mod replay;
mod settings;
#[cfg(feature = "workbench")]
mod source;
#[cfg(test)]
mod tests;
#[cfg(feature = "workbench")]
mod trail;
#[cfg(feature = "workbench")]
mod transfer;

#[cfg(feature = "workbench")]
pub(crate) use best::{BestKnown, NoCover};
pub(crate) use derivation::ChartStep;
#[cfg(feature = "workbench")]
pub(crate) use derivation::ties_to_list;
pub use derivation::{Derivation, Explanation, StepOptions, StepsError, steps};
#[cfg(feature = "workbench")]
pub(crate) use hint::{Hint, HintMove, hint};
#[cfg(feature = "workbench")]
pub(crate) use history::Work;
#[cfg(feature = "workbench")]
pub(crate) use limits::Limits;
pub(crate) use moves::Move;
#[cfg(feature = "workbench")]
pub(crate) use replay::{Chapter, ChartLine, Edit, UndoStep};
pub(crate) use settings::Settings;
#[cfg(feature = "workbench")]
pub(crate) use source::Source;
