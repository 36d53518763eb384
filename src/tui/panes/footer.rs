//! The line of keys that do something now, with any work under way and a warning of unsaved work.

use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use crate::limit::Instant;
use crate::tui::canvas::{Canvas, clipped};
use crate::tui::keys::{self, Action};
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

/// Gives the places that can be clicked.
pub(in crate::tui) fn draw(
    mut hints: Vec<KeyHint>,
    activity: Option<&Activity>,
    is_unsaved: bool,
    buffer: &mut Buffer,
    mut area: Rect,
) -> Vec<(Rect, Hotspot)> {
    if is_unsaved {
        const MARK: &str = " ✗ not saved ";
        Canvas::new(buffer, area).put_before(area.width.into(), 0, MARK, theme::BAD.reversed());
        area.width = area.width.saturating_sub(MARK.width() as u16 + 1);
    }
    if let Some(activity) = activity {
        let mut canvas = Canvas::new(buffer, area);
        let stop = KeyHint::of(Action::Escape, "stop", 0);
        let mut x = 1;
        if activity.is_awaited {
            x = activity.draw_bar(&mut canvas, x) + 1;
            hints = vec![KeyHint::plain("ctrl-c", "quit", 1)];
        }
        hints.insert(0, stop);
        let text = activity.text(canvas.width().saturating_sub(30).max(10));
        let end = (canvas.put(x, 0, &text, theme::STRONG) as u16 + 2).min(area.width);
        area = Rect { x: area.x + end, width: area.width - end, ..area };
    }
    draw_hints(hints, buffer, area)
}

fn draw_hints(mut hints: Vec<KeyHint>, buffer: &mut Buffer, area: Rect) -> Vec<(Rect, Hotspot)> {
    let width = |hints: &[KeyHint], gap: usize| {
        hints.iter().map(|hint| hint.key.width() + 1 + hint.label.width() + gap).sum::<usize>()
    };
    let space = usize::from(area.width) + 1;
    while width(&hints, 2) > space
        && let Some(least) = (0..hints.len()).max_by_key(|&index| hints[index].rank)
    {
        hints.remove(least);
    }
    let gap = if width(&hints, 3) <= space { 3 } else { 2 };
    let mut canvas = Canvas::new(buffer, area);
    let (mut x, mut hotspots) = (1, Vec::new());
    for hint in hints {
        let end = canvas.put(x, 0, &hint.key, theme::ACCENT);
        let end = canvas.put(end + 1, 0, hint.label, theme::PLAIN);
        hotspots.extend(hint.action.map(|it| (canvas.on_screen(x, 0, end - x), Hotspot::Key(it))));
        x = end + gap;
    }
    hotspots
}
