//! A covering problem: priced rows, and columns that each need one of their rows.

use super::price::{Price, PricedRows};
use crate::solve::budget::{Budget, Halt, Reservation};
use crate::solve::lists::{GONE, Lists};

/// The bytes of a row's or column's own entries here, and in the scratch arrays of a pass.
const BYTES_PER_LINE: usize = 64;

pub(in crate::solve) struct Matrix {
    /// The rows of each column, ascending.
    pub(in crate::solve) columns: Lists,
    /// The columns of each row, ascending.
    pub(in crate::solve) rows: Lists,
    pub(in crate::solve) prices: Vec<Price>,
    /// The numbers that the rows and columns had in the first matrix, ascending.
    pub(in crate::solve) row_names: Vec<u32>,
    pub(in crate::solve) column_names: Vec<u32>,
    _reservation: Reservation,
}

impl Matrix {
    pub(in crate::solve) fn new(
        columns: &Lists,
        prices: Vec<Price>,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let _reservation = reserve(columns.total(), columns.len() + prices.len(), budget)?;
        Ok(Self {
            rows: columns.transposed(prices.len(), budget)?,
            row_names: (0..prices.len() as u32).collect(),
            column_names: (0..columns.len() as u32).collect(),
            columns: columns.clone(),
            prices,
            _reservation,
        })
    }

    pub(in crate::solve) fn is_empty(&self) -> bool {
        self.columns.len() == 0
    }

    /// The number of marks.
    pub(in crate::solve) fn size(&self) -> usize {
        self.columns.total()
    }

    pub(super) fn has_cover(&self) -> bool {
        self.columns.iter().all(|rows| !rows.is_empty())
    }

    pub(super) fn costs(&self, level: usize) -> Vec<i32> {
        self.prices.iter().map(|price| price.0[level]).collect()
    }

    pub(super) fn select(&self, rows: &[u32]) -> PricedRows {
        PricedRows {
            rows: rows.iter().map(|&row| self.row_names[row as usize]).collect(),
            price: rows.iter().map(|&row| self.prices[row as usize]).sum(),
        }
    }

    /// The rows here that have these names.
    pub(super) fn find(&self, names: &[u32]) -> Vec<u32> {
        names
            .iter()
            .filter_map(|name| Some(self.row_names.binary_search(name).ok()? as u32))
            .collect()
    }

    /// What is left without these rows and columns.
    pub(in crate::solve) fn without(
        &self,
        rows: &[u32],
        columns: &[u32],
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let (mut numbers, rows) = survivors(self.rows.len(), rows);
        let (_, columns) = survivors(self.columns.len(), columns);
        (0..).zip(&rows).for_each(|(number, &row)| numbers[row as usize] = number);
        self.extract(&rows, &columns, &numbers, budget)
    }

    /// What is left once the `taken` rows are in the cover, and the `dropped` ones ruled out.
    pub(super) fn after(
        &self,
        taken: &[u32],
        dropped: &[u32],
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let covered: Vec<u32> = taken.iter().flat_map(|&row| &self.rows[row]).copied().collect();
        self.without(&[taken, dropped].concat(), &covered, budget)
    }

    /// The parts that share no row, each of which can be covered by itself.
    pub(in crate::solve) fn into_parts(self, budget: &Budget) -> Result<Vec<Self>, Halt> {
        let mut numbers = vec![GONE; self.rows.len()];
        let mut seen = vec![false; self.columns.len()];
        let mut parts = Vec::new();
        for first in 0..self.columns.len() {
            if std::mem::replace(&mut seen[first], true) {
                continue;
            }
            let (mut rows, mut columns, mut next) = (Vec::new(), vec![first as u32], 0);
            while let Some(&column) = columns.get(next) {
                next += 1;
                for &row in &self.columns[column] {
                    if std::mem::replace(&mut numbers[row as usize], 0) == GONE {
                        budget.spend(2 * self.rows[row].len())?;
                        rows.push(row);
                        let is_new = |c: &&u32| !std::mem::replace(&mut seen[**c as usize], true);
                        columns.extend(self.rows[row].iter().filter(is_new));
                    }
                }
                if columns.len() == self.columns.len() {
                    return Ok(vec![self]);
                }
            }
            rows.sort_unstable();
            columns.sort_unstable();
            (0..).zip(&rows).for_each(|(number, &row)| numbers[row as usize] = number);
            parts.push(self.extract(&rows, &columns, &numbers, budget)?);
        }
        Ok(parts)
    }

    fn extract(
        &self,
        rows: &[u32],
        columns: &[u32],
        row_numbers: &[u32],
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let most_marks = columns.iter().map(|&column| self.columns[column].len()).sum();
        let _reservation = reserve(most_marks, rows.len() + columns.len(), budget)?;
        let mut kept = Lists::with_capacity(columns.len(), most_marks);
        for &column in columns {
            budget.spend(self.columns[column].len())?;
            kept.push_renumbered(&self.columns[column], row_numbers);
        }
        Ok(Self {
            rows: kept.transposed(rows.len(), budget)?,
            columns: kept,
            prices: rows.iter().map(|&row| self.prices[row as usize]).collect(),
            row_names: rows.iter().map(|&row| self.row_names[row as usize]).collect(),
            column_names: columns.iter().map(|&c| self.column_names[c as usize]).collect(),
            _reservation,
        })
    }
}

fn reserve(marks: usize, lines: usize, budget: &Budget) -> Result<Reservation, Halt> {
    budget.spend(200 + 8 * lines)?;
    budget.reserve(size_of::<Matrix>() + 8 * marks + BYTES_PER_LINE * lines)
}

/// Marks the `gone` among the numbers below `count`, and lists the rest.
fn survivors(count: usize, gone: &[u32]) -> (Vec<u32>, Vec<u32>) {
    let mut marks = vec![0; count];
    gone.iter().for_each(|&number| marks[number as usize] = GONE);
    let mut rest = Vec::with_capacity(count);
    rest.extend((0..count as u32).filter(|&number| marks[number as usize] != GONE));
    (marks, rest)
}
