//! Moving the cursor and the focus, by key and by mouse. None of it changes the work.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::App;
use crate::picture::KarnaughMap;
use crate::tui::canvas::Offset;
use crate::tui::dialogs::{Dialog, Flow};
use crate::tui::keys::{Action, Motion};
use crate::tui::listing::Listing;
use crate::tui::panes::map::shown_output;
use crate::tui::scene::{Pane, Picture, Scene};
use crate::tui::viewport::{Target, Viewport};

impl App {
    /// Says whether the action was one of looking around.
    pub(super) fn look_around(&mut self, action: Action) -> bool {
        let (Some(scene), viewport) = (&mut self.scene, &mut self.viewport) else { return false };
        match action {
            Action::Move(motion) => move_in(scene.view.focus, scene, viewport, motion),
            Action::NextPane | Action::PreviousPane => {
                let mut panes = scene.panes();
                panes.extend(viewport.message_overflows.then_some(Pane::Message));
                let at = panes.iter().position(|&pane| pane == scene.view.focus).unwrap_or(0);
                focus(
                    scene,
                    panes[(at + if action == Action::NextPane { 1 } else { panes.len() - 1 })
                        % panes.len()],
                );
            }
            Action::Zoom => scene.view.zoomed = !scene.view.zoomed,
            Action::Escape => {
                scene.view = crate::tui::scene::View { zoomed: false, column: None, ..scene.view }
            }
            Action::Reduced => {
                scene.view.reduced = !scene.view.reduced;
                scene.keep_cursor_in_sight();
            }
            Action::NextPicture if viewport.shows(Pane::Picture) => {
                (scene.view.picture, viewport.picture) =
                    (scene.view.picture.next(), Offset::default())
            }
            Action::NextPicture => focus(scene, Pane::Picture),
            _ => return false,
        }
        true
    }

    /// Says whether the event meant anything.
    pub(super) fn mouse(&mut self, event: MouseEvent) -> bool {
        let targets: Vec<Target> =
            self.viewport.targets_at(Position::new(event.column, event.row)).collect();
        let motion = match event.kind {
            MouseEventKind::Down(MouseButton::Left) => {
                self.notice = None;
                return targets.first().inspect(|&&target| self.click(target)).is_some();
            }
            MouseEventKind::ScrollUp => Motion::Up,
            MouseEventKind::ScrollDown => Motion::Down,
            MouseEventKind::ScrollLeft => Motion::Left,
            MouseEventKind::ScrollRight => Motion::Right,
            _ => return false,
        };
        let pane = targets
            .iter()
            .find_map(|target| if let Target::Pane(pane) = target { Some(*pane) } else { None });
        match (self.dialog.take(), &mut self.scene, pane) {
            (Some(mut dialog), ..) => {
                if !motion.is_sideways() {
                    dialog.act(Action::Move(motion), self);
                }
                self.dialog = Some(dialog);
            }
            (None, Some(scene), Some(pane)) => move_in(pane, scene, &mut self.viewport, motion),
            (None, None, _) => {
                self.is_editing = false;
                self.act(Action::Move(motion));
            }
            _ => return false,
        }
        true
    }

    fn click(&mut self, target: Target) {
        if let Some(mut dialog) = self.dialog.take() {
            let closes =
                matches!(target, Target::Item(item) if dialog.click(item, self) == Flow::Close);
            self.dialog = (!closes).then_some(dialog);
            return;
        }
        match (target, &mut self.scene) {
            (Target::Function, _) if !self.is_editing => self.act(Action::Edit),
            (Target::Item(item), None) => {
                self.with_gallery(|gallery, app| gallery.click(item, app))
            }
            (Target::Function | Target::Item(_), _) | (_, None) => {}
            (_, Some(scene)) => {
                self.is_editing = false;
                if point(scene, target) {
                    self.act(Action::Pick);
                }
            }
        }
    }
}

/// Puts the cursor on what was clicked, and says whether the click also picks it.
fn point(scene: &mut Scene, target: Target) -> bool {
    // The target is from the last frame, and keys may have changed the chart since.
    let (rows, columns) = (scene.shown_rows(), scene.shown_columns());
    match target {
        Target::Row(row) if rows.contains(&row) => {
            focus(scene, Pane::Chart);
            scene.view.row = row;
            return true;
        }
        Target::Column(column) if columns.contains(&column) => {
            focus(scene, Pane::Chart);
            go_to_column(scene, Some(column));
        }
        Target::Line(line)
            if Listing::of(scene).is_some_and(|listing| listing.entry(line).is_some()) =>
        {
            focus(scene, Pane::Implicants);
            go_to_line(scene, line);
            return scene.is_merging_by_hand();
        }
        Target::Cell(minterm) if minterm >> scene.work.function().width().min(63) == 0 => {
            focus(scene, Pane::Picture);
            go_to_cell(scene, minterm);
        }
        Target::Pane(pane) if pane == Pane::Message || scene.panes().contains(&pane) => {
            focus(scene, pane)
        }
        _ => {}
    }
    false
}

fn focus(scene: &mut Scene, pane: Pane) {
    scene.view.focus = pane;
    if pane != Pane::Implicants && !scene.is_merging_by_hand() {
        scene.view.line = None;
    }
}

fn move_in(pane: Pane, scene: &mut Scene, viewport: &mut Viewport, motion: Motion) {
    let width = scene.work.function().width();
    let map = KarnaughMap::new(width, scene.work.settings().notation.swap_axes);
    let scrolled = match (pane, scene.view.picture, map) {
        (Pane::Working, ..) => &mut viewport.working,
        (Pane::Message, ..) => &mut viewport.message,
        (Pane::Chart, ..) if scene.work.board().is_none() => &mut viewport.chart,
        (Pane::Picture, Picture::Circuit, _) | (Pane::Picture, _, None) => &mut viewport.picture,
        (Pane::Picture, picture, Some(map)) => {
            return go_to_cell(scene, next_cell(picture, &map, width, scene.view.cell, motion));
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

fn next_cell(picture: Picture, map: &KarnaughMap, width: usize, cell: u64, motion: Motion) -> u64 {
    let (down, right) = match motion {
        Motion::Up | Motion::PageUp => (-1, 0),
        Motion::Down | Motion::PageDown => (1, 0),
        Motion::Left => (0, -1),
        Motion::Right => (0, 1),
        Motion::First => return 0,
        Motion::Last => return (1 << width) - 1,
    };
    if picture == Picture::Map {
        return map.neighbour(cell, down, right);
    }
    // On the cube, bits 3 and 0 say how far right a vertex is, and bits 1 and 2 how far up.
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
    let Some(listing) = Listing::of(scene) else { return };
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
fn go_to_cell(scene: &mut Scene, minterm: u64) {
    scene.view.cell = minterm;
    let Some(chart) = scene.board().map(|board| &board.chart) else { return };
    let column = chart.find_column(shown_output(scene), minterm as u16);
    let rows: Vec<usize> =
        column.into_iter().flat_map(|column| chart.columns()[column].rows()).collect();
    if !rows.contains(&scene.view.row) {
        scene.view.row = rows.first().copied().unwrap_or(scene.view.row);
    }
    scene.view.column = column.filter(|column| scene.shown_columns().contains(column));
}
