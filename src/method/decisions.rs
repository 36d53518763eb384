//! The picks and strikes on a chart, which branching saves and comes back to.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::{Line, RowId};

/// What is pencilled on a chart. A history holds one for each move, so the parts are shared.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(super) struct Decisions {
    pub(super) picks: Arc<Vec<RowId>>,
    #[serde(with = "bit_list")]
    pub(super) covered: Arc<FixedBitSet>,
    #[serde(with = "bit_list")]
    pub(super) struck_rows: Arc<FixedBitSet>,
    #[serde(with = "bit_list")]
    pub(super) struck_columns: Arc<FixedBitSet>,
    /// The strikes that the user made. The others are a method's.
    pub(super) by_hand: Vec<Line>,
}

/// A set as its length and its members. Its own serialized form can't be read from JSON.
mod bit_list {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::{Arc, FixedBitSet};

    pub(super) fn serialize<S: Serializer>(set: &FixedBitSet, to: S) -> Result<S::Ok, S::Error> {
        (set.len(), set.ones().collect::<Vec<_>>()).serialize(to)
    }

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(
        from: D,
    ) -> Result<Arc<FixedBitSet>, D::Error> {
        let (length, members): (usize, Vec<usize>) = Deserialize::deserialize(from)?;
        let mut set = FixedBitSet::with_capacity(length);
        set.extend(members);
        Ok(Arc::new(set))
    }
}
