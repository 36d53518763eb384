//! What can be told from a path's text alone.

use std::path::Path;

/// Whether a text ends as the name of a function's file does: `adder.pla` is not a product of
/// letters.
pub(crate) fn is_file_name(text: &str) -> bool {
    const ENDINGS: &str = "pla csv tsv txt tru eqn md json xlsx ods blif truth vhd vhdl";
    let ending = text.rsplit_once('.').map_or("", |(_, ending)| ending);
    ENDINGS.split(' ').any(|known| ending.eq_ignore_ascii_case(known))
        && !text.contains(['=', '"', '\n'])
        && !text.contains(" + ")
}

pub(crate) fn last_part(path: &str) -> String {
    Path::new(path).file_name().map_or(path.into(), |name| name.to_string_lossy().into())
}

/// The folder with its separator, and what follows that.
pub(crate) fn split(path: &str) -> (&str, &str) {
    path.split_at(path.rfind(std::path::is_separator).map_or(0, |slash| slash + 1))
}
