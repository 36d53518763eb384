//! The covering chart: primes as rows, and ones as columns. Where hazards count, every two
//! adjacent ones are a column too.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::small_cube::single_bits;
use super::{Points, SmallCube, TooLarge};
#[cfg(feature = "workbench")]
use crate::logic::Minterm;
use crate::logic::{Bits, Cost, Cube, Term};

pub(crate) type RowId = usize;
pub(crate) type ColumnId = usize;

#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Row {
    pub(crate) cube: SmallCube,
    /// The outputs that it may feed.
    pub(crate) tag: u64,
    pub(crate) literals: usize,
    columns: Vec<u32>,
}

impl Row {
    /// The columns in which it has a mark, ascending.
    pub(crate) fn columns(&self) -> impl ExactSizeIterator<Item = ColumnId> + '_ {
        self.columns.iter().map(|&column| column as usize)
    }

    pub(crate) fn covers(&self, column: &Column) -> bool {
        self.tag & column.tag != 0 && self.cube.contains(column.cube())
    }
}

#[derive(Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Column {
    /// The one bit of the output that it belongs to.
    pub(crate) tag: u64,
    pub(crate) minterm: u16,
    /// For a pair of adjacent ones, the bit that leads from `minterm` to the other. Otherwise 0.
    pub(crate) across: u16,
    rows: Vec<u32>,
}

impl Column {
    /// What a row has to hold.
    pub(crate) fn cube(&self) -> SmallCube {
        SmallCube { dashes: self.across, value: self.minterm }
    }

    /// "3", or "3-7" for a pair.
    pub(crate) fn heading(&self) -> String {
        match self.across {
            0 => self.minterm.to_string(),
            bit => format!("{}-{}", self.minterm, self.minterm | bit),
        }
    }

    /// The primes that cover it, ascending. Typed rows are left out: no method uses them.
    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = RowId> + Clone + '_ {
        self.rows.iter().map(|&row| row as usize)
    }
}

#[derive(Debug, serde::Serialize, serde::Deserialize)]
struct PrimeRows {
    primes: Vec<Row>,
    row_of: FxHashMap<SmallCube, RowId>,
    useless: Vec<SmallCube>,
    /// Each output's ones, and then its pairs.
    columns: Vec<Column>,
    has_pairs: bool,
}

/// Cheap to clone, so that every state in a history can have its own.
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Chart {
    pub(crate) points: Arc<Points>,
    grid: Arc<PrimeRows>,
    /// Terms of a typed answer that are no row of the grid. They come after the primes.
    typed: Arc<Vec<Row>>,
}

impl Chart {
    pub(super) fn new(
        points: Arc<Points>,
        mut cubes: Vec<SmallCube>,
        hazard_free: bool,
        max_entries: usize,
    ) -> Result<Self, TooLarge> {
        cubes.sort_by_cached_key(|cube| cube.to_cube(points.width));
        let mut columns = Vec::new();
        for tag in (0..points.outputs.len()).map(|place| 1 << place) {
            let ones = points.all().filter(|&minterm| points.ones(minterm) & tag != 0);
            let column = |minterm, across| Column { tag, minterm, across, rows: Vec::new() };
            columns.extend(ones.clone().map(|minterm| column(minterm, 0)));
            for low in ones.filter(|_| hazard_free) {
                let bits = single_bits(!low & (points.all().end - 1));
                let bits = bits.filter(|bit| points.ones(low | bit) & tag != 0);
                columns.extend(bits.map(|bit| column(low, bit)));
            }
        }
        let mut grid = PrimeRows {
            primes: Vec::new(),
            row_of: FxHashMap::default(),
            useless: Vec::new(),
            columns,
            has_pairs: hazard_free,
        };
        let mut marks = 0;
        for cube in cubes {
            let row = grid.row_for(&points, cube, points.fits(cube));
            marks += row.columns.len();
            if marks > max_entries {
                return Err(TooLarge::Entries(max_entries));
            }
            if row.columns.is_empty() {
                grid.useless.push(cube);
                continue;
            }
            let id = grid.primes.len();
            row.columns().for_each(|column| grid.columns[column].rows.push(id as u32));
            grid.row_of.insert(cube, id);
            grid.primes.push(row);
        }
        Ok(Self { points, grid: Arc::new(grid), typed: Arc::default() })
    }

    /// Whether one is a clone of the other.
    #[cfg(feature = "workbench")]
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.grid, &other.grid) && self.typed == other.typed
    }

    pub(crate) fn width(&self) -> usize {
        self.points.width
    }

    pub(crate) fn primes(&self) -> &[Row] {
        &self.grid.primes
    }

    /// Primes that hold only don't-cares, and so have no row.
    pub(crate) fn useless_primes(&self) -> &[SmallCube] {
        &self.grid.useless
    }

    /// Every prime, useless ones too, in order.
    pub(crate) fn all_primes(&self) -> Vec<Cube> {
        let cubes = self.primes().iter().map(|row| &row.cube).chain(self.useless_primes());
        let mut cubes: Vec<Cube> = cubes.map(|cube| cube.to_cube(self.width())).collect();
        cubes.sort();
        cubes
    }

    pub(crate) fn columns(&self) -> &[Column] {
        &self.grid.columns
    }

    /// About the most work that one step on this chart takes, as a meter counts it.
    pub(crate) fn step_work(&self) -> usize {
        4 * self.columns().len() * self.primes().len().max(self.columns().len())
    }

    pub(crate) fn row_count(&self) -> usize {
        self.primes().len() + self.typed.len()
    }

    pub(crate) fn row(&self, row: RowId) -> &Row {
        self.primes().get(row).unwrap_or_else(|| &self.typed[row - self.primes().len()])
    }

    pub(crate) fn is_typed(&self, row: RowId) -> bool {
        row >= self.primes().len()
    }

    /// P1, P2, ... for the primes, and T1, T2, ... for typed terms.
    pub(crate) fn label(&self, row: RowId) -> String {
        match row.checked_sub(self.primes().len()) {
            None => format!("P{}", row + 1),
            Some(typed) => format!("T{}", typed + 1),
        }
    }

    pub(crate) fn cube(&self, row: RowId) -> Cube {
        self.row(row).cube.to_cube(self.width())
    }

    /// The row, with every output that it may feed.
    pub(crate) fn term(&self, row: RowId) -> Term {
        self.points.term(self.row(row).cube, self.row(row).tag)
    }

    #[cfg(feature = "workbench")]
    pub(crate) fn minterm(&self, column: ColumnId) -> Minterm {
        Minterm::new(self.width(), self.columns()[column].minterm.into())
    }

    /// The function's output that a column belongs to.
    pub(crate) fn output(&self, column: ColumnId) -> usize {
        self.points.outputs[self.columns()[column].tag.trailing_zeros() as usize]
    }

    pub(crate) fn prime_row(&self, cube: SmallCube) -> Option<RowId> {
        self.grid.row_of.get(&cube).copied()
    }

    /// The first row with this cube, prime or typed.
    pub(crate) fn find_row(&self, cube: &Cube) -> Option<RowId> {
        let cube = SmallCube::from_cube(cube);
        let typed =
            || (self.primes().len()..self.row_count()).find(|&row| self.row(row).cube == cube);
        self.prime_row(cube).or_else(typed)
    }

    pub(crate) fn find_column(&self, output: usize, minterm: u16) -> Option<ColumnId> {
        self.find_column_for(output, SmallCube::point(minterm))
    }

    /// The column of a one, or of a pair.
    pub(crate) fn find_column_for(&self, output: usize, cube: SmallCube) -> Option<ColumnId> {
        self.grid.find_column(self.points.tag(Bits::single(output)), cube)
    }

    pub(crate) fn is_pair(&self, column: ColumnId) -> bool {
        self.columns()[column].across != 0
    }

    /// The column in which a row has the only mark, which makes it essential.
    pub(crate) fn sole_column(&self, row: RowId) -> Option<ColumnId> {
        self.primes().get(row)?.columns().find(|&column| self.columns()[column].rows.len() == 1)
    }

    #[cfg(feature = "workbench")]
    pub(crate) fn essentials(&self) -> impl Iterator<Item = RowId> {
        (0..self.primes().len()).filter(|&row| self.sole_column(row).is_some())
    }

    /// What these rows cost. With several outputs, only the terms and literals are exact.
    pub(crate) fn cost(&self, rows: impl IntoIterator<Item = RowId>) -> Cost {
        Cost::of_one_output(rows.into_iter().map(|row| self.row(row).literals))
    }

    /// A row for `term` that is not among `taken`. One is added if the chart has none.
    #[cfg(feature = "workbench")]
    pub(super) fn admit(&mut self, term: &Term, taken: &[RowId]) -> RowId {
        let (cube, tag) = (SmallCube::from_cube(&term.cube), self.points.tag(term.outputs));
        let prime = self.prime_row(cube).filter(|&row| tag & !self.row(row).tag == 0);
        let typed = self.primes().len()..self.row_count();
        let typed = typed.filter(|&row| (self.row(row).cube, self.row(row).tag) == (cube, tag));
        let known = prime.into_iter().chain(typed).find(|row| !taken.contains(row));
        known.unwrap_or_else(|| {
            let row = self.grid.row_for(&self.points, cube, tag);
            Arc::make_mut(&mut self.typed).push(row);
            self.row_count() - 1
        })
    }

    #[cfg(feature = "workbench")]
    pub(super) fn forget_typed_rows(&mut self) {
        self.typed = Arc::default();
    }
}

impl PrimeRows {
    fn find_column(&self, tag: u64, cube: SmallCube) -> Option<ColumnId> {
        let key = |tag: u64, cube: SmallCube| (tag, cube.dashes != 0, cube.value, cube.dashes);
        self.columns.binary_search_by_key(&key(tag, cube), |it| key(it.tag, it.cube())).ok()
    }

    fn row_for(&self, points: &Points, cube: SmallCube, tag: u64) -> Row {
        let pairs = || {
            let lows = self.has_pairs.then(|| cube.minterms()).into_iter().flatten();
            lows.flat_map(|value| {
                single_bits(cube.dashes & !value).map(move |dashes| SmallCube { dashes, value })
            })
        };
        let cells = Bits::from_word(tag).iter().flat_map(|place| {
            cube.minterms().map(SmallCube::point).chain(pairs()).map(move |it| (1 << place, it))
        });
        let columns = cells.filter_map(|(output, it)| Some(self.find_column(output, it)? as u32));
        Row { cube, tag, literals: points.width - cube.dimension(), columns: columns.collect() }
    }
}

/// A row or a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Line {
    Row(RowId),
    Column(ColumnId),
}
