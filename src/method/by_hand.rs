//! The moves that a user makes on a board.

use super::{Board, Line, RowId, dominance};
use crate::logic::Term;

impl Board {
    /// Whether the picks are the function: every one covered, and no zero.
    pub(crate) fn is_right(&self) -> bool {
        self.uncovered_count() == 0 && self.wrong_pick().is_none()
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

    /// Strikes a line as it was stored, with no effect on any other.
    pub(crate) fn restore_strike(&mut self, line: Line, by_hand: bool) {
        self.set_struck(line, true);
        self.decisions.by_hand.extend(by_hand.then_some(line));
    }
}
