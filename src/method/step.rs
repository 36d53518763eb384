//! A step as data: its kind and its evidence. Highlights and sentences are both made from it.

use super::{ColumnId, Line, RowId};
use crate::logic::{Cost, Form};

#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Step {
    Evaluate,
    CubeTable,
    Expand {
        term: usize,
    },
    /// A product of sums is found by covering the complement.
    Complement,
    Group,
    Merge {
        entry: usize,
    },
    Test {
        candidate: usize,
    },
    /// Iterated consensus lists the terms that it starts from.
    GivenTerms,
    Consensus {
        term: usize,
    },
    Primes,

    /// A typed term that holds a zero can be in no cover.
    DropWrong {
        row: RowId,
        zero: u16,
    },
    /// A line that was struck by hand is needed to cover `column`.
    Restore {
        line: Line,
        column: ColumnId,
    },
    Essential {
        row: RowId,
        column: ColumnId,
    },
    DominatingMinterm {
        column: ColumnId,
        implied_by: ColumnId,
    },
    EmptyRows {
        rows: Vec<RowId>,
    },
    DominatedPrime {
        row: RowId,
        by: RowId,
    },
    SecondaryEssential {
        row: RowId,
        column: ColumnId,
    },

    /// Of the column's `rows`, the one at `attempt` is tried.
    Branch {
        column: ColumnId,
        rows: Vec<RowId>,
        attempt: usize,
    },
    BranchCover {
        cost: Cost,
        best_before: Option<Cost>,
    },
    /// The picks, and a row for each of the columns `apart`, cost at least `bound`.
    GiveUp {
        bound: Cost,
        apart: Vec<ColumnId>,
        best: Cost,
    },
    TakeBest {
        cut_short: bool,
    },

    WriteProduct,
    Absorb {
        column: ColumnId,
        by: ColumnId,
    },
    /// The column's sum is multiplied in, which makes `made` products before they are simplified.
    Multiply {
        column: ColumnId,
        made: usize,
    },
    TooManyProducts {
        column: ColumnId,
    },
    CostProducts,
    TakeProduct {
        rows: Vec<RowId>,
    },

    Largest {
        row: RowId,
    },
    Rarest {
        column: ColumnId,
        row: RowId,
    },

    Finish,
}

/// A run of steps that belong together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    Decoding,
    Merging,
    TopDown,
    Consensus,
    Primes,
    Repair,
    Essentials,
    Dominance,
    Branching,
    Petrick,
    Greedy,
    Frequency,
    Result,
}

impl Stage {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Decoding => "decoding",
            Self::Merging => "merging",
            Self::TopDown => "top-down primes",
            Self::Consensus => "consensus",
            Self::Primes => "the primes",
            Self::Repair => "repair",
            Self::Essentials => "essential primes",
            Self::Dominance => "dominance",
            Self::Branching => "branching",
            Self::Petrick => "Petrick's method",
            Self::Greedy => "greedy cover",
            Self::Frequency => "frequency cover",
            Self::Result => "result",
        }
    }
}

impl Step {
    /// Its `kind` in JSON.
    pub(crate) fn kind(&self, form: Form) -> &'static str {
        match self {
            Self::Evaluate => "evaluate",
            Self::CubeTable => "cube-table",
            Self::Expand { .. } => "expand",
            Self::Complement => "complement",
            Self::Group => "group",
            Self::Merge { .. } => "merge",
            Self::Test { .. } => "test",
            Self::GivenTerms => "terms",
            Self::Consensus { .. } => "consensus",
            Self::Primes => "primes",
            Self::DropWrong { .. } => "drop",
            Self::Restore { .. } => "restore",
            Self::Essential { .. } => "essential",
            Self::DominatingMinterm { .. } => "dominating-minterm",
            Self::EmptyRows { .. } => "empty-rows",
            Self::DominatedPrime { .. } => "dominated-prime",
            Self::SecondaryEssential { .. } => "secondary-essential",
            Self::Branch { .. } => "branch",
            Self::BranchCover { .. } => "branch-cover",
            Self::GiveUp { .. } => "give-up",
            Self::TakeBest { cut_short: false } => "best-branch",
            Self::TakeBest { cut_short: true } | Self::TooManyProducts { .. } => "limit",
            Self::WriteProduct => "product",
            Self::Absorb { .. } => "absorb",
            Self::Multiply { .. } => "multiply",
            Self::CostProducts => "cost",
            Self::TakeProduct { .. } | Self::Largest { .. } | Self::Rarest { .. } => "pick",
            Self::Finish => form.choose("result", "de-morgan"),
        }
    }

    pub(crate) fn stage(&self) -> Stage {
        match self {
            Self::Evaluate | Self::CubeTable | Self::Expand { .. } | Self::Complement => {
                Stage::Decoding
            }
            Self::Group | Self::Merge { .. } => Stage::Merging,
            Self::Test { .. } => Stage::TopDown,
            Self::GivenTerms | Self::Consensus { .. } => Stage::Consensus,
            Self::Primes => Stage::Primes,
            Self::DropWrong { .. } | Self::Restore { .. } => Stage::Repair,
            Self::Essential { .. } => Stage::Essentials,
            Self::DominatingMinterm { .. }
            | Self::EmptyRows { .. }
            | Self::DominatedPrime { .. }
            | Self::SecondaryEssential { .. } => Stage::Dominance,
            Self::Branch { .. }
            | Self::BranchCover { .. }
            | Self::GiveUp { .. }
            | Self::TakeBest { .. } => Stage::Branching,
            Self::WriteProduct
            | Self::Absorb { .. }
            | Self::Multiply { .. }
            | Self::TooManyProducts { .. }
            | Self::CostProducts
            | Self::TakeProduct { .. } => Stage::Petrick,
            Self::Largest { .. } => Stage::Greedy,
            Self::Rarest { .. } => Stage::Frequency,
            Self::Finish => Stage::Result,
        }
    }

    /// The lines of the chart that the step rests on, the one that it acts on first.
    pub(crate) fn evidence(&self) -> Vec<Line> {
        use Line::{Column, Row};
        match *self {
            Self::Essential { row, column }
            | Self::SecondaryEssential { row, column }
            | Self::Rarest { column, row } => {
                vec![Row(row), Column(column)]
            }
            Self::Branch { column, ref rows, attempt } => vec![Row(rows[attempt]), Column(column)],
            Self::DominatingMinterm { column, implied_by: by } | Self::Absorb { column, by } => {
                vec![Column(column), Column(by)]
            }
            Self::DominatedPrime { row, by } => vec![Row(row), Row(by)],
            Self::DropWrong { row, .. } | Self::Largest { row } => vec![Row(row)],
            Self::Restore { line, column } => vec![line, Column(column)],
            Self::Multiply { column, .. } | Self::TooManyProducts { column } => {
                vec![Column(column)]
            }
            Self::EmptyRows { ref rows } | Self::TakeProduct { ref rows } => {
                rows.iter().map(|&row| Row(row)).collect()
            }
            Self::GiveUp { ref apart, .. } => apart.iter().map(|&column| Column(column)).collect(),
            _ => Vec::new(),
        }
    }
}
