//! The words and figures that several ways of writing the marks share.

use crate::course::assignment::{Assignment, percent};
use crate::course::grading::{Comparison, Outcome, Unmarked};
use crate::logic::{Cost, Objective};
use crate::practice::MistakeKind;
use crate::write::Medium;

/// Points that wait for a decision or for more time are a question mark.
pub(super) fn shown(points: Option<f64>) -> String {
    points.map_or("?".into(), |points| points.to_string())
}

pub(super) fn brief(cost: Option<Cost>, objective: Objective) -> String {
    cost.map(|cost| objective.brief(cost)).unwrap_or_default()
}

/// Anybody's text, as a cell of a table in the terminal.
pub(super) fn shortened(cell: &str, most: usize) -> String {
    let cell = Medium::Text.escape(cell);
    match cell.char_indices().nth(most) {
        Some((cut, _)) => format!("{}...", &cell[..cut]),
        None => cell,
    }
}

/// `outcome` is that of the answer beside the list.
pub(super) fn list_verdict(list: &Result<Comparison, Unmarked>, outcome: Outcome) -> &'static str {
    match list {
        Ok(list) if list.is_right() => "right",
        Ok(_) => Outcome::Wrong.name(),
        Err(_) if outcome == Outcome::Absent => outcome.name(),
        Err(_) => Outcome::Unreadable.name(),
    }
}

/// "4 of 5; missing: A'B; wrong: CD"
pub(super) fn list_reason(list: &Result<Comparison, Unmarked>) -> String {
    let describe = |list: &Comparison| {
        let parts = [("missing", &list.missing), ("wrong", &list.wrong)];
        let parts = parts.iter().filter(|(_, terms)| !terms.is_empty());
        let parts: String =
            parts.map(|(label, terms)| format!("; {label}: {}", terms.join(", "))).collect();
        format!("{} of {}{parts}", list.found(), list.expected)
    };
    list.as_ref().map_or_else(Unmarked::to_string, describe)
}

/// Each mistake comes with its count for each problem, and the commonest first.
pub(super) fn mistake_lines(mistakes: &[(MistakeKind, Vec<usize>)]) -> String {
    let total = |counts: &[usize]| counts.iter().sum::<usize>();
    let Some((_, most)) = mistakes.first() else { return String::new() };
    let digits = total(most).to_string().len();
    let lines = mistakes
        .iter()
        .map(|(kind, counts)| format!("  {:digits$}  {}\n", total(counts), kind.name()));
    format!("Commonest mistakes:\n{}", String::from_iter(lines))
}

/// How points are given, in sentences.
pub(super) fn rule(assignment: &Assignment) -> Vec<String> {
    let credit = &assignment.credit;
    let [minimum, not_minimum, wrong] =
        [credit.minimum, credit.not_minimum, credit.wrong].map(percent);
    let mut rule = vec![format!(
        "A minimum earns {minimum}, a right answer that is not minimum {not_minimum}, and a wrong \
         one {wrong}."
    )];
    if assignment.problems.iter().any(|problem| !problem.working.is_empty()) {
        rule.push(format!(
            "In a list, each term that is found earns an equal share, and a wrong one costs {} of \
             a share.",
            percent(credit.wrong_term)
        ));
    }
    rule
}
