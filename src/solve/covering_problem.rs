//! The whole chart, to be written out for another solver.

use super::lists::sort_within;
use super::on_set::OnSet;
use super::options::SolveOptions;
use super::partial_chart::PartialChart;
use super::primes::PrimesError;
use crate::limit::Deadline;
use crate::logic::{Function, Term};

/// A choice of `primes` is a cover exactly if it holds one from each of the `columns`.
#[derive(Clone, Debug)]
pub(crate) struct CoveringProblem {
    /// In order, and with every prime that can be part of a minimum cover.
    pub(crate) primes: Vec<Term>,
    /// Indices into `primes`, ascending.
    pub(crate) columns: Vec<Vec<u32>>,
}

impl CoveringProblem {
    pub(crate) fn bytes(&self) -> usize {
        let columns = self.columns.iter().map(|column| 24 + 4 * column.capacity());
        size_of_val(self.primes.as_slice()) + columns.sum::<usize>()
    }
}

pub(crate) fn covering_problem(
    function: &Function,
    options: &SolveOptions,
    deadline: &Deadline,
) -> Result<CoveringProblem, PrimesError> {
    let budget = &options.budget(deadline);
    let on_set = OnSet::for_options(function, options, budget)?;
    let mut chart = PartialChart::for_options(&on_set.function, options, budget)?;
    chart.complete(budget)?;
    let _reservation =
        budget.reserve(12 * chart.columns().total() + size_of_val(chart.primes()))?;
    let rows = chart.columns().transposed(chart.primes().len(), budget)?;
    let mut order: Vec<u32> = (0..rows.len() as u32).filter(|&row| !rows[row].is_empty()).collect();
    sort_within(&mut order, &|row| chart.primes()[*row as usize], budget)?;
    let mut columns = vec![Vec::new(); chart.columns().len()];
    for (number, &row) in (0..).zip(&order) {
        budget.spend(10 * rows[row].len())?;
        rows[row].iter().for_each(|&column| columns[column as usize].push(number));
    }
    Ok(CoveringProblem { primes: chart.terms(&order), columns })
}
