//! Reads a class's answers, and its roster.

use super::rows::{SheetRow, TITLE_ROWS, sheet_rows};
use crate::logic::words::list;
use crate::read::delimited::sniff;

const STUDENT: &[&str] = &["student", "students", "studentname", "name", "names", "fullname"];
const STUDENT_ID: &[&str] = &["studentid", "studentnumber", "username", "email", "emailaddress"];
const FIRST_NAME: &[&str] = &["firstname", "givenname", "forename", "first"];
const LAST_NAME: &[&str] = &["lastname", "surname", "familyname", "last"];
const EXERCISE: &[&str] = &["exercise", "exercises", "exerciseid", "function"];
const ANSWER: &[&str] = &["answer", "answers"];
const PRIMES: &[&str] = &["primes", "primeimplicants"];
const ESSENTIALS: &[&str] = &["essentials", "essentialprimes", "essentialprimeimplicants"];

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum SheetError {
    #[error("it is empty")]
    Empty,
    #[error(
        "no row in the first {TITLE_ROWS} names the columns student, exercise and answer; add \
         that header"
    )]
    NoHeader,
    #[error(
        "line {line}: the header has no column {missing}; it needs student, exercise and answer"
    )]
    MissingColumn { line: usize, missing: String },
    #[error("line {line}: two columns are called {title}; rename one")]
    TwoColumns { line: usize, title: &'static str },
    #[error("there is nothing below the header on line {0}")]
    NoRows(usize),
    #[error("line {0}: a quote is never closed")]
    OpenQuote(usize),
    #[error("line {0}: this row has no name")]
    NoName(usize),
    #[error(
        "line {0}: this row has more cells than the header; put a name with a separator in quotes"
    )]
    ExtraCells(usize),
    #[error("line {0}: there are several columns; add a header that calls one of them student")]
    NoNameColumn(usize),
}

/// One row of answers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Submission {
    pub(crate) line: usize,
    pub(crate) student: String,
    pub(crate) exercise: String,
    pub(crate) answer: String,
    /// The primes and the essentials, where the table has those columns.
    pub(super) working: [Option<String>; 2],
    /// Why the cells can't be trusted to be in their columns.
    pub(super) damage: Option<&'static str>,
}

/// The columns that together name a student.
fn name_columns(header: &SheetRow) -> Vec<usize> {
    let first = |titles: &[&str]| header.columns_titled(titles).first().copied();
    let parts = [FIRST_NAME, LAST_NAME].into_iter().filter_map(first).collect::<Vec<_>>();
    match (first(STUDENT), first(LAST_NAME)) {
        // Beside a surname, `name` is the first name.
        (Some(name), Some(last)) if parts.len() == 1 && first(&["name"]) == Some(name) => {
            vec![name, last]
        }
        (Some(name), _) => vec![name],
        _ if parts.is_empty() => first(STUDENT_ID).into_iter().collect(),
        _ => parts,
    }
}

fn name(row: &SheetRow, columns: &[usize]) -> String {
    let parts = columns.iter().map(|&column| row.cell(column)).filter(|part| !part.is_empty());
    parts.collect::<Vec<_>>().join(" ")
}

/// The first row that `score` rates highest and above 0, and the rows below it.
///
/// Answers are full of commas and semicolons, so it is the header that settles the delimiter.
fn below_header(
    text: &str,
    score: impl Fn(&SheetRow) -> usize,
) -> Option<(SheetRow, impl Iterator<Item = SheetRow>)> {
    let (likely, body) = sniff(text);
    let rows = [likely, b',', b';', b'\t'].into_iter().flat_map(|delimiter| {
        sheet_rows(text, body, delimiter).take(TITLE_ROWS).map(move |row| (delimiter, row))
    });
    let (delimiter, header) = rows.min_by_key(|(_, row)| std::cmp::Reverse(score(row)))?;
    let (line, titles) = (header.line, header.cells.clone());
    // Tables that were joined repeat their header.
    let is_data = move |row: &SheetRow| row.line > line && row.cells != titles;
    (score(&header) > 0).then(|| (header, sheet_rows(text, body, delimiter).filter(is_data)))
}

pub(crate) fn read_answers(text: &str) -> Result<Vec<Submission>, SheetError> {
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
        let damage = match (row.has_open_quote, row.cells.len() > header.cells.len()) {
            (true, _) => Some("a quote is never closed"),
            (_, true) => Some(
                "the row has more cells than the header; put a cell that holds a separator in \
                 double quotes",
            ),
            _ => None,
        };
        Submission {
            line: row.line,
            student: name(&row, &student),
            exercise: cell(exercise).unwrap_or_default(),
            answer: cell(answer).unwrap_or_default(),
            working: working.map(cell),
            damage,
        }
    };
    Some(Vec::from_iter(rows.map(entry)))
        .filter(|rows| !rows.is_empty())
        .ok_or(SheetError::NoRows(line))
}

/// The students in a table with a column of names, or in a list with one name a line.
pub(crate) fn read_roster(text: &str) -> Result<Vec<String>, SheetError> {
    // Under a title such as "Students" there may still be a header of several columns.
    let score =
        |row: &SheetRow| if name_columns(row).is_empty() { 0 } else { row.cells.len().min(2) };
    let Some((header, rows)) = below_header(text, score) else { return bare_names(text) };
    let columns = name_columns(&header);
    let student = |row: SheetRow| match name(&row, &columns) {
        _ if row.has_open_quote => Err(SheetError::OpenQuote(row.line)),
        // With one column, a comma is part of the name.
        _ if header.cells.len() == 1 => Ok(row.cells.join(", ")),
        _ if row.cells.len() > header.cells.len() => Err(SheetError::ExtraCells(row.line)),
        name if name.is_empty() => Err(SheetError::NoName(row.line)),
        name => Ok(name),
    };
    let rows = rows.skip_while(|row| row.cells.len() == 1 && score(row) > 0);
    let names: Vec<String> = rows.map(student).collect::<Result<_, _>>()?;
    if names.is_empty() { Err(SheetError::NoRows(header.line)) } else { Ok(names) }
}

fn bare_names(text: &str) -> Result<Vec<String>, SheetError> {
    let (delimiter, body) = sniff(text);
    let student = |mut row: SheetRow| {
        row.cells.retain(|cell| !cell.is_empty());
        // "Doe, Jane" is a name, but a number or an address beside one is another column.
        let is_data = |cell: &String| cell.contains(|c: char| c == '@' || c.is_ascii_digit());
        match row.cells.len() {
            _ if row.has_open_quote => Err(SheetError::OpenQuote(row.line)),
            2.. if row.cells.iter().any(is_data) => Err(SheetError::NoNameColumn(row.line)),
            _ => Ok(row.cells.join(", ")),
        }
    };
    let names: Vec<String> =
        sheet_rows(text, body, delimiter).map(student).collect::<Result<_, _>>()?;
    if names.is_empty() { Err(SheetError::Empty) } else { Ok(names) }
}
