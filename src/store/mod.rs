//! What outlives a run: saved work, drills, options and progress. Each carries a format version.
//!
//! [`Storage`] is what the interface calls. It hands each change to the [`SaveQueue`], which applies
//! the one policy in `kept` to a [`KeyValue`] store: a folder, or a browser's local storage.

mod drill_file;
mod errors;
pub(crate) mod hand_in_file;
mod kept;
mod key_value;
mod link;
mod options_file;
pub(crate) mod paths;
mod position;
mod progress_file;
mod save_queue;
mod saved;
mod storage;
mod summary;
pub(crate) mod versioned;
mod work_file;

#[cfg(feature = "terminal")]
pub(crate) mod atomic;
#[cfg(feature = "terminal")]
mod background;
#[cfg(any(feature = "web", test))]
pub(crate) mod browser_store;
#[cfg(feature = "ssh")]
pub(crate) mod class_folder;
#[cfg(feature = "terminal")]
pub(crate) mod files;
#[cfg(feature = "terminal")]
mod folder_store;
#[cfg(feature = "terminal")]
pub(crate) mod folders;
pub(crate) mod homework_file;
mod kept_homework;
#[cfg(feature = "ssh")]
mod quiz_file;
mod stored_problem;
pub(crate) mod student_file;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use errors::{FileError, StorageTrouble};
pub(crate) use kept::{KeptEntry, PracticeHistory};
pub(crate) use kept_homework::{KeptHomework, LastStudent};
pub(crate) use key_value::KeyValue;
pub(crate) use link::{Link, LinkedFunction};
#[cfg(feature = "ssh")]
pub(crate) use save_queue::SaveQueue;
pub(crate) use saved::SavedWork;
pub(crate) use storage::{Callback, Storage, UserFiles};
pub(crate) use summary::Progress;
pub(crate) use versioned::StoreError;
