//! A field of text with a history, for the function, an answer or a path.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::Widget;
use ratatui_textarea::{CursorMove, DataCursor, TextArea, WrapMode};
use unicode_width::UnicodeWidthStr;

use super::keys::Key;
use super::theme;
use crate::logic::words::printable;
use crate::read::ReadError;

/// How many earlier texts Up goes back through, and how many edits can be undone.
const REMEMBERED: usize = 30;

pub(super) struct Editor {
    area: TextArea<'static>,
    history: Vec<String>,
    /// The place in the history that is on show, and the text that was there before.
    recalled: Option<(usize, String)>,
    /// The most bytes that it holds.
    capacity: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Keyed {
    Changed,
    Moved,
    /// Down was pressed with nowhere left to go.
    FellOut,
    Full,
}

fn text_area(text: &str) -> TextArea<'static> {
    let mut area = TextArea::from(cleaned(text).split('\n'));
    area.set_wrap_mode(WrapMode::Glyph);
    area.set_max_histories(REMEMBERED);
    area.set_cursor_line_style(theme::PLAIN);
    area.move_cursor(CursorMove::Bottom);
    area.move_cursor(CursorMove::End);
    area
}

/// A control character becomes one that shows, and that the reader will point at.
fn cleaned(text: &str) -> String {
    printable(&text.replace("\r\n", "\n").replace('\r', "\n"))
}

impl Editor {
    pub(super) fn new(capacity: usize) -> Self {
        Self { area: text_area(""), history: Vec::new(), recalled: None, capacity }
    }

    pub(super) fn text(&self) -> String {
        self.area.lines().join("\n")
    }

    pub(super) fn len(&self) -> usize {
        self.area.lines().iter().map(|line| line.len() + 1).sum::<usize>() - 1
    }

    pub(super) fn capacity(&self) -> usize {
        self.capacity
    }

    pub(super) fn set_text(&mut self, text: &str) {
        (self.area, self.recalled) = (text_area(text), None);
    }

    /// Puts the present text into the history.
    pub(super) fn remember(&mut self) {
        let text = self.text();
        self.history.retain(|earlier| *earlier != text);
        self.history.extend(Some(text).filter(|text| !text.trim().is_empty()));
        self.history.drain(..self.history.len().saturating_sub(REMEMBERED));
        self.recalled = None;
    }

    pub(super) fn paste(&mut self, text: &str) -> Keyed {
        if self.len() + text.len() > self.capacity {
            return Keyed::Full;
        }
        self.area.insert_str(cleaned(text));
        Keyed::Changed
    }

    pub(super) fn key(&mut self, event: KeyEvent) -> Keyed {
        let changed = match Key::of(event) {
            Some(Key::Plain(KeyCode::Up)) => return self.vertically(CursorMove::Up),
            Some(Key::Plain(KeyCode::Down)) => return self.vertically(CursorMove::Down),
            Some(Key::Plain(KeyCode::Char(typed))) => {
                return self.paste(typed.encode_utf8(&mut [0; 4]));
            }
            Some(Key::Control('j')) => return self.paste("\n"),
            None if event.code == KeyCode::Enter => return self.paste("\n"),
            Some(Key::Control('y')) => return self.paste(&self.area.yank_text()),
            // As in a shell. Terminals send Ctrl-_ as Ctrl-7.
            Some(Key::Control('u')) => self.area.delete_line_by_head(),
            Some(Key::Control('_' | '7')) => self.area.undo(),
            Some(Key::Plain(KeyCode::Tab | KeyCode::BackTab) | Key::Control('m' | 'i')) => false,
            _ => self.area.input(event),
        };
        if changed { Keyed::Changed } else { Keyed::Moved }
    }

    /// Moves a line, or past the text's edge through the history.
    fn vertically(&mut self, way: CursorMove) -> Keyed {
        let before = self.area.cursor();
        self.area.move_cursor(way);
        if self.area.cursor() != before {
            return Keyed::Moved;
        }
        let present = self.text();
        let (from, draft) = self.recalled.clone().unwrap_or((self.history.len(), present.clone()));
        let to = match way {
            CursorMove::Up => (0..from).rfind(|&place| self.history[place] != present),
            _ if self.recalled.is_none() => return Keyed::FellOut,
            _ => Some(from + 1),
        };
        let Some(to) = to else { return Keyed::Moved };
        self.area = text_area(self.history.get(to).unwrap_or(&draft));
        self.recalled = (to < self.history.len()).then_some((to, draft));
        Keyed::Changed
    }

    pub(super) fn go_to(&mut self, error: &ReadError) {
        // A jump counts in `u16`, and a pasted table or list can be longer than that.
        let near = |place: usize| place.saturating_sub(1).min(u16::MAX.into()) as u16;
        self.area.move_cursor(CursorMove::Jump(near(error.line()), near(error.column())));
        while self.area.cursor() < DataCursor(error.line() - 1, error.column() - 1) {
            let before = self.area.cursor();
            self.area.move_cursor(CursorMove::Forward);
            if self.area.cursor() == before {
                break;
            }
        }
    }

    /// The lines that the text takes at this width, counted up to `most`.
    pub(super) fn height(&self, width: usize, most: usize) -> usize {
        let lines = self.area.lines().iter().take(most);
        lines.map(|line| line.width() / width.max(1) + 1).sum::<usize>().min(most)
    }

    /// How far in a mistake stands, if the whole text is one line of this width.
    pub(super) fn indent_of(&self, error: &ReadError, width: usize) -> Option<usize> {
        let [line] = self.area.lines() else { return None };
        (line.width() < width && !line.contains('\t'))
            .then(|| line.chars().take(error.column() - 1).collect::<String>().width())
    }

    /// Draws the text, with any mistake marked.
    pub(super) fn draw(
        &mut self,
        buffer: &mut Buffer,
        area: Rect,
        active: bool,
        error: Option<&ReadError>,
    ) {
        let area = area.intersection(buffer.area);
        if area.is_empty() {
            return;
        }
        self.area.set_cursor_style(if active { theme::PLAIN.reversed() } else { theme::PLAIN });
        self.area.render(area, buffer);
        let Some(error) = error else { return };
        let (line, columns) =
            (error.line() - 1, error.column() - 1..error.column() - 1 + error.length().max(1));
        let top = usize::from(self.area.scroll_offset().0);

        for y in 0..area.height {
            let mut previous = None;
            for x in 0..area.width {
                let place = self.area.screen_to_data(top + usize::from(y), x.into());
                // Every cell past a line's end maps to that end, and only the first of them is it.
                if previous.replace(place) != Some(place)
                    && place.0 == line
                    && columns.contains(&place.1)
                {
                    buffer[(area.x + x, area.y + y)].set_style(theme::BAD.underlined());
                }
            }
        }
    }
}
