//! Where each minterm and each group lies on a Karnaugh map.

use std::ops::Range;

use crate::logic::Cube;

pub(crate) const MAX_MAP_INPUTS: usize = 6;

/// Up to two neighbouring variables, laid out in Gray order.
#[derive(Clone, Debug)]
pub(crate) struct Axis {
    pub(crate) variables: Range<usize>,
    /// The place of its last variable in a minterm's number.
    pub(super) shift: usize,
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

    pub(super) fn code(place: usize) -> usize {
        place ^ place >> 1
    }

    /// The values of its variables at a place, such as `11`.
    pub(crate) fn label(&self, place: usize) -> String {
        (0..self.variables.len())
            .rev()
            .map(|bit| if Self::code(place) >> bit & 1 == 1 { '1' } else { '0' })
            .collect()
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
