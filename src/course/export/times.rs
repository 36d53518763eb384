//! When each row was handed in, by the course's clock.

use jiff::civil::DateTime;
use jiff::tz::{Offset, TimeZone};

use super::ExportError;
use super::stamps::{DateOrder, Stamp, Zone};
use super::zones::Abbreviations;
use crate::course::assignment::Assignment;
use crate::course::table::TableRow;
use crate::read::quote;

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

/// The columns that may hold a row's time. Microsoft Forms lets a response be edited later. Under a
/// title in another language, it is the last column that is full of times.
pub(super) fn columns(header: &TableRow, rows: &[TableRow]) -> Vec<usize> {
    let is_time = |cell: &str| cell.contains(':') && Stamp::read(cell).is_some();
    let has_times =
        |&at: &usize| 2 * rows.iter().filter(|row| is_time(row.cell(at))).count() > rows.len();
    let handed_in =
        header.column_titled(TIMES).or_else(|| (0..header.cells.len()).rfind(has_times));
    header.column_titled(&["lastmodifiedtime"]).into_iter().chain(handed_in).collect()
}

/// The time as the row has it. In a damaged row, something else may have slid into its place.
pub(super) fn written<'a>(
    row: &'a TableRow,
    columns: &[usize],
    is_damaged: bool,
) -> Option<&'a str> {
    let cell = columns.iter().map(|&at| row.cell(at)).find(|cell| !["", "-"].contains(cell));
    cell.filter(|cell| !is_damaged || Stamp::read(cell).is_some())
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

/// A time for each row that has one. Without a due date, only their order matters.
pub(super) fn read(
    written: &[Option<(usize, &str)>],
    assignment: &Assignment,
    asked: Option<DateOrder>,
    notes: &mut Vec<String>,
) -> Result<Vec<Option<DateTime>>, ExportError> {
    let mut abbreviations = assignment.zone.as_ref().map(Abbreviations::new);
    let rows = written.iter().map(|it| it.map(|it| dated(it, abbreviations.as_mut())).transpose());
    let rows: Vec<_> = match rows.collect() {
        Err(error @ ExportError::NoDate(..)) if assignment.due.is_none() => {
            notes.push(format!("The rows are taken to be in order of time ({error})."));
            return Ok(vec![None; written.len()]);
        }
        rows => rows?,
    };
    let dated = || rows.iter().flatten();
    let is_from_a_server =
        assignment.zone.is_none() && dated().all(|row| row.offset == Some(Offset::UTC));
    let zone = assignment.zone.clone().or_else(|| is_from_a_server.then(TimeZone::system));
    if is_from_a_server && assignment.due.is_some() && dated().next().is_some() {
        let name = zone.as_ref().and_then(TimeZone::iana_name).unwrap_or("unnamed");
        notes.push(format!(
            "The times are in UTC, and the due date is taken in this computer's zone ({name}); the \
             assignment's `timezone` sets another."
        ));
    }
    let times =
        |order| Vec::from_iter(rows.iter().map(|row| row.as_ref()?.on_clock(order, zone.as_ref())));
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
