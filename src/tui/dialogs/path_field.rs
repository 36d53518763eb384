//! A field for a path, with Tab to complete it.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::store::paths;
use crate::tui::canvas::Canvas;
use crate::tui::command::Command;
use crate::tui::editor::{Editor, Keyed};
use crate::tui::input::{Key, KeyCode};
use crate::tui::layout::{take_right, take_top};
use crate::tui::theme;

const LONGEST_PATH: usize = 4096;

pub(super) struct PathField {
    pub(super) editor: Editor,
    /// The folder that was last asked for, which at first is the working one, and its names.
    folder: String,
    names: Vec<String>,
}

impl Default for PathField {
    fn default() -> Self {
        Self { editor: Editor::new(LONGEST_PATH), folder: String::new(), names: Vec::new() }
    }
}

impl PathField {
    /// The path, without the quotes that a terminal puts round a file that is dropped on it.
    pub(super) fn path(&self) -> String {
        let text = self.editor.text();
        let unquoted = ['\'', '"']
            .into_iter()
            .find_map(|quote| text.trim().strip_prefix(quote)?.strip_suffix(quote));
        unquoted.unwrap_or(text.trim()).into()
    }

    /// The names that could finish the path, in order.
    pub(super) fn completions(&self) -> Vec<&str> {
        let path = self.path();
        let (_, start) = paths::split(&path);
        let names = self.names.iter().map(String::as_str);
        let is_hidden = |name: &str| name.starts_with('.') && start.is_empty();
        names.filter(|name| name.starts_with(start) && !is_hidden(name)).collect()
    }

    /// Whether the folder holds anything for Tab to complete. A page sees no folders.
    pub(super) fn has_names(&self) -> bool {
        !self.names.is_empty()
    }

    pub(super) fn show_folder(&mut self, names: Vec<String>) {
        self.names = names;
    }

    /// Asks for the path's folder, if that is another one by now.
    pub(super) fn follow_folder(&mut self) -> Option<Command> {
        let path = self.path();
        let (folder, _) = paths::split(&path);
        (folder != self.folder).then(|| {
            (self.folder, self.names) = (folder.into(), Vec::new());
            Command::ListFolder(folder.into())
        })
    }

    /// Puts `name` in place of what follows the last folder.
    pub(super) fn finish_with(&mut self, name: &str) {
        self.editor.set_text(&format!("{}{name}", paths::split(&self.path()).0));
    }

    pub(super) fn paste(&mut self, text: &str) {
        self.editor.paste(text.lines().next().unwrap_or_default());
    }

    /// Takes the first two lines of the area, and gives the rest.
    pub(super) fn draw(&mut self, buffer: &mut Buffer, mut area: Rect, active: bool) -> Rect {
        let mut lines = take_top(&mut area, 2);
        Canvas::new(buffer, lines).put(0, 0, "File", theme::STRONG);
        self.editor.draw(
            buffer,
            take_right(&mut lines, area.width.saturating_sub(6)),
            active,
            None,
        );
        area
    }

    /// Says whether the path changed.
    pub(super) fn key(&mut self, key: Key) -> bool {
        if key.code != KeyCode::Tab {
            return self.editor.key(key) == Keyed::Changed;
        }
        let completions = self.completions();
        let Some((first, last)) = completions.first().zip(completions.last()) else { return false };
        let shared = first.chars().zip(last.chars()).take_while(|(a, b)| a == b);
        self.finish_with(&shared.map(|(letter, _)| letter).collect::<String>());
        true
    }
}
