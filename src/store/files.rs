//! Reading and writing the user's files, with messages that name the file and the cause.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::atomic;
use crate::read;

const MAX_BYTES: u64 = 64 << 20;

/// Whether a text ends as the name of a function's file does: `adder.pla` is not a product of
/// letters.
pub(crate) fn is_file_name(text: &str) -> bool {
    const ENDINGS: [&str; 9] = ["pla", "csv", "tsv", "txt", "tru", "eqn", "md", "json", "xlsx"];
    let ending = text.rsplit_once('.').map_or("", |(_, ending)| ending);
    ENDINGS.iter().any(|known| ending.eq_ignore_ascii_case(known))
        && !text.contains(['=', '"', '\n'])
        && !text.contains(" + ")
}

pub(crate) fn last_part(path: &str) -> String {
    Path::new(path).file_name().map_or(path.into(), |name| name.to_string_lossy().into())
}

/// The system's words for an error, without its number.
pub(crate) fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_lowercase()
}

fn unreadable(origin: &str, error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => format!("{origin}: no such file"),
        io::ErrorKind::IsADirectory => format!("{origin} is a folder; name a file in it"),
        _ => format!("{origin} can't be read: {}", cause(error)),
    }
}

pub(crate) fn read_text(path: &Path) -> Result<String, String> {
    let origin = path.display().to_string();
    let file = File::open(path).map_err(|error| unreadable(&origin, &error))?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    read_stream(file, size, &origin)
}

/// Reads and decodes up to the limit. `size` is how much is expected, or 0 if that is unknown.
pub(crate) fn read_stream(reader: impl Read, size: u64, origin: &str) -> Result<String, String> {
    let mut bytes = Vec::new();
    if size <= MAX_BYTES {
        bytes.reserve(size as usize + 1);
        reader
            .take(MAX_BYTES + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| unreadable(origin, &error))?;
    }
    if size.max(bytes.len() as u64) > MAX_BYTES {
        return Err(format!(
            "{origin} is larger than the limit of {} MiB; split it, or write it as cubes",
            MAX_BYTES >> 20
        ));
    }
    read::decode(bytes).map_err(|error| error.render("", origin))
}

pub(crate) fn write_text(path: &Path, text: &str) -> Result<(), String> {
    atomic::write(path, text.as_bytes()).map_err(|error| unwritable(path, &error))
}

/// Writes one of our own files, and makes its folder if need be.
pub(super) fn keep(path: &Path, text: &str) -> Result<(), String> {
    path.parent().map_or(Ok(()), fs::create_dir_all).map_err(|error| unwritable(path, &error))?;
    write_text(path, text)
}

fn unwritable(path: &Path, error: &io::Error) -> String {
    format!("{} can't be written: {}", path.display(), cause(error))
}

/// A typed path, with `~/` standing for the home folder as it does in a shell.
pub(super) fn expanded(typed: &str) -> PathBuf {
    let at_home = typed.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    at_home.unwrap_or_else(|| typed.into())
}

/// The names that could finish a typed path, each folder's with a slash after it.
pub(super) fn completions(typed: &str) -> Vec<String> {
    let (folder, start) =
        typed.split_at(typed.rfind(std::path::is_separator).map_or(0, |slash| slash + 1));
    let matching = |entry: fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        let is_hidden = name.starts_with('.') && start.is_empty();
        (name.starts_with(start) && !is_hidden)
            .then(|| if entry.path().is_dir() { name + "/" } else { name })
    };
    let entries = fs::read_dir(expanded(if folder.is_empty() { "." } else { folder }));
    let mut names: Vec<String> =
        entries.into_iter().flatten().flatten().filter_map(matching).collect();
    names.sort();
    names
}
