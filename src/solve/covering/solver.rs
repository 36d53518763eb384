//! The cheapest cover of a whole matrix: reduce it, split it, and settle each part's measures one
//! after the other.

use super::matrix::Matrix;
use super::price::{LEVELS, Price, PricedRows};
use super::reduce::{Keep, reduce};
use super::search::CoreSearch;
use crate::solve::budget::{Budget, Halt};
use crate::solve::threads;

/// It has a cover from the start, and improves it turn by turn.
pub(in crate::solve) struct Solver {
    /// The essentials, and the covers of the parts that are done.
    settled: PricedRows,
    parts: Vec<Part>,
}

impl Solver {
    /// Every column of `matrix` must have a row. A search `in_a_hurry` puts the cover before the bound.
    pub(in crate::solve) fn new(
        matrix: Matrix,
        in_a_hurry: bool,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let reduced = reduce(matrix, Keep::OneCover, budget)?;
        let mut solver = Self { settled: reduced.taken, parts: Vec::new() };
        for matrix in reduced.core.into_parts(budget)? {
            solver.parts.push(Part::new(matrix, in_a_hurry, budget)?);
        }
        solver.settle(budget)?;
        Ok(solver)
    }

    /// Whether [`best`](Self::best) is proven to be the cheapest.
    pub(in crate::solve) fn is_done(&self) -> bool {
        self.parts.is_empty()
    }

    pub(in crate::solve) fn best(&self) -> PricedRows {
        let mut best = self.settled.clone();
        self.parts.iter().for_each(|part| best += &part.matrix.select(&part.best()));
        best
    }

    /// No cover has less of the first measure.
    pub(in crate::solve) fn bound(&self) -> i32 {
        self.settled.price.0[0] + self.parts.iter().map(Part::bound).sum::<i32>()
    }

    /// Gives each search a turn.
    pub(in crate::solve) fn advance(
        &mut self,
        threads: usize,
        budget: &Budget,
    ) -> Result<(), Halt> {
        let searches = self.parts.iter_mut().flat_map(|part| &mut part.searches);
        let (long, short): (Vec<_>, Vec<_>) = searches
            .filter(|search| !search.is_done())
            .partition(|search| search.is_worth_a_thread());
        short.into_iter().try_for_each(|search| search.advance(1, budget))?;
        let threads_each = if long.len() == 1 { threads } else { 1 };
        threads::for_each(long, threads, budget, |search, budget| {
            search.advance(threads_each, budget)
        })?;
        self.settle(budget)
    }

    fn settle(&mut self, budget: &Budget) -> Result<(), Halt> {
        self.parts.iter_mut().try_for_each(|part| part.move_on(budget))?;
        for part in self.parts.extract_if(.., |part| part.searches.is_empty()) {
            self.settled += &part.matrix.select(&part.best());
        }
        Ok(())
    }
}

/// A cyclic core that shares no row with another.
struct Part {
    matrix: Matrix,
    level: usize,
    /// With the best of each search, these rows make a cover that is best before `level`.
    taken: PricedRows,
    searches: Vec<CoreSearch>,
}

impl Part {
    fn new(matrix: Matrix, in_a_hurry: bool, budget: &Budget) -> Result<Self, Halt> {
        // With the later measures out of sight, more rows are dominated.
        let coarse = coarsened(&matrix, 0, budget)?;
        let (taken, cores) = if coarse.prices == matrix.prices {
            (PricedRows::default(), vec![coarse])
        } else {
            let reduced = reduce(coarse, Keep::OneCover, budget)?;
            (reduced.taken, reduced.core.into_parts(budget)?)
        };
        let searches = cores
            .into_iter()
            .map(|core| Ok(CoreSearch::new(core, 0, &[], budget)?.with_long_opening(in_a_hurry)));
        Ok(Self { matrix, level: 0, taken, searches: searches.collect::<Result<_, Halt>>()? })
    }

    fn best(&self) -> Vec<u32> {
        let mut best = self.taken.clone();
        self.searches.iter().for_each(|search| best += search.best());
        let rows = self.matrix.find(&best.rows);
        if self.level == 0 { with_cheaper_swaps(&self.matrix, rows) } else { rows }
    }

    fn bound(&self) -> i32 {
        match self.level {
            0 => self.taken.price.0[0] + self.searches.iter().map(CoreSearch::bound).sum::<i32>(),
            _ => self.matrix.select(&self.best()).price.0[0],
        }
    }

    /// Goes on to the next measure for as long as the present one is settled.
    fn move_on(&mut self, budget: &Budget) -> Result<(), Halt> {
        while self.level < LEVELS && self.searches.iter().all(CoreSearch::is_done) {
            let (best, level) = (self.best(), self.level + 1);
            if level < LEVELS && self.can_differ_at(level) {
                let search =
                    CoreSearch::new(coarsened(&self.matrix, level, budget)?, level, &best, budget)?;
                (self.taken, self.searches) = (PricedRows::default(), vec![search]);
            } else {
                (self.taken, self.searches) = (self.matrix.select(&best), Vec::new());
            }
            self.level = level;
        }
        Ok(())
    }

    /// Whether covers that tie on the first measure can differ at `level`.
    fn can_differ_at(&self, level: usize) -> bool {
        let prices = &self.matrix.prices;
        let measures = |price: &Price| (price.0[0], price.0[level]);
        let all_alike =
            prices[0].0[0] > 0 && prices.iter().all(|p| measures(p) == measures(&prices[0]));
        !all_alike && prices.iter().any(|price| price.0[level] > 0)
    }
}

/// Swaps each row of a cover for the cheapest that does its job. The search on the first measure
/// pays no heed to the others.
fn with_cheaper_swaps(matrix: &Matrix, mut rows: Vec<u32>) -> Vec<u32> {
    let mut counts = vec![0_u32; matrix.columns.len()];
    rows.iter().flat_map(|&row| &matrix.rows[row]).for_each(|&column| counts[column as usize] += 1);
    for row in &mut rows {
        matrix.rows[*row].iter().for_each(|&column| counts[column as usize] -= 1);
        let open = matrix.rows[*row].iter().filter(|&&column| counts[column as usize] == 0);
        let rivals = open.clone().next().map_or(&[][..], |&column| &matrix.columns[column]);
        for &rival in rivals {
            if matrix.prices[rival as usize] < matrix.prices[*row as usize]
                && open.clone().all(|column| matrix.rows[rival].binary_search(column).is_ok())
            {
                *row = rival;
            }
        }
        matrix.rows[*row].iter().for_each(|&column| counts[column as usize] += 1);
    }
    rows
}

fn coarsened(matrix: &Matrix, level: usize, budget: &Budget) -> Result<Matrix, Halt> {
    let mut coarse = matrix.without(&[], &[], budget)?;
    coarse.prices.iter_mut().for_each(|price| *price = price.up_to(level));
    Ok(coarse)
}
