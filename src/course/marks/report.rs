//! The marks for the terminal.

use super::{ClassMarks, MarkedEntry, total};
use crate::course::assignment::rounded;
use crate::course::class::percent;
use crate::course::export::described;
use crate::course::grade_report::shortened;
use crate::course::roster::Student;
use crate::logic::words::{capitalized, count};
use crate::read::quote;
use crate::write::{Medium, text};

/// What is shown for points that a limit has left open.
pub(super) fn shown(points: Option<f64>) -> String {
    points.map_or("?".into(), |points| points.to_string())
}

impl ClassMarks<'_> {
    pub(crate) fn as_text(&self) -> String {
        let titles =
            self.assignment.outline().map(|it| format!("Q{} /{}", it.number, rounded(it.points)));
        let first = ["Student".into(), format!("Points /{}", self.assignment.points())];
        let mut rows = vec![Vec::from_iter(first.into_iter().chain(titles))];
        let cell = |mark: &MarkedEntry| {
            format!(
                "{} {}{}",
                shown(mark.points),
                mark.outcome(),
                if mark.is_late() { ", late" } else { "" }
            )
        };
        rows.extend(self.students().map(|(student, paper)| {
            let first = [shortened(&student.label(), 50), shown(total(paper))];
            first.into_iter().chain(paper.iter().map(cell)).collect()
        }));
        format!(
            "{}\n{}\n{}",
            self.how_it_was_read(),
            text::columns(&rows, usize::MAX),
            self.findings()
        )
    }

    /// All of the text but its table.
    pub(crate) fn summary(&self) -> String {
        format!("{}\n{}", self.how_it_was_read(), self.findings())
    }

    fn how_it_was_read(&self) -> String {
        let due = self.assignment.due_in_words().map(|due| format!(", due {due}"));
        let columns = self.export.columns.iter().map(|it| {
            let (what, evidence) = (capitalized(&described(it.slot)), <&str>::from(it.evidence));
            format!("{what}: the column {}, by its {evidence}.", quote(&it.title))
        });
        let notes = columns.chain(self.export.notes.iter().cloned()).chain(self.rule());
        let title = format!("{}{}", self.assignment.title, due.unwrap_or_default());
        let lines = [title].into_iter().chain(notes.map(|note| format!("  {note}")));
        lines.map(|line| Medium::Text.escape(&line) + "\n").collect()
    }

    /// How points are given, in sentences.
    pub(super) fn rule(&self) -> Vec<String> {
        let credit = &self.assignment.credit;
        let [minimum, not_minimum, wrong] =
            [credit.minimum, credit.not_minimum, credit.wrong].map(percent);
        let mut rule = vec![format!(
            "A minimum earns {minimum}, a right answer that is not minimum {not_minimum}, and a wrong one {wrong}."
        )];
        if self.assignment.outline().any(|problem| !problem.working.is_empty()) {
            rule.push(format!(
                "In a list, each term that is found earns an equal share, and a wrong one costs {} of a share.",
                percent(credit.wrong_term)
            ));
        }
        rule
    }

    fn findings(&self) -> String {
        let (mut text, mut kind) = (String::new(), None);
        for notice in self.notices() {
            if kind.replace(notice.kind) != Some(notice.kind) {
                text += &format!("{}:\n", <&str>::from(notice.kind));
            }
            let who =
                Student { name: notice.name.clone(), ids: vec![notice.student.clone()] }.label();
            let line = if who.is_empty() {
                notice.text.clone()
            } else {
                format!("{who}: {}", notice.text)
            };
            text += &format!("  {}\n", Medium::Text.escape(&line));
        }
        let present =
            self.papers.iter().filter(|paper| paper.iter().any(|mark| mark.status() != "absent"));
        let totals = Vec::from_iter(present.map(|paper| total(paper)));
        text += if text.is_empty() { "" } else { "\n" };
        text += &format!("{} of {} handed in", totals.len(), count(self.papers.len(), "student"));
        let sum = totals.iter().copied().sum::<Option<f64>>().filter(|_| !totals.is_empty());
        text.extend(sum.map(|sum| {
            format!(
                ", with a mean of {} out of {}",
                rounded(sum / totals.len() as f64),
                self.assignment.points()
            )
        }));
        text += ".\n";
        if self.is_unproven() {
            text += "A limit came before some verdicts, whose points are left open. Raise --time-limit.\n";
        }
        let mistakes =
            self.mistakes().into_iter().map(|(kind, counts)| (kind, counts.iter().sum()));
        text + &crate::course::grade_report::mistake_lines(&Vec::from_iter(mistakes))
    }
}
