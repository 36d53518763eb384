//! The moves that led to a chart's present state. Every state in the history shares its tail.

use std::sync::Arc;

use super::Move;
use crate::method::Board;

/// A move, and the board that it left.
#[derive(Debug)]
pub(crate) struct Turn {
    pub(crate) cause: Move,
    pub(crate) board: Board,
    before: Trail,
    /// Whether this move, or one before it, was made by hand.
    helped: bool,
    length: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Trail(Option<Arc<Turn>>);

impl Trail {
    pub(crate) fn last(&self) -> Option<&Turn> {
        self.0.as_deref()
    }

    pub(crate) fn len(&self) -> usize {
        self.last().map_or(0, |turn| turn.length)
    }

    pub(crate) fn has_moves_by_hand(&self) -> bool {
        self.last().is_some_and(|turn| turn.helped)
    }

    pub(crate) fn push(&mut self, cause: Move, board: Board) {
        let helped = self.has_moves_by_hand() || !matches!(cause, Move::Step(_));
        let length = self.len() + 1;
        *self = Self(Some(Arc::new(Turn { cause, board, before: self.clone(), helped, length })));
    }

    pub(crate) fn before_last(&self) -> &Self {
        self.last().map_or(self, |turn| &turn.before)
    }

    /// The longest start that both trails have.
    pub(crate) fn shared_with<'a>(&'a self, mut other: &'a Self) -> &'a Self {
        let mut own = self;
        while !own.is_same(other) {
            if own.len() >= other.len() {
                own = own.before_last()
            } else {
                other = other.before_last()
            }
        }
        own
    }

    pub(crate) fn is_same(&self, other: &Self) -> bool {
        self.0.as_ref().map(Arc::as_ptr) == other.0.as_ref().map(Arc::as_ptr)
    }
}

impl Drop for Trail {
    // Dropping link by link, as the compiler would, overflows the stack on a long trail.
    fn drop(&mut self) {
        while let Some(mut turn) = self.0.take().and_then(Arc::into_inner) {
            self.0 = turn.before.0.take();
        }
    }
}
