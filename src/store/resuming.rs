//! The folders of work and of drills that earlier runs have left.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::{FileError, Resumable, StorageTrouble, files, offers};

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

fn offer(path: &Path, age: Duration) -> Result<(Resumable, bool), FileError> {
    offers::described(path.display().to_string(), &files::read_text(path)?, age)
}

pub(super) fn offers(folder: &Path, tell: &dyn Fn(StorageTrouble)) -> Vec<Resumable> {
    let described = |(age, size, path): (Duration, u64, PathBuf)| match size > TITLED_BYTES {
        true => {
            let title = format!("a large work of {} KiB", size >> 10);
            Ok((Resumable { path: path.display().to_string(), title, age, drill: None }, true))
        }
        false => offer(&path, age),
    };
    offers::chosen(listing(folder).into_iter().take(KEPT.0).map(described), tell)
}

pub(super) fn prune(folder: &Path) {
    for (age, _, path) in listing(folder).into_iter().skip(KEPT.0) {
        if age > KEPT.1 && offer(&path, age).is_ok() {
            // One that can't be deleted does no harm.
            let _ = fs::remove_file(path);
        }
    }
}
