//! The cheapest circuit of several outputs, over every choice of terms and of their wires.
//!
//! Each wire costs one input of its output's gate, and that gate costs one. But an output with a
//! single term has no gate, and so saves both. That is the price of a wire that does its whole job.

use super::budget::{Budget, Halt};
use super::covering::{Matrix, Price, Solver};
use super::partial_chart::PartialChart;
use crate::logic::{Bits, Cost, Function, Term};

/// Each prime has a row for each set of its outputs, so these must be few.
const MOST_OUTPUTS: usize = 6;
const MOST_INPUTS: usize = 9;

pub(super) fn is_within_reach(function: &Function) -> bool {
    (2..=MOST_OUTPUTS).contains(&function.outputs.len()) && function.width() <= MOST_INPUTS
}

/// What the search has reached after a turn.
pub(super) struct CircuitFound {
    pub(super) terms: Vec<Term>,
    pub(super) lower_bound: u64,
}

/// Searches until the last circuit that it has handed to `found` is proven. `whole` must have a
/// column for every one.
pub(super) fn search(
    whole: &PartialChart,
    threads: usize,
    budget: &Budget,
    mut found: impl FnMut(CircuitFound),
) -> Result<(), Halt> {
    let chart = whole.with_wirings(budget)?;
    let mut matrix =
        Matrix::new(chart.columns(), vec![Price::default(); chart.primes().len()], budget)?;
    let mut columns_of = [0; MOST_OUTPUTS];
    (0..matrix.columns.len() as u32).for_each(|column| columns_of[chart.output(column)] += 1);
    let done_alone = |columns: &[u32]| -> Bits {
        let wires = columns.chunk_by(|&a, &b| chart.output(a) == chart.output(b));
        wires
            .map(|wire| (chart.output(wire[0]), wire.len()))
            .filter(|&(at, held)| held == columns_of[at])
            .map(|(at, _)| at)
            .collect()
    };
    let alone = Vec::from_iter(matrix.rows.iter().map(done_alone));
    // The gate of an output that some term could do alone is a row of its own, in a column with
    // those terms. Every other output that has ones needs its gate.
    let may_save = alone.iter().fold(Bits::EMPTY, |all, &outputs| all | outputs);
    let gates =
        (0..MOST_OUTPUTS).filter(|&at| columns_of[at] > 0 && !may_save.contains(at)).count() as u64;
    let price = |(term, alone): (&Term, &Bits)| {
        let own = Cost::of_term(term.cube.literal_count()).circuit() as i32;
        Price([own + term.outputs.without(*alone).len() as i32, 1, 0])
    };
    let mut prices = Vec::from_iter(chart.primes().iter().zip(&alone).map(price));
    let mut columns = chart.columns().clone();
    for output in may_save.iter() {
        let sole_terms =
            (0..alone.len() as u32).filter(|&row| alone[row as usize].contains(output));
        columns.push(sole_terms.chain([prices.len() as u32]));
        prices.push(Price([1, 0, 0]));
    }
    matrix = Matrix::new(&columns, prices, budget)?;
    let mut solver = Solver::new(matrix, false, budget)?;
    loop {
        let mut rows = solver.best().rows;
        rows.retain(|&row| (row as usize) < alone.len());
        let mut terms = chart.terms(&rows);
        // An output that one term does alone keeps no other wire.
        for output in may_save.iter() {
            if let Some(sole) = rows.iter().position(|&row| alone[row as usize].contains(output)) {
                terms.iter_mut().for_each(|term| term.outputs.remove(output));
                terms[sole].outputs.insert(output);
            }
        }
        terms.retain(|term| !term.outputs.is_empty());
        found(CircuitFound { terms, lower_bound: gates + solver.bound() as u64 });
        if solver.is_done() {
            return Ok(());
        }
        budget.spend(0)?;
        budget.undisturbed(|| solver.advance(threads, budget))?;
    }
}
