//! The verdict on an answer.

use serde_json::{Value, json};

use super::{json, text};
use crate::judge::{Check, Finding};
use crate::logic::Function;
use crate::logic::words::printable;

/// The verdict, a line for each further finding, and the costs.
pub(crate) fn as_text(check: &Check) -> String {
    let best = if check.minimum().is_some() { "Minimum" } else { "Best found" };
    let costs = [
        text::cost_heading(),
        text::cost_row("Answer", check.cost()),
        text::cost_row(best, check.judgement.best),
    ];
    let (word, sentences) = (check.verdict().word(), check.sentences.join("\n"));
    let form = check.form().description();
    printable(&format!("{word}: {sentences}\n\nJudged as a {form}.\n{}", text::columns(&costs, 1)))
}

pub(crate) fn as_json(function: &Function, check: &Check) -> String {
    let finding = |finding: &Finding| {
        let mut fields = json!({ "kind": finding.kind().name(), "message": finding.message() });
        if let Some((output, minterm)) = finding.output().zip(finding.minterm()) {
            fields["output"] = function.outputs[output].name.as_str().into();
            fields["minterm"] = json::minterm(minterm);
        }
        fields
    };
    let witness = check.witness().map(|(_, minterm)| json::minterm(minterm));
    json::document(json!({
        "inputs": function.inputs,
        "outputs": json::output_names(function),
        "form": check.form().name(),
        "objective": check.judgement.objective.name(),
        "verdict": check.verdict().name(),
        "explanation": check.explanation(),
        "cost": json::cost(check.cost()),
        "minimum": check.minimum().map(json::cost),
        "best": json::cost(check.judgement.best),
        "lower_bound": check.judgement.lower_bound,
        "findings": check.findings().iter().map(finding).collect::<Value>(),
        "witness": (function.outputs.len() == 1).then(|| witness.collect::<Value>()),
    }))
}
