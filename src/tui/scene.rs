//! All that is on show about one piece of work. A presenter's followers get a copy after each move.

use std::sync::Arc;
use std::time::Duration;

use super::listing::Listing;
use crate::judge::Judgement;
use crate::logic::words::list;
use crate::logic::{Cover, Cube, FunctionError, Scope};
use crate::method::{Board, ColumnId, Line, RowId, SmallCube, Step};
use crate::practice::{Drill, DrillKind, Feedback};
use crate::work::{Best, Hint, Job, Limits, Runner, Work};

/// Nobody presses a key this soon after seeing a new chart.
const TYPE_AHEAD: Duration = Duration::from_millis(100);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Pane {
    Implicants,
    /// Petrick's product or the tree of branches, while there is one.
    Working,
    #[default]
    Chart,
    Picture,
    /// The explanation, while it is too long to show whole.
    Message,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Picture {
    #[default]
    Map,
    Cube,
    Circuit,
}

impl Picture {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Map => "Map",
            Self::Cube => "Cube",
            Self::Circuit => "Circuit",
        }
    }

    pub(super) fn next(self) -> Self {
        match self {
            Self::Map => Self::Cube,
            Self::Cube => Self::Circuit,
            Self::Circuit => Self::Map,
        }
    }
}

/// Where the user is looking. None of it is part of the history.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct View {
    pub(super) focus: Pane,
    pub(super) picture: Picture,
    pub(super) zoomed: bool,
    pub(super) reduced: bool,
    pub(super) row: RowId,
    pub(super) column: Option<ColumnId>,
    /// The cursor's line in the Implicants pane, once it has been moved there.
    pub(super) line: Option<usize>,
    /// The cursor's minterm in the map and the cube.
    pub(super) cell: u64,
}

/// A view of the state that goes when the state changes.
#[derive(Clone)]
pub(super) enum Inspection {
    Check(Job<Result<Judgement, FunctionError>>),
    /// A drill's hints need no solver, and so no job.
    Hint {
        job: Option<Job<Hint>>,
        size: usize,
    },
    Feedback(Feedback),
}

#[derive(Clone)]
pub(crate) struct Scene {
    pub(super) work: Work,
    search: Job<Best>,
    pub(super) view: View,
    pub(super) inspection: Option<Inspection>,
    /// The best cost has been asked for, so a lecture needn't hide it any longer.
    pub(super) revealed: bool,
    pub(super) drill: Option<Drill>,
    problem: (u64, Scope),
    /// It began as a copy of a presenter's.
    is_borrowed: bool,
}

impl Scene {
    pub(super) fn new(work: Work, drill: Option<Drill>, runner: &Runner) -> Self {
        let (search, problem) = (work.find_best(runner), work.problem());
        let mut scene = Self {
            work,
            search,
            view: View::default(),
            inspection: None,
            revealed: false,
            drill,
            problem,
            is_borrowed: false,
        };
        scene.settle(runner);
        scene
    }

    /// A follower's copy, with nothing of the presenter's to undo.
    pub(super) fn handed_on(&self, limits: Limits) -> Self {
        let Self { work, search, inspection, drill, .. } = self;
        Self {
            work: work.without_history(limits),
            search: search.clone(),
            inspection: inspection.clone(),
            drill: drill.clone(),
            is_borrowed: true,
            ..*self
        }
    }

    /// Whether it is more than an untouched copy of a presenter's.
    pub(super) fn is_own(&self) -> bool {
        !self.is_borrowed || self.work.can_undo()
    }

    /// Makes `earlier` the past of this scene's work.
    pub(super) fn put_after(&mut self, earlier: Work) {
        self.work = earlier.followed_by(self.work.clone());
        self.problem = self.work.problem();
    }

    pub(super) fn best(&self) -> Arc<Best> {
        self.search.latest().unwrap_or_default()
    }

    /// Gives a search that has only just begun a moment to finish, so that keys typed ahead find
    /// its result.
    pub(super) fn awaited_best(&self) -> Arc<Best> {
        // A small function is solved at once, unless a busy machine hasn't begun on it.
        let patience = if self.work.function().width() <= 6 { 10 * TYPE_AHEAD } else { TYPE_AHEAD };
        while !self.best().settled && self.search.age() < patience {
            std::thread::sleep(Duration::from_micros(200));
        }
        self.best()
    }

    /// Catches up with a change to the work.
    pub(super) fn settle(&mut self, runner: &Runner) {
        self.inspection = None;
        if self.problem != self.work.problem() {
            (self.problem, self.search, self.revealed) =
                (self.work.problem(), self.work.find_best(runner), false);
            let View { picture, zoomed, cell, focus, .. } = self.view;
            let focus = if focus == Pane::Picture { focus } else { Pane::Chart };
            self.view = View {
                picture,
                zoomed,
                focus,
                cell: cell % (1 << self.work.function().width().min(12)),
                ..View::default()
            };
        }
        self.view.line = self.view.line.filter(|_| self.is_merging_by_hand());
        if !self.panes().contains(&self.view.focus) {
            self.view.focus = Pane::Chart;
        }
        if self.work.board().is_some() && self.board().is_none() && self.view.focus == Pane::Chart {
            self.view.focus = Pane::Implicants;
        }
        self.keep_cursor_in_sight();
    }

    /// Puts the cursor on the step's row, and brings up the pane in which the step happens.
    pub(super) fn attend_to_step(&mut self) {
        let step = self.work.step();
        if let Some(Line::Row(row)) =
            step.as_ref().and_then(|step| step.evidence().first().copied())
        {
            self.view.row = row;
        }
        self.view.column = None;
        self.keep_cursor_in_sight();
        // The pictures follow the steps too, so whoever is watching one is left to it.
        if self.view.focus == Pane::Picture {
            return;
        }
        self.view.focus = match step {
            _ if self.work.playhead().is_some() => Pane::Implicants,
            Some(
                Step::WriteProduct
                | Step::Absorb { .. }
                | Step::Multiply { .. }
                | Step::CostProducts,
            ) => Pane::Working,
            Some(
                Step::Branch { .. }
                | Step::BranchCover { .. }
                | Step::GiveUp { .. }
                | Step::TakeBest { .. },
            ) => Pane::Working,
            _ => Pane::Chart,
        };
    }

    pub(super) fn keep_cursor_in_sight(&mut self) {
        let (rows, columns) = (self.shown_rows(), self.shown_columns());
        let nearest = |shown: &[usize], to: usize| {
            shown.iter().copied().find(|&id| id >= to).or(shown.last().copied())
        };
        self.view.row = nearest(&rows, self.view.row).unwrap_or(0);
        self.view.column = self.view.column.and_then(|column| nearest(&columns, column));
    }

    /// The panes that Tab goes through.
    pub(super) fn panes(&self) -> Vec<Pane> {
        let Some(board) = self.work.board() else { return vec![Pane::Chart, Pane::Picture] };
        let working =
            (board.tree().is_some() || board.product().is_some()).then_some(Pane::Working);
        [Some(Pane::Implicants), working, Some(Pane::Chart), Some(Pane::Picture)]
            .into_iter()
            .flatten()
            .collect()
    }

    /// The chart, unless showing it would run ahead of the steps or of the student.
    pub(super) fn board(&self) -> Option<&Board> {
        self.work.board().filter(|_| self.work.has_reached_chart() && !self.is_merging_by_hand())
    }

    pub(super) fn shown_rows(&self) -> Vec<RowId> {
        let Some(board) = self.board() else { return Vec::new() };
        (0..board.chart.row_count())
            .filter(|&row| !self.view.reduced || !board.is_struck(Line::Row(row)))
            .collect()
    }

    pub(super) fn shown_columns(&self) -> Vec<ColumnId> {
        let Some(board) = self.board() else { return Vec::new() };
        (0..board.chart.columns().len())
            .filter(|&column| !self.view.reduced || board.is_open(column))
            .collect()
    }

    pub(super) fn cursor_row(&self) -> Option<RowId> {
        let (board, row) = (self.board()?, self.view.row);
        (row < board.chart.row_count() && !(self.view.reduced && board.is_struck(Line::Row(row))))
            .then_some(row)
    }

    /// The cube that lights up in every pane.
    pub(super) fn lit_cube(&self) -> Option<SmallCube> {
        let listing = Listing::of(self);
        let line = self.view.line.or_else(|| listing.as_ref()?.line_of_step());
        match (line, listing) {
            (Some(line), Some(listing)) => listing.entry(line).map(|entry| entry.cube),
            _ => Some(self.board()?.chart.row(self.cursor_row()?).cube),
        }
    }

    /// The picked rows' cubes, in the order of the rows.
    pub(super) fn picked_cubes(&self) -> Vec<(RowId, Cube)> {
        self.board()
            .iter()
            .flat_map(|board| {
                board.sorted_picks().into_iter().map(|row| (row, board.chart.cube(row)))
            })
            .collect()
    }

    /// The drill, while its answer has to stay hidden.
    pub(super) fn open_drill(&self) -> Option<&Drill> {
        self.drill.as_ref().filter(|drill| !drill.solved)
    }

    pub(super) fn is_merging_by_hand(&self) -> bool {
        self.drill.as_ref().is_some_and(|drill| drill.kind == DrillKind::Primes)
    }

    pub(super) fn shows_best(&self) -> bool {
        match &self.drill {
            // An exam run still has its cover to come.
            Some(drill) => drill.solved && drill.sequel().is_none(),
            None => self.revealed || !self.work.settings().from_start,
        }
    }

    /// The picks, or the solver's cover if there is no chart to pick from.
    pub(super) fn cover(&self) -> Cover {
        match (self.work.board(), &self.best().solution) {
            (None, Some(solution)) => solution.cover().clone(),
            _ => self.work.cover(),
        }
    }

    /// What is handed on as the result: that cover, and those of the other outputs with picks.
    pub(super) fn covers(&self) -> Result<Vec<Cover>, String> {
        match self.work.board() {
            Some(board) if board.picks().is_empty() && board.uncovered_count() > 0 => {
                Err("nothing is picked yet: pick some rows, or press s for a minimum cover".into())
            }
            Some(_) => Ok(self.work.covers()),
            None if self.best().solution.is_some() => Ok(vec![self.cover()]),
            None => Err("the solver has no cover yet".into()),
        }
    }

    /// How that result falls short of being the function.
    pub(super) fn shortfall(&self) -> Option<String> {
        let function = self.work.function();
        let covers = self.covers().ok()?;
        let missing = (0..function.outputs.len())
            .filter(|&output| !covers.iter().any(|cover| cover.outputs.contains(output)));
        let missing = list(missing.map(|output| &function.outputs[output].name), "and");
        match self.work.is_right() {
            false => Some("It is not the function yet: c says why.".into()),
            true => (!missing.is_empty()).then(|| {
                format!(
                    "It leaves out {missing}: [ and ] lead to the other outputs, and to all at \
                 once."
                )
            }),
        }
    }

    /// What a written cover says about itself.
    pub(super) fn remark_on_cover(&self) -> String {
        let is_alone = self.covers().is_ok_and(|covers| covers.len() == 1);
        match self.work.is_right() {
            false => "NOT THE FUNCTION: this cover is incomplete or wrong.".into(),
            true if is_alone && self.shows_best() && self.is_at_minimum() => format!(
                "Minimum {}, proven: {}.",
                self.work.method().form.description(),
                self.work.method().objective.description()
            ),
            true => "This cover equals the function. It is not proven minimum.".into(),
        }
    }

    /// Whether [`Self::cover`] is a proven minimum cover.
    pub(crate) fn is_at_minimum(&self) -> bool {
        let (best, objective) = (self.best(), self.work.method().objective);
        let is_whole = self.work.board().is_none() || self.board().is_some_and(Board::is_right);
        is_whole
            && best.solution.as_ref().is_some_and(|best| {
                best.is_proven() && objective.key(best.cost()) == objective.key(self.cover().cost())
            })
    }
}
