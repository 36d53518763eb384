//! Where the user is looking: the pane, the picture and the cursor.

use super::Scene;
use crate::logic::Function;
use crate::method::{ColumnId, Line, RowId, SmallCube, Step};
use crate::picture::Selection;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::tui) enum Pane {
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
pub(in crate::tui) enum Picture {
    #[default]
    Map,
    Cube,
    Circuit,
}

impl Picture {
    pub(in crate::tui) fn next(self) -> Self {
        match self {
            Self::Map => Self::Cube,
            Self::Cube => Self::Circuit,
            Self::Circuit => Self::Map,
        }
    }
}

/// Where the user is looking. None of it is part of the history.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::tui) struct View {
    pub(in crate::tui) focus: Pane,
    pub(in crate::tui) picture: Picture,
    pub(in crate::tui) zoomed: bool,
    pub(in crate::tui) reduced: bool,
    pub(in crate::tui) row: RowId,
    pub(in crate::tui) column: Option<ColumnId>,
    /// The cursor's line in the Implicants pane, once it has been moved there.
    pub(in crate::tui) line: Option<usize>,
    /// The cursor's minterm in the map and the cube.
    pub(in crate::tui) cell: u64,
    /// The output that they show for a shared chart, while they have the focus.
    pub(in crate::tui) output: usize,
    /// The loop that is being drawn on the map.
    pub(in crate::tui) selection: Option<Selection>,
    /// Which of the rows through the cursor's cell has been asked for.
    pub(in crate::tui) chosen: Option<RowId>,
    /// The function was entered on the map, cell by cell.
    pub(in crate::tui) is_entered_on_map: bool,
}

impl View {
    /// What is left of it on another function, form or output.
    pub(super) fn carried_to(self, function: &Function) -> Self {
        let Self { picture, zoomed, cell, focus, is_entered_on_map, output, .. } = self;
        let focus = if focus == Pane::Picture { focus } else { Pane::Chart };
        Self {
            picture,
            zoomed,
            focus,
            is_entered_on_map,
            output: output.min(function.outputs.len() - 1),
            cell: cell % (1 << function.width().min(12)),
            ..Self::default()
        }
    }
}

impl Scene {
    pub(in crate::tui) fn toggle_reduced(&mut self) {
        self.view.reduced = !self.view.reduced;
        self.keep_cursor_in_sight();
    }

    /// Puts the cursor on the step's row, and brings up the pane in which the step happens.
    pub(in crate::tui) fn attend_to_step(&mut self) {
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
        if let Some(&Line::Row(row)) = evidence.iter().find(|line| matches!(line, Line::Row(_))) {
            self.view.chosen = Some(row);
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

    pub(super) fn keep_cursor_in_sight(&mut self) {
        let (rows, columns) = (self.shown_rows(), self.shown_columns());
        let nearest = |shown: &[usize], to: usize| {
            shown.iter().copied().find(|&id| id >= to).or(shown.last().copied())
        };
        self.view.row = nearest(&rows, self.view.row).unwrap_or(0);
        self.view.column = self.view.column.and_then(|column| nearest(&columns, column));
    }

    /// The panes that Tab goes through.
    pub(in crate::tui) fn panes(&self) -> Vec<Pane> {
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

    pub(in crate::tui) fn shown_rows(&self) -> Vec<RowId> {
        let Some(board) = self.board() else { return Vec::new() };
        (0..board.chart.row_count())
            .filter(|&row| !self.view.reduced || !board.is_struck(Line::Row(row)))
            .collect()
    }

    pub(in crate::tui) fn shown_columns(&self) -> Vec<ColumnId> {
        let Some(board) = self.board() else { return Vec::new() };
        (0..board.chart.columns().len())
            .filter(|&column| !self.view.reduced || board.is_open(column))
            .collect()
    }

    pub(in crate::tui) fn cursor_row(&self) -> Option<RowId> {
        let (board, row) = (self.board()?, self.view.row);
        (row < board.chart.row_count() && !(self.view.reduced && board.is_struck(Line::Row(row))))
            .then_some(row)
    }

    /// The cube that lights up in every pane.
    pub(in crate::tui) fn lit_cube(&self) -> Option<SmallCube> {
        let listing = self.implicants();
        let line = self.view.line.or_else(|| listing.as_ref()?.line_of_step());
        match (line, listing) {
            (Some(line), Some(listing)) => listing.entry(line).map(|entry| entry.cube),
            _ if self.is_on_map() => Some(self.board()?.chart.row(self.loop_at_cursor()?).cube),
            _ => Some(self.board()?.chart.row(self.cursor_row()?).cube),
        }
    }
}
