//! The marks for a spreadsheet, and for the course system.

use super::{ClassMarks, MarkedEntry, total};
use crate::course::assignment::rounded;
use crate::course::grade_report::{costs, mistake_names, working_reason};
use crate::course::grading::Working;
use crate::course::identity::IdentityColumns;
use crate::course::roster::Student;
use crate::course::table::bare;
use crate::logic::words::printable;
use crate::write::spreadsheet::{self, BYTE_ORDER_MARK};

fn table(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let rows = rows.into_iter().map(|row| spreadsheet::row(row.iter().map(|cell| printable(cell))));
    BYTE_ORDER_MARK.to_owned() + &String::from_iter(rows)
}

fn number(points: Option<f64>) -> String {
    points.map(|points| points.to_string()).unwrap_or_default()
}

impl ClassMarks<'_> {
    /// A row for each student and problem.
    pub(crate) fn as_csv(&self) -> String {
        let is_asked = |at: &usize| self.assignment.asks_for(Working::ALL[*at]);
        let lists = Vec::from_iter((0..Working::ALL.len()).filter(is_asked));
        let titles = "student name problem exercise answer status verdict points out_of late submitted cost minimum reason mistakes";
        let mut titles = Vec::from_iter(titles.split(' ').map(String::from));
        for name in lists.iter().map(|&at| Working::ALL[at].name()) {
            titles.extend([name.into(), format!("{name}_reason")]);
        }
        let row = |student: &Student, mark: &MarkedEntry| {
            let (entry, grade, problem) = (mark.entry, &mark.grade, &mark.entry.problem);
            let [cost, minimum] = costs(grade).map(|cost| {
                cost.map(|cost| problem.goal.objective.brief(cost)).unwrap_or_default()
            });
            let mut cells = vec![
                student.key().into(),
                student.name.clone(),
                problem.number.to_string(),
                problem.input.clone(),
                entry.submission.answer.clone(),
                mark.status().into(),
                grade.verdict().into(),
                number(mark.points),
                rounded(problem.points).to_string(),
                if mark.is_late() { "late".into() } else { String::new() },
                entry.stamp.clone(),
                cost,
                minimum,
                grade.reason(),
                mistake_names(grade).join(", "),
            ];
            for &at in &lists {
                let marked = grade.working.iter().find(|(working, _)| *working == Working::ALL[at]);
                cells.push(entry.submission.working[at].clone().unwrap_or_default());
                cells.push(marked.map(|(_, marked)| working_reason(marked)).unwrap_or_default());
            }
            cells
        };
        let rows = self
            .students()
            .flat_map(|(student, paper)| paper.iter().map(move |mark| row(student, mark)));
        table([titles].into_iter().chain(rows))
    }

    /// The roster's own columns that say who is who, and one column of points. Other grades are
    /// left out, so that importing it can't undo what has changed since.
    pub(crate) fn gradebook(&self) -> String {
        let mut title = self.assignment.title.clone();
        let (mut rows, mut possible) = (Vec::<Vec<String>>::new(), None);
        match &self.class.roster.table {
            Some((header, listed)) => {
                let IdentityColumns { names, ids, .. } = IdentityColumns::of(header);
                let section = header.columns_titled(&["section"]);
                let mut columns = [names, ids, section].concat();
                columns.sort_unstable();
                columns.dedup();
                rows.extend(
                    [header]
                        .into_iter()
                        .chain(listed)
                        .map(|row| columns.iter().map(|&at| row.cell(at).into()).collect()),
                );
                // Canvas knows an assignment by the id in its title, and else makes a new one.
                let is_own = |cell: &&String| {
                    cell.rsplit_once(" (").is_some_and(|(name, _)| bare(name) == bare(&title))
                };
                if header.column_titled(&["sisloginid", "sisuserid"]).is_some() {
                    title = header.cells.iter().find(is_own).cloned().unwrap_or(title);
                    let mut row = vec![String::new(); columns.len() + 1];
                    (row[0], row[columns.len()]) =
                        ("Points Possible".into(), self.assignment.points().to_string());
                    possible = Some(row);
                }
            }
            None => {
                let has_addresses = self.students().all(|(student, _)| student.email().is_some());
                rows.push(vec![
                    "Name".into(),
                    if has_addresses { "Email address" } else { "ID" }.into(),
                ]);
                rows.extend(
                    self.students()
                        .map(|(student, _)| vec![student.name.clone(), student.key().into()]),
                );
            }
        }
        let points =
            [title].into_iter().chain(self.papers.iter().map(|paper| number(total(paper))));
        rows.iter_mut().zip(points).for_each(|(row, points)| row.push(points));
        rows.splice(1..1, possible);
        table(rows)
    }

    /// How many answers have each mistake, in all and by problem.
    pub(crate) fn mistakes_as_csv(&self) -> String {
        let problems = self.assignment.outline().map(|problem| format!("Q{}", problem.number));
        let titles = ["mistake".into(), "answers".into()].into_iter().chain(problems).collect();
        let rows = self.mistakes().into_iter().map(|(kind, counts)| {
            let counts = [counts.iter().sum()]
                .into_iter()
                .chain(counts)
                .map(|count: usize| count.to_string());
            [kind.name().into()].into_iter().chain(counts).collect()
        });
        table([titles].into_iter().chain(rows))
    }
}
