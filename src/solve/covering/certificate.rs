//! Lower bounds in exact arithmetic.
//!
//! For constraints `a·x ≥ b` and any multipliers `y ≥ 0`, every solution costs at least
//! `Σ y b + Σ (c − Σ y a) x`. Floating point only suggests the multipliers: they are rounded to
//! integers here, and a poor suggestion gives a weak bound, never a wrong one.

use super::program::Coefficient;

/// Multipliers are whole numbers of this fraction of a unit of cost.
const SCALE: i128 = 1 << 24;

#[derive(Clone)]
pub(super) struct Certificate {
    /// The bound, times the scale.
    total: i128,
    /// For a free row, what taking it adds to the total or, if negative, what leaving it adds.
    reduced_costs: Vec<i128>,
}

impl Certificate {
    /// Each constraint comes as its multiplier, its left side and its right side. `fixed` says
    /// which rows are already in or out.
    pub(super) fn new<Left: Iterator<Item = Coefficient>>(
        costs: &[i32],
        constraints: impl Iterator<Item = (f64, Left, i32)>,
        fixed: impl Fn(usize) -> Option<bool>,
    ) -> Self {
        let mut reduced_costs: Vec<i128> = costs.iter().map(|&c| i128::from(c) * SCALE).collect();
        let mut total = 0;
        for (multiplier, left, right) in constraints {
            // The cast saturates, and turns NaN into 0.
            let multiplier = i128::from((multiplier * SCALE as f64) as i64);
            if multiplier > 0 {
                total += multiplier * i128::from(right);
                left.for_each(|Coefficient { index, coefficient }| {
                    reduced_costs[index as usize] -= multiplier * i128::from(coefficient);
                });
            }
        }
        for (row, reduced) in reduced_costs.iter_mut().enumerate() {
            total += match fixed(row) {
                Some(taken) => std::mem::take(reduced) * i128::from(taken),
                None => (*reduced).min(0),
            };
        }
        Self { total, reduced_costs }
    }

    /// No solution costs less.
    pub(super) fn bound(&self) -> i32 {
        (self.total + SCALE - 1).div_euclid(SCALE).clamp(0, i32::MAX.into()) as i32
    }

    /// The rows that are in, or out of, every solution that costs less than `cutoff`.
    pub(super) fn forced(&self, cutoff: i32) -> impl Iterator<Item = (u32, bool)> {
        let slack = (i128::from(cutoff - 1) * SCALE - self.total).max(0);
        let rows = (0..).zip(&self.reduced_costs);
        rows.filter(move |(_, reduced)| reduced.abs() > slack)
            .map(|(row, &reduced)| (row, reduced < 0))
    }
}
