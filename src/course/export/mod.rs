//! Reads what a class has handed in from the table that a form or a course system exports.

mod answer_table;
mod calendar;
mod choice;
mod columns;
mod layout;
mod results;
mod stamps;
mod times;
mod zones;

use std::cmp::Reverse;

use jiff::civil::DateTime;

use super::assignment::Assignment;
use super::identity::{IdentityColumns, is_address};
use super::inbox::{Inbox, Submission};
use super::roster::{RosterTable, is_no_student};
use super::table::{TITLE_ROWS, TableError, TableRow, bare, below_header, table_rows};
use crate::logic::words::list;
use crate::read::grid::Grid;
use crate::read::quote;
pub(crate) use choice::{ColumnChoice, Unsettled};
use choice::{Columns, Role};
use layout::Layout;
pub(crate) use stamps::DateOrder;
use times::TimeColumns;
use zones::ZoneError;

/// How Moodle's states of an attempt that was never handed in begin.
const UNFINISHED: [&str; 5] = ["inprogress", "neversubmitted", "overdue", "notsubmitted", "draft"];

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ExportError {
    #[error(transparent)]
    Table(#[from] TableError),
    #[error("it is no hand-in, and no row in the first {TITLE_ROWS} is the header of a table")]
    NoHeader,
    #[error("nobody has handed anything in: there is nothing below the header on line {0}")]
    NoRows(usize),
    #[error("no column is plainly {wanted}; title it `{title}`")]
    NoColumn { wanted: String, title: String },
    #[error("{0}")]
    Unsettled(Unsettled),
    #[error("--column {0}: {cause}", cause = .1.trim_end())]
    BadChoice(String, String),
    #[error(
        "line {0}: {1} is no date; write it as 2027-02-12 17:00, or name the column with --column \
         time=N, once for the date and once for the clock if they are apart"
    )]
    NoDate(usize, String),
    #[error("line {0}: {1}; replace it in the export by its offset, such as UTC-6")]
    NoZone(usize, ZoneError),
    #[error(
        "line {0}: {1} may not be in the zone of the due date; give the assignment a line such as \
         timezone = \"Europe/Berlin\""
    )]
    NoTimezone(usize, String),
    #[error("line {line}: {text} may be {} or {}; say which with --dates dmy or --dates mdy", .readings[0], .readings[1])]
    TwoReadings { line: usize, text: String, readings: [String; 2] },
    #[error("line {0}: {1} has its day and month the other way round from {2}")]
    OtherOrder(usize, String, String),
}

/// What the teacher says of an export.
#[derive(Clone, Debug, Default)]
pub(crate) struct ExportOptions {
    pub(crate) dates: Option<DateOrder>,
    pub(crate) columns: Vec<ColumnChoice>,
}

pub(crate) fn read(
    text: &str,
    assignment: &Assignment,
    options: &ExportOptions,
) -> Result<Inbox, ExportError> {
    if assignment.is_by_row() {
        return Ok(answer_table::read(text, assignment)?);
    }
    let (header, mut rows) = table(text)?;
    let known = IdentityColumns::of(&header);
    let state = header.column_titled(&["state", "status"]);
    let state = |row: &TableRow| state.map(|at| bare(row.cell(at))).unwrap_or_default();
    rows.retain(|row| {
        !is_no_student(&known.student(row)) && !state(row).starts_with("nosubmission")
    });
    if rows.is_empty() {
        return Err(ExportError::NoRows(header.line));
    }
    let table = &Columns::new(&header, &rows, &options.columns, assignment)?;
    if let Some(columns) = results::columns(&header) {
        return results::read((&header, &rows), columns, assignment, options.dates);
    }
    let mut notes = Vec::new();
    let identity = identity(table, known, &mut notes)?;
    let timed = TimeColumns::of(table, assignment.due.is_some())?;
    let layout = Layout::of(table, assignment, &mut notes)?;
    let stamps = Vec::from_iter(
        rows.iter().map(|row| Some((row.line, timed.written(row, row.damage(&header).is_some())?))),
    );
    let times = times::read(&stamps, assignment, options.dates, &mut notes)?;
    let needs_times = assignment.due.is_some() && !timed.handed_in.is_empty();
    notes.extend(assignment.due.map(|_| match &timed.handed_in[..] {
        [] => "No column has the times, so nothing counts as late.".into(),
        columns => {
            format!("The times are those of the column {}.", titles(&header, columns, "and"))
        }
    }));
    let attempt = header.column_titled(&["attempt"]);
    let submission = |(at, row): (usize, &TableRow)| Submission {
        time: times[at],
        stamp: stamps[at].clone().unwrap_or_default().1,
        is_undated: needs_times && times[at].is_none(),
        attempt: attempt.and_then(|at| row.cell(at).parse().ok()),
        is_unfinished: UNFINISHED.iter().any(|it| state(row).starts_with(it)),
        fault: row.damage(&header).map(String::from),
        responses: layout.responses(row, &header, assignment),
        ..Submission::on_line(row.line, identity.student(row))
    };
    let submissions = rows.iter().enumerate().map(submission).collect();
    let columns = if let Layout::Wide(columns) = layout { columns } else { Vec::new() };
    Ok(Inbox { submissions, columns, notes })
}

/// The header and the rows below it. A header names the students by a title that we know, or else
/// is the first row of several cells.
fn table(text: &str) -> Result<(TableRow, Vec<TableRow>), ExportError> {
    if text.trim().is_empty() {
        return Err(TableError::Empty.into());
    }
    // A title may well be "Students", but only a header has more columns.
    let score = |row: &TableRow| {
        let IdentityColumns { names, ids, .. } = IdentityColumns::of(row);
        let is_header = row.cells.len() > 1 && row.cells.iter().all(|it| !is_address(it));
        usize::from(is_header && names.len() + ids.len() > 0) * row.cells.len().min(3)
    };
    if let Some((header, rows)) = below_header(text, score) {
        return Ok((header, rows.collect()));
    }
    let first = |grid| table_rows(grid).take(TITLE_ROWS).find(|row| row.cells.len() > 1);
    let firsts = Grid::as_csv(text).into_iter().filter_map(first);
    let first = firsts.min_by_key(|row| (row.line, Reverse(row.cells.len())));
    let first = first.ok_or(ExportError::NoHeader)?;
    let found = below_header(text, |row| usize::from(row.cells == first.cells));
    found.map(|(header, rows)| (header, rows.collect())).ok_or(ExportError::NoHeader)
}

fn titles(header: &TableRow, columns: &[usize], conjunction: &str) -> String {
    list(columns.iter().map(|&at| quote(header.cell(at))), conjunction)
}

/// The columns that the teacher has named, or else the `known` ones if they name anybody.
fn identity(
    table: &Columns,
    known: IdentityColumns,
    notes: &mut Vec<String>,
) -> Result<IdentityColumns, ExportError> {
    let chosen = |names: &[usize]| IdentityColumns { names: names.into(), ..Default::default() };
    let identity = table.chosen(Role::Student).map_or(known, chosen);
    if table.rows.iter().all(|row| identity.student(row).key().is_empty()) {
        return Err(table.unsettled(vec![Role::Student]));
    }
    let known_by = if identity.ids.is_empty() { &identity.names } else { &identity.ids };
    notes.push(format!(
        "Students are known by the column {}.",
        titles(table.header, known_by, "or")
    ));
    Ok(identity)
}

/// When a student handed in, by the course's clock and as it was written.
pub(super) type Timed = (Option<DateTime>, String);

/// Each student's time, if the roster is Moodle's grading worksheet.
pub(super) fn worksheet_times(
    RosterTable { header, rows }: &RosterTable,
    assignment: &Assignment,
    order: Option<DateOrder>,
    notes: &mut Vec<String>,
) -> Result<Option<Vec<Timed>>, ExportError> {
    let Some(at) = header.column_titled(&[times::WORKSHEET_TIME]) else { return Ok(None) };
    let stamp = |row: &TableRow| {
        (!["", "-"].contains(&row.cell(at))).then(|| (row.line, row.cell(at).to_owned()))
    };
    let stamps = Vec::from_iter(rows.iter().map(stamp));
    let times = times::read(&stamps, assignment, order, notes)?;
    notes.push(format!("The times are those of the roster's column {}.", quote(header.cell(at))));
    Ok(Some(times.into_iter().zip(stamps.into_iter().map(|it| it.unwrap_or_default().1)).collect()))
}
