//! A product of sums as constraints: clauses for a SAT solver, or inequalities for a MILP model.

use std::fmt::Write;

use crate::logic::{Cube, Form, identifier};
use crate::write::WriteError;
use crate::write::identifiers::PortNames;
use crate::write::named_circuit::NamedCircuit;

/// The words that begin a section of an LP file.
const RESERVED: &str = "bin binaries binary bound bounds end free gen general generals inf infinity \
    int integer integers max maximize maximum min minimize minimum semi semis sos st subject such";

/// The cubes of zeros. The constraints hold just where the function is 1.
fn clauses<'a>(
    circuit: &'a NamedCircuit,
) -> Result<impl ExactSizeIterator<Item = &'a Cube>, WriteError> {
    match circuit.covers {
        [cover] if cover.form == Form::ProductOfSums && circuit.function.outputs.len() == 1 => {
            Ok(cover.terms.iter().map(|term| &term.cube))
        }
        _ => Err(WriteError::NotClauses),
    }
}

/// The inputs are numbered in order, from 1.
pub(super) fn as_dimacs(circuit: &NamedCircuit) -> Result<String, WriteError> {
    let (clauses, mut text) = (clauses(circuit)?, circuit.heading("c"));
    for (number, name) in (1..).zip(circuit.function.input_names()) {
        let _ = writeln!(text, "c {number} is {}", name.escape_default());
    }
    let _ = writeln!(text, "p cnf {} {}", circuit.function.width(), clauses.len());
    for cube in clauses {
        for (variable, is_high) in cube.literals() {
            let _ = write!(text, "{}{} ", if is_high { "-" } else { "" }, variable + 1);
        }
        text += "0\n";
    }
    Ok(text)
}

/// A clause such as a + b' becomes a + (1 - b) >= 1, and is written as `a - b >= 0`.
pub(super) fn as_inequalities(circuit: &NamedCircuit) -> Result<String, WriteError> {
    let names = PortNames::keyed(circuit.function, RESERVED, identifier, str::to_ascii_lowercase);
    let mut text = circuit.heading("\\") + &names.changes("\\");
    for cube in clauses(circuit)? {
        if cube.literal_count() == 0 {
            // The format has no empty sums.
            let _ = write!(text, "0 {} ", names.inputs[0]);
        }
        for (place, (variable, is_high)) in cube.literals().enumerate() {
            let plus = if place > 0 { "+ " } else { "" };
            let sign = if is_high { "- " } else { plus };
            let _ = write!(text, "{sign}{} ", names.inputs[variable]);
        }
        let _ = writeln!(text, ">= {}", 1 - cube.value().len() as i64);
    }
    Ok(text)
}
