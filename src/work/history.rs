//! A function, its settings and every state that undo can return to.

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::derivation::wired;
use super::trail::Trail;
use super::{Limits, Move, Settings, Source};
use crate::logic::{Cover, Function, Goal, Scope, Spelling, Term};
use crate::method::{
    Board, MAX_CHART_INPUTS, Method, Narrator, PrimeGeneration, PrimeMethod, Step, TooLarge,
};
use crate::solve::SolveOptions;

/// The work on one chart.
#[derive(Clone, Debug, Default)]
pub(super) struct ChartWork {
    /// The step of prime generation that is on show, until the chart is reached.
    pub(super) playhead: Option<usize>,
    pub(super) trail: Trail,
}

#[derive(Clone, Debug)]
pub(super) struct State {
    pub(super) source: Arc<Source>,
    pub(super) settings: Settings,
    /// Counts up with each new function, form or objective.
    pub(super) chapter: u64,
    /// The chapter in which the function was opened. All that follows is one piece of work.
    pub(super) piece: u64,
    /// Its moves came with a link, and the user has made none since.
    pub(super) is_borrowed: bool,
    pub(super) scope: Scope,
    pub(super) charts: BTreeMap<Scope, ChartWork>,
    /// About how much memory this state holds that the one before it doesn't.
    pub(super) bytes: usize,
}

/// The best cover that a long search has found.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct FoundCover {
    pub(super) piece: u64,
    pub(super) scope: Scope,
    pub(super) cover: Arc<Cover>,
}

/// What is worked out once for a chart. Only the present chart's is kept: columns can be large.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Prepared {
    key: (u64, Scope, PrimeMethod),
    prime_generation: Result<(PrimeGeneration, Board), TooLarge>,
}

#[derive(Clone, Debug)]
pub(crate) struct Work {
    pub(super) past: VecDeque<Arc<State>>,
    pub(super) state: State,
    pub(super) future: Vec<Arc<State>>,
    pub(super) prepared: Arc<Prepared>,
    /// The cover that a trail leads to. Wiring a shared one is too slow to do for each frame.
    pub(super) wired: Option<(Trail, Arc<Cover>)>,
    pub(super) chapters_begun: u64,
    pub(super) found: Vec<FoundCover>,
    /// The cell that is typed into next, if the map was being filled in when the work was saved.
    pub(crate) next_cell: Option<u64>,
    pub(crate) limits: Limits,
}

impl State {
    fn new(source: Arc<Source>, settings: Settings, chapter: u64) -> Self {
        // With no chart to work on by hand, the shared cover is what is wanted.
        let wide = source.function.width() > MAX_CHART_INPUTS && source.function.outputs.len() > 1;
        let scope = if wide { Scope::Shared } else { Scope::Output(0) };
        let (bytes, charts) = (source.bytes(), BTreeMap::new());
        Self { source, settings, chapter, piece: chapter, is_borrowed: false, scope, charts, bytes }
    }

    fn prepare(&self, chart_entries: usize) -> Arc<Prepared> {
        let prime_generation = PrimeGeneration::new(
            &self.source.function,
            self.scope,
            &self.settings.method,
            chart_entries,
        );
        let with_board = |prime_generation: PrimeGeneration| {
            let untouched = Board::new(prime_generation.chart.clone());
            (prime_generation, untouched)
        };
        Arc::new(Prepared { key: self.key(), prime_generation: prime_generation.map(with_board) })
    }

    fn key(&self) -> (u64, Scope, PrimeMethod) {
        (self.chapter, self.scope, self.settings.method.primes)
    }
}

impl Work {
    pub(crate) fn new(source: Arc<Source>, settings: Settings, limits: Limits) -> Self {
        let state = State::new(source, settings, 0);
        let prepared = state.prepare(limits.chart_entries);
        let mut work = Self {
            past: VecDeque::new(),
            state,
            future: Vec::new(),
            prepared,
            wired: None,
            chapters_begun: 1,
            found: Vec::new(),
            next_cell: None,
            limits,
        };
        work.refresh();
        work
    }

    pub(crate) fn source(&self) -> &Arc<Source> {
        &self.state.source
    }

    pub(crate) fn function(&self) -> &Function {
        &self.state.source.function
    }

    pub(crate) fn settings(&self) -> Settings {
        self.state.settings
    }

    pub(crate) fn method(&self) -> Method {
        self.state.settings.method
    }

    pub(crate) fn goal(&self) -> Goal {
        self.method().goal
    }

    /// Whether this chart is shared while the goal lets no term be. It then has no help.
    pub(crate) fn judges_outputs_alone(&self) -> bool {
        self.goal().separate && self.scope().outputs(self.function()).len() > 1
    }

    pub(crate) fn scope(&self) -> Scope {
        self.state.scope
    }

    /// Changes whenever the covering problem does.
    pub(crate) fn problem(&self) -> (u64, Scope) {
        (self.state.chapter, self.state.scope)
    }

    pub(crate) fn prime_generation(&self) -> Result<&PrimeGeneration, TooLarge> {
        self.prepared
            .prime_generation
            .as_ref()
            .map(|(prime_generation, _)| prime_generation)
            .map_err(|reason| *reason)
    }

    pub(super) fn chart_work(&self) -> &ChartWork {
        &self.state.charts[&self.state.scope]
    }

    pub(super) fn chart_work_mut(&mut self) -> &mut ChartWork {
        self.state.charts.entry(self.state.scope).or_default()
    }

    pub(crate) fn playhead(&self) -> Option<usize> {
        self.chart_work().playhead.filter(|_| self.prime_generation().is_ok())
    }

    /// Whether the primes have all been found, so that the chart may be shown.
    pub(crate) fn has_reached_chart(&self) -> bool {
        self.prime_generation().is_ok_and(|prime_generation| {
            self.playhead().is_none_or(|step| step + 1 == prime_generation.step_count())
        })
    }

    pub(super) fn board_after<'a>(&'a self, trail: &'a Trail) -> Option<&'a Board> {
        let untouched =
            self.prepared.prime_generation.as_ref().ok().map(|(_, untouched)| untouched);
        untouched.map(|untouched| trail.last().map_or(untouched, |turn| &turn.board))
    }

    /// The chart as it stands, unless the function is too large to have one.
    pub(crate) fn board(&self) -> Option<&Board> {
        self.board_after(&self.chart_work().trail)
    }

    pub(crate) fn move_count(&self) -> usize {
        self.chart_work().trail.len()
    }

    pub(crate) fn last_move(&self) -> Option<&Move> {
        self.chart_work().trail.last().map(|turn| &turn.cause)
    }

    /// The method's step that is on show, in prime generation or on the chart.
    pub(crate) fn step(&self) -> Option<Step> {
        match (self.playhead(), self.last_move()) {
            (Some(index), _) => {
                self.prime_generation().ok().map(|prime_generation| prime_generation.step(index))
            }
            (None, Some(Move::Step(step))) => Some(step.clone()),
            _ => None,
        }
    }

    /// The picks, wired only to the outputs that need them.
    pub(crate) fn cover(&self) -> Cover {
        let nothing = || wired(self.function(), self.scope(), self.method(), Vec::new());
        self.board().map_or_else(nothing, |board| self.cover_on(self.scope(), board))
    }

    /// The same work, with [`Self::cover`] worked out.
    pub(crate) fn with_cover_wired(mut self) -> Self {
        let is_slow = self.scope() == Scope::Shared && self.move_count() > 0;
        self.wired = is_slow.then(|| (self.chart_work().trail.clone(), Arc::new(self.cover())));
        self
    }

    fn cover_on(&self, scope: Scope, board: &Board) -> Cover {
        if let Some((trail, cover)) = &self.wired
            && trail.is_same(&self.state.charts[&scope].trail)
        {
            return Cover::clone(cover);
        }
        let terms: Vec<Term> =
            board.sorted_picks().into_iter().map(|row| board.chart.term(row)).collect();
        let form = self.method().goal.form;
        // A wire that makes a typed term wrong has to stay, or the check would miss it.
        if board.wrong_pick().is_some() {
            return Cover { form, outputs: scope.outputs(self.function()), terms };
        }
        wired(self.function(), scope, self.method(), terms)
    }

    /// The boards that make up the result: the shared one, or else those of the outputs with picks.
    pub(super) fn result_boards(&self) -> impl Iterator<Item = (Scope, &Board)> {
        self.state.charts.iter().filter_map(|(&scope, on_chart)| {
            if scope == self.scope() {
                return Some((scope, self.board()?));
            }
            let board = &on_chart.trail.last()?.board;
            (scope != Scope::Shared && self.scope() != Scope::Shared && !board.picks().is_empty())
                .then_some((scope, board))
        })
    }

    pub(crate) fn covers(&self) -> Vec<Cover> {
        self.result_boards().map(|(scope, board)| self.cover_on(scope, board)).collect()
    }

    /// Whether each of [`Self::covers`] equals its outputs.
    pub(crate) fn is_right(&self) -> bool {
        self.result_boards().all(|(_, board)| board.is_right())
    }

    pub(crate) fn spelling(&self) -> Spelling {
        Spelling::new(self.function(), self.settings().notation)
    }

    pub(crate) fn narrator<'a>(&'a self, spelling: &'a Spelling) -> Option<Narrator<'a>> {
        Some(Narrator { typeset: spelling, chart: &self.board()?.chart, method: self.method() })
    }

    pub(crate) fn solve_options(&self) -> SolveOptions {
        SolveOptions::default()
            .goal(self.goal())
            .time_limit(self.limits.solver_time)
            .memory_limit(self.limits.solver_bytes)
            .threads(self.limits.solver_threads)
    }

    /// Shows another output's chart. This is no command: undo passes over it.
    pub(crate) fn show(&mut self, scope: Scope) {
        self.state.scope = scope;
        self.refresh();
    }

    /// Makes `change` one command, unless it says that it did nothing.
    pub(super) fn command(&mut self, change: impl FnOnce(&mut Self) -> bool) -> bool {
        let before = self.state.clone();
        self.state.bytes = size_of::<State>() + 64 * before.charts.len();
        if !change(self) {
            self.state = before;
            return false;
        }
        self.past.push_back(Arc::new(before));
        self.future.clear();
        self.forget_the_oldest();
        true
    }

    pub(super) fn begin_chapter(&mut self, source: Arc<Source>, settings: Settings) {
        let same_outputs = source.function.output_names().eq(self.function().output_names());
        let scope = self.scope();
        self.state = State {
            piece: self.state.piece,
            is_borrowed: self.state.is_borrowed,
            ..State::new(source, settings, self.chapters_begun)
        };
        self.chapters_begun += 1;
        if same_outputs {
            self.state.scope = scope;
        }
        self.refresh();
    }

    pub(super) fn record(&mut self, cause: Move, board: Board) {
        self.state.is_borrowed &= cause == Move::Carried;
        let (chart, limit) = (&board.chart, self.limits.history_bytes);
        let search = board.tree().map_or(0, |tree| 64 * tree.branches.len())
            + board
                .product()
                .map_or(0, |product| product.products.iter().map(|rows| 24 + 8 * rows.len()).sum());
        let turn_bytes =
            512 + 8 * board.picks().len() + (chart.row_count() + chart.columns().len()) / 4;
        // The first move keeps the whole chart alive.
        let chart_bytes = if self.chart_work().trail.len() == 0 {
            256 * (chart.row_count() + chart.columns().len())
        } else {
            0
        };
        self.state.bytes += turn_bytes + search + chart_bytes;
        let on_chart = self.chart_work_mut();
        if on_chart.trail.len().saturating_mul(turn_bytes) > limit {
            on_chart.trail = Trail::default();
            on_chart.trail.push(Move::Restored, board.clone());
        }
        on_chart.playhead = None;
        on_chart.trail.push(cause, board);
    }

    fn forget_the_oldest(&mut self) {
        if self.limits.history_bytes == usize::MAX {
            return;
        }
        let mut bytes: usize = self.past.iter().map(|state| state.bytes).sum();
        while self.past.len() > 1 && bytes > self.limits.history_bytes {
            bytes -= self.past.pop_front().map_or(0, |state| state.bytes);
        }
    }

    /// The function on show, and those that one undo or redo would bring.
    pub(crate) fn neighbouring_sources(&self) -> impl Iterator<Item = &Source> {
        let states = self.past.back().into_iter().chain(self.future.last()).map(Arc::as_ref);
        states.chain([&self.state]).map(|state| &*state.source)
    }

    /// Forgets the states from before the chart had this many moves.
    pub(crate) fn forget_first_moves(&mut self, moves: usize) {
        let is_early = |state: &Arc<State>| state.charts[&state.scope].trail.len() < moves;
        while self.past.front().is_some_and(is_early) {
            self.past.pop_front();
        }
    }

    pub(crate) fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub(crate) fn undo(&mut self) -> bool {
        let Some(earlier) = self.past.pop_back() else { return false };
        self.future
            .push(Arc::new(std::mem::replace(&mut self.state, Arc::unwrap_or_clone(earlier))));
        self.refresh();
        true
    }

    pub(crate) fn redo(&mut self) -> bool {
        let Some(later) = self.future.pop() else { return false };
        self.past
            .push_back(Arc::new(std::mem::replace(&mut self.state, Arc::unwrap_or_clone(later))));
        self.refresh();
        true
    }

    /// The present state alone, with nothing to undo, under other limits.
    pub(crate) fn without_history(&self, limits: Limits) -> Self {
        let (state, prepared) = (self.state.clone(), self.prepared.clone());
        Self {
            past: VecDeque::new(),
            state,
            future: Vec::new(),
            prepared,
            wired: self.wired.clone(),
            chapters_begun: self.chapters_begun,
            found: self.found.clone(),
            next_cell: None,
            limits,
        }
    }

    /// This work as the past of `later`, so that undo leads back into it.
    pub(crate) fn followed_by(mut self, later: Self) -> Self {
        let first = self.chapters_begun;
        self.past.push_back(Arc::new(self.state));
        let renumbered = |state: State| State {
            chapter: first + state.chapter,
            piece: first + state.piece,
            ..state
        };
        self.past.extend(
            later.past.into_iter().map(|state| Arc::new(renumbered(Arc::unwrap_or_clone(state)))),
        );
        self.state = renumbered(later.state);
        self.chapters_begun += later.chapters_begun;
        self.found
            .extend(later.found.into_iter().map(|it| FoundCover { piece: first + it.piece, ..it }));
        self.next_cell = later.next_cell;
        self.future.clear();
        self.forget_the_oldest();
        self.refresh();
        self
    }

    pub(super) fn refresh(&mut self) {
        if self.prepared.key != self.state.key() {
            self.prepared = self.state.prepare(self.limits.chart_entries);
        }
        let playhead = self.state.settings.from_start.then_some(0);
        self.state
            .charts
            .entry(self.state.scope)
            .or_insert(ChartWork { playhead, trail: Trail::default() });
    }
}
