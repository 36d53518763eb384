//! Asks who is doing a homework.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::problems::heading;
use super::{Dialog, SharedState, open_box};
use crate::practice::Homework;
use crate::tui::canvas::{self, Canvas, clipped};
use crate::tui::command::Command;
use crate::tui::editor::{Editor, Keyed};
use crate::tui::input::{Key, KeyCode};
use crate::tui::keys::Action;
use crate::tui::layout::take_top;
use crate::tui::panes::footer::KeyHint;
use crate::tui::theme;
use crate::tui::viewport::Viewport;

const WIDTH: usize = 66;
const LONGEST_ADDRESS: usize = 254;
const ADVICE: &str =
    "Give the one that your course knows you by. Your problems and your marks go by it.";
const NO_ADDRESS: &str =
    "That is no e-mail address. If your course goes by this id or name, press Enter again.";

pub(in crate::tui) struct AddressDialog {
    homework: Arc<Homework>,
    editor: Editor,
    /// The user has been told that the text is no address.
    is_doubted: bool,
}

impl AddressDialog {
    pub(in crate::tui) fn new(homework: Arc<Homework>, suggested: &str) -> Self {
        let mut editor = Editor::new(LONGEST_ADDRESS);
        editor.set_text(suggested);
        // Typing replaces the suggestion.
        editor.key(Key::SELECT_ALL);
        Self { homework, editor, is_doubted: false }
    }

    fn submit(&mut self) -> Option<Command> {
        let text = self.editor.text().trim().to_owned();
        let has_domain = text.split_once('@').is_some_and(|(name, domain)| {
            !name.is_empty() && domain.contains('.') && !domain.contains('@')
        });
        let is_address = has_domain && !text.contains([' ', ',', ';', '<']);
        if text.is_empty() {
            return None;
        }
        let is_sure = is_address || std::mem::replace(&mut self.is_doubted, true);
        is_sure.then(|| Command::OpenHomework(self.homework.clone(), Some(text)))
    }
}

impl Dialog for AddressDialog {
    fn key(&mut self, key: Key, _: &SharedState) -> Option<Command> {
        if key.code == KeyCode::Enter {
            return self.submit();
        }
        if self.editor.key(key) == Keyed::Changed {
            self.is_doubted = false;
        }
        None
    }

    fn paste(&mut self, text: &str) -> Option<Command> {
        self.editor.paste(text.trim().lines().next().unwrap_or_default());
        self.is_doubted = false;
        None
    }

    #[cfg(feature = "web")]
    fn has_text_field(&self) -> bool {
        true
    }

    fn hints(&self) -> Vec<KeyHint> {
        vec![KeyHint::of(Action::Confirm, "begin", 0), KeyHint::plain("ctrl-u", "clear", 1)]
    }

    fn draw(&mut self, _: &SharedState, buffer: &mut Buffer, screen: Rect, _: &mut Viewport) {
        let width = WIDTH.min(usize::from(screen.width).saturating_sub(4));
        let heading = heading(&self.homework, width, usize::from(screen.height).saturating_sub(10));
        let (_, mut inside) = open_box(
            buffer,
            screen,
            &clipped(&self.homework.specimen.title, width),
            "",
            (WIDTH, heading.len() + 6),
        );
        canvas::draw_lines(buffer, take_top(&mut inside, heading.len() as u16), &heading);
        Canvas::new(buffer, take_top(&mut inside, 1)).put(
            0,
            0,
            "Your e-mail address",
            theme::STRONG,
        );
        let field = take_top(&mut inside, 2);
        Canvas::new(buffer, field).put(0, 0, ">", theme::ACCENT);
        self.editor.draw(buffer, Rect { x: field.x + 2, ..field }.intersection(field), true, None);
        match self.is_doubted {
            true => canvas::draw_text(buffer, inside, NO_ADDRESS, theme::WARNING),
            false => canvas::draw_text(buffer, inside, ADVICE, theme::PLAIN),
        }
    }
}
