//! The exact search, round by round. The first round makes the chart.

use super::budget::{Budget, Halt};
use super::circuits::{self, CircuitSearch};
use super::cover_search::CoverSearch;
use super::options::SolveOptions;
use super::partial_chart::PartialChart;
use super::pause::Pause;
use super::tuning::MOST_MARKS_WITHOUT_GREEDY_COVER;
use crate::logic::Function;

pub(super) struct Exact<'a> {
    function: &'a Function,
    options: &'a SolveOptions,
    pub(super) budget: Budget<'a>,
    /// There is none before the first round, or after one that failed.
    pub(super) search: Option<ChartSearch<'a>>,
}

pub(super) enum ChartSearch<'a> {
    Cover(CoverSearch<'a>),
    Circuit(CircuitSearch),
}

impl<'a> Exact<'a> {
    pub(super) fn new(
        function: &'a Function,
        options: &'a SolveOptions,
        budget: Budget<'a>,
    ) -> Self {
        Self { function, options, budget, search: None }
    }

    pub(super) fn work(&self) -> u64 {
        self.budget.work()
    }

    /// Says whether its cover is now proven. A round that fails gives the chart's memory back.
    pub(super) fn round<'b>(&mut self, others: &mut impl Pause<'b>) -> Result<bool, Halt> {
        let mut search = self.search.take().map_or_else(|| self.begin(others), Ok)?;
        let (threads, budget) = (self.options.threads, &self.budget);
        let is_done = match &mut search {
            ChartSearch::Cover(search) => search.round(&[], threads, budget, others)?,
            ChartSearch::Circuit(search) => search.round(threads, budget, others.best())?,
        };
        self.search = Some(search);
        Ok(is_done)
    }

    fn begin<'b>(&self, others: &mut impl Pause<'b>) -> Result<ChartSearch<'a>, Halt> {
        let (function, options, budget) = (self.function, self.options, &self.budget);
        let chart = others
            .pausing(budget, |budget| PartialChart::for_options(function, options, budget))?;
        if chart.has_every_one() {
            others.best().note_whole_chart();
        }
        if chart.is_complete() && chart.columns().total() > MOST_MARKS_WITHOUT_GREEDY_COVER {
            let terms = others.pausing(budget, |budget| chart.greedy_cover(0, budget))?;
            others.best().offer(terms);
        }
        if circuits::is_wanted(function, options) {
            let search = others.pausing(budget, |budget| CircuitSearch::new(&chart, budget))?;
            return Ok(ChartSearch::Circuit(search));
        }
        Ok(ChartSearch::Cover(CoverSearch::new(function, options, chart)))
    }
}
