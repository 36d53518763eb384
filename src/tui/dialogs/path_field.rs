//! A field for a path, with Tab to complete it.

use crossterm::event::{KeyCode, KeyEvent};

use crate::store::Desk;
use crate::tui::editor::{Editor, Keyed};

const LONGEST_PATH: usize = 4096;

pub(super) struct PathField {
    pub(super) editor: Editor,
    /// The names that could finish the path.
    pub(super) completions: Vec<String>,
}

impl PathField {
    pub(super) fn new(desk: &Desk) -> Self {
        Self { editor: Editor::new(LONGEST_PATH), completions: desk.completions("") }
    }

    /// The path, without the quotes that a terminal puts round a file that is dropped on it.
    pub(super) fn path(&self) -> String {
        let text = self.editor.text();
        let unquoted = ['\'', '"']
            .into_iter()
            .find_map(|quote| text.trim().strip_prefix(quote)?.strip_suffix(quote));
        unquoted.unwrap_or(text.trim()).into()
    }

    pub(super) fn set(&mut self, text: &str, desk: &Desk) {
        self.editor.set_text(text);
        self.completions = desk.completions(text);
    }

    /// Puts `name` in place of what follows the last folder.
    pub(super) fn finish_with(&mut self, name: &str, desk: &Desk) {
        let path = self.path();
        let folder = &path[..path.rfind(std::path::is_separator).map_or(0, |slash| slash + 1)];
        self.set(&format!("{folder}{name}"), desk);
    }

    pub(super) fn paste(&mut self, text: &str, desk: &Desk) {
        self.editor.paste(text.lines().next().unwrap_or_default());
        self.completions = desk.completions(&self.path());
    }

    /// Says whether the path changed.
    pub(super) fn key(&mut self, event: KeyEvent, desk: &Desk) -> bool {
        if event.code == KeyCode::Tab {
            let Some(first) = self.completions.first() else { return false };
            let ends = first.char_indices().map(|(at, letter)| at + letter.len_utf8());
            let shared = ends
                .take_while(|&end| {
                    self.completions.iter().all(|name| name.starts_with(&first[..end]))
                })
                .last();
            let start = first[..shared.unwrap_or(0)].to_owned();
            self.finish_with(&start, desk);
            return true;
        }
        let changed = self.editor.key(event) == Keyed::Changed;
        if changed {
            self.completions = desk.completions(&self.path());
        }
        changed
    }
}
