//! How the interface keeps things, and gets at the user's files. A guest has no storage.

use std::sync::{Arc, Mutex};

use super::kept::{Item, Kept, OPTIONS, PROGRESS};
use super::save_queue::SaveQueue;
use super::{
    FileError, KeptEntry, KeyValue, Link, PracticeHistory, SavedWork, StorageTrouble, options_file,
    progress_file,
};
use crate::practice::PracticeProgress;
use crate::read::FileText;
use crate::threads::lock;
use crate::work::{Settings, Work};

/// Takes the answer, on any thread and at any later time.
pub(crate) type Callback<T> = Box<dyn FnOnce(T) + Send>;
type Task = Box<dyn FnOnce() + Send>;
pub(super) type Queue = SaveQueue<Item, StorageTrouble>;

/// The files that the user names. A page has only those that were chosen or dropped.
pub(crate) trait UserFiles: Send + Sync {
    /// The names in a folder, in order, each folder's with a slash after it.
    fn names_in(&self, folder: &str) -> Vec<String>;

    fn read(&self, path: &str) -> Result<FileText, FileError>;

    /// Whether writing would replace a file. It is an error if that is work which we can't open.
    fn would_replace(&self, path: &str) -> Result<bool, FileError>;

    fn write(&self, path: &str, text: &str) -> Result<(), FileError>;
}

/// No call that takes a change or a callback waits for a disk. Dropping it does.
pub(crate) struct Storage {
    pub(super) kept: Arc<Kept>,
    pub(super) queue: Arc<Queue>,
    files: Arc<dyn UserFiles>,
    run: Box<dyn Fn(Task)>,
    untold: Arc<Mutex<Vec<StorageTrouble>>>,
    /// The last thing that was kept, if it was only opened.
    only_opened: Option<Item>,
}

impl Storage {
    /// `schedule` has the queue flushed soon, and `run` gets a question answered. `wake` is called
    /// when there is news of a save.
    pub(super) fn new(
        store: Box<dyn KeyValue>,
        files: Arc<dyn UserFiles>,
        schedule: impl Fn(Arc<Queue>) + Send + Sync + 'static,
        run: impl Fn(Task) + 'static,
        wake: impl Fn() + Send + Sync + 'static,
    ) -> Self {
        let untold = Arc::new(Mutex::new(Vec::new()));
        let (sink, wake) = (untold.clone(), Arc::new(wake));
        let tell = move |trouble: Option<&StorageTrouble>| {
            lock(&sink).extend(trouble.cloned());
            wake();
        };
        let queue = Queue::new(schedule, tell.clone());
        let kept = Arc::new(Kept::new(store, move |trouble| tell(Some(&trouble))));
        Self { kept, queue, files, run: Box::new(run), untold, only_opened: None }
    }

    /// For a host with no threads, which calls [`Self::flush`] whenever the keys rest.
    #[cfg(any(feature = "web", test))]
    pub(crate) fn without_threads(store: Box<dyn KeyValue>, files: Arc<dyn UserFiles>) -> Self {
        Self::new(store, files, drop, |task| task(), || {})
    }

    pub(crate) fn settings(&self) -> Settings {
        self.kept.load_or_default(OPTIONS, options_file::read)
    }

    /// What the start screen offers, and how many entries there are in all.
    pub(crate) fn offers(&self) -> (Vec<KeptEntry>, usize) {
        self.kept.offers()
    }

    pub(crate) fn keep(&mut self, saved: SavedWork) {
        let (item, kept) = (Item::of(&saved), self.kept.clone());
        let only_opened = saved.is_only_opened().then_some(item).filter(|_| saved.drill.is_none());
        if saved.drill.is_none() {
            let left = std::mem::replace(&mut self.only_opened, only_opened);
            left.filter(|left| *left != item).inspect(|left| self.queue.forget(left));
        }
        self.queue.replace(item, move || kept.keep(&saved));
        // The user has been told of it and has gone on, and no later try could succeed.
        self.queue.forget_failures(|failed, cause| {
            *failed != item && matches!(cause, StorageTrouble::TooLargeToKeep(_))
        });
    }

    /// Undo has gone back to an earlier function. The piece that it left is kept with all its moves.
    pub(crate) fn keep_undone_piece(&self, work: &Work) {
        let Some(piece) = work.undone_piece() else { return };
        let (work, kept) = (work.clone(), self.kept.clone());
        self.queue.replace(Item::Piece(piece), move || {
            let mut work = work.clone();
            work.redo_piece();
            kept.keep(&SavedWork { work, drill: None })
        });
    }

    /// The work has just been opened from this text. If that is an entry's, it goes on there.
    pub(crate) fn note_origin(&mut self, saved: &SavedWork, text: String) {
        let (item, kept) = (Item::of(saved), self.kept.clone());
        self.queue.add(item, move || {
            kept.claim(item, &text);
            Ok(())
        });
    }

    pub(crate) fn change_settings(&self, change: impl Fn(&mut Settings) + Send + 'static) {
        let kept = self.kept.clone();
        self.queue.add(Item::Options, move || {
            kept.update(OPTIONS, options_file::read, options_file::write, &change)
        });
    }

    pub(crate) fn change_progress(&self, change: impl Fn(&mut PracticeProgress) + Send + 'static) {
        let kept = self.kept.clone();
        self.queue.add(Item::Progress, move || {
            kept.update(PROGRESS, progress_file::read, progress_file::write, &change)
        });
    }

    /// The answer takes in all that has been handed over so far.
    pub(super) fn ask<T: 'static>(
        &self,
        done: Callback<T>,
        answer: impl FnOnce(&Kept) -> T + Send + 'static,
    ) {
        let (kept, queue) = (self.kept.clone(), self.queue.clone());
        (self.run)(Box::new(move || {
            queue.flush();
            done(answer(&kept))
        }));
    }

    pub(crate) fn practice_history(&self, done: Callback<PracticeHistory>) {
        self.ask(done, Kept::practice_history);
    }

    /// As [`Self::offers`], after all that is still to be saved.
    pub(crate) fn fresh_offers(&self, done: Callback<(Vec<KeptEntry>, usize)>) {
        self.ask(done, Kept::offers);
    }

    /// Newest first.
    pub(crate) fn all_kept(&self, done: Callback<Vec<KeptEntry>>) {
        self.ask(done, Kept::all);
    }

    pub(crate) fn kept_text(&self, key: String, done: Callback<Result<String, FileError>>) {
        self.ask(done, move |kept| kept.text(&key));
    }

    /// The text of the latest moves on the problem that a link names, if it is under way.
    pub(crate) fn begun(&self, link: Link, done: Callback<Option<String>>) {
        self.ask(done, move |kept| kept.begun(&link));
    }

    /// Deletes an entry, and then tries again to save whatever has failed to be.
    pub(crate) fn delete(&self, key: String, done: Callback<Result<(), FileError>>) {
        let queue = self.queue.clone();
        self.ask(done, move |kept| kept.store.remove(&key).inspect(|()| queue.flush_all()));
    }

    pub(crate) fn with_files<T: 'static>(
        &self,
        done: Callback<T>,
        answer: impl FnOnce(&dyn UserFiles) -> T + Send + 'static,
    ) {
        let files = self.files.clone();
        (self.run)(Box::new(move || done(answer(&*files))));
    }

    /// What the user has still to be told, each thing once.
    pub(crate) fn take_troubles(&self) -> Vec<String> {
        let mut troubles = Vec::from_iter(lock(&self.untold).drain(..).map(|it| it.to_string()));
        troubles.dedup();
        troubles
    }

    /// Why some work, options or progress is not stored, for as long as that is so.
    pub(crate) fn unsaved(&self) -> Option<StorageTrouble> {
        self.queue.failure()
    }

    /// Waits until all that was handed over is stored, or has failed to be.
    #[cfg(any(feature = "web", test))]
    pub(crate) fn flush(&self) {
        self.queue.flush();
    }

    /// Has a last try at all that is not stored yet.
    pub(crate) fn finish(&self) {
        self.queue.flush_all();
    }
}

impl Drop for Storage {
    fn drop(&mut self) {
        self.finish();
    }
}
