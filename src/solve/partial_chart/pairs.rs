//! The chart for a cover that is free of hazards. Its columns are the pairs of adjacent ones, and
//! the ones that are in no pair.

use super::columns::KnownColumns;
use crate::logic::{Bits, Cube, Function};
use crate::solve::budget::{Budget, Halt};
use crate::solve::lists::{GONE, Lists};
use crate::solve::primes;
use crate::solve::required_cubes::{place, required};

pub(super) fn table(function: &Function, budget: &Budget) -> Result<KnownColumns, Halt> {
    let (width, mut reservation) = (function.width(), budget.empty_reservation());
    let mut primes = primes::dense(function, budget)?;
    super::listed::sort_if_few(&mut primes.terms);
    let (mut columns, mut points) = (Lists::default(), Vec::new());
    let _numbers = budget.reserve((4 * (width + 1)) << width)?;
    for (output, own) in function.outputs.iter().enumerate() {
        let (ones, first) = (own.tables(width).0, points.len());
        let mut numbers = vec![GONE; (width + 1) << width];
        for cube in required(&ones, &Cube::universe(width)) {
            numbers[place(cube, width)] = (points.len() - first) as u32;
            points.push((output, Bits::from_word(cube.0)));
        }
        let mut rows = Lists::default();
        for prime in &primes.terms {
            let (before, feeds) = (rows.total(), prime.outputs.contains(output));
            let held = feeds.then(|| required(&ones, &prime.cube)).into_iter().flatten();
            rows.push(held.map(|cube| numbers[place(cube, width)]));
            budget.spend(10 + 20 * (rows.total() - before))?;
            reservation.raise_to(8 * columns.total() + 16 * rows.total() + 88 * points.len())?;
        }
        rows.transposed(points.len() - first, budget)?
            .iter()
            .for_each(|rows| columns.push(rows.iter().copied()));
    }
    Ok(KnownColumns { primes, columns, points, reservation })
}
