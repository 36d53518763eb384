//! The envelope that every stored file has: what it is, and which version of that format.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::logic::words::printable;

#[derive(Clone, Debug, thiserror::Error, Serialize, Deserialize)]
pub(crate) enum StoreError {
    #[error("it is damaged: {0}")]
    Damaged(String),
    #[error(
        "it is from a newer version of primecover (format {found}, and this version reads up to \
         {known}); upgrade to open it"
    )]
    Newer { found: u64, known: u64 },
}

pub(super) fn damaged(cause: impl ToString) -> StoreError {
    StoreError::Damaged(cause.to_string())
}

/// The contents of one kind of file.
pub(crate) trait Stored {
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

pub(super) fn claims_to_be<T: Stored>(text: &str) -> bool {
    text.trim_start().starts_with('{') && text.contains(&format!("\"{}\"", T::FORMAT))
}

pub(crate) fn write<T: Stored + Serialize>(contents: &T) -> String {
    let envelope = Envelope { format: T::FORMAT, version: T::VERSION, contents };
    let text = serde_json::to_string(&envelope).expect("stored types have only string keys");
    escaped(text) + "\n"
}

/// JSON lets a string hold what is unsafe to show, such as a direction override. Escaped, it reads
/// back the same.
fn escaped(json: String) -> String {
    if json.is_ascii() {
        return json;
    }
    let mut safe = String::with_capacity(json.len());
    for (raw, shown) in json.chars().zip(printable(&json).chars()) {
        if raw == shown { safe.push(raw) } else { safe += &format!("\\u{:04x}", u32::from(raw)) }
    }
    safe
}

/// The version is looked at first, since a newer file's contents may have any shape.
pub(crate) fn read<T: Stored + DeserializeOwned>(text: &str) -> Result<T, StoreError> {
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
