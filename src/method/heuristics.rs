//! The greedy and frequency covers, which are quick and may miss the minimum.

use std::cmp::Reverse;

use super::{Board, RowId, Step};

fn largest(board: &Board, rows: impl Iterator<Item = RowId>) -> Option<RowId> {
    let gains = rows.map(|row| (Reverse(board.gains(row).count()), row));
    gains.min().filter(|(gain, _)| gain.0 > 0).map(|(_, row)| row)
}

pub(super) fn greedy(board: &mut Board) -> Option<Step> {
    let row = largest(board, board.free_rows())?;
    board.pick(row);
    Some(Step::Largest { row })
}

pub(super) fn frequency(board: &mut Board) -> Option<Step> {
    let column = board.rarest_column()?;
    let row = largest(board, board.live_rows(column))?;
    board.pick(row);
    Some(Step::Rarest { column, row })
}
