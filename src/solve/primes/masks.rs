//! The primes of a function of few inputs, from a mask of outputs for each cube.

use crate::logic::{Bits, Cube, Function, MAX_TABLE_INPUTS, Term};
use crate::solve::Stop;
use crate::solve::budget::Budget;

pub(in crate::solve) fn primes(function: &Function, budget: &Budget) -> Result<Vec<Term>, Stop> {
    let width = function.width();
    if width > MAX_TABLE_INPUTS {
        return Err(Stop::Memory);
    }
    let _claim = budget.claim(64 << width)?;
    let mut table = vec![Bits::EMPTY; 1 << width];
    for (number, output) in function.outputs.iter().enumerate() {
        let allowed = output.allowed().flat_map(Cube::minterm_numbers);
        allowed.for_each(|minterm| table[minterm as usize].insert(number));
    }
    let mut primes = Vec::new();
    collect(&table, &Vec::from_iter(0..width), 0, width, &mut primes, budget)?;
    Ok(primes)
}

/// `table` is indexed by the values of the `fixed` bits, of which those from `first` may be freed.
fn collect(
    table: &[Bits],
    fixed: &[usize],
    first: usize,
    width: usize,
    primes: &mut Vec<Term>,
    budget: &Budget,
) -> Result<(), Stop> {
    budget.spend(table.len() * 8)?;
    if table.iter().all(Bits::is_empty) {
        return Ok(());
    }
    for (index, &outputs) in table.iter().enumerate().filter(|(_, mask)| !mask.is_empty()) {
        if (0..fixed.len()).all(|at| !outputs.without(table[index ^ 1 << at]).is_empty()) {
            let value = (0..fixed.len()).filter(|at| index >> at & 1 == 1).map(|at| fixed[at]);
            let cube = Cube::from_bits(width, fixed.iter().copied().collect(), value.collect());
            primes.push(Term { cube, outputs });
        }
    }
    for at in first..fixed.len() {
        let halves = table.chunks(2 << at).map(|chunk| chunk.split_at(1 << at));
        let merged: Vec<Bits> =
            halves.flat_map(|(low, high)| low.iter().zip(high).map(|(&a, &b)| a & b)).collect();
        collect(&merged, &[&fixed[..at], &fixed[at + 1..]].concat(), at, width, primes, budget)?;
    }
    Ok(())
}
