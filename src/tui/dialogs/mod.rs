//! One file for each dialog. While one is open it gets every key, and Esc closes it.
//!
//! A dialog changes nothing but itself. It answers with a [`Command`].

mod address;
#[cfg(feature = "ssh")]
mod answers;
#[cfg(feature = "ssh")]
mod board;
mod commands;
#[cfg(feature = "ssh")]
mod end_class;
mod gallery;
#[cfg(feature = "ssh")]
mod guests;
mod help;
mod kept_work;
mod onlooker;
mod open;
mod options;
mod path_field;
mod practice;
mod problems;
mod readings;
mod replay;
mod scores;
mod search_list;
mod ties;
mod write;

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::style::Style;
use ratatui::text::Line;

pub(super) use address::AddressDialog;
#[cfg(feature = "ssh")]
pub(super) use answers::AnswersDialog;
#[cfg(feature = "ssh")]
pub(super) use board::BoardDialog;
pub(super) use commands::CommandsDialog;
#[cfg(feature = "ssh")]
pub(super) use end_class::EndClassDialog;
pub(super) use gallery::Gallery;
#[cfg(feature = "ssh")]
pub(super) use guests::GuestsDialog;
pub(super) use help::HelpDialog;
pub(super) use kept_work::KeptWorkDialog;
pub(super) use open::OpenDialog;
pub(super) use options::OptionsDialog;
pub(super) use practice::{PracticeDialog, Unfinished};
pub(super) use problems::ProblemsDialog;
pub(super) use readings::ReadingsDialog;
pub(super) use replay::ReplayDialog;
use search_list::SearchList;
pub(super) use ties::TiesDialog;
pub(super) use write::WriteDialog;

use super::canvas::{self, Canvas, padded, title};
use super::class::Role;
use super::command::Command;
use super::input::{Key, KeyCode};
use super::keys::{self, Action, Motion};
use super::layout::{framed, take_bottom};
use super::panes::footer::KeyHint;
use super::scene::Scene;
use super::theme;
use super::viewport::{Hotspot, Viewport};
use crate::work::Settings;

/// What a dialog may read of the app.
#[derive(Clone, Copy)]
pub(super) struct SharedState<'a> {
    pub(super) scene: Option<&'a Scene>,
    /// The workbench's, or else those that a new function starts with.
    pub(super) settings: Settings,
    pub(super) has_files: bool,
    pub(super) role: &'a Role,
    pub(super) is_in_page: bool,
}

impl SharedState<'_> {
    /// Whether an action is open to this user.
    pub(super) fn offers(&self, action: Action) -> bool {
        match action {
            Action::Open | Action::KeptWork | Action::Write => self.has_files,
            Action::Quit => !self.is_in_page,
            _ => self.role.offers(action),
        }
    }
}

pub(super) trait Dialog {
    /// A dialog with a field of text takes the keys themselves.
    fn key(&mut self, key: Key, shared: &SharedState) -> Option<Command> {
        match (keys::action(key)?, key.code) {
            (Action::Quit, _) => Some(Command::CloseDialog),
            (_, KeyCode::PageDown) => self.act(Action::Move(Motion::PageDown), shared),
            (_, KeyCode::PageUp) => self.act(Action::Move(Motion::PageUp), shared),
            (action, _) => self.act(action, shared),
        }
    }

    fn act(&mut self, _action: Action, _shared: &SharedState) -> Option<Command> {
        None
    }

    fn paste(&mut self, _text: &str) -> Option<Command> {
        None
    }

    fn click(&mut self, _item: usize, _shared: &SharedState) -> Option<Command> {
        None
    }

    #[cfg(feature = "web")]
    fn has_text_field(&self) -> bool {
        false
    }

    /// Takes the reason why its command failed, and says whether it has a place to show that.
    fn show_problem(&mut self, _problem: &str) -> bool {
        false
    }

    /// Takes the answer to [`Command::ListFolder`].
    fn show_folder(&mut self, _names: Vec<String>) {}

    /// The file of its [`Command::WriteFile`] exists.
    fn ask_to_replace(&mut self) {}

    /// The entry of its [`Command::DeleteKept`] is gone.
    fn note_deleted(&mut self, _key: &str) {}

    /// The dialog that closing this one goes back to.
    fn opener(&self) -> Option<Box<dyn Dialog>> {
        None
    }

    /// Whether it is the question that comes before quitting.
    #[cfg(feature = "ssh")]
    fn asks_to_quit(&self) -> bool {
        false
    }

    fn hints(&self) -> Vec<KeyHint>;

    fn draw(
        &mut self,
        shared: &SharedState,
        buffer: &mut Buffer,
        screen: Rect,
        viewport: &mut Viewport,
    );
}

/// Clears a box in the middle of the screen, and fades all that is behind it.
fn clear_box(buffer: &mut Buffer, screen: Rect, size: Size) -> Rect {
    // Slivers of the panes at its sides would only be clutter.
    let width = if size.width + 24 > screen.width { screen.width } else { size.width };
    let height = size.height.min(screen.height);
    let (left, above) = ((screen.width - width).div_ceil(2), (screen.height - height).div_ceil(2));
    let area = Rect::new(screen.x + left, screen.y + above, width, height);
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
    let area = clear_box(buffer, screen, framed(width, height));
    (area, canvas::frame(buffer, area, title(name), note, true))
}

/// Splits the last `lines` off an area, with a blank line before them.
fn split_off(mut area: Rect, lines: usize) -> (Rect, Rect) {
    let lower = take_bottom(&mut area, lines as u16);
    take_bottom(&mut area, 1);
    (area, lower)
}

/// A cursor in a list that may be longer than its window.
#[derive(Clone, Copy, Debug, Default)]
struct ListCursor {
    at: usize,
    top: usize,
}

impl ListCursor {
    /// Moving asks nothing of the app.
    fn go(&mut self, motion: Motion, count: usize) -> Option<Command> {
        self.at = motion.applied(self.at, count);
        None
    }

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
                let text = padded(&line.to_string(), canvas.width().saturating_sub(2));
                canvas.put(2, y, &text, theme::CURSOR);
            } else {
                canvas.put_spans(2, y, &line.spans);
            }
            viewport.offer(canvas.on_screen(0, y, canvas.width()), Hotspot::Item(index));
        }
        canvas::position("lines", self.top, canvas.height(), count)
    }
}

/// The choice after, or before, this one of `count`, going round.
fn cycled(at: usize, count: usize, forwards: bool) -> usize {
    (at + if forwards { 1 } else { count - 1 }) % count
}
