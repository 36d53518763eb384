//! All the covers that cost as little as a known cheapest one.

use super::matrix::Matrix;
use super::price::Price;
use super::reduce::{Keep, reduce};
use super::solver::Solver;
use crate::solve::budget::{Budget, Halt, Reservation};

/// The cheapest covers that have some rows and lack others.
struct Family {
    taken: Vec<u32>,
    /// What is left to cover, and what that may cost.
    rest: Matrix,
    price: Price,
    /// A cover of the rest at that price, if one is known.
    known: Option<Vec<u32>>,
    _reservation: Reservation,
}

impl Family {
    fn new(
        taken: Vec<u32>,
        rest: Matrix,
        price: Price,
        known: Option<Vec<u32>>,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let rows = taken.len() + known.as_ref().map_or(0, Vec::len);
        Ok(Self { _reservation: budget.reserve(8 * rows)?, taken, rest, price, known })
    }
}

/// The other cheapest covers, each once. A family with a known cover is split on one of that
/// cover's rows, so only the half without the row needs a search.
pub(in crate::solve) struct Ties {
    families: Vec<Family>,
    has_passed_the_first: bool,
}

impl Ties {
    pub(in crate::solve) fn new(
        matrix: Matrix,
        first: &[u32],
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let price = matrix.select(&matrix.find(first)).price;
        let all = Family::new(Vec::new(), matrix, price, Some(first.to_vec()), budget)?;
        Ok(Self { families: vec![all], has_passed_the_first: false })
    }

    pub(in crate::solve) fn next(&mut self, budget: &Budget) -> Result<Option<Vec<u32>>, Halt> {
        while let Some(Family { mut taken, rest, price, mut known, .. }) = self.families.pop() {
            let reduced = reduce(rest, Keep::AllTies, budget)?;
            let (core, price) = (reduced.core, price - reduced.taken.price);
            taken.extend(reduced.taken.rows);
            if known.is_none() {
                known = cover_at(&core, price, budget)?;
            }
            let Some(rows) = known.as_ref().map(|known| core.find(known)) else { continue };
            if let Some(&row) = rows.iter().max() {
                let without = core.after(&[], &[row], budget)?;
                self.families.push(Family::new(taken.clone(), without, price, None, budget)?);
                taken.push(core.row_names[row as usize]);
                let (with, price) =
                    (core.after(&[row], &[], budget)?, price - core.prices[row as usize]);
                self.families.push(Family::new(taken, with, price, known, budget)?);
            } else if std::mem::replace(&mut self.has_passed_the_first, true) {
                return Ok(Some(taken));
            }
        }
        Ok(None)
    }
}

/// A cover at `price`, given that none is cheaper.
fn cover_at(matrix: &Matrix, price: Price, budget: &Budget) -> Result<Option<Vec<u32>>, Halt> {
    let mut solver = Solver::new(matrix.without(&[], &[], budget)?, false, budget)?;
    loop {
        let best = solver.best();
        if best.price == price {
            return Ok(Some(best.rows));
        }
        if solver.is_done() || solver.bound() > price.0[0] {
            return Ok(None);
        }
        solver.advance(1, budget)?;
    }
}
