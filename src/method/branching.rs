//! Branching: reduce the chart, and where that stalls try each row of the rarest column.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::tree::{BestBranch, Branch, Fork};
use super::{Board, ColumnId, Line, Method, Outcome, Step, Tree, dominance};
use crate::logic::Cost;

/// Past this many branches nobody is following, so the search stops at its best cover.
pub(super) const MAX_BRANCHES: usize = 200;

fn tree_mut(board: &mut Board) -> &mut Tree {
    Arc::make_mut(board.state.tree.get_or_insert_default())
}

/// The next step, or nothing once the board holds the cover that the search chose.
pub(super) fn next(board: &mut Board, method: &Method) -> Option<Step> {
    let searching = board.tree().filter(|tree| tree.is_searching());
    if searching
        .is_some_and(|tree| tree.branches.last().is_some_and(|last| last.outcome != Outcome::Open))
    {
        return Some(backtrack(board));
    }
    let (is_searching, best) =
        (searching.is_some(), searching.and_then(Tree::best).map(|(_, cost)| cost));
    let beats_best = |cost: Cost| {
        best.is_none_or(|best| method.goal.objective.key(cost) < method.goal.objective.key(best))
    };
    if board.uncovered_count() == 0 {
        return is_searching.then(|| complete(board, beats_best(board.cost()), best));
    }
    if let Some(best) = best.filter(|_| !beats_best(board.cost())) {
        return Some(give_up(board, board.cost(), Vec::new(), best));
    }
    if let Some(step) = dominance::reduce(board, method.rows_first) {
        return Some(step);
    }
    if let Some(best) = best {
        let (bound, apart) = lower_bound(board);
        if !beats_best(bound) {
            return Some(give_up(board, bound, apart, best));
        }
    }
    let column = board.rarest_column()?;
    let fork = Arc::new(Fork {
        decisions: board.decisions.clone(),
        column,
        rows: board.live_rows(column).collect(),
    });
    tree_mut(board).stack.push((fork.clone(), 1));
    Some(try_row(board, &fork, 0))
}

fn try_row(board: &mut Board, fork: &Fork, attempt: usize) -> Step {
    let (column, row) = (fork.column, fork.rows[attempt]);
    let tree = tree_mut(board);
    let (depth, is_last) = (tree.stack.len() - 1, attempt + 1 == fork.rows.len());
    tree.branches.push(Branch { depth, column, row, is_last, outcome: Outcome::Open });
    board.decisions = fork.decisions.clone();
    board.state.phase = None;
    // Every cover with an earlier row has been looked at.
    fork.rows[..attempt].iter().for_each(|&tried| board.set_struck(Line::Row(tried), true));
    board.pick(row);
    Step::Branch { column, rows: fork.rows.clone(), attempt }
}

fn complete(board: &mut Board, is_best: bool, best_before: Option<Cost>) -> Step {
    let (cost, decisions) = (board.cost(), board.decisions.clone());
    let tree = tree_mut(board);
    tree.close_branch(Outcome::Cover(cost));
    if is_best {
        tree.best = Some(BestBranch { branch: tree.branches.len() - 1, cost, decisions });
    }
    Step::BranchCover { cost, best_before }
}

fn give_up(board: &mut Board, bound: Cost, apart: Vec<ColumnId>, best: Cost) -> Step {
    tree_mut(board).close_branch(Outcome::GivenUp(bound));
    Step::GiveUp { bound, apart, best }
}

fn backtrack(board: &mut Board) -> Step {
    let tree = tree_mut(board);
    while tree.stack.pop_if(|(fork, tried)| *tried == fork.rows.len()).is_some() {}
    tree.cut_short = tree.is_searching() && tree.branches.len() >= MAX_BRANCHES;
    if let Some((fork, tried)) = tree.stack.last_mut().filter(|_| !tree.cut_short) {
        let (fork, attempt) = (fork.clone(), *tried);
        *tried += 1;
        return try_row(board, &fork, attempt);
    }
    tree.stack.clear();
    let step = Step::TakeBest { cut_short: tree.cut_short };
    if let Some(best) = tree.best.clone() {
        board.decisions = best.decisions;
    }
    step
}

/// Open columns that share no row need a row each. Gives that cost with the picks, and the columns.
fn lower_bound(board: &Board) -> (Cost, Vec<ColumnId>) {
    let mut columns: Vec<ColumnId> = board.open_columns().collect();
    columns.sort_by_cached_key(|&column| board.live_rows(column).count());
    let mut used = FixedBitSet::with_capacity(board.chart.row_count());
    columns.retain(|&column| {
        let is_apart = board.live_rows(column).all(|row| !used.contains(row));
        if is_apart {
            used.extend(board.live_rows(column));
        }
        is_apart
    });
    columns.sort_unstable();
    // Rows are in order of literals, so a column's first is its cheapest.
    let cheapest = columns.iter().filter_map(|&column| board.live_rows(column).next());
    (board.chart.cost(board.picks().iter().copied().chain(cheapest)), columns)
}
