//! Petrick's method: multiply out a product of sums, and get every irredundant cover.

use std::sync::Arc;

use super::dominance::common_columns;
use super::product::{PetrickPhase, Sums};
use super::{Board, Chart, ColumnId, Product, RowId, Step};
use crate::logic::Objective;

/// Past this many products the method stops, and branching takes over.
pub(super) const MAX_PRODUCTS: usize = 5_000;
/// How many of the products that one multiplication absorbs are kept to be shown.
const ABSORBED_SHOWN: usize = 24;

impl Product {
    fn new(board: &Board) -> Self {
        let chart = &board.chart;
        let columns: Vec<ColumnId> = board.uncovered_columns().collect();
        let size = |column: ColumnId| chart.columns()[column].rows().len();
        // Smallest first, so that a sum is absorbed by one that stays.
        let mut by_size = columns.clone();
        by_size.sort_by_key(|&column| size(column));
        let mut absorber = vec![None; chart.columns().len()];
        for small in by_size {
            if absorber[small].is_none() {
                for large in
                    common_columns(chart, small, chart.columns()[small].rows(), ColumnId::MAX)
                {
                    absorber[large].get_or_insert(small);
                }
            }
        }
        let absorptions =
            columns.iter().filter_map(|&column| Some((column, absorber[column]?))).collect();
        let factors: Vec<ColumnId> =
            columns.iter().copied().filter(|&column| absorber[column].is_none()).collect();
        let first = factors.first().into_iter().flat_map(|&column| chart.columns()[column].rows());
        Self {
            products: Arc::new(first.map(|row| vec![row]).collect()),
            sums: Arc::new(Sums { columns, absorptions, factors }),
            absorbed: 0,
            multiplied: 1,
            dropped: Arc::default(),
            base: Arc::new(board.picks().to_vec()),
            phase: PetrickPhase::Working,
        }
    }

    fn multiply(&mut self, chart: &Chart, column: ColumnId) -> Step {
        let sum: Vec<RowId> = chart.columns()[column].rows().collect();
        let made = self.products.len() * sum.len();
        let Some((mut products, dropped)) = multiplied(&self.products, &sum) else {
            self.phase = PetrickPhase::Abandoned;
            return Step::TooManyProducts { column };
        };
        products.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        (self.products, self.dropped) = (Arc::new(products), Arc::new(dropped));
        self.multiplied += 1;
        Step::Multiply { column, made }
    }
}

type Products = Vec<Vec<RowId>>;

/// The products times a sum, with XX = X and X + XY = X, and some of those that were absorbed.
fn multiplied(products: &[Vec<RowId>], sum: &[RowId]) -> Option<(Products, Products)> {
    let signature = |rows: &[RowId]| rows.iter().fold(0_u128, |bits, row| bits | 1 << (row % 128));
    let (mut kept, mut dropped, mut growing) = (Vec::new(), Vec::new(), Vec::new());
    // A product that already has a row of the sum stays as it is. Only such a product can absorb a
    // new one, and only through its single row in the sum.
    let mut absorbers = vec![Vec::new(); sum.len()];
    for product in products {
        let mut shared = product.iter().filter_map(|row| sum.binary_search(row).ok());
        match (shared.next(), shared.next()) {
            (None, _) => {
                growing.push(product);
                continue;
            }
            (Some(place), None) => absorbers[place].push((signature(product), product)),
            _ => {}
        }
        kept.push(product.clone());
    }
    for product in growing {
        for (place, &row) in sum.iter().enumerate() {
            let mut longer = product.clone();
            longer.insert(product.partition_point(|&other| other < row), row);
            let outside = !signature(&longer);
            let is_absorbed = absorbers[place].iter().any(|(bits, smaller)| {
                bits & outside == 0 && smaller.iter().all(|row| longer.binary_search(row).is_ok())
            });
            if !is_absorbed {
                kept.push(longer);
            } else if dropped.len() < ABSORBED_SHOWN {
                dropped.push(longer);
            }
        }
        if kept.len() > MAX_PRODUCTS {
            return None;
        }
    }
    Some((kept, dropped))
}

/// The next step, or nothing once the chart is covered.
pub(super) fn next(board: &mut Board, objective: Objective) -> Option<Step> {
    if board.uncovered_count() == 0 {
        return None;
    }
    let Some(mut product) = board.product().cloned() else {
        board.state.product = Some(Arc::new(Product::new(board)));
        return Some(Step::WriteProduct);
    };
    let step = if let Some(&(column, by)) = product.sums.absorptions.get(product.absorbed) {
        product.absorbed += 1;
        Step::Absorb { column, by }
    } else if let Some(&column) = product.factors_left().first() {
        product.multiply(&board.chart, column)
    } else if product.phase == PetrickPhase::Working {
        product.phase = PetrickPhase::Costed;
        Step::CostProducts
    } else {
        product.phase = PetrickPhase::Taken;
        let rows = product.cheapest(&board.chart, objective).first()?.to_vec();
        rows.iter().for_each(|&row| board.pick(row));
        Step::TakeProduct { rows }
    };
    board.state.product = Some(Arc::new(product));
    Some(step)
}
