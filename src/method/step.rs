//! A step as data: its kind and its evidence. Highlights and sentences are both made from it.

use super::{ColumnId, Line, RowId};
use crate::logic::{Cost, Form};

#[derive(
    Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize, strum::IntoStaticStr,
)]
#[strum(serialize_all = "kebab-case")]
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
    #[strum(serialize = "terms")]
    GivenTerms,
    Consensus {
        term: usize,
    },
    Primes,

    /// A typed term that holds a zero can be in no cover.
    #[strum(serialize = "drop")]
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
    #[strum(serialize = "best-branch")]
    TakeBest {
        cut_short: bool,
    },

    #[strum(serialize = "product")]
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
    #[strum(serialize = "limit")]
    TooManyProducts {
        column: ColumnId,
    },
    #[strum(serialize = "cost")]
    CostProducts,
    #[strum(serialize = "pick")]
    TakeProduct {
        rows: Vec<RowId>,
    },

    #[strum(serialize = "pick")]
    Largest {
        row: RowId,
    },
    #[strum(serialize = "pick")]
    Rarest {
        column: ColumnId,
        row: RowId,
    },

    Finish,
}

/// A run of steps that belong together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Stage {
    Decoding,
    Merging,
    #[strum(serialize = "top-down primes")]
    TopDown,
    Consensus,
    #[strum(serialize = "the primes")]
    Primes,
    Repair,
    #[strum(serialize = "essential primes")]
    Essentials,
    Dominance,
    Branching,
    #[strum(serialize = "Petrick's method")]
    Petrick,
    #[strum(serialize = "greedy cover")]
    Greedy,
    #[strum(serialize = "frequency cover")]
    Frequency,
    Result,
}

impl Stage {
    pub(crate) fn name(self) -> &'static str {
        self.into()
    }
}

impl Step {
    /// Its `kind` in JSON.
    pub(crate) fn kind(&self, form: Form) -> &'static str {
        match self {
            Self::TakeBest { cut_short: true } => "limit",
            Self::Finish => form.choose("result", "de-morgan"),
            _ => self.into(),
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
