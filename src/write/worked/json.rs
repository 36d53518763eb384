//! A derivation for programs.

use serde::Serialize;

use crate::limit::{Deadline, Meter, Stop};
use crate::logic::{Cube, Notation};
use crate::work::{Derivation, Explanation};
use crate::write::Draft;
use crate::write::json::{self, CostJson, Streamed, TermJson};

#[derive(Serialize)]
struct DerivationJson<'a, Steps> {
    inputs: &'a [String],
    output: Option<&'a str>,
    outputs: Vec<&'a str>,
    form: &'static str,
    objective: &'static str,
    method: MethodJson,
    primes: Vec<Cube>,
    covers: Vec<Vec<Cube>>,
    terms: Vec<TermJson<'a>>,
    cost: CostJson,
    is_minimum: Option<bool>,
    minimum: Option<CostJson>,
    steps: Steps,
}

#[derive(Serialize)]
struct MethodJson {
    primes: &'static str,
    cover: &'static str,
}

#[derive(Serialize)]
struct StepJson {
    kind: &'static str,
    text: String,
}

/// The sentences follow `notation`. The cubes, being for programs, do not.
pub(super) fn as_json(
    derivation: &Derivation,
    notation: Notation,
    deadline: &Deadline,
) -> Result<String, Stop> {
    let Derivation { function, scope, method, solution, .. } = derivation;
    // A step on a large chart takes long and writes little, so the draft alone would be late.
    let (meter, stop) = (Meter::new(deadline.clone()), std::cell::Cell::new(Ok(())));
    let is_in_time = |_: &Explanation| {
        stop.set(meter.spend(derivation.end.chart.step_work()));
        stop.get().is_ok()
    };
    let step = |Explanation { kind, text }| StepJson { kind, text };
    let outputs = scope.outputs(function).iter().map(|at| function.outputs[at].name.as_str());
    let outputs = Vec::from_iter(outputs);
    let fields = DerivationJson {
        inputs: &function.inputs,
        output: (outputs.len() == 1).then(|| outputs[0]),
        outputs,
        form: method.goal.form.name(),
        objective: method.goal.objective.name(),
        method: MethodJson { primes: method.primes.name(), cover: method.cover.name() },
        primes: derivation.primes(),
        covers: json::cubes_of_each(&derivation.covers()),
        terms: derivation.cover().terms.iter().map(|term| TermJson::new(function, term)).collect(),
        cost: derivation.cover().cost().into(),
        is_minimum: derivation.is_minimum(),
        minimum: solution.is_proven().then(|| solution.cost().into()),
        steps: Streamed(|| derivation.explanations(notation).take_while(is_in_time).map(step)),
    };
    let text = json::long_document(fields, Draft::new(deadline, usize::MAX))?;
    stop.get().map(|()| text)
}
