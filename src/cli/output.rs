//! Results go to standard output or a file, and everything else to standard error.

use std::io::{self, Write};
use std::path::PathBuf;

use super::Failure;
use crate::logic::words::printable;
use crate::read::Reading;
use crate::store::atomic;
use crate::store::files::cause;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Writing")]
pub(super) struct OutputArgs {
    /// Write to this file, replacing it in one step. Without --format, its ending sets the format
    #[arg(short = 'o', long = "output", value_name = "FILE")]
    file: Option<PathBuf>,
}

impl OutputArgs {
    /// The format that was `given`, or else that of the file's ending, or else `plain`.
    pub(super) fn format<F>(
        &self,
        given: Option<F>,
        from_extension: impl Fn(&str) -> Option<F>,
        plain: F,
    ) -> Result<F, Failure> {
        match (given, self.file.as_ref().and_then(|file| file.extension())) {
            (Some(format), _) => Ok(format),
            (None, None) => Ok(plain),
            (None, Some(ending)) => {
                let ending = ending.to_string_lossy().to_ascii_lowercase();
                from_extension(&ending).ok_or_else(|| {
                    Failure(format!("this command has no format for .{ending}; give --format"))
                })
            }
        }
    }

    /// Refuses a file that plainly can't be written, before a long search is spent on it.
    pub(super) fn check(&self) -> Result<(), Failure> {
        let Some(file) = &self.file else { return Ok(()) };
        let folder = file.parent().filter(|folder| !folder.as_os_str().is_empty());
        match folder.filter(|folder| !folder.is_dir()) {
            Some(folder) => Err(Failure(format!("{}: no such folder", folder.display()))),
            None if file.is_dir() => Err(Failure(format!("{} is a folder", file.display()))),
            None => Ok(()),
        }
    }

    pub(super) fn write(&self, text: &str) -> Result<(), Failure> {
        match self.file.as_ref().filter(|file| file.as_os_str() != "-") {
            Some(file) => finish(atomic::write(file, text.as_bytes()), &file.display().to_string()),
            None => print(text.as_bytes()),
        }
    }
}

pub(super) fn print(bytes: &[u8]) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    finish(out.write_all(bytes).and_then(|()| out.flush()), "standard output")
}

/// A reader that has closed its end of the pipe wants no more, and that is no failure.
fn finish(written: io::Result<()>, target: &str) -> Result<(), Failure> {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure(format!("{target} can't be written: {}", cause(&error))))
        }
        _ => Ok(()),
    }
}

/// A line on standard error. If that is closed there is nobody left to tell.
pub(super) fn note(line: &str) {
    let _ = io::stderr().write_all(printable(&format!("{line}\n")).as_bytes());
}

pub(super) fn warn(warning: &str) {
    note(&format!("warning: {warning}"));
}

/// Says how the input was read: as the opening of a text result, or else on standard error.
pub(super) fn introduce(reading: &Reading, is_text: bool) -> String {
    if is_text {
        return format!("{}\n\n", reading.summary());
    }
    note(&reading.brief_summary());
    String::new()
}
