//! A row for each way to wire a prime, since a circuit's cost counts its wires.
//!
//! Some best circuit is made of primes still: a term that could grow and feed the same outputs is
//! no cheaper as it is.

use super::columns::KnownColumns;
use crate::logic::{Bits, Term, subsets};
use crate::solve::budget::{Budget, Halt};
use crate::solve::lists::Lists;
use crate::solve::primes::PrimeList;

/// The table with each prime in one row for each set of the outputs that it may feed. The outputs
/// must be few.
pub(super) fn table(whole: &KnownColumns, budget: &Budget) -> Result<KnownColumns, Halt> {
    let (mut primes, mut reservation) = (PrimeList::new(budget), budget.empty_reservation());
    let mut firsts = vec![0];
    for prime in &whole.primes.terms {
        for outputs in subsets(prime.outputs.0[0]).skip(1) {
            primes.push(Term { outputs: Bits::from_word(outputs), ..*prime })?;
        }
        firsts.push(primes.terms.len() as u32);
    }
    let mut columns = Lists::default();
    for (rows, &(output, _)) in whole.columns.iter().zip(&whole.points) {
        let wirings = rows.iter().flat_map(|&row| firsts[row as usize]..firsts[row as usize + 1]);
        budget.spend(4 * wirings.clone().count())?;
        columns.push(wirings.filter(|&row| primes.terms[row as usize].outputs.contains(output)));
        reservation.raise_to(8 * columns.total() + 40 * whole.points.len())?;
    }
    Ok(KnownColumns { primes, columns, points: whole.points.clone(), reservation })
}
