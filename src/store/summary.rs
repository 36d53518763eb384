//! What a list says of saved work.

/// How far some saved work has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Progress {
    /// A function with nothing done to it.
    Opened,
    Begun,
    /// A part of an exam or of the tutorial, and another follows.
    PartSolved,
    Solved,
}

/// What can be told of saved work without replaying it.
pub(super) struct Summary {
    pub(super) title: String,
    /// The names and the opening texts of its functions, for a search.
    pub(super) functions: String,
    pub(super) progress: Progress,
    pub(super) drill: Option<u64>,
    /// Why it can't be opened from a list.
    pub(super) obstacle: Option<String>,
}
