//! Reading and writing the user's files, with messages that name the file and the cause.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::{FileError, atomic};
use crate::read::{self, FileText, MAX_BYTES};

/// The system's words for an error, without its number.
pub(crate) fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_lowercase()
}

fn unreadable(origin: &str, error: &io::Error) -> FileError {
    match error.kind() {
        io::ErrorKind::NotFound => FileError::Missing(origin.into()),
        io::ErrorKind::IsADirectory => FileError::Folder(origin.into()),
        _ => FileError::Unreadable { path: origin.into(), cause: cause(error) },
    }
}

pub(crate) fn read_text(path: &Path) -> Result<String, FileError> {
    Ok(read_file(path)?.text)
}

/// As [`read_text`], for a file that may be a workbook.
pub(crate) fn read_file(path: &Path) -> Result<FileText, FileError> {
    let origin = path.display().to_string();
    let file = File::open(path).map_err(|error| unreadable(&origin, &error))?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    read_stream(file, size, &origin)
}

/// Reads and decodes up to the limit. `size` is how much is expected, or 0 if that is unknown.
pub(crate) fn read_stream(
    reader: impl Read,
    size: u64,
    origin: &str,
) -> Result<FileText, FileError> {
    let mut bytes = Vec::new();
    if size <= MAX_BYTES {
        bytes.reserve(size as usize + 1);
        reader
            .take(MAX_BYTES + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| unreadable(origin, &error))?;
    }
    if size.max(bytes.len() as u64) > MAX_BYTES {
        return Err(FileError::TooLarge { path: origin.into(), mebibytes: MAX_BYTES >> 20 });
    }
    read::decode(bytes)
        .map_err(|error| FileError::NotText { path: origin.into(), error: error.into() })
}

pub(crate) fn write_text(path: &Path, text: &str) -> Result<(), FileError> {
    atomic::write(path, text.as_bytes()).map_err(|error| unwritable(path, &error))
}

/// Writes one of our own files, and makes its folder if need be.
pub(crate) fn keep(path: &Path, text: &str) -> Result<(), FileError> {
    path.parent().map_or(Ok(()), fs::create_dir_all).map_err(|error| unwritable(path, &error))?;
    write_text(path, text)
}

pub(crate) fn unwritable(path: &Path, error: &io::Error) -> FileError {
    FileError::Unwritable { path: path.display().to_string(), cause: cause(error) }
}

/// A typed path, with `~/` standing for the home folder as it does in a shell.
pub(super) fn expanded(typed: &str) -> PathBuf {
    let at_home = typed.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    at_home.unwrap_or_else(|| typed.into())
}

/// The names in a typed folder, in order, each folder's with a slash after it.
pub(super) fn names_in(folder: &str) -> Vec<String> {
    let named = |entry: fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        let is_folder = !entry.file_type().ok()?.is_file() && entry.path().is_dir();
        Some(if is_folder { name + "/" } else { name })
    };
    let entries = fs::read_dir(expanded(if folder.is_empty() { "." } else { folder }));
    let mut names: Vec<String> =
        entries.into_iter().flatten().flatten().filter_map(named).collect();
    names.sort();
    names
}
