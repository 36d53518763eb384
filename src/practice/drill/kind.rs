//! The drills that there are, and what each asks for.

use serde::{Deserialize, Serialize};

use crate::practice::Working;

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
#[strum(serialize_all = "lowercase")]
pub(crate) enum DrillKind {
    Primes,
    Essentials,
    Dominance,
    Cover,
    Plot,
    Terms,
    Map,
    Hazards,
    /// These two are the lists that a homework asks for.
    #[strum(serialize = "prime-list")]
    PrimeList,
    #[strum(serialize = "essential-list")]
    EssentialList,
}

impl DrillKind {
    /// In the order of an exam run.
    pub(crate) const EXAM: [Self; 4] =
        [Self::Primes, Self::Essentials, Self::Dominance, Self::Cover];

    /// Its name on screen and in flags. Progress files store it, so it must not change.
    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    /// Whether it asks for a minimum cover, which the solver judges.
    pub(crate) fn is_covering(self) -> bool {
        matches!(self, Self::Cover | Self::Map | Self::Hazards)
    }

    pub(crate) fn of_list(list: Working) -> Self {
        match list {
            Working::Primes => Self::PrimeList,
            Working::Essentials => Self::EssentialList,
        }
    }

    pub(crate) fn list(self) -> Option<Working> {
        match self {
            Self::PrimeList => Some(Working::Primes),
            Self::EssentialList => Some(Working::Essentials),
            _ => None,
        }
    }

    /// Whether its answer is made of terms, which may be looped or typed.
    pub(crate) fn takes_terms(self) -> bool {
        self.is_covering() || self.list().is_some()
    }

    /// Whether it is done on the map alone, with the primes hidden.
    pub(crate) fn is_on_map(self) -> bool {
        matches!(self, Self::Plot | Self::Terms | Self::Map | Self::PrimeList)
    }

    pub(crate) fn task(self) -> &'static str {
        match self {
            Self::Primes => {
                "Find the primes: mark two cubes to merge them, until nothing more merges."
            }
            Self::Essentials => "Mark every essential prime, and no other.",
            Self::Dominance => {
                "The essentials are picked. Strike every row and column that dominance allows."
            }
            Self::Cover => "Pick the rows of a minimum cover.",
            Self::Hazards => {
                "Pick the cheapest cover with no hazard: every two adjacent ones must lie in one term."
            }
            Self::Plot => "Fill in the map of the function: 0, 1, or x for a don't-care.",
            Self::PrimeList => "Give every prime, whether or not a minimum cover needs it.",
            Self::EssentialList => "Give every essential prime. If there is none, just press c.",
            Self::Terms => "Write the term of each loop on the map.",
            Self::Map => {
                "Loop a minimum cover on the map: as few loops as you can, each as large as it can be."
            }
        }
    }
}
