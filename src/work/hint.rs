//! Hints towards a minimum cover, from whatever has been picked.

use serde::{Deserialize, Serialize};

use crate::limit::Deadline;
use crate::logic::words::capitalized;
use crate::logic::{Function, Scope, Term};
use crate::method::{Board, ColumnId, CoverMethod, Line, Method, Narrator, RowId, Step, next_step};
use crate::solve::{Solution, SolveOptions, nearest_cover};

/// The move that a hint leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum HintMove {
    /// `alone` says that the row is in no minimum cover, rather than in none with the other picks.
    Drop {
        row: RowId,
        alone: bool,
    },
    Essential {
        row: RowId,
        column: ColumnId,
    },
    AfterDominance {
        row: RowId,
        column: ColumnId,
    },
    Choice {
        row: RowId,
        column: ColumnId,
    },
    Done,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Hint {
    pub(crate) advice: HintMove,
    /// The target is a proven minimum, and not just the best cover known.
    proven: bool,
}

impl Hint {
    /// A hint has three sizes: what to look for, where it is, and the move.
    pub(crate) const SIZES: usize = 3;

    /// The sentence of one size, from 1 up, and the lines that it points at.
    pub(crate) fn tell(
        &self,
        size: usize,
        narrator: &Narrator,
        board: &Board,
    ) -> (String, Vec<Line>) {
        let goal = if self.proven { "minimum cover" } else { "cover as good as the best found" };
        let at = |column: ColumnId| vec![Line::Column(column)];
        let pick = |row: RowId, column: ColumnId, why: &str| {
            (
                format!("Pick {}: {why} {}.", narrator.row(row), narrator.column(column)),
                vec![Line::Row(row), Line::Column(column)],
            )
        };
        match (self.advice, size) {
            (HintMove::Done, _) => (
                format!("Your picks are a {goal}. There is nothing left to do but check."),
                Vec::new(),
            ),
            (HintMove::Drop { .. }, 1) if !self.proven => {
                ("The best cover found does without one of your picks.".into(), Vec::new())
            }
            (HintMove::Drop { alone: true, .. }, 1) => {
                ("One of your picks can't be part of any minimum cover.".into(), Vec::new())
            }
            (HintMove::Drop { .. }, 1) => {
                ("No minimum cover has all of your picks together.".into(), Vec::new())
            }
            (HintMove::Drop { row, .. }, 2) => {
                let columns = || board.chart.row(row).columns();
                let place = if columns().len() == 0 {
                    "no column".into()
                } else {
                    narrator.numbers(columns())
                };
                (
                    format!("Look again at the pick that covers {place}."),
                    columns().map(Line::Column).collect(),
                )
            }
            (HintMove::Drop { row, alone }, _) => {
                let why = if alone {
                    "it can't be part of any minimum cover".into()
                } else {
                    format!("the nearest {goal} does without it")
                };
                (format!("Drop {}: {why}.", narrator.row(row)), vec![Line::Row(row)])
            }
            (HintMove::Essential { .. }, 1) => {
                ("Look for a column with a single mark. Its row is essential.".into(), Vec::new())
            }
            (HintMove::Essential { column, .. }, 2) => (
                format!("Look at {}: how many rows cover it?", narrator.column(column)),
                at(column),
            ),
            (HintMove::Essential { row, column }, _) => pick(row, column, "no other row covers"),
            (HintMove::AfterDominance { .. }, 1) => (
                "No essential is left. Look for a row whose open columns another row \
                     covers too: strike it, and a choice is forced."
                    .into(),
                Vec::new(),
            ),
            (HintMove::AfterDominance { column, .. }, 2) => {
                let rows = narrator.labels(board.chart.columns()[column].rows(), "and");
                (
                    format!(
                        "Compare the rows of {}: {rows}. Dominance leaves only one of them.",
                        narrator.column(column)
                    ),
                    at(column),
                )
            }
            (HintMove::AfterDominance { row, column }, _) => {
                pick(row, column, "once dominance has done its work, it is the only row left for")
            }
            (HintMove::Choice { .. }, 1) => (
                "Nothing is forced now. Take a column with few marks, and think each of its \
                 rows through."
                    .into(),
                Vec::new(),
            ),
            (HintMove::Choice { column, .. }, 2) => {
                let rows = narrator.labels(board.chart.columns()[column].rows(), "or");
                (
                    capitalized(&format!(
                        "{} needs {rows}. Which leaves the rest easiest to cover?",
                        narrator.column(column)
                    )),
                    at(column),
                )
            }
            (HintMove::Choice { row, column }, _) => {
                pick(row, column, &format!("it leads to a {goal}, and covers"))
            }
        }
    }
}

/// The next move towards the best cover that is nearest to the picks. Strikes play no part.
pub(crate) fn hint(
    function: &Function,
    scope: Scope,
    board: &Board,
    solution: &Solution,
    options: &SolveOptions,
    deadline: &Deadline,
) -> Hint {
    let (chart, proven) = (&board.chart, solution.is_proven());
    let nearest = |rows: &[RowId]| -> Vec<RowId> {
        let terms: Vec<Term> =
            rows.iter().filter(|&&row| !chart.is_typed(row)).map(|&row| chart.term(row)).collect();
        let cover = nearest_cover(function, scope, solution, &terms, options, deadline);
        cover.terms().iter().filter_map(|term| chart.find_row(&term.cube)).collect()
    };
    let target = nearest(board.picks());
    let strays: Vec<RowId> =
        board.picks().iter().rev().copied().filter(|row| !target.contains(row)).collect();
    // The search for the nearest cover is exhaustive only on a chart of classroom size.
    let is_certain =
        proven && (!solution.has_more_covers() || chart.width() <= 6 && !chart.points.is_shared());
    let hopeless =
        strays.iter().filter(|_| is_certain).find(|&&row| !nearest(&[row]).contains(&row));
    let advice = match (hopeless, strays.first()) {
        (Some(&row), _) => HintMove::Drop { row, alone: true },
        (None, Some(&row)) => HintMove::Drop { row, alone: false },
        (None, None) => next_pick(board, &target, proven, options, deadline),
    };
    Hint { advice, proven: if strays.is_empty() { proven } else { is_certain } }
}

fn next_pick(
    board: &Board,
    target: &[RowId],
    proven: bool,
    options: &SolveOptions,
    deadline: &Deadline,
) -> HintMove {
    let mut clean = Board::new(board.chart.clone());
    board.picks().iter().for_each(|&row| clean.pick(row));
    let rarest = clean.rarest_column();
    let method = Method {
        goal: options.goal,
        cover: CoverMethod::Branching,
        rows_first: true,
        ..Method::default()
    };
    loop {
        match next_step(&mut clean, &method) {
            Some(Step::Essential { row, column }) => return HintMove::Essential { row, column },
            // Dominance keeps some best finish, though not always the target.
            Some(Step::SecondaryEssential { row, column }) if proven || target.contains(&row) => {
                return HintMove::AfterDominance { row, column };
            }
            Some(
                Step::EmptyRows { .. }
                | Step::DominatedPrime { .. }
                | Step::DominatingMinterm { .. },
            ) if !deadline.has_passed() => {}
            _ => break,
        }
    }
    let choice = |column: ColumnId| {
        Some(HintMove::Choice {
            row: board.chart.columns()[column].rows().find(|row| target.contains(row))?,
            column,
        })
    };
    rarest.and_then(choice).unwrap_or(HintMove::Done)
}
