//! The best that a search has found so far, and the solutions that are made from it.

use std::time::Duration;

use super::options::{Report, SolveOptions};
use super::solution::Solution;
use super::tuning::{CHECKING_GRACE, REPORT_INTERVAL, WIRING_GRACE};
use super::verify::has_hazard;
use super::wiring::wire_until;
use super::witness_point::WitnessPoint;
use super::{expand, verify};
use crate::limit::{Deadline, Instant, Meter, Stop};
use crate::logic::cube_list::find_gap;
use crate::logic::{Cost, Cover, Function, Objective, Output, Term};

const INVALID: &str = "the solver's cover is not the function";

pub(super) struct Incumbent<'a> {
    function: &'a Function,
    options: &'a SolveOptions,
    /// The best terms, each with all the outputs that it may feed.
    terms: Option<Vec<Term>>,
    lower_bound: u64,
    /// Whether no terms have a lower price.
    is_cheapest: bool,
    /// No cover has a lower key.
    least: (u64, u64),
    fewest_by_search: Option<usize>,
    has_whole_chart: bool,
    has_searched_wires: bool,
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
            least: (0, 0),
            fewest_by_search: None,
            has_whole_chart: false,
            has_searched_wires: false,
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
        self.options.goal.objective != Objective::Circuit || self.function.outputs.len() == 1
    }

    /// Keeps a circuit whose wires have been searched too, whatever was found before.
    pub(super) fn take_circuit(&mut self, terms: Vec<Term>, is_cheapest: bool) {
        (self.fewest_by_search, self.is_cheapest) = (Some(terms.len()), is_cheapest);
        (self.terms, self.has_news, self.has_searched_wires) = (Some(terms), true, true);
    }

    pub(super) fn fewest_terms(&self) -> Option<usize> {
        self.terms.as_ref().map(Vec::len)
    }

    pub(super) fn fewest_by_search(&self) -> Option<usize> {
        self.fewest_by_search
    }

    pub(super) fn has_whole_chart(&self) -> bool {
        self.has_whole_chart
    }

    /// Takes note that the exact search has a column for every one, and so will soon lead.
    pub(super) fn note_whole_chart(&mut self) {
        self.has_whole_chart = true;
    }

    /// The gap between the best cover and the bound, in parts per thousand of the first measure.
    pub(super) fn gap(&self) -> u64 {
        let Some((reached, _)) = self.terms.as_ref().map(|terms| self.rank(terms)) else {
            return 1000;
        };
        (1000 * reached.saturating_sub(self.lower_bound)).div_ceil(reached.max(1))
    }

    /// As [`Self::offer`], for a cover that the exact search has worked on.
    pub(super) fn offer_searched(&mut self, terms: Vec<Term>) {
        self.fewest_by_search = Some(terms.len().min(self.fewest_by_search.unwrap_or(usize::MAX)));
        self.offer(terms);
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

    /// Keeps `terms`, each of which is the only prime of some one.
    pub(super) fn settle_by_essentials(&mut self, terms: Vec<Term>) {
        // Any other cover has a term within each of these, and so more literals or terms.
        self.is_unique =
            self.options.goal.objective != Objective::TermsOnly || self.function.outputs.len() == 1;
        self.settle(terms);
    }

    /// Takes note of ones that each need a term of their own.
    pub(super) fn take_witness(&mut self, points: &[WitnessPoint]) {
        let least: Cost = points.iter().map(|point| Cost::of_term(point.least_literals)).sum();
        self.raise_bound(self.options.goal.objective.key(least).0);
        self.least = self.least.max(self.options.goal.objective.key(least));
    }

    /// Where a limit has left no time for any other bound: a one needs a term.
    pub(super) fn bound_by_any_one(&mut self) {
        let meter = &Meter::new(self.deadline.at_most(Duration::ZERO));
        let one_of = |(output, own): (usize, &Output)| {
            let minterm = own
                .ones
                .iter()
                .find_map(|cube| find_gap(cube, &own.dont_cares, meter).transpose())?
                .ok()?;
            Some(WitnessPoint { output, minterm, least_literals: 0 })
        };
        self.take_witness(self.function.outputs.iter().enumerate().find_map(one_of).as_slice());
    }

    /// Whether no cover can be better.
    pub(super) fn is_settled(&self) -> bool {
        let meets_bound = |terms: &Vec<Term>| {
            let (first, second) = self.rank(terms);
            (first, second) <= self.least || second == 0 && first <= self.lower_bound
        };
        self.is_cheapest
            || self.options.goal.objective != Objective::Circuit
                && self.terms.as_ref().is_some_and(meets_bound)
    }

    pub(super) fn raise_bound(&mut self, bound: u64) {
        self.has_news |= bound > self.lower_bound;
        self.lower_bound = self.lower_bound.max(bound);
    }

    /// The objective's key as if there were one output.
    fn rank(&self, terms: &[Term]) -> (u64, u64) {
        self.options
            .goal
            .objective
            .key(Cost::of_one_output(terms.iter().map(|term| term.cube.literal_count())))
    }

    /// Reports any news, unless the last report is too recent.
    pub(super) fn report_if_due(&mut self) {
        if let Some(report) = self.report.filter(|_| self.has_news && self.terms.is_some()) {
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
        let objective = self.options.goal.objective;
        let checked = self.best_terms().map(|terms| self.wired(terms, deadline)).transpose();
        let (stopped, is_checked) = (stopped.or(checked.as_ref().err().copied()), checked.is_ok());
        let cover = checked.unwrap_or_else(|_| self.reported.clone());
        let cover = cover.unwrap_or_else(|| self.own_cubes());
        let (cost, proven) = (
            cover.cost(),
            is_checked && self.is_settled() && (self.is_exact() || self.has_searched_wires),
        );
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
            self.is_settled() || self.has_searched_wires || Some(2 * terms.len()) < most_cubes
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
        Cover { form: self.options.goal.form, outputs: self.function.all_outputs(), terms }
    }

    pub(super) fn cover(&self, terms: Vec<Term>) -> Result<Cover, Stop> {
        self.wired(terms, self.deadline)
    }

    fn wired(&self, terms: Vec<Term>, deadline: &Deadline) -> Result<Cover, Stop> {
        let terms = expand::merged(terms);
        self.checked(
            wire_until(
                self.function,
                terms,
                self.options.goal.hazard_free,
                &deadline.with_grace(WIRING_GRACE),
            ),
            deadline,
        )
    }

    fn checked(&self, terms: Vec<Term>, deadline: &Deadline) -> Result<Cover, Stop> {
        let cover = self.as_cover(terms);
        let meter = &Meter::new(deadline.with_grace(CHECKING_GRACE));
        assert!(verify::is_valid_within(self.function, &cover, meter)?, "{INVALID}");
        assert!(!self.options.goal.hazard_free || !has_hazard(self.function, &cover), "{INVALID}");
        Ok(cover)
    }
}
