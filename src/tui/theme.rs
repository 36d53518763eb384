//! What each kind of thing looks like. Only the terminal's own named colours are used, so that
//! light and dark themes both work, and no colour carries a meaning that a symbol or a weight
//! doesn't.

use ratatui::style::{Color, Style};

pub(super) const PLAIN: Style = Style::new();
pub(super) const STRONG: Style = Style::new().bold();
pub(super) const FAINT: Style = Style::new().dim();
pub(super) const STRUCK: Style = Style::new().dim().crossed_out();
/// Keys, and the border of the pane that has the focus.
pub(super) const ACCENT: Style = Style::new().fg(Color::Cyan).bold();
pub(super) const CURSOR: Style = Style::new().fg(Color::Cyan).reversed();
/// Whatever belongs to the thing under the cursor.
pub(super) const LIT: Style = Style::new().fg(Color::Cyan).bold();
/// What a step, a hint or a finding rests on.
pub(super) const EVIDENCE: Style = Style::new().fg(Color::Magenta).bold();
pub(super) const EVIDENCE_MARK: Style = EVIDENCE.reversed();
pub(super) const GOOD: Style = Style::new().fg(Color::Green).bold();
pub(super) const WARNING: Style = Style::new().fg(Color::Magenta).bold();
pub(super) const BAD: Style = Style::new().fg(Color::Red).bold();

/// The colour of a picked row, wherever it shows. Cyan is the cursor's.
pub(super) fn group(row: usize) -> Style {
    const COLOURS: [Color; 5] =
        [Color::Blue, Color::LightRed, Color::Green, Color::LightMagenta, Color::Yellow];
    Style::new().fg(COLOURS[row % COLOURS.len()]).bold()
}
