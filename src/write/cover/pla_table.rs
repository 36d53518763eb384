//! The programming table of a PLA: a row for each product, with its inputs and its outputs.

use rustc_hash::FxHashMap;

use crate::logic::{Bits, Cube, Form, Spelling};
use crate::write::named_circuit::NamedCircuit;
use crate::write::text;

/// A product of sums is the complement of the sum of its cubes, which the table marks with C.
pub(super) fn write(circuit: &NamedCircuit) -> String {
    let (function, spelling) =
        (circuit.function, Spelling::new(circuit.function, circuit.notation));
    let (mut products, mut places) = (Vec::<(Cube, Bits)>::new(), FxHashMap::default());
    for term in circuit.covers.iter().flat_map(|cover| &cover.terms) {
        let place = *places.entry(term.cube).or_insert(products.len());
        match products.get_mut(place) {
            Some((_, outputs)) => *outputs = *outputs | term.outputs,
            None => products.push((term.cube, term.outputs)),
        }
    }
    let row = |labels: [&str; 2], inputs: Vec<&str>, outputs: Vec<&str>| {
        let cells = [&labels[..], &["|"], &inputs, &["|"], &outputs].concat();
        Vec::from_iter(cells.into_iter().map(String::from))
    };
    let mut rows = vec![row(
        ["", "Product"],
        function.input_names().collect(),
        function.output_names().collect(),
    )];
    for (number, (cube, outputs)) in (1_usize..).zip(products) {
        let input = |at| cube.get(at).map_or("-", |value| if value { "1" } else { "0" });
        let output = |at| if outputs.contains(at) { "1" } else { "-" };
        rows.push(row(
            [&number.to_string(), &spelling.term(&cube, Form::SumOfProducts)],
            (0..function.width()).map(input).collect(),
            (0..function.outputs.len()).map(output).collect(),
        ));
    }
    let phases = Vec::from_iter(circuit.outputs().map(|(_, form, _)| form.choose("T", "C")));
    rows.push(row(["", "T/C"], vec![""; function.width()], phases));
    let remark = circuit.remark.as_ref().map(|remark| format!("{remark}\n")).unwrap_or_default();
    format!(
        "{}\nAn input is 1 if true, 0 if complemented, and - if absent. An output is 1 where the \
         product feeds it,\nand is the sum of its products (T) or the complement of that (C).\n{remark}",
        text::columns(&rows, usize::MAX)
    )
}
