//! The times of submissions, as forms and course systems spell them.

use jiff::civil::{Date, DateTime, Time};
use jiff::fmt::strtime;
use jiff::tz::Offset;

use super::calendar;

/// Which comes first in a date such as `3/4/2027`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum DateOrder {
    Dmy,
    Mdy,
}

// The formats of dates apply to what `date_fields` gives.
const PLAIN_DATES: [&str; 6] =
    ["%Y/%m/%d", "%d/%b/%Y", "%b/%d/%Y", "%Y/%b/%d", "%d/%b/%y", "%b/%d/%y"];
const DAY_FIRST: [&str; 2] = ["%d/%m/%Y", "%d/%m/%y"];
const MONTH_FIRST: [&str; 2] = ["%m/%d/%Y", "%m/%d/%y"];
/// Each is tried on the start of the text, so the longer ones come first.
const CLOCKS: [&str; 4] = ["%I:%M:%S%.f %p", "%I:%M %p", "%H:%M:%S%.f", "%H:%M"];
const OFFSETS: [&str; 2] = ["%:::z", "%z"];

/// A time as it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stamp<'a> {
    day: Day,
    time: Time,
    pub(super) has_clock: bool,
    pub(super) zone: Zone<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Day {
    /// The spelling leaves no doubt, as in `2027-02-13` or `13 Feb 2027`.
    Plain(Date),
    /// It is a date in only one order, as `13/2/2027` is.
    Ordered(Date, DateOrder),
    Either {
        day_first: Date,
        month_first: Date,
    },
}

/// What follows the clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Zone<'a> {
    Unnamed,
    Offset(Offset),
    Abbreviation(&'a str),
}

impl<'a> Stamp<'a> {
    /// A date without a clock is the start of that day.
    pub(super) fn read(text: &'a str) -> Option<Self> {
        let Some((before_colon, _)) = text.split_once(':') else {
            return Some(Self {
                day: day(text)?,
                time: Time::MIN,
                has_clock: false,
                zone: Zone::Unnamed,
            });
        };
        let date = before_colon.trim_end_matches(|c: char| c.is_ascii_digit());
        let (time, rest) = clock(&text[date.len()..])?;
        Some(Self { day: day(date)?, time, has_clock: true, zone: zone(rest)? })
    }

    /// The order that this date shows its export to have.
    pub(super) fn order(&self) -> Option<DateOrder> {
        if let Day::Ordered(_, order) = self.day { Some(order) } else { None }
    }

    pub(super) fn is_ambiguous(&self) -> bool {
        self.written(DateOrder::Dmy) != self.written(DateOrder::Mdy)
    }

    /// By the clock of its own zone.
    pub(super) fn written(&self, order: DateOrder) -> DateTime {
        let date = match (self.day, order) {
            (Day::Plain(date) | Day::Ordered(date, _), _) => date,
            (Day::Either { day_first, .. }, DateOrder::Dmy) => day_first,
            (Day::Either { month_first, .. }, DateOrder::Mdy) => month_first,
        };
        date.to_datetime(self.time)
    }
}

fn day(text: &str) -> Option<Day> {
    let fields = date_fields(text)?;
    let read = |formats: &[&str]| {
        let mut dates = formats.iter().filter_map(|format| Date::strptime(format, &fields).ok());
        // `%Y` also takes `27`, for the year 27.
        dates.find(|date| date.year() >= 1000)
    };
    if let Some(date) = read(&PLAIN_DATES) {
        return Some(Day::Plain(date));
    }
    match (read(&DAY_FIRST), read(&MONTH_FIRST)) {
        // A date with dots always has the day first.
        (day_first, _) if text.contains('.') => day_first.map(Day::Plain),
        (Some(day_first), Some(month_first)) => Some(Day::Either { day_first, month_first }),
        (Some(date), None) => Some(Day::Ordered(date, DateOrder::Dmy)),
        (None, Some(date)) => Some(Day::Ordered(date, DateOrder::Mdy)),
        (None, None) => None,
    }
}

/// `13/feb/2027` for `Saturday, 13th February 2027 at`.
fn date_fields(text: &str) -> Option<String> {
    let letters = Vec::from_iter(text.to_lowercase().chars());
    let kind = |c: &char| (c.is_numeric(), c.is_alphabetic());
    let mut fields = Vec::new();
    for run in letters.chunk_by(|a, b| kind(a) == kind(b)) {
        let field = String::from_iter(run);
        match calendar::month(&field) {
            Some(month) => fields.push(month.into()),
            None if run[0].is_numeric() => fields.push(field),
            None if run[0].is_alphabetic() && !calendar::is_filler(&field) => return None,
            None => {}
        }
    }
    Some(fields.join("/"))
}

/// The time of day, to the second, and the text after it.
fn clock(text: &str) -> Option<(Time, &str)> {
    let plain = text.replace(['\u{202F}', '\u{A0}'], " ");
    let plain = plain.replace(". m.", "m").replace(".m.", "m").replace(".M.", "M");
    // Some locales write 0:30 AM, and `%I` knows that hour only as 12.
    let is_half = |word: &str| word.eq_ignore_ascii_case("am") || word.eq_ignore_ascii_case("pm");
    let has_halves = plain.split(|c: char| !c.is_alphabetic()).any(is_half);
    let plain = match plain.trim_start_matches('0').strip_prefix(':') {
        Some(minutes) if has_halves && plain.starts_with('0') => format!("12:{minutes}"),
        _ => plain,
    };
    CLOCKS.into_iter().find_map(|format| {
        let (fields, length) = strtime::BrokenDownTime::parse_prefix(format, &plain).ok()?;
        let time = fields.to_time().ok()?.with().subsec_nanosecond(0).build().ok()?;
        Some((time, text[text.rfind(plain[length..].trim())?..].trim()))
    })
}

/// `EST`, `Z`, `-0700`, `GMT+1` or `GMT+0100 (CET)`.
fn zone(text: &str) -> Option<Zone<'_>> {
    let is_utc = |word: &str| ["z", "utc", "gmt"].iter().any(|it| word.eq_ignore_ascii_case(it));
    let Some((name, shift)) = text.split_once(['+', '-', '−']) else {
        let is_abbreviation = text.len() > 2 && text.bytes().all(|it| it.is_ascii_uppercase());
        return match text {
            "" | "Uhr" => Some(Zone::Unnamed),
            _ if is_utc(text) => Some(Zone::Offset(Offset::UTC)),
            _ => is_abbreviation.then_some(Zone::Abbreviation(text)),
        };
    };
    if !name.is_empty() && !is_utc(name.trim()) {
        return None;
    }
    let sign = if text[name.len()..].starts_with('+') { '+' } else { '-' };
    let shift = shift.split_whitespace().next()?;
    // The formats need two digits for the hours.
    let padding = if shift.find(':').unwrap_or(shift.len()) % 2 == 1 { "0" } else { "" };
    let shift = format!("{sign}{padding}{shift}");
    OFFSETS
        .iter()
        .find_map(|format| strtime::parse(format, &shift).ok()?.offset())
        .map(Zone::Offset)
}

#[cfg(test)]
mod tests {
    use jiff::civil::{datetime, time};

    use super::*;

    #[test]
    fn every_export_s_spelling_is_read() {
        for text in [
            "2027/02/13 9:05:00 PM GMT+1",
            "2027-02-13 21:05:00 UTC",
            "2027-02-13T21:05:00.123Z",
            "13 February 2027  9:05 PM",
            "Saturday, 13th Feb 2027, 21:05",
            "February 13, 2027 at 9:05\u{202F}p.m. EST",
            "13-Feb-27 9:05pm",
            "2/13/27 21:05:00",
            "13/02/2027 21:05",
            "13.2.2027 21:05",
            "Samstag, 13. Februar 2027, 21:05 Uhr",
            "sábado, 13 de febrero de 2027, 9:05 p. m.",
            "samedi 13 février 2027, 21:05",
        ] {
            let read = Stamp::read(text).map(|it| it.written(DateOrder::Mdy));
            assert_eq!(read, Some(datetime(2027, 2, 13, 21, 5, 0, 0)), "{text}");
        }
        for text in
            ["1/1/27 12:30 AM", "1/1/27 0:30 AM", "1/1/27 00:30", "1/1/27 0:30 GMT+1 (Amsterdam)"]
        {
            assert_eq!(Stamp::read(text).unwrap().time, time(0, 30, 0, 0), "{text}");
        }
    }

    #[test]
    fn an_offset_is_read_in_every_style() {
        for (text, minutes) in [
            ("Z", 0),
            (" GMT+1", 60),
            (" GMT−5", -300),
            (" -0700", -420),
            ("+05:30", 330),
            (" UTC+5:30", 330),
            (" GMT+0100 (Central European Time)", 60),
        ] {
            let text = format!("2027-02-13 21:05{text}");
            let offset = Offset::from_seconds(60 * minutes).unwrap();
            assert_eq!(Stamp::read(&text).map(|it| it.zone), Some(Zone::Offset(offset)), "{text}");
        }
    }

    #[test]
    fn what_is_no_time_or_may_be_two_is_told() {
        for text in [
            "",
            "soon",
            "13 marraskuuta 2027",
            "46061.12",
            "13/13/2027",
            "2027-02-30",
            "1/2/27 25:00",
            "1/2/27 13:00 PM",
            "1/2/27 9:00 or so",
        ] {
            assert_eq!(Stamp::read(text), None, "{text}");
        }
        let is_ambiguous = |text| Stamp::read(text).unwrap().is_ambiguous();
        assert_eq!(
            ["3/4/27", "3/3/27", "3.4.27", "2027/3/4"].map(is_ambiguous),
            [true, false, false, false]
        );
    }
}
