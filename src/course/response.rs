//! What a student wrote for one problem.

use super::markup::without_markup;
use crate::practice::Working;

/// The cells of an export, or the fields of a hand-in, that belong to one problem.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Response {
    /// It is 0 for a file.
    pub(super) line: usize,
    pub(super) answer: String,
    /// The lists that were given.
    pub(super) working: Vec<(Working, String)>,
    /// Why the cells can't be trusted to be in their columns.
    pub(super) damage: Option<&'static str>,
    /// The function that it says it is for.
    pub(super) function: Option<String>,
    /// Why it can't earn points unless the teacher says so.
    pub(super) doubt: Option<&'static str>,
    /// No list was asked for, whatever the assignment says, so the answer has all the points.
    pub(super) is_cover_only: bool,
}

impl Response {
    pub(super) fn list(&self, wanted: Working) -> Option<&str> {
        self.working.iter().find(|(working, _)| *working == wanted).map(|(_, text)| text.as_str())
    }

    /// The answer, and then each list.
    pub(super) fn parts(&self) -> impl Iterator<Item = (Option<Working>, &str)> {
        let lists = self.working.iter().map(|(list, text)| (Some(*list), text.as_str()));
        [(None, self.answer.as_str())].into_iter().chain(lists)
    }

    pub(super) fn is_blank(&self) -> bool {
        self.doubt.is_none() && self.parts().all(|(_, text)| without_markup(text).trim().is_empty())
    }
}
