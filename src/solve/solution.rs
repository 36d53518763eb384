//! What a search found, and how sure that is.

use serde::{Deserialize, Serialize};

use crate::limit::Stop;
use crate::logic::{Bits, Cost, Cover, Goal, Objective, Scope};

/// The best covers found, each checked against the function.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Solution {
    pub(crate) covers: Vec<Cover>,
    pub(crate) cost: Cost,
    pub(crate) objective: Objective,
    pub(crate) proven: bool,
    pub(crate) lower_bound: u64,
    pub(crate) more_covers: bool,
    pub(crate) stopped: Option<Stop>,
}

impl Solution {
    /// The first of [`covers`](Self::covers).
    pub fn cover(&self) -> &Cover {
        &self.covers[0]
    }

    /// One cover or more, all equally good, in a fixed order.
    pub fn covers(&self) -> &[Cover] {
        &self.covers
    }

    /// The cost of the first cover.
    pub fn cost(&self) -> Cost {
        self.cost
    }

    /// The order in which covers were compared.
    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// Whether it is proven that no cover is better.
    pub fn is_proven(&self) -> bool {
        self.proven
    }

    /// No cover has less than this of the objective's first measure.
    pub fn lower_bound(&self) -> u64 {
        self.lower_bound
    }

    /// Whether there are, or may be, equally good covers of primes that are not listed.
    pub fn has_more_covers(&self) -> bool {
        self.more_covers
    }

    /// The limit that ended the search, if one did.
    pub fn stopped(&self) -> Option<Stop> {
        self.stopped
    }

    /// Whether it is known that its form has no cover, other than those found, that beats `cost`.
    pub(crate) fn leaves_no_doubt_about(&self, cost: Cost) -> bool {
        self.proven || self.lower_bound > self.objective.key(cost).0
    }

    /// The solutions of some outputs, each alone, as one in which no term is shared.
    pub(crate) fn side_by_side(parts: &[Self], goal: Goal) -> Self {
        let outputs = parts.iter().fold(Bits::EMPTY, |all, part| all | part.cover().outputs);
        let terms = parts.iter().flat_map(|part| &part.cover().terms).copied().collect();
        Self {
            covers: vec![Cover { form: goal.form, outputs, terms }],
            cost: parts.iter().map(Self::cost).sum(),
            objective: goal.objective,
            proven: parts.iter().all(Self::is_proven),
            lower_bound: parts.iter().map(Self::lower_bound).sum(),
            more_covers: false,
            stopped: parts.iter().find_map(Self::stopped),
        }
    }

    pub(super) fn key(&self) -> (u64, u64) {
        self.objective.key(self.cost)
    }

    /// A solution of the outputs in scope, with them numbered as in the whole function.
    pub(super) fn in_whole(mut self, scope: Scope) -> Self {
        let whole = |outputs: Bits| outputs.iter().map(|at| scope.whole_output(at)).collect();
        for cover in self.covers.iter_mut().filter(|_| scope != Scope::Shared) {
            cover.outputs = whole(cover.outputs);
            cover.terms.iter_mut().for_each(|term| term.outputs = whole(term.outputs));
        }
        self
    }
}
