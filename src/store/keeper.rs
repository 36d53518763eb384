//! Keeps many files up to date from many threads, none of which waits for the disk.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::FileError;
use super::autosave::Autosave;

type Save = Box<dyn FnOnce(&Path) -> Result<(), FileError> + Send>;
type Tell = dyn Fn(Option<&FileError>) + Send + Sync;

#[derive(Default)]
struct Backlog {
    /// Only the newest save of each file waits.
    waiting: BTreeMap<PathBuf, Save>,
    /// The files whose latest save failed.
    unsaved: BTreeMap<PathBuf, FileError>,
}

/// Dropping it waits for the last write.
pub(crate) struct Keeper {
    autosave: Mutex<Autosave>,
    backlog: Arc<Mutex<Backlog>>,
    /// Called with the cause when saving begins to fail, and with none when it works again.
    tell: Arc<Tell>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Keeper {
    pub(crate) fn new(tell: impl Fn(Option<&FileError>) + Send + Sync + 'static) -> Self {
        Self { autosave: Mutex::default(), backlog: Arc::default(), tell: Arc::new(tell) }
    }

    pub(crate) fn save(
        &self,
        path: PathBuf,
        save: impl FnOnce(&Path) -> Result<(), FileError> + Send + 'static,
    ) {
        if lock(&self.backlog).waiting.insert(path.clone(), Box::new(save)).is_some() {
            return;
        }
        let (backlog, tell) = (self.backlog.clone(), self.tell.clone());
        lock(&self.autosave).queue(None, move || {
            let Some(save) = lock(&backlog).waiting.remove(&path) else { return };
            let saved = save(&path);
            let unsaved = &mut lock(&backlog).unsaved;
            let was_well = unsaved.is_empty();
            match saved {
                Ok(()) => unsaved.remove(&path),
                Err(error) => unsaved.insert(path, error),
            };
            if was_well != unsaved.is_empty() {
                tell(unsaved.values().next());
            }
        });
    }

    /// Why some file is out of date, for as long as one is.
    pub(crate) fn trouble(&self) -> Option<FileError> {
        lock(&self.backlog).unsaved.values().next().cloned()
    }

    /// Waits until all that was handed over is written, or has failed to be.
    pub(crate) fn finish(&self) {
        let autosave = std::mem::take(&mut *lock(&self.autosave));
        drop(autosave);
    }
}
