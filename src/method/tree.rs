//! The search tree of branching, as far as it has grown.

use std::sync::Arc;

use super::decisions::Decisions;
use super::{ColumnId, RowId};
use crate::logic::Cost;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Outcome {
    /// It is being worked on, or it has branched again.
    Open,
    Cover(Cost),
    /// It would cost at least this much.
    GivenUp(Cost),
}

/// The trial of one row for one column.
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Branch {
    pub(crate) depth: usize,
    pub(crate) column: ColumnId,
    pub(crate) row: RowId,
    /// Whether its column has no row to try after this one.
    pub(crate) is_last: bool,
    pub(crate) outcome: Outcome,
}

/// A point to come back to, and the rows to try there.
#[derive(Debug, serde::Serialize, serde::Deserialize)]
pub(super) struct Fork {
    pub(super) decisions: Decisions,
    pub(super) column: ColumnId,
    pub(super) rows: Vec<RowId>,
}

#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub(super) struct BestBranch {
    pub(super) branch: usize,
    pub(super) cost: Cost,
    pub(super) decisions: Decisions,
}

#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
pub(crate) struct Tree {
    /// Every branch so far, each before those that grew from it.
    pub(crate) branches: Vec<Branch>,
    /// The forks above the present branch, each with the number of its rows tried.
    pub(super) stack: Vec<(Arc<Fork>, usize)>,
    pub(super) best: Option<BestBranch>,
    /// The search ended at its limit of branches, with rows left untried.
    pub(crate) cut_short: bool,
}

impl Tree {
    /// The branch with the best cover so far, and its cost.
    pub(crate) fn best(&self) -> Option<(usize, Cost)> {
        self.best.as_ref().map(|best| (best.branch, best.cost))
    }

    pub(crate) fn is_searching(&self) -> bool {
        !self.stack.is_empty()
    }

    pub(super) fn close_branch(&mut self, outcome: Outcome) {
        if let Some(branch) = self.branches.last_mut() {
            branch.outcome = outcome;
        }
    }
}
