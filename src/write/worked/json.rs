//! A derivation for programs.

use serde::Serialize;
use serde_json::{Value, json};

use crate::logic::Notation;
use crate::work::Derivation;
use crate::write::json;

/// There can be millions, so they are not built as JSON values.
#[derive(Serialize)]
struct Step<'a> {
    kind: &'a str,
    text: &'a str,
}

/// The sentences follow `notation`. The cubes, being for programs, do not.
pub(crate) fn as_json(derivation: &Derivation, notation: Notation) -> String {
    let Derivation { function, scope, method, solution, .. } = derivation;
    let output = scope.outputs(function).iter().next().map(|at| &function.outputs[at].name);
    let fields = json!({
        "inputs": function.inputs,
        "output": output,
        "form": method.form.name(),
        "objective": method.objective.name(),
        "method": { "primes": method.primes.name(), "cover": method.cover.name() },
        "primes": json::cubes(&derivation.primes()),
        "covers": derivation.covers().iter().map(json::cover_cubes).collect::<Value>(),
        "cost": json::cost(derivation.cover().cost()),
        "is_minimum": derivation.is_minimum(),
        "minimum": solution.is_proven().then(|| json::cost(solution.cost())),
    });
    let steps = derivation.explanations(notation).map(|step| {
        serde_json::to_string(&Step { kind: step.kind(), text: step.text() })
            .expect("two strings can always be written")
    });
    json::document_with_list(fields, "steps", steps)
}
