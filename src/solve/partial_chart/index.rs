//! The primes of each output by itself, indexed by their literals.

use crate::logic::{Bits, Function};
use crate::solve::budget::{Budget, Halt, Reservation};
use crate::solve::packed::{Mask, Packed};
use crate::solve::primes::implicit;

pub(super) struct PrimeIndex<M> {
    /// Output by output.
    pub(super) cubes: Vec<Packed<M>>,
    pub(super) outputs: Vec<u8>,
    /// For each variable and each of its values, a bit for each prime that has the other value.
    excluded: Vec<[Vec<u64>; 2]>,
    /// The primes that clash with the last cube asked about, and those that do so twice or more.
    once: Vec<u64>,
    twice: Vec<u64>,
    _reservation: Reservation,
}

impl<M: Mask> PrimeIndex<M> {
    pub(super) fn new(function: &Function, budget: &Budget) -> Result<Self, Halt> {
        let (width, mut reservation) = (function.width(), budget.empty_reservation());
        let (mut cubes, mut outputs) = (Vec::new(), Vec::new());
        for (number, output) in function.outputs.iter().enumerate() {
            implicit::for_each_prime(width, output, budget, |prime: Packed<M>| {
                // Once here, and twice more for the scratch lists of the primes at a point.
                let bytes_each = 3 * size_of_val(&prime) + width / 4 + 2;
                reservation.raise_to(bytes_each * (cubes.len() + 1).next_power_of_two())?;
                cubes.push(prime);
                outputs.push(number as u8);
                Ok(())
            })?;
        }
        let none = vec![0; cubes.len().div_ceil(64)];
        let mut excluded = vec![[none.clone(), none.clone()]; width];
        for (number, prime) in cubes.iter().enumerate() {
            budget.spend(30)?;
            for bit in prime.care.members() {
                excluded[bit][usize::from(!prime.value.has(bit))][number / 64] |=
                    1 << (number % 64);
            }
        }
        Ok(Self {
            cubes,
            outputs,
            excluded,
            once: none.clone(),
            twice: none,
            _reservation: reservation,
        })
    }

    /// Compares all primes with `cube`.
    pub(super) fn ask(&mut self, cube: Packed<M>, budget: &Budget) -> Result<(), Halt> {
        self.once.fill(0);
        self.twice.fill(0);
        if let Some(last) = self.once.len().checked_sub(1) {
            let past_the_end = !(u64::MAX >> (64 * self.once.len() - self.cubes.len()));
            (self.once[last], self.twice[last]) = (past_the_end, past_the_end);
        }
        for bit in cube.care.members() {
            let excluded = &self.excluded[bit][usize::from(cube.value.has(bit))];
            for ((once, twice), clash) in self.once.iter_mut().zip(&mut self.twice).zip(excluded) {
                *twice |= *once & clash;
                *once |= clash;
            }
        }
        budget.spend(self.excluded.len() * (4 + self.once.len()))
    }

    /// A point of `region` in few primes. Each variable is set against most of the primes that
    /// are left, beginning with those in which they lean most to one side.
    pub(super) fn lonely_point(
        &mut self,
        mut region: Packed<M>,
        budget: &Budget,
    ) -> Result<Packed<M>, Halt> {
        let every = M::from_bits(Bits::below(self.excluded.len()));
        if region.care != every {
            self.ask(region, budget)?;
            let used = self.meeting().fold(M::default(), |all, prime| all | self.cubes[prime].care);
            let free = used.minus(region.care).members();
            let mut free: Vec<(i64, usize)> =
                free.map(|bit| (-self.lean(bit).abs(), bit)).collect();
            free.sort_unstable();
            for (_, bit) in free {
                budget.spend(10 + 8 * self.once.len())?;
                let value = self.lean(bit) > 0;
                region = region.and(Packed::literal(bit, value));
                let excluded = &self.excluded[bit][usize::from(value)];
                self.once.iter_mut().zip(excluded).for_each(|(once, clash)| *once |= clash);
            }
        }
        Ok(Packed { care: every, ..region })
    }

    /// How many more of the primes that meet the cube have a 0 at `bit` than a 1.
    fn lean(&self, bit: usize) -> i64 {
        let [by_zero, by_one] = self.excluded[bit].each_ref().map(|excluded| {
            let left = excluded.iter().zip(&self.once).map(|(clash, once)| clash & !once);
            left.map(|word| i64::from(word.count_ones())).sum::<i64>()
        });
        by_one - by_zero
    }

    /// The numbers of the primes that meet the cube.
    pub(super) fn meeting(&self) -> impl Iterator<Item = usize> {
        numbers(self.once.iter().map(|once| !once))
    }

    /// Whether some prime clashes with the cube in `bit`, where it has `value`, and nowhere else.
    pub(super) fn borders(&self, bit: usize, value: bool) -> bool {
        let excluded = &self.excluded[bit][usize::from(value)];
        excluded.iter().zip(&self.twice).any(|(clash, twice)| clash & !twice != 0)
    }
}

fn numbers(words: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.enumerate().flat_map(|(high, word)| word.members().map(move |low| 64 * high + low))
}
