//! The store of a page. An entry holds the same text as a file would. One in a folder has the time
//! of its saving, in milliseconds, on a line before that.

use std::any::Any;
use std::sync::Arc;
use std::time::Duration;

use super::key_value::{Stamp, now};
use super::{FileError, KeyValue};

const PREFIX: &str = "primecover/";

/// A browser's `localStorage`.
pub(crate) trait LocalStorage: Send + Sync {
    fn keys(&self) -> Vec<String>;

    fn load(&self, key: &str) -> Option<String>;

    /// With no text, the entry is removed. Says whether the browser took it.
    fn store(&self, key: &str, text: Option<&str>) -> bool;
}

pub(crate) struct BrowserStore(pub(crate) Arc<dyn LocalStorage>);

impl BrowserStore {
    fn dated(&self, key: &str) -> Option<(Duration, String)> {
        let entry = self.0.load(&format!("{PREFIX}{key}"))?;
        let line = entry.split_once('\n').filter(|_| key.contains('/'));
        Some(match line.and_then(|(millis, text)| Some((millis.parse().ok()?, text))) {
            Some((millis, text)) => (Duration::from_millis(millis), text.into()),
            None => (Duration::ZERO, entry),
        })
    }

    fn store(&self, key: &str, entry: Option<&str>) -> Result<(), FileError> {
        let is_taken = self.0.store(&format!("{PREFIX}{key}"), entry);
        is_taken.then_some(()).ok_or_else(|| FileError::Unwritable {
            path: self.location(""),
            cause: "it is full or turned off".into(),
        })
    }
}

impl KeyValue for BrowserStore {
    fn get(&self, key: &str) -> Result<Option<String>, FileError> {
        Ok(self.dated(key).map(|(_, text)| text))
    }

    fn set(&self, key: &str, text: &str) -> Result<(), FileError> {
        let time = key.contains('/').then(|| format!("{}\n", now().as_millis()));
        self.store(key, Some(&(time.unwrap_or_default() + text)))
    }

    fn remove(&self, key: &str) -> Result<(), FileError> {
        self.store(key, None)
    }

    fn rename(&self, key: &str, to: &str) -> bool {
        self.dated(key)
            .is_some_and(|(_, text)| self.set(to, &text).is_ok() && self.remove(key).is_ok())
    }

    fn list(&self, folder: &str) -> Vec<Stamp> {
        let listed = |name: String| {
            let key =
                name.strip_prefix(PREFIX).filter(|key| key.starts_with(&format!("{folder}/")))?;
            let (saved, text) = self.dated(key)?;
            Some(Stamp { key: key.into(), saved, bytes: text.len() as u64 })
        };
        self.0.keys().into_iter().filter_map(listed).collect()
    }

    /// A page reads and writes in one turn, and a person types in one tab at a time.
    fn lock(&self) -> Box<dyn Any> {
        Box::new(())
    }

    fn location(&self, key: &str) -> String {
        format!("this browser's {}", if key.is_empty() { "storage" } else { key })
    }

    /// A browser has room for a few megabytes in all, and writing more would hold up the page.
    fn most_bytes(&self) -> usize {
        1 << 20
    }
}
