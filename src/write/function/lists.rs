//! A function as lists of minterms or cubes.

use std::collections::BTreeSet;

use serde::Serialize;

use crate::logic::{
    Bits, Cube, Function, MAX_CUBES, MAX_TABLE_INPUTS, Minterm, Output, TruthTable,
};
use crate::write::WriteError;
use crate::write::identifiers::{declaration, output_name};
use crate::write::json::{self, NumberJson};

/// A line for each output: minterms, or cubes where those would be too many to read back.
pub(super) fn as_text(function: &Function) -> String {
    let inputs = declaration(function);
    let (width, allowance) = (function.width(), MAX_CUBES / function.outputs.len());
    let line = |(at, output): (usize, &Output)| {
        let tables = (width <= MAX_TABLE_INPUTS).then(|| output.tables(width));
        let fits = |(ones, free): &(TruthTable, TruthTable)| {
            ones.count() + free.count() <= allowance as u64
        };
        let (ones, dont_cares) = match tables.filter(fits) {
            Some((ones, free)) => (format!("m{}", numbers(&ones)), numbers(&free)),
            None => (cubes(&output.ones), cubes(&output.dont_cares)),
        };
        let dont_cares =
            if dont_cares.len() > 2 { format!(" + d{dont_cares}") } else { String::new() };
        let name = output_name(function, at);
        let zeros = output.zeros.as_ref().map(|zeros| format!("{name}' = {}\n", cubes(zeros)));
        format!("{name}({inputs}) = {ones}{dont_cares}\n{}", zeros.unwrap_or_default())
    };
    function.outputs.iter().enumerate().map(line).collect()
}

/// A long list has ranges.
fn numbers(table: &TruthTable) -> String {
    let minterms: Vec<u64> = table.minterms().collect();
    let runs = minterms.chunk_by(|a, b| minterms.len() > 32 && a + 1 == *b);
    let run = |run: &[u64]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    };
    format!("({})", runs.map(run).collect::<Vec<_>>().join(", "))
}

fn cubes(cubes: &[Cube]) -> String {
    format!("{{{}}}", cubes.iter().map(Cube::to_string).collect::<Vec<_>>().join(", "))
}

#[derive(Serialize)]
struct FunctionJson<'a> {
    inputs: &'a [String],
    outputs: Vec<OutputJson<'a>>,
}

#[derive(Serialize)]
struct OutputJson<'a> {
    name: &'a str,
    ones: Vec<NumberJson>,
    dont_cares: Vec<NumberJson>,
}

pub(super) fn as_json(function: &Function) -> Result<String, WriteError> {
    let (width, mut allowance) = (function.width(), MAX_CUBES);
    let mut outputs = Vec::new();
    for output in &function.outputs {
        let (ones, dont_cares) = if width <= MAX_TABLE_INPUTS {
            let (ones, dont_cares) = output.tables(width);
            take(&mut allowance, (ones.count() + dont_cares.count()) as usize)?;
            let numbers = |table: TruthTable| table.minterms().map(NumberJson::Number).collect();
            (numbers(ones), numbers(dont_cares))
        } else {
            let dont_cares = output.all_dont_cares(width)?;
            for cube in output.ones.iter().chain(&*dont_cares) {
                take(&mut allowance, 1 << (width - cube.literal_count()).min(30))?;
            }
            let (ones, dont_cares) = (minterms(&output.ones), minterms(&dont_cares));
            let ones = ones.difference(&dont_cares).copied().map(NumberJson::from).collect();
            (ones, dont_cares.into_iter().map(NumberJson::from).collect())
        };
        outputs.push(OutputJson { name: &output.name, ones, dont_cares });
    }
    Ok(json::document(FunctionJson { inputs: &function.inputs, outputs }))
}

fn take(allowance: &mut usize, minterms: usize) -> Result<(), WriteError> {
    *allowance = allowance.checked_sub(minterms).ok_or(WriteError::TooManyMinterms)?;
    Ok(())
}

fn minterms(cubes: &[Cube]) -> BTreeSet<Minterm> {
    let points = |cube: &Cube| {
        let free = Bits::below(cube.width()).without(cube.care());
        let cube = *cube;
        (0..1_u32 << free.len()).map(move |number| {
            let set = |cube: Cube, (at, bit): (usize, usize)| {
                cube.with_bit(bit, Some(number >> at & 1 == 1))
            };
            free.iter().enumerate().fold(cube, set).lowest_minterm()
        })
    };
    cubes.iter().flat_map(points).collect()
}
