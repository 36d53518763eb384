//! A class's marks for an assignment, and what is written of them.

mod feedback;
mod json;
mod listing;
mod report;
mod tables;
mod wording;

use std::collections::BTreeMap;

use strum::VariantArray;

use super::assignment::{Assignment, rounded};
use super::export::Export;
use super::grading::{self, Findings, Grading, Mark, Outcome, Unmarked};
use super::markup::without_markup;
use super::notice::{Notice, NoticeKind};
use super::roster::Student;
use super::submissions::{Entry, Submissions};
use crate::limit::Deadline;
use crate::practice::{MistakeKind, Problem};

pub(crate) struct Gradebook<'a> {
    assignment: &'a Assignment,
    export: &'a Export,
    submissions: &'a Submissions,
    /// For each student, one for each problem.
    papers: Vec<Vec<MarkedEntry<'a>>>,
}

struct MarkedEntry<'a> {
    student: &'a Student,
    /// As the assignment has it. The student's own function is in the entry.
    problem: &'a Problem,
    entry: &'a Entry,
    mark: Mark,
}

impl<'a> Gradebook<'a> {
    pub(crate) fn new(
        assignment: &'a Assignment,
        export: &'a Export,
        submissions: &'a Submissions,
        grading: &Grading,
        deadline: &Deadline,
    ) -> Self {
        let problems = &assignment.problems;
        let mut papers =
            Vec::from_iter(submissions.papers.iter().map(|_| Vec::with_capacity(problems.len())));
        for (index, problem) in problems.iter().enumerate() {
            let entries = Vec::from_iter(submissions.papers.iter().map(|paper| &paper[index]));
            let share = deadline.share(problems.len() - index);
            let marks = grading::mark(assignment, index, &entries, grading, &share);
            for (at, mark) in marks.into_iter().enumerate() {
                let (student, entry) = (&submissions.students[at], entries[at]);
                papers[at].push(MarkedEntry { student, problem, entry, mark });
            }
        }
        Self { assignment, export, submissions, papers }
    }

    /// Whether a limit came before some verdict.
    pub(crate) fn is_unproven(&self) -> bool {
        self.entries().any(|it| matches!(it.mark, Mark::Open(_)))
    }

    /// For the terminal: the points by student, or each answer if there are no points.
    pub(crate) fn as_text(&self) -> String {
        if self.assignment.has_points() { report::text(self) } else { listing::text(self) }
    }

    /// All of the text but its table.
    pub(crate) fn summary(&self) -> String {
        if self.assignment.has_points() { report::summary(self) } else { listing::summary(self) }
    }

    fn students(&self) -> impl Iterator<Item = (&'a Student, &[MarkedEntry<'a>])> {
        self.submissions.students.iter().zip(self.papers.iter().map(Vec::as_slice))
    }

    fn entries(&self) -> impl Iterator<Item = &MarkedEntry<'a>> {
        self.papers.iter().flatten()
    }

    fn notices(&self) -> Vec<Notice> {
        let mut notices = self.submissions.notices.clone();
        notices.extend(self.entries().flat_map(|it| it.unreadable().chain(it.restated())));
        notices.sort_by_key(|notice| notice.kind);
        notices
    }

    /// How many answers have each verdict.
    fn verdicts(&self) -> impl Iterator<Item = (&'static str, usize)> {
        let verdicts = Outcome::VARIANTS.iter().filter(|&&outcome| outcome.verdict() == outcome);
        verdicts.map(|&verdict| {
            (verdict.name(), self.entries().filter(|it| it.outcome().verdict() == verdict).count())
        })
    }

    /// Each kind of mistake with the number of answers to each problem that have it, the commonest
    /// first.
    fn mistakes(&self) -> Vec<(MistakeKind, Vec<usize>)> {
        let (mut counts, problems) = (BTreeMap::new(), self.assignment.problems.len());
        for (index, marked) in self.papers.iter().flat_map(|paper| paper.iter().enumerate()) {
            for kind in marked.findings().mistakes() {
                counts.entry(kind).or_insert_with(|| vec![0; problems])[index] += 1;
            }
        }
        let mut counts = Vec::from_iter(counts);
        counts.sort_by_key(|(_, counts)| std::cmp::Reverse(counts.iter().sum::<usize>()));
        counts
    }
}

/// Unknown if any of its parts is.
fn total(paper: &[MarkedEntry]) -> Option<f64> {
    paper.iter().map(|marked| marked.mark.points()).sum::<Option<f64>>().map(rounded)
}

impl MarkedEntry<'_> {
    fn findings(&self) -> &Findings {
        self.mark.findings()
    }

    fn outcome(&self) -> Outcome {
        self.findings().outcome()
    }

    fn out_of(&self) -> f64 {
        rounded(self.problem.label.points.unwrap_or_default())
    }

    /// It is 0 for an absent student.
    fn line(&self) -> usize {
        self.entry.response.as_ref().map_or(0, |response| response.line)
    }

    fn answer(&self) -> &str {
        self.entry.response.as_ref().map_or("", |response| &response.answer)
    }

    fn mistake_names(&self) -> Vec<&'static str> {
        self.findings().mistakes().into_iter().map(|kind| kind.name()).collect()
    }

    /// A notice for the answer and for each list that can't be read.
    fn unreadable(&self) -> impl Iterator<Item = Notice> {
        let answer = (self.outcome() == Outcome::Unreadable).then(|| self.findings().reason());
        let lists = self.findings().working.iter().filter_map(|(working, list)| match list {
            Ok(_) | Err(Unmarked::Absent | Unmarked::BadRow | Unmarked::Stopped(_)) => None,
            Err(cause) => Some(format!("The {} can't be read: {cause}.", working.name())),
        });
        let (line, number) = (self.line(), self.problem.label.number);
        answer.into_iter().chain(lists).map(move |cause| {
            let text = format!("problem {number} on line {line}. {cause}");
            Notice::new(NoticeKind::Unreadable, self.student, vec![line], text)
        })
    }

    /// Copying the problem gives a right answer, and so earns points. That is fair if it is minimum.
    fn restated(&self) -> Option<Notice> {
        let right_side =
            |text: &str| text.rsplit('=').next().unwrap_or(text).replace([' ', 'Σ', 'Π'], "");
        let is_copy = self.outcome() == Outcome::NotMinimum
            && right_side(&without_markup(self.answer())) == right_side(&self.entry.input);
        is_copy.then(|| {
            let (line, number) = (self.line(), self.problem.label.number);
            let text =
                format!("the answer to problem {number} on line {line} only repeats the problem");
            Notice::new(NoticeKind::Restated, self.student, vec![line], text)
        })
    }
}
