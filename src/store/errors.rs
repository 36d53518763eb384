//! Why a file can't be read, or something is not kept.

use super::versioned::StoreError;
use crate::read::ReadError;

/// A `cause` is in the system's words.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum FileError {
    #[error("{0}: no such file")]
    Missing(String),
    #[cfg(feature = "terminal")]
    #[error("{0} is a folder; name a file in it")]
    Folder(String),
    #[cfg(feature = "terminal")]
    #[error("{0} is not an ordinary file")]
    Special(String),
    #[error("{path} is larger than the limit of {mebibytes} MiB; split it, or write it as cubes")]
    TooLarge { path: String, mebibytes: u64 },
    #[cfg(feature = "terminal")]
    #[error("{path} can't be read: {cause}")]
    Unreadable { path: String, cause: String },
    #[error("{}", .error.render("", .path))]
    NotText { path: String, error: Box<ReadError> },
    #[error("{path} can't be written: {cause}")]
    Unwritable { path: String, cause: String },
    #[error("{path} can't be used: {error}")]
    Unusable { path: String, error: StoreError },
    #[cfg(feature = "terminal")]
    #[error("{path} is saved work that is never replaced, because {error}. Choose another name")]
    Protected { path: String, error: StoreError },
}

/// Something that went wrong with what is kept without being asked for.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum StorageTrouble {
    #[error(
        "Your work is not being kept: {0}. Press w to save it as a file. \
        If there is no room, O lets you delete old work."
    )]
    WorkUnsaved(FileError),
    #[error("This function is too large to be kept in {0}. Press w to save your work as a file.")]
    TooLargeToKeep(String),
    #[error(
        "Your answers are not being kept: {0}. W writes them to a file, and opening that here brings them back."
    )]
    HomeworkUnsaved(FileError),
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
    #[cfg(feature = "terminal")]
    pub(crate) fn in_hindsight(&self) -> String {
        match self {
            Self::WorkUnsaved(cause) | Self::HomeworkUnsaved(cause) => {
                format!("Your work was not kept: {cause}.")
            }
            Self::ChangeUnsaved(cause) | Self::LeftAlone(cause) => {
                format!("Your options or progress were not kept: {cause}.")
            }
            Self::TooLargeToKeep(_) | Self::SetAside(..) | Self::NotResumable(_) => {
                self.to_string()
            }
        }
    }
}
