//! The times of submissions, as forms and course systems spell them.

use jiff::civil::{Date, DateTime, Time};
use jiff::tz::{Offset, TimeZone};

/// Which comes first in a date such as `3/4/2027`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum DateOrder {
    Dmy,
    Mdy,
}

const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const FILLERS: [&str; 13] =
    ["mon", "tue", "wed", "thu", "fri", "sat", "sun", "at", "t", "st", "nd", "rd", "th"];
/// The zones that exports abbreviate, in hours from UTC.
const ZONES: [(&str, i32); 22] = [
    ("z", 0),
    ("utc", 0),
    ("gmt", 0),
    ("wet", 0),
    ("west", 1),
    ("bst", 1),
    ("cet", 1),
    ("cest", 2),
    ("eet", 2),
    ("eest", 3),
    ("ast", -4),
    ("est", -5),
    ("edt", -4),
    ("cst", -6),
    ("cdt", -5),
    ("mst", -7),
    ("mdt", -6),
    ("pst", -8),
    ("pdt", -7),
    ("akst", -9),
    ("akdt", -8),
    ("hst", -10),
];

/// A time as it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stamp {
    year: i16,
    /// The day and the month, in the order of the text.
    parts: [i8; 2],
    /// Where the text leaves no doubt.
    pub(super) order: Option<DateOrder>,
    /// The spelling alone settles the order, so it says nothing of other dates.
    pub(super) is_plain: bool,
    time: Time,
    offset: Option<Offset>,
}

impl Stamp {
    pub(super) fn read(text: &str) -> Option<Self> {
        let text = text.to_lowercase().replace("a.m.", "am").replace("p.m.", "pm");
        // The clock begins with the digits before the first colon.
        let clock = text.find(':').map_or(text.len(), |colon| {
            text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len()
        });
        let (date, clock) = text.split_at(clock);
        let (time, offset) = read_clock(clock)?;
        let mut month = None;
        for word in date.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()) {
            let short = word.get(..3).unwrap_or(word);
            month = MONTHS.iter().position(|name| *name == short).or(month);
            (MONTHS.contains(&short) || FILLERS.contains(&short)).then_some(())?;
        }
        let (year, parts, order) = match (&numbers(date)?[..], month) {
            (&[year @ 1000..=9999, day], Some(month)) | (&[day, year], Some(month)) => {
                (year, [day, month as i32 + 1], Some(DateOrder::Dmy))
            }
            (&[year @ 1000..=9999, month, day], None) => (year, [month, day], Some(DateOrder::Mdy)),
            (&[day, month, year], None) => {
                (year, [day, month], date.contains('.').then_some(DateOrder::Dmy))
            }
            _ => return None,
        };
        let evident = match parts {
            [13..=31, _] => Some(DateOrder::Dmy),
            [_, 13..=31] => Some(DateOrder::Mdy),
            _ => None,
        };
        let stamp = Self {
            year: (if year < 100 { year + 2000 } else { year }).try_into().ok()?,
            parts: [parts[0].try_into().ok()?, parts[1].try_into().ok()?],
            order: order.or(evident),
            is_plain: order.is_some(),
            time,
            offset,
        };
        stamp.date(DateOrder::Dmy).map(|_| stamp)
    }

    fn date(&self, usual: DateOrder) -> Option<Date> {
        let [first, second] = self.parts;
        match self.order.unwrap_or(usual) {
            DateOrder::Dmy => Date::new(self.year, second, first).ok(),
            DateOrder::Mdy => Date::new(self.year, first, second).ok(),
        }
    }

    pub(super) fn is_ambiguous(&self) -> bool {
        self.order.is_none() && self.parts[0] != self.parts[1]
    }

    /// UTC is a server's clock. Any other is taken for the course's own.
    pub(super) fn is_utc(&self) -> bool {
        self.offset == Some(Offset::UTC)
    }

    /// By the clock of `zone`, if there is one and the text names its own.
    pub(super) fn on_clock(&self, usual: DateOrder, zone: Option<&TimeZone>) -> Option<DateTime> {
        let written = self.date(usual)?.to_datetime(self.time);
        match (self.offset, zone) {
            (Some(offset), Some(zone)) => {
                Some(zone.to_datetime(offset.to_timestamp(written).ok()?))
            }
            _ => Some(written),
        }
    }
}

fn numbers(text: &str) -> Option<Vec<i32>> {
    let digits = text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    digits.map(|digits| digits.parse().ok()).collect()
}

/// `9:05:33 pm gmt+1`. No clock at all is the start of the day.
fn read_clock(text: &str) -> Option<(Time, Option<Offset>)> {
    let (text, shift) = text.split_at(text.find(['+', '-']).unwrap_or(text.len()));
    let mut clock = numbers(text)?;
    clock.resize(3, 0);
    let mut hours = None;
    for word in text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()) {
        match word {
            "am" | "pm" if clock[0] > 12 => return None,
            "am" | "pm" => clock[0] = clock[0] % 12 + if word == "pm" { 12 } else { 0 },
            zone => hours = Some(ZONES.iter().find(|(name, _)| *name == zone)?.1),
        }
    }
    let minutes = match numbers(shift)?[..] {
        [] => hours.map(|hours| 60 * hours),
        [hours @ ..=23] => Some(60 * hours),
        [both @ ..=2359] => Some(both / 100 * 60 + both % 100),
        [hours @ ..=23, minutes @ ..=59] => Some(60 * hours + minutes),
        _ => return None,
    };
    let sign = if shift.starts_with('-') { -60 } else { 60 };
    let offset = minutes.map(|minutes| Offset::from_seconds(sign * minutes)).transpose().ok()?;
    let part = |at: usize| i8::try_from(clock[at]).ok();
    Some((Time::new(part(0)?, part(1)?, part(2)?, 0).ok()?, offset))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_export_s_spelling_is_one_moment() {
        let berlin = TimeZone::fixed(Offset::constant(1));
        for text in [
            "2027/02/13 9:05:00 PM GMT+1",
            "2027/02/13 3:05:00 PM EST",
            "2027-02-13 20:05:00 UTC",
            "2027-02-13T20:05:00.123Z",
            "2027-02-13 13:05:00 -0700",
            "2027-02-14T01:35+05:30",
            "13 February 2027  9:05 PM",
            "Saturday, 13th Feb 2027, 21:05",
            "February 13, 2027 at 9:05\u{202F}p.m.",
            "2/13/27 21:05:00",
            "13/02/2027 21:05",
            "13.2.2027 21:05",
        ] {
            let read = Stamp::read(text).and_then(|it| it.on_clock(DateOrder::Mdy, Some(&berlin)));
            assert_eq!(read, Some(jiff::civil::datetime(2027, 2, 13, 21, 5, 0, 0)), "{text}");
        }
    }

    #[test]
    fn what_is_no_time_or_may_be_two_is_told() {
        for text in
            ["", "soon", "46065.87", "13/13/2027", "2027-02-30", "1/2/27 25:00", "1/2/27 9:00 XYZ"]
        {
            assert_eq!(Stamp::read(text), None, "{text}");
        }
        let is_ambiguous = |text| Stamp::read(text).unwrap().is_ambiguous();
        assert_eq!(
            ["3/4/27", "3/3/27", "3.4.27", "2027/3/4"].map(is_ambiguous),
            [true, false, false, false]
        );
        assert_eq!(Stamp::read("1/1/27 12:30 AM").unwrap().time, jiff::civil::time(0, 30, 0, 0));
    }
}
