//! The folders of work and of drills that earlier runs have left.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::{FileError, Resumable, StorageTrouble, drill_file, files, work_file};

/// This many are offered, so that copies that ran side by side can each be resumed.
pub(super) const OFFERED: usize = 4;
/// Sound files are deleted once they are neither among this many newest nor this young.
const KEPT: (usize, Duration) = (20, Duration::from_secs(30 * 24 * 3600));
/// A larger file isn't opened just to get its title, which would hold up the first frame.
const TITLED_BYTES: u64 = 128 << 10;

/// The files in the folder, newest first, each with its age and size.
fn listing(folder: &Path) -> Vec<(Duration, u64, PathBuf)> {
    let described = |entry: fs::DirEntry| {
        let (path, metadata) = (entry.path(), entry.metadata().ok()?);
        let age = metadata.modified().ok()?.elapsed().unwrap_or_default();
        (metadata.is_file() && path.extension()? == "json").then_some((age, metadata.len(), path))
    };
    let mut files: Vec<_> =
        fs::read_dir(folder).into_iter().flatten().flatten().filter_map(described).collect();
    files.sort();
    files
}

/// The offer, and whether anything was done beyond opening one function.
fn offer(path: &Path, age: Duration) -> Result<(Resumable, bool), FileError> {
    let (text, path) = (files::read_text(path)?, path.display().to_string());
    let described = match drill_file::is_saved_drill(&text) {
        true => drill_file::title(&text).map(|(title, id)| (title, true, Some(id))),
        false => work_file::title(&text).map(|(title, has_moves)| (title, has_moves, None)),
    };
    match described {
        Ok((title, has_moves, drill)) => Ok((Resumable { path, title, age, drill }, has_moves)),
        Err(error) => Err(FileError::Unusable { path, error }),
    }
}

/// The newest file, and the newest that have moves.
pub(super) fn offers(folder: &Path, tell: &dyn Fn(StorageTrouble)) -> Vec<Resumable> {
    let offered = |(place, (age, size, path)): (usize, (Duration, u64, PathBuf))| {
        if size > TITLED_BYTES {
            let title = format!("a large work of {} KiB", size >> 10);
            return Some(Resumable { path: path.display().to_string(), title, age, drill: None });
        }
        match offer(&path, age) {
            Ok((offer, has_moves)) => return (has_moves || place == 0).then_some(offer),
            Err(error) if place == 0 => tell(StorageTrouble::NotResumable(error)),
            Err(_) => {}
        }
        None
    };
    listing(folder).into_iter().take(KEPT.0).enumerate().filter_map(offered).take(OFFERED).collect()
}

pub(super) fn prune(folder: &Path) {
    for (age, _, path) in listing(folder).into_iter().skip(KEPT.0) {
        if age > KEPT.1 && offer(&path, age).is_ok() {
            // One that can't be deleted does no harm.
            let _ = fs::remove_file(path);
        }
    }
}
