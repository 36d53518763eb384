//! A table's rows as one byte for each bit, under the names of its columns.

use super::cell::{CellKind, VALUES};
use super::layout::{MAX_LINE, TableLayout, has_bus, is_blank, is_comment, is_rule};
use crate::logic::words::count;
use crate::logic::{MAX_INPUTS, MAX_OUTPUTS};
use crate::read::delimited::Separator;
use crate::read::error::line_number;
use crate::read::{Allowance, Span, TextError, names, quote, span_of};

pub(super) struct RawTable<'a> {
    text: &'a str,
    pub(super) layout: TableLayout<'a>,
    /// The name of each column, if there is a header. A name may be empty.
    pub(super) names: Option<Vec<String>>,
    /// How many columns each of a row's cells fills: one, or the width of a bus.
    widths: Vec<usize>,
    /// The kinds of cell that each column holds.
    pub(super) kinds: Vec<u8>,
    cells: Vec<CellKind>,
    starts: Vec<u32>,
    pub(super) warnings: Vec<String>,
}

impl<'a> RawTable<'a> {
    pub(super) fn new(
        text: &'a str,
        layout: TableLayout<'a>,
        allowance: &mut Allowance,
    ) -> Result<Self, TextError> {
        let (names, widths, kinds, cells, starts, warnings) = Default::default();
        let mut grid = Self { text, layout, names, widths, kinds, cells, starts, warnings };
        grid.take_header()?;
        let columns = grid.widths.iter().sum();
        if columns > 2 * (MAX_INPUTS + MAX_OUTPUTS) {
            let message =
                format!("these are {columns} columns; the limit is {MAX_OUTPUTS} outputs");
            return Err(TextError::too_large(span_of(text, layout.first_row), message));
        }
        grid.kinds = vec![0; columns];
        grid.take_rows(allowance)?;
        Ok(grid)
    }

    pub(super) fn rows(&self) -> impl ExactSizeIterator<Item = &[CellKind]> + Clone {
        self.cells.chunks_exact(self.kinds.len())
    }

    pub(super) fn header_span(&self) -> Span {
        let header = self.layout.above.filter(|_| self.names.is_some());
        span_of(self.text, header.unwrap_or(self.layout.first_row))
    }

    pub(super) fn line_of(&self, row: usize) -> usize {
        line_number(self.text, self.starts[row] as usize)
    }

    /// The cell that fills this column of this row, or the row's end if it stops short.
    pub(super) fn cell(&self, row: usize, column: usize) -> (&'a str, Span) {
        let line = self.text[self.starts[row] as usize..].lines().next().unwrap_or("");
        let mut ends =
            self.widths.iter().scan(0, |end, width| Some(*end + width).inspect(|e| *end = *e));
        let index = ends.position(|end| end > column).unwrap_or(0);
        let cell = self.layout.separator.cells(line).nth(index).unwrap_or(&line[line.len()..]);
        (cell, span_of(self.text, cell))
    }

    fn take_header(&mut self) -> Result<(), TextError> {
        let TableLayout { separator, above, first_row, .. } = self.layout;
        let row: Vec<&str> = separator.cells(first_row).collect();
        self.widths = vec![1; row.len()];
        let Some(above) = above else { return Ok(()) };
        let titles: Vec<&str> = separator.cells(above).collect();
        let filled =
            |cells: &[&str]| cells.iter().filter(|c| CellKind::of(c) != CellKind::Empty).count();
        let is_blanks = separator == Separator::Blanks;
        let symbols = |cells: &[&str]| cells.iter().map(|cell| cell.len()).sum::<usize>();
        let is_aligned = !is_blanks || titles.len() == row.len() || titles.len() == symbols(&row);
        if filled(&titles) < 2 || !(is_aligned || has_bus(above)) {
            if filled(&titles) >= 2 {
                self.warn(
                    above,
                    "this does not have a name for each column, so it is taken as a title",
                );
            }
            return Ok(());
        }
        if let Some(digit) = titles.iter().find(|title| matches!(**title, "0" | "1")) {
            let message = "this line is neither a row of values nor a header of names";
            return Err(TextError::new(span_of(self.text, digit), message));
        }
        let has_bar = titles.iter().any(|title| CellKind::of(title) == CellKind::Bar);
        let mut names = Vec::new();
        self.widths.clear();
        while self.widths.len() < titles.len().max(if is_blanks { 0 } else { row.len() }) {
            let at = self.widths.len();
            let bits = bits_of(&separator.content(titles.get(at).unwrap_or(&"")), has_bar);
            // A bus is one cell, or a cell for each bit under a title that empty ones follow.
            let is_spread = (1..bits.len()).all(|next| {
                titles.get(at + next).is_none_or(|title| CellKind::of(title) == CellKind::Empty)
                    && row.get(at + next).is_some_and(|cell| CellKind::of(cell).is_value())
            });
            self.widths.extend(if is_spread { vec![1; bits.len()] } else { vec![bits.len()] });
            names.extend(bits);
        }
        self.names = Some(names);
        Ok(())
    }

    fn warn(&mut self, line: &str, message: &str) {
        let line = line_number(self.text, span_of(self.text, line).start);
        self.warnings.push(format!("line {line}: {message}"));
    }

    fn take_rows(&mut self, allowance: &mut Allowance) -> Result<(), TextError> {
        let mut prose: Option<&str> = None;
        for line in self.layout.rows.lines() {
            allowance.place = span_of(self.text, line);
            let start = self.cells.len();
            let taken = self.take_row(line);
            let kinds = self.cells[start..].iter().fold(0, |all, cell| all | cell.bit());
            let is_clean =
                taken.is_ok() && kinds & CellKind::Other.bit() == 0 && kinds & VALUES != 0;
            if !is_clean {
                allowance.spend(2000 + 100 * line.len().min(MAX_LINE))?;
                let is_passed_over = is_blank(line) || is_comment(line) || is_rule(line);
                if is_passed_over || line.len() > MAX_LINE || !self.layout.is_row(line, 1) {
                    self.cells.truncate(start);
                    prose = prose.or((!is_passed_over).then_some(line));
                    continue;
                }
            }
            if let Some(prose) = prose {
                let message = "this is no row, but more rows follow; keep one table in a file, \
                               with 0, 1 or x in every cell";
                return Err(TextError::new(span_of(self.text, prose), message));
            }
            taken?;
            allowance.allow(self.starts.len().max(self.cells.len() / 20))?;
            self.starts.push(allowance.place.start as u32);
            self.kinds
                .iter_mut()
                .zip(&self.cells[start..])
                .for_each(|(kinds, cell)| *kinds |= cell.bit());
        }
        let has_value =
            |line: &&str| self.layout.separator.cells(line).any(|c| CellKind::of(c).is_value());
        if let Some(line) = prose.filter(has_value) {
            self.warn(line, "this is not a row, so the table is taken to end above it");
        }
        Ok(())
    }

    fn take_row(&mut self, line: &str) -> Result<(), TextError> {
        let (separator, start) = (self.layout.separator, self.cells.len());
        let mut cells = separator.cells(line);
        let mut taken = 0;
        for (&width, cell) in self.widths.iter().zip(cells.by_ref()) {
            taken += 1;
            if width == 1 {
                self.cells.push(CellKind::of(cell));
            } else if let Some(bits) = bus_value(cell.trim_matches('"'), width) {
                self.cells.extend(bits);
            } else {
                let message = format!("{} is not {width} bits, in binary or in hex", quote(cell));
                return Err(TextError::new(span_of(self.text, cell), message));
            }
        }
        if let Some(extra) = cells.find(|cell| CellKind::of(cell) != CellKind::Empty) {
            return Err(TextError::new(
                span_of(self.text, extra),
                "this row has more cells than the table has columns",
            ));
        }
        if separator == Separator::Blanks && taken < self.widths.len() {
            // Without blanks between them, as in `001 1`, each symbol is a cell.
            self.cells.truncate(start);
            let symbols = separator.cells(line).flat_map(|cell| cell.matches(|_| true));
            self.cells.extend(symbols.take(self.kinds.len() + 1).map(CellKind::of));
            if taken < 2 || self.cells.len() - start != self.kinds.len() {
                let message = format!(
                    "this row has {}, and the table has {}",
                    count(taken, "cell"),
                    self.widths.len()
                );
                return Err(TextError::new(span_of(self.text, line), message));
            }
        }
        self.cells.resize(start + self.kinds.len(), CellKind::Empty);
        Ok(())
    }
}

/// The names that a title gives. After an apostrophe, as in a spreadsheet, it is taken as it is.
fn bits_of(title: &str, is_logisim: bool) -> Vec<String> {
    if let Some(name) = title.strip_prefix('\'') {
        return vec![name.into()];
    }
    let title = if CellKind::of(title) == CellKind::Bar { "" } else { title.trim() };
    let bit = title.rsplit_once(':').filter(|(_, bit)| is_logisim && bit.parse::<u8>().is_ok());
    let name = bit.map_or_else(|| title.into(), |(bus, bit)| format!("{bus}[{bit}]"));
    names::bus(title).unwrap_or_else(|| vec![name])
}

/// A bus's bits, from as many binary digits as it is wide, or from just enough hex digits.
fn bus_value(cell: &str, width: usize) -> Option<Vec<CellKind>> {
    let digit_bits = if cell.len() == width { 1 } else { 4 };
    (cell.len() == width.div_ceil(digit_bits)).then_some(())?;
    let mut bits = Vec::with_capacity(width + 3);
    for symbol in cell.chars() {
        let digit =
            if "xX-".contains(symbol) { None } else { Some(symbol.to_digit(1 << digit_bits)?) };
        let bit = |at: usize| {
            digit
                .map_or(CellKind::Either, |d| [CellKind::Zero, CellKind::One][d as usize >> at & 1])
        };
        bits.extend((0..digit_bits).rev().map(bit));
    }
    let fits = !bits.drain(..bits.len() - width).any(|spare| spare == CellKind::One);
    fits.then_some(bits)
}
