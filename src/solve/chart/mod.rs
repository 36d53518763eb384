//! The chart: for each one that matters, the primes that cover it.

use super::budget::Budget;
use super::lists::Lists;
use super::{PrimesError, SolveOptions, Stop, primes};
use crate::logic::{Function, Minterm, Term};

pub(super) struct Chart {
    pub(super) primes: Vec<Term>,
    pub(super) columns: Lists,
    /// The output and the minterm of each column.
    pub(super) points: Vec<(usize, Minterm)>,
}

impl Chart {
    pub(super) fn new(function: &Function, budget: &Budget) -> Result<Self, Stop> {
        let mut primes = primes::masks::primes(function, budget)?;
        primes.sort_unstable();
        let (mut columns, mut points) = (Lists::default(), Vec::new());
        for (number, output) in function.outputs.iter().enumerate() {
            for one in output.tables(function.width()).0.minterms() {
                budget.spend(primes.len())?;
                let one = Minterm::new(function.width(), one);
                let holds = |&row: &u32| {
                    let prime = &primes[row as usize];
                    prime.outputs.contains(number) && prime.cube.contains(&one.cube())
                };
                columns.push((0..primes.len() as u32).filter(holds));
                points.push((number, one));
            }
        }
        Ok(Self { primes, columns, points })
    }
}

/// A choice of `primes` is a cover exactly if it holds one from each of the `columns`.
#[derive(Clone, Debug)]
pub(crate) struct CoveringProblem {
    /// In order, and with every prime that can be part of a minimum cover.
    pub(crate) primes: Vec<Term>,
    /// Indices into `primes`, ascending.
    pub(crate) columns: Vec<Vec<u32>>,
}

pub(crate) fn covering_problem(
    function: &Function,
    options: &SolveOptions,
) -> Result<CoveringProblem, PrimesError> {
    let chart = Chart::new(&*function.to_cover_in(options.form)?, &Budget::new(options))?;
    let columns = chart.columns.iter().map(<[u32]>::to_vec).collect();
    Ok(CoveringProblem { primes: chart.primes, columns })
}
