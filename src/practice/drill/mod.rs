//! One attempt at one part of a problem: how it begins, and how it stands.

mod kind;
mod moves;

use std::sync::Arc;

pub(crate) use kind::DrillKind;
pub(crate) use moves::Feedback;
use serde::{Deserialize, Serialize};
use web_time::SystemTime;

use crate::logic::Goal;
use crate::method::{Board, CoverMethod, Line, Method, RowId, next_step};
use crate::practice::{Attempt, Exercise, HandMerging, Plot, ProblemLabel, plot, tutorial};
use crate::work::{Limits, Settings, Source, Work};

#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error("a drill takes up to {} variables, and one on the map takes one output", Drill::MAX_INPUTS)]
pub(crate) struct Undrillable;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Drill {
    /// Its problem's id, or else when it was begun, in microseconds since 1970.
    pub(crate) id: u64,
    pub(crate) kind: DrillKind,
    /// Nothing for a function of the student's own.
    pub(crate) exercise: Option<Exercise>,
    /// The problem, if a teacher has set it.
    pub(crate) problem: Option<ProblemLabel>,
    /// The same function goes on to the next drill.
    pub(crate) is_exam: bool,
    pub(crate) is_tutorial: bool,
    pub(crate) helped: bool,
    pub(crate) solved: bool,
    pub(crate) merging: Option<HandMerging>,
    pub(crate) plot: Option<Plot>,
    /// How many of the given loops have their terms written.
    pub(crate) named: usize,
    /// The moves that were made for the student, which can't be taken back.
    pub(crate) given_moves: usize,
    /// What has happened since the progress was last told.
    news: Attempt,
}

impl Drill {
    /// Merging by hand is hopeless past this many variables.
    pub(crate) const MAX_INPUTS: usize = 6;

    /// A teacher may ask for a cover of any chart.
    fn fits(kind: DrillKind, model: &Work, is_set: bool) -> bool {
        let is_any_size = is_set && kind.is_covering() && !kind.is_on_map();
        model.board().is_some_and(|board| {
            (is_any_size || board.chart.width() <= Self::MAX_INPUTS)
                && !(kind.is_on_map() && board.chart.points.is_shared())
        })
    }

    /// Whether the work is on the function that the tutorial's coach knows.
    pub(crate) fn is_tutorial_chart(work: &Work) -> bool {
        tutorial::source().is_some_and(|source| source.function == *work.function())
    }

    /// A drill on the chart that `model` shows, and a fresh work to do it on.
    pub(crate) fn start(
        kind: DrillKind,
        model: &Work,
        exercise: Option<Exercise>,
    ) -> Result<(Self, Work), Undrillable> {
        Self::begin(kind, model, exercise, None)
    }

    pub(crate) fn begin(
        kind: DrillKind,
        model: &Work,
        exercise: Option<Exercise>,
        problem: Option<ProblemLabel>,
    ) -> Result<(Self, Work), Undrillable> {
        if !Self::fits(kind, model, problem.is_some()) {
            return Err(Undrillable);
        }
        let method = Method::towards(Goal {
            hazard_free: kind == DrillKind::Hazards,
            separate: problem.is_some() && kind.is_covering() && model.goal().separate,
            ..model.goal()
        });
        let mut work = Work::new(
            Arc::clone(model.source()),
            Settings { method, from_start: false, ..model.settings() },
            model.limits,
        );
        work.show(model.scope());
        let chart = work.board().ok_or(Undrillable)?.chart.clone();
        let given = match kind {
            DrillKind::Dominance => chart.essentials().collect(),
            DrillKind::Terms => some_cover(&work),
            _ => Vec::new(),
        };
        let given_moves = given.into_iter().filter(|&row| work.toggle_pick(row)).count();
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let drill = Self {
            id: problem.as_ref().map_or(now.as_micros() as u64, |problem| problem.id),
            kind,
            exercise,
            problem,
            is_exam: false,
            is_tutorial: false,
            helped: false,
            solved: false,
            merging: (kind == DrillKind::Primes)
                .then(|| HandMerging::new(&chart.points, work.settings().writes_merges)),
            plot: (kind == DrillKind::Plot).then(Plot::default),
            named: 0,
            given_moves,
            news: Attempt::new(kind, exercise.map(|exercise| exercise.kind.level)),
        };
        Ok((drill, work.without_history(work.limits)))
    }

    pub(crate) fn on_exercise(
        kind: DrillKind,
        exercise: Exercise,
        settings: Settings,
        limits: Limits,
    ) -> Result<(Self, Work), Undrillable> {
        let settings = Settings {
            method: Method::towards(Goal::default().in_form(exercise.kind.form)),
            ..settings
        };
        let mut model =
            Work::new(Source::new(&exercise.text(), exercise.reading()), settings, limits);
        // Every other exercise is plotted from an expression.
        if kind == DrillKind::Plot && exercise.number.is_multiple_of(2) {
            some_cover(&model).into_iter().for_each(|row| _ = model.toggle_pick(row));
            if let Some((text, reading)) = plot::as_expression(exercise, &model, &model.cover()) {
                model = Work::new(Source::new(&text, reading), settings, limits);
            }
        }
        Self::start(kind, &model, Some(exercise))
    }

    pub(crate) fn tutorial(
        settings: Settings,
        limits: Limits,
    ) -> Result<(Self, Work), Undrillable> {
        let model = Work::new(
            tutorial::source().ok_or(Undrillable)?,
            Settings { method: Method::default(), ..settings },
            limits,
        );
        Self::start(DrillKind::Cover, &model, None)
            .map(|(drill, work)| (Self { is_tutorial: true, ..drill }, work))
    }

    /// The next drill of an exam run, or the tutorial's next part.
    pub(crate) fn sequel(&self) -> Option<DrillKind> {
        if self.is_tutorial {
            return (self.kind == DrillKind::Cover).then_some(DrillKind::Map);
        }
        DrillKind::EXAM.into_iter().find(|&kind| self.is_exam && kind > self.kind)
    }

    /// What to do now, and the lines that it points at.
    pub(crate) fn task(&self, work: &Work) -> (String, Vec<Line>) {
        match work.board().filter(|_| self.is_tutorial) {
            Some(board) if self.kind == DrillKind::Map => tutorial::coach_on_map(board),
            Some(board) => tutorial::coach(board),
            None if self.merging.as_ref().is_some_and(|merging| merging.is_written) => {
                let rule = "You write each merged cube, and x ticks a cube that is no prime.";
                (format!("{} {rule}", self.kind.task()), Vec::new())
            }
            None => (self.kind.task().into(), Vec::new()),
        }
    }

    pub(crate) fn can_step_back(&self, work: &Work) -> bool {
        work.move_count() > self.given_moves
    }

    pub(crate) fn has_begun(&self, work: &Work) -> bool {
        self.can_step_back(work)
            || self.merging.as_ref().is_some_and(HandMerging::has_begun)
            || self.plot.as_ref().is_some_and(|plot| !plot.entries().is_empty())
            || self.named > 0
    }

    /// The loop whose term is to be written next.
    pub(crate) fn asked_loop(&self, work: &Work) -> Option<RowId> {
        let picks = work.board().filter(|_| self.kind == DrillKind::Terms)?.picks();
        picks.get(self.named).copied()
    }
}

/// The rows of a cover, found at once. It need not be minimum.
fn some_cover(work: &Work) -> Vec<RowId> {
    let Some(mut board) = work.board().map(|board| Board::new(board.chart.clone())) else {
        return Vec::new();
    };
    let method = Method { cover: CoverMethod::Greedy, ..work.method() };
    while next_step(&mut board, &method).is_some() {}
    board.picks().to_vec()
}
