//! The chart for a cover that is free of hazards. Its columns are the pairs of adjacent ones, and
//! the ones that are in no pair.

use super::KnownColumns;
use crate::logic::hazards::pairs_in;
use crate::logic::{Bits, Cube, Function, Minterm, TruthTable};
use crate::solve::budget::{Budget, Halt};
use crate::solve::lists::{GONE, Lists};
use crate::solve::primes;

/// The cubes within `cube` that some one term has to hold, each as its lowest minterm and the bit
/// that it spans. A lone one spans the bit past the last.
pub(in crate::solve) fn required<'a>(
    ones: &'a TruthTable,
    cube: &Cube,
) -> impl Iterator<Item = (u64, usize)> + use<'a> {
    let width = cube.width();
    let is_lone = move |one: &u64| (0..width).all(|bit| !ones.contains(one ^ 1 << bit));
    pairs_in(ones, cube).chain(ones.minterms_in(cube).filter(is_lone).map(move |one| (one, width)))
}

/// Where a required cube is counted, among `(width + 1) << width` places.
pub(in crate::solve) fn place((low, bit): (u64, usize), width: usize) -> usize {
    bit << width | low as usize
}

/// The function with those cubes for its ones, so that its own cubes are free of hazards.
pub(in crate::solve) fn as_pairs(function: &Function) -> Function {
    let (width, mut paired) = (function.width(), function.clone());
    for output in &mut paired.outputs {
        let cube = |(low, bit): (u64, usize)| Minterm::new(width, low).cube().with_bit(bit, None);
        output.ones = required(&output.tables(width).0, &Cube::universe(width)).map(cube).collect();
    }
    paired
}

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
