//! A set of minterms held as one bit each, for functions with few inputs.

use super::cube::subsets;
use super::{Cube, MAX_TABLE_INPUTS};

/// For each of the six low bits, the positions in a word at which that bit is 1.
pub(crate) const HIGH_HALVES: [u64; 6] = [
    0xAAAA_AAAA_AAAA_AAAA,
    0xCCCC_CCCC_CCCC_CCCC,
    0xF0F0_F0F0_F0F0_F0F0,
    0xFF00_FF00_FF00_FF00,
    0xFFFF_0000_FFFF_0000,
    0xFFFF_FFFF_0000_0000,
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TruthTable {
    width: usize,
    words: Vec<u64>,
}

/// The positions in a word that a table of `width` inputs uses.
fn used_bits(width: usize) -> u64 {
    u64::MAX >> (64 - (1 << width.min(6)))
}

impl TruthTable {
    pub(crate) fn empty(width: usize) -> Self {
        debug_assert!(width <= MAX_TABLE_INPUTS);
        Self { width, words: vec![0; 1 << width.saturating_sub(6)] }
    }

    pub(crate) fn from_cubes(width: usize, cubes: &[Cube]) -> Self {
        let mut table = Self::empty(width);
        cubes.iter().for_each(|cube| table.insert_cube(cube));
        table
    }

    pub(crate) fn insert_cube(&mut self, cube: &Cube) {
        let (care, value) = (cube.care().0[0], cube.value().0[0]);
        let pattern =
            (0..6).filter(|bit| care >> bit & 1 == 1).fold(used_bits(self.width), |p, bit| {
                p & if value >> bit & 1 == 1 { HIGH_HALVES[bit] } else { !HIGH_HALVES[bit] }
            });
        for free in subsets(!(care >> 6) & (self.words.len() as u64 - 1)) {
            self.words[(value >> 6 | free) as usize] |= pattern;
        }
    }

    /// The minterms, 64 to a word.
    pub(crate) fn words(&self) -> &[u64] {
        &self.words
    }

    pub(crate) fn contains(&self, minterm: u64) -> bool {
        self.words[minterm as usize / 64] >> (minterm % 64) & 1 == 1
    }

    pub(crate) fn count(&self) -> u64 {
        self.words.iter().map(|word| u64::from(word.count_ones())).sum()
    }

    /// The minterms, ascending.
    pub(crate) fn minterms(&self) -> impl Iterator<Item = u64> + '_ {
        (0..1 << self.width).filter(|&minterm| self.contains(minterm))
    }

    pub(crate) fn inverted(mut self) -> Self {
        let used = used_bits(self.width);
        self.words.iter_mut().for_each(|word| *word ^= used);
        self
    }

    /// Combines two tables 64 minterms at a time.
    pub(crate) fn combined(mut self, other: &Self, operator: impl Fn(u64, u64) -> u64) -> Self {
        let used = used_bits(self.width);
        for (mine, theirs) in self.words.iter_mut().zip(&other.words) {
            *mine = operator(*mine, *theirs) & used;
        }
        self
    }

    /// Disjoint cubes that hold exactly these minterms.
    pub(crate) fn to_cubes(&self) -> Vec<Cube> {
        let mut cubes = Vec::new();
        collect_cubes(&self.words, self.width, Cube::universe(self.width), &mut cubes);
        cubes
    }
}

fn collect_cubes(words: &[u64], free: usize, region: Cube, cubes: &mut Vec<Cube>) {
    if words.iter().all(|&word| word == 0) {
        return;
    }
    let Some(bit) = free.checked_sub(1) else { return cubes.push(region) };
    let within_word;
    let (low, high) = if bit >= 6 {
        words.split_at(words.len() / 2)
    } else {
        within_word = [words[0] & used_bits(bit), words[0] >> (1 << bit)];
        within_word.split_at(1)
    };
    if low == high {
        return collect_cubes(low, bit, region, cubes);
    }
    collect_cubes(low, bit, region.with_bit(bit, Some(false)), cubes);
    collect_cubes(high, bit, region.with_bit(bit, Some(true)), cubes);
}
