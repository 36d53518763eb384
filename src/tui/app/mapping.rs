//! The commands of the map: filling in its cells, and drawing and dropping loops.

use ratatui::layout::Position;

use super::App;
use crate::job::Change;
use crate::logic::words::list;
use crate::logic::{Bits, Term};
use crate::picture::{MAX_MAP_INPUTS, Selection};
use crate::read::read;
use crate::tui::command::Command;
use crate::tui::keys::{Action, Motion};
use crate::tui::navigation::{self, Miss};
use crate::tui::scene::{Pane, Picture, Scene};
use crate::work::Source;

impl App {
    /// It is as large as the map on show. If that is empty already, the sizes go round.
    pub(super) fn open_next_empty_map(&mut self) {
        let scene = self.scenes.current.as_ref();
        self.open_empty_map(match scene.and_then(Scene::map).map(|map| map.width()) {
            Some(MAX_MAP_INPUTS) if scene.is_some_and(Scene::is_empty_map) => 2,
            Some(width) if scene.is_some_and(Scene::is_empty_map) => width + 1,
            width => width.unwrap_or(4).max(2),
        });
    }

    pub(super) fn open_empty_map(&mut self, variables: usize) {
        let names = Vec::from_iter(('A'..).take(variables).map(String::from)).join(", ");
        // F is the sixth variable.
        let text = format!("{}({names}) = m()", if variables < 6 { "F" } else { "Y" });
        let Ok(reading) = read(&text, &self.setup.limits.read_options()) else { return };
        let settings = crate::work::Settings { from_start: false, ..self.setup.settings };
        self.load_then(Source::new(&text, reading), settings, |scene| {
            scene.view.is_entered_on_map = scene.go_to_map();
        });
    }

    /// The scene, with the focus on its map. If it has none, the user is told why.
    fn scene_on_map(&mut self) -> Option<&mut Scene> {
        if !self.scenes.current.as_mut()?.go_to_map() {
            self.tell(format!("The map goes up to {MAX_MAP_INPUTS} variables."));
            return None;
        }
        self.scenes.current.as_mut()
    }

    pub(super) fn set_cell(&mut self, value: Option<bool>) {
        let Some(scene) = &mut self.scenes.current else { return };
        let is_pictured =
            scene.view.focus == Pane::Picture && scene.view.picture != Picture::Circuit;
        let Some(map) = scene.map().filter(|_| is_pictured) else {
            return self.tell(
                "That key sets a cell of the map, which Tab and m lead to. i edits the function's \
                 text.",
            );
        };
        let (output, minterm) = (scene.shown_output(), scene.view.cell);
        if scene.is_on_map() {
            scene.typed_cells.push((minterm, scene.value_at_cursor() != value));
            (scene.view.cell, scene.view.selection) = (map.following(minterm), None);
            scene.view.is_entered_on_map = true;
        }
        if scene.plot().is_some() {
            return self.drill_move(|drill, _| {
                drill.plot.as_mut()?.set(minterm as u16, value);
                None
            });
        }
        self.change(Change::SetCell { output, minterm, value });
    }

    /// While cells are being typed, undo and Backspace go back by one cell, also where typing it
    /// changed nothing. Gives the action that is still to be done.
    pub(super) fn retrace_typing(&mut self, action: Action) -> Option<Action> {
        let Some(scene) = &mut self.scenes.current else { return Some(action) };
        match action {
            Action::SetCell(_) | Action::Move(_) => {}
            Action::Undo | Action::EraseLoop if scene.is_filling() || scene.plot().is_some() => {
                if let Some((cell, has_changed)) = scene.typed_cells.pop() {
                    scene.view.cell = cell;
                    return has_changed.then_some(Action::Undo);
                }
            }
            _ => scene.typed_cells.clear(),
        }
        Some(action)
    }

    pub(super) fn grow_loop(&mut self, motion: Motion) {
        let (down, right) = motion.direction();
        if let Some(scene) = self.scene_on_map() {
            scene.select(|selection, map| selection.grown(map, down, right));
        }
    }

    pub(super) fn take_next_sheets(&mut self) {
        if let Some(scene) = self.scene_on_map() {
            scene.select(|selection, map| selection.on_next_sheets(map));
        }
    }

    /// Begins a loop, or closes the one that is being drawn. Drawing a loop again drops it.
    pub(super) fn draw_loop(&mut self) {
        let Some(scene) = self.scene_on_map() else { return };
        if scene.board().is_none() {
            scene.view.selection = None;
            return self.tell(<&str>::from(Miss::NoChartYet));
        }
        let Some((selection, map)) = scene.selection().zip(scene.map()) else {
            return scene.select(|selection, _| selection);
        };
        // A shape that is no cube stays, with the reason on screen.
        let Ok(cube) = selection.cube(&map) else { return };
        let term = Term { cube, outputs: Bits::single(scene.shown_output()) };
        self.change_then(Change::ToggleLoop(term), move |app, _| {
            let Some(scene) = &mut app.scenes.current else { return };
            if let Some(row) = scene.board().and_then(|board| board.chart.find_row(&cube)) {
                (scene.view.row, scene.view.column) = (row, None);
            }
        });
    }

    /// Picks or drops the loop under the cursor. Where several primes could cover the cell, the
    /// first press only shows one.
    pub(super) fn pick_on_map(&mut self) {
        let Some(scene) = &mut self.scenes.current else { return };
        let (rows, cell) = (scene.rows_at_cursor(), scene.view.cell);
        match (scene.loop_at_cursor(), &rows[..]) {
            _ if scene.board().is_none() => self.tell(<&str>::from(Miss::NoChartYet)),
            (Some(row), _) | (None, &[row]) => {
                scene.view.row = row;
                self.change(Change::TogglePick(row));
            }
            (None, []) if scene.hides_primes() => self.draw_loop(),
            (None, []) => self.tell(format!(
                "Cell {cell} needs no cover, so there is no prime to pick. Enter begins a loop \
                 of your own."
            )),
            (None, _) => self.show_next_loop(),
        }
    }

    pub(super) fn show_next_loop(&mut self) {
        let Some(scene) = self.scene_on_map() else { return };
        let (rows, cell) = (scene.rows_at_cursor(), scene.view.cell);
        let shown = rows.iter().position(|&row| Some(row) == scene.loop_at_cursor());
        let next = shown.map_or(0, |at| (at + 1) % rows.len());
        let (Some(&row), Some(board)) = (rows.get(next), scene.board()) else {
            return self.tell(format!("No loop goes through cell {cell}."));
        };
        let term = scene.work.spelling().term(&board.chart.cube(row), scene.work.goal().form);
        let text = format!(
            "Cell {cell} lies in {}. This is {}: {term}. Space {} it{}.",
            list(rows.iter().map(|&row| scene.loop_label(row)), "and"),
            scene.loop_label(row),
            if board.is_picked(row) { "drops" } else { "picks" },
            if rows.len() > 1 { ", and the . key shows the next" } else { "" },
        );
        (scene.view.chosen, scene.view.row, scene.view.selection) = (Some(row), row, None);
        self.tell(text);
    }

    pub(super) fn erase_loop(&mut self) {
        let Some(scene) = self.scenes.current.as_ref().filter(|it| it.is_on_map()) else { return };
        let is_picked = |&row: &_| scene.board().is_some_and(|board| board.is_picked(row));
        match scene.loop_at_cursor().filter(is_picked) {
            Some(row) => self.change(Change::TogglePick(row)),
            None => self.tell("There is no loop under the cursor."),
        }
    }

    /// The pointer has moved with its button down. Says whether that changed the loop.
    pub(super) fn drag(&mut self, to: Position) -> bool {
        let (Some(press), Some(geometry), Some(scene)) =
            (self.viewport.press, &self.viewport.map, &mut self.scenes.current)
        else {
            return false;
        };
        let takes_loops = scene.drill.as_ref().is_none_or(|drill| drill.kind.is_covering());
        if !takes_loops || !scene.is_on_map() || to == press.place && scene.selection().is_none() {
            return false;
        }
        let ((sheet, row, column), before) = (geometry.locate(to), scene.selection());
        scene.select(|selection, map| selection.reaching(map, sheet, row, column));
        // Until the pointer has left its cell, this may still be a click.
        let is_single = scene.selection().is_some_and(Selection::is_one_cell);
        scene.view.selection.take_if(|_| before.is_none() && is_single);
        scene.selection() != before
    }

    /// A drag closes its loop. A click changes the cell while the map is being filled in, and
    /// otherwise a second click drops the cell's loop or gives it one of its own.
    pub(super) fn release(&mut self, at: Position) -> Option<Command> {
        self.drag(at);
        let press = self.viewport.press.take()?;
        let scene = self.scenes.current.as_mut().filter(|scene| scene.is_on_map())?;
        match () {
            () if scene.selection().is_some() => Some(Command::Act(Action::Loop)),
            () if scene.is_filling() || scene.plot().is_some() => Some(Command::CycleCell),
            () if !press.is_second => None,
            () if scene.loop_at_cursor().is_some() => Some(Command::Act(Action::Pick)),
            () => {
                scene.select(|selection, _| selection);
                Some(Command::Act(Action::Loop))
            }
        }
    }

    /// From 0 to 1 to a don't-care, with the cursor staying where it is.
    pub(super) fn cycle_cell(&mut self) {
        let Some(scene) = &self.scenes.current else { return };
        let (cell, value) = (scene.view.cell, scene.value_at_cursor());
        let next = value.map_or(Some(false), |is_one| (!is_one).then_some(true));
        self.run(Command::Act(Action::SetCell(next)));
        self.scenes.with_current(|scene| navigation::go_to_cell(scene, cell));
    }
}
