//! The chart as a table, whole or reduced, in pieces that fit the page.

use super::Writer;
use crate::logic::words::count;
use crate::method::{Board, ColumnId, RowId, Typeset};
use crate::write::document::{Align, Block, Symbol, Table, TableRow};

const MAX_CELLS: usize = 20_000;
/// The width of a page, in characters.
const PAGE: usize = 92;
const FEWEST_COLUMNS: usize = 6;

/// A line under the chart: its label, and its cell for a column.
type Footer<'a> = (&'a str, &'a dyn Fn(ColumnId) -> String);

impl Writer<'_> {
    /// Every row and column, with the essentials and what they cover.
    pub(super) fn whole_chart(&mut self) {
        let chart = self.narrator.chart;
        let rows: Vec<RowId> = (0..chart.row_count()).collect();
        let columns: Vec<ColumnId> = (0..chart.columns().len()).collect();
        if rows.len() * columns.len() > MAX_CELLS {
            return self.too_large("The chart", count(rows.len() * columns.len(), "cell"));
        }
        let is_essential = |row: RowId| chart.sole_column(row).is_some();
        let point = self.narrator.point();
        let mut text =
            format!("Each row is a prime, and has a mark under each {point} that it covers.");
        if let Some(pair) = chart.columns().iter().find(|column| column.across != 0) {
            text += &format!(
                " A column such as {} is two adjacent {point}s: unless one term holds both, the \
                 output may glitch between them.",
                pair.heading()
            );
        }
        let tick = self.medium.symbol(Symbol::Tick);
        let covered = |column: ColumnId| {
            if chart.columns()[column].rows().any(is_essential) {
                tick.into()
            } else {
                String::new()
            }
        };
        let has_essentials = rows.iter().copied().any(is_essential);
        if has_essentials {
            text += " The only mark of a column is ringed, and its row is starred as essential. \
                 The ticks show what those rows cover.";
        } else {
            text += " No column has just one mark, so no prime is essential.";
        }
        if chart.row_count() > chart.primes().len() {
            text += " The rows that begin with T are terms of a typed answer.";
        }
        self.say(text);
        self.chart("", &rows, &columns, None, has_essentials.then_some(("Covered", &covered)));
    }

    /// The open columns and the rows still in play. With `counts`, each has its number of marks.
    pub(super) fn reduced_chart(&mut self, board: &Board, counts: bool) {
        let (rows, columns): (Vec<_>, Vec<_>) =
            (board.free_rows().collect(), board.open_columns().collect());
        if columns.is_empty() || rows.is_empty() || rows.len() * columns.len() > MAX_CELLS {
            return;
        }
        let marks = |column: ColumnId| board.live_rows(column).count().to_string();
        let footer: Option<Footer> = counts.then_some(("Marks", &marks));
        self.chart("The reduced chart", &rows, &columns, counts.then_some(board), footer);
    }

    /// Each row gets its count of open columns on the board `counted`.
    fn chart(
        &mut self,
        caption: &str,
        rows: &[RowId],
        columns: &[ColumnId],
        counted: Option<&Board>,
        footer: Option<Footer>,
    ) {
        let chart = self.narrator.chart;
        let mut tables = Vec::new();
        // With several outputs, each has its own part of the chart.
        for part in columns.chunk_by(|&a, &b| chart.output(a) == chart.output(b)) {
            let pieces = part.len().div_ceil(self.columns_on_a_page(rows, part));
            for (index, piece) in part.chunks(part.len().div_ceil(pieces)).enumerate() {
                let output = self
                    .is_shared()
                    .then(|| format!("for {}", self.pen.output(chart.output(part[0]), false)));
                let place = (pieces > 1).then(|| format!("part {} of {pieces}", index + 1));
                let details: Vec<String> = output.into_iter().chain(place).collect();
                let caption = match (caption, details.is_empty()) {
                    (_, true) => caption.into(),
                    ("", false) => format!("The chart, {}", details.join(", ")),
                    _ => format!("{caption}, {}", details.join(", ")),
                };
                tables.push(self.piece(caption, rows, piece, counted, footer));
            }
        }
        self.add(Block::Tables(tables));
    }

    fn columns_on_a_page(&self, rows: &[RowId], columns: &[ColumnId]) -> usize {
        let (chart, form) = (self.narrator.chart, self.narrator.method.goal.form);
        let spelling = &self.pen.spelling;
        let heading = |&row: &RowId| {
            chart.label(row).len() + spelling.term(&chart.cube(row), form).chars().count() + 5
        };
        let headings = rows.iter().map(heading).max().unwrap_or(0);
        let digits = columns.last().map_or(0, |&last| chart.columns()[last].heading().len());
        (PAGE.saturating_sub(headings) / (digits.max(2) + 2)).max(FEWEST_COLUMNS)
    }

    fn piece(
        &self,
        caption: String,
        rows: &[RowId],
        columns: &[ColumnId],
        counted: Option<&Board>,
        footer: Option<Footer>,
    ) -> Table {
        let chart = self.narrator.chart;
        let mut table = Table::new(caption, &[(Align::Left, ""), (Align::Left, "")]);
        table
            .columns
            .extend(columns.iter().map(|&at| (Align::Grid, chart.columns()[at].heading())));
        table.columns.extend(counted.map(|_| (Align::Grid, "Size".into())));
        for &row in rows {
            let star = chart.sole_column(row).map_or("", |_| self.medium.symbol(Symbol::Star));
            let mut cells = vec![chart.label(row) + star, self.narrator.term(row)];
            cells.extend(columns.iter().map(|&at| &chart.columns()[at]).map(|column| {
                match (chart.row(row).covers(column), column.rows().len()) {
                    (false, _) => String::new(),
                    (true, 1) if !chart.is_typed(row) => {
                        self.medium.symbol(Symbol::SoleMark).into()
                    }
                    (true, _) => self.medium.symbol(Symbol::Cross).into(),
                }
            }));
            cells.extend(counted.map(|board| board.gains(row).count().to_string()));
            table.push(cells);
        }
        if let Some((label, cell)) = footer {
            let mut cells = vec![String::new(), label.into()];
            cells.extend(columns.iter().map(|&column| cell(column)));
            cells.extend(counted.map(|_| String::new()));
            table.rows.push(TableRow { cells, is_ruled: true });
        }
        table
    }
}
