//! A chart as it stands: what is picked, what is struck, and how far a method has got.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::dominance::{self, Phase};
use super::{Chart, ColumnId, Method, Product, RowId, Tree};
use crate::logic::{Cost, Term};

/// A row or a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Line {
    Row(RowId),
    Column(ColumnId),
}

/// What is pencilled on a chart. A history holds one for each move, so the parts are shared.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(super) struct Decisions {
    picks: Arc<Vec<RowId>>,
    #[serde(with = "bit_list")]
    covered: Arc<FixedBitSet>,
    #[serde(with = "bit_list")]
    struck_rows: Arc<FixedBitSet>,
    #[serde(with = "bit_list")]
    struck_columns: Arc<FixedBitSet>,
    /// The strikes that the user made. The others are a method's.
    by_hand: Vec<Line>,
}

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
    starred: Arc<Vec<RowId>>,
}

/// A board without its chart.
#[derive(serde::Serialize, serde::Deserialize)]
pub(crate) struct Annotations(Decisions, MethodState, Arc<Vec<RowId>>);

impl Board {
    pub(crate) fn annotations(&self) -> Annotations {
        Annotations(self.decisions.clone(), self.state.clone(), self.starred.clone())
    }

    pub(crate) fn annotated(
        chart: Chart,
        Annotations(decisions, state, starred): Annotations,
    ) -> Self {
        Self { chart, decisions, state, starred }
    }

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

    /// Whether the picks are the function: every one covered, and no zero.
    pub(crate) fn is_right(&self) -> bool {
        self.uncovered_count() == 0 && self.wrong_pick().is_none()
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

    /// Picks any term by hand, or drops it if it is picked, and gives its row.
    pub(crate) fn toggle_term(&mut self, term: &Term) -> RowId {
        let is_same = |row: &RowId| {
            let own = self.chart.term(*row);
            own.cube == term.cube && term.outputs().all(|output| own.outputs.contains(output))
        };
        let picked = self.picks().iter().copied().rfind(is_same);
        let row = picked.unwrap_or_else(|| self.chart.admit(term, &self.decisions.picks));
        self.toggle_pick(row);
        row
    }

    /// Strikes a line, or brings it back, by hand. Dominance need not allow it.
    pub(crate) fn toggle_strike(&mut self, line: Line) {
        let struck = self.is_struck(line);
        self.discard_search(struck || dominance::judge(self, line).is_err());
        self.set_struck(line, !struck);
        if !struck {
            self.decisions.by_hand.push(line);
        }
    }

    /// Starts again with exactly these terms picked. Those that aren't primes get rows of their
    /// own.
    pub(crate) fn fill(&mut self, terms: &[Term]) {
        let mut chart = self.chart.clone();
        chart.forget_typed_rows();
        *self = Self::new(chart);
        terms.iter().for_each(|term| self.pick_term(term));
    }

    /// Picks a term, and gives it a row if it needs one.
    pub(crate) fn pick_term(&mut self, term: &Term) {
        let row = self.chart.admit(term, &self.decisions.picks);
        self.pick(row);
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

    /// Strikes a line as it was stored, with no effect on any other.
    pub(crate) fn restore_strike(&mut self, line: Line, by_hand: bool) {
        self.set_struck(line, true);
        self.decisions.by_hand.extend(by_hand.then_some(line));
    }
}

/// A set as its length and its members. Its own serialized form can't be read from JSON.
mod bit_list {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::{Arc, FixedBitSet};

    pub(super) fn serialize<S: Serializer>(set: &FixedBitSet, to: S) -> Result<S::Ok, S::Error> {
        (set.len(), set.ones().collect::<Vec<_>>()).serialize(to)
    }

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(
        from: D,
    ) -> Result<Arc<FixedBitSet>, D::Error> {
        let (length, members): (usize, Vec<usize>) = Deserialize::deserialize(from)?;
        let mut set = FixedBitSet::with_capacity(length);
        set.extend(members);
        Ok(Arc::new(set))
    }
}
