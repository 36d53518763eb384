//! A table's rows as one byte for each bit, under the names of its columns.

use super::cell::{CellKind, VALUES};
use super::header::{CellShape, TableHeader};
use super::layout::{MAX_LINE, TableLayout, is_blank, is_comment, is_rule};
use crate::logic::words::count;
use crate::logic::{MAX_INPUTS, MAX_OUTPUTS};
use crate::read::delimited::Separator;
use crate::read::error::line_number;
use crate::read::{Allowance, Span, TextError, at_line, quote, span_of};

pub(super) struct RawTable<'a> {
    text: &'a str,
    pub(super) layout: TableLayout<'a>,
    pub(super) header: TableHeader,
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
        let mut header = TableHeader::of(text, &layout)?;
        let columns = header.shapes.iter().map(|shape| shape.bits).sum();
        let warnings = Vec::from_iter(header.warning.take());
        if columns > 2 * (MAX_INPUTS + MAX_OUTPUTS) {
            let message =
                format!("these are {columns} columns; the limit is {MAX_OUTPUTS} outputs");
            return Err(TextError::too_large(span_of(text, layout.first_row), message));
        }
        let (kinds, cells, starts) = (vec![0; columns], Vec::new(), Vec::new());
        let mut grid = Self { text, layout, header, kinds, cells, starts, warnings };
        grid.take_rows(allowance)?;
        Ok(grid)
    }

    pub(super) fn rows(&self) -> std::slice::ChunksExact<'_, CellKind> {
        self.cells.chunks_exact(self.kinds.len())
    }

    pub(super) fn header_span(&self) -> Span {
        let header = self.layout.above.filter(|_| self.header.names.is_some());
        span_of(self.text, header.unwrap_or(self.layout.first_row))
    }

    pub(super) fn line_of(&self, row: usize) -> usize {
        line_number(self.text, self.starts[row] as usize)
    }

    /// The cell that fills this column of this row, or the row's end if it stops short.
    pub(super) fn cell(&self, row: usize, column: usize) -> (&'a str, Span) {
        let line = self.text[self.starts[row] as usize..].lines().next().unwrap_or("");
        let index = self.cell_ends().position(|end| end > column).unwrap_or(0);
        let cell = self.layout.separator.cells(line).nth(index).unwrap_or(&line[line.len()..]);
        (cell, span_of(self.text, cell))
    }

    /// The column after each of a row's cells.
    pub(super) fn cell_ends(&self) -> impl Iterator<Item = usize> {
        self.header.shapes.iter().scan(0, |end, shape| {
            *end += shape.bits;
            Some(*end)
        })
    }

    fn take_rows(&mut self, allowance: &mut Allowance) -> Result<(), TextError> {
        let mut prose: Option<&str> = None;
        for line in self.layout.rows.lines() {
            allowance.place = span_of(self.text, line);
            let start = self.cells.len();
            let taken = self.take_row(line);
            let cells = self.cells[start..].iter().zip(&self.kinds);
            let (kinds, new) = cells.fold((0, 0), |(all, new), (cell, seen)| {
                (all | cell.bit(), new | cell.bit() & !seen)
            });
            // Text is no surprise in a column of names or notes, if the rest of the row is as before.
            let is_plain = kinds & CellKind::Other.bit() == 0 || new == 0 && self.has_values(start);
            let is_clean = taken.is_ok() && is_plain && kinds & VALUES != 0;
            if !is_clean {
                allowance.spend(2000 + 100 * line.len().min(MAX_LINE))?;
                let is_passed_over = is_blank(line) || is_comment(line) || is_rule(line);
                if !self.layout.is_data(line) {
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
            for (kinds, cell) in self.kinds.iter_mut().zip(&self.cells[start..]) {
                *kinds |= cell.bit();
            }
        }
        let has_value =
            |line: &&str| self.layout.separator.cells(line).any(|c| CellKind::of(c).is_value());
        if let Some(line) = prose.filter(has_value) {
            let message = "this is not a row, so the table is taken to end above it";
            self.warnings.push(at_line(self.text, span_of(self.text, line).start, message));
        }
        Ok(())
    }

    /// Whether the row that begins at this cell has a value wherever the rows above have only those.
    fn has_values(&self, start: usize) -> bool {
        let columns = self.cells[start..].iter().zip(&self.kinds);
        columns.filter(|(cell, seen)| **seen & !VALUES == 0 && cell.is_value()).count() > 1
    }

    fn take_row(&mut self, line: &str) -> Result<(), TextError> {
        let (separator, start) = (self.layout.separator, self.cells.len());
        let mut cells = separator.cells(line);
        let mut taken = 0;
        for (&shape, cell) in self.header.shapes.iter().zip(cells.by_ref()) {
            taken += 1;
            if shape.bits == 1 {
                self.cells.push(CellKind::of(cell));
            } else if let Some(bits) = bus_value(&separator.content(cell).replace(' ', ""), shape) {
                self.cells.extend(bits);
            } else {
                let message =
                    format!("{} is not {} bits, in binary or in hex", quote(cell), shape.bits);
                return Err(TextError::new(span_of(self.text, cell), message));
            }
        }
        let (wanted, has_note) = (self.header.shapes.len(), self.header.ends_in_words);
        if has_note && taken + 1 >= wanted {
            self.cells.resize(start + self.kinds.len(), CellKind::Empty);
            if cells.next().is_some() {
                self.cells[start + self.kinds.len() - 1] = CellKind::Other;
            }
            return Ok(());
        }
        if let Some(extra) = cells.find(|cell| CellKind::of(cell) != CellKind::Empty) {
            let message = "this row has more cells than the table has columns";
            return Err(TextError::new(span_of(self.text, extra), message));
        }
        if separator == Separator::Blanks && taken < wanted {
            // Without blanks between them, as in `001 1`, each symbol is a cell.
            self.cells.truncate(start);
            let symbols = separator.cells(line).flat_map(|cell| cell.matches(|_| true));
            self.cells.extend(symbols.take(self.kinds.len() + 1).map(CellKind::of));
            if taken < 2 || self.cells.len() - start != self.kinds.len() {
                let message =
                    format!("this row has {}, and the table has {}", count(taken, "cell"), wanted);
                return Err(TextError::new(span_of(self.text, line), message));
            }
        }
        self.cells.resize(start + self.kinds.len(), CellKind::Empty);
        Ok(())
    }
}

/// A bus's bits, from as many binary digits as it is wide, or from just enough hex digits.
fn bus_value(
    cell: &str,
    CellShape { bits: width, is_trimmed }: CellShape,
) -> Option<Vec<CellKind>> {
    if is_trimmed && (1..width).contains(&cell.len()) {
        let fill = if cell.len() == 1 && !cell.contains(['0', '1']) { cell } else { "0" };
        let whole = fill.repeat(width - cell.len()) + cell;
        return bus_value(&whole, CellShape { bits: width, is_trimmed })
            .filter(|_| fill != "0" || cell.parse::<u128>().is_ok());
    }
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
