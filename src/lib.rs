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
//! | To | Use |
//! | --- | --- |
//! | Make a function | [`Function::builder`], [`read`], [`read_bytes`] |
//! | Minimize it | [`solve`], [`solve_separately`], [`solve_phases`], and [`SolveOptions`] for the form, the limits and progress |
//! | List its primes | [`primes`], [`count_primes`] |
//! | Judge a text or a cover | [`check`], [`check_cover`] |
//! | Evaluate | [`Function::evaluate`], [`Cover::evaluate`] |
//! | Show or write a result | [`Cover::display`], [`Cover::write`], [`Function::write`], [`Derivation::write`] |
//!
//! The default features build the program. The library needs none of them, so depend on it with
//! `default-features = false`. The feature `spreadsheets` adds the reading of `.xlsx` and `.ods`.
//!
//! Some types implement serde's traits, so that the workbench can send them between its threads.
//! That layout may change: to keep a function or a cover, write it.

#![warn(missing_docs)]
#![deny(unsafe_code)]

#[cfg(feature = "terminal")]
mod cli;
#[cfg(feature = "terminal")]
mod course;
#[cfg(any(feature = "terminal", feature = "web"))]
mod host;
#[cfg(feature = "workbench")]
mod job;
mod judge;
mod limit;
mod logic;
mod method;
mod picture;
#[cfg(feature = "workbench")]
mod practice;
mod read;
mod solve;
#[cfg(feature = "workbench")]
mod store;
mod threads;
#[cfg(feature = "workbench")]
mod tui;
mod work;
mod write;

#[cfg(feature = "terminal")]
#[doc(hidden)]
pub mod internal;
#[cfg(test)]
mod testing;

pub use judge::{
    Check, CheckError, Comparison, EqualError, Finding, FindingKind, SlipKind, Verdict, check,
    check_cover, check_separately, equal, equal_chain,
};
pub use limit::{Cancel, Stop};
pub use logic::{
    Cost, Cover, Cube, Form, Function, FunctionBuilder, FunctionError, Minterm, Objective,
    ParseCubeError, Term,
};
pub use method::{CoverMethod, PrimeMethod};
pub use read::{
    Alternative, Choice, Convention, FlipFlop, Missing, ParseChoiceError, ReadError, ReadOptions,
    Reading, Remedy, Syntax, read, read_bytes,
};
pub use solve::{
    PhasedSolution, PrimesError, Solution, SolveOptions, count_primes, primes, solve, solve_phases,
    solve_separately,
};
pub use work::{Derivation, Explanation, StepOptions, StepsError, steps};
pub use write::{Format, WriteError, write_covers};
