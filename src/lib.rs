//! Exact two-level logic minimization.

mod cli;
mod format;
mod host;
mod logic;
mod method;
mod picture;
mod practice;
mod report;
mod solve;
mod store;
mod tui;
mod work;

#[doc(hidden)]
pub mod internal;
#[cfg(test)]
mod testing;

pub use format::{ReadError, ReadOptions, Reading, Syntax, read};
pub use logic::{Cost, Cover, Cube, Form, Function, FunctionError, Minterm, Objective, Term};
pub use method::{CoverMethod, PrimeMethod};
pub use solve::{Cancel, Solution, SolveOptions, Stop, solve};
pub use work::{
    Check, CheckError, Derivation, Explanation, Finding, FindingKind, StepOptions, StepsError,
    Verdict, check, steps,
};
