//! One file for each dialog. While one is open it gets every key, and Esc closes it.

mod answer;
mod gallery;
mod help;
mod open;
mod options;
mod path_field;
mod practice;
mod ties;
mod write;

use crossterm::event::KeyEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Rect, Size};
use ratatui::style::Style;
use ratatui::text::Line;

pub(super) use answer::AnswerDialog;
pub(super) use gallery::Gallery;
pub(super) use help::Help;
pub(super) use open::OpenDialog;
pub(super) use options::{OptionsDialog, carry_over};
pub(crate) use practice::PracticeChoice;
pub(super) use practice::PracticeDialog;
pub(super) use ties::Ties;
pub(super) use write::WriteDialog;

use super::canvas::{self, Canvas, padded, title};
use super::keys::{self, Action};
use super::panes::footer::KeyHint;
use super::viewport::{Target, Viewport};
use super::{App, theme};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flow {
    Stay,
    Close,
}

pub(super) trait Dialog: Send {
    /// A dialog with a field of text takes the keys themselves.
    fn key(&mut self, event: KeyEvent, app: &mut App) -> Flow {
        match keys::action(event) {
            Some(Action::Quit) => Flow::Close,
            Some(Action::Next) if event.code.is_page_down() => {
                self.act(Action::Move(keys::Motion::PageDown), app)
            }
            Some(Action::Back) if event.code.is_page_up() => {
                self.act(Action::Move(keys::Motion::PageUp), app)
            }
            Some(action) => self.act(action, app),
            None => Flow::Stay,
        }
    }

    fn act(&mut self, _action: Action, _app: &mut App) -> Flow {
        Flow::Stay
    }

    fn paste(&mut self, _text: &str, _app: &mut App) {}

    fn click(&mut self, _item: usize, _app: &mut App) -> Flow {
        Flow::Stay
    }

    fn hints(&self) -> Vec<KeyHint>;

    fn draw(&mut self, app: &mut App, buffer: &mut Buffer, screen: Rect);
}

/// Clears a box in the middle of the screen, and fades all that is behind it.
fn clear_box(buffer: &mut Buffer, screen: Rect, size: Size) -> Rect {
    // Slivers of the panes at its sides would only be clutter.
    let width = if size.width + 24 > screen.width { screen.width } else { size.width };
    let area = screen.centered(Constraint::Length(width), Constraint::Length(size.height));
    buffer.set_style(screen, Style::reset().patch(theme::FAINT));
    canvas::clear(buffer, area);
    area
}

/// Clears and frames a box in the middle of the screen, for contents of this size.
fn open_box(
    buffer: &mut Buffer,
    screen: Rect,
    name: &str,
    note: &str,
    (width, height): (usize, usize),
) -> (Rect, Rect) {
    let size = super::layout::framed(width, height);
    let area = clear_box(buffer, screen, size);
    (area, canvas::frame(buffer, area, title(name), note, true))
}

/// Splits the last `lines` off an area, with a blank line before them.
fn split_off(area: Rect, lines: usize) -> (Rect, Rect) {
    let lower = (lines as u16).min(area.height);
    (
        Rect { height: area.height.saturating_sub(lower + 1), ..area },
        Rect { y: area.bottom() - lower, height: lower, ..area },
    )
}

/// A cursor in a list that may be longer than its window.
#[derive(Clone, Copy, Debug, Default)]
struct List {
    at: usize,
    top: usize,
}

impl List {
    /// Draws the items on show, and says which they are if that isn't all.
    fn draw(
        &mut self,
        count: usize,
        item: impl Fn(usize) -> Line<'static>,
        active: bool,
        mut canvas: Canvas,
        viewport: &mut Viewport,
    ) -> String {
        self.at = self.at.min(count.saturating_sub(1));
        canvas::reveal(&mut self.top, Some(self.at..self.at + 1), canvas.height(), count);
        for (y, index) in (self.top..count).take(canvas.height()).enumerate() {
            let line = item(index);
            if active && index == self.at {
                canvas.put(0, y, ">", theme::ACCENT);
                canvas.put(
                    2,
                    y,
                    &padded(&line.to_string(), canvas.width().saturating_sub(2)),
                    theme::CURSOR,
                );
            } else {
                canvas.put_spans(2, y, &line.spans);
            }
            viewport.offer(canvas.on_screen(0, y, canvas.width()), Target::Item(index));
        }
        canvas::position("lines", self.top, canvas.height(), count).unwrap_or_default()
    }
}

/// The choice after, or before, this one of `count`, going round.
fn cycled(at: usize, count: usize, forwards: bool) -> usize {
    (at + if forwards { 1 } else { count - 1 }) % count
}
