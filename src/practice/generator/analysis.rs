//! The level of a small function, worked out on bit masks. Frozen, as the generator is.

use super::{Level, MintermMasks};

/// For each variable, the minterms in which it is 0.
const LOW: [u64; 6] = [
    0x5555_5555_5555_5555,
    0x3333_3333_3333_3333,
    0x0F0F_0F0F_0F0F_0F0F,
    0x00FF_00FF_00FF_00FF,
    0x0000_FFFF_0000_FFFF,
    0x0000_0000_FFFF_FFFF,
];

/// For each set of dashes, the points of the cube that has them and holds minterm 0.
const SHAPES: [u64; 64] = {
    let (mut shapes, mut dashes) = ([1; 64], 1);
    while dashes < 64 {
        let smaller = shapes[dashes & (dashes - 1)];
        shapes[dashes] = smaller | smaller << (1 << dashes.trailing_zeros());
        dashes += 1;
    }
    shapes
};

/// The same points with one variable flipped.
pub(super) fn mirrored(points: u64, variable: usize) -> u64 {
    (points & LOW[variable]) << (1 << variable) | points >> (1 << variable) & LOW[variable]
}

fn members(set: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|&rest| rest != 0)
        .map(|rest| rest & rest.wrapping_neg())
}

#[derive(Clone, Copy)]
struct Prime {
    points: u64,
    dashes: u32,
}

pub(super) struct MaskChart {
    ones: u64,
    variables: usize,
    rows: Vec<Prime>,
}

/// The open points that exactly one of the rows covers.
fn single_marks(rows: &[Prime], open: u64) -> u64 {
    let (once, twice) = rows
        .iter()
        .fold((0, 0), |(once, twice), row| (once | row.points, twice | once & row.points));
    open & once & !twice
}

/// What stays open when the rows that are alone in some column are taken.
fn after_forced(rows: &[Prime], open: u64) -> u64 {
    let single = single_marks(rows, open);
    rows.iter().filter(|row| row.points & single != 0).fold(open, |open, row| open & !row.points)
}

impl MaskChart {
    pub(super) fn new(table: MintermMasks, variables: usize) -> Self {
        // For each set of dashes, the points whose cube with those dashes is an implicant.
        let mut inside = [0; 64];
        inside[0] = table.ones | table.free;
        for dashes in 1..1_usize << variables {
            let smaller = inside[dashes & (dashes - 1)];
            inside[dashes] = smaller & mirrored(smaller, dashes.trailing_zeros() as usize);
        }
        let fitting = (0..64).fold(0, |set, dashes| set | u64::from(inside[dashes] != 0) << dashes);
        let mut rows = Vec::with_capacity(32);
        for dashes in members(fitting).map(|bit| bit.trailing_zeros() as usize) {
            // The lowest point of each such cube that no further dash fits.
            let corners = (0..6).fold(inside[dashes], |corners, variable| {
                let is_free = dashes >> variable & 1 == 1;
                corners & if is_free { LOW[variable] } else { !inside[dashes | 1 << variable] }
            });
            for corner in members(corners) {
                let points = corner * SHAPES[dashes];
                rows.extend(
                    (points & table.ones != 0).then_some(Prime { points, dashes: dashes as u32 }),
                );
            }
        }
        Self { ones: table.ones, variables, rows }
    }

    pub(super) fn row_count(&self) -> u32 {
        self.rows.len() as u32
    }

    pub(super) fn essential_count(&self) -> u32 {
        let single = single_marks(&self.rows, self.ones);
        self.rows.iter().filter(|row| row.points & single != 0).count() as u32
    }

    pub(super) fn unused_variables(&self) -> u32 {
        self.rows
            .iter()
            .fold((1 << self.variables) - 1, |unused, row| unused & row.dashes)
            .count_ones()
    }

    pub(super) fn lone_minterms(&self) -> u32 {
        self.rows.iter().filter(|row| row.dashes == 0).count() as u32
    }

    /// Every point of every row.
    pub(super) fn reach(&self) -> u64 {
        self.rows.iter().fold(0, |all, row| all | row.points)
    }

    pub(super) fn after_essentials(&self) -> u64 {
        after_forced(&self.rows, self.ones)
    }

    pub(super) fn level(&self) -> Level {
        let open = self.after_essentials();
        if open == 0 {
            return Level::Essentials;
        }
        let search = CoverSearch::new(&self.rows, open);
        if search.can_cover(open, search.luckiest_greedy(open, u32::MAX) - 1) {
            Level::Trap
        } else if self.has_cyclic_core(open) {
            Level::Cyclic
        } else {
            Level::Dominance
        }
    }

    fn has_cyclic_core(&self, mut open: u64) -> bool {
        let mut rows = self.rows.clone();
        loop {
            let before = (open, rows.len());
            for column in members(open) {
                if open & column != 0 {
                    let implied = rows
                        .iter()
                        .filter(|row| row.points & column != 0)
                        .fold(open, |all, row| all & row.points);
                    open = open & !implied | column;
                }
            }
            for index in (0..rows.len()).rev() {
                let row = rows.swap_remove(index);
                let dominates = |other: &Prime| {
                    row.points & open & !other.points == 0
                        && other.dashes.count_ones() >= row.dashes.count_ones()
                };
                if row.points & open != 0 && !rows.iter().any(dominates) {
                    rows.push(row);
                }
            }
            open = after_forced(&rows, open);
            if (open, rows.len()) == before {
                return open != 0;
            }
        }
    }
}

/// The searches over what the essentials leave.
struct CoverSearch {
    rows: Vec<Prime>,
    /// For each open point, all the points of the rows that cover it.
    neighbours: [u64; 64],
}

impl CoverSearch {
    fn new(rows: &[Prime], open: u64) -> Self {
        let rows: Vec<Prime> = rows.iter().copied().filter(|row| row.points & open != 0).collect();
        let mut neighbours = [0; 64];
        for row in &rows {
            for point in members(row.points & open) {
                neighbours[point.trailing_zeros() as usize] |= row.points;
            }
        }
        Self { rows, neighbours }
    }

    /// A lower bound: each of some points that share no row needs its own.
    fn fewest_rows(&self, mut open: u64) -> u32 {
        let mut count = 0;
        while open != 0 {
            open &= !self.neighbours[open.trailing_zeros() as usize];
            count += 1;
        }
        count
    }

    /// The fewest rows that the greedy method takes over all ways to break ties, or else `limit`.
    fn luckiest_greedy(&self, open: u64, limit: u32) -> u32 {
        if self.fewest_rows(open) >= limit {
            return limit;
        }
        let gain = |row: &Prime| (row.points & open).count_ones();
        let most = self.rows.iter().map(gain).max().unwrap_or(0);
        if most <= 1 || open.count_ones().div_ceil(most) >= limit {
            return open.count_ones().min(limit);
        }
        let largest = self.rows.iter().filter(|row| gain(row) == most);
        largest.fold(limit, |best, row| 1 + self.luckiest_greedy(open & !row.points, best - 1))
    }

    fn can_cover(&self, open: u64, terms: u32) -> bool {
        let first = open & open.wrapping_neg();
        open == 0
            || terms >= self.fewest_rows(open)
                && self.rows.iter().any(|row| {
                    row.points & first != 0 && self.can_cover(open & !row.points, terms - 1)
                })
    }
}
