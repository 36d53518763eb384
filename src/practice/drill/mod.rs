//! One part of the method to practise on one function: how it begins, and how it stands.

mod kind;
mod moves;
mod rules;
mod state;

use std::sync::Arc;

pub(crate) use kind::DrillKind;
pub(crate) use moves::{DrillMove, Feedback};
pub(crate) use rules::{Act, Refusal};
use serde::{Deserialize, Serialize};
pub(crate) use state::{DrillState, Origin};
use web_time::SystemTime;

use crate::logic::Goal;
use crate::method::{Board, CoverMethod, Line, Method, RowId, next_step};
use crate::practice::{Attempt, Exercise, HandMerging, Plot, Working, plot, tutorial};
use crate::work::{Limits, Settings, Source, Work};

#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error("a drill takes up to {} variables, and one on the map takes one output", Drill::MAX_INPUTS)]
pub(crate) struct Undrillable;

/// It goes with a [`Work`], which holds the function and the moves on its chart.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Drill {
    /// Its problem's id, or else when it was begun, in microseconds since 1970.
    pub(crate) id: u64,
    pub(crate) origin: Origin,
    pub(crate) state: DrillState,
    pub(crate) attempt: Attempt,
}

impl Drill {
    /// Merging by hand is hopeless past this many variables.
    pub(crate) const MAX_INPUTS: usize = 6;

    /// A teacher may ask for the terms of any chart, and the tutorial's coach knows one function.
    fn fits(kind: DrillKind, model: &Work, origin: &Origin) -> bool {
        let is_any_size =
            origin.problem().is_some() && kind.takes_terms() && kind != DrillKind::Map;
        let is_coached = || tutorial::source().is_some_and(|it| it.function == *model.function());
        model.board().is_some_and(|board| {
            (is_any_size || board.chart.width() <= Self::MAX_INPUTS)
                && !(kind.is_on_map() && board.chart.points.is_shared())
                && (!origin.is_tutorial() || is_coached())
        })
    }

    /// A drill on the chart that `model` shows, and a fresh work to do it on.
    pub(crate) fn begin(
        kind: DrillKind,
        model: &Work,
        origin: Origin,
    ) -> Result<(Self, Work), Undrillable> {
        if !Self::fits(kind, model, &origin) {
            return Err(Undrillable);
        }
        let method = Method::towards(Goal {
            hazard_free: kind == DrillKind::Hazards
                || kind.list().is_some() && model.goal().hazard_free,
            separate: origin.problem().is_some() && kind.is_covering() && model.goal().separate,
            ..model.goal()
        });
        let settings = Settings { method, from_start: false, ..model.settings() };
        let mut work = Work::new(Arc::clone(model.source()), settings, model.limits);
        work.show(model.scope());
        let chart = work.board().ok_or(Undrillable)?.chart.clone();
        let state = match kind {
            DrillKind::Primes => {
                DrillState::Primes(HandMerging::new(&chart.points, settings.writes_merges))
            }
            DrillKind::Essentials => DrillState::Essentials,
            DrillKind::Dominance => {
                DrillState::Dominance { essentials: pick(&mut work, chart.essentials()) }
            }
            DrillKind::Cover => DrillState::Cover,
            DrillKind::Plot => DrillState::Plot(Plot::default()),
            DrillKind::Terms => DrillState::Terms { loops: pick_some_cover(&mut work), named: 0 },
            DrillKind::Map => DrillState::Map,
            DrillKind::Hazards => DrillState::Hazards,
            DrillKind::PrimeList => DrillState::List(Working::Primes),
            DrillKind::EssentialList => DrillState::List(Working::Essentials),
        };
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros() as u64;
        let id = origin.problem().map_or(now, |problem| problem.id);
        let drill = Self { id, origin, state, attempt: Attempt::default() };
        Ok((drill, work.without_history(work.limits)))
    }

    /// No `kind` stands for an exam.
    pub(crate) fn on_function(
        kind: Option<DrillKind>,
        model: &Work,
        exercise: Option<Exercise>,
    ) -> Result<(Self, Work), Undrillable> {
        match kind {
            Some(kind) => Self::begin(kind, model, Origin::Single(exercise)),
            None => Self::begin(DrillKind::EXAM[0], model, Origin::Exam(exercise)),
        }
    }

    /// No `kind` stands for an exam.
    pub(crate) fn on_exercise(
        kind: Option<DrillKind>,
        exercise: Exercise,
        settings: Settings,
        limits: Limits,
    ) -> Result<(Self, Work), Undrillable> {
        let method = Method::towards(Goal::default().in_form(exercise.kind.form));
        let settings = Settings { method, ..settings };
        let mut model =
            Work::new(Source::new(&exercise.text(), exercise.reading()), settings, limits);
        // Every other exercise is plotted from an expression.
        if kind == Some(DrillKind::Plot) && exercise.number.is_multiple_of(2) {
            pick_some_cover(&mut model);
            if let Some((text, reading)) = plot::as_expression(exercise, &model, &model.cover()) {
                model = Work::new(Source::new(&text, reading), settings, limits);
            }
        }
        Self::on_function(kind, &model, Some(exercise))
    }

    pub(crate) fn tutorial(
        settings: Settings,
        limits: Limits,
    ) -> Result<(Self, Work), Undrillable> {
        let settings = Settings { method: Method::default(), ..settings };
        let model = Work::new(tutorial::source().ok_or(Undrillable)?, settings, limits);
        Self::begin(DrillKind::Cover, &model, Origin::Tutorial)
    }

    pub(crate) fn kind(&self) -> DrillKind {
        self.state.kind()
    }

    pub(crate) fn is_solved(&self) -> bool {
        self.attempt.is_solved()
    }

    /// The next part of an exam or of the tutorial.
    pub(crate) fn next_part(&self) -> Option<DrillKind> {
        self.origin.part_after(self.kind())
    }

    /// The drill that follows this one: its next part, or else the same on the next exercise.
    pub(crate) fn sequel(&self, work: &Work) -> Option<(Self, Work)> {
        if let Some(kind) = self.next_part() {
            return Self::begin(kind, work, self.origin.clone()).ok();
        }
        let done = self.origin.exercise()?;
        // Small kinds repeat themselves, and the same function twice running looks like a fault.
        let later =
            (1..20).filter_map(|skip| done.kind.exercise(done.number.wrapping_add(skip)).ok());
        let next = later.into_iter().find(|next| !next.has_same_function(&done))?;
        let kind = (!self.origin.is_exam()).then_some(self.kind());
        Self::on_exercise(kind, next, work.settings(), work.limits).ok()
    }

    /// What to do now, and the lines that it points at.
    pub(crate) fn task(&self, work: &Work) -> (String, Vec<Line>) {
        match (work.board().filter(|_| self.origin.is_tutorial()), &self.state) {
            (Some(board), DrillState::Map) => tutorial::coach_on_map(board),
            (Some(board), _) => tutorial::coach(board),
            (None, DrillState::Primes(merging)) if merging.is_written => {
                let rule = "You write each merged cube, and x ticks a cube that is no prime.";
                (format!("{} {rule}", self.kind().task()), Vec::new())
            }
            (None, DrillState::List(Working::Essentials)) if work.goal().hazard_free => {
                let rule =
                    "A prime that alone covers a pair of adjacent cells counts as essential.";
                (format!("{} {rule}", self.kind().task()), Vec::new())
            }
            (None, _) => (self.kind().task().into(), Vec::new()),
        }
    }

    pub(crate) fn can_step_back(&self, work: &Work) -> bool {
        work.move_count() > self.state.given_moves()
    }

    /// Whether the student has a move standing.
    pub(crate) fn has_begun(&self, work: &Work) -> bool {
        self.can_step_back(work) || self.state.has_moves()
    }

    /// Whether the student got here by solving an earlier part.
    pub(crate) fn is_later_part(&self) -> bool {
        self.origin.parts().first().is_some_and(|&first| first != self.kind())
    }

    /// Whether opening it afresh would give the same.
    pub(crate) fn is_untouched(&self, work: &Work) -> bool {
        !self.is_later_part() && !self.has_begun(work) && self.attempt.is_empty()
    }

    /// The loop whose term is to be written next.
    pub(crate) fn asked_loop(&self, work: &Work) -> Option<RowId> {
        work.board()?.picks().get(self.state.named_loops()?).copied()
    }
}

/// Gives the number of moves.
fn pick(work: &mut Work, rows: impl IntoIterator<Item = RowId>) -> usize {
    rows.into_iter().filter(|&row| work.toggle_pick(row)).count()
}

/// Picks a cover that is found at once, and need not be minimum.
fn pick_some_cover(work: &mut Work) -> usize {
    let Some(mut board) = work.board().map(|board| Board::new(board.chart.clone())) else {
        return 0;
    };
    let method = Method { cover: CoverMethod::Greedy, ..work.method() };
    while next_step(&mut board, &method).is_some() {}
    pick(work, board.picks().iter().copied())
}
