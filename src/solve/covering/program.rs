//! A covering problem as an integer program, with a variable of 0 or 1 for each row.

use super::matrix::Matrix;
use super::price::Price;
use crate::solve::budget::{Budget, Halt};
use crate::solve::lists::Lists;
use crate::solve::random::Random;
use crate::solve::tuning::PERTURBATION;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Coefficient {
    pub(super) index: u32,
    pub(super) coefficient: i32,
}

impl Coefficient {
    pub(super) fn unit(&index: &u32) -> Self {
        Self { index, coefficient: 1 }
    }
}

/// `left · x ≥ right`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Constraint {
    pub(super) left: Vec<Coefficient>,
    pub(super) right: i32,
}

pub(super) struct Program {
    pub(super) costs: Vec<i32>,
    pub(super) perturbed_costs: Vec<f64>,
    /// The two sides of each constraint: the problem's own, and then the cuts.
    pub(super) left: Lists<Coefficient>,
    pub(super) right: Vec<i32>,
    /// The constraints that each variable is in.
    pub(super) uses: Lists<Coefficient>,
    /// The number of constraints that are not cuts.
    pub(super) own: usize,
}

impl Program {
    /// Minimizes the measure at `level` among the covers whose earlier measures are `least`.
    ///
    /// No cover has less of those, but a fractional one may. So they are held from below too.
    pub(super) fn new(
        matrix: &Matrix,
        level: usize,
        least: Price,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let mut left = Lists::with_capacity(matrix.columns.len(), matrix.size());
        matrix.columns.iter().for_each(|rows| left.push(rows.iter().map(Coefficient::unit)));
        let mut right = vec![1; left.len()];
        for earlier in 0..level {
            for sign in [-1, 1] {
                let costs = (0..).zip(matrix.costs(earlier));
                left.push(
                    costs.map(|(index, cost)| Coefficient { index, coefficient: sign * cost }),
                );
                right.push(sign * least.0[earlier]);
            }
        }
        let (costs, mut random) = (matrix.costs(level), Random::default());
        let perturb =
            |&cost: &i32| f64::from(cost) + PERTURBATION * (1.0 + random.fraction()) / 2.0;
        let perturbed_costs = costs.iter().map(perturb).collect();
        let uses = uses(&left, costs.len(), budget)?;
        Ok(Self { own: right.len(), costs, perturbed_costs, left, right, uses })
    }

    pub(super) fn variables(&self) -> usize {
        self.costs.len()
    }

    /// The perturbed objective past which no solution should cost less than `cutoff`.
    pub(super) fn limit(&self, cutoff: i32) -> f64 {
        let most_taken = self.own.min(self.variables()) as f64;
        f64::from(cutoff - 1) + 1e-3 + PERTURBATION * most_taken
    }

    /// Keeps the constraints that are `kept`, and adds `cuts` after them.
    pub(super) fn revise(
        &mut self,
        kept: &[u32],
        cuts: &[Constraint],
        budget: &Budget,
    ) -> Result<(), Halt> {
        let mut left = Lists::with_capacity(kept.len() + cuts.len(), self.left.total());
        kept.iter().for_each(|&constraint| left.push(self.left[constraint].iter().copied()));
        cuts.iter().for_each(|cut| left.push(cut.left.iter().copied()));
        self.uses = uses(&left, self.variables(), budget)?;
        let right = kept.iter().map(|&constraint| self.right[constraint as usize]);
        self.right = right.chain(cuts.iter().map(|cut| cut.right)).collect();
        self.left = left;
        Ok(())
    }

    /// Whether taking exactly these variables meets the problem's own constraints.
    pub(super) fn is_met_by(&self, taken: &[u32]) -> bool {
        let mut sums = vec![0; self.right.len()];
        let entries = taken.iter().flat_map(|&variable| &self.uses[variable]);
        entries.for_each(|entry| sums[entry.index as usize] += entry.coefficient);
        sums.iter().zip(&self.right).take(self.own).all(|(sum, right)| sum >= right)
    }
}

fn uses(
    left: &Lists<Coefficient>,
    variables: usize,
    budget: &Budget,
) -> Result<Lists<Coefficient>, Halt> {
    left.regrouped(variables, budget, |index, entry| (entry.index, Coefficient { index, ..entry }))
}
