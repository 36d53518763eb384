//! Finds a truth table in a text: its separator, its header and its first row.

use super::cell::{CellKind, is_bit_string};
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
pub(in crate::read) fn is_blank(line: &str) -> bool {
    line.chars().all(|c| c.is_whitespace() || matches!(c, ',' | ';' | '"' | '|'))
}

/// Whether the line could be a rule. One of dashes alone could also be a row.
pub(in crate::read) fn is_rule(line: &str) -> bool {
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
        if let Some(packed) = Self::packed(text) {
            return Some(packed);
        }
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
            match layouts.find(|layout| {
                !has_operator(line) && layout.is_row(line, 2) || layout.fits_header(line)
            }) {
                Some(layout) if !layout.opens_with_names() => {
                    let numbered = comment.filter(|comment| layout.is_numbered_header(comment));
                    return Some(Self { above: numbered.or(above), ..layout });
                }
                _ => (above, comment, ruled) = (Some(line), None, false),
            }
        }
        None
    }

    /// Rows such as `1x0 1` with no header: strings of bits, of the same lengths in every row.
    fn packed(text: &'a str) -> Option<Self> {
        let lines =
            text.lines().take(MAX_PREAMBLE).filter(|line| !is_blank(line) && !is_comment(line));
        let first_row = lines.clone().next().filter(|line| line.len() <= MAX_LINE)?;
        let separator = separators(first_row, None).next()?;
        let rows = &text[span_of(text, first_row).start..];
        let layout = Self { separator, above: None, first_row, rows };
        let lengths =
            |line| layout.filled(line).map(|cell| is_bit_string(cell).then_some(cell.len()));
        let shape: Vec<usize> = lengths(first_row).collect::<Option<_>>()?;
        // The first rows settle it, so that a slip further down gets its own message.
        let rows = Vec::from_iter(lines.take(4));
        let is_even =
            rows.iter().take(2).all(|&line| lengths(line).eq(shape.iter().copied().map(Some)));
        let is_number =
            |cell: &str| !cell.contains(['x', 'X', '-']) && (cell == "0" || !cell.starts_with('0'));
        let could_be_numbers = rows.iter().all(|line| layout.filled(line).all(is_number));
        let has_one_length = shape.iter().all(|&length| length == shape[0]);
        let is_no_number = |cell: &str| {
            cell.contains(['x', 'X']) || cell.starts_with("00") || cell.starts_with("01")
        };
        let is_clear = match rows.len() {
            1 => !has_one_length && layout.filled(first_row).any(is_no_number),
            _ => !(has_one_length && could_be_numbers),
        };
        let is_packed = shape.len() > 1 && shape[0] > 1 && !first_row.trim_end().ends_with(',');
        (is_packed && is_even && is_clear).then_some(layout)
    }

    /// Whether a line among the rows is one, and no comment, rule or prose.
    pub(super) fn is_data(&self, line: &'a str) -> bool {
        line.len() <= MAX_LINE
            && !is_blank(line)
            && !is_comment(line)
            && !is_rule(line)
            && (self.is_row(line, 1) || self.fits_header(line))
    }

    /// Whether the line has values under the header's names, with at most a name or a number
    /// before them and a note after them.
    fn fits_header(&self, line: &'a str) -> bool {
        let is_value = |cell: &&str| CellKind::of(cell).is_value() || is_bit_string(cell);
        let cells = Vec::from_iter(self.filled(line).take(1000));
        let last_label = cells.iter().take(2).rposition(|cell| !is_value(cell));
        let labels = last_label.map_or(0, |last| last + 1);
        let values = cells[labels..].iter().take_while(|cell| is_value(cell)).count();
        let Some(above) = self.above else {
            return values > 1
                && values == cells.len()
                && self.filled(self.first_row).any(|cell| cell.len() > 1 && is_bit_string(cell))
                && self.first_row.as_ptr() != line.as_ptr();
        };
        let titles = self.filled(above).take(1000).count();
        let has_note = labels + values + 1 == titles
            && (cells.len() <= titles || self.separator == Separator::Blanks);
        let has_digit = cells[labels..labels + values].iter().any(|cell| cell.contains(['0', '1']));
        let has_sign = |text: &str| {
            text.contains('=') || text.split(' ').any(|word| matches!(word, "+" | "*" | "&" | "^"))
        };
        let is_equation = self.filled(above).next().is_some_and(|first| first.contains('='))
            || above.contains('{')
            || self.separator == Separator::Blanks
                && (has_sign(above) || cells.first().is_some_and(|cell| has_sign(cell)))
            || above.matches('(').count() != above.matches(')').count();
        values >= 2
            && has_digit
            && (has_note || labels + values == titles && cells.len() == titles)
            && above.contains(char::is_alphabetic)
            && !is_equation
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
        let is_packed = self.above.is_none() && Self::packed(self.rows).is_some();
        is_packed
            || self.above.is_some_and(is_names)
            || self.second_row().is_some_and(|row| self.is_row(row, 2) || self.fits_header(row))
    }
}

/// The separators that the line could have, likeliest first.
fn separators(line: &str, declared: Option<u8>) -> impl Iterator<Item = Separator> {
    let bytes = declared
        .into_iter()
        .chain(*b"\t;,")
        .filter(|&byte| line.contains(char::from(byte)) && !line.starts_with('|'));
    // A lone bar, or one between runs of words, divides the inputs from the outputs.
    let is_one_cell = |cell: &str| {
        let is_value = |word: &str| CellKind::of(word).is_value() || is_bit_string(word);
        cell.split_whitespace().nth(1).is_none() || !cell.split_whitespace().all(is_value)
    };
    let is_ruled = line.matches('|').count() > 1 && line.split('|').all(is_one_cell);
    let is_one_cell = move |byte: u8, cell: &str| {
        byte != b'\t' || cell.len() < 4 || !cell.contains('|') && is_one_cell(cell)
    };
    let bytes =
        bytes.filter(move |&byte| Separator::Byte(byte).cells(line).all(|c| is_one_cell(byte, c)));
    bytes.map(Separator::Byte).chain(is_ruled.then_some(Separator::Pipe)).chain([Separator::Blanks])
}
