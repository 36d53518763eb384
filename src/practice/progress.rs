//! How a student is getting on, by level and drill.

use std::collections::BTreeMap;

use super::{DrillKind, HandIn, Level};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    /// Finished with no help.
    pub(crate) solved: u64,
    /// Finished after a hint, a step or the solver.
    pub(crate) helped: u64,
    pub(crate) mistakes: BTreeMap<String, u64>,
}

/// Keyed by the names of the level and the drill, so that those of a later version are kept.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct PracticeProgress(pub(crate) BTreeMap<(String, String), Tally>);

fn key(level: Option<Level>, drill: DrillKind) -> (String, String) {
    (level.map_or("own", Level::name).into(), drill.name().into())
}

impl PracticeProgress {
    /// With no `level`, the function is the student's own.
    pub(crate) fn record(&mut self, level: Option<Level>, drill: DrillKind, hand_in: &HandIn) {
        let tally = self.0.entry(key(level, drill)).or_default();
        let finished = if hand_in.helped { &mut tally.helped } else { &mut tally.solved };
        *finished = finished.saturating_add(hand_in.is_right().into());
        for mistake in &hand_in.mistakes {
            let times = tally.mistakes.entry(mistake.clone()).or_default();
            *times = times.saturating_add(1);
        }
    }

    pub(crate) fn tally(&self, level: Option<Level>, drill: DrillKind) -> Option<&Tally> {
        self.0.get(&key(level, drill))
    }

    /// Each mistake and how often it was made, the commonest first.
    pub(crate) fn common_mistakes(&self) -> Vec<(&str, u64)> {
        let mut totals: BTreeMap<&str, u64> = BTreeMap::new();
        for (name, times) in self.0.values().flat_map(|tally| &tally.mistakes) {
            let total = totals.entry(name).or_default();
            *total = total.saturating_add(*times);
        }
        let mut totals: Vec<(&str, u64)> = totals.into_iter().collect();
        totals.sort_by_key(|&(_, times)| std::cmp::Reverse(times));
        totals
    }
}
