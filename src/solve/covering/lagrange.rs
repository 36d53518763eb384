//! A quick bound near that of the linear program, by subgradient steps on column multipliers.

use super::certificate::Certificate;
use super::matrix::Matrix;
use super::program::Coefficient;
use crate::solve::budget::{Budget, Halt};
use crate::solve::tuning::{IDLE_SUBGRADIENT_STEPS, MOMENTUM, MOST_SUBGRADIENT_STEPS};

/// A bound on the first measure. It is not pushed past `cutoff`.
pub(super) fn bound(matrix: &Matrix, cutoff: i32, budget: &Budget) -> Result<Certificate, Halt> {
    let costs = matrix.costs(0);
    let share = |&row: &u32| costs[row as usize] as f32 / matrix.rows[row].len() as f32;
    let least_share = |rows: &[u32]| rows.iter().map(share).fold(f32::MAX, f32::min);
    let mut multipliers: Vec<f32> = matrix.columns.iter().map(least_share).collect();
    let (mut best, mut best_value) = (multipliers.clone(), f32::MIN);
    let (mut direction, mut shortfall) = (vec![0.0; best.len()], vec![0.0; best.len()]);
    let (mut length, mut idle) = (1.0, 0);
    for _ in 0..MOST_SUBGRADIENT_STEPS {
        budget.spend(matrix.size() + 6 * (matrix.rows.len() + matrix.columns.len()))?;
        let value = evaluate(matrix, &costs, &multipliers, &mut shortfall);
        idle += 1;
        if value > best_value {
            best.copy_from_slice(&multipliers);
            (best_value, idle) = (value, 0);
        } else if idle == IDLE_SUBGRADIENT_STEPS {
            (length, idle) = (length / 2.0, 0);
        }
        let mut norm = 0.0;
        for ((heading, &missing), &y) in direction.iter_mut().zip(&shortfall).zip(&multipliers) {
            *heading = MOMENTUM * *heading + (1.0 - MOMENTUM) * missing;
            *heading = if y == 0.0 { heading.max(0.0) } else { *heading };
            norm += *heading * *heading;
        }
        if best_value > cutoff as f32 - 0.98 || length < 0.002 || norm < 1e-9 {
            break;
        }
        let step = length * (1.0 - MOMENTUM) * (cutoff as f32 - value) / norm;
        multipliers.iter_mut().zip(&direction).for_each(|(y, d)| *y = (*y + step * d).max(0.0));
    }
    let columns = best.iter().zip(matrix.columns.iter());
    let constraints = columns.map(|(&y, rows)| (y.into(), rows.iter().map(Coefficient::unit), 1));
    Ok(Certificate::new(&costs, constraints, |_| None))
}

/// The bound that `multipliers` give, and how far the rows that they make worth taking fall short
/// of covering each column once.
fn evaluate(matrix: &Matrix, costs: &[i32], multipliers: &[f32], shortfall: &mut [f32]) -> f32 {
    shortfall.fill(1.0);
    let mut value: f32 = multipliers.iter().sum();
    for (columns, &cost) in matrix.rows.iter().zip(costs) {
        let reduced = cost as f32 - columns.iter().map(|&c| multipliers[c as usize]).sum::<f32>();
        if reduced < 0.0 {
            value += reduced;
            columns.iter().for_each(|&column| shortfall[column as usize] -= 1.0);
        }
    }
    value
}
