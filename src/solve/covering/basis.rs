//! Where the simplex method stands: a vertex, and which rows are fixed.

use super::certificate::Certificate;
use super::inverse::Inverse;
use super::program::Program;
use crate::solve::lists::GONE;

/// The state of a variable, or of a constraint's slack.
#[derive(Clone, Copy)]
pub(super) struct BasisEntry {
    pub(super) value: f64,
    /// If it is basic, the squared length of its row of the whole inverse.
    pub(super) weight: f64,
    /// Its place in `basic` if it is a basic variable, or in `tight` if it is a tight constraint.
    pub(super) place: u32,
    pub(super) fixed: Option<bool>,
}

/// The vectors hold the program's variables and then its slacks.
#[derive(Clone, Default)]
pub(super) struct Basis {
    pub(super) slots: Vec<BasisEntry>,
    /// The reduced costs. Those of the slacks are the constraints' multipliers.
    pub(super) reduced: Vec<f64>,
    /// The way that each may move from its bound: 1 up, -1 down, and 0 if it is basic or fixed.
    pub(super) freedom: Vec<f64>,
    pub(super) basic: Vec<u32>,
    pub(super) tight: Vec<u32>,
    /// How each basic variable depends on the slack of each tight constraint.
    pub(super) inverse: Inverse,
    pub(super) objective: f64,
}

const AT_ZERO: BasisEntry = BasisEntry { value: 0.0, weight: 1.0, place: GONE, fixed: None };

impl Basis {
    pub(super) fn new(program: &Program) -> Self {
        let mut basis = Self { slots: vec![AT_ZERO; program.variables()], ..Self::default() };
        basis.restart(program);
        basis
    }

    pub(super) fn bytes(&self) -> usize {
        64 * self.slots.len() + self.inverse.bytes()
    }

    /// The work that a copy takes.
    pub(super) fn size(&self) -> usize {
        4 * self.slots.len() + self.basic.len().pow(2) / 4
    }

    /// Goes back to the vertex where no constraint is tight, which clears all rounding errors.
    pub(super) fn restart(&mut self, program: &Program) {
        let all = program.variables() + program.right.len();
        self.slots.resize(all, AT_ZERO);
        for slot in &mut self.slots {
            *slot = BasisEntry {
                value: (slot.fixed == Some(true)).into(),
                fixed: slot.fixed,
                ..AT_ZERO
            };
        }
        self.reduced.clone_from(&program.perturbed_costs);
        self.reduced.resize(all, 0.0);
        let variables = &self.slots[..program.variables()];
        self.freedom = variables.iter().map(|slot| slot.fixed.is_none().into()).collect();
        self.freedom.resize(all, 0.0);
        (self.basic, self.tight, self.inverse) = Default::default();
        self.refresh(program);
    }

    pub(super) fn fix(&mut self, program: &Program, variable: u32, taken: bool) {
        let slot = &mut self.slots[variable as usize];
        slot.fixed = Some(taken);
        self.freedom[variable as usize] = 0.0;
        if slot.place == GONE && slot.value != f64::from(taken) {
            slot.value = taken.into();
            self.refresh(program);
        }
    }

    /// Makes room for one more basic variable and tight constraint, and returns their place.
    pub(super) fn grow(&mut self) -> usize {
        self.inverse.grow();
        self.basic.push(GONE);
        self.tight.push(GONE);
        self.basic.len() - 1
    }

    /// Closes up the places that a basic variable and a tight constraint have left.
    pub(super) fn shrink(&mut self, variables: usize, row: usize, column: usize) {
        self.inverse.swap_remove(row, column);
        for (list, place, offset) in
            [(&mut self.basic, row, 0), (&mut self.tight, column, variables)]
        {
            list.swap_remove(place);
            if let Some(&moved) = list.get(place) {
                self.slots[offset + moved as usize].place = place as u32;
            }
        }
    }

    /// Works the basic values and the objective out afresh.
    fn refresh(&mut self, program: &Program) {
        let (variables, slacks) = self.slots.split_at_mut(program.variables());
        slacks.iter_mut().zip(&program.right).for_each(|(slack, &b)| slack.value = (-b).into());
        let count_in = |slacks: &mut [BasisEntry], variable: u32, value: f64| {
            for entry in &program.uses[variable] {
                slacks[entry.index as usize].value += value * f64::from(entry.coefficient);
            }
        };
        let raised = (0..).zip(&*variables).filter(|(_, s)| s.place == GONE && s.value != 0.0);
        raised.for_each(|(variable, slot)| count_in(slacks, variable, slot.value));
        let missing = self.tight.iter().map(|&constraint| -slacks[constraint as usize].value);
        let mut values = Vec::new();
        self.inverse.combine(missing.enumerate().filter(|&(_, by)| by != 0.0), &mut values);
        for (&variable, value) in self.basic.iter().zip(values) {
            variables[variable as usize].value = value;
            count_in(slacks, variable, value);
        }
        self.tight.iter().for_each(|&constraint| slacks[constraint as usize].value = 0.0);
        let costs = variables.iter().zip(&program.perturbed_costs);
        self.objective = costs.map(|(slot, cost)| slot.value * cost).sum();
    }

    /// Follows [`Program::revise`]. Every tight constraint must be among the `kept`.
    pub(super) fn revise(&mut self, program: &Program, kept: &[u32]) {
        let variables = program.variables();
        for (number, &constraint) in kept.iter().enumerate() {
            let (to, from) = (variables + number, variables + constraint as usize);
            self.slots[to] = self.slots[from];
            (self.reduced[to], self.freedom[to]) = (self.reduced[from], self.freedom[from]);
            if let Some(tight) = self.tight.get_mut(self.slots[to].place as usize) {
                *tight = number as u32;
            }
        }
        let (old, all) = (variables + kept.len(), variables + program.right.len());
        self.slots.truncate(old);
        let mut row = Vec::new();
        for cut in kept.len()..program.right.len() {
            self.slack_row(program, cut as u32, &mut row);
            let weight = row.iter().fold(1.0, |sum, by| sum + by * by);
            self.slots.push(BasisEntry { weight, ..AT_ZERO });
        }
        for vector in [&mut self.reduced, &mut self.freedom] {
            vector.truncate(old);
            vector.resize(all, 0.0);
        }
        self.refresh(program);
    }

    /// How a basic slack depends on the slacks of the tight constraints.
    pub(super) fn slack_row(&self, program: &Program, constraint: u32, row: &mut Vec<f64>) {
        let entries = program.left[constraint].iter();
        let placed =
            entries.map(|entry| (self.slots[entry.index as usize].place, entry.coefficient));
        let basic = placed.filter(|&(place, _)| place != GONE);
        let basic: Vec<_> = basic.map(|(place, by)| (place as usize, f64::from(by))).collect();
        row.clear();
        let sum = |column: &[f64]| basic.iter().map(|&(place, by)| by * column[place]).sum::<f64>();
        row.extend(self.inverse.columns().map(sum));
    }

    /// The exact bound that the present multipliers give.
    pub(super) fn certificate(&self, program: &Program) -> Certificate {
        let sides = program.left.iter().zip(&program.right);
        let constraints = self.reduced[program.variables()..].iter().zip(sides);
        let constraints = constraints.map(|(&y, (left, &right))| (y, left.iter().copied(), right));
        Certificate::new(&program.costs, constraints, |variable| self.slots[variable].fixed)
    }
}
