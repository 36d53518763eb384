//! Answers by trying everything, and functions that are small enough for that.

use std::collections::BTreeMap;

use proptest::prelude::*;

use crate::logic::{Bits, Cost, Cube, Function, Minterm, Objective, Output, Term};
use crate::solve::random::Random;
use crate::testing::functions;

/// Functions that are given by overlapping cubes, with don't-cares that overlap the ones.
pub(in crate::solve) fn of_cubes(width: usize, outputs: usize) -> impl Strategy<Value = Function> {
    let cube = prop::collection::vec(prop::sample::select(vec!['0', '1', '-']), width)
        .prop_map(|symbols| Cube::parse(&String::from_iter(symbols)).unwrap());
    let output =
        (prop::collection::vec(cube.clone(), 0..2 * width), prop::collection::vec(cube, 0..2));
    prop::collection::vec(output, 1..=outputs).prop_map(move |lists| named(width, lists))
}

pub(in crate::solve) fn small_functions() -> impl Strategy<Value = Function> {
    prop_oneof![
        functions(1..=5, 1..=1),
        functions(2..=3, 2..=4),
        functions(4..=4, 2..=2),
        of_cubes(4, 3)
    ]
}

pub(in crate::solve) fn named(width: usize, lists: Vec<(Vec<Cube>, Vec<Cube>)>) -> Function {
    let output = |(number, (ones, dont_cares))| Output {
        name: format!("f{number}"),
        ones,
        dont_cares,
        zeros: None,
        entered: None,
    };
    let inputs = (0..width).map(|number| format!("x{number}")).collect();
    Function::new(inputs, lists.into_iter().enumerate().map(output).collect()).unwrap()
}

/// A random function with about as many ones as zeros, and one don't-care in five.
pub(in crate::solve) fn half_full(width: usize, outputs: usize, seed: usize) -> Function {
    let mut random = Random::default();
    let mut output = || {
        let mut lists = [const { Vec::new() }; 3];
        (0..1 << width)
            .for_each(|n| lists[random.below(5) / 2].push(Minterm::new(width, n).cube()));
        let [ones, _, dont_cares] = lists;
        (ones, dont_cares)
    };
    named(
        width,
        Vec::from_iter((0..(seed + 1) * outputs).map(|_| output())).split_off(seed * outputs),
    )
}

pub(in crate::solve) fn widened(cube: &Cube, width: usize) -> Cube {
    Cube::from_bits(width, cube.care(), cube.value())
}

/// The same function with unused inputs in front, so that it takes the way for wide ones.
pub(in crate::solve) fn padded(function: &Function, width: usize) -> Function {
    let widen = |cubes: &[Cube]| cubes.iter().map(|cube| widened(cube, width)).collect();
    named(width, function.outputs.iter().map(|o| (widen(&o.ones), widen(&o.dont_cares))).collect())
}

pub(in crate::solve) fn primes(function: &Function) -> Vec<Term> {
    let width = function.width();
    let tables: Vec<_> = function.outputs.iter().map(|output| output.tables(width)).collect();
    let outputs_of = |cube: Cube| -> Bits {
        let fits = |&o: &usize| {
            cube.minterm_numbers().all(|n| tables[o].0.contains(n) || tables[o].1.contains(n))
        };
        (0..tables.len()).filter(fits).collect()
    };
    let all = (0..width).fold(vec![Cube::universe(width)], |cubes, bit| {
        cubes
            .iter()
            .flat_map(|cube| [None, Some(false), Some(true)].map(|v| cube.with_bit(bit, v)))
            .collect()
    });
    let is_prime = |&Term { cube, outputs }: &Term| {
        !outputs.is_empty()
            && cube.care().iter().all(|bit| outputs_of(cube.with_bit(bit, None)) != outputs)
    };
    let terms = all.into_iter().map(|cube| Term { cube, outputs: outputs_of(cube) });
    let mut primes: Vec<Term> = terms.filter(is_prime).collect();
    primes.sort();
    primes
}

/// The primes of each output's each one, in order.
pub(in crate::solve) fn columns(function: &Function) -> BTreeMap<(usize, u64), Vec<Term>> {
    let mut columns = BTreeMap::<_, Vec<Term>>::new();
    for prime in primes(function) {
        for output in prime.outputs() {
            let (ones, _) = function.outputs[output].tables(function.width());
            for one in prime.cube.minterm_numbers().filter(|&number| ones.contains(number)) {
                columns.entry((output, one)).or_default().push(prime);
            }
        }
    }
    columns
}

/// The best key, and the cubes of each cover of primes that has it. With several outputs, the
/// circuit cost is that of wiring each term to all its outputs.
pub(in crate::solve) fn minimum_covers(
    function: &Function,
    objective: Objective,
) -> ((u64, u64), Vec<Vec<Cube>>) {
    let key = |terms: &[Term]| {
        let wires = |output| terms.iter().filter(|term| term.outputs.contains(output)).count();
        let gates = (0..function.outputs.len()).map(|output| Cost::of_gate(wires(output) as u64));
        objective
            .key(terms.iter().map(|t| Cost::of_term(t.cube.literal_count())).chain(gates).sum())
    };
    let (mut best, mut ties) = ((u64::MAX, 0), Vec::new());
    let mut pending = vec![(Vec::new(), Vec::from_iter(columns(function).into_values()))];
    while let Some((taken, mut open)) = pending.pop() {
        if key(&taken) > best {
            continue;
        }
        let Some(shortest) = open.iter().min_by_key(|primes| primes.len()).cloned() else {
            if key(&taken) < best {
                (best, ties) = (key(&taken), Vec::new());
            }
            ties.push(Vec::from_iter(taken.iter().map(|term| term.cube)));
            continue;
        };
        for prime in shortest {
            let rest = open.iter().filter(|primes| !primes.contains(&prime)).cloned().collect();
            pending.push(([taken.as_slice(), &[prime]].concat(), rest));
            open.iter_mut().for_each(|primes| primes.retain(|other| *other != prime));
        }
    }
    ties.iter_mut().for_each(|cubes| cubes.sort());
    ties.sort();
    (best, ties)
}

/// The most columns that share no prime, and then the most literals in their largest primes.
pub(in crate::solve) fn best_witness(columns: &[&Vec<Term>]) -> (usize, usize) {
    let Some((first, rest)) = columns.split_first() else { return (0, 0) };
    let apart = rest.iter().filter(|primes| primes.iter().all(|prime| !first.contains(prime)));
    let (count, literals) = best_witness(&Vec::from_iter(apart.copied()));
    (count + 1, literals + first[0].cube.literal_count()).max(best_witness(rest))
}
