//! The offset from UTC that an abbreviation such as `EST` stands for.

use std::collections::{BTreeMap, BTreeSet};

use jiff::civil::Date;
use jiff::tz::{Offset, TimeZone, TimeZoneDatabase};

use crate::logic::words::list;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ZoneError {
    #[error("no time zone is called {0}")]
    Unknown(String),
    #[error(
        "{0} is not the assignment's `timezone`, and different countries use it for {offsets}",
        offsets = list(.1.iter().map(|offset| format!("UTC{offset}")), "and")
    )]
    Ambiguous(String, BTreeSet<Offset>),
}

/// Looks abbreviations up for one course, and remembers them.
pub(super) struct Abbreviations<'a> {
    course: &'a TimeZone,
    known: BTreeMap<(&'a str, i16), Result<Offset, ZoneError>>,
}

impl<'a> Abbreviations<'a> {
    pub(super) fn new(course: &'a TimeZone) -> Self {
        Self { course, known: BTreeMap::new() }
    }

    /// The course's own zone has the first say. Otherwise all zones that use the name must agree.
    pub(super) fn offset(&mut self, name: &'a str, year: i16) -> Result<Offset, ZoneError> {
        let looked_up = || {
            let mut offsets = offsets_called(name, self.course, year);
            if offsets.is_empty() {
                // The system's database could make the marks depend on the grader's computer.
                let database = TimeZoneDatabase::bundled();
                let zones = database.available().filter_map(|it| database.get(it.as_str()).ok());
                offsets.extend(zones.flat_map(|zone| offsets_called(name, &zone, year)));
            }
            match offsets.first() {
                None => Err(ZoneError::Unknown(name.into())),
                Some(&only) if offsets.len() == 1 => Ok(only),
                Some(_) => Err(ZoneError::Ambiguous(name.into(), offsets)),
            }
        };
        self.known.entry((name, year)).or_insert_with(looked_up).clone()
    }
}

/// The whole year counts, since people write `PST` in summer too.
fn offsets_called(name: &str, zone: &TimeZone, year: i16) -> BTreeSet<Offset> {
    let offset_in = |month| {
        let start = Date::new(year, month, 1).ok()?.at(0, 0, 0, 0);
        let info = zone.to_offset_info(Offset::UTC.to_timestamp(start).ok()?);
        (info.abbreviation() == name).then(|| info.offset())
    };
    (1..=12).filter_map(offset_in).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_abbreviation_is_never_guessed() {
        let hours = |name, course| {
            let course = TimeZone::get(course).unwrap();
            let offset = Abbreviations::new(&course).offset(name, 2027);
            offset.map(|it| it.seconds() / 3600).map_err(|error| error.to_string())
        };
        assert_eq!(hours("CST", "America/Chicago"), Ok(-6));
        assert_eq!(hours("CST", "Asia/Shanghai"), Ok(8));
        assert_eq!([hours("EST", "UTC"), hours("AEDT", "UTC")], [Ok(-5), Ok(11)]);
        assert!(hours("CST", "UTC").unwrap_err().ends_with("UTC-06, UTC-05 and UTC+08"));
        assert_eq!(hours("XYZ", "UTC").unwrap_err(), "no time zone is called XYZ");
    }
}
