//! The schedule: which technique runs next, for how long, and when the search ends.
//!
//! A new technique needs a [`Turn`], an arm in [`Schedule::take_turns`], and a rule in
//! [`Schedule::next_turn`]. The rules go by counted work, so they decide the same on every run.

use super::budget::{Budget, Halt};
use super::exact::Exact;
use super::heuristic::{Heuristic, Zeros};
use super::incumbent::Incumbent;
use super::options::SolveOptions;
use super::patience::{Patience, SearchState};
use super::pause::Pause;
use super::tuning::{
    ALONE_WORK_PER_CUBE, EVEN_SHARES_AT, FIRST_LISTING_EFFORT, HEAD_START, HEAD_START_PER_CUBE,
    LARGEST_HEURISTIC_SHARE, LAST_EXPANSION_EFFORT, LAST_EXPANSION_EFFORT_PER_CUBE,
    LISTING_EFFORT_PER_CUBE, QUICK_HEAD_START, SHORTEST_TURN, SPARSE_HEAD_START,
};
use super::{circuits, primes};
use crate::logic::{Function, Term};

/// A technique, and the work that it may do.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Turn {
    /// One round of the exact search.
    Exact,
    /// Lists the zeros, which local search needs.
    ListZeros(u64),
    /// Expands the function's own cubes, which needs no zeros.
    Expand(u64),
    /// Looks for a cover with fewer terms.
    LocalSearch(u64),
    /// Looks for ones that each need a term of their own.
    Bound(u64),
    End,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum ExactState {
    Going,
    Done,
    /// The heuristic goes on alone, at least until it has done this much work.
    OutOfMemory(u64),
}

pub(super) struct Schedule<'a> {
    function: &'a Function,
    best: Incumbent<'a>,
    heuristic: Heuristic<'a>,
    last_turn: Option<Turn>,
    exact_state: ExactState,
    exact_work: u64,
    /// The exact search's work at which the others are next asked whether they are due.
    pause_at: u64,
    head_start: u64,
    listing_effort: u64,
    /// The function is given by some cubes: neither minterm by minterm, nor with its zeros.
    is_sparse: bool,
    /// Only for a quick search.
    patience: Option<Patience>,
}

impl<'a> Schedule<'a> {
    /// Runs one technique after another. `exact` is `None` while it is paused in the middle of a
    /// round, and then this returns when it may go on.
    fn take_turns(&mut self, mut exact: Option<&mut Exact>) -> Result<(), Halt> {
        loop {
            let turn = self.next_turn();
            self.last_turn = Some(turn);
            let (heuristic, best) = (&mut self.heuristic, &mut self.best);
            let outcome = match turn {
                Turn::Exact => match &mut exact {
                    Some(exact) => self.exact_round(exact),
                    None => return Ok(()),
                },
                Turn::ListZeros(effort) => heuristic.list_zeros(effort),
                Turn::Expand(effort) => heuristic.expand(effort, best),
                Turn::LocalSearch(effort) => heuristic.search(effort, best),
                Turn::Bound(effort) => heuristic.raise_bound(effort, best),
                Turn::End => return Ok(()),
            };
            match outcome {
                Err(Halt::MEMORY) => self.go_on_without(turn),
                other => other?,
            }
            self.best.report_if_due();
        }
    }

    /// The first rule that applies decides.
    fn next_turn(&mut self) -> Turn {
        if let Some(turn) = self.follow_up() {
            return turn;
        }
        let was_heuristic = !matches!(self.last_turn, None | Some(Turn::Exact));
        let exact_state = self.exact_state;
        match exact_state {
            ExactState::Done => Turn::End,
            _ if was_heuristic && self.best.is_settled() => Turn::End,
            ExactState::Going if self.exact_work < self.pause_at => Turn::Exact,
            _ if self.has_lost_patience() => Turn::End,
            ExactState::Going if self.is_heuristic_due() => self.heuristic_turn(),
            ExactState::Going => {
                self.pause_at = self.exact_work + SHORTEST_TURN / 4 + self.exact_work / 16;
                Turn::Exact
            }
            ExactState::OutOfMemory(least) if self.is_gaining_alone(least) => self.heuristic_turn(),
            ExactState::OutOfMemory(_) => Turn::End,
        }
    }

    /// The turn that comes straight after the last one, whatever else is due.
    fn follow_up(&self) -> Option<Turn> {
        let (heuristic, cubes) = (&self.heuristic, self.function.cube_count() as u64);
        let Some(last_turn) = self.last_turn else { return Some(Turn::Exact) };
        match (last_turn, heuristic.zeros()) {
            (Turn::End, _) => Some(Turn::End),
            (Turn::ListZeros(effort), Zeros::Unlisted) if heuristic.can_expand() => {
                Some(Turn::Expand(2 * effort))
            }
            (Turn::ListZeros(_) | Turn::LocalSearch(_) | Turn::Bound(_), Zeros::GivenUp)
                if heuristic.can_expand() =>
            {
                Some(Turn::Expand(LAST_EXPANSION_EFFORT + LAST_EXPANSION_EFFORT_PER_CUBE * cubes))
            }
            (Turn::LocalSearch(_), _)
                if heuristic.has_cover() && heuristic.work() >= 4 * heuristic.last_bound() =>
            {
                Some(Turn::Bound(heuristic.work() / 4))
            }
            _ => None,
        }
    }

    /// Each turn is longer than the last.
    fn heuristic_turn(&mut self) -> Turn {
        if let Zeros::Listed(_) = self.heuristic.zeros() {
            return Turn::LocalSearch(SHORTEST_TURN + self.heuristic.work() / 8);
        }
        let effort = self.listing_effort;
        self.listing_effort *= 4;
        Turn::ListZeros(effort)
    }

    fn is_heuristic_due(&self) -> bool {
        self.exact_work >= self.head_start
            && !self.heuristic.is_over()
            && self.heuristic.work() < self.heuristic_share()
    }

    /// The work that the heuristic may have done by now. It grows while the heuristic leads.
    fn heuristic_share(&self) -> u64 {
        let (is_quick, own_terms) = (self.patience.is_some(), self.heuristic.fewest_terms());
        // The long head start is not made up for afterwards.
        let work = self.exact_work - if self.is_sparse && !is_quick { self.head_start } else { 0 };
        let is_behind = |by_chart: usize| own_terms.is_none_or(|own| by_chart <= own);
        if self.best.has_whole_chart() || self.best.fewest_by_search().is_some_and(is_behind) {
            return work / 32;
        }
        let most = LARGEST_HEURISTIC_SHARE * work;
        let least = match own_terms {
            _ if is_quick && self.function.lists_zeros() => most,
            None if is_quick => work / 2,
            _ => (work >> 10).saturating_pow(2) / (EVEN_SHARES_AT >> 20),
        };
        let for_wins = if self.is_coarse() { work / if is_quick { 4 } else { 16 } } else { most };
        least.max(work / 16).max(for_wins.min(3 * self.heuristic.last_win())).min(most)
    }

    fn is_gaining_alone(&self, least_work: u64) -> bool {
        let heuristic = &self.heuristic;
        let has_won_lately = heuristic.work() < least_work.max(8 * heuristic.last_win());
        !heuristic.is_over()
            && !self.best.is_settled()
            && (heuristic.fewest_terms().is_none() || has_won_lately)
    }

    fn has_lost_patience(&mut self) -> bool {
        let terms = [self.best.fewest_by_search(), self.heuristic.fewest_terms()];
        let standing = SearchState {
            exact_work: self.exact_work,
            heuristic_work: self.heuristic.work(),
            terms: terms.into_iter().flatten().min(),
            gap: self.best.gap(),
            is_coarse: self.is_coarse(),
        };
        self.patience.as_mut().is_some_and(|patience| patience.has_run_out(standing))
    }

    /// Whether the heuristic has, or would have, only cubes of ones that happened to be given.
    fn is_coarse(&self) -> bool {
        self.is_sparse && !self.heuristic.has_single_ones()
    }

    fn exact_round(&mut self, exact: &mut Exact) -> Result<(), Halt> {
        let outcome = exact.round(self);
        self.exact_work = exact.work();
        if outcome? {
            self.exact_state = ExactState::Done;
        }
        Ok(())
    }

    /// Drops a technique that has run out of memory.
    fn go_on_without(&mut self, turn: Turn) {
        if turn == Turn::Exact {
            let more = ALONE_WORK_PER_CUBE * self.function.cube_count() as u64;
            self.exact_state = ExactState::OutOfMemory(self.heuristic.work() + more);
            self.is_sparse = false;
        } else {
            self.heuristic.give_up(&mut self.best);
        }
    }

    /// `start` is a cover to begin from, or empty. The heuristic spends from `budget`.
    pub(super) fn new(
        function: &'a Function,
        start: &'a [Term],
        options: &SolveOptions,
        mut best: Incumbent<'a>,
        budget: Budget<'a>,
    ) -> Self {
        let cubes = function.cube_count() as u64;
        let mut heuristic = Heuristic::new(function, start, budget);
        // The heuristic knows nothing of hazards, nor of what wires cost.
        let has_heuristic = !options.goal.hazard_free && !circuits::is_wanted(function, options);
        if !has_heuristic {
            heuristic.give_up(&mut best);
        }
        let is_sparse = has_heuristic && !primes::is_dense(function) && !function.lists_zeros();
        // A unit of work is a nanosecond or two, so this leaves the heuristic most of the time.
        let in_time = options.time_limit.map_or(u128::MAX, |limit| limit.as_nanos() / 8);
        let head_start = match () {
            // Such a function has few ones and vast don't-cares, and so very many primes.
            () if function.lists_zeros() || !start.is_empty() => SHORTEST_TURN,
            () if options.quick => QUICK_HEAD_START + HEAD_START_PER_CUBE * cubes,
            () if is_sparse => u128::from(SPARSE_HEAD_START).min(in_time) as u64,
            () => u128::from(HEAD_START + HEAD_START_PER_CUBE * cubes).min(in_time) as u64,
        };
        Self {
            function,
            best,
            heuristic,
            last_turn: None,
            exact_state: ExactState::Going,
            exact_work: 0,
            pause_at: 0,
            head_start,
            listing_effort: FIRST_LISTING_EFFORT + LISTING_EFFORT_PER_CUBE * cubes,
            is_sparse,
            patience: options.quick.then(|| Patience::new(cubes)),
        }
    }

    /// Searches to the end. Gives the best that was found, and why `exact` is not done if it isn't.
    pub(super) fn run(mut self, exact: &mut Exact) -> (Incumbent<'a>, Result<(), Halt>) {
        let outcome = self.take_turns(Some(exact));
        let halt = match self.exact_state {
            ExactState::Done => return (self.best, Ok(())),
            ExactState::Going => outcome.err().unwrap_or(Halt::Effort),
            ExactState::OutOfMemory(_) => Halt::MEMORY,
        };
        self.heuristic.give_up(&mut self.best);
        (self.best, Err(halt))
    }
}

impl<'a> Pause<'a> for Schedule<'a> {
    fn best(&mut self) -> &mut Incumbent<'a> {
        &mut self.best
    }

    fn pausing<T>(&mut self, budget: &Budget, step: impl FnOnce(&Budget) -> T) -> T {
        let first_pause = self.pause_at;
        let pause = |exact_work| {
            self.exact_work = exact_work;
            self.take_turns(None)?;
            if self.last_turn == Some(Turn::End) { Err(Halt::Effort) } else { Ok(self.pause_at) }
        };
        budget.pausing(first_pause, pause, step)
    }
}
