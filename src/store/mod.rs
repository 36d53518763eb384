//! What outlives a run: saved work, drills, options and progress. Each carries a format version.
//!
//! The formats and the [`Storage`] trait need no operating system. The rest is the file system's,
//! or the browser's.

pub(crate) mod drill_file;
mod link;
mod offers;
mod options_file;
pub(crate) mod paths;
mod progress_file;
mod storage;
mod versioned;
pub(crate) mod work_file;

#[cfg(feature = "terminal")]
pub(crate) mod atomic;
#[cfg(feature = "terminal")]
mod autosave;
#[cfg(feature = "web")]
pub(crate) mod browser_storage;
#[cfg(feature = "terminal")]
#[cfg_attr(not(feature = "ssh"), allow(dead_code, reason = "only the server keeps a quiz"))]
pub(crate) mod class_file;
#[cfg(feature = "ssh")]
pub(crate) mod class_folder;
#[cfg(test)]
mod class_tests;
#[cfg(feature = "terminal")]
mod file_storage;
#[cfg(feature = "terminal")]
pub(crate) mod files;
#[cfg(feature = "terminal")]
pub(crate) mod folders;
#[cfg(feature = "terminal")]
mod keeper;
#[cfg(feature = "terminal")]
mod resuming;
#[cfg(feature = "terminal")]
mod shared_file;
#[cfg(test)]
mod tests;

#[cfg(feature = "terminal")]
pub(crate) use file_storage::FileStorage;
#[cfg(feature = "terminal")]
pub(crate) use keeper::Keeper;
pub(crate) use link::Link;
pub(crate) use storage::{
    Callback, FileError, PracticeHistory, Resumable, SettingsChange, Storage, StorageTrouble,
};
pub(crate) use versioned::StoreError;
