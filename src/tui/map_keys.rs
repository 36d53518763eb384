//! What the keys and the mouse do on the map: filling in its cells, and drawing and dropping loops.
//! Each moves the cursor itself, and gives the command for any change to the work.

use ratatui::layout::Position;

use super::command::Command;
use super::keys::{Action, Motion};
use super::navigation::{self, Miss};
use super::scene::{Pane, Picture, Scene};
use super::viewport::Viewport;
use crate::job::Change;
use crate::logic::words::list;
use crate::logic::{Bits, Term};
use crate::picture::{MAX_MAP_INPUTS, Selection, Value};
use crate::practice::DrillMove;

/// The number of variables of a new empty map. It is as large as the map on show, and if that is
/// empty already, the sizes go round.
pub(super) fn next_empty_size(scene: Option<&Scene>) -> usize {
    match scene.and_then(Scene::map).map(|map| map.width()) {
        Some(MAX_MAP_INPUTS) if scene.is_some_and(Scene::is_empty_map) => 2,
        Some(width) if scene.is_some_and(Scene::is_empty_map) => width + 1,
        width => width.unwrap_or(4).max(2),
    }
}

/// Gives the map the focus, and then does something there.
pub(super) fn on_map(
    scene: &mut Scene,
    then: impl FnOnce(&mut Scene) -> Option<Command>,
) -> Option<Command> {
    match scene.go_to_map() {
        true => then(scene),
        false => Command::tell(format!("The map goes up to {MAX_MAP_INPUTS} variables.")),
    }
}

pub(super) fn set_cell(scene: &mut Scene, value: Value) -> Option<Command> {
    let is_pictured = scene.view.focus == Pane::Picture && scene.view.picture != Picture::Circuit;
    let Some(map) = scene.map().filter(|_| is_pictured) else {
        return Command::tell(
            "That key sets a cell of the map, which Tab and m lead to. i edits the function's text.",
        );
    };
    let (output, minterm) = (scene.shown_output(), scene.view.cell);
    if scene.is_on_map() {
        scene.typed_cells.push((minterm, scene.value_at_cursor() != value));
        (scene.view.cell, scene.view.selection) = (map.following(minterm), None);
        scene.view.is_entered_on_map = true;
    }
    Some(match scene.plot() {
        Some(_) => Command::Drill(DrillMove::Plot(minterm as u16, value)),
        None => Command::Change(Change::SetCell { output, minterm, value }),
    })
}

/// From 0 to 1 to a don't-care, with the cursor staying where it is.
pub(super) fn cycle_cell(scene: &mut Scene) -> Option<Command> {
    let (cell, value) = (scene.view.cell, scene.value_at_cursor());
    let command = set_cell(scene, value.map_or(Some(false), |is_one| (!is_one).then_some(true)));
    navigation::go_to_cell(scene, cell);
    command
}

/// While cells are being typed, undo and Backspace go back by one cell, also where typing it
/// changed nothing. Gives the action that is still to be done.
pub(super) fn retrace_typing(scene: &mut Scene, action: Action) -> Option<Action> {
    match action {
        Action::SetCell(_) | Action::CycleCell | Action::Move(_) => {}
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

pub(super) fn grow_loop(scene: &mut Scene, motion: Motion) -> Option<Command> {
    let (down, right) = motion.direction();
    scene.select(|selection, map| selection.grown(map, down, right));
    None
}

pub(super) fn take_next_sheets(scene: &mut Scene) -> Option<Command> {
    scene.select(|selection, map| selection.on_next_sheets(map));
    None
}

/// Begins a loop, or closes the one that is being drawn. Drawing a loop again drops it.
pub(super) fn draw_loop(scene: &mut Scene) -> Option<Command> {
    if scene.board().is_none() {
        scene.view.selection = None;
        return Command::tell(<&str>::from(Miss::NoChartYet));
    }
    let Some((selection, map)) = scene.selection().zip(scene.map()) else {
        scene.select(|selection, _| selection);
        return None;
    };
    // A shape that is no cube stays, with the reason on screen.
    let cube = selection.cube(&map).ok()?;
    Some(Command::ToggleLoop(Term { cube, outputs: Bits::single(scene.shown_output()) }))
}

/// Picks or drops the loop under the cursor. Where several primes could cover the cell, the first
/// press only shows one.
pub(super) fn pick(scene: &mut Scene) -> Option<Command> {
    let (rows, cell) = (scene.rows_at_cursor(), scene.view.cell);
    match (scene.loop_at_cursor(), &rows[..]) {
        _ if scene.board().is_none() => Command::tell(<&str>::from(Miss::NoChartYet)),
        (Some(row), _) | (None, &[row]) => {
            scene.view.row = row;
            Some(Command::Change(Change::TogglePick(row)))
        }
        (None, []) if scene.hides_primes() => draw_loop(scene),
        (None, []) => Command::tell(format!(
            "Cell {cell} needs no cover, so there is no prime to pick. Enter begins a loop of your \
             own."
        )),
        (None, _) => show_next_loop(scene),
    }
}

pub(super) fn show_next_loop(scene: &mut Scene) -> Option<Command> {
    let (rows, cell) = (scene.rows_at_cursor(), scene.view.cell);
    let shown = rows.iter().position(|&row| Some(row) == scene.loop_at_cursor());
    let next = shown.map_or(0, |at| (at + 1) % rows.len());
    let (Some(&row), Some(board)) = (rows.get(next), scene.board()) else {
        return Command::tell(format!("No loop goes through cell {cell}."));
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
    Command::tell(text)
}

pub(super) fn erase_loop(scene: &mut Scene) -> Option<Command> {
    let is_picked = |&row: &_| scene.board().is_some_and(|board| board.is_picked(row));
    match scene.is_on_map().then(|| scene.loop_at_cursor().filter(is_picked))? {
        Some(row) => Some(Command::Change(Change::TogglePick(row))),
        None => Command::tell("There is no loop under the cursor."),
    }
}

/// The pointer has moved with its button down. Says whether that changed the loop.
pub(super) fn drag(scene: &mut Scene, viewport: &Viewport, to: Position) -> bool {
    let Some((press, geometry)) = viewport.press.zip(viewport.map.as_ref()) else { return false };
    let takes_loops = scene.drill.as_ref().is_none_or(|drill| drill.kind().takes_terms());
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

/// A drag closes its loop. A click changes the cell while the map is being filled in, and otherwise
/// a second click drops the cell's loop or gives it one of its own.
pub(super) fn release(scene: &mut Scene, viewport: &mut Viewport, at: Position) -> Option<Command> {
    drag(scene, viewport, at);
    let press = viewport.press.take().filter(|_| scene.is_on_map())?;
    match () {
        () if scene.selection().is_some() => Some(Command::Act(Action::Loop)),
        () if scene.is_filling() || scene.plot().is_some() => Some(Command::Act(Action::CycleCell)),
        () if !press.is_second => None,
        () if scene.loop_at_cursor().is_some() => Some(Command::Act(Action::Pick)),
        () => {
            scene.select(|selection, _| selection);
            Some(Command::Act(Action::Loop))
        }
    }
}
