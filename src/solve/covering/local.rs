//! Local search for cheap covers. It keeps a choice of rows that is too cheap to be a cover, swaps
//! one row at a time, and gives more weight to the columns that stay open.

use std::collections::BinaryHeap;

use super::matrix::Matrix;
use super::price::Price;
use super::tournament::Tournament;
use crate::solve::budget::{Budget, Halt, Reservation};
use crate::solve::lists::GONE;
use crate::solve::random::Random;
use crate::solve::tuning::{
    FEWEST_SPARSE_COLUMNS, FIRST_SPARSE_WEIGHT, MOST_ROWS_IN_SPARSE_COLUMN,
};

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
    changed: i64,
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
    /// The places by their loss for their cost, and then by their age.
    ranking: Tournament,
    open: Vec<u32>,
    price: Price,
    cheapest_row: Price,
    is_sparse: bool,
    step: i64,
    /// The row that came last, which may not go yet.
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
        let count = matrix.columns.len();
        let is_sparse =
            count >= FEWEST_SPARSE_COLUMNS && matrix.size() <= MOST_ROWS_IN_SPARSE_COLUMN * count;
        let first_weight = if is_sparse { FIRST_SPARSE_WEIGHT } else { 1 };
        let gain = |columns: &[u32]| first_weight * columns.len() as i64;
        let mut search = Self {
            columns: columns
                .clone()
                .map(|place| ColumnState { weight: first_weight, place, ..ColumnState::default() })
                .collect(),
            rows: matrix.prices.iter().map(row).collect(),
            gains: matrix.rows.iter().map(gain).collect(),
            chosen: Vec::new(),
            losses: Vec::new(),
            ranking: Tournament::new(16),
            open: columns.collect(),
            price: Price::default(),
            cheapest_row: matrix.prices.iter().copied().min().unwrap_or_default(),
            is_sparse,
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
        let (mut best, end) = (None::<Vec<u32>>, budget.work() + effort);
        while limit > floor && budget.work() < end {
            if self.open.is_empty() && self.price < limit {
                self.drop_redundant(matrix);
                best.get_or_insert_default().clone_from(&self.chosen);
                limit = self.price;
                budget.spend(self.chosen.len() / 8)?;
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
        self.make_newest(GONE);
        while let Some(place) = self.ranking.winner().filter(|&place| self.losses[place] == 0) {
            self.remove(matrix, place);
        }
    }

    fn make_newest(&mut self, row: u32) {
        let freed = std::mem::replace(&mut self.newest, row);
        if let Some(state) = self.rows.get(freed as usize).filter(|state| state.place != GONE) {
            self.rank(state.place as usize);
        }
    }

    /// One step. Like the other moves, it returns the work that it took.
    fn swap(&mut self, matrix: &Matrix, limit: Price) -> usize {
        let mut work = 60 + self.shed(matrix, limit - self.cheapest_row);
        if self.open.is_empty() {
            return work;
        }
        let columns = match self.is_sparse {
            true => [(); 2].map(|()| &matrix.columns[self.heavy_open_column()]),
            false => [&matrix.columns[self.open_column()], &[]],
        };
        let row = self.best_row_of(columns);
        self.make_newest(row);
        work += 2 * (columns[0].len() + columns[1].len()) + self.add(matrix, row);
        work += self.shed(matrix, limit);
        self.step += 1;
        let first = if self.is_sparse { self.random.below(self.open.len()) } else { 0 };
        let end = if self.is_sparse { self.open.len().min(first + 1) } else { self.open.len() };
        for place in first..end {
            let column = self.open[place];
            self.columns[column as usize].weight += 1;
            work += self.shift_gains(&matrix.columns[column], 1);
        }
        work
    }

    fn open_column(&mut self) -> u32 {
        self.open[self.random.below(self.open.len())]
    }

    /// The heavier of two.
    fn heavy_open_column(&mut self) -> u32 {
        let (first, second) = (self.open_column(), self.open_column());
        std::cmp::max_by_key(first, second, |&column| self.columns[column as usize].weight)
    }

    /// Of the rows of these open columns, the one with the most to gain, and of those the longest
    /// unchanged. One that has only just gone comes last.
    fn best_row_of(&self, columns: [&[u32]; 2]) -> u32 {
        let (mut best, mut best_merit, mut oldest) = (columns[0][0], 0.0, 0);
        for rows in columns {
            for &row in rows {
                let merit = self.merit(row);
                if merit >= best_merit {
                    let changed = self.rows[row as usize].changed;
                    if changed < self.step && (merit > best_merit || changed < oldest) {
                        (best, best_merit, oldest) = (row, merit, changed);
                    }
                }
            }
        }
        best
    }

    /// Removes the least useful rows until the price is below `limit`.
    fn shed(&mut self, matrix: &Matrix, limit: Price) -> usize {
        let mut work = 0;
        while self.price >= limit && !self.chosen.is_empty() {
            work += self.remove(matrix, self.ranking.winner().unwrap_or(0));
        }
        work
    }

    #[inline]
    fn rank(&mut self, place: usize) {
        let row = self.chosen[place];
        let RowState { changed, thrift, .. } = self.rows[row as usize];
        let worth = u64::from((self.losses[place] as f32 * thrift).to_bits());
        let key = worth << 32 | u64::from(changed as u32);
        self.ranking.set(place, if row == self.newest { Tournament::OUT } else { key });
    }

    fn add(&mut self, matrix: &Matrix, row: u32) -> usize {
        let mut work = 20 + 4 * matrix.rows[row].len();
        self.rows[row as usize].changed = self.step;
        self.rows[row as usize].place = self.chosen.len() as u32;
        self.chosen.push(row);
        self.losses.push(self.gains[row as usize]);
        if self.chosen.len() > self.ranking.places() {
            self.ranking = Tournament::new(self.chosen.len());
            (0..self.chosen.len()).for_each(|place| self.rank(place));
        }
        self.rank(self.chosen.len() - 1);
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
                work += self.shift_gains(&matrix.columns[index], -weight);
            } else if count == 1 {
                work += self.shift_loss(coverers, -weight);
            }
        }
        work
    }

    fn remove(&mut self, matrix: &Matrix, place: usize) -> usize {
        let row = self.chosen.swap_remove(place);
        self.losses.swap_remove(place);
        self.ranking.set(self.chosen.len(), Tournament::OUT);
        if let Some(&moved) = self.chosen.get(place) {
            self.rows[moved as usize].place = place as u32;
            self.rank(place);
        }
        self.rows[row as usize] =
            RowState { changed: self.step, place: GONE, ..self.rows[row as usize] };
        self.price = self.price - matrix.prices[row as usize];
        let mut work = 40 + 4 * matrix.rows[row].len();
        for &index in &matrix.rows[row] {
            let column = &mut self.columns[index as usize];
            (column.count, column.coverers) = (column.count - 1, column.coverers ^ row);
            let ColumnState { weight, count, coverers, .. } = *column;
            if count == 0 {
                column.place = self.open.len() as u32;
                self.open.push(index);
                work += self.shift_gains(&matrix.columns[index], weight);
            } else if count == 1 {
                work += self.shift_loss(coverers, weight);
            }
        }
        work
    }

    #[inline]
    fn shift_gains(&mut self, rows: &[u32], weight: i64) -> usize {
        rows.iter().for_each(|&row| self.gains[row as usize] += weight);
        8 + rows.len()
    }

    #[inline]
    fn shift_loss(&mut self, row: u32, weight: i64) -> usize {
        let place = self.rows[row as usize].place as usize;
        self.losses[place] += weight;
        self.rank(place);
        12
    }
}
