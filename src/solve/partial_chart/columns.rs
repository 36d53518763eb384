//! The columns of a chart, and how it gets more.

use crate::logic::{Bits, Term};
use crate::solve::budget::{Budget, Halt, Reservation};
use crate::solve::lists::Lists;
use crate::solve::primes::PrimeList;

/// The columns so far, and the primes that are in them.
pub(super) struct KnownColumns {
    pub(super) primes: PrimeList,
    pub(super) columns: Lists,
    /// The output and the minterm of each column.
    pub(super) points: Vec<(usize, Bits)>,
    pub(super) reservation: Reservation,
}

/// Where the columns that a table lacks come from.
pub(super) trait ColumnGenerator {
    fn is_exhausted(&self) -> bool;

    /// Adds columns for ones that `cover` misses. Returns those of the function's own cubes in
    /// which ones may be missed even once the new columns are covered.
    fn extend(
        &mut self,
        table: &mut KnownColumns,
        cover: &[Term],
        budget: &Budget,
    ) -> Result<Vec<Term>, Halt>;
}
