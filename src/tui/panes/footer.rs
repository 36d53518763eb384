//! The keys that do something now, with any work under way and a warning of unsaved work.

use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use crate::limit::Instant;
use crate::tui::canvas::{Canvas, clipped};
use crate::tui::input::Key;
use crate::tui::keys::{self, Action};
use crate::tui::layout::is_narrow;
use crate::tui::theme;
use crate::tui::viewport::Hotspot;

pub(in crate::tui) struct KeyHint {
    key: String,
    label: &'static str,
    /// When the line is too short, the hints of the highest rank go first.
    rank: u8,
    /// What a click on it does.
    action: Option<Action>,
}

impl KeyHint {
    pub(in crate::tui) fn of(action: Action, label: &'static str, rank: u8) -> Self {
        Self { key: keys::name(action), label, rank, action: Some(action) }
    }

    /// For an action that has another key here than in the table.
    pub(in crate::tui) fn keyed(self, key: &str) -> Self {
        Self { key: key.into(), ..self }
    }

    /// For a key that belongs to a field of text or a list, and not to the table.
    pub(in crate::tui) fn plain(key: &str, label: &'static str, rank: u8) -> Self {
        Self { key: key.into(), label, rank, action: None }
    }

    /// What a click does from each column of the hint on. Of several keys, each can be clicked, and
    /// the label goes with the last.
    fn hotspots(&self) -> Vec<(usize, Hotspot)> {
        match (self.action, Key::named(&self.key)) {
            (Some(action), _) => vec![(0, Hotspot::Key(action))],
            (None, Some(key)) => vec![(0, Hotspot::Press(key))],
            (None, None) => {
                let symbols = self.key.chars().enumerate().filter(|&(_, symbol)| symbol != ' ');
                let key = |symbol: char| Key::named(&symbol.to_string()).map(Hotspot::Press);
                symbols.filter_map(|(column, symbol)| Some((column, key(symbol)?))).collect()
            }
        }
    }
}

/// Work under way, which Esc stops.
pub(in crate::tui) struct Activity {
    doing: String,
    since: Instant,
    /// Work that ends sooner than this is never shown.
    delay: Duration,
    /// The other keys wait for it.
    is_awaited: bool,
}

impl Activity {
    pub(in crate::tui) fn awaited(doing: &str, since: Instant, delay: Duration) -> Self {
        Self { doing: doing.into(), since, delay, is_awaited: true }
    }

    pub(in crate::tui) fn in_background(doing: &str, since: Instant) -> Self {
        Self { doing: doing.into(), since, delay: Duration::from_millis(400), is_awaited: false }
    }

    pub(in crate::tui) fn is_awaited(&self) -> bool {
        self.is_awaited
    }

    pub(in crate::tui) fn is_on_show(&self) -> bool {
        self.since.elapsed() >= self.delay
    }

    fn tick(&self) -> Duration {
        Duration::from_millis(if self.is_awaited { 100 } else { 1000 })
    }

    fn ticks(&self, now: Instant) -> u32 {
        now.saturating_duration_since(self.since).div_duration_f64(self.tick()) as u32
    }

    /// When it will next look different.
    pub(in crate::tui) fn next_change(&self, now: Instant) -> Instant {
        let next_tick = self.since + self.tick() * (self.ticks(now) + 1);
        Some(self.since + self.delay).filter(|&shown| shown > now).unwrap_or(next_tick)
    }

    /// As in "Checking… 3 s".
    fn text(&self, width: usize) -> String {
        let doing = clipped(&self.doing, width);
        match self.since.elapsed().as_secs() {
            0 => format!("{doing}…"),
            seconds => format!("{doing}… {seconds} s"),
        }
    }

    /// A block that goes to and fro, since nobody knows how much is left.
    fn draw_bar(&self, canvas: &mut Canvas, x: usize) -> usize {
        const TRAVEL: usize = 7;
        let at = TRAVEL.abs_diff((self.ticks(Instant::now()) as usize + TRAVEL) % (2 * TRAVEL));
        let x = canvas.put(x, 0, &"░".repeat(at), theme::FAINT);
        let x = canvas.put(x, 0, "███", theme::ACCENT);
        canvas.put(x, 0, &"░".repeat(TRAVEL - at), theme::FAINT)
    }
}

/// The lines that it takes. On a narrow screen the keys have two rows, and on a tall one those are
/// far enough apart for a finger.
pub(in crate::tui) fn height(screen: Rect) -> u16 {
    match screen.height {
        _ if !is_narrow(screen) => 1,
        ..20 => 1,
        20..30 => 2,
        30.. => 3,
    }
}

/// Gives the places that can be clicked.
pub(in crate::tui) fn draw(
    mut hints: Vec<KeyHint>,
    activity: Option<&Activity>,
    is_unsaved: bool,
    buffer: &mut Buffer,
    area: Rect,
) -> Vec<(Rect, Hotspot)> {
    let mut rows = vec![Rect { height: area.height.div_ceil(2), ..area }];
    rows.extend(area.rows().skip(1).last());
    if let Some(last) = rows.last_mut().filter(|_| is_unsaved) {
        const MARK: &str = " ✗ not saved ";
        Canvas::new(buffer, *last).put_before(last.width.into(), 0, MARK, theme::BAD.reversed());
        last.width = last.width.saturating_sub(MARK.width() as u16 + 1);
    }
    if let Some(activity) = activity {
        let (first, mut x) = (rows[0], 1);
        let mut canvas = Canvas::new(buffer, first);
        if activity.is_awaited {
            x = activity.draw_bar(&mut canvas, x) + 1;
        }
        hints.insert(0, KeyHint::of(Action::Escape, "stop", 0));
        let beside = if rows.len() > 1 { x + 8 } else { 30 };
        let text = activity.text(canvas.width().saturating_sub(beside).max(10));
        let end = (canvas.put(x, 0, &text, theme::STRONG) as u16 + 2).min(first.width);
        rows[0] = Rect { x: first.x + end, width: first.width - end, ..first };
    }
    while broken(&hints, &rows, 2).is_none()
        && let Some(least) = (0..hints.len()).max_by_key(|&index| hints[index].rank)
    {
        hints.remove(least);
    }
    let gap = if broken(&hints, &rows, 3).is_some() { 3 } else { 2 };
    let lines = broken(&hints, &rows, gap).into_iter().flatten();
    lines.zip(rows).flat_map(|(hints, row)| draw_row(hints, gap, buffer, row)).collect()
}

/// The hints of each row, if all of them find a place.
fn broken<'a>(mut hints: &'a [KeyHint], rows: &[Rect], gap: usize) -> Option<Vec<&'a [KeyHint]>> {
    let take_row = |row: &Rect| {
        // Of two rows, neither runs up to the screen's edge.
        let mut used = rows.len() - 1;
        let fits = |hint: &&KeyHint| {
            used += hint.key.width() + 1 + hint.label.width() + gap;
            used <= usize::from(row.width) + 1
        };
        let count = hints.iter().take_while(fits).count();
        hints.split_off(..count).unwrap_or_default()
    };
    let lines = rows.iter().map(take_row).collect();
    hints.is_empty().then_some(lines)
}

fn draw_row(hints: &[KeyHint], gap: usize, buffer: &mut Buffer, row: Rect) -> Vec<(Rect, Hotspot)> {
    let mut canvas = Canvas::new(buffer, row);
    let (mut x, mut hotspots) = (1, Vec::new());
    for hint in hints {
        let end = canvas.put(x, 0, &hint.key, theme::ACCENT);
        let end = canvas.put(end + 1, 0, hint.label, theme::PLAIN);
        for (start, hotspot) in hint.hotspots() {
            // The space round a hint is part of it, as a finger needs.
            let from = if start == 0 { x - 1 } else { x + start };
            let area = Rect { height: row.height, ..canvas.on_screen(from, 0, end + 1 - from) };
            hotspots.push((area, hotspot));
        }
        x = end + gap;
    }
    hotspots
}
