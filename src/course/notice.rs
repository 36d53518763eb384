//! What the teacher should see beside the marks.

use serde::Serialize;

use super::identity::Student;
use crate::logic::words::list;

/// Something about a student or a row that the teacher should see.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Notice {
    pub(super) kind: NoticeKind,
    pub(super) student: String,
    pub(super) name: String,
    pub(super) lines: Vec<usize>,
    pub(super) text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, strum::IntoStaticStr)]
#[serde(rename_all = "lowercase")]
pub(super) enum NoticeKind {
    Late,
    Repeated,
    Absent,
    Unknown,
    Unfinished,
    Unplaced,
    Undated,
    Unreadable,
    Restated,
    Doubtful,
}

impl Notice {
    pub(super) fn new(
        kind: NoticeKind,
        student: &Student,
        lines: Vec<usize>,
        text: String,
    ) -> Self {
        Self { kind, student: student.key().into(), name: student.name.clone(), lines, text }
    }
}

/// "line 3", or "lines 3 and 7"
pub(super) fn lines_in_words(lines: &[usize]) -> String {
    format!("line{} {}", if lines.len() == 1 { "" } else { "s" }, list(lines, "and"))
}
