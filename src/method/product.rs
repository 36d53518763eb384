//! The product of sums in Petrick's method, as far as it has been multiplied out.

use std::sync::Arc;

use super::{Chart, ColumnId, RowId};
use crate::logic::{Cost, Objective};

#[derive(Debug, serde::Serialize, serde::Deserialize)]
pub(super) struct Sums {
    /// One sum for each column that was uncovered. Struck rows take part, or ties would be lost.
    pub(super) columns: Vec<ColumnId>,
    /// Each sum that contains another, with that other.
    pub(super) absorptions: Vec<(ColumnId, ColumnId)>,
    /// The sums that no other absorbs.
    pub(super) factors: Vec<ColumnId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(super) enum PetrickPhase {
    Working,
    Costed,
    Taken,
    Abandoned,
}

#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Product {
    pub(super) sums: Arc<Sums>,
    pub(super) absorbed: usize,
    pub(super) multiplied: usize,
    /// The factors so far, multiplied out. Each product lists its rows in order.
    pub(crate) products: Arc<Vec<Vec<RowId>>>,
    /// Some of the products that the latest multiplication made and absorbed.
    pub(crate) dropped: Arc<Vec<Vec<RowId>>>,
    /// The rows that were picked before the method began.
    pub(super) base: Arc<Vec<RowId>>,
    pub(super) phase: PetrickPhase,
}

impl Product {
    /// Every sum's column, with whether it has been absorbed yet.
    pub(crate) fn sums(&self) -> impl Iterator<Item = (ColumnId, bool)> + '_ {
        let absorbed = &self.sums.absorptions[..self.absorbed];
        self.sums.columns.iter().map(move |&column| {
            (column, absorbed.binary_search_by_key(&column, |pair| pair.0).is_ok())
        })
    }

    /// Whether every sum that can be absorbed has been.
    pub(crate) fn is_absorbed(&self) -> bool {
        self.absorbed == self.sums.absorptions.len()
    }

    /// Whether `products` has anything to show yet.
    #[cfg(feature = "workbench")]
    pub(crate) fn has_multiplied(&self) -> bool {
        self.multiplied > 1 || self.is_costed()
    }

    /// The factors that are still to be multiplied in.
    pub(crate) fn factors_left(&self) -> &[ColumnId] {
        &self.sums.factors[self.multiplied..]
    }

    pub(crate) fn is_costed(&self) -> bool {
        matches!(self.phase, PetrickPhase::Costed | PetrickPhase::Taken)
    }

    pub(crate) fn is_abandoned(&self) -> bool {
        self.phase == PetrickPhase::Abandoned
    }

    /// The whole cover that a product stands for.
    pub(crate) fn cover(&self, product: &[RowId]) -> Vec<RowId> {
        let mut rows = [&self.base, product].concat();
        rows.sort_unstable();
        rows
    }

    pub(crate) fn cost(&self, chart: &Chart, product: &[RowId]) -> Cost {
        chart.cost(self.base.iter().chain(product).copied())
    }

    pub(crate) fn cheapest(&self, chart: &Chart, objective: Objective) -> Vec<&[RowId]> {
        let key = |product: &[RowId]| objective.key(self.cost(chart, product));
        let least = self.products.iter().map(|product| key(product)).min();
        self.products
            .iter()
            .map(Vec::as_slice)
            .filter(|product| Some(key(product)) == least)
            .collect()
    }
}
