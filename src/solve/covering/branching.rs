//! Which row to branch on: the one that is expected to raise the bound most, both ways.
//!
//! That is judged by how its earlier branches did, and by the length of its edge in the simplex
//! method: a short edge means that few other rows can make up for it. Trying the candidates out
//! with a few pivots each costs more than it saves.

use super::basis::Basis;
use super::program::Program;

/// The rise in the objective for each unit by which a value was moved.
#[derive(Clone, Copy, Default)]
struct PseudoCost {
    rise: f64,
    trials: f64,
}

pub(super) struct Brancher {
    /// For leaving each row out, and for taking it.
    pseudo_costs: Vec<[PseudoCost; 2]>,
    overall: [PseudoCost; 2],
}

impl Brancher {
    pub(super) fn new(program: &Program) -> Self {
        Self {
            pseudo_costs: vec![Default::default(); program.variables()],
            overall: [PseudoCost { rise: 0.1, trials: 1.0 }; 2],
        }
    }

    /// Notes that fixing `row`, which had `value`, raised the objective by `rise`.
    pub(super) fn learn(&mut self, row: u32, taken: bool, value: f64, rise: f64) {
        let (way, moved) = (usize::from(taken), (f64::from(taken) - value).abs().max(1e-3));
        for pseudo_cost in [&mut self.pseudo_costs[row as usize][way], &mut self.overall[way]] {
            pseudo_cost.rise += rise.max(0.0) / moved;
            pseudo_cost.trials += 1.0;
        }
    }

    /// Chooses among the rows that are partly taken, if there are any.
    pub(super) fn choose(&self, basis: &Basis) -> Option<u32> {
        let slots = basis.basic.iter().map(|&row| (row, basis.slots[row as usize]));
        let split =
            slots.filter(|(_, slot)| slot.fixed.is_none() && (slot.value - 0.5).abs() < 0.4999);
        let merits = split.map(|(row, slot)| (self.merit(row, slot.value) / slot.weight, row));
        merits.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, row)| row)
    }

    fn merit(&self, row: u32, value: f64) -> f64 {
        let rise = |way: usize, moved: f64| {
            let (own, all) = (self.pseudo_costs[row as usize][way], self.overall[way]);
            (moved * (own.rise + all.rise / all.trials) / (own.trials + 1.0)).max(1e-4)
        };
        rise(0, value) * rise(1, 1.0 - value)
    }
}
