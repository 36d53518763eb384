//! A first chart and a first map, with a coach who goes by whatever has been picked.

use std::sync::Arc;

use crate::logic::words::list;
use crate::method::{Board, Line, RowId};
use crate::work::{Source, gallery};

const FIRST: &str = "Each row is a prime, and an x marks a minterm that it covers. Cover every \
    column with as few rows as you can. Column 9 has only one x, so its row P1 is essential: put \
    the cursor on P1 and press Space.";
const SECOND: &str = "P1's columns are ticked, and it counts towards your cost. One more column \
    has a single x. Move to its row with the arrow keys and pick it. H gives a hint at any time.";
const THIRD: &str = "The essentials leave 5 and 7 open. The +n at the end of a row counts the open \
    columns that it would cover. Pick the one row that covers both.";
const LAST: &str =
    "Every column is covered. Press c to have the exact solver check your cover and say why.";
const DROP: &str = "Press Space on it to drop it, or u to undo.";

const ON_MAP: [(&str, &[u16]); 3] = [
    (
        "A map shows the same function, and a term is a loop round 1, 2, 4 or 8 of its 1s. Loop \
         the marked column: drag over it, or move to its top and press Enter, ↓ ↓ ↓ and Enter.",
        &[2, 6, 10, 14],
    ),
    (
        "Only C and D stay the same in that loop, so it is CD'. Now loop the marked pair. A loop \
         may overlap another, but it must hold no 0.",
        &[5, 7],
    ),
    (
        "The top and bottom edges are neighbours, so the marked cells are one loop. Begin at the \
         top left, and go one step right and one step up, past the edge.",
        &[0, 1, 8, 9],
    ),
];
const LAST_ON_MAP: &str = "Every 1 is in a loop, and these are the chart's three rows. Press c.";

/// The rows of the one minimum cover, in the order in which the chart's coach asks for them.
const COVER: [RowId; 3] = [0, 2, 4];

pub(super) fn source() -> Option<Arc<Source>> {
    gallery::find("ten-minterms").map(gallery::Example::source)
}

pub(super) fn coach(board: &Board) -> (String, Vec<Line>) {
    let [p1, p3, p5] = COVER;
    let columns = |minterms: &[u16]| columns(board, minterms);
    let stray = board.picks().iter().find(|row| ![p1, p3, p5].contains(row));
    let (text, lines) = match stray {
        Some(&row) => return (format!("{} {DROP}", why_not(board, row)), vec![Line::Row(row)]),
        None if !board.is_picked(p1) => (FIRST, columns(&[9])),
        None if !board.is_picked(p3) => (SECOND, columns(&[14])),
        None if !board.is_picked(p5) => (THIRD, columns(&[5, 7])),
        None => (LAST, Vec::new()),
    };
    (text.into(), lines)
}

fn columns(board: &Board, minterms: &[u16]) -> Vec<Line> {
    minterms.iter().filter_map(|&m| board.chart.find_column(0, m).map(Line::Column)).collect()
}

fn why_not(board: &Board, row: RowId) -> String {
    let (chart, label) = (&board.chart, board.chart.label(row));
    let own = || chart.row(row).columns().map(|column| chart.columns()[column].minterm);
    match own().find(|minterm| [5, 7].contains(minterm)) {
        _ if chart.is_typed(row) => {
            format!("{label} is not a prime, and the cheapest cover has only primes.")
        }
        None => format!(
            "{label} adds nothing: the essential rows P1 and P3 have to be picked, and they cover \
             its {} too.",
            list(own(), "and")
        ),
        Some(minterm) => format!(
            "{label} costs a term too many: the essential rows leave 5 and 7, and it covers only \
             {minterm}, where another row covers both."
        ),
    }
}

pub(super) fn coach_on_map(board: &Board) -> (String, Vec<Line>) {
    let chart = &board.chart;
    if let Some(&row) = board.picks().iter().find(|row| !COVER.contains(row)) {
        let reason = match () {
            () if chart.points.fits(chart.row(row).cube) == 0 => {
                "holds a 0, where the function must not be 1"
            }
            () if chart.is_typed(row) => "can grow, and a larger loop has fewer literals",
            () => "is not needed: the three loops of the cheapest cover hold its 1s",
        };
        let place = board.picks().iter().take_while(|&&pick| pick != row).count() + 1;
        return (
            format!("L{place} {reason}. {DROP}"),
            chart.row(row).columns().map(Line::Column).collect(),
        );
    }
    let is_open = |line: &Line| matches!(*line, Line::Column(column) if !board.is_covered(column));
    let steps = ON_MAP.into_iter().map(|(text, cells)| (text.to_owned(), columns(board, cells)));
    let mut open = steps.filter(|(_, lines)| lines.iter().any(is_open));
    open.next().unwrap_or((LAST_ON_MAP.into(), Vec::new()))
}
