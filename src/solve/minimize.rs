//! One search, from the function to its checked covers.

use rustc_hash::FxHashSet;

use super::budget::Budget;
use super::chart::Chart;
use super::covering::{Matrix, Price, Solver, Ties};
use super::record::{Record, Report};
use super::{Solution, SolveOptions, Stop};
use crate::logic::{Cost, Cube, Function, FunctionError, Objective, Term};

/// The work for finding out whether a lone cover has a tie, and for getting near given terms.
const TIE_EFFORT: u64 = 10_000_000;
const NEAR_EFFORT: u64 = 200_000_000;
/// A chart of more marks takes long enough to reduce that a rough cover is made first.
const MOST_MARKS_WITHOUT_ROUGH_COVER: usize = 500_000;

pub(super) fn minimize(
    function: &Function,
    options: &SolveOptions,
    report: Option<Report>,
) -> Result<Solution, FunctionError> {
    let budget = &Budget::new(options);
    let function = &*function.to_cover_in(options.form)?;
    let record = Record::new(function, options, report);
    Ok(match Chart::new(function, budget) {
        Ok(chart) => Job { function, options, budget, chart, record }.run(report),
        Err(stop) => record.solution(Some(stop)),
    })
}

struct Job<'a> {
    function: &'a Function,
    options: &'a SolveOptions,
    budget: &'a Budget,
    chart: Chart,
    record: Record<'a>,
}

impl Job<'_> {
    fn run(mut self, report: Option<Report>) -> Solution {
        let mut rows = match self.cheapest(&[], self.options.threads) {
            Ok(rows) => rows,
            Err(stop) => return self.record.solution(Some(stop)),
        };
        let (budget, near) = (self.budget, &self.options.near);
        if !near.is_empty()
            && let Ok(Some(nearest)) = budget.attempt(NEAR_EFFORT, || self.cheapest(near, 1))
        {
            rows = nearest;
        }
        self.record.settle(self.chart.terms(&rows));
        let mut solution = self.record.solution(None);
        report.inspect(|report| report(&solution));
        if self.options.max_covers > 1 {
            solution.stopped = self.add_ties(&rows, &mut solution).err();
            solution.covers[1..].sort_by(|a, b| a.terms.cmp(&b.terms));
        } else if self.options.look_for_tie {
            // Running out here leaves the question open, and takes nothing from the proof.
            let _ = budget.attempt(TIE_EFFORT, || self.add_ties(&rows, &mut solution));
        }
        solution
    }

    /// The rows of a cheapest cover. The chart grows until its own cheapest covers the function.
    fn cheapest(&mut self, near: &[Term], threads: usize) -> Result<Vec<u32>, Stop> {
        if self.chart.is_complete() && self.chart.columns().total() > MOST_MARKS_WITHOUT_ROUGH_COVER
        {
            self.offer_rough_cover();
        }
        'chart: loop {
            let mut solver = Solver::new(self.matrix(near)?, self.budget)?;
            let mut checked = None;
            for turn in 0_u64.. {
                self.record.raise_bound(self.first_measure(solver.bound()));
                let best = solver.best();
                // The first turns are short, and their covers too poor to choose new columns by.
                let is_ripe = solver.is_done() || self.chart.is_complete() || turn >= 2;
                if is_ripe && checked.as_ref() != Some(&best) && !self.check(&best.rows)? {
                    continue 'chart;
                }
                if solver.is_done() {
                    return Ok(best.rows);
                }
                checked = is_ripe.then_some(best);
                self.record.report_if_due();
                solver.advance(threads, self.budget)?;
            }
        }
    }

    /// Whether `rows` cover the function. If they don't, the chart gets columns that they miss.
    fn check(&mut self, rows: &[u32]) -> Result<bool, Stop> {
        let mut terms = self.chart.terms(rows);
        let patches = self.chart.extend(&terms, self.budget)?;
        terms.extend(&patches);
        self.record.offer(terms);
        self.record.report_if_due();
        Ok(patches.is_empty())
    }

    /// Takes the largest prime of each column that is still open.
    fn offer_rough_cover(&mut self) {
        let primes = self.chart.primes();
        let (mut is_taken, mut rows) = (vec![false; primes.len()], Vec::new());
        for column in self.chart.columns().iter() {
            if column.iter().all(|&row| !is_taken[row as usize])
                && let Some(&row) =
                    column.iter().min_by_key(|&&row| primes[row as usize].cube.literal_count())
            {
                is_taken[row as usize] = true;
                rows.push(row);
            }
        }
        self.record.offer(self.chart.terms(&rows));
    }

    /// The chart with its rows priced by the objective, and then by not being among `near`.
    fn matrix(&self, near: &[Term]) -> Result<Matrix, Stop> {
        let objective = self.options.objective;
        let kept: FxHashSet<Cube> = near.iter().map(|term| term.cube).collect();
        let price = |prime: &Term| {
            let (first, second) = objective.key(Cost::of_term(prime.cube.literal_count()));
            let is_far = !kept.is_empty() && !kept.contains(&prime.cube);
            Price([first as i32, second as i32, is_far.into()])
        };
        let prices = self.chart.primes().iter().map(price).collect();
        let mut matrix = Matrix::new(self.chart.columns(), prices, self.budget)?;
        if objective == Objective::Circuit {
            // Each term is an input of the OR gate, but one that does the whole job saves the gate.
            for (price, columns) in matrix.prices.iter_mut().zip(matrix.rows.iter()) {
                let is_alone = self.record.is_exact() && columns.len() == matrix.columns.len();
                price.0[0] = if is_alone { (price.0[0] - 1).max(0) } else { price.0[0] + 1 };
            }
        }
        Ok(matrix)
    }

    /// What a bound on the price means for the objective's first measure.
    fn first_measure(&self, bound: i32) -> u64 {
        let bound = bound as u64;
        match self.options.objective {
            Objective::Circuit if self.record.is_exact() => bound + u64::from(bound > 0),
            // An output that has a single term has no gate to count that term as an input of.
            Objective::Circuit => bound.saturating_sub(self.function.outputs.len() as u64),
            _ => bound,
        }
    }

    /// Adds the ties of `first` that are wanted, and looks for one more to learn if that is all.
    fn add_ties(&mut self, first: &[u32], solution: &mut Solution) -> Result<(), Stop> {
        let objective = self.options.objective;
        let mut claim = self.budget.claim(0)?;
        let mut ties = Ties::new(self.matrix(&[])?, first, self.budget)?;
        while let Some(rows) = ties.next(self.budget)? {
            let terms = self.chart.terms(&rows);
            if !self.chart.extend(&terms, self.budget)?.is_empty() {
                // It was a tie only for want of columns. Those that are new bring new rows too.
                ties = Ties::new(self.matrix(&[])?, first, self.budget)?;
                solution.covers.truncate(1);
            } else if solution.covers.len() >= self.options.max_covers {
                return Ok(());
            } else {
                claim.raise_to(solution.covers.len() * (200 + size_of_val(terms.as_slice())))?;
                self.budget.spend(1000 * terms.len())?;
                let cover = self.record.cover(terms);
                if objective.key(cover.cost()) == objective.key(solution.cost) {
                    solution.covers.push(cover);
                }
            }
        }
        solution.more_covers = !self.record.is_exact();
        Ok(())
    }
}
