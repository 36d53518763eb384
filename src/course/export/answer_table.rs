//! A table with a row for each answer, in which each row names its own exercise.

use super::layout::{ANSWER, ESSENTIALS, EXERCISE, Layout, PRIMES};
use crate::course::assignment::Assignment;
use crate::course::identity::{STUDENT, Student, name, name_columns};
use crate::course::inbox::{Inbox, Submission};
use crate::course::table::{TableError, TableRow, below_header};
use crate::logic::words::list;

/// With no assignment to check the rows against, the header must leave no doubt.
pub(super) fn read(text: &str, assignment: &Assignment) -> Result<Inbox, TableError> {
    let missing = |header: &TableRow| {
        let found =
            [name_columns(header), header.columns_titled(EXERCISE), header.columns_titled(ANSWER)];
        let titles = ["student", "exercise", "answer"].into_iter().zip(found);
        titles.filter(|(_, columns)| columns.is_empty()).map(|(title, _)| title).collect::<Vec<_>>()
    };
    let no_header = if text.trim().is_empty() { TableError::Empty } else { TableError::NoHeader };
    let (header, rows) = below_header(text, |row| 3 - missing(row).len()).ok_or(no_header)?;
    let (line, missing) = (header.line, missing(&header));
    if !missing.is_empty() {
        return Err(TableError::MissingColumn { line, missing: list(missing, "or") });
    }
    let column = |titles: &[&'static str]| match header.columns_titled(titles)[..] {
        [_, _, ..] => Err(TableError::TwoColumns { line, title: titles[0] }),
        ref columns => Ok(columns.first().copied()),
    };
    column(STUDENT)?;
    let (student, working) = (name_columns(&header), [column(PRIMES)?, column(ESSENTIALS)?]);
    let (problem, answer) = (column(EXERCISE)?, column(ANSWER)?.unwrap_or_default());
    let layout = Layout::Long { problem, function: None, answer, working };
    let submission = |row: TableRow| Submission {
        responses: layout.responses(&row, &header, assignment),
        ..Submission::on_line(row.line, Student::known_as(&name(&row, &student)))
    };
    let submissions = Vec::from_iter(rows.map(submission));
    if submissions.is_empty() {
        return Err(TableError::NoRows(line));
    }
    Ok(Inbox { submissions, ..Inbox::default() })
}
