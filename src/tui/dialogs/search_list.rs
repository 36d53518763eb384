//! A list with a field above it, in which to search.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::ListCursor;
use crate::tui::canvas::Canvas;
use crate::tui::command::Command;
use crate::tui::editor::{Editor, Keyed};
use crate::tui::input::{Key, KeyCode};
use crate::tui::keys::Motion;
use crate::tui::theme;
use crate::tui::viewport::Viewport;

pub(super) struct SearchList {
    search: Editor,
    pub(super) cursor: ListCursor,
}

impl SearchList {
    pub(super) fn new(capacity: usize) -> Self {
        Self { search: Editor::new(capacity), cursor: ListCursor::default() }
    }

    /// In lower case.
    pub(super) fn words(&self) -> String {
        self.search.text().trim().to_lowercase()
    }

    /// A test of whether a text has every word of the search.
    pub(super) fn matcher(&self) -> impl Fn(&str) -> bool + use<> {
        let words = self.words();
        move |text| {
            let text = text.to_lowercase();
            words.split_whitespace().all(|word| text.contains(word))
        }
    }

    /// Gives the way that the cursor is to go, if any.
    pub(super) fn key(&mut self, key: Key) -> Option<Motion> {
        match key.code {
            KeyCode::Up => Some(Motion::Up),
            KeyCode::Down => Some(Motion::Down),
            KeyCode::PageUp => Some(Motion::PageUp),
            KeyCode::PageDown => Some(Motion::PageDown),
            _ => (self.search.key(key) == Keyed::Changed).then_some(Motion::First),
        }
    }

    pub(super) fn paste(&mut self, text: &str) -> Option<Command> {
        self.search.paste(text.lines().next().unwrap_or_default());
        self.cursor.go(Motion::First, 0)
    }

    /// `nothing` stands in for an empty list. Says which items are on show, if that isn't all.
    pub(super) fn draw(
        &mut self,
        count: usize,
        item: impl Fn(usize) -> Line<'static>,
        nothing: &str,
        buffer: &mut Buffer,
        area: Rect,
        viewport: &mut Viewport,
    ) -> String {
        Canvas::new(buffer, area).put(0, 0, ":", theme::ACCENT);
        let field = Rect { x: area.x + 2, height: 1, ..area }.intersection(area);
        self.search.draw(buffer, field, true, None);
        let items = Rect { y: area.y + 2, ..area }.intersection(area);
        if count == 0 {
            Canvas::new(buffer, items).put(2, 0, nothing, theme::FAINT);
        }
        self.cursor.draw(count, item, true, Canvas::new(buffer, items), viewport)
    }
}
