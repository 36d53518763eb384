//! A chart as it stands: what is picked, what is struck, and how far a method has got.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::decisions::Decisions;
use super::{Chart, ColumnId, Line, Method, Product, RowId, Tree};
use crate::logic::Cost;

/// How far a method has got. A move by hand discards it.
#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
pub(super) struct MethodState {
    /// The method that it belongs to.
    pub(super) method: Option<Method>,
    pub(super) phase: Option<Phase>,
    pub(super) tree: Option<Arc<Tree>>,
    pub(super) product: Option<Arc<Product>>,
    pub(super) finished: bool,
}

#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Board {
    pub(crate) chart: Chart,
    pub(super) decisions: Decisions,
    pub(super) state: MethodState,
    /// The rows that have been shown to be essential.
    pub(super) starred: Arc<Vec<RowId>>,
}

impl Board {
    pub(crate) fn new(chart: Chart) -> Self {
        let no_columns = Arc::new(FixedBitSet::with_capacity(chart.columns().len()));
        let decisions = Decisions {
            picks: Arc::default(),
            covered: no_columns.clone(),
            struck_rows: Arc::default(),
            struck_columns: no_columns,
            by_hand: Vec::new(),
        };
        Self { chart, decisions, state: MethodState::default(), starred: Arc::default() }
    }

    /// The picked rows, in the order in which they were picked.
    pub(crate) fn picks(&self) -> &[RowId] {
        &self.decisions.picks
    }

    pub(crate) fn sorted_picks(&self) -> Vec<RowId> {
        let mut picks = self.picks().to_vec();
        picks.sort_unstable();
        picks
    }

    pub(crate) fn is_picked(&self, row: RowId) -> bool {
        self.picks().contains(&row)
    }

    pub(crate) fn is_starred(&self, row: RowId) -> bool {
        self.starred.contains(&row)
    }

    pub(crate) fn is_struck(&self, line: Line) -> bool {
        match line {
            Line::Row(row) => self.decisions.struck_rows.contains(row),
            Line::Column(column) => self.decisions.struck_columns.contains(column),
        }
    }

    pub(crate) fn strikes(&self) -> impl Iterator<Item = Line> + '_ {
        let rows = self.decisions.struck_rows.ones().map(Line::Row);
        rows.chain(self.decisions.struck_columns.ones().map(Line::Column))
    }

    pub(crate) fn strikes_by_hand(&self) -> &[Line] {
        &self.decisions.by_hand
    }

    pub(crate) fn is_covered(&self, column: ColumnId) -> bool {
        self.decisions.covered.contains(column)
    }

    pub(crate) fn uncovered_columns(&self) -> impl Iterator<Item = ColumnId> + '_ {
        self.decisions.covered.zeroes()
    }

    pub(crate) fn uncovered_count(&self) -> usize {
        self.decisions.covered.count_zeroes(..)
    }

    /// Whether a column is neither covered nor struck.
    pub(crate) fn is_open(&self, column: ColumnId) -> bool {
        !self.is_covered(column) && !self.is_struck(Line::Column(column))
    }

    pub(crate) fn open_columns(&self) -> impl Iterator<Item = ColumnId> + '_ {
        self.uncovered_columns().filter(|&column| !self.is_struck(Line::Column(column)))
    }

    /// The open columns that a row covers. Their number is the row's `+n`.
    pub(crate) fn gains(&self, row: RowId) -> impl Iterator<Item = ColumnId> + '_ {
        self.chart.row(row).columns().filter(|&column| self.is_open(column))
    }

    /// The primes of a column that aren't struck.
    pub(crate) fn live_rows(&self, column: ColumnId) -> impl Iterator<Item = RowId> + '_ {
        self.chart.columns()[column].rows().filter(|&row| !self.is_struck(Line::Row(row)))
    }

    /// The primes that are neither picked nor struck.
    pub(crate) fn free_rows(&self) -> impl Iterator<Item = RowId> + use<> {
        let mut taken = (*self.decisions.struck_rows).clone();
        taken.grow(self.chart.row_count());
        taken.extend(self.picks().iter().copied());
        (0..self.chart.primes().len()).filter(move |&row| !taken.contains(row))
    }

    /// The first open column with the fewest live rows.
    pub(crate) fn rarest_column(&self) -> Option<ColumnId> {
        self.open_columns().min_by_key(|&column| self.live_rows(column).count())
    }

    pub(crate) fn cost(&self) -> Cost {
        self.chart.cost(self.picks().iter().copied())
    }

    /// A picked row that holds a zero, and that zero. Only a typed row can.
    pub(crate) fn wrong_pick(&self) -> Option<(RowId, u16)> {
        self.picks().iter().filter(|&&row| self.chart.is_typed(row)).find_map(|&id| {
            let row = self.chart.row(id);
            Some((id, self.chart.points.zero_in(row.cube, row.tag)?))
        })
    }

    pub(crate) fn tree(&self) -> Option<&Tree> {
        self.state.tree.as_deref()
    }

    pub(crate) fn product(&self) -> Option<&Product> {
        self.state.product.as_deref()
    }

    /// The method that made the last step, unless a move by hand has come since.
    pub(crate) fn stepped_by(&self) -> Option<Method> {
        self.state.method
    }

    /// Whether the method has made its last step.
    pub(crate) fn is_finished(&self) -> bool {
        self.state.finished
    }

    /// Picks a row, or drops it, by hand.
    pub(crate) fn toggle_pick(&mut self, row: RowId) {
        let (picked, struck) = (self.is_picked(row), self.is_struck(Line::Row(row)));
        self.discard_search(picked || struck || self.chart.is_typed(row));
        if picked { self.drop_pick(row) } else { self.pick(row) }
    }

    /// Forgets the search. A method's strikes go too, if their reasons may no longer hold.
    pub(crate) fn discard_search(&mut self, reasons_lapse: bool) {
        if reasons_lapse || self.state.tree.is_some() {
            let lapsed: Vec<Line> =
                self.strikes().filter(|line| !self.decisions.by_hand.contains(line)).collect();
            lapsed.into_iter().for_each(|line| self.set_struck(line, false));
        }
        self.forget_search();
    }

    /// The picks and the strikes stay as they are.
    pub(crate) fn forget_search(&mut self) {
        self.state = MethodState::default();
    }

    pub(crate) fn pick(&mut self, row: RowId) {
        self.set_struck(Line::Row(row), false);
        Arc::make_mut(&mut self.decisions.picks).push(row);
        Arc::make_mut(&mut self.decisions.covered).extend(self.chart.row(row).columns());
        if self.chart.sole_column(row).is_some() && !self.is_starred(row) {
            Arc::make_mut(&mut self.starred).push(row);
        }
    }

    pub(crate) fn drop_pick(&mut self, row: RowId) {
        Arc::make_mut(&mut self.decisions.picks).retain(|&pick| pick != row);
        let covered = Arc::make_mut(&mut self.decisions.covered);
        covered.clear();
        covered
            .extend(self.decisions.picks.iter().flat_map(|&pick| self.chart.row(pick).columns()));
    }

    pub(crate) fn set_struck(&mut self, line: Line, struck: bool) {
        if self.is_struck(line) == struck {
            return;
        }
        self.decisions.by_hand.retain(|&other| other != line);
        let (set, index) = match line {
            Line::Row(row) => (Arc::make_mut(&mut self.decisions.struck_rows), row),
            Line::Column(column) => (Arc::make_mut(&mut self.decisions.struck_columns), column),
        };
        set.grow(index + 1);
        set.set(index, struck);
    }
}

/// What a round of reduction looks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(super) enum Phase {
    Columns,
    EmptyRows,
    Rows,
    SecondaryEssentials,
}
