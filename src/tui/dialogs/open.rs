//! Opening a file: a function in any format, or saved work.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::path_field::PathField;
use super::{Dialog, ListCursor, SharedState, open_box};
use crate::store::paths;
use crate::tui::canvas::{self, Canvas, clipped};
use crate::tui::command::Command;
use crate::tui::input::{Key, KeyCode};
use crate::tui::keys::{Action, Motion};
use crate::tui::panes::footer::KeyHint;
use crate::tui::theme;
use crate::tui::viewport::Viewport;

#[derive(Default)]
pub(in crate::tui) struct OpenDialog {
    field: PathField,
    /// The cursor among the completions, once Down has gone there.
    list: Option<ListCursor>,
    problem: Option<String>,
}

impl OpenDialog {
    fn open(&mut self) -> Option<Command> {
        let chosen =
            self.list.take().and_then(|list| self.field.completions().get(list.at).copied());
        let mut path = self.field.path();
        if let Some(name) = chosen.map(String::from) {
            // The field shows a stand-in for any character of the name that is unsafe to show.
            path = format!("{}{name}", paths::split(&path).0);
            self.field.finish_with(&name);
        }
        let is_folder =
            path.is_empty() || path.ends_with('/') && !self.field.completions().is_empty();
        self.field.follow_folder().or((!is_folder).then_some(Command::OpenFile(path)))
    }
}

impl Dialog for OpenDialog {
    fn key(&mut self, key: Key, _: &SharedState) -> Option<Command> {
        let count = self.field.completions().len();
        match (key.code, &mut self.list) {
            (KeyCode::Enter, _) => return self.open(),
            (KeyCode::Down, None) if count > 0 => self.list = Some(ListCursor::default()),
            (KeyCode::Down, Some(list)) => list.at = Motion::Down.applied(list.at, count),
            (KeyCode::Up, Some(list)) if list.at > 0 => list.at -= 1,
            _ => {
                self.field.key(key);
                (self.list, self.problem) = (None, None);
            }
        }
        self.field.follow_folder()
    }

    fn paste(&mut self, text: &str) -> Option<Command> {
        self.field.paste(text);
        (self.list, self.problem) = (None, None);
        self.field.follow_folder()
    }

    fn click(&mut self, item: usize, _: &SharedState) -> Option<Command> {
        self.list = Some(ListCursor { at: item, top: 0 });
        self.open()
    }

    fn show_problem(&mut self, problem: &str) -> bool {
        self.problem = Some(problem.into());
        true
    }

    fn show_folder(&mut self, names: Vec<String>) {
        self.field.show_folder(names);
    }

    #[cfg(feature = "web")]
    fn has_text_field(&self) -> bool {
        true
    }

    fn hints(&self) -> Vec<KeyHint> {
        vec![
            KeyHint::of(Action::Confirm, "open", 0),
            KeyHint::plain("tab", "complete", 1),
            KeyHint::plain("↑↓", "choose", 2),
        ]
    }

    fn draw(
        &mut self,
        _: &SharedState,
        buffer: &mut Buffer,
        screen: Rect,
        viewport: &mut Viewport,
    ) {
        let note = "a truth table, PLA, equations or saved work";
        let (area, inside) = open_box(buffer, screen, "Open", note, (72, 14));
        let below = self.field.draw(buffer, inside, self.list.is_none());
        if let Some(problem) = &self.problem {
            return canvas::draw_text(buffer, below, problem, theme::PROBLEM);
        }
        let (names, active) = (self.field.completions(), self.list.is_some());
        let item = |index: usize| clipped(names[index], below.width.into()).into();
        let mut resting = ListCursor::default();
        let list = self.list.as_mut().unwrap_or(&mut resting);
        let position = list.draw(names.len(), item, active, Canvas::new(buffer, below), viewport);
        canvas::footnote(buffer, area, &position);
    }
}
