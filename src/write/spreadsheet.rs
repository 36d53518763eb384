//! CSV that a spreadsheet opens without running anything.

use super::csv_cell::quoted;

/// Excel reads a file as UTF-8 only if it begins with this.
pub(crate) const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// The text, behind an apostrophe if a spreadsheet could take it for a formula.
pub(crate) fn guarded(text: &str) -> String {
    let is_risky =
        text.trim_start().starts_with(['=', '+', '-', '@', '\'']) || text.starts_with(['\t', '\r']);
    if is_risky { format!("'{text}") } else { text.into() }
}

/// A line of cells that all stay text.
pub(crate) fn row(cells: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let cells: Vec<String> = cells.into_iter().map(|c| quoted(&guarded(c.as_ref()))).collect();
    cells.join(",") + "\n"
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_cell_is_a_formula() {
        assert_eq!(
            super::row(["=1+1", "a;=b", " @x", "\"q\""]),
            "'=1+1,\"a;=b\",' @x,\"\"\"q\"\"\"\n"
        );
    }
}
