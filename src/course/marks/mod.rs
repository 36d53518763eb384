//! A class's points for an assignment, and what is written of them.

mod feedback;
mod json;
mod report;
mod tables;

use std::collections::BTreeMap;

use super::assignment::{Assignment, Credit, rounded};
use super::class::{Class, Entry, Notice, NoticeKind, Standing};
use super::export::Export;
use super::grading::{AnswerRow, Grade, Grading, Marked, Ungraded, Unmarked, grade};
use super::markup::without_markup;
use super::roster::Student;
use crate::judge::Verdict;
use crate::limit::Deadline;
use crate::practice::MistakeKind;

pub(crate) struct ClassMarks<'a> {
    assignment: &'a Assignment,
    export: &'a Export,
    class: &'a Class,
    /// For each student, a mark for each problem.
    papers: Vec<Vec<MarkedEntry<'a>>>,
    /// What the teacher should see of single answers and lists.
    notices: Vec<Notice>,
}

struct MarkedEntry<'a> {
    entry: &'a Entry,
    grade: Grade<'a>,
    /// Unknown if a limit came before the verdict.
    points: Option<f64>,
}

impl MarkedEntry<'_> {
    /// Unlike the verdict, it tells why an answer has none.
    fn status(&self) -> &'static str {
        match &self.grade.answer {
            _ if self.entry.standing == Standing::Absent => "absent",
            Err(Ungraded::NoAnswer) => "blank",
            Ok(_) | Err(Ungraded::Stopped(_)) => "answered",
            Err(_) => "unreadable",
        }
    }

    /// The verdict, or the status where there is none.
    fn outcome(&self) -> &'static str {
        if self.status() == "answered" { self.grade.verdict() } else { self.status() }
    }

    fn is_late(&self) -> bool {
        self.entry.standing == Standing::Late
    }
}

/// Unknown if any of its parts is.
fn total(paper: &[MarkedEntry]) -> Option<f64> {
    paper.iter().map(|mark| mark.points).sum::<Option<f64>>().map(rounded)
}

/// The share of a list's points: one part for each right term, less what the wrong ones cost.
fn list_credit(marked: &Marked, credit: &Credit) -> f64 {
    let lost = marked.missing.len() as f64 + credit.wrong_term * marked.wrong.len() as f64;
    (1.0 - lost / marked.expected.max(1) as f64).max(0.0)
}

fn points(entry: &Entry, grade: &Grade, credit: &Credit) -> Option<f64> {
    let problem = &entry.problem;
    let answer = match &grade.answer {
        _ if grade.is_unproven() => return None,
        Ok(answer) if answer.verdict == Verdict::Minimum => credit.minimum,
        Ok(answer) if answer.verdict == Verdict::NotMinimum => credit.not_minimum,
        Ok(_) => credit.wrong,
        Err(_) => 0.0,
    };
    let lists =
        problem.working.iter().zip(&grade.working).map(|((_, share), (_, marked))| match marked {
            Ok(marked) => Some(share * list_credit(marked, credit)),
            Err(Unmarked::Stopped(_)) => None,
            Err(_) => Some(0.0),
        });
    let lists: f64 = lists.sum::<Option<f64>>()?;
    let kept = if entry.standing == Standing::Late { credit.late } else { 1.0 };
    Some(rounded(problem.points * kept * (problem.answer_share() * answer + lists)))
}

impl<'a> ClassMarks<'a> {
    /// Of `usual`, the limits and the notation count. The rest is each problem's own.
    pub(crate) fn new(
        assignment: &'a Assignment,
        export: &'a Export,
        class: &'a Class,
        usual: &Grading,
        deadline: &Deadline,
    ) -> Self {
        let mut papers = Vec::from_iter(class.papers.iter().map(|_| Vec::new()));
        for (at, problem) in assignment.outline().enumerate() {
            let grading = Grading {
                form: Some(problem.goal.form),
                is_separate: problem.goal.separate,
                is_set: true,
                reading: problem.options(),
                solver: usual.solver.clone().goal(problem.goal.shared()),
                ..usual.clone()
            };
            let entries = class.papers.iter().map(|paper| &paper[at]);
            let submissions: Vec<&AnswerRow> = entries.clone().map(|it| &it.submission).collect();
            let grades =
                grade(submissions, &grading, &deadline.share(assignment.outline().len() - at));
            for ((paper, entry), grade) in papers.iter_mut().zip(entries).zip(grades) {
                paper.push(MarkedEntry {
                    points: points(entry, &grade, &assignment.credit),
                    entry,
                    grade,
                });
            }
        }
        let mut marks = Self { assignment, export, class, papers, notices: Vec::new() };
        marks.notices = marks
            .students()
            .flat_map(|(student, paper)| {
                paper.iter().flat_map(move |mark| {
                    unreadable(student, mark).into_iter().chain(restated(student, mark))
                })
            })
            .collect();
        marks
    }

    fn students(&self) -> impl Iterator<Item = (&'a Student, &[MarkedEntry<'a>])> + Clone {
        self.class.roster.students.iter().zip(self.papers.iter().map(Vec::as_slice))
    }

    pub(crate) fn is_unproven(&self) -> bool {
        self.papers.iter().any(|paper| total(paper).is_none())
    }

    fn notices(&self) -> Vec<&Notice> {
        let mut notices = Vec::from_iter(self.class.notices.iter().chain(&self.notices));
        notices.sort_by_key(|notice| notice.kind);
        notices
    }

    /// Each kind of mistake with the number of answers to each problem that have it, the commonest
    /// first.
    fn mistakes(&self) -> Vec<(MistakeKind, Vec<usize>)> {
        let mut counts = BTreeMap::new();
        for (at, mark) in self.papers.iter().flat_map(|paper| paper.iter().enumerate()) {
            for kind in mark.grade.mistakes() {
                counts.entry(kind).or_insert_with(|| vec![0; self.assignment.outline().len()])
                    [at] += 1;
            }
        }
        let mut counts = Vec::from_iter(counts);
        counts.sort_by_key(|(_, counts)| std::cmp::Reverse(counts.iter().sum::<usize>()));
        counts
    }
}

fn unreadable(student: &Student, mark: &MarkedEntry) -> Vec<Notice> {
    let answer = (mark.status() == "unreadable").then(|| mark.grade.reason());
    let lists = mark.grade.working.iter().filter_map(|(working, marked)| match marked {
        Ok(_) | Err(Unmarked::Absent | Unmarked::BadRow | Unmarked::Stopped(_)) => None,
        Err(cause) => Some(format!("The {} can't be read: {cause}.", working.name())),
    });
    let (line, number) = (mark.entry.submission.line, mark.entry.problem.number);
    let notice = |cause| {
        Notice::new(
            NoticeKind::Unreadable,
            student,
            vec![line],
            format!("problem {number} on line {line}. {cause}"),
        )
    };
    answer.into_iter().chain(lists).map(notice).collect()
}

/// Copying the problem gives a right answer, and so earns points. That is fair if it is minimum.
fn restated(student: &Student, MarkedEntry { entry, grade, .. }: &MarkedEntry) -> Option<Notice> {
    let right_side =
        |text: &str| text.rsplit('=').next().unwrap_or(text).replace([' ', 'Σ', 'Π'], "");
    let (line, number) = (entry.submission.line, entry.problem.number);
    let is_copy =
        right_side(&without_markup(&entry.submission.answer)) == right_side(&entry.problem.input);
    let falls_short = grade.answer.as_ref().is_ok_and(|it| it.verdict == Verdict::NotMinimum);
    let text = format!("the answer to problem {number} on line {line} only repeats the problem");
    (is_copy && falls_short).then(|| Notice::new(NoticeKind::Restated, student, vec![line], text))
}
