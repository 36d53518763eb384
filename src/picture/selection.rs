//! A rectangle of cells that is being drawn on a map. It may wrap round the edges, and lie on
//! several sheets.

use super::{Axis, Cell, KarnaughMap};
use crate::logic::{Cube, Minterm};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Selection {
    anchor: Cell,
    /// How far its moving corner is from the anchor.
    down: isize,
    right: isize,
    /// Whether it takes in the neighbouring sheet, down and across.
    sheets: (bool, bool),
}

/// Why a selection is no cube: a side of three cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Misshapen {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
}

fn wrapped(axis: &Axis, from: usize, by: isize) -> usize {
    (from as isize + by).rem_euclid(axis.len() as isize) as usize
}

fn within(axis: &Axis, reach: isize) -> isize {
    let most = axis.len() as isize - 1;
    reach.clamp(-most, most)
}

impl Selection {
    pub(crate) fn new(anchor: Cell) -> Self {
        Self { anchor, down: 0, right: 0, sheets: (false, false) }
    }

    pub(crate) fn grown(self, map: &KarnaughMap, down: isize, right: isize) -> Self {
        let (down, right) = (self.down + down, self.right + right);
        Self { down: within(&map.rows, down), right: within(&map.columns, right), ..self }
    }

    /// Reaches to a row and a column of a sheet. One step outside it stands for the far edge.
    pub(crate) fn reaching(
        self,
        map: &KarnaughMap,
        sheet: (usize, usize),
        row: isize,
        column: isize,
    ) -> Self {
        let Cell { sheet: own, row: from_row, column: from_column } = self.anchor;
        Self { sheets: (sheet.0 != own.0, sheet.1 != own.1), ..Self::new(self.anchor) }.grown(
            map,
            row - from_row as isize,
            column - from_column as isize,
        )
    }

    /// Goes round the choices of sheets: its own, two across, two down, and all four.
    pub(crate) fn on_next_sheets(self, map: &KarnaughMap) -> Self {
        let (down, across) = self.sheets;
        let sheets =
            (down != across && map.sheets_down.len() > 1, !across && map.sheets_across.len() > 1);
        Self { sheets, ..self }
    }

    pub(crate) fn is_one_cell(self) -> bool {
        self == Self::new(self.anchor)
    }

    /// The minterm at the moving corner.
    pub(crate) fn corner(&self, map: &KarnaughMap) -> u64 {
        let row = wrapped(&map.rows, self.anchor.row, self.down);
        let column = wrapped(&map.columns, self.anchor.column, self.right);
        map.minterm(Cell { row, column, ..self.anchor })
    }

    pub(crate) fn minterms(&self, map: &KarnaughMap) -> Vec<u64> {
        let Cell { sheet: own, row, column } = self.anchor;
        let span = |reach: isize| reach.min(0)..=reach.max(0);
        let sheets = map.sheets().filter(|sheet| {
            (self.sheets.0 || sheet.0 == own.0) && (self.sheets.1 || sheet.1 == own.1)
        });
        let mut minterms = Vec::new();
        for sheet in sheets {
            for row in span(self.down).map(|by| wrapped(&map.rows, row, by)) {
                let columns = span(self.right).map(|by| wrapped(&map.columns, column, by));
                minterms.extend(columns.map(|column| map.minterm(Cell { sheet, row, column })));
            }
        }
        minterms
    }

    pub(crate) fn cube(&self, map: &KarnaughMap) -> Result<Cube, Misshapen> {
        let (rows, columns) = (self.down.unsigned_abs() + 1, self.right.unsigned_abs() + 1);
        if !(rows * columns).is_power_of_two() {
            return Err(Misshapen { rows, columns });
        }
        let (width, anchor) = (map.width(), map.minterm(self.anchor));
        let changing = self.minterms(map).iter().fold(0, |bits, minterm| bits | minterm ^ anchor);
        let free = (0..width).filter(|variable| changing >> (width - 1 - variable) & 1 == 1);
        Ok(free.fold(Minterm::new(width, anchor).cube(), |cube, free| cube.with(free, None)))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    /// Every selection on a map.
    fn selections(map: &KarnaughMap) -> Vec<Selection> {
        let mut all = Vec::new();
        for anchor in 0..1 << map.width() {
            for (down, right) in (-3..=3).flat_map(|down| (-3..=3).map(move |right| (down, right)))
            {
                let first = Selection::new(map.cell(anchor)).grown(map, down, right);
                let choices = std::iter::successors(Some(first), |it| Some(it.on_next_sheets(map)));
                all.extend(choices.take(map.sheets().count()));
            }
        }
        all
    }

    #[test]
    fn the_selections_that_are_accepted_are_exactly_the_cubes() {
        for (width, swap) in (1..=6).flat_map(|width| [(width, false), (width, true)]) {
            let map = KarnaughMap::new(width, swap).unwrap();
            let mut reached = BTreeSet::new();
            for selection in selections(&map) {
                let cells = BTreeSet::from_iter(selection.minterms(&map));
                let changing = cells.iter().fold(0, |bits, m| bits | m ^ cells.first().unwrap());
                let is_cube = cells.len() == 1 << changing.count_ones();
                assert_eq!(selection.cube(&map).is_ok(), is_cube, "{selection:?}");
                if let Ok(cube) = selection.cube(&map) {
                    assert_eq!(BTreeSet::from_iter(cube.minterm_numbers()), cells);
                    reached.insert(cube);
                }
            }
            assert_eq!(reached.len(), 3_usize.pow(width as u32));
        }
    }
}
