//! The marks for programs: all that `grade` gives without an assignment, and more.

use serde::Serialize;

use super::{ClassMarks, MarkedEntry, total};
use crate::course::assignment::rounded;
use crate::course::class::Notice;
use crate::course::grade_report::{GradeJson, GradesJson};
use crate::course::grading::Working;
use crate::write::json;

#[derive(Serialize)]
struct MarksJson<'a> {
    #[serde(flatten)]
    grades: GradesJson<Vec<MarkJson<'a>>>,
    students: Vec<StudentJson<'a>>,
    columns: Vec<ColumnJson<'a>>,
    notices: Vec<&'a Notice>,
}

#[derive(Serialize)]
struct MarkJson<'a> {
    #[serde(flatten)]
    grade: GradeJson<'a>,
    problem: usize,
    status: &'static str,
    late: bool,
    points: Option<f64>,
    out_of: f64,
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

fn mark_as_json<'a>(mark: &'a MarkedEntry) -> MarkJson<'a> {
    MarkJson {
        grade: GradeJson::new(&mark.grade),
        problem: mark.entry.problem.number,
        status: mark.status(),
        late: mark.is_late(),
        points: mark.points,
        out_of: rounded(mark.entry.problem.points),
    }
}

impl ClassMarks<'_> {
    pub(crate) fn as_json(&self) -> String {
        let marks = || self.papers.iter().flatten();
        let objective =
            self.assignment.outline().next().map(|it| it.goal.objective).unwrap_or_default();
        let students = self.students().map(|(student, paper)| StudentJson {
            student: student.key(),
            name: &student.name,
            points: total(paper),
            out_of: self.assignment.points(),
        });
        let columns = self.export.columns.iter().map(|column| ColumnJson {
            title: &column.title,
            problem: column.slot.0 + 1,
            part: column.slot.1.map_or("answer", Working::name),
            matched_by: column.evidence.into(),
        });
        let grades = Vec::from_iter(marks().map(|mark| mark.grade.clone()));
        json::document(MarksJson {
            grades: GradesJson::new(&grades, objective, marks().map(mark_as_json).collect()),
            students: students.collect(),
            columns: columns.collect(),
            notices: self.notices(),
        })
    }
}
