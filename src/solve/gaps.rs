//! Finding what a list of cubes leaves uncovered.

use super::budget::{Budget, Halt};
use super::packed::{Mask, Packed};
use super::random::Random;
use super::tuning::GAP_PROBES;
use crate::logic::Bits;

/// The cubes that meet a region, and scratch space for splitting it.
#[derive(Default)]
pub(super) struct Gaps<M> {
    region: Packed<M>,
    /// The cubes at each depth, one list after another, without the literals that are fixed there.
    stack: Vec<Packed<M>>,
    is_covered: bool,
    random: Random,
}

impl<M: Mask> Gaps<M> {
    /// Starts afresh, with all of `region` uncovered.
    pub(super) fn open(&mut self, region: Packed<M>) {
        (self.region, self.is_covered) = (region, false);
        self.stack.clear();
    }

    pub(super) fn cover(&mut self, cubes: &[Packed<M>]) {
        if self.is_covered {
            return;
        }
        for cube in cubes.iter().filter(|cube| cube.meets(self.region)) {
            if cube.care.is_within(self.region.care) {
                self.is_covered = true;
                return;
            }
            self.stack.push(cube.freed(self.region.care));
        }
    }

    /// A cube within the region that none of the cubes meets, if there is one.
    pub(super) fn find(&mut self, budget: &Budget) -> Result<Option<Packed<M>>, Halt> {
        if self.is_covered { Ok(None) } else { self.search(self.region, 0, budget) }
    }

    /// As [`find`](Self::find), but the gap may be tiny. That is much quicker among sparse cubes.
    pub(super) fn find_any(&mut self, budget: &Budget) -> Result<Option<Packed<M>>, Halt> {
        for _ in 0..if self.is_covered { 0 } else { GAP_PROBES } {
            budget.spend(10 + self.stack.len())?;
            let value = M::from_bits(Bits(std::array::from_fn(|_| self.random.word())));
            let value = self.region.value | value.minus(self.region.care);
            if self.stack.iter().all(|cube| value & cube.care != cube.value) {
                let care = self.stack.iter().fold(self.region.care, |all, cube| all | cube.care);
                return Ok(Some(Packed { care, value: value & care }));
            }
        }
        self.find(budget)
    }

    /// Whether `cubes` cover all of `region`.
    pub(super) fn is_within(
        &mut self,
        region: Packed<M>,
        cubes: &[Packed<M>],
        budget: &Budget,
    ) -> Result<bool, Halt> {
        budget.spend(cubes.len())?;
        self.open(region);
        self.cover(cubes);
        Ok(self.find_any(budget)?.is_none())
    }

    fn search(
        &mut self,
        region: Packed<M>,
        start: usize,
        budget: &Budget,
    ) -> Result<Option<Packed<M>>, Halt> {
        let cubes = &self.stack[start..];
        budget.spend(20 + size_of::<M>() * cubes.len())?;
        let Some(shortest) = cubes.iter().min_by_key(|cube| cube.care.count()) else {
            return Ok(Some(region));
        };
        let safe = against_all(cubes);
        if !safe.care.is_empty() {
            return self.descend(region, safe, start, budget);
        }
        let uses = |&bit: &usize| cubes.iter().filter(|cube| cube.care.has(bit)).count();
        let bit = shortest.care.members().max_by_key(uses).expect("no cube holds the region");
        let value = shortest.value.has(bit);
        match self.descend(region, Packed::literal(bit, !value), start, budget)? {
            None => self.descend(region, Packed::literal(bit, value), start, budget),
            gap => Ok(gap),
        }
    }

    fn descend(
        &mut self,
        region: Packed<M>,
        literals: Packed<M>,
        start: usize,
        budget: &Budget,
    ) -> Result<Option<Packed<M>>, Halt> {
        let end = self.stack.len();
        self.stack.extend_from_within(start..);
        let (mut kept, mut is_covered) = (end, false);
        for at in start..end {
            let (meets, rest) =
                (self.stack[at].meets(literals), self.stack[at].freed(literals.care));
            self.stack[kept] = rest;
            kept += usize::from(meets);
            is_covered |= meets & rest.care.is_empty();
        }
        self.stack.truncate(kept);
        let gap =
            if is_covered { Ok(None) } else { self.search(region.and(literals), end, budget) };
        self.stack.truncate(end);
        gap
    }
}

/// The literals that go against every cube that has their variable.
fn against_all<M: Mask>(cubes: &[Packed<M>]) -> Packed<M> {
    let (high, low) = cubes.iter().fold((M::default(), M::default()), |(high, low), cube| {
        (high | cube.value, low | (cube.care ^ cube.value))
    });
    Packed { care: high ^ low, value: low.minus(high) }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::logic::Cube;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(400))]

        #[test]
        fn a_gap_is_found_if_there_is_one(texts in prop::collection::vec("([01]|-|-){7}", 1..30)) {
            let budget = &Budget::unlimited();
            let cubes: Vec<Cube> = texts.iter().map(|text| Cube::parse(text).unwrap()).collect();
            let packed: Vec<Packed<u64>> = cubes.iter().map(Packed::new).collect();
            let is_held = |n: &u64| cubes[1..].iter().any(|cube| cube.minterm_numbers().any(|m| m == *n));
            let open: Vec<u64> = cubes[0].minterm_numbers().filter(|n| !is_held(n)).collect();
            for find in [Gaps::find, Gaps::find_any] {
                let mut gaps = Gaps::default();
                gaps.open(packed[0]);
                gaps.cover(&packed[1..]);
                match find(&mut gaps, budget).unwrap() {
                    Some(gap) => prop_assert!(gap.to_cube(7).minterm_numbers().all(|n| open.contains(&n))),
                    None => prop_assert!(open.is_empty()),
                }
            }
        }
    }
}
