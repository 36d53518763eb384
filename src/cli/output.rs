//! Results go to standard output or a file, and everything else to standard error.

use std::collections::BTreeSet;
use std::ffi::{OsStr, OsString};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::{Exit, Failure};
use crate::limit::Stop;
use crate::logic::words::{list, printable};
use crate::read::Reading;
use crate::store::atomic;
use crate::store::files::cause;
use crate::write::Format;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Writing")]
pub(super) struct OutputArgs {
    /// Write to this file, replacing it in one step. Without --format, its ending sets the format
    #[arg(short = 'o', long = "output", value_name = "FILE")]
    file: Option<PathBuf>,
}

impl OutputArgs {
    /// The folder that is named: one that exists, or a path that ends in a slash.
    pub(super) fn folder(&self) -> Option<&Path> {
        let is_marked = |path: &Path| path.to_string_lossy().ends_with(std::path::is_separator);
        self.file.as_deref().filter(|path| path.is_dir() || is_marked(path))
    }

    /// The format that was `given`, or else the first of `formats` that has the file's ending, or
    /// else the very first.
    pub(super) fn format(
        &self,
        given: Option<Format>,
        formats: &[(Format, &str)],
    ) -> Result<Format, Failure> {
        let ending = self.file.as_ref().and_then(|file| file.extension());
        let Some(ending) = ending.filter(|_| given.is_none()).map(OsStr::to_string_lossy) else {
            return Ok(given.unwrap_or(formats[0].0));
        };
        let known = || formats.iter().map(|known| known.0);
        known().find(|known| known.has_ending(&ending)).ok_or_else(|| {
            let endings = BTreeSet::from_iter(known().map(|it| format!(".{}", it.endings()[0])));
            let endings = list(endings, "or");
            Failure(format!(
                "this command writes no .{ending}; end the name in {endings}, or give --format"
            ))
        })
    }

    /// Refuses a file that plainly can't be written, before a long search is spent on it, and one
    /// that any of the command's `inputs` names too.
    pub(super) fn check(&self, inputs: &[&OsString]) -> Result<(), Failure> {
        let Some(file) = self.file.as_ref().filter(|file| file.as_os_str() != "-") else {
            return Ok(());
        };
        let folder = file.parent().filter(|folder| !folder.as_os_str().is_empty());
        let problem = match folder.filter(|folder| !folder.is_dir()) {
            Some(folder) => format!("{}: no such folder", folder.display()),
            None if file.is_dir() => format!("{} is a folder", file.display()),
            None if inputs.iter().any(|input| is_same_file(file, input)) => format!(
                "{} is also the input, which would be lost; write to another file",
                file.display()
            ),
            None => return Ok(()),
        };
        Err(Failure(problem))
    }

    /// The opening is put in place, since the text may be too long to copy.
    pub(super) fn write_after(&self, opening: &str, mut text: String) -> Result<(), Failure> {
        text.insert_str(0, opening);
        self.write(&text)
    }

    pub(super) fn write(&self, text: &str) -> Result<(), Failure> {
        match self.file.as_ref().filter(|file| file.as_os_str() != "-") {
            Some(file) => finish(atomic::write(file, text.as_bytes()), &file.display().to_string()),
            None => print(text.as_bytes()),
        }
    }
}

/// By whatever path or link, or as standard input. A pipe or a device is never opened here.
pub(super) fn is_same_file(output: &Path, input: &OsStr) -> bool {
    let handle = |path: &Path| Handle::from_path(path.is_file().then_some(path)?).ok();
    let input = if input == "-" { Handle::stdin().ok() } else { handle(Path::new(input)) };
    input.is_some() && input == handle(output)
}

/// A limit is no fault of the input, so it has the exit code of an unproven result.
pub(super) fn stopped(error: &dyn std::error::Error, stop: Stop) -> Exit {
    let advice = match stop {
        Stop::Time => "\nRaise --time-limit, or set it to 0 for none.",
        Stop::Memory => "\nRaise --memory-limit.",
        Stop::Cancelled => "",
    };
    note(&format!("error: {error}{advice}"));
    Exit::Unproven
}

pub(super) fn print(bytes: &[u8]) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    finish(out.write_all(bytes).and_then(|()| out.flush()), "standard output")
}

/// A reader that has closed its end of the pipe wants no more, and that is no failure.
pub(super) fn finish(written: io::Result<()>, target: &str) -> Result<(), Failure> {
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
