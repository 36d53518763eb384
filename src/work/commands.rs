//! What a user can do to a [`Work`]. Each is one command, which one undo takes back.
//!
//! A command that returns `false` had nothing to do, and left no trace.

use std::sync::Arc;

use super::history::ChartWork;
use super::{Move, Settings, Source, Work};
use crate::limit::Deadline;
use crate::logic::{Answer, Form, Goal, Scope, Term};
use crate::method::{Board, Line, Method, RowId, Stage, next_step};

/// Each step keeps a board, so a longer stage is finished over several commands.
const MOST_STEPS_AT_ONCE: usize = 5000;

impl Work {
    /// Begins a piece of work on a new function.
    pub(crate) fn load(&mut self, source: Arc<Source>, settings: Settings) {
        self.command(|work| {
            work.begin_chapter(source, settings);
            (work.state.piece, work.state.is_borrowed) = (work.state.chapter, false);
            true
        });
    }

    /// Begins a chapter of the same piece of work.
    pub(super) fn go_on_with(&mut self, source: Arc<Source>, settings: Settings) {
        self.command(|work| {
            work.begin_chapter(source, settings);
            true
        });
    }

    /// Begins a chapter with the same function changed a little, and goes straight to its chart.
    pub(crate) fn amend(&mut self, source: Arc<Source>) {
        self.go_on_with(source, self.settings());
        self.mark_as_own();
        self.chart_work_mut().playhead = None;
    }

    /// Where that begins a chapter in the same form, the picks go along.
    pub(crate) fn configure(&mut self, settings: Settings) -> bool {
        settings != self.settings()
            && self.command(|work| {
                let (old, picks) = (work.state.clone(), work.picks_by_chart());
                work.apply_settings(settings);
                if work.state.chapter != old.chapter
                    && old.settings.method.goal.form == settings.method.goal.form
                {
                    for (scope, terms) in picks {
                        work.show(scope);
                        work.by_hand(Move::Carried, |board| board.fill(&terms));
                    }
                    work.show(old.scope);
                }
                true
            })
    }

    fn picks_by_chart(&self) -> Vec<(Scope, Vec<Term>)> {
        let picks = |(&scope, chart): (&Scope, &ChartWork)| {
            let board = &chart.trail.last()?.board;
            let terms = Vec::from_iter(board.picks().iter().map(|&row| board.chart.term(row)));
            (!terms.is_empty()).then_some((scope, terms))
        };
        self.state.charts.iter().filter_map(picks).collect()
    }

    pub(super) fn apply_settings(&mut self, settings: Settings) {
        let (old, new) = (self.method(), settings.method);
        if old.goal.shared() != new.goal.shared() {
            return self.begin_chapter(self.source().clone(), settings);
        }
        self.state.settings = settings;
        self.refresh();
        for chart in self.state.charts.values_mut() {
            if old.primes != new.primes {
                chart.playhead = chart.playhead.and(Some(0));
            }
        }
    }

    fn by_hand(&mut self, cause: Move, change: impl FnOnce(&mut Board)) -> bool {
        let Some(mut board) = self.board().cloned() else { return false };
        change(&mut board);
        self.record(cause, board);
        true
    }

    pub(crate) fn toggle_pick(&mut self, row: RowId) -> bool {
        self.command(|work| work.by_hand(Move::Toggle(row), |board| board.toggle_pick(row)))
    }

    /// Picks or drops a loop of the map. One that is no prime gets a row of its own.
    pub(crate) fn toggle_loop(&mut self, term: &Term) -> bool {
        self.command(|work| {
            let Some(mut board) = work.board().cloned() else { return false };
            let row = board.toggle_term(term);
            work.record(Move::Toggle(row), board);
            true
        })
    }

    pub(crate) fn toggle_strike(&mut self, line: Line) -> bool {
        self.command(|work| work.by_hand(Move::Strike(line), |board| board.toggle_strike(line)))
    }

    /// Replaces the picks with one of the solver's covers.
    pub(crate) fn fill(&mut self, terms: &[Term], tie: usize) -> bool {
        self.command(|work| work.by_hand(Move::Fill { tie }, |board| board.fill(terms)))
    }

    /// Replaces the picks with a typed answer. One in the other form begins a chapter in that form.
    pub(crate) fn enter_answer(&mut self, answer: &Answer) -> bool {
        self.command(|work| {
            let switches = answer.cover.form != work.goal().form;
            if switches {
                work.apply_settings(work.settings_in(answer.cover.form));
            }
            work.by_hand(Move::Answer, |board| board.fill(&answer.cover.terms)) || switches
        })
    }

    pub(crate) fn settings_in(&self, form: Form) -> Settings {
        self.settings().with_goal(self.goal().in_form(form))
    }

    pub(crate) fn step_forward(&mut self) -> bool {
        self.command(|work| {
            work.advance_prime_generation(false) || work.advance_chart(None).is_some()
        })
    }

    /// Makes the next step, and the rest of its column or stage.
    pub(crate) fn finish_stage(&mut self, deadline: &Deadline) -> bool {
        self.command(|work| {
            if work.advance_prime_generation(true) {
                return true;
            }
            let Some(stage) = work.advance_chart(None) else { return false };
            for _ in 1..MOST_STEPS_AT_ONCE {
                if deadline.has_passed() || work.advance_chart(Some(stage)).is_none() {
                    break;
                }
            }
            true
        })
    }

    fn advance_prime_generation(&mut self, whole_stage: bool) -> bool {
        let (Some(shown), Ok(prime_generation), false) =
            (self.playhead(), self.prime_generation(), self.has_reached_chart())
        else {
            return false;
        };
        self.chart_work_mut().playhead =
            Some(if whole_stage { prime_generation.end_of_stage(shown + 1) } else { shown + 1 });
        true
    }

    /// Makes the next step on the chart, if it belongs to the stage asked for, and gives its stage.
    fn advance_chart(&mut self, within: Option<Stage>) -> Option<Stage> {
        let mut board = self.board()?.clone();
        let step = next_step(&mut board, &self.method())?;
        let in_branch = board.tree().is_some_and(|tree| tree.is_searching());
        let stage = if in_branch { Stage::Branching } else { step.stage() };
        if within.is_some_and(|wanted| wanted != stage) {
            return None;
        }
        self.record(Move::Step(step), board);
        Some(stage)
    }

    /// Takes back the chart's last move. With none left, goes back through prime generation.
    pub(crate) fn step_back(&mut self) -> bool {
        self.command(|work| {
            let Ok(prime_generation) = work.prime_generation() else { return false };
            // The untouched chart and prime generation's last step are one place.
            let shown = work.playhead().unwrap_or(prime_generation.step_count() - 1);
            let chart = work.chart_work_mut();
            if chart.trail.len() > 0 {
                chart.trail = chart.trail.before_last().clone();
                return true;
            }
            chart.playhead = shown.checked_sub(1);
            shown > 0
        })
    }

    /// Takes back all but the chart's first `kept` moves.
    pub(crate) fn take_back_to(&mut self, kept: usize) -> bool {
        self.move_count() > kept
            && self.command(|work| {
                let trail = &mut work.chart_work_mut().trail;
                while trail.len() > kept {
                    *trail = trail.before_last().clone();
                }
                true
            })
    }

    /// Goes to the first step.
    pub(crate) fn rewind(&mut self) -> bool {
        self.start_again(Some(0))
    }

    /// Goes to the untouched chart.
    pub(crate) fn reset(&mut self) -> bool {
        self.start_again(None)
    }

    fn start_again(&mut self, playhead: Option<usize>) -> bool {
        let is_there = self.playhead() == playhead && self.last_move().is_none();
        !is_there
            && self.prime_generation().is_ok()
            && self.command(|work| {
                *work.chart_work_mut() = ChartWork { playhead, ..ChartWork::default() };
                true
            })
    }
}

impl Settings {
    pub(crate) fn with_goal(self, goal: Goal) -> Self {
        Self { method: Method { goal, ..self.method }, ..self }
    }
}
