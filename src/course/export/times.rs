//! When each row was handed in, by the course's clock.

use jiff::civil::{DateTime, Time};
use jiff::tz::{Offset, TimeZone};

use super::ExportError;
use super::choice::{Columns, Role};
use super::stamps::{DateOrder, Stamp, Zone};
use super::zones::Abbreviations;
use crate::course::assignment::Assignment;
use crate::course::table::TableRow;
use crate::read::quote;

/// The title of the time in Moodle's grading worksheet.
pub(super) const WORKSHEET_TIME: &str = "lastmodifiedsubmission";
/// The titles under which exports have the time of a submission, best first. Two stand for a date
/// and its clock.
const TIMES: &[&[&str]] = &[
    &["completiontime"],
    &["completed"],
    &["submitted"],
    &[WORKSHEET_TIME],
    &["submittedat"],
    &["submittedon"],
    &["timestamp"],
    &["datesubmitted", "timesubmitted"],
    &["submissiondate", "submissiontime"],
    &["date", "time"],
    &["timesubmitted"],
    &["submissiontime"],
    &["submissiondate"],
    &["date"],
    &["time"],
];

const END_OF_DAY: Time = jiff::civil::time(23, 59, 59, 0);

/// Where a row says when it was handed in.
#[derive(Default)]
pub(super) struct TimeColumns {
    /// One, or a date and a clock. An export without times has none.
    pub(super) handed_in: Vec<usize>,
    /// Microsoft Forms lets a response be edited later.
    edited: Option<usize>,
}

impl TimeColumns {
    /// With a due date, a column that looks like times is neither taken nor passed over unasked.
    pub(super) fn of(table: &Columns, has_due_date: bool) -> Result<Self, ExportError> {
        if let Some(handed_in) = table.chosen(Role::Time) {
            return Ok(Self { handed_in: handed_in.into(), edited: None });
        }
        let header = table.header;
        let all = |titles: &&[&str]| titles.iter().map(|it| header.column_titled(&[it])).collect();
        if let Some(handed_in) = TIMES.iter().find_map(all) {
            return Ok(Self { handed_in, edited: header.column_titled(&["lastmodifiedtime"]) });
        }
        let has_times = |row: &TableRow| row.cells.iter().any(|cell| looks_like_a_time(cell));
        if has_due_date && table.rows.iter().any(has_times) {
            return Err(table.unsettled(vec![Role::Time]));
        }
        Ok(Self::default())
    }

    /// The time as the row has it. In a damaged row, something else may have slid into its place.
    pub(super) fn written(&self, row: &TableRow, is_damaged: bool) -> Option<String> {
        let joined = |columns: &[usize]| {
            let cells = columns.iter().map(|&at| row.cell(at));
            let text = Vec::from_iter(cells.filter(|cell| !["", "-"].contains(cell))).join(" ");
            Some(text).filter(|text| !text.is_empty())
        };
        let text = joined(self.edited.as_slice()).or_else(|| joined(&self.handed_in));
        text.filter(|text| !is_damaged || Stamp::read(text).is_some())
    }
}

/// A clock or a year, in any language.
fn looks_like_a_time(cell: &str) -> bool {
    let is_clock = |it: &[u8]| it[1] == b':' && [0, 2, 3].iter().all(|&at| it[at].is_ascii_digit());
    let numbers =
        Vec::from_iter(cell.split(|c: char| !c.is_ascii_digit()).filter(|it| !it.is_empty()));
    let has_year =
        numbers.len() > 1 && numbers.iter().any(|it| it.len() == 4 && it.starts_with("20"));
    !cell.contains(['@', '('])
        && (has_year || cell.as_bytes().windows(4).any(is_clock) || Stamp::read(cell).is_some())
}

/// The time of one row.
struct Dated<'a> {
    line: usize,
    text: &'a str,
    stamp: Stamp<'a>,
    /// Without one, the time is by the course's clock.
    offset: Option<Offset>,
}

impl Dated<'_> {
    /// By the clock of `zone`, if there is one.
    fn on_clock(&self, order: DateOrder, zone: Option<&TimeZone>) -> Option<DateTime> {
        let written = self.stamp.written(order);
        let Some((offset, zone)) = self.offset.zip(zone) else { return Some(written) };
        Some(zone.to_datetime(offset.to_timestamp(written).ok()?))
    }
}

/// Where the course names no zone, an abbreviation is taken for its own.
fn dated<'a>(
    (line, text): (usize, &'a str),
    abbreviations: Option<&mut Abbreviations<'a>>,
) -> Result<Dated<'a>, ExportError> {
    let stamp = Stamp::read(text).ok_or_else(|| ExportError::NoDate(line, quote(text)))?;
    let offset = match (stamp.zone, abbreviations) {
        (Zone::Offset(offset), _) => Some(offset),
        (Zone::Abbreviation(name), Some(abbreviations)) => {
            let offset = abbreviations.offset(name, stamp.written(DateOrder::Dmy).year());
            Some(offset.map_err(|error| ExportError::NoZone(line, error))?)
        }
        _ => None,
    };
    Ok(Dated { line, text, stamp, offset })
}

/// The order of day and month that was asked for, or else the one that the dates show.
fn known_order(
    rows: &[Option<Dated>],
    asked: Option<DateOrder>,
) -> Result<Option<DateOrder>, ExportError> {
    let mut known = asked.map(|order| (order, format!("--dates {}", <&str>::from(order))));
    for Dated { line, text, stamp, .. } in rows.iter().flatten() {
        let Some(own) = stamp.order() else { continue };
        let (order, source) = known.get_or_insert_with(|| (own, format!("line {line}")));
        if own != *order {
            return Err(ExportError::OtherOrder(*line, quote(text), source.clone()));
        }
    }
    Ok(known.map(|(order, _)| order))
}

/// A server writes UTC wherever the course is, and times from several zones can't all be its own.
fn check_one_zone(rows: &[Option<Dated>]) -> Result<(), ExportError> {
    let mut rows = rows.iter().flatten().peekable();
    let first = rows.peek().map(|row| row.stamp.zone);
    match rows.find(|row| row.offset == Some(Offset::UTC) || Some(row.stamp.zone) != first) {
        Some(row) => Err(ExportError::NoTimezone(row.line, quote(row.text))),
        None => Ok(()),
    }
}

/// A time for each row that has one. Without a due date, only their order matters.
pub(super) fn read(
    written: &[Option<(usize, String)>],
    assignment: &Assignment,
    asked: Option<DateOrder>,
    notes: &mut Vec<String>,
) -> Result<Vec<Option<DateTime>>, ExportError> {
    let mut abbreviations = assignment.zone.as_ref().map(Abbreviations::new);
    let rows = written.iter().map(|it| {
        it.as_ref().map(|(line, text)| dated((*line, text), abbreviations.as_mut())).transpose()
    });
    let rows: Vec<_> = match rows.collect() {
        Err(error @ ExportError::NoDate(..)) if assignment.due.is_none() => {
            notes.push(format!("The times are passed over ({error})."));
            return Ok(vec![None; written.len()]);
        }
        rows => rows?,
    };
    let dated = || rows.iter().flatten();
    if assignment.zone.is_none() && assignment.due.is_some() {
        check_one_zone(&rows)?;
    }
    let zone = assignment.zone.clone().or(assignment.due.is_none().then_some(TimeZone::UTC));
    let time = |row: &Dated, order| {
        // A date alone doesn't tell on which side of an hour of that day it lies.
        let is_unclear = |time: &DateTime| {
            let is_within = |due: DateTime| due.date() == time.date() && due.time() < END_OF_DAY;
            !row.stamp.has_clock && assignment.due.is_some_and(is_within)
        };
        row.on_clock(order, zone.as_ref()).filter(|time| !is_unclear(time))
    };
    let times = |order| Vec::from_iter(rows.iter().map(|row| time(row.as_ref()?, order)));
    let orders = [DateOrder::Dmy, DateOrder::Mdy];
    let ranking = |times: Vec<Option<DateTime>>| {
        let mut rows = Vec::from_iter(0..times.len());
        rows.sort_by_key(|&row| times[row]);
        rows
    };
    let order_matters =
        || assignment.due.is_some() || ranking(times(orders[0])) != ranking(times(orders[1]));
    match (known_order(&rows, asked)?, dated().find(|row| row.stamp.is_ambiguous())) {
        (Some(order), _) => Ok(times(order)),
        (None, Some(row)) if order_matters() => Err(ExportError::TwoReadings {
            line: row.line,
            text: quote(row.text),
            readings: orders.map(|order| row.stamp.written(order).strftime("%-d %B").to_string()),
        }),
        (None, _) => Ok(times(DateOrder::Mdy)),
    }
}
