//! How the interface keeps things. A host provides the storage, and a guest has none.

use std::time::Duration;

use super::StoreError;
use crate::practice::{Attempt, Drill, PracticeProgress};
use crate::read::FileText;
use crate::read::ReadError;
use crate::work::{Settings, Work};

/// Takes the answer, on any thread and at any later time.
pub(crate) type Callback<T> = Box<dyn FnOnce(T) + Send>;
pub(crate) type SettingsChange = Box<dyn FnOnce(&mut Settings) + Send>;

/// Apart from [`Self::resumable`] and [`Self::finish`], no call waits for a disk.
pub(crate) trait Storage {
    /// The newest work and drills. It is asked once, before the first frame.
    fn resumable(&mut self) -> Vec<Resumable>;

    /// The texts of the kept drills and works, each newest first, for a link to go on from. Only a
    /// storage that has them at hand gives them.
    fn kept_texts(&mut self) -> Vec<String> {
        Vec::new()
    }

    /// Replaces the work that this run has kept so far.
    fn keep_work(&mut self, work: &Work);

    /// Keeps a drill that is under way, and forgets one that is solved or untouched.
    fn keep_drill(&mut self, drill: &Drill, work: &Work);

    fn change_settings(&mut self, change: SettingsChange);

    fn add_attempt(&mut self, attempt: Attempt);

    fn practice_history(&mut self, done: Callback<PracticeHistory>);

    /// The names in a folder, in order, each folder's with a slash after it.
    fn list(&self, folder: &str, done: Callback<Vec<String>>);

    fn read(&self, path: &str, done: Callback<Result<FileText, FileError>>);

    /// Whether writing would replace a file. It is an error if that is work which we can't open.
    fn would_replace(&self, path: &str, done: Callback<Result<bool, FileError>>);

    fn write(&self, path: &str, text: String, done: Callback<Result<(), FileError>>);

    /// What the user has still to be told.
    fn take_troubles(&mut self) -> Vec<StorageTrouble>;

    /// Why the latest work, drill, options or progress is not stored, for as long as that is so.
    fn unsaved(&self) -> Option<StorageTrouble>;

    /// Waits until all that was handed over is stored, or has failed to be.
    fn finish(&mut self);
}

#[derive(Clone, Debug)]
pub(crate) struct Resumable {
    /// What [`Storage::read`] takes.
    pub(crate) path: String,
    pub(crate) title: String,
    pub(crate) age: Duration,
    /// The id, if it is a drill.
    pub(crate) drill: Option<u64>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct PracticeHistory {
    pub(crate) progress: PracticeProgress,
    /// Newest first.
    pub(crate) unfinished: Vec<Resumable>,
}

/// A `cause` is in the system's words.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum FileError {
    #[error("{0}: no such file")]
    Missing(String),
    #[error("{0} is a folder; name a file in it")]
    Folder(String),
    #[error("{0} is not an ordinary file")]
    Special(String),
    #[error("{path} is larger than the limit of {mebibytes} MiB; split it, or write it as cubes")]
    TooLarge { path: String, mebibytes: u64 },
    #[error("{path} can't be read: {cause}")]
    Unreadable { path: String, cause: String },
    #[error("{}", .error.render("", .path))]
    NotText { path: String, error: Box<ReadError> },
    #[error("{path} can't be written: {cause}")]
    Unwritable { path: String, cause: String },
    #[error("{path} can't be used: {error}")]
    Unusable { path: String, error: StoreError },
    #[error("{path} is saved work that is never replaced, because {error}. Choose another name")]
    Protected { path: String, error: StoreError },
}

/// Something that went wrong with what is kept without being asked for.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum StorageTrouble {
    #[error("Your work is not being kept: {0}. It is still on screen, and w saves it elsewhere.")]
    WorkUnsaved(FileError),
    #[error("This drill is not being kept: {0}.")]
    DrillUnsaved(FileError),
    #[error("The change is not kept: {0}.")]
    ChangeUnsaved(FileError),
    #[error("{0}. It is left as it is, so changes are not kept.")]
    LeftAlone(FileError),
    #[error("{0}. It is set aside as {1}, and a new one is begun.")]
    SetAside(FileError, String),
    #[error("{0}. It is left as it is.")]
    NotResumable(FileError),
}

impl StorageTrouble {
    /// The same once the program has ended.
    pub(crate) fn in_hindsight(&self) -> String {
        match self {
            Self::WorkUnsaved(cause) => format!("Your work was not kept: {cause}."),
            Self::DrillUnsaved(cause) => format!("Your drill was not kept: {cause}."),
            Self::ChangeUnsaved(cause) | Self::LeftAlone(cause) => {
                format!("Your options or progress were not kept: {cause}.")
            }
            Self::SetAside(..) | Self::NotResumable(_) => self.to_string(),
        }
    }
}
