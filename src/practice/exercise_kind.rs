//! The levels and sizes of exercises.

use serde::{Deserialize, Serialize};

use crate::logic::Form;

/// The hardest reasoning that a chart needs.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Serialize,
    Deserialize,
    strum::EnumString,
    strum::IntoStaticStr,
)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
pub(crate) enum Level {
    Essentials,
    Dominance,
    Cyclic,
    Trap,
}

impl Level {
    pub(crate) const ALL: [Self; 4] = [Self::Essentials, Self::Dominance, Self::Cyclic, Self::Trap];

    pub(crate) fn named(name: &str) -> Option<Self> {
        name.parse().ok()
    }

    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Essentials => "The essential primes cover everything.",
            Self::Dominance => {
                "Dominance and secondary essentials finish what the essentials leave."
            }
            Self::Cyclic => "A cyclic core is left, so a choice has to be made.",
            Self::Trap => "Taking the largest row each time costs a term too many.",
        }
    }
}

/// Everything about an exercise but its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct ExerciseKind {
    pub(crate) level: Level,
    pub(crate) variables: usize,
    pub(crate) dont_cares: bool,
    pub(crate) form: Form,
}
