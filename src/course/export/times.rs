//! When each row was handed in, by the course's clock.

use jiff::civil::DateTime;
use jiff::tz::TimeZone;

use super::ExportError;
use super::stamps::{DateOrder, Stamp};
use crate::course::assignment::Assignment;
use crate::course::table::SheetRow;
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
pub(super) fn columns(header: &SheetRow, rows: &[SheetRow]) -> Vec<usize> {
    let is_time =
        |cell: &str| cell.contains(':') && Stamp::read(without_local_zone(cell, None)).is_some();
    let has_times =
        |&at: &usize| 2 * rows.iter().filter(|row| is_time(row.cell(at))).count() > rows.len();
    let handed_in =
        header.column_titled(TIMES).or_else(|| (0..header.cells.len()).rfind(has_times));
    header.column_titled(&["lastmodifiedtime"]).into_iter().chain(handed_in).collect()
}

/// The time without an abbreviation that stands for the course's own clock. Many zones share one,
/// such as CST. Where the course names no zone, any but UTC is its own.
fn without_local_zone<'a>(text: &'a str, zone: Option<&TimeZone>) -> &'a str {
    let is_abbreviation =
        |word: &str| word.len() > 2 && word.bytes().all(|it| it.is_ascii_uppercase());
    let is_local = |clock: &str, word: &str| match zone {
        Some(zone) => {
            let written = Stamp::read(clock).and_then(|it| it.on_clock(DateOrder::Dmy, None));
            let other_way = Stamp::read(clock).and_then(|it| it.on_clock(DateOrder::Mdy, None));
            let mut zoned = written
                .into_iter()
                .chain(other_way)
                .filter_map(|it| it.to_zoned_datetime(zone.clone()).ok());
            zoned.any(|it| it.strftime("%Z").to_string() == word)
        }
        None => !["UTC", "GMT"].contains(&word),
    };
    let parts = text
        .rsplit_once(' ')
        .filter(|&(clock, word)| is_abbreviation(word) && is_local(clock, word));
    parts.map_or(text, |(clock, _)| clock)
}

/// The time as the row has it. In a damaged row, something else may have slid into its place.
pub(super) fn written<'a>(
    row: &'a SheetRow,
    columns: &[usize],
    is_damaged: bool,
) -> Option<&'a str> {
    let cell = columns.iter().map(|&at| row.cell(at)).find(|cell| !["", "-"].contains(cell));
    cell.filter(|cell| !is_damaged || Stamp::read(without_local_zone(cell, None)).is_some())
}

/// A time for each row that has one. Without a due date, only their order matters.
pub(super) fn read(
    written: &[Option<(usize, &str)>],
    assignment: &Assignment,
    asked: Option<DateOrder>,
    notes: &mut Vec<String>,
) -> Result<Vec<Option<DateTime>>, ExportError> {
    let read = |&(line, text): &(usize, &str)| {
        Stamp::read(without_local_zone(text, assignment.zone.as_ref()))
            .ok_or_else(|| ExportError::NoDate(line, quote(text)))
    };
    let stamps: Result<Vec<_>, _> =
        written.iter().map(|cell| cell.as_ref().map(read).transpose()).collect();
    let stamps = match stamps {
        Err(error) if assignment.due.is_none() => {
            notes.push(format!("The rows are taken to be in order of time ({error})."));
            return Ok(vec![None; written.len()]);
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
