//! The marks for a spreadsheet, and for the course system.

use super::wording::{brief, list_reason, list_verdict};
use super::{Gradebook, MarkedEntry, total};
use crate::course::identity::IdentityColumns;
use crate::course::papers::Paper;
use crate::course::roster::RosterTable;
use crate::course::table::bare;
use crate::logic::Cost;
use crate::logic::words::printable;
use crate::practice::Working;
use crate::write::spreadsheet::{self, BYTE_ORDER_MARK};

/// A column of the table that has a row for each answer.
#[derive(Clone, Copy, strum::IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
enum Column {
    Student,
    Name,
    Problem,
    Exercise,
    Answer,
    Status,
    Verdict,
    Points,
    OutOf,
    Late,
    Submitted,
    Cost,
    Minimum,
    Reason,
    Mistakes,
    Terms,
    Literals,
    MinimumTerms,
    MinimumLiterals,
}

const WITH_POINTS: &[Column] = {
    use Column::*;
    &[
        Student, Name, Problem, Exercise, Answer, Status, Verdict, Points, OutOf, Late, Submitted,
        Cost, Minimum, Reason, Mistakes,
    ]
};
const WITHOUT_POINTS: &[Column] = {
    use Column::*;
    &[
        Student,
        Exercise,
        Verdict,
        Cost,
        Minimum,
        Reason,
        Mistakes,
        Terms,
        Literals,
        MinimumTerms,
        MinimumLiterals,
    ]
};

impl Column {
    fn cell(self, marked: &MarkedEntry) -> String {
        let MarkedEntry { student, problem, entry, mark } = marked;
        let [cost, minimum] = marked.findings().costs();
        match self {
            Self::Student => student.key().into(),
            Self::Name => student.name.clone(),
            Self::Problem => problem.label.number.to_string(),
            Self::Exercise => entry.input.clone(),
            Self::Answer => marked.answer().into(),
            Self::Status => marked.outcome().status().into(),
            Self::Verdict => marked.outcome().verdict().name().into(),
            Self::Points => number(mark.points()),
            Self::OutOf => marked.out_of().to_string(),
            Self::Late => if entry.is_late { "late" } else { "" }.into(),
            Self::Submitted => entry.stamp.clone(),
            Self::Cost => brief(cost, problem.goal().objective),
            Self::Minimum => brief(minimum, problem.goal().objective),
            Self::Reason => marked.findings().reason(),
            Self::Mistakes => marked.mistake_names().join(", "),
            Self::Terms => number(cost.as_ref().map(Cost::terms)),
            Self::Literals => number(cost.as_ref().map(Cost::literals)),
            Self::MinimumTerms => number(minimum.as_ref().map(Cost::terms)),
            Self::MinimumLiterals => number(minimum.as_ref().map(Cost::literals)),
        }
    }
}

fn table(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let rows = rows.into_iter().map(|row| spreadsheet::row(row.iter().map(|cell| printable(cell))));
    BYTE_ORDER_MARK.to_owned() + &String::from_iter(rows)
}

fn number(number: Option<impl ToString>) -> String {
    number.map(|number| number.to_string()).unwrap_or_default()
}

impl Gradebook<'_> {
    /// A row for each student and problem. Beside its reason, a list has what the student wrote, or
    /// its verdict if there are no points.
    pub(crate) fn as_csv(&self) -> String {
        let has_points = self.assignment.has_points();
        let columns = if has_points { WITH_POINTS } else { WITHOUT_POINTS };
        let is_marked = |&list: &Working| {
            self.assignment.asks_for(list)
                || self.entries().take(1).any(|first| first.findings().list(list).is_some())
        };
        let lists = Vec::from_iter(Working::ALL.into_iter().filter(is_marked));
        let mut titles = Vec::from_iter(columns.iter().map(|&it| <&str>::from(it).to_owned()));
        for name in lists.iter().map(|list| list.name()) {
            titles.extend([name.into(), format!("{name}_reason")]);
        }
        let row = |marked: &MarkedEntry| {
            let mut cells = Vec::from_iter(columns.iter().map(|column| column.cell(marked)));
            for &working in &lists {
                let list = marked.findings().list(working);
                let first = match has_points {
                    true => marked.entry.response.as_ref().and_then(|it| it.list(working)),
                    false => list.map(|list| list_verdict(list, marked.outcome())),
                };
                cells.push(first.unwrap_or_default().into());
                cells.push(list.map(list_reason).unwrap_or_default());
            }
            cells
        };
        table([titles].into_iter().chain(self.entries().map(row)))
    }

    /// The roster's own columns that say who is who, and one column of points. Other grades are
    /// left out, so that importing it can't undo what has changed since.
    pub(crate) fn for_import(&self) -> String {
        let mut title = self.assignment.title.clone();
        let (mut rows, mut possible) = (Vec::<Vec<String>>::new(), None);
        match &self.papers.roster_table {
            Some(RosterTable { header, rows: listed }) => {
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
                let has_addresses =
                    self.students().all(|(paper, _)| paper.student.email().is_some());
                rows.push(vec![
                    "Name".into(),
                    if has_addresses { "Email address" } else { "ID" }.into(),
                ]);
                rows.extend(self.students().map(|(Paper { student, .. }, _)| {
                    vec![student.name.clone(), student.key().into()]
                }));
            }
        }
        let points = [title]
            .into_iter()
            .chain(self.students().map(|(paper, marked)| number(total(paper, marked))));
        rows.iter_mut().zip(points).for_each(|(row, points)| row.push(points));
        rows.splice(1..1, possible);
        table(rows)
    }

    /// How many answers have each mistake, in all and by problem.
    pub(crate) fn mistakes_as_csv(&self) -> String {
        let problems = self.assignment.problems.iter().map(|it| format!("Q{}", it.label.number));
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
