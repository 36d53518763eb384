//! How a problem that a teacher has set is named and numbered.

use serde::{Deserialize, Serialize};

/// What a drill knows of the problem that it is on. Stored files have these names, so they must not change.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ProblemLabel {
    /// The same for every student, even where their functions differ.
    pub(crate) id: u64,
    /// Counted from 1.
    pub(crate) number: usize,
    /// The teacher's words.
    pub(crate) text: Option<String>,
    pub(crate) points: Option<f64>,
}
