//! The file beside an assignment that records what it has dealt.

use std::fs;
use std::path::{Path, PathBuf};

use super::{Failure, output};
use crate::course::assignment::Assignment;
use crate::course::record::{Recipients, Record};
use crate::course::roster::Student;
use crate::store::files;
use crate::store::versioned::{self, Stored};

/// The record of `hw3.toml` is `hw3.dealt.json`.
const ENDING: &str = "dealt.json";

impl Stored for Record {
    const FORMAT: &'static str = "primecover-dealt";
    const VERSION: u64 = 1;
}

// What `generate` and `serve` may do against the records in the assignment's folder.
#[derive(Debug, clap::Args)]
pub(super) struct RecordArgs {
    /// Forget what the assignment has dealt before, since none of that will be graded
    #[arg(long, requires = "assignment")]
    redeal: bool,
    /// Deal even what another assignment in the same folder has dealt
    #[arg(long, requires = "assignment")]
    allow_repeats: bool,
}

impl RecordArgs {
    /// Records that the assignment in `file` goes out. That is refused if it contradicts the record,
    /// or repeats another assignment, so it comes before anything is written.
    pub(super) fn deal(
        &self,
        file: &Path,
        assignment: &Assignment,
        recipients: Recipients,
    ) -> Result<(), Failure> {
        let students = match recipients {
            Recipients::Class(students) | Recipients::Some(students) => students,
            Recipients::Anybody => &[],
        };
        let earlier = if self.redeal { None } else { agreed(file, assignment, students)? };
        let mut record = earlier.clone().unwrap_or_else(|| Record::new(assignment));
        record.add(assignment, recipients);
        let path = file.with_extension(ENDING);
        if !self.allow_repeats {
            check_repeats(&path, &record, earlier.as_ref())?;
        }
        let text = versioned::write(&record);
        if !file.is_file() {
            output::warn(
                "the assignment is no ordinary file, so nothing records what it has dealt",
            );
        } else if earlier.is_none_or(|earlier| versioned::write(&earlier) != text) {
            files::write_text(&path, &text)?;
            output::note(&format!(
                "Recorded what was dealt in {}. Keep it for grade.",
                path.display()
            ));
        }
        Ok(())
    }
}

fn read(path: &Path) -> Result<Record, Failure> {
    versioned::read(&files::read_text(path)?)
        .map_err(|error| Failure(format!("{} can't be used: {error}", path.display())))
}

/// The record of the assignment in `file`, if it has one. It is an error if the assignment or the
/// students no longer agree with it.
pub(super) fn agreed(
    file: &Path,
    assignment: &Assignment,
    students: &[Student],
) -> Result<Option<Record>, Failure> {
    let path = file.with_extension(ENDING);
    if !path.exists() {
        return Ok(None);
    }
    let record = read(&path)?;
    let changes = record.changes(assignment, students);
    if changes.is_empty() {
        return Ok(Some(record));
    }
    Err(Failure(format!(
        "this is not what was dealt, as {} records it:\n{}Put it back as it was. Or, if nothing that \
         was dealt will be graded, deal anew with `generate --redeal`.",
        path.display(),
        String::from_iter(changes.iter().map(|change| format!("  {change}\n")))
    )))
}

/// A repeat that the `earlier` record has too was allowed then.
fn check_repeats(own: &Path, record: &Record, earlier: Option<&Record>) -> Result<(), Failure> {
    let folder = own.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let is_another = |path: &PathBuf| {
        path.file_name() != own.file_name()
            && path.to_string_lossy().ends_with(&format!(".{ENDING}"))
    };
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths = Vec::from_iter(entries.map(|entry| entry.path()).filter(is_another));
    paths.sort();
    for path in paths {
        let other = match read(&path) {
            Ok(other) if earlier.is_some_and(|it| it.repeat_of(&other).is_some()) => continue,
            Ok(other) => other,
            Err(Failure(cause)) => {
                output::warn(&cause);
                continue;
            }
        };
        if let Some((own, theirs)) = record.repeat_of(&other) {
            return Err(Failure(format!(
                "problem {own} would give each student the function that {} records for its problem \
                 {theirs}, since both have the same seed; give this assignment another `seed`, or \
                 add --allow-repeats",
                path.display()
            )));
        }
    }
    Ok(())
}
