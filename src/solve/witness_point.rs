//! The evidence for a lower bound.

use serde::{Deserialize, Serialize};

use crate::logic::Minterm;

/// A one that needs a term of its own, or a zero under a product of sums.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct WitnessPoint {
    pub(crate) output: usize,
    pub(crate) minterm: Minterm,
    /// The literals of its largest prime.
    pub(crate) least_literals: usize,
}
