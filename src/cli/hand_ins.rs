//! Fetches the hand-ins that `grade` is given as files, as folders and as zip archives.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

use zip::ZipArchive;

use super::Failure;
use crate::course::uploads::Upload;
use crate::practice::CompletedHomework;
use crate::store::files::cause;
use crate::store::hand_in_file;

/// A hand-in has a few kilobytes, and more only with very many moves.
const MAX_MEBIBYTES: u64 = 8;
const MAX_BYTES: u64 = MAX_MEBIBYTES << 20;
/// How deep a folder is searched. That also ends a circle of links.
const MAX_DEPTH: usize = 8;

type Archive = ZipArchive<BufReader<File>>;

fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending))
}

/// The start of an ordinary file. A pipe is left alone, since it can be read only once.
fn opening(path: &Path) -> Vec<u8> {
    let mut bytes = Vec::new();
    if path.is_file() {
        let _ = File::open(path).and_then(|file| file.take(4096).read_to_end(&mut bytes));
    }
    bytes
}

/// The archive, if the file is one and is no workbook.
fn archive(path: &Path) -> Result<Option<Archive>, Failure> {
    let is_named = has_ending(path, "zip");
    if !is_named && !opening(path).starts_with(b"PK\x03\x04") {
        return Ok(None);
    }
    let file = File::open(path).map_err(|error| unreadable(path, &error))?;
    let is_document = |archive: &Archive| {
        ["[Content_Types].xml", "mimetype"].iter().any(|it| archive.index_for_name(it).is_some())
    };
    match ZipArchive::new(BufReader::new(file)) {
        Err(error) if is_named => {
            Err(Failure(format!("{} can't be opened ({error}); download it again", path.display())))
        }
        archive => Ok(archive.ok().filter(|archive| !is_document(archive))),
    }
}

fn unreadable(path: &Path, error: &io::Error) -> Failure {
    Failure(format!("{} can't be read: {}", path.display(), cause(error)))
}

/// Whether a lone argument is to be read as a table.
pub(super) fn is_a_table(path: &Path) -> bool {
    let opening = opening(path);
    let opening = String::from_utf8_lossy(&opening);
    !path.is_dir()
        && !has_ending(path, "json")
        && !hand_in_file::is_hand_in(opening.trim_start_matches('\u{FEFF}'))
        && matches!(archive(path), Ok(None))
}

/// What systems put beside a user's files, and our own records.
fn is_clutter(name: &str) -> bool {
    name.starts_with('.')
        || name.ends_with(".dealt.json")
        || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&name)
}

/// Every file that the arguments hold, apart from those of the teacher's `own`.
pub(super) fn read(arguments: &[OsString], own: &[&Path]) -> Result<Vec<Upload>, Failure> {
    let own = Vec::from_iter(own.iter().filter_map(|path| path.canonicalize().ok()));
    let mut uploads = Vec::new();
    for path in arguments.iter().map(Path::new) {
        fs::metadata(path).map_err(|error| unreadable(path, &error))?;
        let opened = match archive(path) {
            _ if path.is_dir() => {
                read_folder(path, &own, MAX_DEPTH, &mut uploads)?;
                continue;
            }
            // Among several files, a damaged archive may be a student's.
            Err(_) if arguments.len() > 1 => None,
            opened => opened?,
        };
        match opened {
            Some(archive) => uploads.extend(read_archive(archive)),
            None => uploads.push(read_file(path)),
        }
    }
    if uploads.is_empty() {
        let place = arguments[0].display();
        return Err(Failure(format!("nobody has handed anything in: {place} holds no files")));
    }
    Ok(uploads)
}

fn read_folder(
    folder: &Path,
    own: &[PathBuf],
    depth: usize,
    uploads: &mut Vec<Upload>,
) -> Result<(), Failure> {
    let entries = fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let mut entries = entries.map_err(|error| unreadable(folder, &error))?;
    entries.retain(|entry| !is_clutter(&entry.file_name().to_string_lossy()));
    entries.sort_by_key(fs::DirEntry::file_name);
    for path in entries.iter().map(fs::DirEntry::path) {
        match path.canonicalize() {
            Ok(real) if own.contains(&real) => {}
            Ok(real) if real.is_dir() && depth > 0 => read_folder(&path, own, depth - 1, uploads)?,
            _ => uploads.push(read_file(&path)),
        }
    }
    Ok(())
}

fn read_file(path: &Path) -> Upload {
    let contents = match path.is_file() {
        true => File::open(path).map_err(|error| fault(&error)).and_then(contents),
        false => Err("it is no ordinary file".into()),
    };
    Upload { path: path.to_string_lossy().replace(std::path::is_separator, "/"), contents }
}

/// Nothing is unpacked to the disk, so a name in the archive can do no harm.
fn read_archive(mut archive: Archive) -> Vec<Upload> {
    let length = archive.len();
    let upload = |index: usize| {
        let path = archive
            .name_for_index(index)?
            .map_or_else(|_| format!("file {}", index + 1), |it| it.replace('\\', "/"));
        if path.ends_with('/')
            || path.split('/').any(|it| ![".", ".."].contains(&it) && is_clutter(it))
        {
            return None;
        }
        let file =
            archive.by_index(index).map_err(|error| format!("it can't be unpacked: {error}"));
        Some(Upload { path, contents: file.and_then(contents) })
    };
    let mut uploads = Vec::from_iter((0..length).filter_map(upload));
    uploads.sort_by(|a, b| a.path.cmp(&b.path));
    uploads
}

fn fault(error: &io::Error) -> String {
    format!("it can't be read: {}", cause(error))
}

fn contents(file: impl Read) -> Result<CompletedHomework, String> {
    let mut bytes = Vec::new();
    file.take(MAX_BYTES + 1).read_to_end(&mut bytes).map_err(|error| fault(&error))?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(format!("it is larger than the {MAX_MEBIBYTES} MiB that a hand-in may have"));
    }
    // An editor may have saved it again with a byte order mark.
    let (text, ..) = encoding_rs::UTF_8.decode(&bytes);
    if !hand_in_file::is_hand_in(&text) {
        return Err("it is no hand-in of primecover".into());
    }
    hand_in_file::read(&text).map_err(|error| error.to_string())
}
