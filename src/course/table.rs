//! The rows of a table of students, and the header above them.

use unicode_normalization::UnicodeNormalization;

use crate::read::grid::{Grid, Row};

/// A header is looked for this far down, below any titles.
pub(super) const TITLE_ROWS: usize = 30;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum TableError {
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
    #[error(
        "line {0}: there are several columns; add a header that calls one of them student, and the addresses email"
    )]
    NoNameColumn(usize),
    #[error("lines {0} and {1} have the same name; add a column of e-mail addresses or ids")]
    Namesakes(usize, usize),
    #[error(
        "the column {0} may say who the students are; if it does, title it `{1}`, and if it \
         doesn't, take it out"
    )]
    UnknownTitle(String, &'static str),
}

#[derive(Clone, Debug)]
pub(super) struct TableRow {
    /// Its first line, counted from 1.
    pub(super) line: usize,
    /// Without blanks around them, and without the empty ones at the end.
    pub(super) cells: Vec<String>,
    /// A cell opens with a quote that nothing closes. The row is then that line alone.
    pub(super) has_open_quote: bool,
}

impl TableRow {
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

/// Only the letters and digits, in lower case, however their accents were typed.
pub(super) fn bare(text: &str) -> String {
    text.nfc().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The first row that `score` rates highest and above 0, and the rows below it.
///
/// Answers are full of commas and semicolons, so it is the header that settles the delimiter.
pub(super) fn below_header(
    text: &str,
    score: impl Fn(&TableRow) -> usize,
) -> Option<(TableRow, impl Iterator<Item = TableRow>)> {
    let opening = |grid| table_rows(grid).take(TITLE_ROWS).map(move |row| (grid, row));
    let rows = Grid::as_csv(text).into_iter().flat_map(opening);
    let (grid, header) = rows.min_by_key(|(_, row)| std::cmp::Reverse(score(row)))?;
    let (line, titles) = (header.line, header.cells.clone());
    // Tables that were joined repeat their header.
    let is_data = move |row: &TableRow| row.line > line && row.cells != titles;
    (score(&header) > 0).then(|| (header, table_rows(grid).filter(is_data)))
}

/// Empty rows are left out.
pub(super) fn table_rows(grid: Grid<'_>) -> impl Iterator<Item = TableRow> {
    let table_row = |row: Row| {
        let mut cells = Vec::from_iter(row.cells().map(|cell| unguarded(cell.trim()).to_owned()));
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        TableRow { line: row.line, cells, has_open_quote: row.has_open_quote }
    };
    // A table that was copied from a chat or a page comes between fences.
    grid.rows()
        .map(table_row)
        .filter(|row| row.cells.first().is_some_and(|it| !it.starts_with("```")))
}

/// A cell without the apostrophe that keeps a spreadsheet from taking it for a formula or a number.
fn unguarded(cell: &str) -> &str {
    let is_guarded = |rest: &&str| rest.starts_with(['=', '+', '-', '@', '\'', '0', '1']);
    cell.strip_prefix('\'').filter(is_guarded).unwrap_or(cell)
}
