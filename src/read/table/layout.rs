//! Finds a truth table in a text: its separator, its header and its first row.

use super::cell::CellKind;
use crate::read::delimited::{self, Separator};
use crate::read::{names, span_of};

/// How far down the text a table may begin, and how long one of its lines may be.
const MAX_PREAMBLE: usize = 500;
pub(super) const MAX_LINE: usize = 1 << 16;

#[derive(Clone, Copy, Debug)]
pub(super) struct TableLayout<'a> {
    pub(super) separator: Separator,
    /// The line above the rows, which may be a header or only a title.
    pub(super) above: Option<&'a str>,
    pub(super) first_row: &'a str,
    /// The text from the first row on.
    pub(super) rows: &'a str,
}

pub(super) fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    // A spreadsheet's `#N/A` or `#REF!` is a cell gone wrong, and its row must not vanish.
    let first = line.split([',', ';', '\t', ' ']).next().unwrap_or("");
    let is_failed_cell =
        matches!(first, "#N/A" | "#NV") || first.ends_with(['!', '?']) && first.len() < line.len();
    line.starts_with(['#', '%']) && !is_failed_cell
        || line.starts_with("//")
        || line.starts_with("```")
}

/// Whether the line has no cells, or only empty ones.
pub(super) fn is_blank(line: &str) -> bool {
    line.chars().all(|c| c.is_whitespace() || matches!(c, ',' | ';' | '"' | '|'))
}

/// Whether the line could be a rule. One of dashes alone could also be a row.
pub(super) fn is_rule(line: &str) -> bool {
    line.chars().all(|c| c.is_whitespace() || "~-_=+|:".contains(c) || ('─'..='╬').contains(&c))
}

/// Keeps an equation such as `f = x + d` from opening a table.
fn has_operator(line: &str) -> bool {
    let line = line.split('#').next().unwrap_or(line);
    line.split("+00").any(|part| part.contains(['=', '+', '&', '^', '(', '{']))
}

pub(super) fn has_bus(line: &str) -> bool {
    let mut words = line.split(|c: char| c.is_whitespace() || ",;|\"".contains(c));
    words.any(|word| names::bus(word).is_some())
}

impl<'a> TableLayout<'a> {
    pub(super) fn find(text: &'a str) -> Option<Self> {
        let declared = delimited::declared(text);
        let body = declared.map_or(text, |(_, rest)| rest);
        let (mut above, mut comment, mut ruled) = (None, None, false);
        let lines = body.lines().filter(|line| !is_blank(line)).take(MAX_PREAMBLE);
        for line in lines.take_while(|line| line.len() <= MAX_LINE) {
            if is_comment(line) {
                comment = Some(line);
                continue;
            }
            if is_rule(line) && (!ruled || line.contains(|c: char| !"- \t|".contains(c))) {
                ruled = true;
                continue;
            }
            let rows = &text[span_of(text, line).start..];
            let layouts = separators(line, declared.map(|(byte, _)| byte));
            let mut layouts =
                layouts.map(|separator| Self { separator, above, first_row: line, rows });
            match layouts.find(|layout| !has_operator(line) && layout.is_row(line, 2)) {
                Some(layout) if !layout.opens_with_names() => {
                    let numbered = comment.filter(|comment| layout.is_numbered_header(comment));
                    return Some(Self { above: numbered.or(above), ..layout });
                }
                _ => (above, comment, ruled) = (Some(line), None, false),
            }
        }
        None
    }

    fn filled(&self, line: &'a str) -> impl Iterator<Item = &'a str> + use<'a> {
        self.separator
            .cells(line)
            .filter(|cell| !matches!(CellKind::of(cell), CellKind::Empty | CellKind::Bar))
    }

    fn second_row(&self) -> Option<&'a str> {
        let mut lines = self.rows.lines().skip(1);
        lines.find(|line| !is_blank(line) && !is_comment(line) && !is_rule(line))
    }

    /// Whether most cells are values. A mistyped row is still a row, so that it gets its error.
    pub(super) fn is_row(&self, line: &'a str, least: usize) -> bool {
        let above = self.above.filter(|above| {
            !above.contains(['=', '{', '(']) && above.contains(char::is_alphabetic)
        });
        let is_value = |cell: &&str| {
            CellKind::of(cell).is_value()
                || above.is_some_and(|above| {
                    let is_binary = cell.chars().all(|c| "01xX-".contains(c));
                    let is_hex = cell.chars().all(|c| c.is_ascii_hexdigit() || "xX-".contains(c));
                    is_binary && self.separator == Separator::Blanks || is_hex && has_bus(above)
                })
        };
        let values = self.filled(line).filter(is_value).count();
        values >= least && 2 * values + 2 > self.filled(line).count() + least
    }

    /// Whether the first row is really a header of letters that could be values, such as `x,T,F`.
    fn opens_with_names(&self) -> bool {
        let has_digit = |line: &str| self.filled(line).any(|cell| cell.contains(['0', '1']));
        let cells: Vec<&str> = self.filled(self.first_row).collect();
        let is_word = |cell: &&str| {
            !CellKind::of(cell).is_value() && !cell.starts_with(|c: char| c.is_ascii_digit())
        };
        let is_letter =
            |cell: &&str| cell.trim_matches('"').len() == 1 && !cell.contains(['0', '1', '-']);
        if self.above.is_none()
            && cells.first().is_some_and(|cell| CellKind::of(cell) == CellKind::Other)
        {
            return true;
        }
        let is_distinct = (1..cells.len().min(600)).all(|at| !cells[..at].contains(&cells[at]));
        let has_header = self.above.is_some_and(|above| self.filled(above).count() == cells.len());
        let stands_out = if self.second_row().is_some_and(has_digit) {
            !has_header || is_distinct
        } else {
            !has_header && cells.iter().any(is_word)
        };
        stands_out
            && cells.iter().all(|cell| is_word(cell) || is_letter(cell))
            && !self.above.is_some_and(has_bus)
    }

    /// Whether a line that looks like a comment is a header such as `#,A,B,F`.
    fn is_numbered_header(&self, line: &'a str) -> bool {
        let is_short = |cell: &str| self.separator != Separator::Blanks || cell.len() <= 4;
        self.filled(line).next() == Some("#")
            && self.filled(line).all(is_short)
            && self.filled(line).count() == self.filled(self.first_row).count()
    }

    /// Whether this is surely a table, and not part of a list such as `0 1 2` or `m(\n0, 1,\n...`.
    pub(super) fn is_convincing(&self) -> bool {
        let is_names = |line: &'a str| {
            !line.contains(['=', '{'])
                && !line.trim_end().ends_with(['(', ','])
                && self.filled(line).count() > 1
        };
        self.above.is_some_and(is_names) || self.second_row().is_some_and(|row| self.is_row(row, 2))
    }
}

/// The separators that the line could have, likeliest first.
fn separators(line: &str, declared: Option<u8>) -> impl Iterator<Item = Separator> {
    let bytes = declared
        .into_iter()
        .chain(*b"\t;,")
        .filter(|&byte| line.contains(char::from(byte)) && !line.starts_with('|'));
    // A lone bar, or one between runs of words, divides the inputs from the outputs.
    let is_ruled = line.matches('|').count() > 1
        && line.split('|').all(|cell| !cell.trim().contains(char::is_whitespace));
    let is_one_cell =
        |byte: u8, cell: &str| byte != b'\t' || !cell.contains([' ', '|']) || cell.len() < 4;
    let bytes =
        bytes.filter(move |&byte| Separator::Byte(byte).cells(line).all(|c| is_one_cell(byte, c)));
    bytes.map(Separator::Byte).chain(is_ruled.then_some(Separator::Pipe)).chain([Separator::Blanks])
}
