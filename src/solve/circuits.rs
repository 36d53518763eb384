//! The cheapest circuit of several outputs, over every choice of terms and of their wires.
//!
//! Each wire costs one input of its output's gate, and that gate costs one. But an output with a
//! single term has no gate, and so saves both. That is the price of a wire that does its whole job.

use super::budget::{Budget, Halt};
use super::covering::{Matrix, Price, Solver};
use super::incumbent::Incumbent;
use super::options::SolveOptions;
use super::partial_chart::PartialChart;
use super::tuning::{MOST_WIRED_INPUTS, MOST_WIRED_OUTPUTS};
use crate::logic::{Bits, Cost, Function, Objective, Term};

/// Whether the objective counts wires, and they are few enough to search.
pub(super) fn is_wanted(function: &Function, options: &SolveOptions) -> bool {
    options.goal.objective == Objective::Circuit
        && (2..=MOST_WIRED_OUTPUTS).contains(&function.outputs.len())
        && function.width() <= MOST_WIRED_INPUTS
}

pub(super) struct CircuitSearch {
    chart: PartialChart,
    solver: Solver,
    /// For each row of the chart, the outputs that it does alone.
    alone: Vec<Bits>,
    /// The outputs that some row does alone.
    may_save: Bits,
    /// The gates that every circuit has.
    gates: u64,
    has_begun: bool,
}

impl CircuitSearch {
    /// `whole` must have a column for every one.
    pub(super) fn new(whole: &PartialChart, budget: &Budget) -> Result<Self, Halt> {
        let chart = whole.with_wirings(budget)?;
        let mut matrix =
            Matrix::new(chart.columns(), vec![Price::default(); chart.primes().len()], budget)?;
        let mut columns_of = [0; MOST_WIRED_OUTPUTS];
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
        let gates = (0..MOST_WIRED_OUTPUTS)
            .filter(|&at| columns_of[at] > 0 && !may_save.contains(at))
            .count() as u64;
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
        let solver = Solver::new(matrix, false, budget)?;
        Ok(Self { chart, solver, alone, may_save, gates, has_begun: false })
    }

    /// Hands over its best circuit, and says whether that is proven. The first round only does that.
    pub(super) fn round(
        &mut self,
        threads: usize,
        budget: &Budget,
        best: &mut Incumbent,
    ) -> Result<bool, Halt> {
        if std::mem::replace(&mut self.has_begun, true) {
            budget.spend(0)?;
            self.solver.advance(threads, budget)?;
        }
        best.take_circuit(self.terms(), self.solver.is_done());
        best.raise_bound(self.gates + self.solver.bound() as u64);
        Ok(self.solver.is_done())
    }

    fn terms(&self) -> Vec<Term> {
        let mut rows = self.solver.best().rows;
        rows.retain(|&row| (row as usize) < self.alone.len());
        let mut terms = self.chart.terms(&rows);
        // An output that one term does alone keeps no other wire.
        for output in self.may_save.iter() {
            if let Some(sole) =
                rows.iter().position(|&row| self.alone[row as usize].contains(output))
            {
                terms.iter_mut().for_each(|term| term.outputs.remove(output));
                terms[sole].outputs.insert(output);
            }
        }
        terms.retain(|term| !term.outputs.is_empty());
        terms
    }
}
