//! Good covers without the chart, for functions whose chart is slow or too large to build.

mod bound;
mod coverage;
mod cube_index;
mod pricing;
mod reduce;
mod search;
pub(super) mod searcher;
mod sets;
mod sparse;

use super::budget::{Budget, Halt};
use super::incumbent::Incumbent;
use super::{essentials, expand};
use crate::logic::{Function, Term};
use searcher::Search;

/// Local search works on the function's zeros.
pub(super) enum Zeros {
    Unlisted,
    Listed(Box<dyn Search>),
    GivenUp,
}

/// What the heuristic's techniques share. Each of them takes an effort, and returns after that.
pub(super) struct Heuristic<'a> {
    function: &'a Function,
    start: &'a [Term],
    budget: Budget<'a>,
    zeros: Zeros,
    fewest_terms: Option<usize>,
    last_win: u64,
    last_bound: u64,
    has_expanded: bool,
}

impl<'a> Heuristic<'a> {
    /// `start` is a cover to begin from, or empty.
    pub(super) fn new(function: &'a Function, start: &'a [Term], budget: Budget<'a>) -> Self {
        Self {
            function,
            start,
            budget,
            zeros: Zeros::Unlisted,
            fewest_terms: None,
            last_win: 0,
            last_bound: 0,
            has_expanded: false,
        }
    }

    /// They stay unlisted if the effort is too small, and are given up if they are too many.
    pub(super) fn list_zeros(&mut self, effort: u64) -> Result<(), Halt> {
        let begin = || searcher::begin(self.function, self.start, &self.budget);
        if let Some(search) = self.budget.attempt(effort, begin)? {
            self.zeros = search.map_or(Zeros::GivenUp, Zeros::Listed);
        }
        Ok(())
    }

    /// Expands the function's own cubes. The essential ones among them give a bound.
    pub(super) fn expand(&mut self, effort: u64, best: &mut Incumbent) -> Result<(), Halt> {
        let (function, budget) = (self.function, &self.budget);
        let end = budget.work() + effort;
        let terms = budget.within(effort, || expand::expanded(function, budget));
        let is_whole = budget.work() < end;
        let points = budget.within(effort, || essentials::witness(function, &terms, budget));
        self.has_expanded = budget.work() < end;
        if is_whole {
            self.fewest_terms = Some(terms.len().min(self.fewest_terms.unwrap_or(usize::MAX)));
        }
        best.take_witness(&points);
        if points.len() == terms.len() {
            best.settle_by_essentials(terms);
        } else {
            best.offer(terms);
        }
        Ok(())
    }

    /// Local search. A cover that can compete has its literals and wires brought down too.
    pub(super) fn search(&mut self, effort: u64, best: &mut Incumbent) -> Result<(), Halt> {
        let Zeros::Listed(search) = &mut self.zeros else { return Ok(()) };
        search.run(self.function, effort, &self.budget)?;
        let is_fewer = |&count: &usize| self.fewest_terms.is_none_or(|before| count < before);
        let Some(count) = search.term_count().filter(is_fewer) else { return Ok(()) };
        let to_beat = best.fewest_terms().unwrap_or(usize::MAX);
        if count <= to_beat {
            best.offer(search.sparse_cover(&self.budget)?);
        }
        if count < to_beat {
            self.last_win = self.budget.work();
        }
        self.fewest_terms = Some(count);
        Ok(())
    }

    pub(super) fn raise_bound(&mut self, effort: u64, best: &mut Incumbent) -> Result<(), Halt> {
        let Zeros::Listed(search) = &self.zeros else { return Ok(()) };
        best.take_witness(&search.witness(self.function, effort, &self.budget)?);
        self.last_bound = self.budget.work();
        Ok(())
    }

    /// Ends local search, and offers what it had reached in the middle of a turn.
    pub(super) fn give_up(&mut self, best: &mut Incumbent) {
        if let Zeros::Listed(search) = std::mem::replace(&mut self.zeros, Zeros::GivenUp)
            && best
                .fewest_terms()
                .is_none_or(|fewest| search.term_count().is_some_and(|own| own < fewest))
        {
            best.offer(search.cover());
        }
    }

    pub(super) fn zeros(&self) -> &Zeros {
        &self.zeros
    }

    pub(super) fn work(&self) -> u64 {
        self.budget.work()
    }

    /// The terms in its best cover.
    pub(super) fn fewest_terms(&self) -> Option<usize> {
        self.fewest_terms
    }

    /// Its work when it last had fewer terms than any cover before.
    pub(super) fn last_win(&self) -> u64 {
        self.last_win
    }

    /// Its work when it last looked for a bound.
    pub(super) fn last_bound(&self) -> u64 {
        self.last_bound
    }

    pub(super) fn can_expand(&self) -> bool {
        !self.has_expanded && !self.function.lists_zeros()
    }

    /// Whether local search has a cover yet.
    pub(super) fn has_cover(&self) -> bool {
        matches!(&self.zeros, Zeros::Listed(search) if search.term_count().is_some())
    }

    /// Whether local search is at work on the ones themselves, and not on cubes of them.
    pub(super) fn has_single_ones(&self) -> bool {
        !self.is_over() && matches!(&self.zeros, Zeros::Listed(search) if search.has_single_ones())
    }

    /// Whether it has given up, or has a single term and a bound, which leaves nothing to find.
    pub(super) fn is_over(&self) -> bool {
        match &self.zeros {
            Zeros::Unlisted => false,
            Zeros::Listed(search) => {
                self.last_bound > 0 && search.term_count().is_some_and(|count| count <= 1)
            }
            Zeros::GivenUp => true,
        }
    }
}
