//! Primes made on demand: one that holds a given piece, and as much weight of others as it can.
//!
//! A term that holds the seed is a choice among the seed's literals. It is an implicant if, for each
//! cube of zeros, it has a literal that blocks it. So the choice is a hitting set.

use super::cube_index::place;
use super::sets::{Implicant, OnOffSets};
use crate::logic::Bits;
use crate::solve::packed::{Mask, Packed};
use crate::solve::random::Random;

/// A piece that the term is wanted to hold.
#[derive(Clone, Copy)]
struct Wish<M> {
    /// The seed's literals that a term must do without, if it is to hold the piece.
    rules_out: M,
    weight: u32,
    output: u8,
}

/// The search's scratch space. It counts its work, for the caller to spend.
#[derive(Default)]
pub(super) struct Pricer<M> {
    pub(super) work: usize,
    pub(super) random: Random,
    seed: Packed<M>,
    seed_output: usize,
    wishes: Vec<Wish<M>>,
    /// For each depth, one list after another: the wishes that are still met, and the words with
    /// zeros that are not yet blocked.
    alive: Vec<Wish<M>>,
    unblocked: Vec<(u32, u64)>,
    marks: Vec<u64>,
    /// For each variable: the weight that its literal would lose, and the zeros that it blocks.
    lost: Vec<u32>,
    blocked: Vec<u32>,
    nodes_left: usize,
    best: Option<(u32, M)>,
}

impl<M: Mask> Pricer<M> {
    /// Starts afresh, with no wishes.
    pub(super) fn begin(&mut self, sets: &OnOffSets<M>, seed: u32) {
        (self.seed, self.seed_output) = sets.piece(seed);
        self.wishes.clear();
    }

    #[inline]
    pub(super) fn wish_for(&mut self, sets: &OnOffSets<M>, piece: u32, weight: u32) {
        let (cube, output) = sets.piece(piece);
        let rules_out = self.seed.care.minus(self.seed.span(cube).care);
        self.wishes.push(Wish { rules_out, weight, output: output as u8 });
        self.work += 3;
    }

    pub(super) fn wish_count(&self) -> usize {
        self.wishes.len()
    }

    /// Forgets all but the first wishes.
    pub(super) fn keep_wishes(&mut self, count: usize) {
        self.wishes.truncate(count);
    }

    fn with_literals(&self, care: M) -> Packed<M> {
        Packed { care, value: self.seed.value & care }
    }

    /// The seed alone.
    pub(super) fn seed(&self) -> Implicant<M> {
        Implicant { cube: self.seed, outputs: Bits::single(self.seed_output) }
    }

    /// From the top down: adds literals to those that `start` shares with the seed until every zero
    /// of its outputs is blocked, and tries up to `nodes` ways. The result spans the wishes that it
    /// meets. Nothing is given unless they weigh more than `to_beat`.
    pub(super) fn narrowed(
        &mut self,
        sets: &OnOffSets<M>,
        start: Implicant<M>,
        (nodes, to_beat): (usize, u32),
    ) -> Option<Implicant<M>> {
        let outputs = match start.outputs.without(self.seed().outputs) {
            others if others.is_empty() => self.seed().outputs,
            others => others & sets.outputs_fed_by(self.seed, &mut self.work) | self.seed().outputs,
        };
        let chosen = self.seed.span(start.cube).care;
        let is_met = |wish: &&Wish<M>, chosen: M| {
            (wish.rules_out & chosen).is_empty() && outputs.contains(wish.output.into())
        };
        self.alive.clear();
        self.alive.extend(self.wishes.iter().filter(|wish| is_met(wish, chosen)));
        self.list_unblocked(sets, Implicant { cube: self.with_literals(chosen), outputs });
        (self.nodes_left, self.best) = (nodes, None);
        self.work += 2 * self.wishes.len();
        self.choose(sets, chosen, self.seed.care.minus(chosen), (0, 0), to_beat);
        let (_, chosen) = self.best?;
        let mut term = self.seed();
        for wish in self.wishes.iter().filter(|wish| is_met(wish, chosen)) {
            term.cube = term.cube.freed(wish.rules_out);
            term.outputs.insert(wish.output.into());
        }
        Some(term)
    }

    fn list_unblocked(&mut self, sets: &OnOffSets<M>, term: Implicant<M>) {
        sets.mark_zeros(term.outputs, &mut self.marks);
        let met = |(word, &marks): (u32, &u64)| {
            (word, sets.zeros.meeting(word as usize, marks, term.cube))
        };
        self.unblocked.clear();
        self.unblocked.extend((0..).zip(&self.marks).map(met).filter(|&(_, zeros)| zeros != 0));
        self.work += (10 + term.outputs.len()) * self.marks.len();
    }

    /// Counts the unblocked zeros from `first` on, and those that each of the `free` literals blocks.
    fn count_blocked(&mut self, sets: &OnOffSets<M>, free: M, first: usize) -> u32 {
        self.blocked.resize(sets.width, 0);
        let words = &self.unblocked[first..];
        for bit in free.members() {
            let place = place(self.seed, bit) ^ 1;
            let blocks =
                |&(word, zeros): &(u32, u64)| zeros & sets.zeros.having(word as usize)[place];
            self.blocked[bit] = words.iter().map(|word| blocks(word).count_ones()).sum();
        }
        self.work += free.count() * (2 + 2 * words.len());
        words.iter().map(|(_, zeros)| zeros.count_ones()).sum()
    }

    /// Lists, after the others, the zeros from `first` on that `literals` leave unblocked.
    fn block(&mut self, sets: &OnOffSets<M>, literals: M, first: usize) {
        let cube = self.with_literals(literals);
        for at in first..self.unblocked.len() {
            let (word, zeros) = self.unblocked[at];
            let left = sets.zeros.meeting(word as usize, zeros, cube);
            self.unblocked.extend((left != 0).then_some((word, left)));
            self.work += 4;
        }
    }

    /// One node of the search. Its wishes and zeros are the ends of the lists, from `first` on.
    fn choose(
        &mut self,
        sets: &OnOffSets<M>,
        chosen: M,
        mut free: M,
        first: (usize, usize),
        to_beat: u32,
    ) {
        let alive = &self.alive[first.0..];
        let (weight, costly) = alive.iter().fold((0, M::default()), |(weight, costly), wish| {
            (weight + wish.weight, costly | wish.rules_out)
        });
        self.work += 40 + 2 * alive.len();
        let bar = |this: &Self| this.best.map_or(to_beat, |(weight, _)| weight);
        if weight <= bar(self) {
            return;
        }
        // The literals that lose nothing are all taken.
        let (chosen, zeros_from) = (chosen | free.minus(costly), self.unblocked.len());
        self.block(sets, free.minus(costly), first.1);
        free = free & costly;
        if self.unblocked.len() == zeros_from {
            self.best = Some((weight, chosen));
            return;
        }
        let zeros = self.count_blocked(sets, free, zeros_from);
        self.lost.clear();
        self.lost.resize(sets.width, 0);
        for wish in &self.alive[first.0..] {
            (wish.rules_out & free).members().for_each(|bit| self.lost[bit] += wish.weight);
        }
        self.work += (self.alive.len() - first.0) * (2 + free.count() / 3);
        // Each literal's loss and gain, in about the logarithm of the share that it leaves.
        let mut ranked = [(f32::MAX, 0, 0); 3];
        for bit in free.members().filter(|&bit| self.blocked[bit] > 0) {
            let (lost, blocked) = (self.lost[bit], self.blocked[bit]);
            if weight - lost <= bar(self) {
                free = free.minus(M::single(bit));
            } else if blocked == zeros {
                self.best = Some((weight - lost, chosen | M::single(bit)));
            } else {
                let loss = lost as f32 / (2 * weight - lost) as f32;
                let gain = blocked as f32 / (2 * zeros - blocked) as f32;
                let price = loss / gain * (1.0 + 0.1 * self.random.fraction() as f32);
                if price < ranked[2].0 {
                    ranked[2] = (price, bit, lost);
                    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
                }
            }
        }
        let ends = (self.alive.len(), self.unblocked.len());
        for (rank, &(price, bit, lost)) in ranked.iter().enumerate() {
            if price == f32::MAX || rank > 0 && self.nodes_left == 0 {
                break;
            }
            free = free.minus(M::single(bit));
            if weight - lost > bar(self) {
                self.nodes_left = self.nodes_left.saturating_sub(1);
                for at in first.0..ends.0 {
                    let wish = self.alive[at];
                    self.alive.extend((!wish.rules_out.has(bit)).then_some(wish));
                }
                self.work += 2 * (ends.0 - first.0);
                self.block(sets, M::single(bit), zeros_from);
                self.choose(sets, chosen | M::single(bit), free, ends, to_beat);
                self.alive.truncate(ends.0);
                self.unblocked.truncate(ends.1);
            }
        }
    }

    /// From the bottom up: widens the implicant `term` to one wish after another, the heavy ones
    /// first, wherever it still meets no zero. Returns it with the weight that it holds.
    pub(super) fn widened(
        &mut self,
        sets: &OnOffSets<M>,
        mut term: Implicant<M>,
    ) -> (Implicant<M>, u32) {
        let mut weight = 0;
        // A literal that is the only one to block some zero has to stay.
        let needed = self.needed_literals(sets, term);
        let feedable = sets.outputs_fed_by(term.cube, &mut self.work);
        self.alive.clear();
        for wish in &self.wishes {
            let output = wish.output.into();
            if (wish.rules_out & term.cube.care).is_empty() && term.outputs.contains(output) {
                weight += wish.weight;
            } else if (wish.rules_out & needed).is_empty() && feedable.contains(output) {
                self.alive.push(*wish);
            }
        }
        let random = &mut self.random;
        self.alive.sort_by_cached_key(|wish| {
            let freed = (wish.rules_out & term.cube.care).count() as u64;
            std::cmp::Reverse(
                u64::from(wish.weight) * (256 + random.below(768) as u64) / (2 + freed),
            )
        });
        self.work += 3 * self.wishes.len() + 25 * self.alive.len();
        for wish in &self.alive {
            let (cube, output) = (term.cube.freed(wish.rules_out), wish.output.into());
            let is_held = cube == term.cube && term.outputs.contains(output);
            if is_held || sets.avoids(cube, &self.marks, output, &mut self.work) {
                if !term.outputs.contains(output) {
                    sets.add_zeros(output, &mut self.marks);
                    term.outputs.insert(output);
                }
                (term.cube, weight) = (cube, weight + wish.weight);
            }
        }
        (term, weight)
    }

    /// Leaves the zeros of the term's outputs marked.
    fn needed_literals(&mut self, sets: &OnOffSets<M>, term: Implicant<M>) -> M {
        sets.mark_zeros(term.outputs, &mut self.marks);
        let mut needed = M::default();
        for (word, &marks) in self.marks.iter().enumerate().filter(|(_, marks)| **marks != 0) {
            let blocks = |bit: usize| sets.zeros.having(word)[place(term.cube, bit) ^ 1];
            let (mut once, mut twice) = (0, !marks);
            for bit in term.cube.care.members() {
                twice |= once & blocks(bit);
                once |= blocks(bit);
            }
            for bit in term.cube.care.minus(needed).members().filter(|_| twice != u64::MAX) {
                if blocks(bit) & !twice != 0 {
                    needed = needed | M::single(bit);
                }
            }
        }
        self.work += self.marks.len() * (term.outputs.len() + 2 * term.cube.care.count());
        needed
    }

    /// A prime for the outputs of the implicant `term`, which holds it and has few literals.
    pub(super) fn expanded(&mut self, sets: &OnOffSets<M>, term: Implicant<M>) -> Packed<M> {
        self.seed = term.cube;
        let needed = self.needed_literals(sets, term);
        self.list_unblocked(sets, Implicant { cube: self.with_literals(needed), ..term });
        let (mut taken, mut first, mut order) = (needed, 0, Vec::new());
        let first_end = self.unblocked.len();
        while first < self.unblocked.len() {
            let (free, end) = (term.cube.care.minus(taken), self.unblocked.len());
            self.count_blocked(sets, free, first);
            let merit =
                |bit: usize| (self.blocked[bit] as usize * (64 + self.random.below(16)), bit);
            let (_, bit) = free.members().map(merit).max().expect("an implicant blocks every zero");
            self.block(sets, M::single(bit), first);
            (taken, first) = (taken | M::single(bit), end);
            order.push(bit);
        }
        // An early choice may have been made needless by the later ones.
        for &bit in order.iter().rev().skip(1) {
            let cube = self.with_literals(taken.minus(needed).minus(M::single(bit)));
            let mut words = self.unblocked[..first_end].iter();
            if words.all(|&(word, zeros)| sets.zeros.meeting(word as usize, zeros, cube) == 0) {
                taken = taken.minus(M::single(bit));
            }
            self.work += 10 + 4 * first_end;
        }
        self.with_literals(taken)
    }
}
