//! What a map's cells hold, and how a cursor gets from one to the next.

use super::{Axis, Cell, KarnaughMap};
use crate::logic::Function;

/// What a cell holds. Nothing stands for a don't-care.
pub(crate) type Value = Option<bool>;

pub(crate) fn symbol(value: Value) -> char {
    value.map_or('x', |is_one| if is_one { '1' } else { '0' })
}

/// One output's value at each minterm, for a function that is small enough for a map.
pub(crate) fn values(function: &Function, output: usize) -> Vec<Value> {
    let (ones, dont_cares) = function.outputs[output].tables(function.width());
    let value = |minterm| (!dont_cares.contains(minterm)).then(|| ones.contains(minterm));
    (0..1 << function.width()).map(value).collect()
}

impl Axis {
    fn place_of(&self, minterm: u64) -> usize {
        // Gray code on two bits is its own inverse.
        Self::code((minterm as usize >> self.shift) % self.len())
    }
}

impl KarnaughMap {
    pub(crate) fn width(&self) -> usize {
        self.rows.variables.end.max(self.columns.variables.end)
    }

    /// The next minterm in reading order: along the row, down the sheet, and on to the next sheet.
    pub(crate) fn following(&self, minterm: u64) -> u64 {
        let cell = self.cell(minterm);
        let (column, row) = (cell.column + 1, cell.row + 1);
        self.minterm(match () {
            () if column < self.columns.len() => Cell { column, ..cell },
            () if row < self.rows.len() => Cell { row, column: 0, ..cell },
            () => {
                let next = self.sheets().skip_while(|&sheet| sheet != cell.sheet).nth(1);
                Cell { sheet: next.unwrap_or_default(), row: 0, column: 0 }
            }
        })
    }

    pub(crate) fn cell(&self, minterm: u64) -> Cell {
        let sheet = (self.sheets_down.place_of(minterm), self.sheets_across.place_of(minterm));
        Cell { sheet, row: self.rows.place_of(minterm), column: self.columns.place_of(minterm) }
    }

    /// The minterm that lies this far from another, across the maps and round their edges.
    /// `is_stacked` says that the maps stand one under another.
    pub(crate) fn neighbour(
        &self,
        minterm: u64,
        (down, right): (isize, isize),
        is_stacked: bool,
    ) -> u64 {
        let (from, sheets) = (self.cell(minterm), Vec::from_iter(self.sheets()));
        let across = if is_stacked { 1 } else { self.sheets_across.len() };
        let at = from.sheet.0 * self.sheets_across.len() + from.sheet.1;
        let moved = |sheet: usize, sheets: usize, place: usize, axis: &Axis, by: isize| {
            let place = ((sheet * axis.len() + place) as isize + by)
                .rem_euclid((sheets * axis.len()) as isize) as usize;
            (place / axis.len(), place % axis.len())
        };
        let (below, row) = moved(at / across, sheets.len() / across, from.row, &self.rows, down);
        let (beside, column) = moved(at % across, across, from.column, &self.columns, right);
        self.minterm(Cell { sheet: sheets[below * across + beside], row, column })
    }
}
