//! What kind of cover is asked for.

use serde::{Deserialize, Serialize};

use super::{Form, Objective};

/// All that decides which covers of a function are the best ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Goal {
    pub(crate) form: Form,
    pub(crate) objective: Objective,
    /// Every two adjacent ones must lie in one term.
    pub(crate) hazard_free: bool,
    /// Each output is minimized alone, and shares no terms.
    pub(crate) separate: bool,
}

impl Goal {
    pub(crate) fn in_form(self, form: Form) -> Self {
        Self { form, ..self }
    }

    /// The same for a cover whose outputs may share terms.
    #[cfg(feature = "workbench")]
    pub(crate) fn shared(self) -> Self {
        Self { separate: false, ..self }
    }
}
