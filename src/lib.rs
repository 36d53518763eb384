//! Exact two-level logic minimization.

mod format;
mod logic;
mod solve;

#[cfg(test)]
mod testing;

pub use format::{ReadError, ReadOptions, Reading, Syntax, read};
pub use logic::{Cost, Cover, Cube, Form, Function, FunctionError, Minterm, Objective, Term};
pub use solve::{Cancel, Solution, SolveOptions, Stop, solve};
