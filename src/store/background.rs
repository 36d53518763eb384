//! Saving on a machine that has threads and folders.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::folder_store::FolderStore;
use super::save_queue::SaveQueue;
use super::{FileError, SavedWork, Storage, UserFiles, files};
use crate::limit::Cancel;
use crate::read::FileText;
use crate::threads;
use crate::threads::ThreadPool;
use crate::work::Limits;

const LONGEST_REST: Duration = Duration::from_millis(200);
/// A disk that doesn't answer keeps a thread, and the user may give up and try another.
const FILE_THREADS: usize = 16;

/// Flushes a queue on a thread of its own.
fn flusher<K, E>() -> impl Fn(Arc<SaveQueue<K, E>>) + Send + Sync
where
    K: Ord + Clone + Send + 'static,
    E: Clone + Send + 'static,
{
    let pool = ThreadPool::new(1, || {});
    move |queue| {
        pool.submit(Cancel::default(), move || {
            let started = Instant::now();
            queue.flush();
            // A large work would otherwise keep a core busy for as long as a key is held down.
            threads::rest((8 * started.elapsed()).min(LONGEST_REST));
        })
    }
}

#[cfg(feature = "ssh")]
impl SaveQueue<PathBuf, FileError> {
    /// For a server's files. `tell` hears when one begins to fail, and when all are saved again.
    pub(crate) fn of_files(tell: impl Fn(Option<&FileError>) + Send + Sync + 'static) -> Arc<Self> {
        Self::new(flusher(), tell)
    }
}

impl Storage {
    /// `wake` is called when there is news of a save.
    pub(crate) fn in_folders(
        config: &Path,
        state: &Path,
        wake: impl Fn() + Send + Sync + 'static,
    ) -> Self {
        let store = FolderStore { config: config.into(), state: state.into() };
        let pool = ThreadPool::new(FILE_THREADS, || {});
        let run = move |task| pool.submit(Cancel::default(), task);
        Self::new(Box::new(store), Arc::new(FileSystem), flusher(), run, wake)
    }
}

struct FileSystem;

impl UserFiles for FileSystem {
    fn names_in(&self, folder: &str) -> Vec<String> {
        files::names_in(folder)
    }

    fn read(&self, path: &str) -> Result<FileText, FileError> {
        files::read_file(&ordinary(path)?)
    }

    fn would_replace(&self, typed: &str) -> Result<bool, FileError> {
        let path = ordinary(typed)?;
        let saved = files::read_text(&path).ok().filter(|text| SavedWork::is_in(text));
        match saved.map(|text| SavedWork::open(&text, Limits::default())) {
            Some(Err(error)) => Err(FileError::Protected { path: typed.into(), error }),
            _ => Ok(path.exists()),
        }
    }

    fn write(&self, path: &str, text: &str) -> Result<(), FileError> {
        files::write_text(&ordinary(path)?, text)
    }
}

/// A pipe or a device could keep a thread waiting for ever.
fn ordinary(typed: &str) -> Result<PathBuf, FileError> {
    let path = files::expanded(typed);
    match path.metadata() {
        Ok(found) if found.is_dir() => Err(FileError::Folder(typed.into())),
        Ok(found) if !found.is_file() => Err(FileError::Special(typed.into())),
        _ => Ok(path),
    }
}
