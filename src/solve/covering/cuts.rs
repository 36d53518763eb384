//! Zero-half cuts. A sum of constraints whose left side is even and whose right side is odd can be
//! halved and rounded up: three columns `a + b`, `b + c` and `a + c` need two rows, not one and a
//! half.
//!
//! Floating point picks the constraints to add up. The cut is made from them in integers, and
//! holds whichever they are.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::basis::Basis;
use super::program::{Coefficient, Constraint, Program};
use crate::solve::budget::{Budget, Halt};
use crate::solve::random::Random;
use crate::solve::tuning::{LARGEST_COEFFICIENT, MOST_CUT_CANDIDATES, MOST_CUTS, MOST_WASTE};

/// A sum of constraints, modulo 2.
struct Sum {
    /// The fractional variables with an odd coefficient.
    odd: FixedBitSet,
    /// Whether the right side is odd, once the variables near 1 are counted down from 1.
    odd_right: bool,
    /// Its members, by their place among the constraints that are nearly tight.
    members: FixedBitSet,
    slack: f64,
    is_pivot: bool,
}

/// Cuts that the values in `basis` violate, strongest first.
pub(super) fn separate(
    program: &Program,
    basis: &Basis,
    random: &mut Random,
    budget: &Budget,
) -> Result<Vec<Constraint>, Halt> {
    let values: Vec<f64> = basis.slots.iter().map(|slot| slot.value).collect();
    let (values, slacks) = values.split_at(program.variables());
    let near: Vec<u32> = (0..slacks.len() as u32).filter(|&c| slacks[c as usize] < 0.5).collect();
    let _reservation =
        budget.reserve((near.len() + MOST_CUT_CANDIDATES) * (near.len() + values.len()))?;
    let distance = |variable: u32| 0.5 - (values[variable as usize] - 0.5).abs();
    let fractional = basis.basic.iter().filter(|&&variable| distance(variable) > 1e-4);
    let mut order: Vec<(f64, u32)> =
        fractional.map(|&v| (distance(v) * (1.0 + 0.5 * random.fraction()), v)).collect();
    order.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut places = vec![None; values.len()];
    order.iter().enumerate().for_each(|(place, &(_, v))| places[v as usize] = Some(place));
    let single = |(member, &constraint): (usize, &u32)| {
        let mut sum = Sum {
            odd: FixedBitSet::with_capacity(order.len()),
            odd_right: program.right[constraint as usize] % 2 != 0,
            members: FixedBitSet::with_capacity(near.len()),
            slack: slacks[constraint as usize].max(0.0),
            is_pivot: false,
        };
        sum.members.insert(member);
        for entry in program.left[constraint].iter().filter(|entry| entry.coefficient % 2 != 0) {
            sum.odd_right ^= values[entry.index as usize] > 0.5;
            sum.odd.extend(places[entry.index as usize]);
        }
        sum
    };
    let sums = near.iter().enumerate().map(single).collect();
    let distances: Vec<f64> = order.iter().map(|&(_, variable)| distance(variable)).collect();
    let mut cuts = Vec::new();
    for members in eliminate(sums, &distances, budget)? {
        budget.spend(2 * values.len() + 40 * members.count_ones(..))?;
        let cut = halved(program, members.ones().map(|member| near[member]), values);
        cuts.extend(cut.map(|cut| (depth(&cut, values), cut)));
    }
    cuts.sort_by(|a, b| b.0.total_cmp(&a.0));
    Ok(strongest(cuts, program.left.total() / 4 + 200))
}

/// Gaussian elimination, from the variable that it wastes most to round. Returns the members of
/// the most promising sums that turn up on the way.
fn eliminate(
    mut sums: Vec<Sum>,
    distances: &[f64],
    budget: &Budget,
) -> Result<Vec<FixedBitSet>, Halt> {
    let mut found: Vec<(f64, FixedBitSet)> = Vec::new();
    let trim = |found: &mut Vec<(f64, FixedBitSet)>| {
        found.sort_by(|a, b| b.0.total_cmp(&a.0));
        found.truncate(MOST_CUT_CANDIDATES);
    };
    for place in 0..distances.len() {
        let holders: Vec<usize> = (0..sums.len()).filter(|&at| sums[at].odd[place]).collect();
        budget.spend(2 * sums.len() + holders.len() * (40 + sums.len() / 16))?;
        let usable = holders.iter().filter(|&&at| !sums[at].is_pivot && sums[at].slack < 1e-4);
        let weight = |sum: &Sum| sum.odd.count_ones(..) + sum.members.count_ones(..);
        let Some(&pivot) = usable.min_by_key(|&&at| weight(&sums[at])) else { continue };
        sums[pivot].is_pivot = true;
        for at in holders {
            let Ok([sum, pivot]) = sums.get_disjoint_mut([at, pivot]) else { continue };
            sum.odd ^= &pivot.odd;
            sum.members ^= &pivot.members;
            sum.odd_right ^= pivot.odd_right;
            let within = |waste: f64, odd| Some(waste + distances[odd]).filter(|&w| w < MOST_WASTE);
            if sum.odd_right
                && let Some(waste) = sum.odd.ones().try_fold(sum.slack, within)
            {
                let promise = (1.0 - waste).powi(2) / sum.members.count_ones(..) as f64;
                found.push((promise, sum.members.clone()));
            }
        }
        if found.len() > 2 * MOST_CUT_CANDIDATES {
            trim(&mut found);
        }
    }
    trim(&mut found);
    Ok(found.into_iter().map(|(_, members)| members).collect())
}

/// Half the sum of `members`, rounded. An odd coefficient is made even by adding `x ≥ 0` or
/// `−x ≥ −1`, whichever is tighter at `values`.
pub(super) fn halved(
    program: &Program,
    members: impl Iterator<Item = u32>,
    values: &[f64],
) -> Option<Constraint> {
    let (mut sums, mut right) = (vec![0_i64; values.len()], 0_i64);
    for member in members {
        right += i64::from(program.right[member as usize]);
        let entries = program.left[member].iter();
        entries.for_each(|entry| sums[entry.index as usize] += i64::from(entry.coefficient));
    }
    let mut left = Vec::new();
    for (index, &sum) in (0..).zip(&sums).filter(|&(_, &sum)| sum != 0) {
        let down = sum % 2 != 0 && values[index as usize] > 0.5;
        right -= i64::from(down);
        let coefficient = i32::try_from((sum + i64::from(!down)) >> 1).ok()?;
        if coefficient.abs() > LARGEST_COEFFICIENT {
            return None;
        }
        left.extend((coefficient != 0).then_some(Coefficient { index, coefficient }));
    }
    Some(Constraint { left, right: i32::try_from((right + 1) >> 1).ok()? })
}

/// How far `values` lie on the wrong side of the cut.
fn depth(cut: &Constraint, values: &[f64]) -> f64 {
    let terms =
        cut.left.iter().map(|entry| (f64::from(entry.coefficient), values[entry.index as usize]));
    let (left, norm) = terms.fold((0.0, 1e-9), |(left, norm), (a, x)| (left + a * x, norm + a * a));
    (f64::from(cut.right) - left) / f64::sqrt(norm)
}

/// The first few different cuts, with at most `max_entries` entries in all.
fn strongest(cuts: Vec<(f64, Constraint)>, mut max_entries: usize) -> Vec<Constraint> {
    let mut seen = FxHashSet::default();
    let fits = |cut: &Constraint| {
        let fits = cut.left.len() <= max_entries && seen.insert(cut.clone());
        max_entries -= if fits { cut.left.len() } else { 0 };
        fits
    };
    let deep = cuts.into_iter().filter(|cut| cut.0 > 1e-3).map(|cut| cut.1);
    deep.filter(fits).take(MOST_CUTS).collect()
}
