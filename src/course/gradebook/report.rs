//! Marks with points for the terminal: a line for each student, and what the teacher should see.

use super::wording::{mistake_lines, rule, shortened, shown};
use super::{Gradebook, MarkedEntry, total};
use crate::course::assignment::rounded;
use crate::course::grading::Outcome;
use crate::course::inbox::{Evidence, described};
use crate::course::roster::Student;
use crate::logic::words::{capitalized, count};
use crate::practice::ProblemLabel;
use crate::read::quote;
use crate::write::{Medium, text};

pub(super) fn text(book: &Gradebook) -> String {
    let title = |label: &ProblemLabel| {
        format!("Q{} /{}", label.number, rounded(label.points.unwrap_or_default()))
    };
    let titles = book.assignment.problems.iter().map(|problem| title(&problem.label));
    let first = ["Student".into(), format!("Points /{}", book.assignment.points())];
    let mut rows = vec![Vec::from_iter(first.into_iter().chain(titles))];
    let cell = |marked: &MarkedEntry| {
        let late = if marked.entry.is_late { ", late" } else { "" };
        format!("{} {}{late}", shown(marked.mark.points()), marked.outcome().name())
    };
    rows.extend(book.students().map(|(paper, marked)| {
        let first = [shortened(&paper.student.label(), 50), shown(total(paper, marked))];
        first.into_iter().chain(marked.iter().map(cell)).collect()
    }));
    format!("{}\n{}\n{}", how_it_was_read(book), text::columns(&rows, usize::MAX), ending(book))
}

pub(super) fn summary(book: &Gradebook) -> String {
    format!("{}\n{}", how_it_was_read(book), ending(book))
}

fn how_it_was_read(Gradebook { assignment, inbox, .. }: &Gradebook) -> String {
    let due = assignment.due_in_words().map(|due| format!(", due {due}"));
    let columns = inbox.columns.iter().map(|it| {
        let evidence = match it.evidence {
            Evidence::Flag => "as you said".into(),
            evidence => format!("by its {}", <&str>::from(evidence)),
        };
        format!(
            "{}: the column {}, {evidence}.",
            capitalized(&described(it.slot)),
            quote(&it.title)
        )
    });
    let notes = columns.chain(inbox.notes.iter().cloned()).chain(rule(assignment));
    let title = format!("{}{}", assignment.title, due.unwrap_or_default());
    let lines = [title].into_iter().chain(notes.map(|note| format!("  {note}")));
    lines.map(|line| Medium::Text.escape(&line) + "\n").collect()
}

fn ending(book: &Gradebook) -> String {
    let mut text = notices(book);
    text += if text.is_empty() { "" } else { "\n" };
    text += &attendance(book);
    if book.is_unproven() {
        text +=
            "A limit came before some verdicts, whose points are left open. Raise --time-limit.\n";
    }
    if book.open_questions() > 0 {
        let held = book.students().filter(|(paper, marked)| total(paper, marked).is_none()).count();
        let (questions, held) = (count(book.open_questions(), "question"), count(held, "student"));
        text += &format!("For your review: {questions}. Until then, no points for {held}.\n");
    }
    text + &mistake_lines(&book.mistakes())
}

/// Under a heading for each kind.
fn notices(book: &Gradebook) -> String {
    let (mut text, mut kind) = (String::new(), None);
    for notice in book.notices() {
        if kind.replace(notice.kind) != Some(notice.kind) {
            text += &format!("{}:\n", <&str>::from(notice.kind));
        }
        let who = Student { ids: vec![notice.student], ..Student::known_as(&notice.name) }.label();
        let line = if who.is_empty() { notice.text } else { format!("{who}: {}", notice.text) };
        text += &format!("  {}\n", Medium::Text.escape(&line));
    }
    text
}

/// How many handed in, and their mean.
fn attendance(book: &Gradebook) -> String {
    let is_present = |paper: &[MarkedEntry]| paper.iter().any(|it| it.outcome() != Outcome::Absent);
    let present =
        book.students().filter(|(paper, marked)| paper.given.is_some() || is_present(marked));
    let totals = Vec::from_iter(present.map(|(paper, marked)| total(paper, marked)));
    let sum = totals.iter().copied().sum::<Option<f64>>().filter(|_| !totals.is_empty());
    let mean = sum.map(|sum| {
        let mean = rounded(sum / totals.len() as f64);
        format!(", with a mean of {mean} out of {}", book.assignment.points())
    });
    let students = count(book.marked.len(), "student");
    format!("{} of {students} handed in{}.\n", totals.len(), mean.unwrap_or_default())
}
