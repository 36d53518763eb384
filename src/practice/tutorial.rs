//! A first chart, with a coach who goes by whatever has been picked.

use std::sync::Arc;

use crate::method::{Board, Line};
use crate::work::{Source, gallery};

const FIRST: &str = "Each row is a prime, and an x marks a minterm that it covers. Cover every \
    column with as few rows as you can. Column 9 has only one x, so its row P1 is essential: put \
    the cursor on P1 and press Space.";
const SECOND: &str = "P1's columns are ticked, and the Cost pane has counted it. One more column \
    has a single x. Move to its row with the arrow keys and pick it. H gives a hint at any time.";
const THIRD: &str = "The essentials leave 5 and 7 open. The +n at the end of a row counts the open \
    columns that it would cover. Pick the one row that covers both.";
const LAST: &str =
    "Every column is covered. Press c to have the exact solver check your cover and say why.";
const STRAY: &str = "is not in the cheapest cover. Press Space on it to drop it, or u to undo.";

pub(super) fn source() -> Option<Arc<Source>> {
    gallery::find("ten-minterms").map(gallery::Example::source)
}

pub(super) fn coach(board: &Board) -> (String, Vec<Line>) {
    let [p1, p3, p5] = [0, 2, 4];
    let columns = |minterms: &[u16]| {
        minterms.iter().filter_map(|&m| board.chart.find_column(0, m).map(Line::Column)).collect()
    };
    let stray = board.picks().iter().find(|row| ![p1, p3, p5].contains(row));
    let (text, lines) = match stray {
        Some(&row) => {
            let label = board.chart.label(row);
            return (format!("{label} {STRAY}"), vec![Line::Row(row)]);
        }
        None if !board.is_picked(p1) => (FIRST, columns(&[9])),
        None if !board.is_picked(p3) => (SECOND, columns(&[14])),
        None if !board.is_picked(p5) => (THIRD, columns(&[5, 7])),
        None => (LAST, Vec::new()),
    };
    (text.into(), lines)
}
