//! The primes of a function of few inputs and several outputs. For each choice of dashes, a table
//! holds the outputs that each cube may feed.

use super::list::PrimeList;
use crate::logic::{Bits, Cube, Function, Term};
use crate::solve::budget::{Budget, Halt};
use crate::solve::packed::{Mask, spread};

pub(super) fn primes(function: &Function, budget: &Budget) -> Result<PrimeList, Halt> {
    if function.outputs.len() <= 64 {
        sweep::<u64>(function, budget)
    } else {
        sweep::<Bits>(function, budget)
    }
}

fn sweep<M: Mask>(function: &Function, budget: &Budget) -> Result<PrimeList, Halt> {
    let width = function.width();
    let _reservation = budget.reserve(size_of::<M>() << (width + 1))?;
    let mut tables = vec![M::default(); 2 << width];
    for (number, output) in function.outputs.iter().enumerate() {
        for cube in output.allowed() {
            budget.spend(1 << (width - cube.literal_count()))?;
            for minterm in cube.minterm_numbers() {
                tables[minterm as usize] = tables[minterm as usize] | M::single(number);
            }
        }
    }
    let mut sweep = MaskSweep { width, found: PrimeList::new(budget), budget };
    sweep.visit(&mut tables, (1 << width) - 1, 0)?;
    Ok(sweep.found)
}

struct MaskSweep<'a> {
    width: usize,
    found: PrimeList,
    budget: &'a Budget<'a>,
}

impl MaskSweep<'_> {
    /// `tables` begins with the table for the cubes that fix the bits of `care`, and the rest is
    /// scratch space for smaller tables. Of those bits, the ones from the `first` may still become dashes.
    fn visit<M: Mask>(&mut self, tables: &mut [M], care: u64, first: usize) -> Result<(), Halt> {
        let (table, scratch) = tables.split_at_mut(1 << care.count());
        self.budget.spend(10 + 4 * table.len())?;
        if table.iter().all(|outputs| outputs.is_empty()) {
            return Ok(());
        }
        self.collect(table, care)?;
        for (at, bit) in care.members().enumerate().skip(first) {
            for (pair, merged) in table.chunks_exact(2 << at).zip(scratch.chunks_exact_mut(1 << at))
            {
                let (low, high) = pair.split_at(1 << at);
                merged.iter_mut().zip(low).zip(high).for_each(|((both, &a), &b)| *both = a & b);
            }
            self.visit(scratch, care ^ 1 << bit, at)?;
        }
        Ok(())
    }

    /// A cube is prime if each of its neighbours lacks one of its outputs.
    fn collect<M: Mask>(&mut self, table: &[M], care: u64) -> Result<(), Halt> {
        let fixed = care.count();
        for (index, &outputs) in table.iter().enumerate().filter(|(_, mask)| !mask.is_empty()) {
            if (0..fixed).all(|at| !outputs.is_within(table[index ^ 1 << at])) {
                let value = spread(index as u64, care);
                let cube = Cube::from_bits(self.width, care.to_bits(), value.to_bits());
                self.found.push(Term { cube, outputs: outputs.to_bits() })?;
            }
        }
        Ok(())
    }
}
