//! The lists that a problem may ask for.

use serde::{Deserialize, Serialize};

/// A list that is handed in beside the answer. Links have these names.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Hash,
    PartialOrd,
    Ord,
    Serialize,
    Deserialize,
    strum::IntoStaticStr,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum Working {
    Primes,
    Essentials,
}

impl Working {
    #[cfg(feature = "terminal")]
    pub(crate) const ALL: [Self; 2] = [Self::Primes, Self::Essentials];

    /// The name of its column.
    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Primes => "the primes",
            Self::Essentials => "the essential primes",
        }
    }
}
