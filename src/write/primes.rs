//! Lists of primes.

use serde_json::json;

use super::pla::Pla;
use super::{json, text};
use crate::logic::words::{count, printable};
use crate::logic::{Form, Function, Notation, Spelling, Term};

pub(crate) fn as_text(
    function: &Function,
    primes: &[Term],
    form: Form,
    notation: Notation,
) -> String {
    let spelling = Spelling::new(function, notation);
    let row = |prime: &Term| {
        let mut row = vec![notation.cube(&prime.cube), spelling.term(&prime.cube, form)];
        if function.outputs.len() > 1 {
            let outputs: Vec<&str> = prime.outputs().map(|o| spelling.output(o)).collect();
            row.push(format!("for {}", outputs.join(", ")));
        }
        row
    };
    let rows: Vec<Vec<String>> = primes.iter().map(row).collect();
    let heading = count(primes.len(), form.choose("prime implicant", "prime implicate"));
    printable(&format!("{heading}\n{}", text::columns(&rows, 3)))
}

pub(crate) fn as_json(function: &Function, primes: &[Term], form: Form) -> String {
    json::document(json!({
        "inputs": function.inputs,
        "outputs": json::output_names(function),
        "form": form.name(),
        "count": primes.len(),
        "primes": json::terms(function, primes),
    }))
}

pub(crate) fn as_pla(
    function: &Function,
    primes: &[Term],
    form: Form,
    unnamed: [bool; 2],
) -> String {
    let mut pla = Pla::new(function);
    pla.terms(primes, form);
    pla.finish(form, unnamed)
}

/// A count past 2^53 is a string, since a JSON number would lose digits.
pub(crate) fn count_as_json(count: u128) -> String {
    let count = if count < 1 << 53 { json!(count as u64) } else { json!(count.to_string()) };
    json::document(json!({ "count": count }))
}
