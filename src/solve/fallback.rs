//! The heuristic's turns beside the exact search: how long they are, and when both may stop.

use super::budget::{Budget, Halt};
use super::heuristic::{self, Heuristic};
use super::incumbent::Incumbent;
use super::quick::{Patience, SearchState};
use super::{SolveOptions, essentials, expand, primes};
use crate::logic::{Function, Term};

/// The exact search runs alone for this long, which is enough for most functions.
const HEAD_START: u64 = 60_000_000;
/// The chart of a function that is given by some cubes is mostly done within this, and the
/// heuristic seldom does as well there.
const SPARSE_HEAD_START: u64 = 700_000_000;
const QUICK_HEAD_START: u64 = 15_000_000;
/// The shortest turn.
const TURN: u64 = 1_000_000;
/// While the heuristic leads, its share of the work grows, and is one half at this much.
const EVEN_SHARES_AT: u64 = 4_000_000_000;

enum FallbackStage {
    /// Listing the zeros is tried with this much effort next.
    Listing(u64),
    Searching(Box<dyn Heuristic>),
    /// There is nothing more to try.
    Over,
}

pub(super) struct Fallback<'a> {
    function: &'a Function,
    start: &'a [Term],
    budget: Budget<'a>,
    phase: FallbackStage,
    head_start: u64,
    /// The function is given by some cubes: neither minterm by minterm, nor with its zeros.
    is_sparse: bool,
    /// Only for a quick search.
    patience: Option<Patience>,
    /// Its own work when it last had fewer terms than any cover before.
    last_win: u64,
    /// The terms in its best cover.
    fewest_terms: Option<usize>,
    /// Its own work when it last looked for a bound.
    last_bound: u64,
    has_expanded: bool,
}

impl<'a> Fallback<'a> {
    /// `start` is a cover to begin from, or empty. The budget is its own.
    pub(super) fn new(
        function: &'a Function,
        start: &'a [Term],
        options: &SolveOptions,
        budget: Budget<'a>,
    ) -> Self {
        let cubes = function.cube_count() as u64;
        let (is_quick, is_sparse) =
            (options.quick, !primes::is_dense(function) && !function.lists_zeros());
        // A unit of work is a nanosecond or two, so this leaves the heuristic most of the time.
        let in_time = options.time_limit.map_or(u128::MAX, |limit| limit.as_nanos() / 8);
        let head_start = match () {
            // Such a function has few ones and vast don't-cares, and so very many primes.
            () if function.lists_zeros() || !start.is_empty() => TURN,
            () if is_quick => QUICK_HEAD_START + 300 * cubes,
            () if is_sparse => u128::from(SPARSE_HEAD_START).min(in_time) as u64,
            () => u128::from(HEAD_START + 300 * cubes).min(in_time) as u64,
        };
        Self {
            function,
            start,
            budget,
            phase: FallbackStage::Listing(4 * TURN + 500 * cubes),
            head_start,
            is_sparse,
            patience: is_quick.then(|| Patience::new(cubes)),
            last_win: 0,
            fewest_terms: None,
            last_bound: 0,
            has_expanded: false,
        }
    }

    /// For a search with conditions that the heuristic knows nothing of.
    pub(super) fn leave_out_heuristic(&mut self) {
        (self.phase, self.is_sparse) = (FallbackStage::Over, false);
    }

    /// Takes the turns that are due when the exact search has done `work`, and says when to call
    /// again. It halts that search if the incumbent is proven, or a quick search has done enough.
    pub(super) fn interlude(&mut self, work: u64, incumbent: &mut Incumbent) -> Result<u64, Halt> {
        loop {
            if self.has_done_enough(work, incumbent) {
                return Err(Halt::Effort);
            }
            if work < self.head_start
                || self.is_over()
                || self.budget.work() >= self.share(work, incumbent)
            {
                return Ok(work + TURN / 4 + work / 16);
            }
            self.take_turn(incumbent)?;
            if incumbent.is_settled() {
                return Err(Halt::Effort);
            }
        }
    }

    fn has_done_enough(&mut self, exact_work: u64, incumbent: &Incumbent) -> bool {
        let standing = SearchState {
            exact_work,
            heuristic_work: self.budget.work(),
            terms: incumbent.fewest_by_search().into_iter().chain(self.fewest_terms).min(),
            gap: incumbent.gap(),
            is_coarse: self.is_coarse(),
        };
        self.patience.as_mut().is_some_and(|patience| patience.has_run_out(standing))
    }

    /// Whether the heuristic has, or would have, only cubes of ones that happened to be given.
    fn is_coarse(&self) -> bool {
        self.is_sparse
            && !matches!(&self.phase, FallbackStage::Searching(heuristic) if heuristic.has_single_ones())
    }

    fn is_over(&self) -> bool {
        matches!(self.phase, FallbackStage::Over)
    }

    /// How much it may have done by the time that the exact search has done `work`.
    fn share(&self, work: u64, incumbent: &Incumbent) -> u64 {
        // The long head start is not made up for afterwards.
        let work =
            if self.is_sparse && self.patience.is_none() { work - self.head_start } else { work };
        let is_behind = |by_chart: usize| self.fewest_terms.is_none_or(|own| by_chart <= own);
        if incumbent.has_whole_chart() || incumbent.fewest_by_search().is_some_and(is_behind) {
            return work / 32;
        }
        let least = match (self.patience.is_some(), self.fewest_terms) {
            (true, _) if self.function.lists_zeros() => 8 * work,
            (true, None) => work / 2,
            _ => (work >> 10).saturating_pow(2) / (EVEN_SHARES_AT >> 20),
        };
        let for_wins = if self.is_coarse() {
            work / if self.patience.is_some() { 4 } else { 16 }
        } else {
            8 * work
        };
        least.max(work / 16).max(for_wins.min(3 * self.last_win)).min(8 * work)
    }

    /// Goes on alone, for as long as it keeps winning.
    pub(super) fn run_alone(&mut self, work: u64, incumbent: &mut Incumbent) -> Result<(), Halt> {
        let least = self.budget.work() + 2000 * self.function.cube_count() as u64;
        self.is_sparse = false;
        let is_gaining = |this: &Self| {
            this.fewest_terms.is_none() || this.budget.work() < least.max(8 * this.last_win)
        };
        while is_gaining(self)
            && !self.is_over()
            && !incumbent.is_settled()
            && !self.has_done_enough(work, incumbent)
        {
            self.take_turn(incumbent)?;
        }
        Ok(())
    }

    fn take_turn(&mut self, incumbent: &mut Incumbent) -> Result<(), Halt> {
        match self.try_turn(incumbent) {
            Err(Halt::MEMORY) => {
                self.hand_over(incumbent);
                self.give_up(incumbent);
            }
            other => other?,
        }
        incumbent.report_if_due();
        Ok(())
    }

    fn try_turn(&mut self, incumbent: &mut Incumbent) -> Result<(), Halt> {
        let (function, budget) = (self.function, &self.budget);
        let heuristic = match &mut self.phase {
            FallbackStage::Over => return Ok(()),
            FallbackStage::Searching(heuristic) => heuristic,
            &mut FallbackStage::Listing(effort) => {
                match budget.attempt(effort, || heuristic::begin(function, self.start, budget))? {
                    Some(Some(heuristic)) => self.phase = FallbackStage::Searching(heuristic),
                    Some(None) => self.give_up(incumbent),
                    None => {
                        self.phase = FallbackStage::Listing(4 * effort);
                        self.expand_own_cubes(2 * effort, incumbent);
                    }
                }
                return Ok(());
            }
        };
        heuristic.run(function, TURN + budget.work() / 8, budget)?;
        let Some(count) = heuristic.term_count() else { return Ok(()) };
        if self.fewest_terms.is_none_or(|before| count < before) {
            let to_beat = incumbent.fewest_terms().unwrap_or(usize::MAX);
            if count <= to_beat {
                incumbent.offer(heuristic.sparse_cover(budget)?);
            }
            self.fewest_terms = Some(count);
            self.last_win = if count < to_beat { budget.work() } else { self.last_win };
        }
        if budget.work() >= 4 * self.last_bound {
            incumbent.take_witness(&heuristic.witness(function, budget.work() / 4, budget)?);
            self.last_bound = budget.work();
        }
        if count <= 1 {
            self.phase = FallbackStage::Over;
        }
        Ok(())
    }

    fn give_up(&mut self, incumbent: &mut Incumbent) {
        self.phase = FallbackStage::Over;
        self.expand_own_cubes(400 * TURN + 2000 * self.function.cube_count() as u64, incumbent);
    }

    /// Without the zeros, it can still expand the function's own cubes, and find essential ones.
    fn expand_own_cubes(&mut self, effort: u64, incumbent: &mut Incumbent) {
        let (function, budget) = (self.function, &self.budget);
        if self.has_expanded || function.lists_zeros() {
            return;
        }
        let end = budget.work() + effort;
        let terms = budget.within(effort, || expand::expanded(function, budget));
        let is_whole = budget.work() < end;
        let points = budget.within(effort, || essentials::witness(function, &terms, budget));
        self.has_expanded = budget.work() < end;
        if is_whole {
            self.fewest_terms = Some(terms.len().min(self.fewest_terms.unwrap_or(usize::MAX)));
        }
        incumbent.take_witness(&points);
        if points.len() == terms.len() {
            incumbent.settle_by_essentials(terms);
        } else {
            incumbent.offer(terms);
        }
    }

    /// Offers what it has, when the search ends in the middle of a turn.
    pub(super) fn hand_over(&self, incumbent: &mut Incumbent) {
        if let FallbackStage::Searching(heuristic) = &self.phase
            && incumbent
                .fewest_terms()
                .is_none_or(|fewest| heuristic.term_count().is_some_and(|own| own < fewest))
        {
            incumbent.offer(heuristic.cover());
        }
    }
}
