//! Rows and cells, however a program or a person has separated them.
//!
//! Truth tables, maps, workbooks, rosters and the exports of forms are all read as a grid.

use csv::{Reader, ReaderBuilder, StringRecord};

use super::error::{Span, span_of};
use super::formula::vocabulary::bracket_length;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Separator {
    /// As in CSV, with cells that may be in double quotes.
    Byte(u8),
    /// As in Markdown, where `\|` is no separator.
    Pipe,
    /// Runs of white space. A `|` is a cell of its own, and `#` begins a comment.
    Blanks,
    /// As in LaTeX's `array` and `tabular`. A lone `|` among the columns is a cell of each row.
    Latex,
}

const LATEX_TABLES: [&str; 3] = ["\\begin{array}", "\\begin{tabular}", "\\begin{matrix}"];
const LATEX_RULES: [&str; 4] = ["\\hline", "\\toprule", "\\midrule", "\\bottomrule"];

#[derive(Clone, Debug, Default)]
pub(crate) struct Row<'a> {
    /// As it is written.
    pub(crate) text: &'a str,
    /// Its first line, counted from 1.
    pub(crate) line: usize,
    /// A cell opens with a quote that nothing closes. The row is then that line alone.
    pub(crate) has_open_quote: bool,
    cells: StringRecord,
}

impl Row<'_> {
    /// What the cells say, without their quotes and the blanks around them.
    #[inline]
    pub(crate) fn cells(&self) -> impl DoubleEndedIterator<Item = &str> + Clone {
        self.cells.iter().map(trimmed)
    }

    /// Its cells, if each is a lone 0 or 1, as in most rows of a large table.
    #[inline]
    pub(super) fn bits(&self) -> Option<&[u8]> {
        let bits = self.cells.as_slice().as_bytes();
        let is_bit =
            |(at, bit): (usize, &u8)| bit | 1 == b'1' && self.cells.range(at) == Some(at..at + 1);
        (bits.len() == self.len() && bits.iter().enumerate().all(is_bit)).then_some(bits)
    }

    pub(crate) fn len(&self) -> usize {
        self.cells.len()
    }

    /// An empty one if the row stops short.
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", trimmed)
    }

    /// Where a cell stands in the whole text, or the row's end if it stops short.
    pub(super) fn span_of_cell(&self, text: &str, column: usize) -> Span {
        let (row, mut at) = (span_of(text, self.text), 0);
        for (index, cell) in self.cells().enumerate() {
            let start = at + self.text[at..].find(cell).unwrap_or(0);
            at = self.text.ceil_char_boundary(start + cell.len());
            if index == column {
                return row.start + start..row.start + at;
            }
            at = self.text.ceil_char_boundary(
                at + usize::from(!self.text[at..].starts_with('|') || cell.is_empty()),
            );
        }
        row.end..row.end
    }
}

/// `str::trim`, with a short cut for the millions of cells that need none. After an apostrophe,
/// as in a spreadsheet, a cell is taken as it is.
#[inline]
fn trimmed(cell: &str) -> &str {
    match cell.as_bytes() {
        [b'!'..=b'~'] | [] | [b'\'', ..] => cell,
        _ => cell.trim(),
    }
}

/// A text, and a way to split it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grid<'a> {
    pub(super) text: &'a str,
    pub(crate) separator: Separator,
    /// Where the first row begins, which is below any line such as `sep=;`.
    start: usize,
}

impl<'a> Grid<'a> {
    /// The ways to split the text: by the separator that its first line declares, and by each that
    /// its opening lines have.
    pub(crate) fn candidates(text: &'a str) -> impl Iterator<Item = Self> + Clone {
        let (declared, start) =
            declared(text).map_or((None, 0), |(byte, start)| (Some(byte), start));
        let opening = &text[start..text.floor_char_boundary(start + (64 << 10))];
        let is_latex = LATEX_TABLES.iter().any(|table| opening.contains(table));
        let bytes = (*b"\t;,")
            .into_iter()
            .filter(move |&byte| Some(byte) != declared && opening.contains(char::from(byte)));
        let separators = (is_latex.then_some(Separator::Latex).into_iter())
            .chain(declared.into_iter().chain(bytes).map(Separator::Byte))
            .chain(opening.contains('|').then_some(Separator::Pipe))
            .chain([Separator::Blanks]);
        separators.map(move |separator| Self { text, separator, start })
    }

    /// The ways to split it as CSV. The first is the one that gives most of its first rows the same
    /// number of cells, unless the text declares one.
    #[cfg(feature = "terminal")]
    pub(crate) fn as_csv(text: &'a str) -> Vec<Self> {
        let (declared, start) =
            declared(text).map_or((None, 0), |(byte, start)| (Some(byte), start));
        let bytes = declared.into_iter().chain(*b"\t;,");
        let mut grids = Vec::from_iter(bytes.map(|byte| Self {
            text,
            separator: Separator::Byte(byte),
            start,
        }));
        let agreement = |grid: &Self| {
            let counts = Vec::from_iter(
                grid.rows().take(30).map(|row| row.len()).filter(|&cells| cells > 1),
            );
            std::cmp::Reverse(
                counts
                    .iter()
                    .map(|count| counts.iter().filter(|other| *other == count).count())
                    .max(),
            )
        };
        grids[usize::from(declared.is_some())..].sort_by_cached_key(agreement);
        grids
    }

    /// The same for only the lines that begin within this many bytes.
    pub(super) fn opening(self, bytes: usize) -> Self {
        let cut = self.text.floor_char_boundary(self.start + bytes);
        let end =
            if cut < self.text.len() { self.text[..cut].rfind('\n').unwrap_or(0) } else { cut };
        Self { text: &self.text[..end.max(self.start)], ..self }
    }

    /// Rows with no text at all are left out.
    pub(crate) fn rows(self) -> Rows<'a> {
        self.rows_from(self.start)
    }

    /// The rows from the one that begins at this byte.
    pub(super) fn rows_from(self, at: usize) -> Rows<'a> {
        let line = 1 + newlines(&self.text[..at]);
        let mut rows = Rows { grid: self, at, line, csv: None, latex: None };
        if self.separator == Separator::Latex {
            let opened = LATEX_TABLES.iter().filter_map(|table| self.text[..at].rfind(table)).max();
            let is_open = |&start: &usize| !self.text[start..at].contains("\\end{");
            rows.latex = opened.filter(is_open).map(|start| latex_columns(&self.text[start..]).1);
        }
        rows
    }
}

/// The separator that a first line such as `sep=;` names, and where the next line begins.
fn declared(text: &str) -> Option<(u8, usize)> {
    let (line, _) = text[..text.floor_char_boundary(100)].split_once('\n')?;
    let (key, value) = line.trim_matches([' ', '"']).split_once('=')?;
    let separator =
        value.bytes().next().filter(|byte| byte.is_ascii_punctuation() || *byte == b'\t');
    key.eq_ignore_ascii_case("sep").then_some((separator?, line.len() + 1))
}

fn newlines(text: &str) -> usize {
    text.bytes().filter(|&byte| byte == b'\n').count()
}

pub(crate) struct Rows<'a> {
    grid: Grid<'a>,
    /// Where the next row begins, and in which line.
    at: usize,
    line: usize,
    /// The reader, and where its text begins.
    csv: Option<(Reader<&'a [u8]>, usize)>,
    /// Within a LaTeX table, how many cells stand before its divider, if it has one.
    latex: Option<Option<usize>>,
}

impl<'a> Iterator for Rows<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        let mut row = Row::default();
        self.read(&mut row).then_some(row)
    }
}

impl<'a> Rows<'a> {
    /// As `next`, but in the memory of the row before.
    pub(super) fn read(&mut self, row: &mut Row<'a>) -> bool {
        let text = self.grid.text;
        while text.as_bytes().get(self.at) == Some(&b'\n') {
            (self.at, self.line) = (self.at + 1, self.line + 1);
        }
        let rest = &text[self.at..];
        if rest.is_empty() {
            return false;
        }
        row.cells.clear();
        (row.line, row.has_open_quote) = (self.line, false);
        row.text = rest.split_once('\n').map_or(rest, |(line, _)| line);
        let mut length = row.text.len();
        match self.grid.separator {
            Separator::Byte(byte) => length = self.read_csv(byte, row),
            Separator::Pipe => split_at_pipes(row),
            Separator::Blanks => split_at_blanks(row),
            Separator::Latex => length = self.read_latex(row),
        }
        self.at += length;
        true
    }

    /// Gives the length of the row.
    fn read_csv(&mut self, byte: u8, row: &mut Row<'a>) -> usize {
        let reader_of = |text: &'a str| {
            ReaderBuilder::new()
                .delimiter(byte)
                .has_headers(false)
                .flexible(true)
                .from_reader(text.as_bytes())
        };
        let (text, line) = (self.grid.text, row.text);
        let (reader, start) =
            self.csv.get_or_insert_with(|| (reader_of(&text[self.at..]), self.at));
        // The text is valid UTF-8 in memory, so reading it can't fail.
        let _ = reader.read_record(&mut row.cells);
        if !line.contains('"') {
            return line.len();
        }
        let whole =
            text[self.at..*start + reader.position().byte() as usize].trim_end_matches('\n');
        let is_closed = |cell: &str| whole.contains(&format!("\"{}\"", cell.replace('"', "\"\"")));
        row.has_open_quote = row.cells.iter().any(|cell| cell.contains('\n') && !is_closed(cell));
        if row.has_open_quote {
            // The rows that the quote swallowed are read again.
            let _ = reader_of(line).read_record(&mut row.cells);
            self.csv = None;
        } else {
            (row.text, self.line) = (whole, self.line + newlines(whole));
        }
        if line.contains(" \"") {
            row.cells = with_spaced_quotes(&row.cells, byte.into());
        }
        row.text.len()
    }

    /// Gives the length of the row, with its `\\`.
    fn read_latex(&mut self, row: &mut Row<'a>) -> usize {
        let rest = &self.grid.text[self.at..];
        let Some(divider) = self.latex else {
            let opening = LATEX_TABLES.iter().filter_map(|table| row.text.find(table)).min();
            let (length, divider) = opening.map_or((row.text.len(), None), |start| {
                let (length, divider) = latex_columns(&rest[start..]);
                (start + length, Some(divider))
            });
            self.latex = divider;
            row.text = row.text[..opening.unwrap_or(length)]
                .trim_matches([' ', '$'])
                .trim_end_matches("\\[");
            row.cells.push_field(row.text);
            return length;
        };
        let row_end = rest.find("\\\\").unwrap_or(rest.len());
        let table_end = rest[..row_end].find("\\end{");
        let length = table_end.map_or((row_end + 2).min(rest.len()), |end| {
            end + rest[end..].find('\n').unwrap_or(rest.len() - end)
        });
        self.latex = self.latex.filter(|_| table_end.is_none());
        row.text = rest[..table_end.unwrap_or(row_end)].trim();
        while let Some(after) = LATEX_RULES.iter().find_map(|rule| row.text.strip_prefix(rule)) {
            row.text = after.trim_start();
        }
        row.line += newlines(&rest[..span_of(rest, row.text).start]);
        self.line += newlines(&rest[..length]);
        for (column, cell) in row.text.split('&').enumerate() {
            if Some(column) == divider {
                row.cells.push_field("|");
            }
            row.cells.push_field(&latex_content(cell));
        }
        length
    }
}

/// After `, ` the reader takes a quote for a letter, and splits the cell that it opens.
fn with_spaced_quotes(record: &StringRecord, separator: char) -> StringRecord {
    let (mut cells, mut parts) = (StringRecord::new(), record.iter());
    while let Some(part) = parts.next() {
        let mut cell = part.to_owned();
        if part.starts_with(' ') && part.trim_start().starts_with('"') {
            while cell.matches('"').count() % 2 == 1
                && let Some(more) = parts.next()
            {
                cell = format!("{cell}{separator}{more}");
            }
            if let Some(inside) = cell.trim()[1..].strip_suffix('"')
                && !inside.replace("\"\"", "").contains('"')
            {
                cell = inside.replace("\"\"", "\"");
            }
        }
        cells.push_field(&cell);
    }
    cells
}

fn split_at_pipes(row: &mut Row) {
    let line = row.text.trim();
    let mut rest = line.strip_prefix('|').map_or(line, |rest| {
        rest.strip_suffix('|').filter(|it| !it.ends_with('\\')).unwrap_or(rest)
    });
    loop {
        let mut escaped = false;
        let is_end = |byte: u8| {
            let is_end = byte == b'|' && !escaped;
            escaped = byte == b'\\' && !escaped;
            is_end
        };
        let end = rest.bytes().position(is_end).unwrap_or(rest.len());
        let cell = trimmed(&rest[..end]);
        if cell.len() > 1 {
            row.cells.push_field(&markdown_content(cell));
        } else {
            row.cells.push_field(cell);
        }
        let Some(after) = rest.get(end + 1..) else { return };
        rest = after;
    }
}

fn markdown_content(cell: &str) -> String {
    let within = |mark: &str| cell.strip_prefix(mark)?.strip_suffix(mark);
    let mut rest =
        ["**", "`", "$", "*"].into_iter().find_map(within).unwrap_or(cell).chars().peekable();
    let unescaped = || match rest.next()? {
        '\\' => rest.next_if(char::is_ascii_punctuation).or(Some('\\')),
        c => Some(c),
    };
    std::iter::from_fn(unescaped).collect()
}

/// A `#` that opens the line may title a column of row numbers.
fn split_at_blanks(row: &mut Row) {
    let is_bar = |c: char| matches!(c, '|' | '│' | '┃' | '║');
    let mut rest = row.text;
    loop {
        let (cell, length) = match rest.as_bytes() {
            [] => return,
            [b' ', ..] => {
                rest = &rest[1..];
                continue;
            }
            [b'0' | b'1', b' ' | b'#', ..] | [b'0' | b'1'] => (&rest[..1], 1),
            [b'#', ..] if !row.cells.is_empty() => return,
            [b'|', b'|', ..] => ("||", 2),
            [b'"', ..] if let Some((inside, _)) = rest[1..].split_once('"') => {
                (inside, inside.len() + 2)
            }
            _ => match rest.find(|c: char| c.is_whitespace() || is_bar(c)).unwrap_or(rest.len()) {
                0 if rest.starts_with(is_bar) => ("|", rest.ceil_char_boundary(1)),
                0 => {
                    rest = rest.trim_start();
                    continue;
                }
                length => (&rest[..length], length),
            },
        };
        row.cells.push_field(cell);
        rest = &rest[length..];
    }
}

/// The length of `\begin{array}{cc|c}`, and how many columns stand before its divider. That is its
/// only double line, or else its only inner line.
fn latex_columns(text: &str) -> (usize, Option<usize>) {
    let name = text.find('}').map_or(text.len(), |end| end + 1);
    let rest = text[name..].trim_start_matches(' ');
    let columns =
        bracket_length(rest).filter(|_| rest.starts_with('{')).map(|end| &rest[1..end - 1]);
    let Some(columns) = columns.filter(|it| !it.contains('\n')) else { return (name, None) };
    let inner = columns.replace(' ', "").replace("@{}", "");
    let inner = inner.trim_matches('|');
    let only = |line: &str| inner.split_once(line).filter(|(_, after)| !after.contains(line));
    let divider =
        only("||").or(only("|")).map(|(before, _)| before.matches(['l', 'c', 'r']).count());
    (span_of(text, columns).end + 1, divider)
}

fn latex_content(cell: &str) -> String {
    let mut cell = cell.replace('$', "").trim().to_owned();
    for font in ["textbf", "mathbf", "mathrm", "text", "mathtt", "texttt"] {
        while let Some((before, rest)) = cell.split_once(&format!("\\{font}{{"))
            && let Some((inside, after)) = rest.split_once('}')
        {
            cell = [before, inside, after].concat();
        }
    }
    let cell = cell.replace("\\times", "x").replace("\\_", "_");
    let is_formula = cell.replace("\\backslash", "").contains('\\');
    let cell = cell.replace("\\backslash", "\\");
    match is_formula {
        true => cell,
        false => cell.replace("_{", "").replace("^{+}", "+").replace("^+", "+").replace('}', ""),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cells(grid: Grid) -> Vec<(usize, String)> {
        grid.rows().map(|row| (row.line, Vec::from_iter(row.cells()).join("/"))).collect()
    }

    #[test]
    fn the_separator_is_the_one_that_the_rows_agree_on() {
        let separator = |text| Grid::as_csv(text)[0].separator;
        assert_eq!(
            separator("Class A, term 2\nname;answer\nLi;m(1,2)\nJo;m(1,2,3)\n"),
            Separator::Byte(b';')
        );
        assert_eq!(separator("name,answer\nLi,\"s = a; c = b\"\n"), Separator::Byte(b','));
        assert_eq!(cells(Grid::as_csv("sep=|\na|b\n")[0]), [(2, "a/b".into())]);
    }

    #[test]
    fn a_quote_that_is_never_closed_takes_only_its_line() {
        let grid = Grid::as_csv("a,\"b\nc\",d\n\ne,\"f\ng, \"h,i\"\n")[0];
        assert_eq!(cells(grid), [(1, "a/b\nc/d".into()), (4, "e/f".into()), (5, "g/h,i".into())]);
        assert!(grid.rows().map(|row| row.has_open_quote).eq([false, true, false]));
    }
}
