//! The primes of one output of few inputs. For each choice of dashes, a table holds a bit for each
//! cube, so that 64 cubes are merged or ruled out at a time.

use crate::logic::{HIGH_HALVES, Output, TruthTable};
use crate::solve::budget::{Budget, Halt};
use crate::solve::packed::{Mask, Packed, spread};

/// The bits of a minterm's number that pick a place within a word.
const WORD_BITS: usize = 6;

pub(super) fn for_each_prime(
    width: usize,
    output: &Output,
    budget: &Budget,
    found: impl FnMut(Packed<u64>) -> Result<(), Halt>,
) -> Result<(), Halt> {
    let words = 1 << width.saturating_sub(WORD_BITS);
    let _reservation = budget.reserve(8 * (WORD_BITS + 3) * words)?;
    let mut table = TruthTable::empty(width);
    for cube in output.allowed() {
        budget.spend(words >> (cube.care().0[0] >> WORD_BITS).count())?;
        table.insert_cube(cube);
    }
    let mut tables = table.words().to_vec();
    tables.resize((WORD_BITS + 2) * words, 0);
    TableSweep { found, budget }.visit(&mut tables, (1 << width) - 1, width)
}

struct TableSweep<'a, F> {
    found: F,
    budget: &'a Budget<'a>,
}

/// The cubes of the word that have a 1 at `bit`, moved to where they would have a 0.
fn lowered(word: u64, bit: usize) -> u64 {
    (word & HIGH_HALVES[bit]) >> (1 << bit)
}

/// Each cube of the word swapped with its neighbour across `bit`.
fn mirrored(word: u64, bit: usize) -> u64 {
    lowered(word, bit) | (word & !HIGH_HALVES[bit]) << (1 << bit)
}

impl<F: FnMut(Packed<u64>) -> Result<(), Halt>> TableSweep<'_, F> {
    /// `tables` begins with the table for the cubes that fix the bits of `care`, and the rest is
    /// scratch space for more. A dash within a word keeps its cubes where that bit is 0, and a dash across
    /// words halves the table. The bits below `end` may still become dashes.
    fn visit(&mut self, tables: &mut [u64], care: u64, end: usize) -> Result<(), Halt> {
        let (table, scratch) = tables.split_at_mut(1 << (care >> WORD_BITS).count());
        self.budget.spend(10 + 4 * table.len())?;
        if table.iter().all(|&word| word == 0) {
            return Ok(());
        }
        self.collect(table, care)?;
        for bit in 0..end {
            if let Some(at) = bit.checked_sub(WORD_BITS) {
                for (pair, merged) in
                    table.chunks_exact(2 << at).zip(scratch.chunks_exact_mut(1 << at))
                {
                    let (low, high) = pair.split_at(1 << at);
                    merged.iter_mut().zip(low).zip(high).for_each(|((both, a), b)| *both = a & b);
                }
            } else {
                let merge = |word: u64| word & lowered(word, bit);
                scratch.iter_mut().zip(&*table).for_each(|(both, &word)| *both = merge(word));
            }
            self.visit(scratch, care ^ 1 << bit, bit)?;
        }
        Ok(())
    }

    /// A cube is prime if none of its neighbours is in the table.
    fn collect(&mut self, table: &[u64], care: u64) -> Result<(), Halt> {
        let (across, within) = (care >> WORD_BITS, care % (1 << WORD_BITS));
        for (index, &word) in table.iter().enumerate().filter(|&(_, &word)| word != 0) {
            let beside = (0..table.len().ilog2()).map(|at| table[index ^ 1 << at]);
            let neighbours = beside.chain(within.members().map(|bit| mirrored(word, bit)));
            for place in neighbours.fold(word, Mask::minus).members() {
                let value = spread(index as u64, across) << WORD_BITS | place as u64;
                (self.found)(Packed { care, value })?;
            }
        }
        Ok(())
    }
}
