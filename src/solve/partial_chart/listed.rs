//! The whole chart of a small function: every prime, and a column for every one.

use super::columns::KnownColumns;
use crate::logic::{Bits, Function, Term};
use crate::solve::budget::{Budget, Halt};
use crate::solve::lists::{GONE, Lists};
use crate::solve::packed::Mask;
use crate::solve::primes;
use crate::solve::tuning::{MANY_MARKS, MOST_LISTED_MARKS, MOST_SORTED_PRIMES};

/// The chart, unless its primes are so large that it would have too many marks.
pub(super) fn table(function: &Function, budget: &Budget) -> Result<Option<KnownColumns>, Halt> {
    let width = function.width();
    let mut primes = primes::dense(function, budget)?;
    sort_if_few(&mut primes.terms);
    let points_of = |prime: &Term| prime.outputs.len() << (width - prime.cube.literal_count());
    let most_marks: usize = primes.terms.iter().map(points_of).sum();
    if most_marks > MOST_LISTED_MARKS || most_marks > MANY_MARKS && has_large_cubes(function) {
        return Ok(None);
    }
    let _reservation = budget.reserve(((4 * function.outputs.len()) << width) + 4 * most_marks)?;
    let mut reservation = budget.empty_reservation();
    let mut numbers = vec![GONE; function.outputs.len() << width];
    let mut points = Vec::new();
    for (output, numbers) in numbers.chunks_mut(1 << width).enumerate() {
        let (ones, _) = function.outputs[output].tables(width);
        budget.spend(1 << width)?;
        reservation.raise_to(4 * most_marks + 64 * (points.len() + ones.count() as usize))?;
        for (high, word) in ones.words().iter().enumerate() {
            for minterm in word.members().map(|low| 64 * high + low) {
                numbers[minterm] = points.len() as u32;
                points.push((output, Bits::from_word(minterm as u64)));
            }
        }
    }
    let mut rows = Lists::with_capacity(primes.terms.len(), most_marks);
    let mut places = Vec::new();
    for prime in &primes.terms {
        places.clear();
        for output in prime.outputs.iter() {
            places
                .extend(prime.cube.minterm_numbers().map(|n| (output << width) as u32 | n as u32));
        }
        budget.spend(10 + 4 * places.len())?;
        rows.push_renumbered(&places, &numbers);
    }
    Ok(Some(KnownColumns {
        primes,
        columns: rows.transposed(points.len(), budget)?,
        points,
        reservation,
    }))
}

pub(super) fn sort_if_few(primes: &mut [Term]) {
    if primes.len() <= MOST_SORTED_PRIMES {
        primes.sort_unstable();
    }
}

fn has_large_cubes(function: &Function) -> bool {
    let tables = function.outputs.iter().map(|output| output.tables(function.width()).0);
    let sizes = tables.map(|ones| (ones.cube_count() as u64, ones.count()));
    let (cubes, ones) = sizes.fold((0, 0), |all, one| (all.0 + one.0, all.1 + one.1));
    4 * cubes < ones
}

/// The same function in fewer cubes than it has minterms.
pub(super) fn compressed(function: &Function) -> Function {
    let mut compressed = function.names_only(function.all_outputs());
    for (new, old) in compressed.outputs.iter_mut().zip(&function.outputs) {
        let (ones, dont_cares) = old.tables(function.width());
        (new.ones, new.dont_cares) = (ones.to_cubes(), dont_cares.to_cubes());
    }
    compressed
}
