//! All that is on show about one piece of work. A presenter's followers get a copy after each move.

mod in_class;
mod restrictions;
mod result;
mod search;
#[cfg(feature = "terminal")]
mod summary;
mod view;

use std::sync::Arc;

pub(super) use restrictions::Restrictions;
use search::start_search;
use view::View;
pub(super) use view::{Pane, Picture};

use super::implicant_table::ImplicantTable;
use crate::job::{Job, Runner};
use crate::judge::Judgement;
use crate::logic::{Cube, FunctionError, Scope};
use crate::method::{Board, RowId, SmallCube};
use crate::practice::{Drill, DrillKind, Feedback};
use crate::store::SavedWork;
use crate::work::{BestKnown, Hint, Work};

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
    /// What the search had when its covers were last noted in the work. Only a long search's are.
    noted: Option<Arc<BestKnown>>,
}

impl Scene {
    pub(super) fn new(mut work: Work, drill: Option<Drill>, runner: &Runner) -> Self {
        let (search, problem) = (start_search(&work, BestKnown::default(), runner), work.problem());
        let next_cell = work.next_cell.take();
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
            noted: None,
        };
        scene.settle(runner);
        scene.view.line = scene.is_merging_by_hand().then_some(0);
        if let Some(cell) = next_cell.filter(|_| scene.go_to_map()) {
            (scene.view.cell, scene.view.is_entered_on_map) = (cell, true);
        }
        scene
    }

    /// The work, with the place that the user has reached on the map.
    pub(super) fn saved(&self) -> SavedWork {
        let mut work = self.work.clone();
        let is_typing_cells = self.is_on_map() && (self.is_filling() || self.plot().is_some());
        work.next_cell = is_typing_cells.then_some(self.view.cell);
        SavedWork { work, drill: self.drill.clone() }
    }

    /// The work without its history, which is all that most jobs need.
    pub(super) fn present_work(&self) -> Work {
        self.work.without_history(self.work.limits)
    }

    pub(super) fn drill_id(&self) -> Option<u64> {
        self.drill.as_ref().map(|drill| drill.id)
    }

    /// The two cubes whose merge the student is to write now.
    pub(super) fn pair_to_merge(&self) -> Option<[SmallCube; 2]> {
        self.drill.as_ref()?.state.merging()?.pending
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
            self.noted = None;
            self.view = self.view.carried_to(self.work.function());
        }
        self.view.line = self.view.line.filter(|_| self.is_merging_by_hand());
        self.keep_focus_on_a_pane();
        if self.work.board().is_some() && self.board().is_none() && self.view.focus == Pane::Chart {
            self.view.focus = Pane::Implicants;
        }
        self.keep_cursor_in_sight();
    }

    fn keep_focus_on_a_pane(&mut self) {
        if !self.panes().contains(&self.view.focus) {
            self.view.focus = if self.hides_primes() { Pane::Picture } else { Pane::Chart };
        }
    }

    /// The chart, unless showing it would run ahead of the steps or of the student.
    pub(super) fn board(&self) -> Option<&Board> {
        self.work.board().filter(|_| self.work.has_reached_chart() && !self.is_merging_by_hand())
    }

    /// The picked rows' cubes, in the order of the rows.
    pub(super) fn picked_cubes(&self) -> Vec<(RowId, Cube)> {
        let Some(board) = self.board() else { return Vec::new() };
        board.sorted_picks().into_iter().map(|row| (row, board.chart.cube(row))).collect()
    }

    /// The drill, while its answer has to stay hidden.
    pub(super) fn open_drill(&self) -> Option<&Drill> {
        self.drill.as_ref().filter(|drill| !drill.is_solved())
    }

    /// Whether a picked prime may be shown to be essential.
    pub(super) fn marks_essentials(&self) -> bool {
        self.open_drill().is_none() && !self.restrictions.help.is_locked()
    }

    pub(super) fn is_merging_by_hand(&self) -> bool {
        self.drill.as_ref().is_some_and(|drill| drill.kind() == DrillKind::Primes)
    }

    /// Whether a cover is being made, so that its cost means something.
    pub(super) fn has_cost(&self) -> bool {
        let is_covering = self.drill.as_ref().is_none_or(|drill| drill.kind().is_covering());
        is_covering && (self.work.board().is_none() || self.board().is_some())
    }

    pub(super) fn shows_best(&self) -> bool {
        match &self.drill {
            _ if self.restrictions.help.is_locked() => false,
            // An exam run still has its cover to come.
            Some(drill) => {
                drill.is_solved() && (drill.origin.is_tutorial() || drill.next_part().is_none())
            }
            None => {
                let settings = self.work.settings();
                self.revealed
                    || !(settings.from_start || settings.hide_best || self.restrictions.hides_best)
            }
        }
    }

    /// Whether it is more than an untouched copy of a presenter's.
    pub(in crate::tui) fn is_own(&self) -> bool {
        let has_own_moves = |drill: &Drill| {
            drill.has_begun(&self.work) && self.work.move_count() == drill.state.given_moves()
        };
        !self.is_borrowed || self.work.can_undo() || self.drill.as_ref().is_some_and(has_own_moves)
    }
}
