//! Fits a finished frame to what a terminal can show. Doing it last means that no pane can forget
//! to.

use ratatui::buffer::Buffer;
use ratatui::style::Color;
use unicode_width::UnicodeWidthStr;

use crate::logic::words::printable;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Look {
    pub(crate) ascii: bool,
    pub(crate) monochrome: bool,
}

impl Look {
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
        let look = |variables: &[(&str, &str)]| {
            let Look { ascii, monochrome } = Look::from_environment(|name| {
                variables.iter().find(|pair| pair.0 == name).map(|pair| pair.1.into())
            });
            (ascii, monochrome)
        };
        assert_eq!(look(&[]), (false, false));
        assert_eq!(look(&[("LANG", "de_DE.utf8@euro"), ("NO_COLOR", "")]), (false, false));
        assert_eq!(look(&[("LANG", "en_US.UTF-8"), ("LC_ALL", "de_DE.ISO-8859-1")]), (true, false));
        assert_eq!(look(&[("LANG", "C.UTF-8"), ("NO_COLOR", "1")]), (false, true));
        assert_eq!(look(&[("TERM", "vt100")]), (true, true));
    }
}
