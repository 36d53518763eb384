//! The marks for programs.

use serde::Serialize;
use serde_json::{Map, Value};

use super::wording::{list_reason, list_verdict};
use super::{Gradebook, MarkedEntry, total};
use crate::course::grading::Comparison;
use crate::course::notice::Notice;
use crate::practice::Working;
use crate::write::json::{self, CostJson, Streamed};

#[derive(Serialize)]
struct GradebookJson<'a, Results> {
    /// Null if the problems have different ones.
    objective: Option<&'static str>,
    verdicts: Map<String, Value>,
    mistakes: Vec<MistakeJson>,
    results: Results,
    #[serde(flatten)]
    with_points: Option<TotalsJson<'a>>,
}

#[derive(Serialize)]
struct MistakeJson {
    name: &'static str,
    count: usize,
}

#[derive(Serialize)]
struct MarkJson<'a> {
    line: usize,
    student: &'a str,
    exercise: &'a str,
    answer: &'a str,
    status: &'static str,
    verdict: &'static str,
    form: Option<&'static str>,
    objective: &'static str,
    cost: Option<CostJson>,
    minimum: Option<CostJson>,
    reason: String,
    mistakes: Vec<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    primes: Option<ListJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    essentials: Option<ListJson<'a>>,
    #[serde(flatten)]
    with_points: Option<PointsJson>,
}

#[derive(Serialize)]
struct ListJson<'a> {
    verdict: &'static str,
    reason: String,
    found: Option<usize>,
    expected: Option<usize>,
    missing: Option<&'a [String]>,
    wrong: Option<&'a [String]>,
}

#[derive(Serialize)]
struct PointsJson {
    problem: usize,
    late: bool,
    points: Option<f64>,
    out_of: f64,
}

#[derive(Serialize)]
struct TotalsJson<'a> {
    students: Vec<StudentJson<'a>>,
    columns: Vec<ColumnJson<'a>>,
    notices: Vec<Notice>,
    review: Vec<QuestionJson<'a>>,
}

#[derive(Serialize)]
struct QuestionJson<'a> {
    item: &'a str,
    student: &'a str,
    /// These two are null for a whole submission.
    problem: Option<usize>,
    part: Option<&'static str>,
    #[serde(rename = "where")]
    place: &'a str,
    written: &'a str,
    reason: &'a str,
}

#[derive(Serialize)]
struct StudentJson<'a> {
    student: &'a str,
    name: &'a str,
    points: Option<f64>,
    out_of: f64,
}

#[derive(Serialize)]
struct ColumnJson<'a> {
    title: &'a str,
    problem: usize,
    part: &'static str,
    matched_by: &'static str,
}

impl Gradebook<'_> {
    pub(crate) fn as_json(&self) -> String {
        let mut objectives = self.assignment.problems.iter().map(|it| it.goal().objective.name());
        let mistakes = self.mistakes().into_iter();
        json::document(GradebookJson {
            objective: objectives.next().filter(|&first| objectives.all(|it| it == first)),
            verdicts: self.verdicts().map(|(name, count)| (name.into(), count.into())).collect(),
            mistakes: mistakes
                .map(|(kind, counts)| MistakeJson { name: kind.name(), count: counts.iter().sum() })
                .collect(),
            results: Streamed(|| self.entries().map(mark)),
            with_points: self.assignment.has_points().then(|| totals(self)),
        })
    }
}

fn mark<'a>(marked: &'a MarkedEntry) -> MarkJson<'a> {
    let MarkedEntry { student, problem, entry, mark } = marked;
    let (findings, outcome) = (marked.findings(), marked.outcome());
    let [cost, minimum] = findings.costs().map(|cost| cost.map(Into::into));
    let [primes, essentials] = Working::ALL.map(|working| {
        let list = findings.list(working)?;
        let known = list.as_ref().ok();
        Some(ListJson {
            verdict: list_verdict(list, outcome),
            reason: list_reason(list),
            found: known.map(Comparison::found),
            expected: known.map(|list| list.expected),
            missing: known.map(|list| list.missing.as_slice()),
            wrong: known.map(|list| list.wrong.as_slice()),
        })
    });
    MarkJson {
        line: marked.line(),
        student: student.key(),
        exercise: &entry.input,
        answer: marked.answer(),
        status: outcome.status(),
        verdict: outcome.verdict().name(),
        form: findings.answer.as_ref().ok().map(|answer| answer.form.name()),
        objective: problem.goal().objective.name(),
        cost,
        minimum,
        reason: findings.reason(),
        mistakes: marked.mistake_names(),
        primes,
        essentials,
        with_points: problem.label.points.map(|_| PointsJson {
            problem: problem.label.number,
            late: entry.is_late,
            points: mark.points(),
            out_of: marked.out_of(),
        }),
    }
}

fn totals<'a>(book: &'a Gradebook) -> TotalsJson<'a> {
    let students = book.students().map(|(paper, marked)| StudentJson {
        student: paper.student.key(),
        name: &paper.student.name,
        points: total(paper, marked),
        out_of: book.assignment.points(),
    });
    let columns = book.inbox.columns.iter().map(|column| ColumnJson {
        title: &column.title,
        problem: column.slot.0 + 1,
        part: column.slot.1.map_or("answer", Working::name),
        matched_by: column.evidence.into(),
    });
    let review = book.questions.iter().map(|question| QuestionJson {
        item: &question.item,
        student: question.student.key(),
        problem: question.slot.map(|(index, _)| index + 1),
        part: question.part(),
        place: &question.place,
        written: &question.written,
        reason: &question.cause,
    });
    TotalsJson {
        students: students.collect(),
        columns: columns.collect(),
        notices: book.notices(),
        review: review.collect(),
    }
}
