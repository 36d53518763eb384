//! Exact two-level logic minimization: [`read`] a Boolean function, [`solve`] it, [`check`]
//! somebody's answer, or get the [`steps`] of a textbook method.
//!
//! ```
//! use primecover::{ReadOptions, SolveOptions, StepOptions, Verdict};
//!
//! let reading = primecover::read("f(a,b,c) = m(1,3,4,5,6)", &ReadOptions::default())?;
//! let (function, options) = (reading.function(), SolveOptions::default());
//!
//! let solution = primecover::solve(function, &options)?;
//! assert!(solution.is_proven());
//! assert_eq!((solution.cost().terms(), solution.cost().literals()), (3, 6));
//!
//! let check = primecover::check(function, "a'c + b'c + ab' + ac'", &options)?;
//! assert_eq!(check.verdict(), Verdict::NotMinimum);
//! for finding in check.findings() {
//!     println!("{}", finding.message());
//! }
//!
//! let derivation = primecover::steps(function, &StepOptions::default())?;
//! for step in derivation.steps() {
//!     println!("{}", step.text());
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The default feature `ssh` adds `primecover serve` to the program. The library doesn't need it.

#![warn(missing_docs)]
#![deny(unsafe_code)]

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
