//! One search, from the function to its checked covers.

use std::time::Instant;

use rustc_hash::FxHashSet;

use super::budget::Budget;
use super::chart::Chart;
use super::covering::{Matrix, Price, Selection, Solver, Ties};
use super::record::{Record, Report};
use super::target::Target;
use super::{Solution, SolveOptions, Stop};
use crate::logic::{Cost, Cube, Function, FunctionError, Objective, Term};

/// The work for finding out whether a lone cover has a tie, and for getting near given terms.
const TIE_EFFORT: u64 = 10_000_000;
const NEAR_EFFORT: u64 = 200_000_000;
/// The work, beside some for each cube, after which a chart counts as slow to make.
const CHART_EFFORT: u64 = 400_000_000;
/// A chart of more marks takes long enough to reduce that a rough cover is made first.
const MOST_MARKS_WITHOUT_ROUGH_COVER: usize = 500_000;

pub(super) fn minimize(
    function: &Function,
    options: &SolveOptions,
    report: Option<Report>,
) -> Result<Solution, FunctionError> {
    let (started, budget) = (Instant::now(), &Budget::new(options));
    let function = &*Target::new(function, options.form, budget)?.function;
    let mut record = Record::new(function, options, report, started);
    let outcome = match first_chart(function, &mut record, budget) {
        Ok(Some(chart)) => {
            Job { function, options, budget, chart, record: &mut record, valid: None }.run(report)
        }
        Ok(None) => Ok(record.solution(None)),
        Err(stop) => Err(stop),
    };
    Ok(outcome.unwrap_or_else(|stop| {
        // The chart has been given back by now, and there may be time left.
        let is_settled = stop == Stop::Memory
            && !record.has_terms()
            && record.do_without_primes(u64::MAX, budget);
        record.solution(Some(stop).filter(|_| !is_settled))
    }))
}

/// The chart, or `None` if `record` has been settled without one. Where the chart is slow to make
/// or to reduce, `record` gets a rough cover to fall back on.
fn first_chart(
    function: &Function,
    record: &mut Record,
    budget: &Budget,
) -> Result<Option<Chart>, Stop> {
    let cubes: usize = function.outputs.iter().map(|output| output.ones.len()).sum();
    let effort = CHART_EFFORT + 2000 * cubes as u64;
    let chart = match budget.attempt(effort, || Chart::new(function, budget))? {
        Some(chart) => chart,
        None if record.do_without_primes(effort, budget) => return Ok(None),
        None => Chart::new(function, budget)?,
    };
    if chart.is_complete() && chart.columns().total() > MOST_MARKS_WITHOUT_ROUGH_COVER {
        record.offer(chart.rough_cover(0, budget)?);
    }
    Ok(Some(chart))
}

struct Job<'a, 'r> {
    function: &'a Function,
    options: &'a SolveOptions,
    budget: &'a Budget,
    chart: Chart,
    record: &'a mut Record<'r>,
    /// The last selection that was found to cover the function.
    valid: Option<Selection>,
}

impl Job<'_, '_> {
    fn run(mut self, report: Option<Report>) -> Result<Solution, Stop> {
        let budget = self.budget;
        let cheapest = self.cheapest(&[], self.options.threads)?;
        let rows = self.nearest(cheapest).rows;
        self.record.settle(self.chart.terms(&rows));
        let mut solution = self.record.solution(None);
        if solution.stopped.is_some() {
            return Ok(solution);
        }
        report.inspect(|report| report(&solution));
        if self.options.max_covers > 1 {
            solution.stopped = self.add_ties(&rows, &mut solution).err();
            solution.covers[1..].sort_by(|a, b| a.terms.cmp(&b.terms));
        } else if self.options.look_for_tie {
            // Running out here leaves the question open, and takes nothing from the proof.
            let _ = budget.attempt(TIE_EFFORT, || self.add_ties(&rows, &mut solution));
        }
        Ok(solution)
    }

    /// A tie of `cheapest` with as many of the `near` cubes as a bounded effort can give it.
    fn nearest(&mut self, cheapest: Selection) -> Selection {
        let (budget, near) = (self.budget, &self.options.near);
        if near.is_empty() {
            return cheapest;
        }
        // Whether or not it ends, `valid` holds the best that it reached.
        let _ = budget.attempt(NEAR_EFFORT, || self.cheapest(near, 1));
        self.valid
            .take()
            .filter(|valid| valid.price.0[..2] == cheapest.price.0[..2])
            .unwrap_or(cheapest)
    }

    /// A cheapest cover. The chart grows until its own cheapest covers the function.
    fn cheapest(&mut self, near: &[Term], threads: usize) -> Result<Selection, Stop> {
        'chart: loop {
            let mut solver = Solver::new(self.matrix(near)?, self.budget)?;
            let mut checked = None;
            for turn in 0_u64.. {
                self.record.raise_bound(self.first_measure(solver.bound()));
                let best = solver.best();
                // The first turns are short, and their covers too poor to choose new columns by.
                let is_ripe = solver.is_done() || self.chart.is_complete() || turn >= 2;
                if is_ripe && checked.as_ref() != Some(&best) && !self.check(&best)? {
                    continue 'chart;
                }
                if solver.is_done() {
                    return Ok(best);
                }
                checked = is_ripe.then_some(best);
                self.record.report_if_due();
                solver.advance(threads, self.budget)?;
            }
        }
    }

    /// Whether `selection` covers the function. If not, the chart gets columns that it misses.
    fn check(&mut self, selection: &Selection) -> Result<bool, Stop> {
        let mut terms = self.chart.terms(&selection.rows);
        let patches = self.chart.extend(&terms, self.budget)?;
        terms.extend(&patches);
        self.record.offer(terms);
        self.record.report_if_due();
        if patches.is_empty() {
            self.valid = Some(selection.clone());
        }
        Ok(patches.is_empty())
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
        let mut claim = self.budget.empty_claim();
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
                let cover = self.record.cover(terms)?;
                if objective.key(cover.cost()) == objective.key(solution.cost) {
                    solution.covers.push(cover);
                }
            }
        }
        solution.more_covers = !self.record.is_exact();
        Ok(())
    }
}
