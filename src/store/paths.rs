//! What can be told from a path's text alone.

use std::path::Path;

pub(crate) fn last_part(path: &str) -> String {
    Path::new(path).file_name().map_or(path.into(), |name| name.to_string_lossy().into())
}

/// The folder with its separator, and what follows that.
pub(crate) fn split(path: &str) -> (&str, &str) {
    path.split_at(path.rfind(std::path::is_separator).map_or(0, |slash| slash + 1))
}
