//! One search, from the function to its checked covers.

use std::cell::RefCell;
use std::time::Duration;

use rustc_hash::FxHashSet;

use super::budget::{Budget, Halt};
use super::covering::{Matrix, Price, PricedRows, Solver, Ties};
use super::fallback::Fallback;
use super::incumbent::Incumbent;
use super::on_set::OnSet;
use super::options::Report;
use super::partial_chart::PartialChart;
use super::{Solution, SolveOptions, circuits, rewiring, verify};
use crate::limit::{Deadline, Meter};
use crate::logic::{Cost, Cube, Function, FunctionError, Objective, Term};

/// The work for finding out whether a lone cover has a tie, for finding a tie with fewer wires, and
/// for getting near given terms.
const TIE_EFFORT: u64 = 10_000_000;
const WIRING_EFFORT: u64 = 200_000;
const NEAR_EFFORT: u64 = 200_000_000;
/// A chart of more marks takes long enough to reduce that a greedy cover is made first.
const MOST_MARKS_WITHOUT_GREEDY_COVER: usize = 500_000;
/// What sorting, checking and writing a cover take, for each cube of the function.
const FINISHING_TIME: Duration = Duration::from_micros(4);
const FINISHING_BYTES: usize = 2 * size_of::<Term>();

/// Of all minimum covers, it prefers one that keeps the most cubes of `near`.
pub(super) fn minimize(
    function: &Function,
    options: &SolveOptions,
    near: &[Term],
    deadline: &Deadline,
    report: Option<Report>,
) -> Result<Solution, FunctionError> {
    let cubes = function.cube_count();
    let search_ends = deadline.sparing(|left| (FINISHING_TIME * cubes as u32).min(left / 2));
    let spared_bytes = (FINISHING_BYTES * cubes).min(options.memory_limit / 2);
    let budget = &Budget::new(&search_ends, options.memory_limit - spared_bytes);
    let function = &*OnSet::for_options(function, options, budget)?.function;
    let incumbent = &RefCell::new(Incumbent::new(function, options, deadline, report));
    let start = checked_start(function, options, deadline)?;
    if !start.is_empty() {
        incumbent.borrow_mut().offer(start.to_vec());
    }
    let searches_wires =
        options.goal.objective == Objective::Circuit && circuits::is_within_reach(function);
    let mut fallback = Fallback::new(function, start, options, budget.bounds().into());
    if options.goal.hazard_free || searches_wires {
        fallback.leave_out_heuristic();
    }
    let fallback = RefCell::new(fallback);
    let interlude = |work: u64| fallback.borrow_mut().interlude(work, &mut incumbent.borrow_mut());
    let budget = &Budget::from(budget.bounds()).with_interlude(&interlude);
    let outcome = first_chart(function, options, incumbent, budget).and_then(|chart| {
        if searches_wires {
            circuits::search(&chart, options.threads, budget, |found| {
                incumbent.borrow_mut().take_circuit(found)
            })?;
            incumbent.borrow_mut().settle_circuit();
            return Ok(incumbent.borrow().solution(None));
        }
        Minimizer { function, options, budget, chart, incumbent, valid: None }.run(near, report)
    });
    let (fallback, incumbent) = (&mut *fallback.borrow_mut(), &mut *incumbent.borrow_mut());
    Ok(outcome.unwrap_or_else(|halt| {
        if halt == Halt::MEMORY {
            // The chart has been given back by now, and there may be time left.
            let _ = fallback.run_alone(budget.work(), incumbent);
        }
        fallback.hand_over(incumbent);
        incumbent.bound_by_any_one();
        incumbent.solution(halt.stop().filter(|_| !incumbent.is_settled()))
    }))
}

/// The terms to begin from, which must be a cover of `function`.
fn checked_start<'a>(
    function: &Function,
    options: &'a SolveOptions,
    deadline: &Deadline,
) -> Result<&'a [Term], FunctionError> {
    let Some(start) = options.start.as_deref().filter(|start| start.form == options.goal.form)
    else {
        return Ok(&[]);
    };
    start.must_fit(function)?;
    match verify::is_valid_within(function, start, &Meter::new(deadline.clone())) {
        // One with a hazard is still a cover, but no use as a start.
        Ok(true) if options.goal.hazard_free && verify::has_hazard(function, start) => Ok(&[]),
        Ok(true) => Ok(&start.terms),
        Ok(false) => Err(FunctionError::NotACover),
        Err(_) => Ok(&[]),
    }
}

/// Where the chart is slow to reduce, `incumbent` gets a greedy cover to fall back on.
fn first_chart(
    function: &Function,
    options: &SolveOptions,
    incumbent: &RefCell<Incumbent>,
    budget: &Budget,
) -> Result<PartialChart, Halt> {
    let chart = PartialChart::for_options(function, options, budget)?;
    if chart.has_every_one() {
        incumbent.borrow_mut().note_whole_chart();
    }
    if chart.is_complete() && chart.columns().total() > MOST_MARKS_WITHOUT_GREEDY_COVER {
        let terms = chart.greedy_cover(0, budget)?;
        incumbent.borrow_mut().offer(terms);
    }
    Ok(chart)
}

struct Minimizer<'a, 'r> {
    function: &'a Function,
    options: &'a SolveOptions,
    budget: &'a Budget<'a>,
    chart: PartialChart,
    incumbent: &'a RefCell<Incumbent<'r>>,
    /// The last selection that was found to cover the function.
    valid: Option<PricedRows>,
}

impl Minimizer<'_, '_> {
    fn run(mut self, near: &[Term], report: Option<Report>) -> Result<Solution, Halt> {
        let budget = self.budget;
        let cheapest = self.cheapest(&[], self.options.threads)?;
        // With the proof made, neither the heuristic nor a quick search's end has any more to say.
        budget.undisturbed(|| self.finish(cheapest, near, report))
    }

    fn finish(
        mut self,
        cheapest: PricedRows,
        near: &[Term],
        report: Option<Report>,
    ) -> Result<Solution, Halt> {
        let budget = self.budget;
        let rows = if near.is_empty() {
            self.least_wired(cheapest)
        } else {
            self.nearest(cheapest, near).rows
        };
        self.incumbent.borrow_mut().settle(self.chart.terms(&rows));
        let mut solution = self.incumbent.borrow().solution(None);
        if solution.stopped.is_some() {
            return Ok(solution);
        }
        report.inspect(|report| report(&solution));
        if self.options.max_covers > 1 {
            solution.stopped = self.add_ties(&rows, &mut solution).err().and_then(Halt::stop);
            solution.covers[1..].sort_by(|a, b| a.terms.cmp(&b.terms));
        } else if self.options.look_for_tie {
            // Running out here leaves the question open, and takes nothing from the proof.
            let _ = budget.attempt(TIE_EFFORT, || self.add_ties(&rows, &mut solution));
        }
        Ok(solution)
    }

    /// A tie of `cheapest` with as few wires as a small share of the work can give it.
    fn least_wired(&self, cheapest: PricedRows) -> Vec<u32> {
        let (budget, mut rows) = (self.budget, cheapest.rows);
        let objective = self.options.goal.objective;
        if self.function.outputs.len() > 1
            && self.chart.has_every_one()
            && objective != Objective::TermsOnly
        {
            // Whether or not it ends, `rows` holds the best that it reached.
            let _ = budget.attempt(WIRING_EFFORT + budget.work() / 16, || {
                rewiring::improve(&self.chart, self.matrix(&[])?, &mut rows, budget)
            });
        }
        rows
    }

    /// A tie of `cheapest` with as many of the `near` cubes as a bounded effort can give it.
    fn nearest(&mut self, cheapest: PricedRows, near: &[Term]) -> PricedRows {
        let budget = self.budget;
        // Whether or not it ends, `valid` holds the best that it reached.
        let _ = budget.attempt(NEAR_EFFORT, || self.cheapest(near, 1));
        self.valid
            .take()
            .filter(|valid| valid.price.0[..2] == cheapest.price.0[..2])
            .unwrap_or(cheapest)
    }

    /// A cheapest cover. The chart grows until its own cheapest covers the function.
    fn cheapest(&mut self, near: &[Term], threads: usize) -> Result<PricedRows, Halt> {
        'chart: loop {
            let mut solver = Solver::new(self.matrix(near)?, self.options.quick, self.budget)?;
            let mut checked = None;
            for turn in 0_u64.. {
                let bound = self.first_measure(solver.bound());
                self.incumbent.borrow_mut().raise_bound(bound);
                let best = solver.best();
                // The first turns are short, and their covers too poor to choose new columns by.
                let is_worth_checking = solver.is_done() || self.chart.is_complete() || turn >= 2;
                if is_worth_checking && checked.as_ref() != Some(&best) && !self.check(&best)? {
                    continue 'chart;
                }
                if solver.is_done() {
                    return Ok(best);
                }
                checked = is_worth_checking.then_some(best);
                self.incumbent.borrow_mut().report_if_due();
                // What a turn finds is only handed over after it, and the interlude goes by that.
                self.budget.spend(0)?;
                if let Err(halt) = self.budget.undisturbed(|| solver.advance(threads, self.budget))
                {
                    if self.chart.is_complete() {
                        self.incumbent.borrow_mut().offer(self.chart.terms(&solver.best().rows));
                    }
                    return Err(halt);
                }
            }
        }
    }

    /// Whether `selection` covers the function. If not, the chart gets columns that it misses.
    fn check(&mut self, selection: &PricedRows) -> Result<bool, Halt> {
        let mut terms = self.chart.terms(&selection.rows);
        let patches = self.chart.extend(&terms, self.budget)?;
        terms.extend(&patches);
        let incumbent = &mut *self.incumbent.borrow_mut();
        if 20 * patches.len() <= terms.len() {
            incumbent.offer_searched(terms)
        } else {
            incumbent.offer(terms)
        }
        incumbent.report_if_due();
        if patches.is_empty() {
            self.valid = Some(selection.clone());
        }
        Ok(patches.is_empty())
    }

    /// The chart with its rows priced by the objective, and then by not being among `near`.
    fn matrix(&self, near: &[Term]) -> Result<Matrix, Halt> {
        let objective = self.options.goal.objective;
        let kept: FxHashSet<&Cube> = near.iter().map(|term| &term.cube).collect();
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
                let is_alone =
                    self.incumbent.borrow().is_exact() && columns.len() == matrix.columns.len();
                price.0[0] = if is_alone { (price.0[0] - 1).max(0) } else { price.0[0] + 1 };
            }
        }
        Ok(matrix)
    }

    /// What a bound on the price means for the objective's first measure.
    fn first_measure(&self, bound: i32) -> u64 {
        let bound = bound as u64;
        match self.options.goal.objective {
            Objective::Circuit if self.incumbent.borrow().is_exact() => {
                bound + u64::from(bound > 0)
            }
            // An output that has a single term has no gate to count that term as an input of.
            Objective::Circuit => bound.saturating_sub(self.function.outputs.len() as u64),
            _ => bound,
        }
    }

    /// Adds the ties of `first` that are wanted, and looks for one more to learn if that is all.
    fn add_ties(&mut self, first: &[u32], solution: &mut Solution) -> Result<(), Halt> {
        let objective = self.options.goal.objective;
        let mut reservation = self.budget.empty_reservation();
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
                reservation
                    .raise_to(solution.covers.len() * (200 + size_of_val(terms.as_slice())))?;
                self.budget.spend(1000 * terms.len())?;
                let cover = self.incumbent.borrow().cover(terms)?;
                if objective.key(cover.cost()) == objective.key(solution.cost) {
                    solution.covers.push(cover);
                }
            }
        }
        solution.more_covers = !self.incumbent.borrow().is_exact();
        Ok(())
    }
}
