//! The best that a search has found so far, and the solutions that are made from it.

use std::time::{Duration, Instant};

use super::{Solution, SolveOptions, Stop, verify, wire};
use crate::logic::{Bits, Cost, Cover, Function, Objective, Term};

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

    /// Keeps `terms`, which must be a cover, if they are the best so far.
    pub(super) fn offer(&mut self, terms: Vec<Term>) {
        if self.terms.as_ref().is_none_or(|best| self.rank(&terms) < self.rank(best)) {
            (self.terms, self.has_news) = (Some(terms), true);
        }
    }

    /// Keeps `terms`, which are proven to be the cheapest cover.
    pub(super) fn settle(&mut self, terms: Vec<Term>) {
        (self.terms, self.is_cheapest) = (Some(terms), true);
    }

    pub(super) fn raise_bound(&mut self, bound: u64) {
        self.has_news |= bound > self.lower_bound;
        self.lower_bound = self.lower_bound.max(bound);
    }

    /// The objective's key as if there were one output, and then the distance from `near`.
    fn rank(&self, terms: &[Term]) -> ((u64, u64), usize) {
        let cost = Cost::of_one_output(terms.iter().map(|term| term.cube.literal_count()));
        let is_far = |term: &&Term| self.options.near.iter().all(|near| near.cube != term.cube);
        (self.options.objective.key(cost), terms.iter().filter(is_far).count())
    }

    /// Reports any news, unless the last report is too recent.
    pub(super) fn report_if_due(&mut self) {
        if let Some(report) = self.report.filter(|_| self.has_news && self.terms.is_some()) {
            let start = Instant::now();
            if start >= self.next_report {
                report(&self.solution(None));
                self.has_news = false;
                self.next_report = Instant::now() + REPORT_INTERVAL.max(10 * start.elapsed());
            }
        }
    }

    /// The best cover as a solution, whose ties are not yet known.
    pub(super) fn solution(&self, stopped: Option<Stop>) -> Solution {
        let objective = self.options.objective;
        let cover = match &self.terms {
            Some(terms) if self.is_cheapest => self.cover(terms.clone()),
            terms => {
                let entered = self.entered();
                match terms.as_ref().filter(|terms| self.rank(terms) <= self.rank(&entered)) {
                    Some(terms) => self.cover(terms.clone()),
                    None => self.checked(entered),
                }
            }
        };
        let (cost, proven) = (cover.cost(), self.is_cheapest && self.is_exact());
        let lower_bound = if proven { objective.key(cost).0 } else { self.lower_bound };
        Solution {
            covers: vec![cover],
            cost,
            objective,
            proven,
            lower_bound,
            more_covers: true,
            stopped,
        }
    }

    /// The function's own cubes, which are a cover before anything is known.
    fn entered(&self) -> Vec<Term> {
        let outputs = self.function.outputs.iter().enumerate();
        merged(
            outputs
                .flat_map(|(number, output)| {
                    output
                        .ones
                        .iter()
                        .map(move |&cube| Term { cube, outputs: Bits::single(number) })
                })
                .collect(),
        )
    }

    pub(super) fn cover(&self, terms: Vec<Term>) -> Cover {
        self.checked(wire(self.function, &merged(terms)))
    }

    fn checked(&self, terms: Vec<Term>) -> Cover {
        let cover = Cover { form: self.options.form, outputs: self.function.all_outputs(), terms };
        assert!(verify::is_valid(self.function, &cover), "the solver's cover is not the function");
        cover
    }
}

/// The terms in order, with one for each cube.
fn merged(mut terms: Vec<Term>) -> Vec<Term> {
    terms.sort_unstable();
    terms.dedup_by(|later, first| {
        let is_same = later.cube == first.cube;
        first.outputs = if is_same { first.outputs | later.outputs } else { first.outputs };
        is_same
    });
    terms
}
