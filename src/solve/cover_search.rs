//! The cheapest cover of a function by way of its chart. The chart grows until its own cheapest
//! cover is one of the function.

use rustc_hash::FxHashSet;

use super::budget::{Budget, Halt};
use super::covering::{Matrix, Price, PricedRows, Solver};
use super::options::SolveOptions;
use super::partial_chart::PartialChart;
use super::pause::Pause;
use super::tuning::{TERMS_PER_PATCH, UNCHECKED_ROUNDS};
use crate::logic::{Cost, Cube, Function, Objective, Term};

pub(super) struct CoverSearch<'a> {
    pub(super) function: &'a Function,
    pub(super) options: &'a SolveOptions,
    pub(super) chart: PartialChart,
    /// There is none while the chart has columns that no solver has seen.
    under_way: Option<UnderWay>,
    /// The last selection that was found to cover the function.
    pub(super) valid: Option<PricedRows>,
}

/// The search of the chart as it now is.
struct UnderWay {
    solver: Solver,
    rounds: u64,
    checked: Option<PricedRows>,
}

impl<'a> CoverSearch<'a> {
    pub(super) fn new(
        function: &'a Function,
        options: &'a SolveOptions,
        chart: PartialChart,
    ) -> Self {
        Self { function, options, chart, under_way: None, valid: None }
    }

    /// Reduces the chart if it is new, or else searches on, and then checks the best selection.
    /// Says whether [`valid`](Self::valid) is proven cheapest. Ties go to the cubes of `near`.
    pub(super) fn round<'b>(
        &mut self,
        near: &[Term],
        threads: usize,
        budget: &Budget,
        others: &mut impl Pause<'b>,
    ) -> Result<bool, Halt> {
        let mut search = match self.under_way.take() {
            None => {
                let reduce = |budget: &Budget| {
                    Solver::new(self.matrix(near, budget)?, self.options.quick, budget)
                };
                UnderWay { solver: others.pausing(budget, reduce)?, rounds: 0, checked: None }
            }
            Some(mut search) => {
                budget.spend(0)?;
                if let Err(halt) = search.solver.advance(threads, budget) {
                    if self.chart.is_complete() {
                        others.best().offer(self.chart.terms(&search.solver.best().rows));
                    }
                    return Err(halt);
                }
                UnderWay { rounds: search.rounds + 1, ..search }
            }
        };
        others.best().raise_bound(self.first_measure(search.solver.bound()));
        let (best, is_done) = (search.solver.best(), search.solver.is_done());
        let is_worth_checking =
            is_done || self.chart.is_complete() || search.rounds >= UNCHECKED_ROUNDS;
        if is_worth_checking && search.checked.as_ref() != Some(&best) {
            if !self.check(&best, budget, others)? {
                return Ok(false);
            }
            search.checked = Some(best);
        }
        self.under_way = (!is_done).then_some(search);
        Ok(is_done)
    }

    /// Whether `selection` covers the function. If not, the chart gets columns that it misses.
    fn check<'b>(
        &mut self,
        selection: &PricedRows,
        budget: &Budget,
        others: &mut impl Pause<'b>,
    ) -> Result<bool, Halt> {
        let mut terms = self.chart.terms(&selection.rows);
        let patches = others.pausing(budget, |budget| self.chart.extend(&terms, budget))?;
        terms.extend(&patches);
        if TERMS_PER_PATCH * patches.len() <= terms.len() {
            others.best().offer_searched(terms);
        } else {
            others.best().offer(terms);
        }
        if patches.is_empty() {
            self.valid = Some(selection.clone());
        }
        Ok(patches.is_empty())
    }

    /// The chart with its rows priced by the objective, and then by not being among `near`.
    pub(super) fn matrix(&self, near: &[Term], budget: &Budget) -> Result<Matrix, Halt> {
        let objective = self.options.goal.objective;
        let kept: FxHashSet<&Cube> = near.iter().map(|term| &term.cube).collect();
        let price = |prime: &Term| {
            let (first, second) = objective.key(Cost::of_term(prime.cube.literal_count()));
            let is_far = !kept.is_empty() && !kept.contains(&prime.cube);
            Price([first as i32, second as i32, is_far.into()])
        };
        let prices = self.chart.primes().iter().map(price).collect();
        let mut matrix = Matrix::new(self.chart.columns(), prices, budget)?;
        if objective == Objective::Circuit {
            // Each term is an input of the OR gate, but one that does the whole job saves the gate.
            for (price, columns) in matrix.prices.iter_mut().zip(matrix.rows.iter()) {
                let is_alone =
                    self.function.outputs.len() == 1 && columns.len() == matrix.columns.len();
                price.0[0] = if is_alone { (price.0[0] - 1).max(0) } else { price.0[0] + 1 };
            }
        }
        Ok(matrix)
    }

    /// What a bound on the price means for the objective's first measure.
    fn first_measure(&self, bound: i32) -> u64 {
        let bound = bound as u64;
        match (self.options.goal.objective, self.function.outputs.len()) {
            (Objective::Circuit, 1) => bound + u64::from(bound > 0),
            // An output that has a single term has no gate to count that term as an input of.
            (Objective::Circuit, outputs) => bound.saturating_sub(outputs as u64),
            _ => bound,
        }
    }
}
