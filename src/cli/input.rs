//! Finds out what an INPUT argument is, and fetches its text.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use super::arguments::ReadArgs;
use super::{Failure, output};
use crate::format::{self, ReadError, ReadOptions, Reading};

const MAX_BYTES: u64 = 64 << 20;
const KNOWN_ENDINGS: [&str; 9] = ["pla", "csv", "tsv", "txt", "tru", "eqn", "md", "json", "xlsx"];

#[derive(Debug, clap::Args)]
pub(super) struct InputArgs {
    /// A function such as 'f(a,b,c) = m(1,3) + d(7)' or "a'b + c", a file, or - for standard input
    pub(super) input: OsString,
    #[command(flatten)]
    pub(super) reading: ReadArgs,
}

impl InputArgs {
    /// Reads the function, and prints any warnings.
    pub(super) fn read(&self) -> Result<Reading, Failure> {
        let source = Source::load(&self.input)?;
        let reading = source.read(&self.reading.options())?;
        reading.warnings().iter().for_each(|warning| output::warn(warning));
        Ok(reading)
    }
}

/// A text that has been fetched and decoded, whether or not it is a function.
#[derive(Clone, Debug)]
pub(super) struct Source {
    pub(super) text: String,
    /// The file's path, "standard input" or "input".
    pub(super) origin: String,
}

impl Source {
    /// Every kind of INPUT is told apart here. A file that exists wins.
    pub(super) fn load(argument: &OsStr) -> Result<Self, Failure> {
        let path = Path::new(argument);
        match argument.to_str() {
            Some("-") => Self::standard_input(),
            Some(text) if !is_there(path) && !looks_like_a_path(text) => {
                Ok(Self { text: text.into(), origin: "input".into() })
            }
            _ => Self::file(path),
        }
    }

    pub(super) fn file(path: &Path) -> Result<Self, Failure> {
        let origin = path.display().to_string();
        let file = File::open(path).map_err(|error| unreadable(&origin, &error))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        Self::from_reader(file, size, origin)
    }

    fn standard_input() -> Result<Self, Failure> {
        if io::stdin().is_terminal() {
            output::note("Reading from the keyboard. End with Ctrl-D on a line of its own.");
        }
        Self::from_reader(io::stdin().lock(), 0, "standard input".into())
    }

    fn from_reader(reader: impl Read, size: u64, origin: String) -> Result<Self, Failure> {
        let mut bytes = Vec::new();
        if size <= MAX_BYTES {
            bytes.reserve(size as usize + 1);
            let read = reader.take(MAX_BYTES + 1).read_to_end(&mut bytes);
            read.map_err(|error| unreadable(&origin, &error))?;
        }
        if size.max(bytes.len() as u64) > MAX_BYTES {
            return Err(Failure(format!(
                "{origin} is larger than the limit of {} MiB; split it, or write it as cubes",
                MAX_BYTES >> 20
            )));
        }
        let text = format::decode(bytes).map_err(|error| Failure(error.render("", &origin)))?;
        Ok(Self { text, origin })
    }

    pub(super) fn read(&self, options: &ReadOptions) -> Result<Reading, Failure> {
        format::read(&self.text, options).map_err(|error| self.failure(&error))
    }

    /// The error with its line, and a caret under the place.
    pub(super) fn failure(&self, error: &ReadError) -> Failure {
        Failure(error.render(&self.text, &self.origin))
    }
}

/// Reads a file as every command does, for the benchmark of reading.
pub fn read_file(path: &Path) -> Result<Reading, String> {
    let reading = Source::file(path).and_then(|source| source.read(&ReadOptions::default()));
    reading.map_err(|Failure(message)| message)
}

fn unreadable(origin: &str, error: &io::Error) -> Failure {
    Failure(match error.kind() {
        io::ErrorKind::NotFound => format!("{origin}: no such file"),
        io::ErrorKind::IsADirectory => format!("{origin} is a folder; name a file in it"),
        _ => format!("{origin} can't be read: {}", output::cause(error)),
    })
}

/// A folder that happens to be named like a variable does not count.
fn is_there(path: &Path) -> bool {
    path.metadata().is_ok_and(|found| !found.is_dir() || path.as_os_str().len() > 2)
}

/// Whether a text that names no file was still meant to: `adder.pla` is not a product of letters.
fn looks_like_a_path(text: &str) -> bool {
    let ending = text.rsplit_once('.').map_or("", |(_, ending)| ending);
    if KNOWN_ENDINGS.iter().any(|known| ending.eq_ignore_ascii_case(known)) {
        return !text.contains(['=', '"', '\n']) && !text.contains(" + ");
    }
    if ["./", "../", "~/", ".\\", "..\\"].iter().any(|start| text.starts_with(start))
        || text.get(1..3) == Some(":\\")
    {
        return true;
    }
    // In `a/bc` the slash is NOT. A product's letters come in order, and a word's hardly ever do.
    let is_word = |part: &str| part.len() > 2 && !part.as_bytes().is_sorted_by(|a, b| a < b);
    let in_a_folder = Path::new(text).parent().is_some_and(is_there);
    text.contains('/')
        && text.chars().all(|c| c.is_alphanumeric() || "/._-".contains(c))
        && (in_a_folder
            || text.contains('-')
            || text.split(|c: char| !c.is_alphabetic()).any(is_word))
}

#[cfg(test)]
mod tests {
    use super::looks_like_a_path;

    #[test]
    fn a_missing_file_is_not_taken_for_a_function() {
        for path in ["adder.pla", "My Table (2).CSV", "cases/adder", "./ab", "/nowhere/f", "C:\\f"]
        {
            assert!(looks_like_a_path(path), "{path}");
        }
        for text in ["a/b", "/a/b.c", "abc/d", "x1/x2", "/sel + b", "\"R/W.md\"", "\\bar{a}", "a.b"]
        {
            assert!(!looks_like_a_path(text), "{text}");
        }
    }
}
