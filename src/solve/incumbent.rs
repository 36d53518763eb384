//! The best that a search has found so far, and the solutions that are made from it.

use std::time::Duration;

use super::budget::Budget;
use super::options::Report;
use super::wiring::wire_until;
use super::{Solution, SolveOptions, essentials, expand, verify};
use crate::limit::{Deadline, Instant, Meter, Stop};
use crate::logic::{Cost, Cover, Function, Objective, Term};

const INVALID: &str = "the solver's cover is not the function";
const REPORT_INTERVAL: Duration = Duration::from_millis(50);
/// How long after the deadline a cover may still be wired, and checked.
const WIRING_GRACE: Duration = Duration::from_millis(80);
const CHECKING_GRACE: Duration = Duration::from_millis(200);

pub(super) struct Incumbent<'a> {
    function: &'a Function,
    options: &'a SolveOptions,
    /// The best terms, each with all the outputs that it may feed.
    terms: Option<Vec<Term>>,
    lower_bound: u64,
    /// Whether no terms have a lower price.
    is_cheapest: bool,
    has_expanded_own_cubes: bool,
    /// Whether the terms are known to have no tie.
    is_unique: bool,
    report: Option<Report<'a>>,
    has_news: bool,
    next_report: Instant,
    /// The cover of the last report, to fall back on if a better one can't be checked in time.
    reported: Option<Cover>,
    deadline: &'a Deadline,
}

impl<'a> Incumbent<'a> {
    pub(super) fn new(
        function: &'a Function,
        options: &'a SolveOptions,
        deadline: &'a Deadline,
        report: Option<Report<'a>>,
    ) -> Self {
        Self {
            function,
            options,
            terms: None,
            lower_bound: 0,
            is_cheapest: false,
            has_expanded_own_cubes: false,
            is_unique: false,
            report,
            has_news: false,
            next_report: Instant::now() + REPORT_INTERVAL,
            reported: None,
            deadline,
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
            let _ = self.checked(terms.clone(), self.deadline);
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
        let terms = budget.within(effort, || expand::expanded(function, budget));
        let points = budget.within(effort, || essentials::witness(function, &terms, budget));
        let least: Cost = points.iter().map(|point| Cost::of_term(point.least_literals)).sum();
        self.raise_bound(objective.key(least).0);
        self.has_expanded_own_cubes = true;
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
            if start >= self.next_report && !self.deadline.has_passed() {
                let mut solution =
                    self.solution_within(None, &self.deadline.at_most(REPORT_INTERVAL));
                solution.stopped = None;
                report(&solution);
                self.reported = solution.covers.pop();
                self.has_news = false;
                self.next_report = Instant::now() + REPORT_INTERVAL.max(10 * start.elapsed());
            }
        }
    }

    /// The best cover as a solution, without any ties.
    pub(super) fn solution(&self, stopped: Option<Stop>) -> Solution {
        self.solution_within(stopped, self.deadline)
    }

    /// A cover that can't be checked in time gives way to an earlier one, or to the function's own
    /// cubes.
    fn solution_within(&self, stopped: Option<Stop>, deadline: &Deadline) -> Solution {
        let objective = self.options.objective;
        let checked = self.best_terms().map(|terms| self.wired(terms, deadline)).transpose();
        let (stopped, is_checked) = (stopped.or(checked.as_ref().err().copied()), checked.is_ok());
        let cover = checked.unwrap_or_else(|_| self.reported.clone());
        let cover = cover.unwrap_or_else(|| self.own_cubes());
        let (cost, proven) = (cover.cost(), is_checked && self.is_cheapest && self.is_exact());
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

    /// The best terms, unless the function's own cubes are better.
    fn best_terms(&self) -> Option<Vec<Term>> {
        let most_cubes = self.function.outputs.iter().map(|output| output.ones.len()).max();
        let is_clearly_better = |terms: &[Term]| {
            self.is_cheapest || self.has_expanded_own_cubes || Some(2 * terms.len()) < most_cubes
        };
        let is_better = |terms: &&Vec<Term>| {
            is_clearly_better(terms)
                || self.rank(terms) < self.rank(&expand::own_cubes(self.function))
        };
        self.terms.as_ref().filter(is_better).cloned()
    }

    fn own_cubes(&self) -> Cover {
        let cover = self.as_cover(expand::own_cubes(self.function));
        assert!(verify::is_valid(self.function, &cover), "{INVALID}");
        cover
    }

    fn as_cover(&self, terms: Vec<Term>) -> Cover {
        Cover { form: self.options.form, outputs: self.function.all_outputs(), terms }
    }

    pub(super) fn cover(&self, terms: Vec<Term>) -> Result<Cover, Stop> {
        self.wired(terms, self.deadline)
    }

    fn wired(&self, terms: Vec<Term>, deadline: &Deadline) -> Result<Cover, Stop> {
        let terms = expand::merged(terms);
        self.checked(wire_until(self.function, terms, &deadline.with_grace(WIRING_GRACE)), deadline)
    }

    fn checked(&self, terms: Vec<Term>, deadline: &Deadline) -> Result<Cover, Stop> {
        let cover = self.as_cover(terms);
        let meter = &Meter::new(deadline.with_grace(CHECKING_GRACE));
        assert!(verify::is_valid_within(self.function, &cover, meter)?, "{INVALID}");
        Ok(cover)
    }
}
