//! After the proof: choosing among the cheapest covers, and listing the others.

use super::budget::{Budget, Halt};
use super::cover_search::CoverSearch;
use super::covering::{PricedRows, Ties};
use super::incumbent::Incumbent;
use super::options::Report;
use super::rewiring;
use super::solution::Solution;
use super::tuning::{NEAR_EFFORT, REWIRING_EFFORT, TIE_EFFORT};
use crate::logic::{Objective, Term};

pub(super) struct TieBreak<'a> {
    /// It must be done.
    pub(super) search: CoverSearch<'a>,
    pub(super) best: Incumbent<'a>,
    pub(super) budget: Budget<'a>,
}

impl TieBreak<'_> {
    /// The first cover keeps the most cubes of `near`. It is reported before its ties are sought.
    pub(super) fn finish(mut self, near: &[Term], report: Option<Report>) -> Solution {
        let cheapest = self.search.valid.take().expect("a search that is done has a cover");
        let rows =
            if near.is_empty() { self.least_wired(cheapest) } else { self.nearest(cheapest, near) };
        self.best.settle(self.search.chart.terms(&rows));
        let mut solution = self.best.solution(None);
        if solution.stopped.is_some() {
            return solution;
        }
        report.inspect(|report| report(&solution));
        let (search, best, budget) = (&mut self.search, &self.best, &self.budget);
        if search.options.max_covers > 1 {
            let outcome = add_ties(search, best, &rows, &mut solution, budget);
            solution.stopped = outcome.err().and_then(Halt::stop);
            solution.covers[1..].sort_by(|a, b| a.terms.cmp(&b.terms));
        } else if search.options.look_for_tie {
            // Running out here leaves the question open, and takes nothing from the proof.
            let _ =
                budget.attempt(TIE_EFFORT, || add_ties(search, best, &rows, &mut solution, budget));
        }
        solution
    }

    /// A tie of `cheapest` with as few wires as a small share of the work can give it.
    fn least_wired(&self, cheapest: PricedRows) -> Vec<u32> {
        let (search, budget, mut rows) = (&self.search, &self.budget, cheapest.rows);
        if search.function.outputs.len() > 1
            && search.chart.has_every_one()
            && search.options.goal.objective != Objective::TermsOnly
        {
            // Whether or not it ends, `rows` holds the best that it reached.
            let _ = budget.attempt(REWIRING_EFFORT + budget.work() / 16, || {
                rewiring::improve(&search.chart, search.matrix(&[], budget)?, &mut rows, budget)
            });
        }
        rows
    }

    /// A tie of `cheapest` with as many of the `near` cubes as a bounded effort can give it.
    fn nearest(&mut self, cheapest: PricedRows, near: &[Term]) -> Vec<u32> {
        let Self { search, best, budget } = self;
        // Whether or not it ends, `valid` holds the best that it reached.
        let _ = budget.attempt(NEAR_EFFORT, || {
            while !search.round(near, 1, budget, best)? {}
            Ok(())
        });
        let is_tie = |valid: &PricedRows| valid.price.0[..2] == cheapest.price.0[..2];
        search.valid.take().filter(is_tie).unwrap_or(cheapest).rows
    }
}

/// Adds the ties of `first` that are wanted, and looks for one more to learn if that is all.
fn add_ties(
    search: &mut CoverSearch,
    best: &Incumbent,
    first: &[u32],
    solution: &mut Solution,
    budget: &Budget,
) -> Result<(), Halt> {
    let mut reservation = budget.empty_reservation();
    let mut ties = Ties::new(search.matrix(&[], budget)?, first, budget)?;
    while let Some(rows) = ties.next(budget)? {
        let terms = search.chart.terms(&rows);
        if !search.chart.extend(&terms, budget)?.is_empty() {
            // It was a tie only for want of columns. Those that are new bring new rows too.
            ties = Ties::new(search.matrix(&[], budget)?, first, budget)?;
            solution.covers.truncate(1);
        } else if solution.covers.len() >= search.options.max_covers {
            return Ok(());
        } else {
            reservation.raise_to(solution.covers.len() * (200 + size_of_val(terms.as_slice())))?;
            budget.spend(1000 * terms.len())?;
            let cover = best.cover(terms)?;
            if solution.objective.key(cover.cost()) == solution.key() {
                solution.covers.push(cover);
            }
        }
    }
    solution.more_covers = !best.is_exact();
    Ok(())
}
