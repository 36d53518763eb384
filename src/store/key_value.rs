//! All that the policy of keeping asks of a folder or a browser.

use std::any::Any;
use std::time::Duration;

use web_time::SystemTime;

use super::FileError;

/// An entry without its text.
pub(crate) struct Stamp {
    pub(super) key: String,
    /// When it was last set, as a time since 1970.
    pub(super) saved: Duration,
    pub(super) bytes: u64,
}

/// A key is a name, such as `options`, or a folder and a name, such as `work/17`.
pub(crate) trait KeyValue: Send + Sync {
    fn get(&self, key: &str) -> Result<Option<String>, FileError>;

    /// If it fails, the old text is still there.
    fn set(&self, key: &str, text: &str) -> Result<(), FileError>;

    fn remove(&self, key: &str) -> Result<(), FileError>;

    /// Says whether it was done.
    fn rename(&self, key: &str, to: &str) -> bool;

    fn list(&self, folder: &str) -> Vec<Stamp>;

    /// Keeps other windows waiting until the result is dropped.
    fn lock(&self) -> Box<dyn Any>;

    /// What a message calls the entry.
    fn location(&self, key: &str) -> String;

    /// The longest text that it is worth trying to set.
    fn most_bytes(&self) -> usize {
        usize::MAX
    }
}

pub(super) fn now() -> Duration {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
}
