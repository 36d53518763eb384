//! A function and its history, with the verdicts and hints on it. Both solvers meet here.

mod best;
mod check;
mod commands;
mod derivation;
pub(crate) mod gallery;
mod hint;
mod history;
mod job;
mod limits;
mod moves;
mod replay;
mod settings;
mod source;
#[cfg(test)]
mod tests;
mod trail;

pub(crate) use best::Best;
pub(crate) use derivation::ChartStep;
pub use derivation::{Derivation, Explanation, StepOptions, StepsError, steps};
pub(crate) use hint::Hint;
pub(crate) use history::Work;
pub(crate) use job::{Job, Runner};
pub(crate) use limits::Limits;
pub(crate) use moves::Move;
pub(crate) use replay::{Chapter, Command, Edit, Place};
pub(crate) use settings::Settings;
pub(crate) use source::Source;
