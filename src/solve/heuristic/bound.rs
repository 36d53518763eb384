//! A lower bound that needs no primes: ones of which no two fit in one term.

use fixedbitset::FixedBitSet;

use super::coverage::Coverage;
use super::sets::{Implicant, OnOffSets};
use crate::logic::{Bits, MAX_TABLE_INPUTS, Output};
use crate::solve::budget::{Budget, Halt};
use crate::solve::packed::{Mask, Packed};
use crate::solve::random::Random;
use crate::solve::witness_point::WitnessPoint;

/// Compares ones for about `effort` units of work. They are taken from what only one term of `cover` holds.
pub(super) fn witness<M: Mask>(
    sets: &OnOffSets<M>,
    outputs: &[Output],
    (cover, effort): (&[Implicant<M>], u64),
    budget: &Budget,
) -> Result<Vec<WitnessPoint>, Halt> {
    let most = (effort / 4).isqrt().min(20_000) as usize;
    let points = candidates(sets, outputs, cover, most, budget)?;
    let end = budget.work() + effort;
    let _reservation = budget.reserve(points.len() * points.len() / 8)?;
    let mut sharing = vec![FixedBitSet::with_capacity(points.len()); points.len()];
    let (mut marks, mut least_literals) = (Vec::new(), Vec::new());
    for (index, &(point, output)) in points.iter().enumerate() {
        sets.mark_zeros(Bits::single(output), &mut marks);
        let mut work = 4 * index;
        // A term that holds the point has each literal whose other side is a zero.
        let is_forced =
            |&bit: &usize| !sets.avoids(point.freed(M::single(bit)), &marks, output, &mut work);
        let forced = point
            .care
            .members()
            .filter(is_forced)
            .fold(M::default(), |all, bit| all | M::single(bit));
        least_literals.push(forced.count());
        for (earlier, &(other, other_output)) in points[..index].iter().enumerate() {
            if (point.clashes(other) & forced).is_empty()
                && sets.avoids(point.span(other), &marks, other_output, &mut work)
            {
                sharing[index].insert(earlier);
                sharing[earlier].insert(index);
            }
        }
        budget.spend(work)?;
        if budget.work() >= end {
            break;
        }
    }
    sharing.truncate(least_literals.len());
    let witness_point = |index: usize| WitnessPoint {
        output: points[index].1,
        minterm: points[index].0.to_cube(sets.width).lowest_minterm(),
        least_literals: least_literals[index],
    };
    Ok(independent_set(&sharing, budget)?.into_iter().map(witness_point).collect())
}

/// Points, each with its output, spread evenly over the terms.
fn candidates<M: Mask>(
    sets: &OnOffSets<M>,
    outputs: &[Output],
    cover: &[Implicant<M>],
    most: usize,
    budget: &Budget,
) -> Result<Vec<(Packed<M>, usize)>, Halt> {
    let (mut coverage, mut random) = (Coverage::new(sets), Random::default());
    for &term in cover {
        coverage.add(sets, term, 0);
        budget.spend(std::mem::take(&mut coverage.work))?;
    }
    let mut ranked: Vec<(usize, u32)> = Vec::new();
    for &slot in &coverage.filled {
        let mut own: Vec<u32> = coverage.own_pieces(slot).collect();
        (1..own.len()).for_each(|at| own.swap(at, random.below(at + 1)));
        ranked.extend(own.into_iter().enumerate());
    }
    ranked.sort_by_key(|&(rank, _)| rank);
    let care = M::from_bits(Bits::below(sets.width));
    let point_in = |&(_, piece): &(usize, u32)| {
        let (cube, output) = sets.piece(piece);
        // Two points that are far apart span more zeros.
        let free =
            M::from_bits(Bits(std::array::from_fn(|_| random.word()))) & care.minus(cube.care);
        (Packed { care, value: cube.value | free }, output)
    };
    // A piece that is not from a table may overlap its don't-cares.
    let is_one = |&(point, output): &(Packed<M>, usize)| {
        sets.has_single_ones && sets.width <= MAX_TABLE_INPUTS
            || outputs[output].dont_cares.iter().all(|free| !point.meets(Packed::new(free)))
    };
    Ok(ranked.iter().take(most).map(point_in).filter(is_one).collect())
}

/// Takes a vertex with the fewest neighbours, drops those, and so on.
fn independent_set(edges: &[FixedBitSet], budget: &Budget) -> Result<Vec<usize>, Halt> {
    let mut degrees: Vec<usize> = edges.iter().map(|row| row.count_ones(..)).collect();
    let (mut left, mut taken) = (FixedBitSet::with_capacity(edges.len()), Vec::new());
    left.insert_range(..);
    while let Some(vertex) = left.ones().min_by_key(|&vertex| degrees[vertex]) {
        taken.push(vertex);
        left.remove(vertex);
        for gone in Vec::from_iter(edges[vertex].intersection(&left)) {
            left.remove(gone);
            budget.spend(edges.len() / 32 + 2 * degrees[gone])?;
            edges[gone].ones().for_each(|other| degrees[other] -= 1);
        }
        budget.spend(2 * edges.len())?;
    }
    Ok(taken)
}
