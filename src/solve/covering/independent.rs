//! Columns of which no two share a row, so that each needs a row of its own.

use super::matrix::Matrix;
use super::price::Price;
use super::reduce::{Keep, reduce};
use crate::solve::budget::{Budget, Halt};
use crate::solve::tuning::{INDEPENDENT_SET_EFFORT, INDEPENDENT_SET_EFFORT_PER_PART};

/// Takes the columns that clash with the fewest others first.
pub(super) fn greedy(matrix: &Matrix) -> Vec<u32> {
    let clashes = |rows: &[u32]| rows.iter().map(|&row| matrix.rows[row].len()).sum::<usize>();
    let mut order: Vec<(usize, u32)> = matrix.columns.iter().map(clashes).zip(0..).collect();
    order.sort_unstable();
    let mut used = vec![false; matrix.rows.len()];
    let takes_its_rows = |&column: &u32| {
        let free = matrix.columns[column].iter().all(|&row| !used[row as usize]);
        if free {
            matrix.columns[column].iter().for_each(|&row| used[row as usize] = true);
        }
        free
    };
    order.into_iter().map(|(_, column)| column).filter(takes_its_rows).collect()
}

/// What covering these independent columns must cost.
pub(super) fn least_price(matrix: &Matrix, columns: &[u32]) -> Price {
    let cheapest =
        |&c: &u32| matrix.columns[c].iter().map(|&row| matrix.prices[row as usize]).min();
    columns.iter().filter_map(cheapest).sum()
}

/// The names of independent columns whose [`least_price`] is the highest, as far as a bounded
/// effort can tell. Each essential row has one of them.
pub(in crate::solve) fn dearest(matrix: Matrix, budget: &Budget) -> Result<Vec<u32>, Halt> {
    let reduced = reduce(matrix, Keep::OneCover, budget)?;
    let (mut names, end) = (reduced.forcing, budget.work() + INDEPENDENT_SET_EFFORT);
    let mut parts = reduced.core.into_parts(budget)?;
    parts.sort_by_key(Matrix::size);
    for part in parts {
        let effort = INDEPENDENT_SET_EFFORT_PER_PART.min(end.saturating_sub(budget.work()));
        match budget.attempt(effort, || branch(&part, budget)) {
            Ok(Some(best)) => names.extend(best.names),
            _ => names.extend(greedy(&part).iter().map(|&c| part.column_names[c as usize])),
        }
    }
    Ok(names)
}

struct Found {
    names: Vec<u32>,
    price: Price,
}

/// Tries the most crowded column in and out of the set.
fn branch(matrix: &Matrix, budget: &Budget) -> Result<Found, Halt> {
    let neighbours = |column: u32| matrix.columns[column].iter().flat_map(|&row| &matrix.rows[row]);
    let crowded = (0..matrix.columns.len() as u32).max_by_key(|&c| neighbours(c).count());
    let column = crowded.expect("a part has columns");
    let clashing: Vec<u32> = neighbours(column).copied().collect();
    let mut with = exactly(matrix.without(&[], &clashing, budget)?, budget)?;
    with.names.push(matrix.column_names[column as usize]);
    with.price = with.price + least_price(matrix, &[column]);
    let without = exactly(matrix.without(&[], &[column], budget)?, budget)?;
    Ok(if with.price > without.price { with } else { without })
}

fn exactly(matrix: Matrix, budget: &Budget) -> Result<Found, Halt> {
    let reduced = reduce(matrix, Keep::OneCover, budget)?;
    let mut all = Found { names: reduced.forcing, price: reduced.taken.price };
    for part in reduced.core.into_parts(budget)? {
        let best = branch(&part, budget)?;
        all.names.extend(best.names);
        all.price = all.price + best.price;
    }
    Ok(all)
}
