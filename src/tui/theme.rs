//! What each kind of thing looks like. Only the terminal's own named colours are used, so that
//! light and dark themes both work, and no colour carries a meaning that a symbol or a weight
//! doesn't.
//!
//! [`Theme`] fits a finished frame to what a terminal can show. Doing that last means that no pane
//! can forget to.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Style};
use unicode_width::UnicodeWidthStr;

use crate::logic::words::printable;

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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Theme {
    pub(crate) ascii: bool,
    pub(crate) monochrome: bool,
}

impl Theme {
    /// What the variables of a terminal's environment ask for.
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
    pub(crate) fn text(self, text: &str) -> String {
        printable(text).chars().map(|c| if self.ascii { plain(c) } else { c }).collect()
    }
}

fn plain(symbol: char) -> char {
    match symbol {
        '\n' | ' '..='~' => symbol,
        '\t' => ' ',
        '─' | '–' | '╴' | '╶' => '-',
        '━' | '═' => '=',
        '│' | '║' | '╵' | '╷' => '|',
        '┃' | '●' | '█' => '#',
        '╱' => '/',
        '·' | '⋅' | '…' | '┆' => '.',
        '░' => ':',
        '┄' => '~',
        '\u{2500}'..='\u{257F}' => '+',
        '✓' | '↓' | '▾' => 'v',
        '↑' | '▴' => '^',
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
