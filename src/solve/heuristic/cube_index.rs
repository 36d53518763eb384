//! A list of cubes that can be compared with one cube 64 at a time.

use crate::solve::packed::{Mask, Packed};

pub(super) struct CubeIndex<M> {
    pub(super) cubes: Vec<Packed<M>>,
    /// For each 64 cubes and each literal, a bit for each of them that has it.
    having: Vec<u64>,
    literals: usize,
}

/// The place of a literal among all literals. Its opposite is at `place ^ 1`.
pub(super) fn place<M: Mask>(cube: Packed<M>, bit: usize) -> usize {
    2 * bit + usize::from(cube.value.has(bit))
}

impl<M: Mask> CubeIndex<M> {
    pub(super) fn new(width: usize, cubes: Vec<Packed<M>>) -> Self {
        let literals = 2 * width;
        let mut having = vec![0; literals * cubes.len().div_ceil(64)];
        for (number, &cube) in cubes.iter().enumerate() {
            let words = &mut having[number / 64 * literals..];
            cube.care.members().for_each(|bit| words[place(cube, bit)] |= 1 << (number % 64));
        }
        Self { cubes, having, literals }
    }

    pub(super) fn words(&self) -> usize {
        self.cubes.len().div_ceil(64)
    }

    /// For the 64 cubes of one word, those that have each literal.
    pub(super) fn having(&self, word: usize) -> &[u64] {
        &self.having[word * self.literals..][..self.literals]
    }

    /// Of the cubes that `among` marks in this word, those that meet `cube`.
    #[inline]
    pub(super) fn meeting(&self, word: usize, mut among: u64, cube: Packed<M>) -> u64 {
        let having = self.having(word);
        for bit in cube.care.members() {
            if among == 0 {
                break;
            }
            among &= !having[place(cube, bit) ^ 1];
        }
        among
    }

    /// The numbers of the cubes that lie within `cube`.
    pub(super) fn within(&self, cube: Packed<M>) -> impl Iterator<Item = usize> {
        let places: Vec<usize> = cube.care.members().map(|bit| place(cube, bit)).collect();
        (0..self.words()).flat_map(move |word| {
            let (having, rest) = (self.having(word), self.cubes.len() - 64 * word);
            let mut inside = u64::MAX >> 64_usize.saturating_sub(rest);
            for &place in places.iter().rev() {
                inside &= having[place];
                if inside == 0 {
                    break;
                }
            }
            inside.members().map(move |low| 64 * word + low)
        })
    }
}
