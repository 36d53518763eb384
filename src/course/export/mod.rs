//! What a class has handed in, as a form or a course system exports it.

mod columns;
mod stamps;

use jiff::civil::DateTime;
use jiff::tz::TimeZone;

use super::assignment::Assignment;
use super::grading::Working;
use super::grading::sheet::{ANSWER, ESSENTIALS, EXERCISE, PRIMES};
use super::identity::IdentityColumns;
use super::roster::{Student, is_no_student};
use super::table::{SheetRow, TITLE_ROWS, bare, below_header};
use super::wrapping::{without_markup, without_remarks};
use crate::logic::words::list;
use crate::read::quote;
pub(crate) use columns::{Matched, described};
pub(crate) use stamps::DateOrder;
use stamps::Stamp;

/// The titles of the time of a submission, best first.
const TIMES: &[&str] = &[
    "completiontime",
    "completed",
    "submitted",
    "submittedat",
    "submittedon",
    "timesubmitted",
    "submissiontime",
    "submissiondate",
    "timestamp",
    "endtime",
    "date",
    "time",
];
const UNFINISHED: [&str; 4] = ["inprogress", "neversubmitted", "overdue", "notsubmitted"];

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ExportError {
    #[error("it is empty")]
    Empty,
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
    #[error("line {line}: {text} may be {} or {}; say which with --dates dmy or --dates mdy", .readings[0], .readings[1])]
    TwoReadings { line: usize, text: String, readings: [String; 2] },
    #[error("line {0}: {1} has its day and month the other way round from {2}")]
    OtherOrder(usize, String, String),
}

pub(crate) struct Export {
    pub(crate) hand_ins: Vec<HandIn>,
    /// Empty where there is a row for each answer.
    pub(crate) columns: Vec<Matched>,
    /// How the rest was read, a sentence each.
    pub(crate) notes: Vec<String>,
}

/// One row.
pub(crate) struct HandIn {
    pub(crate) line: usize,
    pub(crate) sender: Student,
    /// By the course's clock. Without a due date it serves only to put the rows in order.
    pub(crate) time: Option<DateTime>,
    /// The time as the export has it.
    pub(crate) stamp: String,
    /// An attempt that was begun, and never handed in.
    pub(crate) is_unfinished: bool,
    pub(crate) damage: Option<&'static str>,
    pub(crate) replies: Vec<Reply>,
}

/// What was written for one problem.
pub(crate) struct Reply {
    pub(crate) problem: Named,
    pub(crate) answer: String,
    pub(crate) working: [Option<String>; 2],
}

/// How a row names a problem.
pub(crate) enum Named {
    Index(usize),
    /// A function or an id, to be looked for among the student's own.
    Written(String),
}

/// Where a table with a row for each answer has its cells.
struct LongLayout {
    problem: Option<usize>,
    answer: usize,
    working: [Option<usize>; 2],
}

impl LongLayout {
    fn of(header: &SheetRow, assignment: &Assignment) -> Option<Self> {
        let problem = header.column_titled(&[&["problem", "question"], EXERCISE].concat());
        let answer = header.column_titled(&[ANSWER, &["response"]].concat())?;
        let working = [PRIMES, ESSENTIALS].map(|titles| header.column_titled(titles));
        (problem.is_some() || assignment.outline().len() == 1).then_some(Self {
            problem,
            answer,
            working,
        })
    }

    fn reply(&self, row: &SheetRow, assignment: &Assignment) -> Reply {
        let written = without_markup(self.problem.map_or("", |column| row.cell(column)));
        let by_label =
            || columns::label(&written).filter(|_| !written.contains(['=', '+']))?.checked_sub(1);
        let index = by_label()
            .or_else(|| columns::by_text(&written, &Vec::from_iter(assignment.outline())));
        Reply {
            problem: index
                .map_or_else(|| Named::Written(without_remarks(&written).into()), Named::Index),
            answer: row.cell(self.answer).into(),
            working: self.working.map(|column| Some(row.cell(column?).into())),
        }
    }
}

impl Export {
    pub(crate) fn read(
        text: &str,
        assignment: &Assignment,
        order: Option<DateOrder>,
    ) -> Result<Self, ExportError> {
        // A title may well be "Students", but only a header has more columns.
        let score = |row: &SheetRow| {
            let IdentityColumns { names, ids } = IdentityColumns::of(row);
            let is_header =
                row.cells.len() > 1 && ids.iter().all(|&at| !row.cell(at).contains('@'));
            usize::from(is_header && names.len() + ids.len() > 0) * row.cells.len().min(3)
        };
        let no_header =
            if text.trim().is_empty() { ExportError::Empty } else { ExportError::NoHeader };
        let (header, rows) = below_header(text, score).ok_or(no_header)?;
        let identity = IdentityColumns::of(&header);
        let rows = Vec::from_iter(rows.filter(|row| !is_no_student(&identity.student(row))));
        if rows.is_empty() {
            return Err(ExportError::NoRows(header.line));
        }
        let (time, state) =
            (header.column_titled(TIMES), header.column_titled(&["state", "status"]));
        let taken = [&identity.names[..], &identity.ids, time.as_slice()].concat();
        let titles =
            |columns: &[usize]| list(columns.iter().map(|&at| quote(header.cell(at))), "or");
        let known_by = if identity.ids.is_empty() { &identity.names } else { &identity.ids };
        let mut notes = vec![format!("Students are known by the column {}.", titles(known_by))];
        let (long, mut columns) = (LongLayout::of(&header, assignment), Vec::new());
        match &long {
            Some(long) => {
                let is_asked = |working| {
                    assignment
                        .outline()
                        .any(|it| it.working.iter().any(|(asked, _)| *asked == working))
                };
                let mut lists = Working::ALL.into_iter().zip(long.working);
                if let Some((working, _)) =
                    lists.find(|&(working, column)| column.is_none() && is_asked(working))
                {
                    return Err(ExportError::NoColumn {
                        wanted: working.description().into(),
                        title: working.name().into(),
                    });
                }
                let named = long.problem.map(|at| format!(", to the problem in {}", titles(&[at])));
                notes.push(format!(
                    "Each row has one answer, in {}{}.",
                    titles(&[long.answer]),
                    named.unwrap_or_default()
                ));
            }
            None => {
                let questions = columns::questions(&header, rows.first(), &taken);
                columns = columns::matched(&questions, assignment)?;
                let unused =
                    questions.iter().filter(|(at, _)| columns.iter().all(|it| it.column != *at));
                let unused = list(unused.map(|(_, title)| quote(title)), "or");
                notes.extend(
                    (!unused.is_empty())
                        .then(|| format!("No problem goes with the column {unused}.")),
                );
            }
        }
        let is_unfinished =
            |row: &SheetRow| state.is_some_and(|at| UNFINISHED.contains(&&*bare(row.cell(at))));
        // Microsoft Forms lets a response be edited later.
        let edited = header.column_titled(&["lastmodifiedtime"]);
        let stamp = |row: &SheetRow| {
            let mut cells = edited.iter().chain(&time).map(|&at| row.cell(at));
            let is_trusted =
                |cell: &&str| row.damage(&header).is_none() || Stamp::read(cell).is_some();
            cells
                .find(|cell| !["", "-"].contains(cell))
                .filter(is_trusted)
                .unwrap_or_default()
                .to_owned()
        };
        let hand_in = |row: &SheetRow| HandIn {
            line: row.line,
            sender: identity.student(row),
            time: None,
            stamp: stamp(row),
            is_unfinished: is_unfinished(row),
            damage: row.damage(&header),
            replies: match &long {
                Some(long) => vec![long.reply(row, assignment)],
                None => (0..assignment.outline().len())
                    .map(|at| wide_reply(row, at, &columns))
                    .collect(),
            },
        };
        let mut hand_ins = Vec::from_iter(rows.iter().map(hand_in));
        let written =
            hand_ins.iter().map(|it| Some((it.line, &*it.stamp)).filter(|it| !it.1.is_empty()));
        let times = read_times(&Vec::from_iter(written), assignment, order, &mut notes)?;
        hand_ins.iter_mut().zip(times).for_each(|(hand_in, time)| hand_in.time = time);
        if assignment.due.is_some() && time.is_none() {
            notes.push("No column has the times, so nothing counts as late.".into());
        }
        Ok(Self { hand_ins, columns, notes })
    }
}

fn wide_reply(row: &SheetRow, problem: usize, columns: &[Matched]) -> Reply {
    let cell = |part: Option<Working>| {
        let cell = row.cell(columns.iter().find(|it| it.slot == (problem, part))?.column);
        // That is how Moodle writes no response.
        Some(if cell == "-" { String::new() } else { cell.into() })
    };
    Reply {
        problem: Named::Index(problem),
        answer: cell(None).unwrap_or_default(),
        working: Working::ALL.map(|working| cell(Some(working))),
    }
}

/// A time for each row that has one. Without a due date, only their order matters.
fn read_times(
    written: &[Option<(usize, &str)>],
    assignment: &Assignment,
    asked: Option<DateOrder>,
    notes: &mut Vec<String>,
) -> Result<Vec<Option<DateTime>>, ExportError> {
    let read = |&(line, text): &(usize, &str)| {
        Stamp::read(text).ok_or_else(|| ExportError::NoDate(line, quote(text)))
    };
    let stamps: Result<Vec<_>, _> =
        written.iter().map(|cell| cell.as_ref().map(read).transpose()).collect();
    let stamps = match stamps {
        Err(error) if assignment.due.is_none() => {
            notes.push(format!("The rows are taken to be in order of time ({error})."));
            return Ok(Vec::new());
        }
        stamps => stamps?,
    };
    let dated = || written.iter().zip(&stamps).filter_map(|(cell, stamp)| cell.zip(*stamp));
    let mut known = asked.map(|order| (order, format!("--dates {}", <&str>::from(order))));
    for ((line, text), stamp) in dated().filter(|(_, stamp)| !stamp.is_plain) {
        let Some(own) = stamp.order else { continue };
        let (order, source) = known.get_or_insert_with(|| (own, format!("line {line}")));
        if own != *order {
            return Err(ExportError::OtherOrder(line, quote(text), source.clone()));
        }
    }
    let is_from_a_server = assignment.zone.is_none() && dated().all(|(_, stamp)| stamp.is_utc());
    let zone = assignment.zone.clone().or_else(|| is_from_a_server.then(TimeZone::system));
    if is_from_a_server && assignment.due.is_some() && dated().next().is_some() {
        let name = zone.as_ref().and_then(TimeZone::iana_name).unwrap_or("unnamed");
        notes.push(format!(
            "The times are in UTC, and the due date is taken in this computer's zone ({name}); the \
             assignment's `timezone` sets another."
        ));
    }
    let times = |order| {
        Vec::from_iter(stamps.iter().map(|stamp| stamp.as_ref()?.on_clock(order, zone.as_ref())))
    };
    let orders = [DateOrder::Dmy, DateOrder::Mdy];
    let ranking = |times: Vec<Option<DateTime>>| {
        let mut rows = Vec::from_iter(0..times.len());
        rows.sort_by_key(|&row| times[row]);
        rows
    };
    match (known, dated().find(|(_, stamp)| stamp.is_ambiguous())) {
        (Some((order, _)), _) => Ok(times(order)),
        (None, Some(((line, text), stamp)))
            if assignment.due.is_some()
                || ranking(times(orders[0])) != ranking(times(orders[1])) =>
        {
            let reading =
                |order| stamp.on_clock(order, None).map(|it| it.strftime("%-d %B").to_string());
            Err(ExportError::TwoReadings {
                line,
                text: quote(text),
                readings: orders.map(reading).map(Option::unwrap_or_default),
            })
        }
        (None, _) => Ok(times(DateOrder::Mdy)),
    }
}
