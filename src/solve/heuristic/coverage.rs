//! A choice of terms, with how often it covers each piece.

use super::sets::{Implicant, OnOffSets};
use crate::solve::packed::Mask;

#[derive(Clone, Copy)]
struct PieceState {
    weight: u32,
    /// How many terms hold it, and the exclusive or of their slots, which names a sole one.
    count: u32,
    holders: u32,
    /// Its place in the list of open pieces.
    place: u32,
}

#[derive(Default)]
pub(super) struct Slot<M> {
    pub(super) term: Implicant<M>,
    /// The weight of the pieces that only this term holds.
    pub(super) loss: u64,
    /// The step at which the term came.
    pub(super) since: u64,
    pieces: Vec<u32>,
}

pub(super) struct Coverage<M> {
    pieces: Vec<PieceState>,
    pub(super) slots: Vec<Slot<M>>,
    /// The slots that hold a term, and those that don't.
    pub(super) filled: Vec<u32>,
    vacant: Vec<u32>,
    /// The pieces that no term holds.
    pub(super) open: Vec<u32>,
    pub(super) work: usize,
    /// The length of all the terms' lists of pieces.
    marks: usize,
}

impl<M: Mask> Coverage<M> {
    pub(super) fn new(sets: &OnOffSets<M>) -> Self {
        let all = 0..sets.piece_count() as u32;
        let pieces = all.clone().map(|place| PieceState { weight: 1, count: 0, holders: 0, place });
        let (slots, filled, vacant) = Default::default();
        Self {
            pieces: pieces.collect(),
            slots,
            filled,
            vacant,
            open: all.collect(),
            work: 0,
            marks: 0,
        }
    }

    pub(super) fn bytes(&self) -> usize {
        28 * self.pieces.len() + 6 * self.marks + size_of_val(self.slots.as_slice())
    }

    pub(super) fn terms(&self) -> impl Iterator<Item = Implicant<M>> {
        self.filled.iter().map(|&slot| self.slots[slot as usize].term)
    }

    pub(super) fn weight(&self, piece: u32) -> u32 {
        self.pieces[piece as usize].weight
    }

    /// The slot of the only term that holds it.
    pub(super) fn sole_holder(&self, piece: u32) -> Option<u32> {
        let PieceState { count, holders, .. } = self.pieces[piece as usize];
        (count == 1).then_some(holders)
    }

    /// The pieces that only the term in this slot holds.
    pub(super) fn own_pieces(&self, slot: u32) -> impl Iterator<Item = u32> {
        let pieces = self.slots[slot as usize].pieces.iter().copied();
        pieces.filter(|&piece| self.pieces[piece as usize].count == 1)
    }

    pub(super) fn piece_count(&self, slot: u32) -> usize {
        self.slots[slot as usize].pieces.len()
    }

    /// Makes each open piece weigh more, so that a term for it comes to be worth its place.
    pub(super) fn stress_open(&mut self) {
        self.open.iter().for_each(|&piece| self.pieces[piece as usize].weight += 1);
        self.work += 2 * self.open.len();
    }

    /// Scales the weights down, which forgets the past and keeps their sums small.
    pub(super) fn relax(&mut self) {
        self.pieces.iter_mut().for_each(|piece| piece.weight = 1 + piece.weight / 4);
        for slot in self.filled.clone() {
            let weights = self.own_pieces(slot).map(|piece| u64::from(self.weight(piece)));
            self.slots[slot as usize].loss = weights.sum();
        }
        self.work += self.pieces.len() + 2 * self.marks;
    }

    pub(super) fn add(&mut self, sets: &OnOffSets<M>, term: Implicant<M>, step: u64) {
        let slot = self.vacant.pop().unwrap_or_else(|| {
            self.slots.push(Slot::default());
            self.slots.len() as u32 - 1
        });
        let mut held = std::mem::take(&mut self.slots[slot as usize].pieces);
        self.work += sets.list_pieces(term, &mut held) + 4 * held.len();
        let mut loss = 0;
        for &piece in &held {
            let state = &mut self.pieces[piece as usize];
            let PieceState { weight, count, holders, place } = *state;
            (state.count, state.holders) = (count + 1, holders ^ slot);
            if count == 0 {
                loss += u64::from(weight);
                self.open.swap_remove(place as usize);
                if let Some(&moved) = self.open.get(place as usize) {
                    self.pieces[moved as usize].place = place;
                }
            } else if count == 1 {
                self.slots[holders as usize].loss -= u64::from(weight);
            }
        }
        self.marks += held.len();
        self.slots[slot as usize] = Slot { term, loss, since: step, pieces: held };
        self.filled.push(slot);
    }

    pub(super) fn remove(&mut self, slot: u32) {
        let held = std::mem::take(&mut self.slots[slot as usize].pieces);
        for &piece in &held {
            let state = &mut self.pieces[piece as usize];
            (state.count, state.holders) = (state.count - 1, state.holders ^ slot);
            if state.count == 0 {
                state.place = self.open.len() as u32;
                self.open.push(piece);
            } else if state.count == 1 {
                self.slots[state.holders as usize].loss += u64::from(state.weight);
            }
        }
        self.marks -= held.len();
        self.work += 4 * held.len() + self.filled.len() / 4;
        self.slots[slot as usize].pieces = held;
        let place = self.filled.iter().position(|&filled| filled == slot);
        self.filled.swap_remove(place.expect("the slot is filled"));
        self.vacant.push(slot);
    }
}
