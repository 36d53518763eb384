//! The cheapest sets of rows that cover all columns.

use super::Stop;
use super::budget::Budget;
use super::lists::Lists;

pub(super) struct Search<'a> {
    pub(super) columns: &'a Lists,
    pub(super) prices: &'a [u64],
    pub(super) most: usize,
    pub(super) best: u64,
    pub(super) found: Vec<Vec<u32>>,
}

impl Search<'_> {
    pub(super) fn run(
        &mut self,
        open: &[Vec<u32>],
        taken: &mut Vec<u32>,
        budget: &Budget,
    ) -> Result<(), Stop> {
        budget.spend(self.columns.total())?;
        let mut bound: u64 = taken.iter().map(|&row| self.prices[row as usize]).sum();
        let mut open = open.to_vec();
        open.sort_by_key(Vec::len);
        let mut used = vec![false; self.prices.len()];
        for column in &open {
            let Some(least) = column.iter().map(|&row| self.prices[row as usize]).min() else {
                return Ok(());
            };
            if column.iter().all(|&row| !used[row as usize]) {
                column.iter().for_each(|&row| used[row as usize] = true);
                bound += least;
            }
        }
        if bound > self.best || bound == self.best && self.found.len() >= self.most {
            return Ok(());
        }
        let Some(first) = open.first().cloned() else {
            if bound < self.best {
                (self.best, self.found) = (bound, Vec::new());
            }
            self.found.push(taken.clone());
            return Ok(());
        };
        for row in first {
            let rest: Vec<_> = open.iter().filter(|rows| !rows.contains(&row)).cloned().collect();
            taken.push(row);
            self.run(&rest, taken, budget)?;
            taken.pop();
            open.iter_mut().for_each(|rows| rows.retain(|&other| other != row));
        }
        Ok(())
    }
}
