//! Moving the cursor and the focus, by key and by mouse. None of it changes the work.

use super::canvas::Offset;
use super::keys::{Action, Motion};
use super::scene::{Pane, Picture, Scene};
use super::viewport::{Hotspot, Viewport};
use crate::method::Line;

/// Gives the focus to the next pane, or to the one before.
pub(super) fn turn(scene: &mut Scene, viewport: &Viewport, forwards: bool) {
    let mut panes = scene.panes();
    panes.extend(viewport.message_overflows.then_some(Pane::Message));
    let at = panes.iter().position(|&pane| pane == scene.view.focus).unwrap_or(0);
    focus(scene, panes[(at + if forwards { 1 } else { panes.len() - 1 }) % panes.len()]);
}

/// If the picture is behind a tab, it is brought out first.
pub(super) fn next_picture(scene: &mut Scene, viewport: &mut Viewport) {
    // The other pictures would give a drill on the map away.
    if viewport.shows(Pane::Picture) && !scene.hides_primes() {
        (scene.view.picture, viewport.picture) = (scene.view.picture.next(), Offset::default());
    } else {
        focus(scene, Pane::Picture);
    }
}

/// Why the cursor is on nothing that a key could pick or strike. Each converts to its sentence.
#[derive(Clone, Copy, Debug, strum::IntoStaticStr)]
pub(super) enum Miss {
    #[strum(to_string = "The chart comes once the primes are found. r goes straight to it.")]
    NoChartYet,
    #[strum(to_string = "That column is covered, so there is no need to strike it.")]
    Covered,
    #[strum(to_string = "Choose a column first, with the left and right arrows.")]
    NoColumn,
    #[strum(to_string = "That cube is not a row of the chart. The rows are the primes, labelled \
        P1, P2 and so on.")]
    NotPrime,
    #[strum(to_string = "That row is picked. Space drops it.")]
    Picked,
    #[strum(to_string = "The chart has no row.")]
    NoRow,
}

/// The line that a key to pick or strike is aimed at.
pub(super) fn aim(scene: &Scene, action: Action) -> Result<Line, Miss> {
    let board = scene.board().ok_or(Miss::NoChartYet)?;
    if action == Action::StrikeColumn {
        let column = scene.view.column.ok_or(Miss::NoColumn)?;
        let is_needless = board.is_covered(column) && !board.is_struck(Line::Column(column));
        return if is_needless { Err(Miss::Covered) } else { Ok(Line::Column(column)) };
    }
    match scene.cursor_row().ok_or(Miss::NoRow)? {
        row if !scene.is_on_map() && scene.lit_cube() != Some(board.chart.row(row).cube) => {
            Err(Miss::NotPrime)
        }
        row if action == Action::StrikeRow && board.is_picked(row) => Err(Miss::Picked),
        row => Ok(Line::Row(row)),
    }
}

/// Puts the cursor on what was clicked, and gives what else the click does.
pub(super) fn point(scene: &mut Scene, hotspot: Hotspot) -> Option<Action> {
    // The hotspot is from the last frame, and keys may have changed the chart since.
    let (rows, columns) = (scene.shown_rows(), scene.shown_columns());
    match hotspot {
        Hotspot::Row(row) if rows.contains(&row) => {
            focus(scene, Pane::Chart);
            scene.view.row = row;
            return Some(Action::Pick);
        }
        Hotspot::Column(column) if columns.contains(&column) => {
            focus(scene, Pane::Chart);
            go_to_column(scene, Some(column));
        }
        Hotspot::Line(line)
            if scene.implicants().is_some_and(|listing| listing.entry(line).is_some()) =>
        {
            focus(scene, Pane::Implicants);
            go_to_line(scene, line);
            return scene.is_merging_by_hand().then_some(Action::Pick);
        }
        Hotspot::Cell(minterm) if minterm >> scene.work.function().width().min(63) == 0 => {
            focus(scene, Pane::Picture);
            go_to_cell(scene, minterm);
        }
        Hotspot::Loop(row) if scene.board().is_some_and(|board| board.is_picked(row)) => {
            focus(scene, Pane::Picture);
            go_to_cell(scene, scene.board()?.chart.row(row).cube.value.into());
            scene.view.chosen = Some(row);
            return Some(Action::EraseLoop);
        }
        Hotspot::Pane(pane) if pane == Pane::Message || scene.panes().contains(&pane) => {
            focus(scene, pane)
        }
        // What was there is gone, or is not a pane's.
        _ => {}
    }
    None
}

fn focus(scene: &mut Scene, pane: Pane) {
    (scene.view.output, scene.view.selection) = (scene.shown_output(), None);
    scene.view.focus = pane;
    if pane != Pane::Implicants && !scene.is_merging_by_hand() {
        scene.view.line = None;
    }
}

pub(super) fn move_in(pane: Pane, scene: &mut Scene, viewport: &mut Viewport, motion: Motion) {
    let is_stacked = viewport.map.as_ref().is_some_and(|map| map.is_stacked);
    let scrolled = match (pane, scene.view.picture, scene.map()) {
        (Pane::Working, ..) => &mut viewport.working,
        (Pane::Message, ..) => &mut viewport.message,
        (Pane::Chart, ..) if scene.work.board().is_none() => &mut viewport.chart,
        (Pane::Picture, Picture::Circuit, _) | (Pane::Picture, _, None) => &mut viewport.picture,
        (Pane::Picture, picture, Some(map)) => {
            let (cell, width) = (scene.view.cell, map.width());
            let next = match (motion, picture) {
                (Motion::First, _) => 0,
                (Motion::Last, _) => (1 << width) - 1,
                (_, Picture::Map) => map.neighbour(cell, motion.direction(), is_stacked),
                _ => next_vertex(cell, width, motion.direction()),
            };
            return go_to_cell(scene, next);
        }
        (Pane::Chart, ..) => return (viewport.is_free, _) = (false, move_in_chart(scene, motion)),
        (Pane::Implicants, ..) => return move_in_listing(scene, motion),
    };
    // Drawing holds an offset within its sheet.
    match motion {
        Motion::Left => scrolled.x = scrolled.x.saturating_sub(4),
        Motion::Right => scrolled.x += 4,
        _ => scrolled.y = motion.applied(scrolled.y, usize::MAX),
    }
    viewport.is_free = true;
}

/// On the cube, bits 3 and 0 say how far right a vertex is, and bits 1 and 2 how far up.
fn next_vertex(cell: u64, width: usize, (down, right): (isize, isize)) -> u64 {
    let moved = |high: u64, low: u64, by: isize| {
        let places: Vec<u64> =
            [0, low, high, high | low].into_iter().filter(|place| place >> width == 0).collect();
        let at = places.iter().position(|&place| place == cell & (high | low)).unwrap_or(0);
        places[(at as isize + by).rem_euclid(places.len() as isize) as usize]
    };
    moved(8, 1, right) | moved(2, 4, -down)
}

fn move_in_chart(scene: &mut Scene, motion: Motion) {
    let step = |shown: Vec<usize>, from: usize| {
        shown.get(motion.applied(shown.partition_point(|&id| id < from), shown.len())).copied()
    };
    match (motion, scene.view.column) {
        (Motion::Right, None) => go_to_column(scene, scene.shown_columns().first().copied()),
        (Motion::Left, None) => go_to_column(scene, scene.shown_columns().last().copied()),
        (Motion::Left | Motion::Right, Some(column)) => {
            go_to_column(scene, step(scene.shown_columns(), column))
        }
        _ => {
            (scene.view.row, scene.view.line) =
                (step(scene.shown_rows(), scene.view.row).unwrap_or(0), None)
        }
    }
}

fn go_to_column(scene: &mut Scene, column: Option<usize>) {
    scene.view.column = column;
    if let (Some(board), Some(column)) = (scene.board(), column) {
        scene.view.cell = board.chart.columns()[column].minterm.into();
    }
}

fn move_in_listing(scene: &mut Scene, motion: Motion) {
    let Some(listing) = scene.implicants() else { return };
    let from =
        scene.view.line.or(listing.line_of_step()).or_else(|| listing.find(scene.lit_cube()?));
    if let Some(line) =
        listing.moved(from.unwrap_or(0), if from.is_some() { motion } else { Motion::First })
    {
        go_to_line(scene, line);
    }
}

/// The chart's cursor goes along if the line is a prime.
fn go_to_line(scene: &mut Scene, line: usize) {
    scene.view.line = Some(line);
    if let Some(row) =
        scene.board().zip(scene.lit_cube()).and_then(|(board, cube)| board.chart.prime_row(cube))
    {
        scene.view.row = row;
    }
}

/// The chart's cursor goes to the cell's column, and to a row that covers it.
pub(super) fn go_to_cell(scene: &mut Scene, minterm: u64) {
    (scene.view.cell, scene.view.selection) = (minterm, None);
    scene.view.chosen = scene.view.chosen.filter(|row| scene.rows_at_cursor().contains(row));
    let Some(chart) = scene.board().map(|board| &board.chart) else { return };
    let column = chart.find_column(scene.shown_output(), minterm as u16);
    let rows: Vec<usize> =
        column.into_iter().flat_map(|column| chart.columns()[column].rows()).collect();
    if let Some(row) = scene.loop_at_cursor().filter(|_| scene.is_on_map()) {
        scene.view.row = row;
    } else if !rows.contains(&scene.view.row) {
        scene.view.row = rows.first().copied().unwrap_or(scene.view.row);
    }
    scene.view.column = column.filter(|column| scene.shown_columns().contains(column));
}
