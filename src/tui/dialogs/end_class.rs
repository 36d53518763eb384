//! Asks the teacher before quitting sends everybody away.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::{Dialog, SharedState, open_box};
use crate::logic::words::count;
use crate::practice::Teacher;
use crate::tui::canvas;
use crate::tui::command::Command;
use crate::tui::keys::Action;
use crate::tui::panes::footer::KeyHint;
use crate::tui::theme;
use crate::tui::viewport::Viewport;

const WIDTH: usize = 46;

pub(in crate::tui) struct EndClassDialog {
    /// Why the guests' work or the results are not being kept.
    pub(in crate::tui) trouble: Option<String>,
}

impl Dialog for EndClassDialog {
    fn act(&mut self, action: Action, _: &SharedState) -> Option<Command> {
        match action {
            // These two are the keys y and n.
            Action::Confirm | Action::Copy => Some(Command::Act(Action::Quit)),
            Action::Next => Some(Command::CloseDialog),
            _ => None,
        }
    }

    fn asks_to_quit(&self) -> bool {
        true
    }

    fn hints(&self) -> Vec<KeyHint> {
        vec![KeyHint::of(Action::Confirm, "end the class", 0)]
    }

    fn draw(&mut self, shared: &SharedState, buffer: &mut Buffer, screen: Rect, _: &mut Viewport) {
        let text = format!(
            "This disconnects {}. {}\n\nEnter ends the class, and Esc goes on with it.",
            count(shared.role.teacher().map_or(0, Teacher::guests_here), "guest"),
            self.trouble.as_deref().unwrap_or("Their work is kept."),
        );
        let lines = canvas::wrapped(&text, theme::PLAIN, WIDTH);
        let (_, inside) = open_box(buffer, screen, "End the class?", "", (WIDTH, lines.len()));
        canvas::draw_lines(buffer, inside, &lines);
    }
}
