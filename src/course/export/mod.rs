//! What a class has handed in, as a form or a course system exports it.

mod answer_table;
mod columns;
mod layout;
mod stamps;
mod times;
mod zones;

use jiff::civil::DateTime;

use super::assignment::Assignment;
use super::identity::IdentityColumns;
use super::response::Response;
use super::roster::{Student, is_no_student};
use super::table::{TITLE_ROWS, TableError, TableRow, bare, below_header};
use crate::logic::words::list;
use crate::read::quote;
pub(crate) use columns::{Matched, described};
use layout::Layout;
pub(crate) use stamps::DateOrder;
use zones::ZoneError;

const UNFINISHED: [&str; 4] = ["inprogress", "neversubmitted", "overdue", "notsubmitted"];

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ExportError {
    #[error(transparent)]
    Table(#[from] TableError),
    #[error(
        "no row in the first {TITLE_ROWS} is a header with a column of e-mail addresses, ids or names"
    )]
    NoHeader,
    #[error("nobody has handed anything in: there is nothing below the header on line {0}")]
    NoRows(usize),
    #[error("no column is plainly {wanted}; title it `{title}`")]
    NoColumn { wanted: String, title: String },
    #[error("the columns {0} could each be {1}; rename all but one")]
    TwoColumns(String, String),
    #[error("line {0}: {1} is no date; write it as 2027-02-12 17:00")]
    NoDate(usize, String),
    #[error("line {0}: {1}; replace it in the export by its offset, such as UTC-6")]
    NoZone(usize, ZoneError),
    #[error("line {line}: {text} may be {} or {}; say which with --dates dmy or --dates mdy", .readings[0], .readings[1])]
    TwoReadings { line: usize, text: String, readings: [String; 2] },
    #[error("line {0}: {1} has its day and month the other way round from {2}")]
    OtherOrder(usize, String, String),
}

pub(crate) struct Export {
    pub(crate) hand_ins: Vec<ExportRow>,
    /// Empty where there is a row for each answer.
    pub(crate) columns: Vec<Matched>,
    /// How the rest was read, a sentence each.
    pub(crate) notes: Vec<String>,
}

/// One row.
pub(crate) struct ExportRow {
    pub(crate) line: usize,
    pub(crate) sender: Student,
    /// By the course's clock. Without a due date it serves only to put the rows in order.
    pub(crate) time: Option<DateTime>,
    /// The time as the export has it.
    pub(crate) stamp: String,
    /// An attempt that was begun, and never handed in.
    pub(crate) is_unfinished: bool,
    pub(super) responses: Vec<(Named, Response)>,
}

/// How a row names a problem.
pub(crate) enum Named {
    Index(usize),
    /// A function or an id, to be looked for among the student's own.
    Written(String),
}

impl Export {
    pub(crate) fn read(
        text: &str,
        assignment: &Assignment,
        order: Option<DateOrder>,
    ) -> Result<Self, ExportError> {
        if assignment.is_by_row() {
            return Ok(answer_table::read(text, assignment)?);
        }
        // A title may well be "Students", but only a header has more columns.
        let score = |row: &TableRow| {
            let IdentityColumns { names, ids, asked_names, .. } = IdentityColumns::of(row);
            let is_header =
                row.cells.len() > 1 && ids.iter().all(|&at| !row.cell(at).contains('@'));
            usize::from(is_header && names.len() + ids.len() + asked_names.len() > 0)
                * row.cells.len().min(3)
        };
        let no_header =
            if text.trim().is_empty() { TableError::Empty.into() } else { ExportError::NoHeader };
        let (header, rows) = below_header(text, score).ok_or(no_header)?;
        let identity = IdentityColumns::of(&header);
        let rows = Vec::from_iter(rows.filter(|row| !is_no_student(&identity.student(row))));
        if rows.is_empty() {
            return Err(ExportError::NoRows(header.line));
        }
        let (timed, state) =
            (times::columns(&header, &rows), header.column_titled(&["state", "status"]));
        let taken = [&identity.names[..], &identity.asked_names, &identity.ids, &timed].concat();
        let names = [&identity.names[..], &identity.asked_names].concat();
        let known_by = if identity.ids.is_empty() { &names } else { &identity.ids };
        let known_by = list(known_by.iter().map(|&at| quote(header.cell(at))), "or");
        let mut notes = vec![format!("Students are known by the column {known_by}.")];
        let layout = Layout::of(&header, &rows[0], &taken, assignment, &mut notes)?;
        let stamps = Vec::from_iter(rows.iter().map(|row| {
            Some((row.line, times::written(row, &timed, row.damage(&header).is_some())?))
        }));
        let times = times::read(&stamps, assignment, order, &mut notes)?;
        notes.extend(assignment.due.map(|_| match timed.last() {
            Some(&at) => format!("The times are those of the column {}.", quote(header.cell(at))),
            None => "No column has the times, so nothing counts as late.".into(),
        }));
        let hand_in = |(at, row): (usize, &TableRow)| ExportRow {
            line: row.line,
            sender: identity.student(row),
            time: times[at],
            stamp: stamps[at].map_or("", |(_, text)| text).into(),
            is_unfinished: state.is_some_and(|at| UNFINISHED.contains(&&*bare(row.cell(at)))),
            responses: layout.responses(row, &header, assignment),
        };
        let hand_ins = rows.iter().enumerate().map(hand_in).collect();
        let columns = if let Layout::Wide(columns) = layout { columns } else { Vec::new() };
        Ok(Self { hand_ins, columns, notes })
    }
}
