//! Keeping a student's work on an assignment, which may be open in several windows.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use super::kept::{ASSIGNMENTS, DRILLS, Item, Kept, WORK};
use super::{FileError, Storage, StorageTrouble, drill_file, student_file, work_file};
use crate::practice::{Drill, StudentWork};
use crate::threads::lock;
use crate::work::{Limits, Work};

/// One window's view of the work on an assignment, which other windows may be changing too.
struct KeptAssignment {
    kept: Arc<Kept>,
    key: String,
    /// The text that this window last read or wrote, and the work that it holds.
    last: (Option<String>, StudentWork),
    /// Each problem as this window had it when it last saved.
    own_texts: BTreeMap<u64, String>,
}

fn text_of((drill, work): &(Drill, Work)) -> String {
    drill_file::write(drill, work)
}

impl KeptAssignment {
    fn read(&mut self) -> Result<StudentWork, FileError> {
        let text = self.kept.store.get(&self.key)?;
        if text != self.last.0 {
            let unusable =
                |error| FileError::Unusable { path: self.kept.store.location(&self.key), error };
            let opened =
                text.as_deref().map(|text| student_file::open(text, Limits::default())).transpose();
            self.last = (text, opened.map_err(unusable)?.unwrap_or_default().0);
        }
        Ok(self.last.1.clone())
    }

    /// Only the problems that this window has changed are replaced. If another window has changed
    /// one of those too, its moves go to the list of kept work.
    fn save(&mut self, own: &StudentWork) -> Result<(), FileError> {
        let _lock = self.kept.store.lock();
        let StudentWork { mut drills, scores, .. } = self.read()?;
        let mut changed = Vec::new();
        for ours in &own.drills {
            let (id, text) = (ours.0.id, text_of(ours));
            let is_as_before =
                self.own_texts.get(&id).map_or(ours.0.is_untouched(&ours.1), |it| *it == text);
            if is_as_before && drills.iter().any(|(stored, _)| stored.id == id) {
                continue;
            }
            for theirs in drills.extract_if(.., |(stored, _)| stored.id == id) {
                if theirs.0.has_begun(&theirs.1)
                    && self.own_texts.get(&id) != Some(&text_of(&theirs))
                {
                    let as_work = work_file::write(&theirs.1, &theirs.1.chapters());
                    let can_be_drill = theirs.1.function().width() <= Drill::MAX_INPUTS;
                    let (folder, text) =
                        if can_be_drill { (DRILLS, text_of(&theirs)) } else { (WORK, as_work) };
                    self.kept.set(&self.kept.free_key(folder), &text)?;
                }
            }
            drills.push(ours.clone());
            changed.push((id, text));
        }
        let mut merged = StudentWork { drills, ..own.clone() };
        merged.scores.merge(scores);
        let text = student_file::write(&merged, None);
        self.kept.set(&self.key, &text)?;
        self.own_texts.extend(changed);
        self.last = (Some(text), merged);
        Ok(())
    }
}

impl Storage {
    /// The work so far on the assignment with this id, and the way to keep each change to it.
    pub(crate) fn assignment(
        &self,
        id: u64,
    ) -> Result<(StudentWork, impl Fn(StudentWork) + Send + Sync + use<>), FileError> {
        let (kept, key) = (self.kept.clone(), format!("{ASSIGNMENTS}/{id:016x}"));
        let mut assignment =
            KeptAssignment { kept, key, last: Default::default(), own_texts: BTreeMap::new() };
        let so_far = assignment.read()?;
        assignment.own_texts = so_far.drills.iter().map(|it| (it.0.id, text_of(it))).collect();
        let (assignment, queue) = (Arc::new(Mutex::new(assignment)), self.queue.clone());
        let keep = move |own: StudentWork| {
            let assignment = assignment.clone();
            queue.replace(Item::Assignment, move || {
                lock(&assignment).save(&own).map_err(StorageTrouble::WorkUnsaved)
            });
        };
        Ok((so_far, keep))
    }
}
