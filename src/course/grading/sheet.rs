//! Reads a class's answers from a table with a row for each.

use crate::course::identity::{STUDENT, name, name_columns};
use crate::course::table::{SheetError, SheetRow, below_header};
use crate::logic::words::list;

pub(crate) const EXERCISE: &[&str] = &["exercise", "exercises", "exerciseid", "function"];
pub(crate) const ANSWER: &[&str] = &["answer", "answers"];
pub(crate) const PRIMES: &[&str] = &["primes", "primeimplicants"];
pub(crate) const ESSENTIALS: &[&str] =
    &["essentials", "essentialprimes", "essentialprimeimplicants"];

/// One row of answers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct AnswerRow {
    pub(crate) line: usize,
    pub(crate) student: String,
    pub(crate) exercise: String,
    pub(crate) answer: String,
    /// The primes and the essentials, where the table has those columns.
    pub(crate) working: [Option<String>; 2],
    /// Why the cells can't be trusted to be in their columns.
    pub(crate) damage: Option<&'static str>,
}

pub(crate) fn read_answers(text: &str) -> Result<Vec<AnswerRow>, SheetError> {
    let missing = |header: &SheetRow| {
        let found =
            [name_columns(header), header.columns_titled(EXERCISE), header.columns_titled(ANSWER)];
        let titles = ["student", "exercise", "answer"].into_iter().zip(found);
        titles.filter(|(_, columns)| columns.is_empty()).map(|(title, _)| title).collect::<Vec<_>>()
    };
    let no_header = if text.trim().is_empty() { SheetError::Empty } else { SheetError::NoHeader };
    let (header, rows) = below_header(text, |row| 3 - missing(row).len()).ok_or(no_header)?;
    let (line, missing) = (header.line, missing(&header));
    if !missing.is_empty() {
        return Err(SheetError::MissingColumn { line, missing: list(missing, "or") });
    }
    let column = |titles: &[&'static str]| match header.columns_titled(titles)[..] {
        [_, _, ..] => Err(SheetError::TwoColumns { line, title: titles[0] }),
        ref columns => Ok(columns.first().copied()),
    };
    column(STUDENT)?;
    let (student, working) = (name_columns(&header), [column(PRIMES)?, column(ESSENTIALS)?]);
    let (exercise, answer) = (column(EXERCISE)?, column(ANSWER)?);
    let entry = |row: SheetRow| {
        let cell = |column: Option<usize>| column.map(|column| row.cell(column).to_owned());
        AnswerRow {
            line: row.line,
            student: name(&row, &student),
            exercise: cell(exercise).unwrap_or_default(),
            answer: cell(answer).unwrap_or_default(),
            working: working.map(cell),
            damage: row.damage(&header),
        }
    };
    Some(Vec::from_iter(rows.map(entry)))
        .filter(|rows| !rows.is_empty())
        .ok_or(SheetError::NoRows(line))
}
