//! Turns an exercise id into its function.
//!
//! An id names one exercise for good, so **nothing in this folder may change what it returns**. It
//! uses none of the methods or the solver, and draws only whole words of the raw ChaCha stream.

mod analysis;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::{ExerciseKind, Level};
use analysis::MaskChart;

/// One bit for each minterm.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct MintermMasks {
    pub(super) ones: u64,
    pub(super) free: u64,
}

/// What keeps an exercise small enough for paper, for 3, 4, 5 and 6 variables.
const MOST_ONES: [u32; 4] = [7, 14, 17, 20];
const MOST_ROWS: [u32; 4] = [6, 12, 13, 14];
const MOST_DONT_CARES: [u32; 4] = [2, 4, 5, 6];
/// What keeps it from being trivial.
const FEWEST_ONES: [u32; 4] = [3, 6, 10, 12];
const FEWEST_ROWS: [u32; 4] = [2, 4, 5, 6];

/// A walk that has found nothing after this many steps starts again.
const WALK: usize = 600;

struct Dice(ChaCha8Rng);

impl Dice {
    fn new(kind: ExerciseKind, number: u64) -> Self {
        let level = match kind.level {
            Level::Essentials => 0,
            Level::Dominance => 1,
            Level::Cyclic => 2,
            Level::Trap => 3,
        };
        let mut key = [0; 32];
        key[..8].copy_from_slice(&number.to_le_bytes());
        key[8..12].copy_from_slice(&[
            level,
            kind.variables as u8,
            kind.dont_cares.into(),
            kind.form.choose(0, 1),
        ]);
        Self(ChaCha8Rng::from_seed(key))
    }

    fn below(&mut self, bound: u32) -> u32 {
        self.0.next_u32() % bound
    }

    fn member(&mut self, set: u64) -> u32 {
        let skipped = (0..self.below(set.count_ones())).fold(set, |rest, _| rest & (rest - 1));
        skipped.trailing_zeros()
    }

    /// A cube through `point`, with up to `dashes` dashes.
    fn cube(&mut self, point: u32, dashes: u32, variables: usize) -> u64 {
        (0..dashes).fold(1 << point, |cube, _| {
            cube | analysis::mirrored(cube, self.below(variables as u32) as usize)
        })
    }
}

/// The kinds with so few functions that all can be counted, and drawn with equal chance.
fn is_small(kind: ExerciseKind) -> bool {
    kind.variables == 3 || kind.variables == 4 && !kind.dont_cares
}

/// Every table of a small kind, by index.
fn small_table(kind: ExerciseKind, index: u32) -> MintermMasks {
    let (low, high) = (u64::from(index & 0xFF), u64::from(index >> 8));
    if kind.variables == 3 {
        MintermMasks { ones: low, free: high }
    } else {
        MintermMasks { ones: index.into(), free: 0 }
    }
}

fn small_count(kind: ExerciseKind) -> u32 {
    if kind.variables == 3 && !kind.dont_cares { 1 << 8 } else { 1 << 16 }
}

fn fits(kind: ExerciseKind, table: MintermMasks) -> bool {
    table.ones & table.free == 0 && distance(kind, table) == 0
}

/// How many different exercises a kind has, if they are few enough to count.
#[cfg(feature = "terminal")]
pub(super) fn capacity(kind: ExerciseKind) -> Option<usize> {
    is_small(kind).then(|| {
        (0..small_count(kind)).filter(|&index| fits(kind, small_table(kind, index))).count()
    })
}

/// The rows of the chart, and its columns.
pub(super) fn size(table: MintermMasks, variables: usize) -> (u32, u32) {
    (MaskChart::new(table, variables).row_count(), table.ones.count_ones())
}

/// The kind must have some exercise.
pub(super) fn generate(kind: ExerciseKind, number: u64) -> MintermMasks {
    let mut dice = Dice::new(kind, number);
    loop {
        let found = if is_small(kind) {
            Some(small_table(kind, dice.below(small_count(kind))))
                .filter(|&table| fits(kind, table))
        } else {
            walk(kind, &mut dice)
        };
        if let Some(table) = found {
            return table;
        }
    }
}

/// Starts from a few random cubes, and keeps each small change that brings the level no further.
fn walk(kind: ExerciseKind, dice: &mut Dice) -> Option<MintermMasks> {
    let size = kind.variables - 3;
    let mut table = MintermMasks::default();
    let wanted = FEWEST_ONES[size] + dice.below(MOST_ONES[size] - FEWEST_ONES[size]);
    while table.ones.count_ones() < wanted {
        let (point, dashes) = (dice.below(1 << kind.variables), 1 + dice.below(3));
        table.ones |= dice.cube(point, dashes, kind.variables);
    }
    for _ in 0..if kind.dont_cares { 1 + dice.below(MOST_DONT_CARES[size]) } else { 0 } {
        table.free |= 1 << dice.member(table.ones);
        table.ones &= !table.free;
    }
    let mut present = distance(kind, table);
    for _ in 0..WALK {
        if present == 0 {
            return Some(table);
        }
        let changed = changed(kind, table, dice);
        let next = distance(kind, changed);
        if next <= present || next <= present + 2 && dice.below(8) == 0 {
            (table, present) = (changed, next);
        }
    }
    None
}

fn changed(kind: ExerciseKind, mut table: MintermMasks, dice: &mut Dice) -> MintermMasks {
    for _ in 0..=dice.below(2) {
        let near = dice.member(table.ones | table.free | 1);
        let neighbour = 1 << (near ^ 1 << dice.below(kind.variables as u32));
        let (point, is_one, is_free) = match dice.below(if kind.dont_cares { 7 } else { 6 }) {
            0..3 => (1 << near, false, false),
            3..6 => (neighbour, true, false),
            _ => (neighbour, false, true),
        };
        table.ones = table.ones & !point | if is_one { point } else { 0 };
        table.free = table.free & !point | if is_free { point } else { 0 };
    }
    table
}

/// How far a table is from being a good exercise of this kind. Zero means that it is one.
fn distance(kind: ExerciseKind, table: MintermMasks) -> u32 {
    let size = kind.variables - 3;
    let outside = |value: u32, fewest: u32, most: u32| {
        fewest.saturating_sub(value) + value.saturating_sub(most)
    };
    let chart = MaskChart::new(table, kind.variables);
    let most_free = match (kind.dont_cares, kind.level, kind.variables) {
        (false, ..) => 0,
        // No cyclic chart of three variables has fewer.
        (true, Level::Cyclic, 3) => 4,
        (true, ..) => MOST_DONT_CARES[size],
    };
    let flaws = outside(table.ones.count_ones(), FEWEST_ONES[size], MOST_ONES[size])
        + outside(table.free.count_ones(), kind.dont_cares.into(), most_free)
        + outside(chart.row_count(), FEWEST_ROWS[size], MOST_ROWS[size])
        + chart.unused_variables()
        + chart.lone_minterms().saturating_sub(1)
        + u32::from(kind.dont_cares && chart.reach() & table.free == 0);
    if flaws > 0 {
        return 2 * flaws + 1 + level_distance(kind.level, &chart);
    }
    // With no row to leave out, there would be nothing to decide.
    let is_dull = kind.variables > 3 && chart.essential_count() == chart.row_count();
    let is_promising = kind.level == Level::Essentials || chart.after_essentials() != 0;
    if !is_dull && is_promising && chart.level() == kind.level {
        0
    } else {
        1 + level_distance(kind.level, &chart)
    }
}

/// The harder levels need more of the chart left once the essentials are taken.
fn level_distance(level: Level, chart: &MaskChart) -> u32 {
    let open = chart.after_essentials().count_ones();
    match level {
        Level::Essentials => open,
        Level::Dominance => 2_u32.saturating_sub(open),
        Level::Cyclic => 7_u32.saturating_sub(open),
        Level::Trap => 10_u32.saturating_sub(open),
    }
}
