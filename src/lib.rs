//! Exact two-level logic minimization.

mod logic;

#[cfg(test)]
mod testing;

pub use logic::{Cost, Cover, Cube, Form, Function, FunctionError, Minterm, Objective, Term};
