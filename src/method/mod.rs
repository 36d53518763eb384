//! The textbook methods: what a student does on paper, one explained step at a time.
//!
//! Decoding and finding the primes involve no choice, so a [`PrimeGeneration`] holds them whole and makes
//! each step on request. Covering does involve choices, so [`next_step`] is a function from any
//! [`Board`] to the one after it.

#[cfg(feature = "workbench")]
mod annotations;
mod board;
mod branching;
#[cfg(feature = "workbench")]
mod by_hand;
mod chart;
mod consensus;
mod covering;
mod decisions;
mod decoding;
pub(crate) mod dominance;
mod explain;
mod heuristics;
mod merging;
mod petrick;
mod points;
mod prime_generation;
mod product;
#[cfg(test)]
mod replay_tests;
mod small_cube;
mod step;
mod top_down;
mod tree;

#[cfg(feature = "workbench")]
pub(crate) use annotations::Annotations;
pub(crate) use board::Board;
#[cfg(feature = "workbench")]
pub(crate) use chart::Column;
pub(crate) use chart::{Chart, ColumnId, Line, RowId};
pub(crate) use consensus::Consensus;
pub(crate) use covering::next_step;
pub(crate) use decoding::{CubeTable, Decoding};
#[cfg(feature = "terminal")]
pub(crate) use explain::sharing;
pub(crate) use explain::{Narrator, Optimum, SPELLED_OUT, Typeset};
pub(crate) use merging::Columns;
#[cfg(feature = "workbench")]
pub(crate) use points::MAX_CHART_INPUTS;
pub(crate) use points::{Points, TooLarge};
pub(crate) use prime_generation::{Listing, PrimeGeneration};
pub(crate) use product::Product;
pub(crate) use small_cube::SmallCube;
pub(crate) use step::{Stage, Step};
pub(crate) use top_down::{Candidates, Fit};
pub(crate) use tree::{Outcome, Tree};

use serde::{Deserialize, Serialize};

use crate::logic::Goal;

/// A way to find the primes.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, strum::IntoStaticStr,
)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum PrimeMethod {
    /// Quine and McCluskey's columns: merge cubes that differ in one bit until none do.
    #[default]
    Merging,
    /// Lee's way: try every cube, largest first, and accept those that fit.
    TopDown,
    /// Iterated consensus, from the terms as they were given.
    Consensus,
}

impl PrimeMethod {
    #[cfg(feature = "workbench")]
    pub(crate) const ALL: [Self; 3] = [Self::Merging, Self::TopDown, Self::Consensus];

    #[cfg(feature = "workbench")]
    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|value| value.name() == name)
    }

    /// Its name in flags, JSON and stored files.
    pub(crate) fn name(self) -> &'static str {
        self.into()
    }
}

/// A way to choose rows of the chart.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, strum::IntoStaticStr,
)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum CoverMethod {
    /// Dominance, and a trial of each choice where that stalls. Exact.
    #[default]
    Branching,
    /// Multiply out a product of the columns. Exact, and finds every tie.
    Petrick,
    /// Take the row that covers the most open columns. A heuristic.
    Greedy,
    /// Take the best row of the rarest open column. A heuristic.
    Frequency,
}

impl CoverMethod {
    #[cfg(feature = "workbench")]
    pub(crate) const ALL: [Self; 4] =
        [Self::Branching, Self::Petrick, Self::Greedy, Self::Frequency];

    #[cfg(feature = "workbench")]
    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|value| value.name() == name)
    }

    /// Its name in flags, JSON and stored files.
    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    pub(crate) fn is_heuristic(self) -> bool {
        matches!(self, Self::Greedy | Self::Frequency)
    }
}

/// Everything that decides which step comes next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Method {
    pub(crate) goal: Goal,
    pub(crate) primes: PrimeMethod,
    pub(crate) cover: CoverMethod,
    /// Dominance looks at the rows before the columns.
    pub(crate) rows_first: bool,
    /// Petrick's method skips the essentials, and writes a sum for every column.
    pub(crate) whole_chart: bool,
}

impl Method {
    /// The usual way to a goal.
    #[cfg(feature = "workbench")]
    pub(crate) fn towards(goal: Goal) -> Self {
        Self { goal, ..Self::default() }
    }
}
