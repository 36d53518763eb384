//! Dominance: the rows and columns that can be struck without losing every minimum cover.
//!
//! Rows and columns are cubes and points, so both tests are made on cubes rather than on sets. The
//! columns that a set of rows all cover lie in those rows' overlap, and a row covers a set of
//! columns if it holds their span.

use super::board::Phase;
use super::{Board, Chart, ColumnId, Line, RowId, SmallCube, Step};

/// Makes the next reduction, staying with one phase until it has nothing left.
pub(super) fn reduce(board: &mut Board, rows_first: bool) -> Option<Step> {
    use Phase::*;
    let mut phases = [Columns, EmptyRows, Rows, SecondaryEssentials];
    if rows_first {
        phases[..3].rotate_left(1);
    }
    let present = phases.iter().position(|&phase| Some(phase) == board.state.phase);
    phases.rotate_left(present.unwrap_or(0));
    let (phase, step) = phases.into_iter().find_map(|phase| Some((phase, find(board, phase)?)))?;
    board.state.phase = Some(phase);
    match &step {
        Step::DominatingMinterm { column, .. } => board.set_struck(Line::Column(*column), true),
        Step::DominatedPrime { row, .. } => board.set_struck(Line::Row(*row), true),
        Step::EmptyRows { rows } => {
            rows.iter().for_each(|&row| board.set_struck(Line::Row(row), true))
        }
        Step::SecondaryEssential { row, .. } => board.pick(*row),
        _ => {}
    }
    Some(step)
}

fn find(board: &Board, phase: Phase) -> Option<Step> {
    match phase {
        Phase::Columns => {
            let marks = |column: ColumnId| board.live_rows(column).count();
            let mut first: Option<(ColumnId, ColumnId)> = None;
            for by in board.open_columns() {
                let end = first.map_or(ColumnId::MAX, |(column, _)| column);
                let mut implied = common_columns(&board.chart, by, board.live_rows(by), end);
                // Of two equal columns, the later one goes.
                let goes = |&column: &ColumnId| {
                    board.is_open(column) && (column > by || marks(column) > marks(by))
                };
                first = implied.find(goes).map(|column| (column, by)).or(first);
            }
            let (column, implied_by) = first?;
            Some(Step::DominatingMinterm { column, implied_by })
        }
        Phase::EmptyRows => {
            let rows: Vec<RowId> =
                board.free_rows().filter(|&row| board.gains(row).next().is_none()).collect();
            (!rows.is_empty()).then_some(Step::EmptyRows { rows })
        }
        Phase::Rows => board.free_rows().find_map(|row| {
            // Of two equal rows, the later one goes.
            let by = dominators(board, row).find(|&by| by < row || !are_equal(board, row, by))?;
            Some(Step::DominatedPrime { row, by })
        }),
        Phase::SecondaryEssentials => board.open_columns().find_map(|column| {
            let mut rows = board.live_rows(column);
            let row = rows.next().filter(|_| rows.next().is_none())?;
            Some(Step::SecondaryEssential { row, column })
        }),
    }
}

/// The columns before `end`, other than `column`, that every one of `rows` covers.
pub(super) fn common_columns(
    chart: &Chart,
    column: ColumnId,
    rows: impl Iterator<Item = RowId>,
    end: ColumnId,
) -> impl Iterator<Item = ColumnId> {
    let own = &chart.columns()[column];
    let mut rows = rows.map(|row| chart.row(row));
    let first = rows.next();
    let (mut overlap, mut tag) = first.map_or((own.cube(), own.tag), |row| (row.cube, row.tag));
    let mut is_alone = false;
    for row in rows {
        (overlap, tag) = (overlap.overlap(row.cube), tag & row.tag);
        is_alone = overlap.dashes == 0 && tag == own.tag;
        if is_alone {
            break;
        }
    }
    let candidates = first.filter(|_| !is_alone).into_iter().flat_map(|row| row.columns());
    candidates.take_while(move |&id| id < end).filter(move |&id| {
        let other = &chart.columns()[id];
        id != column && other.tag & tag != 0 && overlap.contains(other.cube())
    })
}

/// The open columns that get covered whichever live row covers `column`.
fn implied_by(board: &Board, column: ColumnId) -> impl Iterator<Item = ColumnId> {
    common_columns(&board.chart, column, board.live_rows(column), ColumnId::MAX)
        .filter(|&other| board.is_open(other))
}

/// An open column whose covering would cover `column` too.
pub(crate) fn implying_column(board: &Board, column: ColumnId) -> Option<ColumnId> {
    let target = &board.chart.columns()[column];
    board.open_columns().filter(|&other| other != column).find(|&other| {
        let mut rows = board.live_rows(other).peekable();
        rows.peek().is_some() && rows.all(|row| board.chart.row(row).covers(target))
    })
}

/// The live rows that cover every open column of `row`, whatever they cost.
fn supersets(board: &Board, row: RowId) -> impl Iterator<Item = RowId> {
    let chart = &board.chart;
    let mut needed: Option<(ColumnId, SmallCube, u64)> = None;
    for id in board.gains(row) {
        let column = &chart.columns()[id];
        let point = column.cube();
        let (first, span, tag) = needed.unwrap_or((id, point, 0));
        needed = Some((first, span.span(point), tag | column.tag));
    }
    // No other prime holds the whole of a prime.
    let own = chart.row(row);
    let needed =
        needed.filter(|&(_, span, tag)| chart.is_typed(row) || (span, tag) != (own.cube, own.tag));
    needed.into_iter().flat_map(move |(column, span, tag)| {
        let holds = move |other: RowId| {
            chart.row(other).cube.contains(span) && tag & !chart.row(other).tag == 0
        };
        board.live_rows(column).filter(move |&other| other != row && holds(other))
    })
}

/// The live rows that cover every open column of `row` and have no more literals.
fn dominators(board: &Board, row: RowId) -> impl Iterator<Item = RowId> {
    supersets(board, row)
        .filter(move |&other| board.chart.row(other).literals <= board.chart.row(row).literals)
}

/// Whether a row and one that dominates it are the same in open columns and in cost.
pub(crate) fn are_equal(board: &Board, row: RowId, by: RowId) -> bool {
    board.chart.row(row).literals == board.chart.row(by).literals
        && board.gains(row).count() == board.gains(by).count()
}

/// Why dominance does not allow a strike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Objection {
    /// The row is the last one left in this column.
    LastRow { column: ColumnId },
    /// This row covers as much, but has more literals.
    Dearer { other: RowId },
    /// It is this other line that could be struck.
    WrongWayRound { other: Line },
    /// No one row covers the row's open columns, or no column implies the column.
    Undominated,
}

/// The step that would justify striking a line that is neither picked, covered nor struck.
pub(crate) fn judge(board: &Board, line: Line) -> Result<Step, Objection> {
    match line {
        Line::Column(column) => match implying_column(board, column) {
            Some(implied_by) => Ok(Step::DominatingMinterm { column, implied_by }),
            None => Err(implied_by(board, column).next().map_or(Objection::Undominated, |other| {
                Objection::WrongWayRound { other: Line::Column(other) }
            })),
        },
        Line::Row(row) if board.gains(row).next().is_none() => {
            Ok(Step::EmptyRows { rows: vec![row] })
        }
        Line::Row(row) => match dominators(board, row).next() {
            Some(by) => Ok(Step::DominatedPrime { row, by }),
            None => Err(objection_to_row(board, row)),
        },
    }
}

fn objection_to_row(board: &Board, row: RowId) -> Objection {
    let dearer = || supersets(board, row).next().map(|other| Objection::Dearer { other });
    let reversed = || {
        let mut neighbours = board.gains(row).flat_map(|column| board.live_rows(column));
        let other = neighbours
            .find(|&other| other != row && dominators(board, other).any(|by| by == row))?;
        Some(Objection::WrongWayRound { other: Line::Row(other) })
    };
    let last = || {
        let column = board.gains(row).find(|&column| board.live_rows(column).eq([row]))?;
        Some(Objection::LastRow { column })
    };
    dearer().or_else(reversed).or_else(last).unwrap_or(Objection::Undominated)
}
