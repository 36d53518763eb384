//! The tests of what is stored, and the stores that they run against.

#[cfg(feature = "ssh")]
mod class;
mod formats;
mod policy;

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use super::browser_store::{BrowserStore, LocalStorage};
use super::{Callback, FileError, Link, Storage, UserFiles, homework_file};
use crate::practice::Homework;
use crate::read::FileText;
use crate::threads::lock;
use crate::work::Limits;

/// A browser's local storage, and the files that its page has downloaded.
#[derive(Default)]
pub(crate) struct Browser {
    entries: Mutex<BTreeMap<String, String>>,
    /// By name.
    pub(crate) downloads: Mutex<BTreeMap<String, String>>,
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
        let text = lock(&self.downloads).get(path).cloned();
        text.map(|text| FileText { text, warning: None }).ok_or(FileError::Missing(path.into()))
    }

    fn would_replace(&self, path: &str) -> Result<bool, FileError> {
        Ok(lock(&self.downloads).contains_key(path))
    }

    fn write(&self, path: &str, text: &str) -> Result<(), FileError> {
        lock(&self.downloads).insert(path.into(), text.into());
        Ok(())
    }
}

/// That of `homework-1.toml`, from its stored link.
pub(crate) fn homework() -> Homework {
    let link = include_str!("../../../tests/fixtures/stored/homework-1.link");
    let Ok(Link::Homework(text)) = Link::fragment_of(link).unwrap().parse() else {
        panic!("no homework")
    };
    homework_file::open(&text, Limits::default()).unwrap()
}

fn answer<T: Send + 'static>(ask: impl FnOnce(Callback<T>)) -> T {
    let (send, answers) = std::sync::mpsc::channel();
    ask(Box::new(move |answer| send.send(answer).unwrap()));
    answers.recv().unwrap()
}
