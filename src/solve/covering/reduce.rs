//! Essentials and dominance, repeated until only the cyclic core is left.

use std::cmp::Ordering;

use super::matrix::Matrix;
use super::price::PricedRows;
use crate::solve::budget::{Budget, Halt};
use crate::solve::lists::Lists;

/// Which cheapest covers have to survive.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::solve) enum Keep {
    OneCover,
    AllTies,
}

pub(in crate::solve) struct Reduced {
    pub(in crate::solve) taken: PricedRows,
    /// For each taken row, the name of a column that had no other row left.
    pub(in crate::solve) forcing: Vec<u32>,
    pub(in crate::solve) core: Matrix,
}

pub(in crate::solve) fn reduce(
    matrix: Matrix,
    keep: Keep,
    budget: &Budget,
) -> Result<Reduced, Halt> {
    let mut reduced = Reduced { taken: PricedRows::default(), forcing: Vec::new(), core: matrix };
    let (mut row_lengths, mut column_lengths) = (Lengths::default(), Lengths::default());
    while !reduced.core.is_empty() {
        reduced.take_essentials(budget)?;
        let core = &mut reduced.core;
        let shrunk = column_lengths.shrunk(&core.columns, &core.column_names);
        let columns = dominating_columns(core, &shrunk, budget)?;
        if !columns.is_empty() {
            *core = core.without(&[], &columns, budget)?;
        }
        let shrunk = row_lengths.shrunk(&core.rows, &core.row_names);
        let rows = dominated_rows(core, &shrunk, keep, budget)?;
        if rows.is_empty() {
            break;
        }
        *core = core.without(&rows, &[], budget)?;
    }
    Ok(reduced)
}

impl Reduced {
    fn take_essentials(&mut self, budget: &Budget) -> Result<(), Halt> {
        let mut is_taken = vec![false; self.core.rows.len()];
        let mut taken = Vec::new();
        for (rows, &name) in self.core.columns.iter().zip(&self.core.column_names) {
            if let &[row] = rows
                && !std::mem::replace(&mut is_taken[row as usize], true)
            {
                taken.push(row);
                self.forcing.push(name);
            }
        }
        if !taken.is_empty() {
            self.taken += &self.core.select(&taken);
            self.core = self.core.after(&taken, &[], budget)?;
        }
        Ok(())
    }
}

/// The names and lengths of the lists at the last pass. One that has kept its length since then
/// cannot have come to lie within another.
#[derive(Default)]
struct Lengths(Vec<(u32, u32)>);

impl Lengths {
    fn shrunk(&mut self, lists: &Lists, names: &[u32]) -> Vec<u32> {
        let now = names.iter().zip(lists.iter()).map(|(&name, list)| (name, list.len() as u32));
        let before = std::mem::replace(&mut self.0, now.collect());
        let mut before = before.iter();
        let mut has_shrunk = |line: (u32, u32)| before.find(|old| old.0 == line.0) != Some(&line);
        (0..names.len() as u32).filter(|&list| has_shrunk(self.0[list as usize])).collect()
    }
}

/// The columns that are covered whenever one of `suspects` is.
fn dominating_columns(
    matrix: &Matrix,
    suspects: &[u32],
    budget: &Budget,
) -> Result<Vec<u32>, Halt> {
    let finder = Supersets::new(&matrix.columns, &matrix.rows);
    let mut struck = vec![false; matrix.columns.len()];
    let mut suspects = suspects.to_vec();
    suspects.sort_by_key(|&column| matrix.columns[column].len());
    for column in suspects {
        if !struck[column as usize] {
            for other in finder.candidates(column, budget)? {
                struck[other as usize] = struck[other as usize] || finder.holds(other, column);
            }
        }
    }
    Ok(marked(&struck))
}

/// Those of `suspects` that another row can always replace.
fn dominated_rows(
    matrix: &Matrix,
    suspects: &[u32],
    keep: Keep,
    budget: &Budget,
) -> Result<Vec<u32>, Halt> {
    let finder = Supersets::new(&matrix.rows, &matrix.columns);
    let mut struck = vec![false; matrix.rows.len()];
    // Of two equal rows the later is met first, so the earlier stays.
    for &row in suspects.iter().rev() {
        let replaces = |other: u32| {
            let cheap_enough = match matrix.prices[other as usize].cmp(&matrix.prices[row as usize])
            {
                Ordering::Less => true,
                Ordering::Equal => keep == Keep::OneCover,
                Ordering::Greater => false,
            };
            cheap_enough && !struck[other as usize] && finder.holds(other, row)
        };
        struck[row as usize] =
            matrix.rows[row].is_empty() || finder.candidates(row, budget)?.any(replaces);
    }
    Ok(marked(&struck))
}

fn marked(marks: &[bool]) -> Vec<u32> {
    (0..marks.len() as u32).filter(|&number| marks[number as usize]).collect()
}

/// Finds the lists that hold all of a given list.
struct Supersets<'a> {
    lists: &'a Lists,
    holders: &'a Lists,
    /// A bit for each item, modulo the width, which rules out most pairs at once.
    digests: Vec<u128>,
}

impl<'a> Supersets<'a> {
    fn new(lists: &'a Lists, holders: &'a Lists) -> Self {
        let digest = |list: &[u32]| list.iter().fold(0, |bits, item| bits | 1 << (item % 128));
        Self { lists, holders, digests: lists.iter().map(digest).collect() }
    }

    fn candidates(&self, list: u32, budget: &Budget) -> Result<impl Iterator<Item = u32>, Halt> {
        let holders = self.lists[list].iter().map(|&item| &self.holders[item]);
        let rarest = holders.min_by_key(|holders| holders.len()).unwrap_or_default();
        budget.spend(2 * self.lists[list].len() + 4 * rarest.len())?;
        let digest = self.digests[list as usize];
        let may_hold =
            move |&other: &u32| digest & !self.digests[other as usize] == 0 && other != list;
        Ok(rarest.iter().copied().filter(may_hold))
    }

    fn holds(&self, outer: u32, inner: u32) -> bool {
        let (outer, inner) = (&self.lists[outer], &self.lists[inner]);
        let mut rest = outer.iter();
        inner.len() <= outer.len()
            && inner.last() <= outer.last()
            && inner.iter().all(|item| rest.find(|&other| other >= item) == Some(item))
    }
}
