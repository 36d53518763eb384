//! The line of keys that do something now.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use crate::tui::canvas::Canvas;
use crate::tui::keys::{self, Action};
use crate::tui::theme;

pub(in crate::tui) struct KeyHint {
    key: String,
    label: &'static str,
    /// When the line is too short, the hints of the highest rank go first.
    rank: u8,
}

impl KeyHint {
    pub(in crate::tui) fn of(action: Action, label: &'static str, rank: u8) -> Self {
        Self { key: keys::name(action), label, rank }
    }

    /// For a key that belongs to a field of text or a list, and not to the table.
    pub(in crate::tui) fn plain(key: &str, label: &'static str, rank: u8) -> Self {
        Self { key: key.into(), label, rank }
    }
}

pub(in crate::tui) fn draw(mut hints: Vec<KeyHint>, buffer: &mut Buffer, area: Rect) {
    let width = |hints: &[KeyHint], gap: usize| {
        hints.iter().map(|hint| hint.key.width() + 1 + hint.label.width() + gap).sum::<usize>()
    };
    let room = usize::from(area.width) + 1;
    while width(&hints, 2) > room
        && let Some(least) = (0..hints.len()).max_by_key(|&index| hints[index].rank)
    {
        hints.remove(least);
    }
    let gap = if width(&hints, 3) <= room { 3 } else { 2 };
    let mut canvas = Canvas::new(buffer, area);
    hints.iter().fold(1, |x, hint| {
        let x = canvas.put(x, 0, &hint.key, theme::ACCENT);
        canvas.put(x + 1, 0, hint.label, theme::PLAIN) + gap
    });
}
