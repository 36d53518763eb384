//! Exact two-level logic minimization.

mod cli;
mod format;
mod logic;
mod report;
mod solve;
mod store;

#[doc(hidden)]
pub mod internal;
#[cfg(test)]
mod testing;

pub use format::{ReadError, ReadOptions, Reading, Syntax, read};
pub use logic::{Cost, Cover, Cube, Form, Function, FunctionError, Minterm, Objective, Term};
pub use solve::{Cancel, Solution, SolveOptions, Stop, solve};
