//! Work as it is saved, with its drill if it is in one.

use serde::{Deserialize, Serialize};

use super::summary::Summary;
use super::{StoreError, drill_file, student_file, work_file};
use crate::practice::Drill;
use crate::work::{Limits, Work};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct SavedWork {
    pub(crate) work: Work,
    pub(crate) drill: Option<Drill>,
}

impl SavedWork {
    /// Whether a text claims to be saved work or a saved drill, sound or not.
    pub(crate) fn is_in(text: &str) -> bool {
        work_file::is_saved_work(text) || drill_file::is_saved_drill(text)
    }

    pub(crate) fn open(text: &str, limits: Limits) -> Result<Self, StoreError> {
        if drill_file::is_saved_drill(text) {
            drill_file::open(text, limits).map(|(drill, work)| Self { work, drill: Some(drill) })
        } else {
            work_file::open(text, limits).map(|work| Self { work, drill: None })
        }
    }

    /// With every function that undo can reach.
    pub(crate) fn write(&self) -> String {
        match &self.drill {
            Some(drill) => drill_file::write(drill, &self.work),
            None => work_file::write(&self.work, &self.work.chapters()),
        }
    }

    /// Only the piece on show, with what can be redone in it. Nothing if its functions alone would take more than `most_bytes`.
    pub(crate) fn write_piece(&self, most_bytes: usize) -> Option<String> {
        let (chapters, undone) = self.work.chapters_with_undone();
        let sizes = chapters.iter().map(|chapter| {
            let (text, function) = (&chapter.source.text, &chapter.source.function);
            text.len() + function.cube_count() * (function.width() + 3)
        });
        (sizes.sum::<usize>() <= most_bytes).then(|| match &self.drill {
            Some(drill) => drill_file::write(drill, &self.work),
            None => work_file::write_with_undone(&self.work, &chapters, undone),
        })
    }

    /// Whether it holds nothing that the user has made.
    pub(super) fn is_only_opened(&self) -> bool {
        let is_untouched = |drill: &Drill| drill.is_untouched(&self.work);
        self.work.is_borrowed()
            || self.drill.as_ref().map_or(self.work.is_only_opened(), is_untouched)
    }
}

pub(super) fn summary(text: &str) -> Result<Summary, StoreError> {
    if drill_file::is_saved_drill(text) {
        drill_file::summary(text)
    } else if student_file::is_student_work(text) {
        student_file::summary(text)
    } else {
        work_file::summary(text)
    }
}
