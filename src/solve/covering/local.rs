//! Local search for cheap covers. It keeps a choice of rows that is too cheap to be a cover, swaps
//! one row at a time, and gives more weight to the columns that stay open.

use std::collections::BinaryHeap;

use super::{Matrix, Price};
use crate::solve::Halt;
use crate::solve::budget::{Budget, Reservation};
use crate::solve::lists::GONE;
use crate::solve::random::Random;

#[derive(Clone, Copy, Default)]
struct ColumnState {
    weight: i64,
    /// How many chosen rows cover it, and their exclusive or, which names a sole one.
    count: u32,
    coverers: u32,
    /// Its place in the list of open columns.
    place: u32,
}

#[derive(Clone, Copy)]
struct RowState {
    /// The step at which it last came or went.
    changed: u64,
    /// One over its cost.
    thrift: f32,
    /// Its place in the list of chosen rows.
    place: u32,
}

pub(super) struct LocalSearch {
    columns: Vec<ColumnState>,
    rows: Vec<RowState>,
    /// For a row that is not chosen, the weight of the open columns that it would cover.
    gains: Vec<i64>,
    chosen: Vec<u32>,
    /// For each place in `chosen`, the weight of the columns that only that row covers.
    losses: Vec<i64>,
    open: Vec<u32>,
    price: Price,
    cheapest_row: Price,
    same_prices: bool,
    step: u64,
    newest: u32,
    random: Random,
    _reservation: Reservation,
}

impl LocalSearch {
    /// Starts from the rows of `start`, and completes them greedily to a cover.
    pub(super) fn new(matrix: &Matrix, start: &[u32], budget: &Budget) -> Result<Self, Halt> {
        let _reservation = budget.reserve(48 * (matrix.rows.len() + matrix.columns.len()))?;
        let columns = 0..matrix.columns.len() as u32;
        let thrift = |price: &Price| 1.0 / (price.0.iter().sum::<i32>() as f32).max(0.5);
        let row = |price| RowState { changed: 0, thrift: thrift(price), place: GONE };
        let mut search = Self {
            columns: columns
                .clone()
                .map(|place| ColumnState { weight: 1, place, ..ColumnState::default() })
                .collect(),
            rows: matrix.prices.iter().map(row).collect(),
            gains: matrix.rows.iter().map(|columns| columns.len() as i64).collect(),
            chosen: Vec::new(),
            losses: Vec::new(),
            open: columns.collect(),
            price: Price::default(),
            cheapest_row: matrix.prices.iter().copied().min().unwrap_or_default(),
            same_prices: matrix.prices.windows(2).all(|pair| pair[0] == pair[1]),
            step: 1,
            newest: GONE,
            random: Random::default(),
            _reservation,
        };
        start.iter().try_for_each(|&row| budget.spend(search.add(matrix, row)))?;
        search.complete(matrix, budget)?;
        Ok(search)
    }

    pub(super) fn chosen(&self) -> &[u32] {
        &self.chosen
    }

    /// The best cover cheaper than `limit` that turns up within `effort`. It looks no further
    /// once it has one for the price of `floor`.
    pub(super) fn run(
        &mut self,
        matrix: &Matrix,
        (floor, mut limit): (Price, Price),
        effort: u64,
        budget: &Budget,
    ) -> Result<Option<Vec<u32>>, Halt> {
        let (mut best, end) = (None, budget.work() + effort);
        while limit > floor && budget.work() < end {
            if self.open.is_empty() && self.price < limit {
                self.drop_redundant(matrix);
                (best, limit) = (Some(self.chosen.clone()), self.price);
            } else {
                budget.spend(self.swap(matrix, limit))?;
            }
        }
        Ok(best)
    }

    fn complete(&mut self, matrix: &Matrix, budget: &Budget) -> Result<(), Halt> {
        // Gains only fall here, so a row whose entry is still right is the best.
        let entry = |search: &Self, row: u32| (search.merit(row).to_bits(), !row);
        let mut queue: BinaryHeap<_> =
            (0..self.rows.len() as u32).map(|r| entry(self, r)).collect();
        while !self.open.is_empty()
            && let Some(top) = queue.pop()
        {
            budget.spend(50)?;
            let row = !top.1;
            if self.gains[row as usize] == 0 {
                continue;
            } else if entry(self, row) == top {
                budget.spend(self.add(matrix, row))?;
            } else {
                queue.push(entry(self, row));
            }
        }
        self.drop_redundant(matrix);
        Ok(())
    }

    fn merit(&self, row: u32) -> f32 {
        self.gains[row as usize] as f32 * self.rows[row as usize].thrift
    }

    fn drop_redundant(&mut self, matrix: &Matrix) {
        for place in (0..self.chosen.len()).rev() {
            if self.losses[place] == 0 {
                self.remove(matrix, place);
            }
        }
    }

    /// One step. Like the other moves, it returns the work that it took.
    fn swap(&mut self, matrix: &Matrix, limit: Price) -> usize {
        self.step += 1;
        let mut work = 40 + self.shed(matrix, limit - self.cheapest_row);
        if self.open.is_empty() {
            return work;
        }
        let column = self.open[self.random.below(self.open.len())];
        self.newest = self.best_row_of(&matrix.columns[column]);
        work += 3 * matrix.columns[column].len() + self.add(matrix, self.newest);
        work += self.shed(matrix, limit);
        for &column in &self.open {
            self.columns[column as usize].weight += 1;
            matrix.columns[column].iter().for_each(|&row| self.gains[row as usize] += 1);
            work += 4 + matrix.columns[column].len();
        }
        work
    }

    /// The row with the most to gain, and of those the longest unchanged. One that has only just
    /// gone comes last.
    fn best_row_of(&self, rows: &[u32]) -> u32 {
        let (mut best, mut best_merit, mut oldest) = (rows[0], 0.0, 0);
        for &row in rows {
            let (merit, changed) = (self.merit(row), self.rows[row as usize].changed);
            if merit >= best_merit
                && changed < self.step
                && (merit > best_merit || changed < oldest)
            {
                (best, best_merit, oldest) = (row, merit, changed);
            }
        }
        best
    }

    /// Removes the least useful rows until the price is below `limit`.
    fn shed(&mut self, matrix: &Matrix, limit: Price) -> usize {
        let mut work = 0;
        while self.price >= limit && !self.chosen.is_empty() {
            let place = if self.same_prices {
                self.least_useful(|_, loss| loss)
            } else {
                self.least_useful(|row, loss| {
                    (loss as f32 * self.rows[row as usize].thrift).to_bits().into()
                })
            };
            work += self.chosen.len() + self.remove(matrix, place);
        }
        work
    }

    fn least_useful(&self, worth: impl Fn(u32, i64) -> i64) -> usize {
        let (mut best, mut least, mut oldest) = (0, i64::MAX, 0);
        for (place, (&row, &loss)) in self.chosen.iter().zip(&self.losses).enumerate() {
            let worth = worth(row, loss);
            if worth <= least && row != self.newest {
                let changed = self.rows[row as usize].changed;
                if worth < least || changed < oldest {
                    (best, least, oldest) = (place, worth, changed);
                }
            }
        }
        best
    }

    fn add(&mut self, matrix: &Matrix, row: u32) -> usize {
        let mut work = 4 * matrix.rows[row].len();
        self.rows[row as usize].changed = self.step;
        self.rows[row as usize].place = self.chosen.len() as u32;
        self.chosen.push(row);
        self.losses.push(self.gains[row as usize]);
        self.price = self.price + matrix.prices[row as usize];
        for &index in &matrix.rows[row] {
            let column = &mut self.columns[index as usize];
            let ColumnState { weight, count, coverers, place } = *column;
            (column.count, column.coverers) = (count + 1, coverers ^ row);
            if count == 0 {
                self.open.swap_remove(place as usize);
                if let Some(&moved) = self.open.get(place as usize) {
                    self.columns[moved as usize].place = place;
                }
                matrix.columns[index].iter().for_each(|&r| self.gains[r as usize] -= weight);
                work += 8 + matrix.columns[index].len();
            } else if count == 1 {
                self.losses[self.rows[coverers as usize].place as usize] -= weight;
            }
        }
        work
    }

    fn remove(&mut self, matrix: &Matrix, place: usize) -> usize {
        let row = self.chosen.swap_remove(place);
        self.losses.swap_remove(place);
        if let Some(&moved) = self.chosen.get(place) {
            self.rows[moved as usize].place = place as u32;
        }
        self.rows[row as usize].changed = self.step;
        self.price = self.price - matrix.prices[row as usize];
        let mut work = 4 * matrix.rows[row].len();
        for &index in &matrix.rows[row] {
            let column = &mut self.columns[index as usize];
            (column.count, column.coverers) = (column.count - 1, column.coverers ^ row);
            let weight = column.weight;
            if column.count == 0 {
                column.place = self.open.len() as u32;
                self.open.push(index);
                matrix.columns[index].iter().for_each(|&r| self.gains[r as usize] += weight);
                work += 8 + matrix.columns[index].len();
            } else if column.count == 1 {
                self.losses[self.rows[column.coverers as usize].place as usize] += weight;
            }
        }
        work
    }
}
