//! The best that a search has found so far, and the solutions that are made from it.

use std::time::{Duration, Instant};

use super::budget::Budget;
use super::{Solution, SolveOptions, Stop, essentials, rough, verify, wire};
use crate::logic::{Cost, Cover, Function, Objective, Term};

pub(super) type Report<'a> = &'a (dyn Fn(&Solution) + Sync);

const REPORT_INTERVAL: Duration = Duration::from_millis(50);

pub(super) struct Record<'a> {
    function: &'a Function,
    options: &'a SolveOptions,
    /// The best terms, each with all the outputs that it may feed.
    terms: Option<Vec<Term>>,
    lower_bound: u64,
    /// Whether no terms have a lower price.
    is_cheapest: bool,
    has_grown_own_cubes: bool,
    /// Whether the terms are known to have no tie.
    is_unique: bool,
    report: Option<Report<'a>>,
    has_news: bool,
    next_report: Instant,
}

impl<'a> Record<'a> {
    pub(super) fn new(
        function: &'a Function,
        options: &'a SolveOptions,
        report: Option<Report<'a>>,
    ) -> Self {
        Self {
            function,
            options,
            terms: None,
            lower_bound: 0,
            is_cheapest: false,
            has_grown_own_cubes: false,
            is_unique: false,
            report,
            has_news: false,
            next_report: Instant::now() + REPORT_INTERVAL,
        }
    }

    /// Whether the cheapest terms make the best cover. With several outputs, a circuit's cost
    /// also depends on its wiring.
    pub(super) fn is_exact(&self) -> bool {
        self.options.objective != Objective::Circuit || self.function.outputs.len() == 1
    }

    pub(super) fn has_terms(&self) -> bool {
        self.terms.is_some()
    }

    /// Keeps `terms`, which must be a cover, if they are the best so far.
    pub(super) fn offer(&mut self, terms: Vec<Term>) {
        // Few of these are ever shown, and which ones depends on the clock. So tests check all.
        if cfg!(test) {
            self.checked(terms.clone());
        }
        if self.terms.as_ref().is_none_or(|best| self.rank(&terms) < self.rank(best)) {
            (self.terms, self.has_news) = (Some(terms), true);
        }
    }

    /// Keeps `terms`, which are proven to be the cheapest cover.
    pub(super) fn settle(&mut self, terms: Vec<Term>) {
        (self.terms, self.is_cheapest) = (Some(terms), true);
    }

    /// Makes a cover and a bound from the function's own cubes, and says whether they meet.
    pub(super) fn do_without_primes(&mut self, effort: u64, budget: &Budget) -> bool {
        let (function, objective) = (self.function, self.options.objective);
        let terms = budget.within(effort, || rough::grown(function, budget));
        let points = budget.within(effort, || essentials::witness(function, &terms, budget));
        let least: Cost = points.iter().map(|point| Cost::of_term(point.least_literals)).sum();
        self.raise_bound(objective.key(least).0);
        self.has_grown_own_cubes = true;
        if points.len() == terms.len() {
            // Any other cover has a term within each of these, and so more literals or terms.
            self.is_unique = objective != Objective::TermsOnly || function.outputs.len() == 1;
            self.settle(terms);
        } else {
            self.offer(terms);
            self.report_if_due();
        }
        self.is_cheapest
    }

    pub(super) fn raise_bound(&mut self, bound: u64) {
        self.has_news |= bound > self.lower_bound;
        self.lower_bound = self.lower_bound.max(bound);
    }

    /// The objective's key as if there were one output.
    fn rank(&self, terms: &[Term]) -> (u64, u64) {
        self.options
            .objective
            .key(Cost::of_one_output(terms.iter().map(|term| term.cube.literal_count())))
    }

    /// Reports any news, unless the last report is too recent.
    pub(super) fn report_if_due(&mut self) {
        if let Some(report) = self.report.filter(|_| self.has_news && self.has_terms()) {
            let start = Instant::now();
            if start >= self.next_report {
                report(&self.solution(None));
                self.has_news = false;
                self.next_report = Instant::now() + REPORT_INTERVAL.max(10 * start.elapsed());
            }
        }
    }

    /// The best cover as a solution, without any ties.
    pub(super) fn solution(&self, stopped: Option<Stop>) -> Solution {
        let objective = self.options.objective;
        let cover = self.best_cover();
        let (cost, proven) = (cover.cost(), self.is_cheapest && self.is_exact());
        let lower_bound = if proven { objective.key(cost).0 } else { self.lower_bound };
        Solution {
            covers: vec![cover],
            cost,
            objective,
            proven,
            lower_bound,
            more_covers: !(proven && self.is_unique),
            stopped,
        }
    }

    /// The best terms as a cover, unless the function's own cubes are better.
    fn best_cover(&self) -> Cover {
        let most_cubes = self.function.outputs.iter().map(|output| output.ones.len()).max();
        let is_clearly_better = |terms: &[Term]| {
            self.is_cheapest || self.has_grown_own_cubes || Some(2 * terms.len()) < most_cubes
        };
        let is_better = |terms: &&Vec<Term>| {
            is_clearly_better(terms) || self.rank(terms) < self.rank(&rough::entered(self.function))
        };
        match self.terms.as_ref().filter(is_better).cloned() {
            Some(terms) => self.cover(terms),
            None => self.checked(rough::entered(self.function)),
        }
    }

    pub(super) fn cover(&self, terms: Vec<Term>) -> Cover {
        self.checked(wire(self.function, &rough::merged(terms)))
    }

    fn checked(&self, terms: Vec<Term>) -> Cover {
        let cover = Cover { form: self.options.form, outputs: self.function.all_outputs(), terms };
        assert!(verify::is_valid(self.function, &cover), "the solver's cover is not the function");
        cover
    }
}
