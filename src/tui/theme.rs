//! What each kind of thing looks like. The terminal's own named colours are used, so that light and
//! dark themes both work, and the terms have fixed ones that show on both. No colour carries a
//! meaning that a symbol, a label or a weight doesn't.
//!
//! [`Theme`] fits a finished frame to what a terminal can show. Doing that last means that no pane
//! can forget to.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Style};
use unicode_width::UnicodeWidthStr;

use crate::logic::words::printable;
use crate::method::RowId;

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
/// A whole sentence on what has gone wrong.
pub(super) const PROBLEM: Style = Style::new().fg(Color::Red);

/// Blue, orange, green, rose, ochre and violet, and then some that are less unlike those. Each is
/// of middle brightness. Cyan is the cursor's, and magenta is for evidence.
const TERM_COLOURS: [u8; 12] = [33, 166, 28, 168, 136, 99, 30, 95, 64, 163, 67, 244];
const CLEAREST: usize = 6;

/// The colours of the picked rows, wherever they show. No two are the same while another is free.
pub(super) struct TermColours(Vec<(RowId, u8)>);

impl TermColours {
    /// A row has a colour of its own choice if that is free, so that a drop seldom changes others.
    pub(super) fn new(picks: &[RowId]) -> Self {
        let mut taken: Vec<(RowId, u8)> = Vec::new();
        for &row in picks.iter().take(TERM_COLOURS.len()) {
            let places = (row..row + CLEAREST).map(|place| place % CLEAREST);
            let mut colours = places.chain(CLEAREST..TERM_COLOURS.len()).map(|at| TERM_COLOURS[at]);
            let free = colours.find(|colour| taken.iter().all(|other| other.1 != *colour));
            taken.extend(free.map(|colour| (row, colour)));
        }
        Self(taken)
    }

    pub(super) fn of(&self, row: RowId) -> Style {
        let own = self.0.iter().find(|taken| taken.0 == row).map(|taken| taken.1);
        STRONG.fg(Color::Indexed(own.unwrap_or(TERM_COLOURS[row % TERM_COLOURS.len()])))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Theme {
    pub(crate) ascii: bool,
    pub(crate) monochrome: bool,
}

impl Theme {
    /// What the variables of a terminal's environment ask for.
    #[cfg(feature = "terminal")]
    pub(crate) fn from_environment(variable: impl Fn(&str) -> Option<String>) -> Self {
        let set = |name: &str| variable(name).filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
            .into_iter()
            .find_map(set)
            .unwrap_or_default()
            .to_ascii_lowercase();
        let names_another_encoding = locale
            .split_once('.')
            .is_some_and(|(_, encoding)| !encoding.replace('-', "").starts_with("utf8"));
        let is_plain_terminal =
            set("TERM").is_some_and(|term| term == "dumb" || term.starts_with("vt"));
        Self {
            ascii: names_another_encoding
                || matches!(locale.as_str(), "c" | "posix")
                || is_plain_terminal,
            monochrome: set("NO_COLOR").is_some() || is_plain_terminal,
        }
    }

    pub(super) fn apply(self, buffer: &mut Buffer) {
        for cell in &mut buffer.content {
            if self.monochrome {
                (cell.fg, cell.bg) = (Color::Reset, Color::Reset);
            }
            match cell.symbol().as_bytes() {
                [b' '..=b'~'] => {}
                _ if self.ascii => {
                    _ = cell.set_char(cell.symbol().chars().next().map_or(' ', plain))
                }
                _ if printable(cell.symbol()) != cell.symbol()
                    || cell.symbol().width() == 0
                    || cell.symbol().contains(char::is_control) =>
                {
                    _ = cell.set_char('?')
                }
                _ => {}
            }
        }
    }

    /// A text that is printed outside a frame.
    #[cfg(feature = "terminal")]
    pub(crate) fn text(self, text: &str) -> String {
        printable(text).chars().map(|c| if self.ascii { plain(c) } else { c }).collect()
    }
}

fn plain(symbol: char) -> char {
    match symbol {
        '\n' | ' '..='~' => symbol,
        '\t' => ' ',
        '─' | '–' => '-',
        '━' | '═' => '=',
        '│' | '║' => '|',
        '┃' | '●' | '█' | '■' => '#',
        '╱' => '/',
        '·' | '⋅' | '…' => '.',
        '░' | '┇' => ':',
        '┄' | '┅' => '~',
        '\u{2500}'..='\u{257F}' => '+',
        '✓' | '↓' => 'v',
        '↑' => '^',
        '←' | '◂' | '≤' => '<',
        '→' | '▸' | '≥' => '>',
        '◉' => '@',
        '○' => 'o',
        '•' => '*',
        '✗' => 'x',
        '’' | '′' => '\'',
        _ => '?',
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn terms_differ_in_colour_and_show_on_white_and_on_black() {
        let picks = Vec::from_iter((0..TERM_COLOURS.len()).map(|place| 6 * place));
        let colours = TermColours::new(&picks);
        let used =
            std::collections::HashSet::<_>::from_iter(picks.iter().map(|&it| colours.of(it)));
        assert_eq!(used.len(), picks.len());
        for index in TERM_COLOURS {
            let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
            let rgb = match index - 16 {
                grey @ 216.. => [8 + 10 * (grey - 216); 3],
                cube => [cube / 36, cube / 6 % 6, cube % 6].map(level),
            };
            let [r, g, b] = rgb.map(|part| ((f64::from(part) / 255.0 + 0.055) / 1.055).powf(2.4));
            let luminance = 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
            assert!(1.05 / luminance >= 3.0 && luminance / 0.05 >= 3.0, "colour {index}");
        }
    }

    #[test]
    fn the_environment_decides() {
        let theme = |variables: &[(&str, &str)]| {
            let Theme { ascii, monochrome } = Theme::from_environment(|name| {
                variables.iter().find(|pair| pair.0 == name).map(|pair| pair.1.into())
            });
            (ascii, monochrome)
        };
        assert_eq!(theme(&[]), (false, false));
        assert_eq!(theme(&[("LANG", "de_DE.utf8@euro"), ("NO_COLOR", "")]), (false, false));
        assert_eq!(
            theme(&[("LANG", "en_US.UTF-8"), ("LC_ALL", "de_DE.ISO-8859-1")]),
            (true, false)
        );
        assert_eq!(theme(&[("LANG", "C.UTF-8"), ("NO_COLOR", "1")]), (false, true));
        assert_eq!(theme(&[("TERM", "vt100")]), (true, true));
    }
}
