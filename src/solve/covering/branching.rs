//! Which row to branch on: the one that has raised the bound most, both ways, where it was tried.

use super::basis::Basis;
use super::program::Program;
use super::simplex::{Outcome, Simplex};
use crate::solve::Stop;
use crate::solve::budget::Budget;

/// A row's record is trusted after this many trials each way.
const ENOUGH_TRIALS: f64 = 2.0;
const PIVOTS_PER_TRIAL: usize = 25;
/// Trials end after this many in a row that did not beat the best.
const LOOKAHEAD: usize = 6;

pub(super) enum Choice {
    Branch(u32),
    /// It is proven that the row must be in, or must be out.
    Forced(u32, bool),
}

/// The rise in the objective for each unit by which a value was moved.
#[derive(Clone, Copy, Default)]
struct Record {
    rise: f64,
    trials: f64,
}

pub(super) struct Brancher {
    /// For leaving each row out, and for taking it.
    records: Vec<[Record; 2]>,
    overall: [Record; 2],
    trial: Basis,
}

impl Brancher {
    pub(super) fn new(program: &Program) -> Self {
        Self {
            records: vec![Default::default(); program.variables()],
            overall: [Record { rise: 0.1, trials: 1.0 }; 2],
            trial: Basis::default(),
        }
    }

    /// Notes that fixing `row`, which had `value`, raised the objective by `rise`.
    pub(super) fn learn(&mut self, row: u32, taken: bool, value: f64, rise: f64) {
        let (way, moved) = (usize::from(taken), (f64::from(taken) - value).abs().max(1e-3));
        for record in [&mut self.records[row as usize][way], &mut self.overall[way]] {
            record.rise += rise.max(0.0) / moved;
            record.trials += 1.0;
        }
    }

    fn estimate(&self, row: u32, value: f64) -> f64 {
        let rate = |way: usize| {
            let own = self.records[row as usize][way];
            let record = if own.trials > 0.0 { own } else { self.overall[way] };
            record.rise / record.trials
        };
        score([rate(0) * value, rate(1) * (1.0 - value)])
    }

    /// Chooses among the rows that are partly taken, if there are any.
    pub(super) fn choose(
        &mut self,
        program: &Program,
        basis: &Basis,
        simplex: &mut Simplex,
        cutoff: i32,
        budget: &Budget,
    ) -> Result<Option<Choice>, Stop> {
        let value = |row: u32| basis.slots[row as usize].value;
        let is_split = |&row: &u32| {
            basis.slots[row as usize].fixed.is_none() && (value(row) - 0.5).abs() < 0.4999
        };
        let rows = basis.basic.iter().copied().filter(is_split);
        let mut rows: Vec<(f64, u32)> = rows.map(|r| (self.estimate(r, value(r)), r)).collect();
        rows.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (mut best, mut highest, mut idle) = (None, -1.0, 0);
        for (mut merit, row) in rows {
            if self.records[row as usize].iter().any(|record| record.trials < ENOUGH_TRIALS) {
                let mut rises = [0.0; 2];
                for taken in [true, false] {
                    budget.spend(basis.size())?;
                    self.trial.copy_from(basis);
                    self.trial.fix(program, row, taken);
                    let limit = program.limit(cutoff);
                    let outcome =
                        simplex.solve(program, &mut self.trial, limit, PIVOTS_PER_TRIAL, budget)?;
                    rises[usize::from(taken)] = self.trial.objective.min(limit) - basis.objective;
                    self.learn(row, taken, value(row), rises[usize::from(taken)]);
                    if outcome == Outcome::PastLimit
                        && self.trial.certificate(program).bound() >= cutoff
                    {
                        return Ok(Some(Choice::Forced(row, !taken)));
                    }
                }
                merit = score(rises);
            }
            idle += 1;
            if merit > highest {
                (best, highest, idle) = (Some(row), merit, 0);
            } else if idle == LOOKAHEAD {
                break;
            }
        }
        Ok(best.map(Choice::Branch))
    }
}

fn score([out, taken]: [f64; 2]) -> f64 {
    out.max(1e-4) * taken.max(1e-4)
}
