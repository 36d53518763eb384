//! The next step on a chart, from wherever the user or the method has got to.

use super::{
    Board, CoverMethod, Line, Method, PrimeMethod, Product, Step, branching, dominance, heuristics,
    petrick,
};

/// Makes the method's next step on the board. There is none after the last.
pub(crate) fn next_step(board: &mut Board, method: &Method) -> Option<Step> {
    // The way to the primes has no bearing on the chart.
    let owner = Method { primes: PrimeMethod::default(), ..*method };
    if board.state.method.is_some_and(|earlier| earlier != owner) {
        board.discard_search(false);
    }
    if board.is_finished() {
        return None;
    }
    let petrick =
        method.cover == CoverMethod::Petrick && !board.product().is_some_and(Product::is_abandoned);
    let step = drop_wrong_pick(board)
        .or_else(|| if petrick && method.whole_chart { None } else { take_essential(board) })
        .or_else(|| if petrick { None } else { restore_needed_line(board) })
        .or_else(|| match method.cover {
            CoverMethod::Petrick if petrick => petrick::next(board, method.goal.objective),
            CoverMethod::Petrick | CoverMethod::Branching => branching::next(board, method),
            CoverMethod::Greedy => heuristics::greedy(board),
            CoverMethod::Frequency => heuristics::frequency(board),
        });
    board.state.method = Some(owner);
    board.state.finished = step.is_none();
    Some(step.unwrap_or(Step::Finish))
}

fn drop_wrong_pick(board: &mut Board) -> Option<Step> {
    let (row, zero) = board.wrong_pick()?;
    board.toggle_pick(row);
    Some(Step::DropWrong { row, zero })
}

fn take_essential(board: &mut Board) -> Option<Step> {
    let (row, column) = board.uncovered_columns().find_map(|column| {
        let mut rows = board.chart.columns()[column].rows();
        (rows.len() == 1).then(|| Some((rows.next()?, column)))?
    })?;
    board.pick(row);
    Some(Step::Essential { row, column })
}

/// A strike by hand is respected, unless no cover could be finished with it.
fn restore_needed_line(board: &mut Board) -> Option<Step> {
    if board.strikes_by_hand().is_empty() {
        return None;
    }
    let stranded = board.open_columns().find(|&column| board.live_rows(column).next().is_none());
    let stranded = stranded
        .and_then(|column| Some((Line::Row(board.chart.columns()[column].rows().next()?), column)));
    let (line, column) = stranded.or_else(|| {
        board.strikes_by_hand().iter().find_map(|&line| match line {
            Line::Column(column) if !board.is_covered(column) => {
                dominance::implying_column(board, column).is_none().then_some((line, column))
            }
            _ => None,
        })
    })?;
    board.set_struck(line, false);
    Some(Step::Restore { line, column })
}
