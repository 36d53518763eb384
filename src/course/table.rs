//! The rows of a table as a spreadsheet saves it.

use csv::{ReaderBuilder, StringRecord};

use crate::read::delimited::sniff;

/// A header is looked for this far down, below any titles.
pub(super) const TITLE_ROWS: usize = 30;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum SheetError {
    #[error("it is empty")]
    Empty,
    #[error(
        "no row in the first {TITLE_ROWS} names the columns student, exercise and answer; add \
         that header"
    )]
    NoHeader,
    #[error(
        "line {line}: the header has no column {missing}; it needs student, exercise and answer"
    )]
    MissingColumn { line: usize, missing: String },
    #[error("line {line}: two columns are called {title}; rename one")]
    TwoColumns { line: usize, title: &'static str },
    #[error("there is nothing below the header on line {0}")]
    NoRows(usize),
    #[error("line {0}: a quote is never closed")]
    OpenQuote(usize),
    #[error("line {0}: this row has no name")]
    NoName(usize),
    #[error(
        "line {0}: this row has more cells than the header; put a name with a separator in quotes"
    )]
    ExtraCells(usize),
    #[error("line {0}: there are several columns; add a header that calls one of them student")]
    NoNameColumn(usize),
    #[error("lines {0} and {1} have the same name; add a column of e-mail addresses or ids")]
    Namesakes(usize, usize),
}

#[derive(Clone, Debug)]
pub(super) struct SheetRow {
    /// Its first line, counted from 1.
    pub(super) line: usize,
    /// Without blanks around them, and without the empty ones at the end.
    pub(super) cells: Vec<String>,
    /// A cell opens with a quote that nothing closes. The row is then that line alone.
    pub(super) has_open_quote: bool,
}

impl SheetRow {
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The columns with the first of `titles` that any has. They are compared as [`bare`] text.
    pub(super) fn columns_titled(&self, titles: &[&str]) -> Vec<usize> {
        let own = Vec::from_iter(self.cells.iter().map(|cell| bare(cell)));
        let with = |title: &&str| Vec::from_iter((0..own.len()).filter(|&at| own[at] == *title));
        titles.iter().map(with).find(|columns| !columns.is_empty()).unwrap_or_default()
    }

    pub(super) fn column_titled(&self, titles: &[&str]) -> Option<usize> {
        self.columns_titled(titles).first().copied()
    }

    /// Why the cells can't be trusted to be in their columns.
    pub(super) fn damage(&self, header: &Self) -> Option<&'static str> {
        match (self.has_open_quote, self.cells.len() > header.cells.len()) {
            (true, _) => Some("a quote is never closed"),
            (_, true) => Some(
                "the row has more cells than the header; put a cell that holds a separator in \
                 double quotes",
            ),
            _ => None,
        }
    }
}

/// Only the letters and digits, in lower case.
pub(super) fn bare(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The first row that `score` rates highest and above 0, and the rows below it.
///
/// Answers are full of commas and semicolons, so it is the header that settles the delimiter.
pub(super) fn below_header(
    text: &str,
    score: impl Fn(&SheetRow) -> usize,
) -> Option<(SheetRow, impl Iterator<Item = SheetRow>)> {
    let (likely, body) = sniff(text);
    let rows = [likely, b',', b';', b'\t'].into_iter().flat_map(|delimiter| {
        sheet_rows(text, body, delimiter).take(TITLE_ROWS).map(move |row| (delimiter, row))
    });
    let (delimiter, header) = rows.min_by_key(|(_, row)| std::cmp::Reverse(score(row)))?;
    let (line, titles) = (header.line, header.cells.clone());
    // Tables that were joined repeat their header.
    let is_data = move |row: &SheetRow| row.line > line && row.cells != titles;
    (score(&header) > 0).then(|| (header, sheet_rows(text, body, delimiter).filter(is_data)))
}

/// The rows of `body`, which is the end of `text`. Empty ones are left out.
pub(super) fn sheet_rows<'a>(
    text: &str,
    body: &'a str,
    delimiter: u8,
) -> impl Iterator<Item = SheetRow> + use<'a> {
    let lines = |text: &str| text.bytes().filter(|&byte| byte == b'\n').count();
    let reader_of = move |text: &'a str| {
        ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes())
    };
    let mut line = 1 + lines(&text[..text.len() - body.len()]);
    let (mut rest, mut reader, mut done) = (body, reader_of(body), 0);
    let mut row = StringRecord::new();
    let all = std::iter::from_fn(move || {
        // The text is valid UTF-8 in memory, so reading it can't fail.
        reader.read_record(&mut row).ok().filter(|&found| found)?;
        let read = &rest[done..reader.position().byte() as usize];
        let raw = read.trim_start_matches('\n');
        let first_line = line + read.len() - raw.len();
        let is_closed = |cell: &str| raw.contains(&format!("\"{}\"", cell.replace('"', "\"\"")));
        let has_open_quote = row.iter().any(|cell| cell.contains('\n') && !is_closed(cell));
        let mut used = read;
        if has_open_quote {
            // The rows that the quote swallowed are read again.
            let first = raw.split_inclusive('\n').next().unwrap_or(raw);
            used = &read[..read.len() - raw.len() + first.len()];
            reader_of(first).read_record(&mut row).ok()?;
            rest = &rest[done + used.len()..];
            (reader, done) = (reader_of(rest), 0);
        } else {
            done += used.len();
        }
        line += lines(used);
        Some(SheetRow { line: first_line, cells: cells(&row, delimiter.into()), has_open_quote })
    });
    // A table that was copied from a chat or a page comes between fences.
    all.filter(|row| !row.cells.is_empty() && !row.cells[0].starts_with("```"))
}

fn cells(row: &StringRecord, delimiter: char) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    let mut parts = row.iter();
    while let Some(part) = parts.next() {
        let mut cell = part.to_owned();
        // After `, ` the reader takes a quote for a letter, and splits the cell that it opens.
        if part.starts_with(' ') && part.trim_start().starts_with('"') {
            while cell.matches('"').count() % 2 == 1
                && let Some(more) = parts.next()
            {
                cell = format!("{cell}{delimiter}{more}");
            }
            if let Some(inside) = cell.trim()[1..].strip_suffix('"')
                && !inside.replace("\"\"", "").contains('"')
            {
                cell = inside.replace("\"\"", "\"");
            }
        }
        cells.push(unguarded(cell.trim()).into());
    }
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    cells
}

/// A cell without the apostrophe that keeps a spreadsheet from taking it for a formula or a number.
fn unguarded(cell: &str) -> &str {
    let is_guarded = |rest: &&str| rest.starts_with(['=', '+', '-', '@', '\'', '0', '1']);
    cell.strip_prefix('\'').filter(is_guarded).unwrap_or(cell)
}
