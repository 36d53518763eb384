//! Recognizes an XOR or XNOR of some variables, or that times a product. Two levels suit no
//! function worse.

use super::{Cover, Cube, Expression, Form, Function, MAX_TABLE_INPUTS, Minterm, TruthTable};

/// The output as such an expression, if it is one with fewer literals than it has in `cover`.
pub(crate) fn parity_form(function: &Function, cover: &Cover, output: usize) -> Option<Expression> {
    let width = function.width();
    let (product, mask, is_odd) = match width {
        ..=MAX_TABLE_INPUTS => from_tables(function.outputs[output].tables(width), width)?,
        _ if cover.form == Form::SumOfProducts => {
            from_terms(cover.cubes_of(output).copied().collect())?
        }
        _ => return None,
    };
    let literals: usize = cover.cubes_of(output).map(Cube::literal_count).sum();
    if mask.len() < 2 || product.literal_count() + mask.len() >= literals {
        return None;
    }
    let variables = Vec::from_iter(mask.into_iter().map(Expression::Variable));
    let parity = match (is_odd, variables.len()) {
        (true, _) => Expression::Xor(variables),
        (false, 2) => Expression::Xnor(variables),
        (false, _) => Expression::Xor(variables).negated(),
    };
    let literal = |(at, value)| {
        Expression::of_cubes([&Cube::universe(width).with(at, Some(value))], Form::SumOfProducts)
    };
    Some(Expression::gate(true, product.literals().map(literal).chain([parity]).collect()))
}

/// The product, the variables of the XOR, and whether an odd number of them is 1 at the ones.
type Parity = (Cube, Vec<usize>, bool);

fn from_tables((ones, free): (TruthTable, TruthTable), width: usize) -> Option<Parity> {
    let first = ones.minterms().next()?;
    let varying = ones.minterms().fold(0, |all, one| all | one ^ first);
    let freed = (0..width).filter(|bit| varying >> bit & 1 == 1);
    let mut product =
        freed.fold(Minterm::new(width, first).cube(), |cube, bit| cube.with_bit(bit, None));
    let solved = |product: &Cube| {
        let cares = product.minterm_numbers().filter(|&point| !free.contains(point));
        // Flipping the bits by which a point differs from the first one must flip the XOR just if
        // the point is a zero.
        solve_linear(cares.map(|point| (point ^ first, !ones.contains(point))))
    };
    let mut mask = solved(&product)?;
    // Don't-cares may make some of the literals needless.
    for bit in product.care().iter() {
        let larger = product.with_bit(bit, None);
        if let Some(other) = solved(&larger).filter(|it| it.count_ones() <= mask.count_ones() + 1) {
            (product, mask) = (larger, other);
        }
    }
    let variables = (0..width).filter(|at| mask >> (width - 1 - at) & 1 == 1).collect();
    Some((product, variables, is_odd(first & mask)))
}

fn is_odd(bits: u64) -> bool {
    bits.count_ones() % 2 == 1
}

/// A mask that has an odd number of bits in common with just those rows that ask for it, by
/// Gaussian elimination.
fn solve_linear(equations: impl Iterator<Item = (u64, bool)>) -> Option<u64> {
    let mut pivots = [None; MAX_TABLE_INPUTS];
    for (mut row, mut odd) in equations {
        while let Some((pivot, value)) = row.checked_ilog2().and_then(|top| pivots[top as usize]) {
            (row, odd) = (row ^ pivot, odd ^ value);
        }
        match row.checked_ilog2() {
            Some(top) => pivots[top as usize] = Some((row, odd)),
            None if odd => return None,
            None => {}
        }
    }
    let with_pivot =
        |mask, (row, odd): (u64, bool)| mask | u64::from(is_odd(mask & row) != odd) << row.ilog2();
    Some(pivots.into_iter().flatten().fold(0, with_pivot))
}

/// Such a function's primes all have the same variables, and are half of all the ways to set those
/// that vary.
fn from_terms(terms: Vec<Cube>) -> Option<Parity> {
    let first = *terms.first()?;
    let varies =
        |&(at, value): &(usize, bool)| terms.iter().any(|term| term.get(at) != Some(value));
    let variables = Vec::from_iter(first.literals().filter(varies).map(|(at, _)| at));
    let is_odd =
        |term: &Cube| variables.iter().filter(|&&at| term.get(at) == Some(true)).count() % 2 == 1;
    let is_parity = (2..32).contains(&variables.len())
        && terms.len() == 1 << (variables.len() - 1)
        && terms.iter().all(|term| term.care() == first.care() && is_odd(term) == is_odd(&first));
    let product = variables.iter().fold(first, |cube, &at| cube.with(at, None));
    is_parity.then(|| (product, variables.clone(), is_odd(&first)))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::logic::{Bits, Term};
    use crate::testing::{functions, seeded};

    fn canonical(function: &Function) -> Cover {
        let term = |&cube| Term { cube, outputs: Bits::single(0) };
        Cover::new(function, Form::SumOfProducts, function.outputs[0].ones.iter().map(term))
            .unwrap()
    }

    fn is_the_function(expression: &Expression, function: &Function) -> bool {
        let (ones, free) = function.outputs[0].tables(function.width());
        let value = |number| expression.value_at(Minterm::new(function.width(), number));
        (0..1 << function.width()).all(|at| free.contains(at) || value(at) == ones.contains(at))
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn what_is_said_is_true(function in functions(1..=4, 1..=1)) {
            let found = parity_form(&function, &canonical(&function), 0);
            prop_assert!(found.is_none_or(|found| is_the_function(&found, &function)));
        }

        #[test]
        fn every_parity_times_a_product_is_found(mask in 0..32_u64, care in 0..32_u64, value in 0..32_u64, odd: bool) {
            let care = care & !mask;
            let ones = Vec::from_iter((0..32).filter(|at| (at ^ value) & care == 0 && is_odd(at & mask) == odd));
            let function = Function::from_minterms(&["a", "b", "c", "d", "e"], &ones, &[]).unwrap();
            let found = parity_form(&function, &canonical(&function), 0);
            prop_assert_eq!(found.is_some(), mask.count_ones() >= 2);
            prop_assert!(found.is_none_or(|found| is_the_function(&found, &function)));
        }
    }
}
