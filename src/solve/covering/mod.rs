//! The covering problem: the cheapest sets of rows that cover every column.

mod basis;
mod branching;
mod certificate;
mod cuts;
pub(super) mod independent;
mod inverse;
mod lagrange;
mod local;
mod matrix;
mod price;
mod program;
mod reduce;
mod search;
mod simplex;
mod solver;
#[cfg(test)]
mod tests;
mod ties;
mod tournament;
mod tree;

pub(super) use matrix::Matrix;
pub(super) use price::{Price, PricedRows};
pub(super) use solver::Solver;
pub(super) use ties::Ties;
