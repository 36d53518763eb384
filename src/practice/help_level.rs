//! How much the workbench tells a student.

use serde::{Deserialize, Serialize};

/// Assignments and links have these names.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    strum::IntoStaticStr,
    strum::VariantArray,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub(crate) enum HelpLevel {
    /// Not even a verdict.
    None,
    /// A check says only its first word.
    Verdict,
    #[default]
    Full,
}

impl HelpLevel {
    /// Whether solving, stepping, hints and the best cost are taken away.
    pub(crate) fn is_locked(self) -> bool {
        self != Self::Full
    }
}
