//! Where each minterm and each group lies on a Karnaugh map.

use std::ops::Range;

use crate::logic::{Cube, Function};

pub(crate) const MAX_MAP_INPUTS: usize = 6;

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

/// Up to two neighbouring variables, laid out in Gray order.
#[derive(Clone, Debug)]
pub(crate) struct Axis {
    pub(crate) variables: Range<usize>,
    /// The place of its last variable in a minterm's number.
    shift: usize,
}

/// Neighbouring places on an axis. An open end carries on at the far edge of the map.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub(crate) places: Range<usize>,
    pub(crate) open_before: bool,
    pub(crate) open_after: bool,
}

impl Axis {
    pub(crate) fn len(&self) -> usize {
        1 << self.variables.len()
    }

    fn code(place: usize) -> usize {
        place ^ place >> 1
    }

    /// The values of its variables at a place, such as `11`.
    pub(crate) fn label(&self, place: usize) -> String {
        (0..self.variables.len())
            .rev()
            .map(|bit| if Self::code(place) >> bit & 1 == 1 { '1' } else { '0' })
            .collect()
    }

    fn place_of(&self, minterm: u64) -> usize {
        // Gray code on two bits is its own inverse.
        Self::code((minterm as usize >> self.shift) % self.len())
    }

    /// Whether the cube reaches this place.
    pub(crate) fn meets(&self, place: usize, cube: &Cube) -> bool {
        let mut bits = self.variables.clone().rev().enumerate();
        bits.all(|(bit, variable)| {
            cube.get(variable).is_none_or(|value| value == (Self::code(place) >> bit & 1 == 1))
        })
    }

    /// The places that a cube takes: one run, or two if it wraps round the edge.
    pub(crate) fn runs(&self, cube: &Cube) -> Vec<Run> {
        let places: Vec<usize> = (0..self.len()).filter(|&place| self.meets(place, cube)).collect();
        let run = |places, open_before, open_after| Run { places, open_before, open_after };
        match places[..] {
            [0, 3] => vec![run(0..1, true, false), run(3..4, false, true)],
            _ => vec![run(places[0]..places[0] + places.len(), false, false)],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cell {
    /// Which of the maps, down and across.
    pub(crate) sheet: (usize, usize),
    pub(crate) row: usize,
    pub(crate) column: usize,
}

/// Five variables make two maps side by side, and six make four in a square.
#[derive(Clone, Debug)]
pub(crate) struct KarnaughMap {
    pub(crate) sheets_down: Axis,
    pub(crate) sheets_across: Axis,
    pub(crate) rows: Axis,
    pub(crate) columns: Axis,
}

impl KarnaughMap {
    /// The earlier variables go down the side, or across the top if the axes are swapped.
    pub(crate) fn new(width: usize, swap_axes: bool) -> Option<Self> {
        if width > MAX_MAP_INPUTS {
            return None;
        }
        let axis = |variables: Range<usize>| Axis { shift: width - variables.end, variables };
        let outer = width.saturating_sub(4);
        let middle = outer + (width - outer) / 2;
        let (earlier, later) = (axis(outer..middle), axis(middle..width));
        let (rows, columns) = if swap_axes { (later, earlier) } else { (earlier, later) };
        Some(Self {
            sheets_down: axis(0..outer / 2),
            sheets_across: axis(outer / 2..outer),
            rows,
            columns,
        })
    }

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

    /// Each map's place, down and across.
    pub(crate) fn sheets(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let across = self.sheets_across.len();
        (0..self.sheets_down.len() * across).map(move |index| (index / across, index % across))
    }

    /// The variables that are fixed on one of the maps, and their values.
    pub(crate) fn fixed_on(&self, sheet: (usize, usize)) -> Vec<(usize, char)> {
        let values = self.sheets_down.label(sheet.0) + &self.sheets_across.label(sheet.1);
        values.chars().enumerate().collect()
    }

    pub(crate) fn minterm(&self, cell: Cell) -> u64 {
        let places = [
            (&self.sheets_down, cell.sheet.0),
            (&self.sheets_across, cell.sheet.1),
            (&self.rows, cell.row),
            (&self.columns, cell.column),
        ];
        places.into_iter().map(|(axis, place)| (Axis::code(place) << axis.shift) as u64).sum()
    }

    pub(crate) fn cell(&self, minterm: u64) -> Cell {
        let sheet = (self.sheets_down.place_of(minterm), self.sheets_across.place_of(minterm));
        Cell { sheet, row: self.rows.place_of(minterm), column: self.columns.place_of(minterm) }
    }

    /// The rectangles, as rows and columns, that make up a cube's group on one of the maps.
    pub(crate) fn pieces(&self, cube: &Cube, sheet: (usize, usize)) -> Vec<(Run, Run)> {
        if !self.sheets_down.meets(sheet.0, cube) || !self.sheets_across.meets(sheet.1, cube) {
            return Vec::new();
        }
        let columns = self.columns.runs(cube);
        self.rows
            .runs(cube)
            .into_iter()
            .flat_map(|rows| columns.iter().map(move |run| (rows.clone(), run.clone())))
            .collect()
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(500))]

        #[test]
        fn a_group_takes_exactly_the_cells_of_its_minterms(text in "[01-]{1,6}", swap: bool) {
            let cube = Cube::parse(&text).unwrap();
            let map = KarnaughMap::new(cube.width(), swap).unwrap();
            let mut marked = Vec::new();
            for sheet in map.sheets() {
                for (rows, columns) in map.pieces(&cube, sheet) {
                    for row in rows.places {
                        marked.extend(columns.places.clone().map(|column| map.minterm(Cell { sheet, row, column })));
                    }
                }
            }
            marked.sort_unstable();
            prop_assert_eq!(&marked, &Vec::from_iter(cube.minterm_numbers()));
            prop_assert!(marked.iter().all(|&minterm| map.minterm(map.cell(minterm)) == minterm));
        }
    }
}
