//! All that is on show about one piece of work. A presenter's followers get a copy after each move.

mod in_class;

use std::sync::Arc;
use std::time::Duration;

pub(super) use in_class::Restrictions;

use super::implicant_table::ImplicantTable;
use crate::job::{Job, JobFailure, JobStatus, Runner, Solve};
use crate::judge::Judgement;
use crate::limit::Instant;
use crate::logic::words::list;
use crate::logic::{Cost, Cover, Cube, FunctionError, Scope};
use crate::method::{Board, ColumnId, Line, RowId, SmallCube, Step};
use crate::picture::Selection;
use crate::practice::{Drill, DrillKind, Feedback};
use crate::work::{BestKnown, Hint, Work};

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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::IntoStaticStr)]
pub(super) enum Picture {
    #[default]
    Map,
    Cube,
    Circuit,
}

impl Picture {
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
    /// The output that they show for a shared chart, while they have the focus.
    pub(super) output: usize,
    /// The loop that is being drawn on the map.
    pub(super) selection: Option<Selection>,
    /// Which of the rows through the cursor's cell has been asked for.
    pub(super) chosen: Option<RowId>,
    /// The function was entered on the map, cell by cell.
    pub(super) is_entered_on_map: bool,
}

/// What the user has asked about the present state. It goes when the state changes.
#[derive(Clone)]
pub(super) enum Inquiry {
    Check(Job<Result<Judgement, FunctionError>>),
    /// A drill's hints need no solver, and so no job.
    Hint {
        job: Option<Job<Option<Hint>>>,
        size: usize,
    },
    Feedback(Feedback),
}

#[derive(Clone)]
pub(crate) struct Scene {
    pub(super) work: Work,
    search: Job<BestKnown>,
    pub(super) view: View,
    pub(super) inquiry: Option<Inquiry>,
    /// The best cost has been asked for, so a lecture needn't hide it any longer.
    pub(super) revealed: bool,
    pub(super) drill: Option<Drill>,
    /// The cells that were typed into since any other command, each with whether that changed it.
    pub(super) typed_cells: Vec<(u64, bool)>,
    pub(super) restrictions: Restrictions,
    /// The user has asked for a check, and their class has not heard of it yet.
    pub(super) is_check_unreported: bool,
    problem: (u64, Scope),
    /// It began as a copy of a presenter's.
    is_borrowed: bool,
    /// The user has heard that the search failed.
    is_failure_told: bool,
}

impl Scene {
    pub(super) fn new(work: Work, drill: Option<Drill>, runner: &Runner) -> Self {
        let (search, problem) = (start_search(&work, BestKnown::default(), runner), work.problem());
        let mut scene = Self {
            work,
            search,
            view: View::default(),
            inquiry: None,
            revealed: false,
            drill,
            typed_cells: Vec::new(),
            restrictions: Restrictions::default(),
            is_check_unreported: false,
            problem,
            is_borrowed: false,
            is_failure_told: false,
        };
        scene.settle(runner);
        scene
    }

    pub(super) fn of_drill(drill: Drill, work: Work, runner: &Runner) -> Self {
        let mut scene = Self::new(work, Some(drill), runner);
        scene.view.line = scene.is_merging_by_hand().then_some(0);
        scene
    }

    pub(super) fn best(&self) -> Arc<BestKnown> {
        // With no chart, the solver's cover would be on show.
        let is_withheld = self.restrictions.is_locked && self.work.board().is_none();
        self.search.latest().filter(|_| !is_withheld).unwrap_or_default()
    }

    /// The work without its history, which is all that most jobs need.
    pub(super) fn present_work(&self) -> Work {
        self.work.without_history(self.work.limits)
    }

    pub(super) fn drill_id(&self) -> Option<u64> {
        self.drill.as_ref().map(|drill| drill.id)
    }

    pub(super) fn search_status(&self) -> JobStatus {
        self.search.status()
    }

    /// Whether the best cover may still change.
    pub(super) fn is_searching(&self) -> bool {
        is_searching(&self.search)
    }

    /// A test of whether the search has ended, or has been going for longer than `patience`.
    pub(super) fn search_ends_within(&self, patience: Duration) -> impl Fn() -> bool + use<> {
        let search = self.search.clone();
        move || !is_searching(&search) || search.started().elapsed() >= patience
    }

    /// Why the search failed, the first time that this is asked.
    pub(super) fn take_search_failure(&mut self) -> Option<JobFailure> {
        let JobStatus::Failed(failure) = self.search.status() else { return None };
        (!std::mem::replace(&mut self.is_failure_told, true)).then_some(failure)
    }

    /// Takes up a search that was stopped or has failed, and says whether there was one.
    pub(super) fn resume_search(&mut self, runner: &Runner) -> bool {
        let is_cut_short = !self.search.is_running() && !self.best().settled;
        if is_cut_short {
            self.search = start_search(&self.work, (*self.best()).clone(), runner);
            self.is_failure_told = false;
        }
        is_cut_short
    }

    /// The two cubes whose merge the student is to write now.
    pub(super) fn pair_to_merge(&self) -> Option<[SmallCube; 2]> {
        self.drill.as_ref()?.merging.as_ref()?.pending
    }

    /// The check or the hint that is being worked out, and since when.
    fn pending_inquiry(&self) -> Option<(&'static str, Instant)> {
        match self.inquiry.as_ref()? {
            Inquiry::Check(job) => job.is_running().then(|| ("Checking", job.started())),
            Inquiry::Hint { job, .. } => {
                job.as_ref().filter(|job| job.is_running()).map(|job| ("Thinking", job.started()))
            }
            Inquiry::Feedback(_) => None,
        }
    }

    /// What Esc would stop, and since when it has been going.
    pub(super) fn background_work(&self) -> Option<(&'static str, Instant)> {
        let search = self.is_searching().then(|| ("Searching", self.search.started()));
        self.pending_inquiry().or(search)
    }

    /// Stops that, and gives what there is to say.
    pub(super) fn stop_background_work(&mut self) -> &'static str {
        if self.pending_inquiry().is_some() {
            self.inquiry = None;
            return "Stopped.";
        }
        self.search.stop();
        match self.restrictions.is_locked {
            true => "The search is stopped.",
            false => "The search is stopped, and its best cover is kept. s takes it up again.",
        }
    }

    pub(super) fn toggle_reduced(&mut self) {
        self.view.reduced = !self.view.reduced;
        self.keep_cursor_in_sight();
    }

    pub(super) fn implicants(&self) -> Option<ImplicantTable<'_>> {
        ImplicantTable::new(&self.work, self.drill.as_ref())
    }

    /// Catches up with a change to the work.
    pub(super) fn settle(&mut self, runner: &Runner) {
        (self.inquiry, self.view.selection, self.view.chosen) = (None, None, None);
        if self.problem != self.work.problem() {
            self.search = start_search(&self.work, BestKnown::default(), runner);
            (self.problem, self.revealed, self.is_failure_told) =
                (self.work.problem(), false, false);
            let View { picture, zoomed, cell, focus, is_entered_on_map, output, .. } = self.view;
            let focus = if focus == Pane::Picture { focus } else { Pane::Chart };
            self.view = View {
                picture,
                zoomed,
                focus,
                is_entered_on_map,
                output: output.min(self.work.function().outputs.len() - 1),
                cell: cell % (1 << self.work.function().width().min(12)),
                ..View::default()
            };
        }
        self.view.line = self.view.line.filter(|_| self.is_merging_by_hand());
        if !self.panes().contains(&self.view.focus) {
            self.view.focus = if self.hides_primes() { Pane::Picture } else { Pane::Chart };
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
        if self.view.focus == Pane::Picture || self.hides_primes() {
            return self.point_on_map(&step.map(|step| step.evidence()).unwrap_or_default());
        }
        self.view.focus = match step {
            _ if self.work.playhead().is_some() => Pane::Implicants,
            Some(
                Step::WriteProduct
                | Step::Absorb { .. }
                | Step::Multiply { .. }
                | Step::CostProducts,
            ) => Pane::Working,
            _ => Pane::Chart,
        };
    }

    /// Puts the map's cursor on the cell and the loop that a step rests on.
    fn point_on_map(&mut self, evidence: &[Line]) {
        let Some(chart) = self.board().map(|board| board.chart.clone()) else { return };
        for line in evidence.iter().rev() {
            if let Line::Row(row) = *line {
                self.view.chosen = Some(row);
            }
        }
        let named = evidence.iter().find_map(|line| match *line {
            Line::Column(column) => Some(column),
            Line::Row(_) => None,
        });
        if let Some(column) = named.or_else(|| chart.row(self.view.chosen?).columns().next()) {
            self.view.cell = chart.columns()[column].minterm.into();
            self.view.output = chart.output(column);
        }
    }

    fn keep_cursor_in_sight(&mut self) {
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
        if self.hides_primes() {
            return vec![Pane::Picture];
        }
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
        let listing = self.implicants();
        let line = self.view.line.or_else(|| listing.as_ref()?.line_of_step());
        match (line, listing) {
            (Some(line), Some(listing)) => listing.entry(line).map(|entry| entry.cube),
            _ if self.is_on_map() => Some(self.board()?.chart.row(self.loop_at_cursor()?).cube),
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

    /// Whether a cover is being made, so that its cost means something.
    pub(super) fn has_cost(&self) -> bool {
        let is_covering = self.drill.as_ref().is_none_or(|drill| drill.kind.is_covering());
        is_covering && (self.work.board().is_none() || self.board().is_some())
    }

    pub(super) fn shows_best(&self) -> bool {
        match &self.drill {
            _ if self.restrictions.is_locked => false,
            // An exam run still has its cover to come.
            Some(drill) => drill.solved && (drill.is_tutorial || drill.sequel().is_none()),
            None => {
                let settings = self.work.settings();
                self.revealed
                    || !(settings.from_start || settings.hide_best || self.restrictions.hides_best)
            }
        }
    }

    /// How the result falls short of being the function.
    pub(super) fn shortfall(&self) -> Option<String> {
        let function = self.work.function();
        let defined = self.work.result_outputs(&self.best()).ok()?;
        let missing = (0..function.outputs.len()).filter(|&output| !defined.contains(output));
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
        match self.work.is_right() {
            false => "NOT THE FUNCTION: this cover is incomplete or wrong.".into(),
            true if self.is_shown_minimum() => format!(
                "Minimum {}, proven: {}.",
                self.work.method().form.description(),
                self.work.method().objective.description()
            ),
            true => "This cover equals the function. It is not proven minimum.".into(),
        }
    }

    /// Whether the result is one cover, and the user may be told that it is a minimum.
    fn is_shown_minimum(&self) -> bool {
        let in_scope = self.work.scope().outputs(self.work.function());
        let is_alone = self.work.result_outputs(&self.best()).is_ok_and(|all| all == in_scope);
        is_alone && self.shows_best() && self.is_at_minimum()
    }

    /// Whether the cover on show is a proven minimum cover.
    pub(super) fn is_at_minimum(&self) -> bool {
        if self.judges_outputs_alone() {
            return false;
        }
        let (best, objective) = (self.best(), self.work.method().objective);
        let Some(best) = best.solution.as_ref().filter(|it| it.is_proven()) else { return false };
        self.work.board().is_none()
            || self.board().is_some_and(Board::is_right)
                && objective.key(best.cost()) == objective.key(self.work.cover().cost())
    }

    /// Whether this chart is shared while the options let no term be.
    pub(super) fn judges_outputs_alone(&self) -> bool {
        self.work.settings().separate && self.work.scope().outputs(self.work.function()).len() > 1
    }

    /// The function, the result and its cost, as plain text.
    pub(super) fn summary(&self) -> String {
        let source = self.work.source();
        let is_short = source.text.len() <= 2000 && source.text.lines().count() <= 12;
        let mut text = format!("{}\n", if is_short { source.text.trim() } else { &source.summary });
        if let Some(name) = source.name.as_ref().filter(|_| source.is_file_like()) {
            text.insert_str(0, &format!("{name}\n"));
        }
        if !self.asks_for_terms()
            && let Ok(covers) = self.work.result(&self.best())
        {
            let standing = match self.work.is_right() {
                false => "; incomplete or wrong",
                true if self.is_shown_minimum() => "; minimum",
                true => "",
            };
            let cost: Cost = covers.iter().map(Cover::cost).sum();
            text += &format!("{}\n{}{standing}\n", self.work.equations(&covers), cost.in_full());
        }
        text
    }
}

fn start_search(work: &Work, known: BestKnown, runner: &Runner) -> Job<BestKnown> {
    let job = runner.start(Solve { work: work.without_history(work.limits), known: known.clone() });
    job.starting_from(known)
}

fn is_searching(search: &Job<BestKnown>) -> bool {
    search.is_running() && !search.latest().is_some_and(|best| best.settled)
}
