//! A condition from a program. Each member, call or comparison in it is one variable: a test.

mod clues;
mod naming;
mod style;
#[cfg(test)]
mod tests;

pub(super) use clues::syntax;
pub(super) use naming::name_tests;
pub(super) use style::Tests;
