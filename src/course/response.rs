//! What a student wrote for one problem.

use super::markup::without_markup;
use crate::practice::Working;

/// The cells of an export that belong to one problem, as they were written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Response {
    pub(super) line: usize,
    pub(super) answer: String,
    /// The lists that have a column.
    pub(super) working: Vec<(Working, String)>,
    /// Why the cells can't be trusted to be in their columns.
    pub(super) damage: Option<&'static str>,
}

impl Response {
    pub(super) fn list(&self, wanted: Working) -> Option<&str> {
        self.working.iter().find(|(working, _)| *working == wanted).map(|(_, text)| text.as_str())
    }

    pub(super) fn is_blank(&self) -> bool {
        let mut cells = self.working.iter().map(|(_, text)| text).chain([&self.answer]);
        cells.all(|cell| without_markup(cell).trim().is_empty())
    }
}
