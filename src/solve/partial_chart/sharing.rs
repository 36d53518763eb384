//! The shared primes that hold one point, from the primes of the single outputs that hold it.
//!
//! All these cubes agree with the point, so each is just a set of variables, and the intersection
//! of two cubes is the union of their sets.

use std::ops::Range;

use super::index::PrimeIndex;
use crate::logic::Bits;
use crate::solve::budget::{Budget, Halt};
use crate::solve::packed::Mask;

/// Outputs that a cube feeds if its set holds one of some sets.
struct OutputFamily {
    outputs: Bits,
    sets: Range<usize>,
}

#[derive(Default)]
pub(super) struct Sharing<M> {
    /// The variables of every prime of the point's own output, which the other sets leave out.
    common: M,
    /// The outputs that all those primes may feed.
    always: Bits,
    families: Vec<OutputFamily>,
    sets: Vec<M>,
    wider: Vec<M>,
    here: Vec<(usize, M)>,
    found: Vec<M>,
}

impl<M: Mask> Sharing<M> {
    /// Finds the primes that feed `output`, at the point that `index` was last asked about.
    pub(super) fn find(
        &mut self,
        index: &PrimeIndex<M>,
        output: usize,
        budget: &Budget,
    ) -> Result<(), Halt> {
        self.gather(index, output, budget)?;
        let mut reservation = budget.empty_reservation();
        for family in 0..self.families.len() {
            self.wider.clear();
            for at in 0..self.found.len() {
                budget.spend(self.widen(self.found[at], family))?;
                reservation.raise_to(
                    size_of::<M>() * (2 * self.found.len() + 4 * self.wider.capacity()),
                )?;
            }
            self.wider.sort_unstable();
            self.wider.dedup();
            for &cube in &self.wider {
                budget.spend(20 + self.sets.len() / 2)?;
                // If the earlier outputs need all its variables, it has been found already.
                let needed = |all, earlier: &OutputFamily| all | self.needed_by(earlier, cube);
                let earlier = self.families[..family].iter().fold(M::default(), needed);
                if earlier != cube && needed(earlier, &self.families[family]) == cube {
                    self.found.push(cube);
                }
            }
        }
        Ok(())
    }

    /// Notes the least ways to make `known` feed one more family. Returns the work done.
    fn widen(&mut self, known: M, family: usize) -> usize {
        let sets = &self.sets[self.families[family].sets.clone()];
        if sets.iter().any(|set| set.is_within(known)) {
            return sets.len();
        }
        let start = self.wider.len();
        for cube in sets.iter().map(|&set| known | set) {
            if !self.wider[start..].iter().any(|least| least.is_within(cube)) {
                let mut kept = start;
                for at in start..self.wider.len() {
                    self.wider[kept] = self.wider[at];
                    kept += usize::from(!cube.is_within(self.wider[at]));
                }
                self.wider.truncate(kept);
                self.wider.push(cube);
            }
        }
        sets.len() * (4 + self.wider.len() - start)
    }

    /// The variables of each prime that was found.
    pub(super) fn primes(&self) -> impl Iterator<Item = M> {
        self.found.iter().map(|&set| set | self.common)
    }

    pub(super) fn outputs_of(&self, prime: M) -> Bits {
        let feeds = |family: &&OutputFamily| {
            self.sets[family.sets.clone()].iter().any(|set| set.is_within(prime))
        };
        self.families.iter().filter(feeds).fold(self.always, |all, family| all | family.outputs)
    }

    /// Sorts the primes at the point into families, and starts from those of `output`.
    fn gather(
        &mut self,
        index: &PrimeIndex<M>,
        output: usize,
        budget: &Budget,
    ) -> Result<(), Halt> {
        let mut here = std::mem::take(&mut self.here);
        here.clear();
        index
            .meeting()
            .for_each(|prime| here.push((index.outputs[prime].into(), index.cubes[prime].care)));
        let own = here.iter().filter(|prime| prime.0 == output).map(|prime| prime.1);
        self.common = own.clone().reduce(|a, b| a & b).expect("a one lies in a prime");
        self.found.clear();
        self.found.extend(own.map(|set| set ^ self.common));
        self.always = Bits::EMPTY;
        self.families.clear();
        self.sets.clear();
        for primes in here.chunk_by(|a, b| a.0 == b.0) {
            budget.spend(10 * primes.len())?;
            let outputs = Bits::single(primes[0].0);
            if primes.iter().any(|prime| prime.1.is_within(self.common)) {
                self.always = self.always | outputs;
                continue;
            }
            let start = self.sets.len();
            self.add_least(primes, budget)?;
            let (earlier, new) = self.sets.split_at(start);
            match self.families.iter_mut().find(|family| earlier[family.sets.clone()] == *new) {
                Some(same) => {
                    same.outputs = same.outputs | outputs;
                    self.sets.truncate(start);
                }
                None => self.families.push(OutputFamily { outputs, sets: start..self.sets.len() }),
            }
        }
        self.here = here;
        self.families.sort_by_key(|family| !family.outputs.contains(output));
        Ok(())
    }

    /// Adds those of the sets that hold no other, once the common variables are left out.
    fn add_least(&mut self, primes: &[(usize, M)], budget: &Budget) -> Result<(), Halt> {
        self.wider.clear();
        self.wider.extend(primes.iter().map(|prime| prime.1.minus(self.common)));
        // A set comes after its subsets in this order.
        self.wider.sort_unstable();
        let start = self.sets.len();
        for &set in &self.wider {
            budget.spend(self.sets.len() - start)?;
            if !self.sets[start..].iter().any(|least| least.is_within(set)) {
                self.sets.push(set);
            }
        }
        Ok(())
    }

    /// The variables that `cube` cannot lose and still feed `family`, if it does.
    fn needed_by(&self, family: &OutputFamily, cube: M) -> M {
        let (mut needed, mut feeds) = (cube, false);
        for &set in &self.sets[family.sets.clone()] {
            feeds |= set.is_within(cube);
            needed = needed & std::hint::select_unpredictable(set.is_within(cube), set, cube);
        }
        if feeds { needed } else { M::default() }
    }
}
