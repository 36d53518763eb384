//! The pieces that every JSON result is made of.

use serde_json::{Value, json};

use crate::logic::{Cost, Cover, Cube, Function, Minterm, Term};

/// One line: the object's fields, after the version of their layout.
pub(crate) fn document(fields: Value) -> String {
    let mut object = serde_json::Map::from_iter([("schema".into(), 1.into())]);
    if let Value::Object(fields) = fields {
        object.extend(fields);
    }
    format!("{}\n", Value::Object(object))
}

pub(crate) fn cost(cost: Cost) -> Value {
    json!({
        "terms": cost.terms(),
        "literals": cost.literals(),
        "gates": cost.gates(),
        "gate_inputs": cost.gate_inputs(),
        "circuit": cost.circuit(),
    })
}

/// Its number, or a string of bits where a JSON number would lose digits.
pub(crate) fn minterm(minterm: Minterm) -> Value {
    minterm.number().map_or_else(|| minterm.to_string().into(), Value::from)
}

pub(crate) fn term(function: &Function, term: &Term) -> Value {
    let outputs: Vec<&str> = term.outputs().map(|o| function.outputs[o].name.as_str()).collect();
    json!({ "cube": term.cube.to_string(), "outputs": outputs })
}

pub(crate) fn terms(function: &Function, terms: &[Term]) -> Value {
    terms.iter().map(|one| term(function, one)).collect()
}

pub(crate) fn output_names(function: &Function) -> Value {
    function.output_names().collect()
}

pub(crate) fn cubes<'a>(cubes: impl IntoIterator<Item = &'a Cube>) -> Value {
    cubes.into_iter().map(Cube::to_string).collect()
}

/// For a cover of one output.
pub(crate) fn cover_cubes(cover: &Cover) -> Value {
    cubes(cover.terms.iter().map(|term| &term.cube))
}

/// A [`document`] whose last field is a long list, of items that are already written as JSON.
pub(crate) fn document_with_list(
    fields: Value,
    name: &str,
    items: impl Iterator<Item = String>,
) -> String {
    let mut text = document(fields);
    text.truncate(text.len() - "}\n".len());
    text += &format!(",\"{name}\":[");
    for (index, item) in items.enumerate() {
        text += if index == 0 { "" } else { "," };
        text += &item;
    }
    text + "]}\n"
}
