//! What needs a person: the questions that grading leaves, and the teacher's decisions on them.

use rustc_hash::FxHashMap;

use super::identity::Student;
use super::inbox::Slot;
use super::notice::{Notice, NoticeKind};
use super::table::{TableRow, below_header};
use crate::logic::words::printable;
use crate::practice::{Working, fingerprint};
use crate::write::spreadsheet::{self, BYTE_ORDER_MARK};

const TITLES: [&str; 8] =
    ["item", "student", "problem", "part", "where", "written", "question", "decision"];
const ITEM: usize = 0;
const DECISION: usize = 7;
/// The most characters that are shown of what a student wrote.
const MAX_WRITTEN: usize = 2000;

/// Names what a question is about by its contents, so that a decision outlasts a new download in
/// which the lines have moved, and is never applied to something else.
pub(super) fn item<'a>(contents: impl IntoIterator<Item = &'a str>) -> String {
    // The letter keeps a spreadsheet from taking it for a number.
    format!("r{:016x}", fingerprint(contents.into_iter().flat_map(|it| it.bytes().chain([0]))))
}

/// Why some points can't be given yet.
#[derive(Clone, Debug)]
pub(super) struct Question {
    pub(super) item: String,
    pub(super) kind: NoticeKind,
    pub(super) student: Student,
    /// Nothing if it is about a whole submission.
    pub(super) slot: Option<Slot>,
    /// It is 0 for a file.
    pub(super) line: usize,
    pub(super) place: String,
    pub(super) written: String,
    /// Sentences on what is wrong.
    pub(super) cause: String,
    /// A sentence on which decisions there are.
    pub(super) advice: String,
}

impl Question {
    pub(super) fn part(&self) -> Option<&'static str> {
        self.slot.map(|(_, list)| list.map_or("answer", Working::name))
    }

    pub(super) fn notice(&self) -> Notice {
        let problem = self.slot.map(|(at, _)| format!("problem {}, ", at + 1)).unwrap_or_default();
        let text = format!("{problem}{}. {}", self.place, self.cause);
        Notice::new(
            self.kind,
            &self.student,
            Vec::from_iter((self.line > 0).then_some(self.line)),
            text,
        )
    }

    fn cells(&self) -> Vec<String> {
        vec![
            self.item.clone(),
            self.student.label(),
            self.slot.map(|(at, _)| (at + 1).to_string()).unwrap_or_default(),
            self.part().unwrap_or_default().into(),
            self.place.clone(),
            self.written.chars().take(MAX_WRITTEN).collect(),
            format!("{} {}", self.cause, self.advice),
            String::new(),
        ]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Decision<'a> {
    /// It counts as it is.
    Accept,
    /// It counts as if it had not been handed in.
    Ignore,
    /// With the cell's own text, since a bare number may be a student's id too.
    Points(f64, &'a str),
    /// An answer, or a student.
    Text(&'a str),
}

impl<'a> Decision<'a> {
    fn read(cell: &'a str) -> Self {
        let word = cell.to_lowercase();
        let number = word.trim_end_matches("points").trim_end_matches("point").trim();
        // `01` and `-1` are cubes.
        let is_cube = number.starts_with('0') && number.len() > 1 && !number.contains(['.', ',']);
        let is_number = !is_cube && number.chars().all(|c| c.is_ascii_digit() || ".,".contains(c));
        match (&*word, number.replace(',', ".").parse()) {
            ("accept", _) => Self::Accept,
            ("ignore", _) => Self::Ignore,
            (_, Ok(points)) if is_number => Self::Points(points, cell),
            _ => Self::Text(cell),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ReviewError {
    #[error("no header has the columns item and decision; mend it, or move the file away")]
    NoHeader,
    #[error("line {0}: {1}")]
    Damaged(usize, &'static str),
    #[error("line {0}: this decision has no item beside it")]
    NoItem(usize),
    #[error("lines {0} and {1} decide the same item in different ways")]
    TwoDecisions(usize, usize),
}

/// All that the teacher has written into the table of questions.
#[derive(Debug, Default)]
pub(crate) struct Review {
    /// The titles of columns that the teacher has added.
    added: Vec<String>,
    /// The rows with a decision or a note. Their cells are in the order of our titles and theirs.
    rows: Vec<TableRow>,
    /// The row of each item.
    by_item: FxHashMap<String, usize>,
}

impl Review {
    pub(crate) fn read(text: &str) -> Result<Self, ReviewError> {
        let has = |row: &TableRow, at: usize| row.column_titled(&[TITLES[at]]).is_some();
        let score = |row: &TableRow| usize::from(has(row, ITEM) && has(row, DECISION));
        let (header, rows) = below_header(text, score).ok_or(ReviewError::NoHeader)?;
        let ours = TITLES.map(|title| header.column_titled(&[title]));
        let added = Vec::from_iter((0..header.cells.len()).filter(|&at| !ours.contains(&Some(at))));
        let titles = added.iter().map(|&at| header.cell(at).into()).collect();
        let mut review = Self { added: titles, ..Self::default() };
        for row in rows {
            if let Some(damage) = row.damage(&header) {
                return Err(ReviewError::Damaged(row.line, damage));
            }
            let columns = ours.into_iter().chain(added.iter().copied().map(Some));
            let cells =
                Vec::from_iter(columns.map(|at| at.map_or("", |at| row.cell(at)).to_owned()));
            if cells[DECISION..].iter().any(|cell| !cell.is_empty()) {
                review.keep(TableRow { cells, ..row })?;
            }
        }
        Ok(review)
    }

    fn keep(&mut self, row: TableRow) -> Result<(), ReviewError> {
        if row.cell(ITEM).is_empty() {
            return Err(ReviewError::NoItem(row.line));
        }
        let first = *self.by_item.entry(row.cell(ITEM).into()).or_insert(self.rows.len());
        match self.rows.get(first).filter(|first| first.cell(DECISION) != row.cell(DECISION)) {
            Some(first) => return Err(ReviewError::TwoDecisions(first.line, row.line)),
            None => self.rows.push(row),
        }
        Ok(())
    }

    pub(super) fn decision(&self, item: &str) -> Option<Decision<'_>> {
        let cell = self.rows[*self.by_item.get(item)?].cell(DECISION);
        (!cell.is_empty()).then(|| Decision::read(cell))
    }

    /// The `open` questions, and then every other row in which the teacher has written, whether or
    /// not it still applies.
    pub(super) fn as_csv(&self, open: &[Question]) -> String {
        let titles = TITLES.into_iter().map(String::from).chain(self.added.iter().cloned());
        let (mut rows, mut is_open) = (vec![Vec::from_iter(titles)], vec![false; self.rows.len()]);
        for question in open {
            let mut cells = question.cells();
            if let Some(&at) = self.by_item.get(&question.item) {
                cells.splice(DECISION.., self.rows[at].cells[DECISION..].iter().cloned());
                is_open[at] = true;
            }
            cells.resize(rows[0].len(), String::new());
            rows.push(cells);
        }
        let settled = self.rows.iter().zip(is_open).filter(|(_, is_open)| !is_open);
        rows.extend(settled.map(|(row, _)| row.cells.clone()));
        let line = |row: &Vec<String>| spreadsheet::row(row.iter().map(|cell| printable(cell)));
        BYTE_ORDER_MARK.to_owned() + &String::from_iter(rows.iter().map(line))
    }
}
