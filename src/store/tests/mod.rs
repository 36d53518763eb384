//! The tests of what is stored, and the stores that they run against.

#[cfg(feature = "ssh")]
mod class;
mod formats;
mod policy;

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use super::browser_store::{BrowserStore, LocalStorage};
use super::{Callback, FileError, Storage, UserFiles};
use crate::read::FileText;
use crate::threads::lock;

/// A browser's local storage, and a page that has been given no file.
#[derive(Default)]
pub(crate) struct Browser {
    entries: Mutex<BTreeMap<String, String>>,
    /// No entry can grow.
    pub(crate) is_full: AtomicBool,
}

impl Browser {
    /// The storage of a new tab.
    pub(crate) fn tab(self: &Arc<Self>) -> Storage {
        Storage::without_threads(Box::new(BrowserStore(self.clone())), self.clone())
    }
}

impl LocalStorage for Browser {
    fn keys(&self) -> Vec<String> {
        lock(&self.entries).keys().cloned().collect()
    }

    fn load(&self, key: &str) -> Option<String> {
        lock(&self.entries).get(key).cloned()
    }

    fn store(&self, key: &str, text: Option<&str>) -> bool {
        let grows = text.map(str::len) > self.load(key).map(|old| old.len());
        match text {
            _ if grows && self.is_full.load(Ordering::Relaxed) => return false,
            Some(text) => lock(&self.entries).insert(key.into(), text.into()),
            None => lock(&self.entries).remove(key),
        };
        true
    }
}

impl UserFiles for Browser {
    fn names_in(&self, _: &str) -> Vec<String> {
        Vec::new()
    }

    fn read(&self, path: &str) -> Result<FileText, FileError> {
        Err(FileError::Missing(path.into()))
    }

    fn would_replace(&self, _: &str) -> Result<bool, FileError> {
        Ok(false)
    }

    fn write(&self, _: &str, _: &str) -> Result<(), FileError> {
        Ok(())
    }
}

fn answer<T: Send + 'static>(ask: impl FnOnce(Callback<T>)) -> T {
    let (send, answers) = std::sync::mpsc::channel();
    ask(Box::new(move |answer| send.send(answer).unwrap()));
    answers.recv().unwrap()
}
