//! The files that `--assignment` and `--roster` name.

use std::ffi::OsStr;
use std::path::Path;

use super::input::Input;
use super::{Failure, output};
use crate::course::assignment::Assignment;
use crate::course::roster::{Roster, Student};
use crate::read::quote;

/// Reads an assignment, and prints any warnings.
pub(super) fn load(path: impl AsRef<Path>) -> Result<Assignment, Failure> {
    let Input { text, origin, .. } = Input::file(path.as_ref())?;
    let (assignment, warnings) =
        Assignment::parse(&text).map_err(|error| Failure(error.render(&text, &origin)))?;
    warnings.iter().for_each(|warning| output::warn(&format!("{origin}, {warning}")));
    Ok(assignment)
}

/// Reads a roster, and prints any warnings.
pub(super) fn load_roster(file: impl AsRef<OsStr>) -> Result<Roster, Failure> {
    let table = Input::table(file.as_ref())?;
    let roster = table.parse(Roster::read)?;
    roster.notes.iter().for_each(|note| output::warn(&format!("{}: {note}", table.origin)));
    Ok(roster)
}

/// Whom `--student` names. Without a roster, it is taken at its word.
pub(super) fn student(who: &str, roster: Option<&Roster>) -> Result<Student, Failure> {
    let Some(roster) = roster else { return Ok(Student::known_as(who)) };
    let unknown = || {
        Failure(format!(
            "no one student of the roster is {}; give an e-mail address or an id",
            quote(who)
        ))
    };
    roster.find(who).cloned().ok_or_else(unknown)
}
