//! Fixtures that the unit tests share.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::logic::{Bits, Cover, Cube, Form, Function, Minterm, Output, Term};

/// Property tests draw the same cases on every run.
pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1956),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A sum of products of one output.
pub(crate) fn cover(cubes: &[&str]) -> Cover {
    let outputs = Bits::single(0);
    let terms =
        cubes.iter().map(|cube| Term { cube: Cube::parse(cube).unwrap(), outputs }).collect();
    Cover { form: Form::SumOfProducts, outputs, terms }
}

/// Random functions, about half ones and an eighth don't-cares.
pub(crate) fn functions(
    inputs: std::ops::RangeInclusive<usize>,
    outputs: std::ops::RangeInclusive<usize>,
) -> impl Strategy<Value = Function> {
    (inputs, outputs).prop_flat_map(|(width, outputs)| {
        prop::collection::vec(prop::collection::vec(0..8_u8, 1 << width), outputs).prop_map(
            move |tables| {
                let output = |(index, table): (usize, &Vec<u8>)| {
                    let cubes = |values: std::ops::Range<u8>| {
                        let numbers =
                            (0..1 << width).filter(|&n| values.contains(&table[n as usize]));
                        numbers.map(|n| Minterm::new(width, n).cube()).collect()
                    };
                    Output {
                        name: format!("f{index}"),
                        ones: cubes(0..4),
                        dont_cares: cubes(4..5),
                        entered: None,
                    }
                };
                let inputs = ('a'..='z').take(width).map(String::from).collect();
                Function::new(inputs, tables.iter().enumerate().map(output).collect()).unwrap()
            },
        )
    })
}
