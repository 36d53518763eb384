//! Ones of which no two share a prime, so that each needs a term of its own.

use super::budget::{Budget, Halt};
use super::covering::{Matrix, Price, independent};
use super::on_set::OnSet;
use super::options::SolveOptions;
use super::partial_chart::PartialChart;
use super::solution::Solution;
use super::tuning::WITNESS_EFFORT;
use super::witness_point::WitnessPoint;
use super::{essentials, expand};
use crate::limit::Deadline;
use crate::logic::{Function, Term};

/// As many such points as can be found, in order, for the form of `solution`.
pub(crate) fn witness(
    function: &Function,
    options: &SolveOptions,
    solution: &Solution,
    deadline: &Deadline,
) -> Vec<WitnessPoint> {
    if options.goal.hazard_free {
        // Its proof would be made of pairs, and not of points.
        return Vec::new();
    }
    let budget = &options.budget(deadline);
    let Ok(on_set) = OnSet::new(function, solution.cover().form, budget) else {
        return Vec::new();
    };
    let mut points = find(&on_set.function, budget).unwrap_or_default();
    points.sort_unstable();
    points
}

fn find(function: &Function, budget: &Budget) -> Result<Vec<WitnessPoint>, Halt> {
    let Ok(Some(mut chart)) =
        budget.attempt(WITNESS_EFFORT, || PartialChart::new(function, budget))
    else {
        if function.lists_zeros() {
            return Ok(Vec::new());
        }
        let terms = budget.within(WITNESS_EFFORT / 2, || expand::expanded(function, budget));
        return Ok(
            budget.within(WITNESS_EFFORT / 2, || essentials::witness(function, &terms, budget))
        );
    };
    // Columns of a chart that is not complete are still true ones, so they make a sound witness.
    budget.attempt(WITNESS_EFFORT / 20, || chart.complete(budget))?;
    let literals = |prime: &Term| prime.cube.literal_count();
    let prices = chart.primes().iter().map(|prime| Price([1, literals(prime) as i32, 0]));
    let matrix = Matrix::new(chart.columns(), prices.collect(), budget)?;
    let point = |column: u32| {
        let (output, minterm) = chart.point(column);
        let primes = chart.columns()[column].iter().map(|&row| &chart.primes()[row as usize]);
        WitnessPoint { output, minterm, least_literals: primes.map(literals).min().unwrap_or(0) }
    };
    Ok(independent::dearest(matrix, budget)?.into_iter().map(point).collect())
}
