//! What a row costs, and sets of rows with their total.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Sub};

/// The number of measures in a price.
pub(super) const LEVELS: usize = 3;

/// Measures in falling order of importance. A row's are never negative, and not all zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::solve) struct Price(pub(in crate::solve) [i32; LEVELS]);

impl Price {
    /// The same with the measures after `level` left out.
    pub(super) fn up_to(mut self, level: usize) -> Self {
        self.0[level + 1..].fill(0);
        self
    }
}

impl Add for Price {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|level| self.0[level] + other.0[level]))
    }
}

impl Sub for Price {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|level| self.0[level] - other.0[level]))
    }
}

impl Sum for Price {
    fn sum<I: Iterator<Item = Self>>(prices: I) -> Self {
        prices.fold(Self::default(), Add::add)
    }
}

/// Rows, by the names that they had in the first matrix, and their total price.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::solve) struct PricedRows {
    pub(in crate::solve) rows: Vec<u32>,
    pub(in crate::solve) price: Price,
}

impl AddAssign<&Self> for PricedRows {
    fn add_assign(&mut self, other: &Self) {
        self.rows.extend(&other.rows);
        self.price = self.price + other.price;
    }
}
