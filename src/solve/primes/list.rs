//! A list of primes that is counted against the memory limit.

use crate::logic::Term;
use crate::solve::budget::{Budget, Halt, Reservation};

pub(in crate::solve) struct PrimeList {
    pub(in crate::solve) terms: Vec<Term>,
    reservation: Reservation,
}

impl PrimeList {
    pub(in crate::solve) fn new(budget: &Budget) -> Self {
        Self { terms: Vec::new(), reservation: budget.empty_reservation() }
    }

    pub(super) fn reserve(&mut self, count: usize) -> Result<(), Halt> {
        self.reservation.raise_to(count.saturating_mul(size_of::<Term>()))?;
        self.terms.try_reserve_exact(count - self.terms.len()).map_err(|_| Halt::MEMORY)
    }

    pub(in crate::solve) fn push(&mut self, term: Term) -> Result<(), Halt> {
        if self.terms.len() == self.terms.capacity() {
            self.reserve(16 + self.terms.len() * 3 / 2)?;
        }
        self.terms.push(term);
        Ok(())
    }
}
