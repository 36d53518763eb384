//! All that one student has in a class.

use super::Scores;
use crate::practice::Drill;
use crate::work::Work;

#[derive(Clone, Debug, Default)]
pub(crate) struct StudentWork {
    pub(crate) workbench: Option<Work>,
    pub(crate) drills: Vec<(Drill, Work)>,
    /// The id of the drill that is in front of the workbench.
    pub(crate) drill_on_show: Option<u64>,
    pub(crate) scores: Scores,
    /// The last [round](super::Quiz::round) that the student has taken part in.
    pub(crate) round: u64,
    pub(crate) is_following: bool,
}

#[cfg(feature = "ssh")]
impl StudentWork {
    pub(crate) fn drill(&self, id: u64) -> Option<&(Drill, Work)> {
        self.drills.iter().find(|(drill, _)| drill.id == id)
    }

    /// Whether the student has done no more than open a function.
    pub(crate) fn is_untouched(&self) -> bool {
        self.scores.is_empty()
            && self.drills.iter().all(|(drill, work)| drill.is_untouched(work))
            && !self.workbench.as_ref().is_some_and(Work::can_undo)
    }
}
