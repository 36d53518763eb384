//! The dual simplex method, with steepest-edge pricing. Nothing that it finds is trusted: it only
//! suggests multipliers for a certificate, and rows to branch on.

use super::basis::Basis;
use super::program::Program;
use crate::solve::budget::{Budget, Halt};
use crate::solve::lists::GONE;
use crate::solve::tuning::{DUAL_TOLERANCE, NOISE, PRIMAL_TOLERANCE, SMALLEST_PIVOT};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SimplexEnd {
    Optimal,
    /// The objective has passed the limit, or there is no solution.
    PastLimit,
    /// The pivots that were allowed are used up.
    Unfinished,
}

/// The variable or slack that leaves the basis, and the change that takes it to its bound.
#[derive(Clone, Copy)]
struct Leaving {
    slot: usize,
    change: f64,
}

/// Scratch space for one pivot.
#[derive(Default)]
pub(super) struct Simplex {
    /// How the leaving one depends on each tight slack, in full and as a list.
    row: Vec<f64>,
    nonzeros: Vec<(u32, f64)>,
    /// How it depends on each variable.
    slopes: Vec<f64>,
    /// The slots that could enter, each with its slope.
    candidates: Vec<(usize, f64)>,
    /// How each basic variable moves for each unit that the leaving one moves.
    rates: Vec<f64>,
    /// The dot product of each basic variable's row with `row`.
    products: Vec<f64>,
    /// The same two figures for each slack.
    slack_moves: Vec<[f64; 2]>,
}

impl Simplex {
    pub(super) fn solve(
        &mut self,
        program: &Program,
        basis: &mut Basis,
        limit: f64,
        most_pivots: usize,
        budget: &Budget,
    ) -> Result<SimplexEnd, Halt> {
        for _ in 0..most_pivots {
            if basis.objective > limit {
                return Ok(SimplexEnd::PastLimit);
            }
            let Some(leaving) = choose_leaving(program, basis) else {
                return Ok(SimplexEnd::Optimal);
            };
            let mut work = 100 + 3 * basis.slots.len() + self.find_slopes(program, basis, leaving);
            let Some((entering, slope)) = self.choose_entering(program, basis, leaving) else {
                // Nothing can mend this violation, so the multipliers may go as far as we like.
                let step = (limit + 1.0 - basis.objective) / leaving.change;
                self.move_multipliers(program, basis, leaving, step);
                return Ok(SimplexEnd::PastLimit);
            };
            self.find_rates(program, basis, entering, slope);
            if self.is_accurate(program, basis, leaving, entering, slope) {
                self.move_multipliers(program, basis, leaving, basis.reduced[entering] / slope);
                work += self.move_values(program, basis, leaving, entering, slope);
                self.exchange(program, basis, leaving, entering, slope);
            } else {
                basis.restart(program);
            }
            budget.spend(work)?;
        }
        Ok(SimplexEnd::Unfinished)
    }

    fn find_slopes(&mut self, program: &Program, basis: &Basis, leaving: Leaving) -> usize {
        self.slopes.clear();
        self.slopes.resize(program.variables(), 0.0);
        if let Some(constraint) = leaving.slot.checked_sub(program.variables()) {
            basis.slack_row(program, constraint as u32, &mut self.row);
            let own = program.left[constraint as u32].iter();
            own.for_each(|entry| self.slopes[entry.index as usize] = entry.coefficient.into());
        } else {
            let place = basis.slots[leaving.slot].place as usize;
            self.row.clear();
            self.row.extend(basis.inverse.columns().map(|column| column[place]));
        }
        self.nonzeros.clear();
        let mut work = 0;
        for ((place, by), &constraint) in (0..).zip(&mut self.row).zip(&basis.tight) {
            if by.abs() < NOISE {
                *by = 0.0;
                continue;
            }
            self.nonzeros.push((place, *by));
            work += 8 + program.left[constraint].len();
            for entry in &program.left[constraint] {
                self.slopes[entry.index as usize] -= *by * f64::from(entry.coefficient);
            }
        }
        work
    }

    /// Harris's ratio test: the largest pivot among those whose ratio is nearly the least.
    fn choose_entering(
        &mut self,
        program: &Program,
        basis: &Basis,
        leaving: Leaving,
    ) -> Option<(usize, f64)> {
        let (sign, mut least) = (leaving.change.signum(), 1e30);
        self.candidates.clear();
        let mut consider = |slot: usize, slope: f64, freedom: f64, reduced: f64| {
            let (help, slack) = (sign * slope * freedom, (reduced * freedom).max(0.0));
            // One branch for both, since the first alone is as good as random.
            if (help > SMALLEST_PIVOT) & (slack <= least * help) {
                least = f64::min(least, (slack + DUAL_TOLERANCE) / help);
                self.candidates.push((slot, slope));
            }
        };
        let variables = self.slopes.iter().zip(&basis.freedom).zip(&basis.reduced).enumerate();
        variables
            .for_each(|(slot, ((&slope, &way), &reduced))| consider(slot, slope, way, reduced));
        for &(place, slope) in &self.nonzeros {
            let slot = program.variables() + basis.tight[place as usize] as usize;
            consider(slot, slope, 1.0, basis.reduced[slot]);
        }
        let is_near = |&(slot, slope): &(usize, f64)| {
            basis.reduced[slot] * basis.freedom[slot] <= least * slope.abs()
        };
        self.candidates
            .iter()
            .copied()
            .filter(is_near)
            .max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))
    }

    fn find_rates(&mut self, program: &Program, basis: &Basis, entering: usize, slope: f64) {
        let slacks = &basis.slots[program.variables()..];
        if entering < program.variables() {
            let entries = program.uses[entering as u32].iter();
            let placed =
                entries.map(|entry| (slacks[entry.index as usize].place, entry.coefficient));
            let tight = placed.filter(|&(place, _)| place != GONE);
            let columns = tight.map(|(place, by)| (place as usize, f64::from(-by) / slope));
            basis.inverse.combine(columns, &mut self.rates);
        } else {
            let column = (basis.slots[entering].place as usize, 1.0 / slope);
            basis.inverse.combine(std::iter::once(column), &mut self.rates);
        }
        self.rates.iter_mut().for_each(|rate| *rate = if rate.abs() < NOISE { 0.0 } else { *rate });
    }

    /// Whether the column agrees with the row that the leaving one moves at a rate of 1.
    fn is_accurate(
        &self,
        program: &Program,
        basis: &Basis,
        leaving: Leaving,
        entering: usize,
        slope: f64,
    ) -> bool {
        let rate_of = |slot: usize| match self.rates.get(basis.slots[slot].place as usize) {
            Some(&rate) => rate,
            None => f64::from(slot == entering) / slope,
        };
        let rate = match leaving.slot.checked_sub(program.variables()) {
            None => rate_of(leaving.slot),
            Some(constraint) => program.left[constraint as u32]
                .iter()
                .map(|entry| f64::from(entry.coefficient) * rate_of(entry.index as usize))
                .sum(),
        };
        (rate - 1.0).abs() < 1e-4
    }

    fn move_multipliers(&self, program: &Program, basis: &mut Basis, leaving: Leaving, step: f64) {
        basis.reduced.iter_mut().zip(&self.slopes).for_each(|(cost, slope)| *cost -= step * slope);
        for &(place, slope) in &self.nonzeros {
            basis.reduced[program.variables() + basis.tight[place as usize] as usize] -=
                step * slope;
        }
        basis.reduced[leaving.slot] = step;
        basis.objective += step * leaving.change;
    }

    /// Updates the values, the weights and the old cells of the inverse.
    fn move_values(
        &mut self,
        program: &Program,
        basis: &mut Basis,
        leaving: Leaving,
        entering: usize,
        slope: f64,
    ) -> usize {
        let mut work = basis.inverse.eliminate(&self.nonzeros, &self.rates, &mut self.products);
        let squares: f64 = self.nonzeros.iter().map(|(_, by)| by * by).sum();
        let weight = squares + f64::from(leaving.slot >= program.variables());
        let bound = (basis.slots[leaving.slot].value + leaving.change).round();
        let shift = |slot: &mut super::basis::BasisEntry, [rate, product]: [f64; 2]| {
            slot.value += rate * leaving.change;
            slot.weight = (slot.weight + rate * (rate * weight - 2.0 * product)).max(1e-4);
        };
        self.slack_moves.clear();
        self.slack_moves.resize(program.right.len(), [0.0; 2]);
        let mut spread = |variable: u32, [rate, product]: [f64; 2]| {
            work += 8 + program.uses[variable].len();
            for entry in &program.uses[variable] {
                let (moves, by) =
                    (&mut self.slack_moves[entry.index as usize], f64::from(entry.coefficient));
                *moves = [moves[0] + by * rate, moves[1] + by * product];
            }
        };
        for ((&variable, &rate), &product) in
            basis.basic.iter().zip(&self.rates).zip(&self.products)
        {
            if rate != 0.0 || product.abs() > NOISE {
                shift(&mut basis.slots[variable as usize], [rate, product]);
                spread(variable, [rate, product]);
            }
        }
        if entering < program.variables() {
            spread(entering as u32, [1.0 / slope, 0.0]);
        }
        for (slot, &moves) in basis.slots[program.variables()..].iter_mut().zip(&self.slack_moves) {
            shift(slot, if slot.place == GONE { moves } else { [0.0; 2] });
        }
        basis.slots[entering].value += leaving.change / slope;
        basis.slots[entering].weight = weight / (slope * slope);
        basis.slots[leaving.slot].value = bound;
        work
    }

    /// Makes the entering one basic and the leaving one not.
    fn exchange(
        &self,
        program: &Program,
        basis: &mut Basis,
        leaving: Leaving,
        entering: usize,
        slope: f64,
    ) {
        let variables = program.variables();
        let is_free = basis.slots[leaving.slot].fixed.is_none();
        basis.freedom[leaving.slot] = if is_free { leaving.change.signum() } else { 0.0 };
        (basis.freedom[entering], basis.reduced[entering]) = (0.0, 0.0);
        let mut vacate =
            |slot: usize| std::mem::replace(&mut basis.slots[slot].place, GONE) as usize;
        let (row, column) = match (leaving.slot < variables, entering < variables) {
            (true, true) => (Some(vacate(leaving.slot)), None),
            (false, false) => (None, Some(vacate(entering))),
            (true, false) => {
                let (row, column) = (vacate(leaving.slot), vacate(entering));
                return basis.shrink(variables, row, column);
            }
            (false, true) => {
                let last = basis.grow();
                (Some(last), Some(last))
            }
        };
        if let Some(row) = row {
            basis.basic[row] = entering as u32;
            basis.slots[entering].place = row as u32;
            let cells = basis.inverse.row_mut(row);
            cells.zip(&self.row).for_each(|(cell, by)| *cell = -by / slope);
        }
        if let Some(column) = column {
            basis.tight[column] = (leaving.slot - variables) as u32;
            basis.slots[leaving.slot].place = column as u32;
            let rates = self.rates.iter().copied().chain(row.map(|_| 1.0 / slope));
            basis
                .inverse
                .column_mut(column)
                .iter_mut()
                .zip(rates)
                .for_each(|(cell, by)| *cell = by);
        }
    }
}

/// The basic variable or slack that is furthest outside its bounds, for the length of its edge.
fn choose_leaving(program: &Program, basis: &Basis) -> Option<Leaving> {
    let (mut best, mut steepest) = (None, 0.0);
    let mut consider = |slot: usize, change: f64, weight: f64| {
        if (change.abs() > PRIMAL_TOLERANCE) & (change * change > steepest * weight) {
            (best, steepest) = (Some(Leaving { slot, change }), change * change / weight);
        }
    };
    for &variable in &basis.basic {
        let slot = basis.slots[variable as usize];
        let nearest = slot.fixed.map_or(slot.value.clamp(0.0, 1.0), f64::from);
        consider(variable as usize, nearest - slot.value, slot.weight);
    }
    for (index, slot) in basis.slots.iter().enumerate().skip(program.variables()) {
        consider(index, (-slot.value).max(0.0), slot.weight);
    }
    best
}
