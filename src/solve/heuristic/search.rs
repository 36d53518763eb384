//! Local search over primes that are never listed. It keeps one term too few for a cover, and at
//! each step remakes the term that can best take in an open piece. Pieces that stay open gain weight.

use super::coverage::Coverage;
use super::pricing::Pricer;
use super::sets::{Implicant, OnOffSets};
use crate::logic::Bits;
use crate::solve::budget::{Budget, Halt, Reservation};
use crate::solve::packed::{Mask, Packed};
use crate::solve::tuning::{
    MOST_OPEN_WISHES, NEAR_TERMS_RAIDED, NEAR_TERMS_TRIED, PRICING_NODES, STEPS_PER_RELAXING,
};

/// Where the count of steps begins.
const FIRST_STEP: u64 = 10;

pub(super) struct TermSearch<M> {
    coverage: Coverage<M>,
    pricer: Pricer<M>,
    step: u64,
    /// The smallest cover so far.
    pub(super) best: Option<Vec<Implicant<M>>>,
    reservation: Reservation,
}

impl<M: Mask> TermSearch<M> {
    /// The `start` terms must be implicants, and need not be a cover.
    pub(super) fn new(
        sets: &OnOffSets<M>,
        start: &[Implicant<M>],
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let (coverage, reservation) = (Coverage::new(sets), budget.empty_reservation());
        let mut search =
            Self { coverage, pricer: Pricer::default(), step: FIRST_STEP, best: None, reservation };
        search.add_all(sets, start, budget)?;
        Ok(search)
    }

    /// Goes on from `cover`, after the pieces have changed.
    pub(super) fn restart(
        &mut self,
        sets: &OnOffSets<M>,
        cover: &[Implicant<M>],
        budget: &Budget,
    ) -> Result<(), Halt> {
        (self.coverage, self.step) = (Coverage::new(sets), FIRST_STEP);
        self.add_all(sets, cover, budget)?;
        self.reshape(sets, budget)?;
        self.note_cover();
        Ok(())
    }

    fn add_all(
        &mut self,
        sets: &OnOffSets<M>,
        terms: &[Implicant<M>],
        budget: &Budget,
    ) -> Result<(), Halt> {
        for &term in terms {
            self.add(sets, term);
            self.spend(budget)?;
        }
        self.step += 5;
        Ok(())
    }

    /// Reduces each term to its own pieces, and expands it towards those of the terms near it.
    fn reshape(&mut self, sets: &OnOffSets<M>, budget: &Budget) -> Result<(), Halt> {
        for slot in self.coverage.filled.clone() {
            let own = || self.coverage.own_pieces(slot);
            let (seed, core) = (
                own().next(),
                own().map(|piece| sets.piece_as_term(piece)).reduce(Implicant::span),
            );
            if let Some((seed, core)) = seed.zip(core) {
                self.pricer.begin(sets, seed);
                for other in
                    self.nearest(NEAR_TERMS_RAIDED).into_iter().filter(|&other| other != slot)
                {
                    let weight = 1 + 64 / self.coverage.slots[other as usize].loss.max(1) as u32;
                    self.coverage
                        .own_pieces(other)
                        .for_each(|piece| self.pricer.wish_for(sets, piece, weight));
                }
                let (term, _) = self.pricer.widened(sets, core);
                self.coverage.remove(slot);
                self.add(sets, term);
            } else {
                self.coverage.remove(slot);
            }
            self.spend(budget)?;
        }
        self.step += 5;
        Ok(())
    }

    pub(super) fn steps(&self) -> u64 {
        self.step - FIRST_STEP
    }

    /// Makes one move.
    pub(super) fn advance(&mut self, sets: &OnOffSets<M>, budget: &Budget) -> Result<(), Halt> {
        match (self.coverage.open.is_empty(), &self.best) {
            (true, _) => self.note_cover(),
            (false, None) => self.add_term(sets),
            (false, Some(_)) => self.remake_term(sets),
        }
        self.spend(budget)
    }

    /// No cover can have fewer terms.
    pub(super) fn is_done(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.len() <= 1)
    }

    /// The terms so far, with a term for each piece that they leave open.
    pub(super) fn patched(&self, sets: &OnOffSets<M>) -> Vec<Implicant<M>> {
        let patches = self.coverage.open.iter().map(|&piece| sets.piece_as_term(piece));
        self.coverage.terms().chain(patches).collect()
    }

    fn spend(&mut self, budget: &Budget) -> Result<(), Halt> {
        self.reservation.raise_to(self.coverage.bytes())?;
        budget.spend(
            50 + std::mem::take(&mut self.coverage.work) + std::mem::take(&mut self.pricer.work),
        )
    }

    /// Drops the redundant terms, keeps what is left, and then drops one term more.
    fn note_cover(&mut self) {
        let mut slots = self.coverage.filled.clone();
        slots.retain(|&slot| self.coverage.slots[slot as usize].loss == 0);
        slots.sort_by_key(|&slot| self.coverage.piece_count(slot));
        for slot in slots {
            if self.coverage.slots[slot as usize].loss == 0 {
                self.coverage.remove(slot);
            }
        }
        self.best = Some(self.coverage.terms().collect());
        self.coverage.work += 12 * self.coverage.filled.len();
        let loss = |&&slot: &&u32| self.coverage.slots[slot as usize].loss;
        if let Some(&least) = self.coverage.filled.iter().min_by_key(loss) {
            self.coverage.remove(least);
        }
    }

    /// Takes an open piece for the seed, and wishes for the others.
    fn begin(&mut self, sets: &OnOffSets<M>) {
        let (open, most) = (&self.coverage.open, MOST_OPEN_WISHES);
        let first = self.pricer.random.below(open.len());
        self.pricer.begin(sets, open[first]);
        let stride = open.len().div_ceil(most);
        for &piece in open[first % stride..].iter().step_by(stride) {
            self.pricer.wish_for(sets, piece, self.coverage.weight(piece));
        }
    }

    /// A term for the wishes, made from `start` or from nothing, if it holds more than `to_beat`.
    fn price(
        &mut self,
        sets: &OnOffSets<M>,
        start: Implicant<M>,
        to_beat: u32,
    ) -> Option<(Implicant<M>, u32)> {
        let is_shared = sets.output_count() > 1;
        let core = if is_shared && self.pricer.random.below(2) == 0 {
            self.pricer.seed()
        } else {
            let is_fresh = self.pricer.random.below(10) < 3;
            let cube = if is_fresh { Packed::default() } else { start.cube };
            // Widening may still bring in other outputs' pieces.
            let bar = if is_shared { to_beat / 2 } else { to_beat };
            self.pricer.narrowed(sets, Implicant { cube, ..start }, (PRICING_NODES, bar))?
        };
        Some(self.pricer.widened(sets, core)).filter(|&(_, weight)| weight > to_beat)
    }

    fn add_term(&mut self, sets: &OnOffSets<M>) {
        self.begin(sets);
        let best = self.price(sets, Implicant::default(), 0);
        self.add(sets, best.map_or(self.pricer.seed(), |(term, _)| term));
    }

    fn remake_term(&mut self, sets: &OnOffSets<M>) {
        self.step += 1;
        self.begin(sets);
        let wishes = self.pricer.wish_count();
        let mut best: Option<(i64, u32, Implicant<M>)> = None;
        for slot in self.candidates() {
            self.pricer.keep_wishes(wishes);
            let (mut outputs, mut loss) = (Bits::EMPTY, 0);
            // Of a vast term, a sample of the pieces will do.
            let stride = 1 + self.coverage.piece_count(slot) / 4096;
            for piece in self.coverage.own_pieces(slot).step_by(stride) {
                self.pricer.wish_for(sets, piece, self.coverage.weight(piece));
                outputs.insert(sets.piece(piece).1);
                loss += i64::from(self.coverage.weight(piece));
            }
            self.coverage.work += 2 * self.coverage.piece_count(slot);
            let start = Implicant { outputs, ..self.coverage.slots[slot as usize].term };
            let to_beat = best.map_or(0, |(gain, ..)| (gain + loss).max(0) as u32);
            if let Some((term, weight)) = self.price(sets, start, to_beat) {
                best = Some((i64::from(weight) - loss, slot, term));
            }
        }
        if let Some((_, slot, term)) = best {
            self.coverage.remove(slot);
            self.add(sets, term);
        }
        self.coverage.stress_open();
        if self.step.is_multiple_of(STEPS_PER_RELAXING) {
            self.coverage.relax();
        }
    }

    /// The term that is missed least, and those that are nearest to the seed. One that has only
    /// just come stays.
    fn candidates(&mut self) -> Vec<u32> {
        let tenure = (self.pricer.random.below(3) + 1).min(self.coverage.filled.len() / 2);
        let mut slots = self.nearest(NEAR_TERMS_TRIED + 1);
        let may_go =
            |slot: &u32| self.coverage.slots[*slot as usize].since + (tenure as u64) < self.step;
        let loss = |slot: &u32| self.coverage.slots[*slot as usize].loss;
        let least = self.coverage.filled.iter().copied().filter(may_go).min_by_key(loss);
        slots.retain(|slot| may_go(slot) && Some(*slot) != least);
        least.into_iter().chain(slots.into_iter().take(NEAR_TERMS_TRIED)).collect()
    }

    /// Terms that have few literals against the seed, with some luck in the choice.
    fn nearest(&mut self, count: usize) -> Vec<u32> {
        let (seed, mut nearest) =
            (self.pricer.seed(), Vec::<(usize, u32)>::with_capacity(count + 1));
        for &slot in &self.coverage.filled {
            let Implicant { cube, outputs } = self.coverage.slots[slot as usize].term;
            let apart = cube.care.minus(cube.span(seed.cube).care).count();
            let least = 64 * (apart + usize::from((outputs & seed.outputs).is_empty()));
            if nearest.len() < count || least < nearest[count - 1].0 {
                let distance = least + self.pricer.random.below(128);
                nearest
                    .insert(nearest.partition_point(|other| other.0 <= distance), (distance, slot));
                nearest.truncate(count);
            }
        }
        self.coverage.work += if size_of::<M>() > 8 { 24 } else { 8 } * self.coverage.filled.len();
        nearest.into_iter().map(|(_, slot)| slot).collect()
    }

    /// Adds a prime that holds `term`, with every output that it may feed.
    fn add(&mut self, sets: &OnOffSets<M>, mut term: Implicant<M>) {
        // Mostly the outputs come first, and the cube gets what they leave.
        if self.pricer.random.below(10) < 7 {
            term.outputs = sets.outputs_fed_by(term.cube, &mut self.pricer.work);
        }
        let cube = self.pricer.expanded(sets, term);
        let outputs = sets.outputs_fed_by(cube, &mut self.pricer.work);
        self.coverage.add(sets, Implicant { cube, outputs }, self.step);
    }
}
