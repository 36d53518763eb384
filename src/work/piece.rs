//! A piece of work is one function, and all that is done with it until another is opened. Each piece
//! is kept on its own, with the place that the user had reached.

use std::sync::Arc;

use super::Work;
use super::history::{FoundCover, State};
use crate::logic::Cover;

impl Work {
    /// It tells the piece on show from the others in this history.
    pub(crate) fn piece(&self) -> u64 {
        self.state.piece
    }

    /// Whether the piece holds nothing of the user's own, not even the text of its function.
    pub(crate) fn is_only_opened(&self) -> bool {
        let source = self.source();
        (source.name.is_some() || source.function.cube_count() == 0)
            && self
                .past
                .back()
                .into_iter()
                .chain(self.future.last())
                .all(|next| next.piece != self.piece())
            && self.steps_shown().is_none()
            && self.found_covers().next().is_none()
    }

    /// The piece that undo has just left, if it has left one.
    pub(crate) fn undone_piece(&self) -> Option<u64> {
        self.future.last().map(|state| state.piece).filter(|&piece| piece != self.piece())
    }

    /// Redoes all of the piece that comes next.
    pub(crate) fn redo_piece(&mut self) {
        let piece = self.future.last().map(|state| state.piece);
        while self.future.last().is_some_and(|state| Some(state.piece) == piece) {
            self.redo();
        }
    }

    pub(crate) fn is_borrowed(&self) -> bool {
        self.state.is_borrowed
    }

    /// Somebody else may have made all the moves so far.
    pub(crate) fn mark_as_borrowed(&mut self) {
        let past = self.past.iter_mut().map(Arc::make_mut);
        past.chain([&mut self.state]).for_each(|state| state.is_borrowed = true);
    }

    /// The user has made a move that the work has no part in, such as a merge in a drill.
    pub(crate) fn mark_as_own(&mut self) {
        self.state.is_borrowed = false;
    }

    /// The step on show in finding the primes, unless the work would open there anyway. One past
    /// the last stands for the chart.
    pub(crate) fn steps_shown(&self) -> Option<usize> {
        let opens_at = self.settings().from_start.then_some(0);
        let at_chart = self.prime_generation().ok()?.step_count();
        let is_elsewhere = self.move_count() == 0 && self.playhead() != opens_at;
        is_elsewhere.then(|| self.playhead().unwrap_or(at_chart))
    }

    pub(crate) fn show_steps(&mut self, step: usize) {
        if let (Ok(prime_generation), 0) = (self.prime_generation(), self.move_count()) {
            self.chart_work_mut().playhead = (step < prime_generation.step_count()).then_some(step);
        }
    }

    /// Whether the last command went back to the first step from a chart with moves on it.
    pub(crate) fn has_just_put_moves_away(&self) -> bool {
        let had_moves = |before: &State| {
            before.chapter == self.state.chapter
                && before.charts.get(&self.scope()).is_some_and(|chart| chart.trail.len() > 0)
        };
        self.playhead() == Some(0) && self.past.back().is_some_and(|before| had_moves(before))
    }

    /// The best cover in each form that long searches have found for the outputs on show.
    pub(crate) fn found_covers(&self) -> impl Iterator<Item = &Arc<Cover>> {
        let place = (self.piece(), self.scope());
        self.found.iter().filter(move |it| (it.piece, it.scope) == place).map(|it| &it.cover)
    }

    /// Says whether it is better than any that was found before.
    pub(crate) fn note_found(&mut self, cover: &Cover) -> bool {
        let key = |cover: &Cover| self.goal().objective.key(cover.cost());
        if self.found_covers().any(|known| known.form == cover.form && key(known) <= key(cover)) {
            return false;
        }
        let (piece, scope) = (self.piece(), self.scope());
        let oldest = self.past.front().map_or(piece, |state| state.piece);
        let is_replaced =
            |it: &FoundCover| (it.piece, it.scope, it.cover.form) == (piece, scope, cover.form);
        self.found.retain(|it| it.piece >= oldest && !is_replaced(it));
        self.found.push(FoundCover { piece, scope, cover: Arc::new(cover.clone()) });
        true
    }
}
