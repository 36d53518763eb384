//! Keeping a student's work on a homework, which may be open in several windows.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use super::kept::{ASSIGNMENTS, DRILLS, Item, Kept, WORK};
use super::{Callback, FileError, Storage, StorageTrouble, drill_file, student_file, work_file};
use crate::practice::{Drill, Origin, OwnHomework, StudentWork, fingerprint, folded};
use crate::threads::lock;
use crate::work::{Limits, Work};

/// One window's view of the work on a homework, which other windows may be changing too.
struct Keeper {
    kept: Arc<Kept>,
    key: String,
    homework: Arc<OwnHomework>,
    /// The text that this window last read or wrote, and the work that it holds.
    last: (Option<String>, StudentWork),
    /// Each problem as this window had it when it last saved.
    own_texts: BTreeMap<u64, String>,
}

fn text_of((drill, work): &(Drill, Work)) -> String {
    drill_file::write(drill, work)
}

impl Keeper {
    /// Version 1 is kept under the sheet alone. The first student to open that gets it.
    fn new(kept: Arc<Kept>, homework: Arc<OwnHomework>) -> Self {
        let [key, of_sheet] =
            [homework.sheet_id ^ fingerprint(folded(&homework.student).bytes()), homework.sheet_id]
                .map(|id| format!("{ASSIGNMENTS}/{id:016x}"));
        let _lock = kept.store.lock();
        let exists = |key| !matches!(kept.store.get(key), Ok(None));
        let is_left = !exists(&key) && exists(&of_sheet) && !kept.store.rename(&of_sheet, &key);
        let key = if is_left { of_sheet } else { key };
        Self { kept, key, homework, last: Default::default(), own_texts: BTreeMap::new() }
    }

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

    /// The teacher has corrected the homework. The work on each part that is as it was goes on.
    fn carried_over(&self) -> Option<StudentWork> {
        let own = &self.homework;
        let is_earlier_form = |text: &String| {
            student_file::heading(text).ok().flatten().is_some_and(|it| {
                folded(&it.student) == folded(&own.student)
                    && it.set.title == own.parts.title
                    && it.set.course == own.homework.course
            })
        };
        let entries = self.kept.newest_first(&[ASSIGNMENTS]).into_iter();
        let text = entries.filter_map(|it| self.kept.text(&it.key).ok()).find(is_earlier_form)?;
        let (mut work, _) = student_file::open(&text, Limits::default()).ok()?;
        work.drills.retain_mut(|(drill, work)| {
            let part =
                own.parts.find(drill.id).filter(|part| part.source.function == *work.function());
            part.map(|part| drill.origin = Origin::Set(part.label.clone())).is_some()
        });
        work.scores.retain(|id| work.drills.iter().any(|(drill, _)| drill.id == id));
        Some(work)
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
        let text = student_file::write(&merged, None, Some(&self.homework));
        self.kept.set(&self.key, &text)?;
        self.own_texts.extend(changed);
        self.last = (Some(text), merged);
        Ok(())
    }
}

/// The work so far, and the way to keep each change to it.
pub(crate) struct KeptHomework {
    pub(crate) work: StudentWork,
    pub(crate) keep: Box<dyn Fn(StudentWork) + Send + Sync>,
}

/// Who has last worked on a homework here.
pub(crate) struct LastStudent {
    pub(crate) address: String,
    /// It was the homework that was asked about. If nobody has worked on that, it is any other.
    pub(crate) is_on_it: bool,
}

impl Storage {
    pub(crate) fn homework(
        &self,
        homework: Arc<OwnHomework>,
        done: Callback<Result<KeptHomework, FileError>>,
    ) {
        let (kept, queue) = (self.kept.clone(), self.queue.clone());
        self.ask(done, move |_| {
            let mut keeper = Keeper::new(kept, homework);
            let work = keeper.read()?;
            keeper.own_texts = work.drills.iter().map(|it| (it.0.id, text_of(it))).collect();
            let work =
                if keeper.last.0.is_none() { keeper.carried_over().unwrap_or(work) } else { work };
            let (item, keeper) =
                (Item::Homework(fingerprint(keeper.key.bytes())), Arc::new(Mutex::new(keeper)));
            let keep = move |own: StudentWork| {
                let keeper = keeper.clone();
                queue.replace(item, move || {
                    lock(&keeper).save(&own).map_err(StorageTrouble::HomeworkUnsaved)
                });
            };
            Ok(KeptHomework { work, keep: Box::new(keep) })
        });
    }

    /// `homework` is an id.
    pub(crate) fn last_student(&self, homework: u64, done: Callback<Option<LastStudent>>) {
        self.ask(done, move |kept| {
            let entries = kept.newest_first(&[ASSIGNMENTS]).into_iter();
            let headings =
                entries.filter_map(|it| student_file::heading(&kept.text(&it.key).ok()?).ok()?);
            let students =
                headings.map(|it| LastStudent { address: it.student, is_on_it: it.id == homework });
            students.min_by_key(|student| !student.is_on_it)
        });
    }
}
