//! The verdict on an answer.

use serde::Serialize;

use super::json::{self, CostJson, NamesJson, NumberJson};
use super::text;
use crate::judge::{Check, Finding};
use crate::logic::Notation;
use crate::logic::words::printable;

/// The verdict, a line for each further finding, and the costs.
pub(crate) fn as_text(check: &Check, notation: Notation) -> String {
    let best = if check.minimum().is_some() { "Minimum" } else { "Best found" };
    let costs = [
        text::cost_heading(),
        text::cost_row("Answer", check.cost()),
        text::cost_row(best, check.best()),
    ];
    let (verdict, form) = (check.paragraph(notation, "\n"), check.form().description());
    let (_, judgement) = check.basis();
    let kind = if judgement.goal.hazard_free { "hazard-free " } else { "" };
    let each = if judgement.goal.separate { ", each output alone" } else { "" };
    let advice =
        if judgement.is_minimum_apart { " --separate judges each output alone." } else { "" };
    let costs = text::columns(&costs, 1);
    printable(&format!("{verdict}\n\nJudged as a {kind}{form}{each}.{advice}\n{costs}"))
}

#[derive(Serialize)]
struct CheckJson<'a> {
    #[serde(flatten)]
    names: NamesJson<'a>,
    form: &'static str,
    objective: &'static str,
    verdict: &'static str,
    explanation: String,
    cost: CostJson,
    minimum: Option<CostJson>,
    best: CostJson,
    lower_bound: u64,
    findings: Vec<FindingJson<'a>>,
    witness: Option<Vec<NumberJson>>,
}

#[derive(Serialize)]
struct FindingJson<'a> {
    kind: &'static str,
    message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    output: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    minterm: Option<NumberJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    other: Option<NumberJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    step: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    slip: Option<&'static str>,
}

pub(crate) fn as_json(check: &Check, notation: Notation) -> String {
    let (function, judgement) = check.basis();
    let finding = |finding: &Finding| FindingJson {
        kind: finding.kind().name(),
        message: finding.message_in(notation),
        output: finding.output().map(|output| function.outputs[output].name.as_str()),
        minterm: finding.minterm().map(Into::into),
        other: finding.other().map(Into::into),
        step: finding.step(),
        slip: finding.slip_kind().map(Into::into),
    };
    let witness = check.witness().map(|(_, minterm)| minterm.into());
    json::document(CheckJson {
        names: function.into(),
        form: check.form().name(),
        objective: judgement.goal.objective.name(),
        verdict: check.verdict().name(),
        explanation: check.paragraph(notation, " "),
        cost: check.cost().into(),
        minimum: check.minimum().map(Into::into),
        best: check.best().into(),
        lower_bound: check.lower_bound(),
        findings: check.findings().iter().map(finding).collect(),
        witness: (function.outputs.len() == 1).then(|| witness.collect()),
    })
}
