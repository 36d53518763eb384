//! Marks without points for the terminal: a line for each answer.

use super::wording::{brief, list_reason, list_verdict, mistake_lines, shortened};
use super::{Gradebook, MarkedEntry};
use crate::course::grading::Outcome;
use crate::logic::words::count;
use crate::write::{Medium, text};

/// The widest that a name or a function gets in the table.
const WIDEST_CELL: usize = 40;

/// A table, with the reasons under each row that falls short.
pub(super) fn text(book: &Gradebook) -> String {
    let mut rows =
        vec![["Student", "Exercise", "Verdict", "Cost", "Minimum"].map(String::from).to_vec()];
    rows.extend(book.entries().map(cells));
    let table = text::columns(&rows, usize::MAX);
    let mut lines = table.split_inclusive('\n');
    let mut text = String::from(lines.next().unwrap_or_default());
    for (line, marked) in lines.zip(book.entries()) {
        text += line;
        text.extend(notes(marked).map(|note| format!("    {}\n", Medium::Text.escape(&note))));
    }
    format!("{text}\n{}", summary(book))
}

/// How many answers got each verdict, and the commonest mistakes.
pub(super) fn summary(book: &Gradebook) -> String {
    let counts = book.verdicts().filter(|&(_, count)| count > 0);
    let counts = Vec::from_iter(counts.map(|(verdict, count)| format!("{count} {verdict}")));
    let answers = count(book.entries().count(), "answer");
    format!("{answers}: {}.\n{}", counts.join(", "), mistake_lines(&book.mistakes()))
}

fn cells(marked: &MarkedEntry) -> Vec<String> {
    let [cost, minimum] =
        marked.findings().costs().map(|cost| brief(cost, marked.problem.goal().objective));
    let verdict = marked.outcome().verdict().name();
    let cells = [marked.student.key(), &marked.entry.input, verdict, &cost, &minimum];
    cells.into_iter().map(|cell| shortened(cell, WIDEST_CELL)).collect()
}

fn notes(marked: &MarkedEntry) -> impl Iterator<Item = String> {
    let (findings, outcome) = (marked.findings(), marked.outcome());
    let has_slip = findings.answer.as_ref().is_ok_and(|answer| answer.has_slip);
    let reason = (outcome != Outcome::Minimum || has_slip).then(|| findings.reason());
    let lists = findings.working.iter().map(move |(working, list)| {
        format!("{}: {}, {}", working.name(), list_verdict(list, outcome), list_reason(list))
    });
    reason.into_iter().chain(lists)
}
