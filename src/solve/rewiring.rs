//! Among the covers of one price, one that needs fewer wires to the outputs.

use super::budget::{Budget, Halt};
use super::covering::{Matrix, Ties};
use super::partial_chart::PartialChart;

/// Replaces `rows` by ties with ever fewer wires. The chart must have a column for every one.
pub(super) fn improve(
    chart: &PartialChart,
    matrix: Matrix,
    rows: &mut Vec<u32>,
    budget: &Budget,
) -> Result<(), Halt> {
    let mut wiring = WireCount { chart, matrix: &matrix, counts: vec![0; matrix.columns.len()] };
    let mut fewest = wiring.count(rows, budget)?;
    // Exchanging one row at a time gets far on a large chart, where the ties are countless.
    let mut has_gained = true;
    while std::mem::take(&mut has_gained) {
        for (place, rival) in wiring.exchanges(rows, budget)? {
            let mut tie = rows.clone();
            tie[place] = rival;
            if let Some(wires) = wiring.count(&tie, budget)?.filter(|&wires| Some(wires) <= fewest)
            {
                has_gained |= Some(wires) < fewest;
                (*rows, fewest) = (tie, Some(wires));
            }
        }
    }
    let mut ties = Ties::new(matrix.without(&[], &[], budget)?, rows, budget)?;
    while let Some(tie) = ties.next(budget)? {
        let wires = wiring.count(&tie, budget)?;
        if wires < fewest {
            (*rows, fewest) = (tie, wires);
        }
    }
    Ok(())
}

struct WireCount<'a> {
    chart: &'a PartialChart,
    matrix: &'a Matrix,
    /// How many rows cover each column.
    counts: Vec<u32>,
}

impl WireCount<'_> {
    fn tally(&mut self, rows: &[u32], budget: &Budget) -> Result<(), Halt> {
        self.counts.fill(0);
        for columns in rows.iter().map(|&row| &self.matrix.rows[row]) {
            columns.iter().for_each(|&column| self.counts[column as usize] += 1);
            budget.spend(20 + 2 * columns.len())?;
        }
        Ok(())
    }

    /// The wires that are left when the smallest cubes lose theirs first, if `rows` are a cover.
    fn count(&mut self, rows: &[u32], budget: &Budget) -> Result<Option<usize>, Halt> {
        self.tally(rows, budget)?;
        if self.counts.contains(&0) {
            return Ok(None);
        }
        let mut rows = rows.to_vec();
        rows.sort_unstable_by_key(|&row| std::cmp::Reverse(&self.chart.primes()[row as usize]));
        let is_same_output = |a: &u32, b: &u32| self.chart.output(*a) == self.chart.output(*b);
        let mut wires = 0;
        for wire in rows.iter().flat_map(|&row| self.matrix.rows[row].chunk_by(is_same_output)) {
            if wire.iter().any(|&column| self.counts[column as usize] == 1) {
                wires += 1;
            } else {
                wire.iter().for_each(|&column| self.counts[column as usize] -= 1);
            }
        }
        Ok(Some(wires))
    }

    /// Each place in `rows` with another row of the same price that could stand there.
    fn exchanges(&mut self, rows: &[u32], budget: &Budget) -> Result<Vec<(usize, u32)>, Halt> {
        self.tally(rows, budget)?;
        let (matrix, mut found) = (self.matrix, Vec::new());
        for (place, &row) in rows.iter().enumerate() {
            let own = matrix.rows[row].iter().filter(|&&column| self.counts[column as usize] == 1);
            let rivals = own.clone().next().map_or(&[][..], |&column| &matrix.columns[column]);
            let can_stand_in = |&&rival: &&u32| {
                rival != row
                    && matrix.prices[rival as usize] == matrix.prices[row as usize]
                    && own.clone().all(|column| matrix.rows[rival].binary_search(column).is_ok())
            };
            found.extend(rivals.iter().filter(can_stand_in).map(|&rival| (place, rival)));
            budget.spend(10 * rivals.len())?;
        }
        Ok(found)
    }
}
