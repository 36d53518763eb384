//! Whether two functions are equal, for programs.

use serde::{Serialize, Serializer};

use super::json;
use crate::judge::Comparison;
use crate::logic::Notation;

#[derive(Serialize)]
struct ComparisonJson<'a> {
    inputs: Vec<&'a str>,
    equal: bool,
    assignment: Option<AssignmentJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    output: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    step: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    slip: Option<&'static str>,
    explanation: String,
}

/// An object with 0 or 1 for each variable, in their order.
struct AssignmentJson<'a>(Vec<(&'a str, bool)>);

impl Serialize for AssignmentJson<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|&(name, value)| (name, u8::from(value))))
    }
}

pub(crate) fn as_json(comparison: &Comparison, notation: Notation) -> String {
    json::document(ComparisonJson {
        inputs: comparison.input_names().collect(),
        equal: comparison.is_equal(),
        assignment: comparison.assignment().map(AssignmentJson),
        output: comparison.output(),
        step: comparison.step(),
        slip: comparison.slip_kind().map(Into::into),
        explanation: comparison.explanation_in(notation),
    })
}
