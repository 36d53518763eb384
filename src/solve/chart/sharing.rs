//! The shared primes that hold one point, from the primes of the single outputs that hold it.
//!
//! All these cubes agree with the point, so each is just a set of variables, and the intersection
//! of two cubes is the union of their sets.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::index::PrimeIndex;
use crate::logic::Bits;
use crate::solve::Stop;
use crate::solve::budget::Budget;
use crate::solve::packed::Mask;

/// Outputs that a cube feeds if its set holds one of some sets.
struct Family {
    outputs: Bits,
    sets: Range<usize>,
}

#[derive(Default)]
pub(super) struct Sharing<M> {
    /// The variables of every prime of the point's own output, which the other sets leave out.
    common: M,
    /// The outputs that all those primes may feed.
    always: Bits,
    families: Vec<Family>,
    sets: Vec<M>,
    tried: FxHashSet<M>,
    found: Vec<M>,
}

impl<M: Mask> Sharing<M> {
    /// Finds the primes that feed `output`, at the point that `index` was last asked about.
    pub(super) fn find(
        &mut self,
        index: &PrimeIndex<M>,
        output: usize,
        budget: &Budget,
    ) -> Result<(), Stop> {
        self.gather(index, output, budget)?;
        self.tried.clear();
        let mut claim = budget.claim(0)?;
        for family in &self.families {
            let sets = &self.sets[family.sets.clone()];
            for at in 0..self.found.len() {
                let known = self.found[at];
                budget.spend(sets.len())?;
                if sets.iter().any(|set| set.is_within(known)) {
                    continue;
                }
                for wider in sets.iter().map(|&set| known | set) {
                    budget.spend(10 + self.sets.len())?;
                    if self.tried.insert(wider) && self.is_prime(wider) {
                        self.found.push(wider);
                    }
                }
                claim.raise_to(4 * size_of::<M>() * self.tried.capacity())?;
            }
        }
        Ok(())
    }

    /// The variables of each prime that was found.
    pub(super) fn primes(&self) -> impl Iterator<Item = M> {
        self.found.iter().map(|&set| set | self.common)
    }

    pub(super) fn outputs_of(&self, prime: M) -> Bits {
        let feeds = |family: &&Family| {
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
    ) -> Result<(), Stop> {
        let here: Vec<(usize, M)> = index
            .meeting()
            .map(|prime| (index.outputs[prime].into(), index.cubes[prime].care))
            .collect();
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
            self.add_least(primes.iter().map(|prime| prime.1).collect(), budget)?;
            let (earlier, new) = self.sets.split_at(start);
            match self.families.iter_mut().find(|family| earlier[family.sets.clone()] == *new) {
                Some(same) => {
                    same.outputs = same.outputs | outputs;
                    self.sets.truncate(start);
                }
                None => self.families.push(Family { outputs, sets: start..self.sets.len() }),
            }
        }
        Ok(())
    }

    /// Adds those of `sets` that hold no other, once the common variables are left out.
    fn add_least(&mut self, mut sets: Vec<M>, budget: &Budget) -> Result<(), Stop> {
        sets.iter_mut().for_each(|set| *set = set.minus(self.common));
        // A set comes after its subsets in this order.
        sets.sort_unstable();
        let start = self.sets.len();
        for set in sets {
            budget.spend(self.sets.len() - start)?;
            if !self.sets[start..].iter().any(|least| least.is_within(set)) {
                self.sets.push(set);
            }
        }
        Ok(())
    }

    /// Whether each variable of `cube` is one that some output cannot do without.
    fn is_prime(&self, cube: M) -> bool {
        let needed_by = |family: &Family| {
            let inside = self.sets[family.sets.clone()].iter().filter(|set| set.is_within(cube));
            inside.copied().reduce(|a, b| a & b).unwrap_or_default()
        };
        self.families.iter().fold(M::default(), |needed, family| needed | needed_by(family)) == cube
    }
}
