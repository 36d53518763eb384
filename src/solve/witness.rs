//! Ones of which no two share a prime, so that each needs a term of its own.

use super::budget::Budget;
use super::chart::Chart;
use super::{Solution, SolveOptions};
use crate::logic::{Function, Minterm};

/// A one of the function, or a zero under a product of sums.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct WitnessPoint {
    pub(crate) output: usize,
    pub(crate) minterm: Minterm,
    /// The literals of its largest prime.
    pub(crate) least_literals: usize,
}

/// As many such points as can be found, in order, for the form of `solution`.
pub(crate) fn witness(
    function: &Function,
    options: &SolveOptions,
    solution: &Solution,
) -> Vec<WitnessPoint> {
    let Ok(function) = function.to_cover_in(solution.cover().form) else { return Vec::new() };
    let Ok(chart) = Chart::new(&function, &Budget::new(options)) else { return Vec::new() };
    let mut columns: Vec<_> = chart.columns.iter().zip(&chart.points).collect();
    columns.sort_by_key(|(rows, _)| rows.len());
    let (mut used, mut points) = (vec![false; chart.primes.len()], Vec::new());
    for (rows, &(output, minterm)) in columns {
        if rows.iter().all(|&row| !used[row as usize]) {
            rows.iter().for_each(|&row| used[row as usize] = true);
            let least_literals = chart.primes[rows[0] as usize].cube.literal_count();
            points.push(WitnessPoint { output, minterm, least_literals });
        }
    }
    points.sort_unstable();
    points
}
