//! Quoting one cell of CSV.

/// One cell, in quotes if any common separator would split it.
pub(crate) fn quoted(text: &str) -> String {
    if text.contains([',', ';', '\t', '|', '"', '\n', '\r']) || text.trim() != text {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text.into()
    }
}
