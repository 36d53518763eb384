//! The envelope that every stored file has: what it is, and which version of that format.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

#[derive(Debug, thiserror::Error)]
pub(crate) enum StoreError {
    #[error("it is damaged: {0}")]
    Damaged(String),
    #[error(
        "it is from a newer version of primecover (format {found}, and this version reads up to \
         {known}); upgrade to open it"
    )]
    Newer { found: u64, known: u64 },
}

/// The contents of one kind of file.
pub(super) trait Stored: Serialize + DeserializeOwned {
    const FORMAT: &'static str;
    const VERSION: u64;
}

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

#[derive(Serialize)]
struct Envelope<'a, T> {
    format: &'static str,
    version: u64,
    #[serde(flatten)]
    contents: &'a T,
}

pub(super) fn write<T: Stored>(contents: &T) -> String {
    let envelope = Envelope { format: T::FORMAT, version: T::VERSION, contents };
    serde_json::to_string(&envelope).expect("stored types have only string keys") + "\n"
}

/// The version is looked at first, since a newer file's contents may have any shape.
pub(super) fn read<T: Stored>(text: &str) -> Result<T, StoreError> {
    let damaged = |error: serde_json::Error| StoreError::Damaged(error.to_string());
    match serde_json::from_str(text).map_err(damaged)? {
        Header { format, .. } if format != T::FORMAT => {
            Err(StoreError::Damaged(format!("its format is not {}", T::FORMAT)))
        }
        Header { version: found, .. } if found > T::VERSION => {
            Err(StoreError::Newer { found, known: T::VERSION })
        }
        _ => serde_json::from_str(text).map_err(damaged),
    }
}
