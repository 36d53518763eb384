//! Working on the map: the loop under the cursor, the one being drawn, and what keys mean there.

use super::input::Key;
use super::keys::{Action, Motion};
use super::scene::{Pane, Picture, Scene};
use crate::logic::Scope;
use crate::method::{RowId, SmallCube};
use crate::picture::{self, KarnaughMap, Selection, Value};
use crate::practice::{DrillKind, Plot};
use crate::work::Move;

impl Scene {
    pub(super) fn map(&self) -> Option<KarnaughMap> {
        KarnaughMap::new(self.work.function().width(), self.work.settings().notation.swap_axes)
    }

    /// Whether the map has the focus.
    pub(super) fn is_on_map(&self) -> bool {
        (self.view.focus, self.view.picture) == (Pane::Picture, Picture::Map)
            && self.map().is_some()
    }

    /// Gives the map the focus, and says whether the function has one.
    pub(super) fn go_to_map(&mut self) -> bool {
        if self.map().is_some() {
            self.view.output = self.shown_output();
            (self.view.focus, self.view.picture, self.view.line) =
                (Pane::Picture, Picture::Map, None);
        }
        self.is_on_map()
    }

    /// The output that the map and the cube show. On a shared chart it is the cursor's.
    pub(super) fn shown_output(&self) -> usize {
        let at_cursor = || {
            let chart = &self.board()?.chart;
            let of_column = self.view.column.map(|column| chart.output(column));
            of_column.or_else(|| chart.term(self.cursor_row()?).outputs().next())
        };
        match self.work.scope() {
            Scope::Output(output) => output,
            Scope::Shared if self.view.focus == Pane::Picture => self.view.output,
            Scope::Shared => at_cursor().unwrap_or(0),
        }
    }

    /// Whether the map is still being filled in, so that a click changes a cell.
    pub(super) fn is_filling(&self) -> bool {
        self.view.is_entered_on_map && self.work.move_count() == 0
    }

    pub(super) fn is_empty_map(&self) -> bool {
        self.is_filling() && self.work.function().cube_count() == 0
    }

    /// What the map and the cube show at each minterm. In the plot drill the cells are the student's.
    pub(super) fn cell_values(&self) -> Vec<Value> {
        match self.plot() {
            Some(plot) => (0..1 << self.work.function().width()).map(|it| plot.value(it)).collect(),
            None => picture::values(self.work.function(), self.shown_output()),
        }
    }

    pub(super) fn value_at_cursor(&self) -> Value {
        self.cell_values()[self.view.cell as usize]
    }

    pub(super) fn selection(&self) -> Option<Selection> {
        self.view.selection.filter(|_| self.is_on_map())
    }

    /// Changes the loop that is being drawn, or begins one at the cursor.
    pub(super) fn select(&mut self, change: impl FnOnce(Selection, &KarnaughMap) -> Selection) {
        let Some(map) = self.map() else { return };
        let begun = self.selection().unwrap_or(Selection::new(map.cell(self.view.cell)));
        let selection = change(begun, &map);
        (self.view.selection, self.view.cell) = (Some(selection), selection.corner(&map));
    }

    /// The rows that hold the cursor's cell: the picked ones, latest first, and then the other
    /// primes that could cover it.
    pub(super) fn rows_at_cursor(&self) -> Vec<RowId> {
        let Some(board) = self.board() else { return Vec::new() };
        let (chart, cell, output) = (&board.chart, self.view.cell as u16, self.shown_output());
        let picks = board.picks().iter().rev().copied().filter(|&row| {
            chart.row(row).cube.contains(SmallCube::point(cell))
                && chart.term(row).outputs.contains(output)
        });
        let column = chart.find_column(output, cell).filter(|_| !self.hides_primes());
        let primes = column.into_iter().flat_map(|column| chart.columns()[column].rows());
        picks.chain(primes.filter(|&row| !board.is_picked(row))).collect()
    }

    /// The row that Space would pick or drop. A prime that isn't picked shows only once asked for.
    pub(super) fn loop_at_cursor(&self) -> Option<RowId> {
        if let Some(asked) = self.drill.as_ref().and_then(|drill| drill.asked_loop(&self.work)) {
            return Some(asked);
        }
        let (board, rows) = (self.board()?, self.rows_at_cursor());
        let chosen = self.view.chosen.filter(|row| rows.contains(row));
        chosen.or(rows.first().copied().filter(|&row| board.is_picked(row)))
    }

    /// Whether this is a drill on the map alone.
    pub(super) fn hides_primes(&self) -> bool {
        self.restrictions.hides_primes
            || self.drill.as_ref().is_some_and(|drill| drill.kind().is_on_map())
    }

    /// The student's own cells, which the map then shows in place of the function's.
    pub(super) fn plot(&self) -> Option<&Plot> {
        self.drill.as_ref()?.state.plot()
    }

    pub(super) fn asks_for_terms(&self) -> bool {
        self.open_drill().is_some_and(|drill| drill.kind() == DrillKind::Terms)
    }

    pub(super) fn asks_for_list(&self) -> bool {
        self.open_drill().is_some_and(|drill| drill.kind().list().is_some())
    }

    /// Whether the loop's term is still for the student to write.
    pub(super) fn hides_term(&self, row: RowId) -> bool {
        let drill = self.drill.as_ref().filter(|drill| drill.kind() == DrillKind::Terms);
        drill.zip(self.board()).is_some_and(|(drill, board)| {
            board
                .picks()
                .iter()
                .skip(drill.state.named_loops().unwrap_or(0))
                .any(|&pick| pick == row)
        })
    }

    /// The chart's label, unless that would tell whether the loop is a prime.
    pub(super) fn loop_label(&self, row: RowId) -> String {
        let Some(board) = self.board() else { return String::new() };
        // The method's sentences go by the chart's labels.
        let is_stepping = matches!(self.work.last_move(), Some(Move::Step(_)));
        match board.picks().iter().position(|&pick| pick == row) {
            Some(place) if self.hides_primes() && !is_stepping => format!("L{}", place + 1),
            _ => board.chart.label(row),
        }
    }
}

/// What a key of the table means while the map has the focus.
pub(super) fn meaning(scene: &Scene, key: Key, action: Action) -> Action {
    use Motion::{Down, Left, Right, Up};
    if !scene.is_on_map() {
        return action;
    }
    let is_drawing = scene.selection().is_some();
    let has_sheets = scene.work.function().width() > 4;
    match action {
        Action::Move(motion @ (Up | Down | Left | Right)) if is_drawing || key.shift => {
            Action::Grow(motion)
        }
        Action::NextPane if is_drawing && has_sheets => Action::NextSheets,
        Action::Pick if is_drawing => Action::Loop,
        Action::Confirm if !scene.drill.as_ref().is_some_and(|drill| drill.is_solved()) => {
            Action::Loop
        }
        Action::StrikeRow => Action::SetCell(None),
        _ => action,
    }
}
