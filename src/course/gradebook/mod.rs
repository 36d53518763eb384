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
use super::grading::{self, Findings, Grading, Mark, Outcome};
use super::inbox::Inbox;
use super::notice::{Notice, NoticeKind};
use super::papers::{Entry, Paper, Papers, is_most};
use super::review::{Question, Review};
use super::roster::Student;
use crate::limit::Deadline;
use crate::practice::{MistakeKind, Problem, Working};

pub(crate) struct Gradebook<'a> {
    assignment: &'a Assignment,
    inbox: &'a Inbox,
    papers: &'a Papers,
    /// For each paper, one for each problem.
    marked: Vec<Vec<MarkedEntry<'a>>>,
    /// All that waits for the teacher.
    questions: Vec<Question>,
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
        inbox: &'a Inbox,
        papers: &'a Papers,
        grading: &Grading,
        deadline: &Deadline,
    ) -> Self {
        let (problems, all) = (&assignment.problems, &papers.papers);
        let mut marked = Vec::from_iter(all.iter().map(|_| Vec::with_capacity(problems.len())));
        for (index, problem) in problems.iter().enumerate() {
            let entries = Vec::from_iter(all.iter().map(|paper| &paper.entries[index]));
            let share = deadline.share(problems.len() - index);
            let marks = grading::mark(assignment, index, &entries, grading, &share);
            for (at, mark) in marks.into_iter().enumerate() {
                let Paper { student, is_held, given, .. } = &all[at];
                let mark = if *is_held || given.is_some() { mark.withheld() } else { mark };
                marked[at].push(MarkedEntry { student, problem, entry: entries[at], mark });
            }
        }
        let mut questions = papers.questions.clone();
        let undecided = all.iter().zip(&marked).filter(|(paper, _)| paper.given.is_none());
        questions.extend(undecided.flat_map(|(_, marked)| marked).flat_map(MarkedEntry::questions));
        Self { assignment, inbox, papers, marked, questions }
    }

    /// How many questions wait for the teacher.
    pub(crate) fn open_questions(&self) -> usize {
        self.questions.len()
    }

    /// The table of those questions, with all that the teacher has written into it before.
    pub(crate) fn for_review(&self, review: &Review) -> String {
        review.as_csv(&self.questions)
    }

    /// Why the class seems to have had other functions than those that it was judged against.
    pub(crate) fn sign_of_other_functions(&self) -> Option<String> {
        if self.papers.name_other_functions {
            return Some("most hand-ins name other functions than the assignment deals".into());
        }
        (0..self.assignment.problems.len()).find_map(|index| {
            let answers = self.marked.iter().map(|paper| &paper[index].findings().answer);
            let answers = Vec::from_iter(answers.flatten());
            is_most(answers.iter().map(|answer| answer.is_for_another))
                .then(|| format!("most answers to problem {} are far from its function", index + 1))
        })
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

    fn students(&self) -> impl Iterator<Item = (&'a Paper, &[MarkedEntry<'a>])> {
        self.papers.papers.iter().zip(self.marked.iter().map(Vec::as_slice))
    }

    fn entries(&self) -> impl Iterator<Item = &MarkedEntry<'a>> {
        self.marked.iter().flatten()
    }

    fn notices(&self) -> Vec<Notice> {
        let mut notices = self.papers.notices.clone();
        notices.extend(self.questions.iter().map(Question::notice));
        notices.extend(self.entries().filter_map(MarkedEntry::restated));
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
        for (index, marked) in self.marked.iter().flat_map(|paper| paper.iter().enumerate()) {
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
fn total(paper: &Paper, marked: &[MarkedEntry]) -> Option<f64> {
    let sum = || marked.iter().map(|marked| marked.mark.points()).sum();
    paper.given.or_else(sum).filter(|_| !paper.is_held).map(rounded)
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

    /// It is 0 for an absent student, and for a file.
    fn line(&self) -> usize {
        self.entry.response.as_ref().map_or(0, |response| response.line)
    }

    fn answer(&self) -> &str {
        self.entry.response.as_ref().map_or("", |response| &response.answer)
    }

    fn mistake_names(&self) -> Vec<&'static str> {
        self.findings().mistakes().into_iter().map(|kind| kind.name()).collect()
    }

    fn questions(&self) -> impl Iterator<Item = Question> {
        let causes = if let Mark::Review(causes, _) = &self.mark { &causes[..] } else { &[] };
        causes.iter().map(|(at, cause)| {
            let part = &self.entry.parts[*at];
            let is_unreadable = part.list.is_some() || self.outcome() == Outcome::Unreadable;
            Question {
                item: part.item.clone(),
                kind: if is_unreadable { NoticeKind::Unreadable } else { NoticeKind::Doubtful },
                student: self.student.clone(),
                slot: Some((self.problem.label.number - 1, part.list)),
                line: self.line(),
                place: self.entry.place.clone(),
                written: part.written.clone(),
                cause: cause.clone(),
                advice: format!(
                    "Write {}the {} as meant, the problem's points out of {}, or ignore.",
                    if is_unreadable { "" } else { "accept, " },
                    part.list.map_or("answer", Working::name),
                    self.out_of()
                ),
            }
        })
    }

    fn restated(&self) -> Option<Notice> {
        self.findings().is_restated().then(|| {
            let (place, number) = (&self.entry.place, self.problem.label.number);
            let text = format!("problem {number}, {place}. It only restates the question.");
            let line = Some(self.line()).filter(|&line| line > 0);
            Notice::new(NoticeKind::Restated, self.student, Vec::from_iter(line), text)
        })
    }
}
