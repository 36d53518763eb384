//! One user's storage in a browser. Its entries hold the same texts as the files do, and a kept work
//! or drill has the time of its saving on a line before that.

#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::time::Duration;

use web_time::SystemTime;

use super::{
    Callback, FileError, PracticeHistory, Resumable, SettingsChange, Storage, StorageTrouble,
    StoreError, drill_file, offers, options_file, progress_file, work_file,
};
use crate::practice::{Attempt, Drill};
use crate::read::{self, FileText, MAX_BYTES};
use crate::work::{Settings, Source, Work};

const OPTIONS: &str = "primecover/options";
const PROGRESS: &str = "primecover/progress";
const WORKS: &str = "primecover/work/";
const DRILLS: &str = "primecover/drills/";
/// This many works with moves are kept, and as many drills.
const KEPT: usize = 20;
/// A browser has room for a few megabytes in all, and writing more would hold up the page.
const MOST_BYTES: usize = 1 << 20;

/// What a browser does for the storage.
pub(crate) trait Browser {
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    /// Says whether the browser took it.
    fn set(&self, key: &str, text: &str) -> bool;
    fn remove(&self, key: &str);
    /// A file that the user has chosen or dropped, up to a byte past [`MAX_BYTES`].
    fn take_file(&self, name: &str) -> Option<Vec<u8>>;
    fn download(&self, name: &str, text: &str);
}

/// Saved work with as many of its newest functions as [`MOST_BYTES`] holds, if that is any.
pub(crate) fn work_text(work: &Work) -> Option<String> {
    let mut bytes = 0;
    work_file::write_newest(work, |Source { text, function, .. }| {
        bytes += text.len() + function.cube_count() * (function.width() + 3);
        bytes <= MOST_BYTES
    })
}

/// Works and drills wait for [`Storage::finish`], which the page calls whenever the keys rest.
pub(crate) struct BrowserStorage {
    browser: Rc<dyn Browser>,
    own_work: String,
    waiting: BTreeMap<String, (Work, Option<Drill>)>,
    untold: RefCell<Vec<StorageTrouble>>,
    /// The entries whose latest save failed.
    unsaved: BTreeMap<String, StorageTrouble>,
}

fn now() -> Duration {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
}

fn unwritable(cause: &str) -> FileError {
    FileError::Unwritable { path: "this browser's storage".into(), cause: cause.into() }
}

fn refused() -> FileError {
    unwritable("it is full or turned off")
}

impl BrowserStorage {
    /// `tab` tells this page from others that are open.
    pub(crate) fn new(browser: Rc<dyn Browser>, tab: u64) -> Self {
        let (waiting, untold, unsaved) = Default::default();
        Self { browser, own_work: format!("{WORKS}{tab}"), waiting, untold, unsaved }
    }

    pub(crate) fn settings(&self) -> Settings {
        self.load(OPTIONS, options_file::read).map_err(|it| self.tell(it)).unwrap_or_default()
    }

    fn tell(&self, trouble: StorageTrouble) {
        self.untold.borrow_mut().push(trouble);
    }

    /// One message is enough for a run of failures.
    fn note(&mut self, key: &str, saved: Result<(), StorageTrouble>) {
        match saved {
            Ok(()) => _ = self.unsaved.remove(key),
            Err(it) if self.unsaved.insert(key.into(), it.clone()).is_none() => self.tell(it),
            Err(_) => {}
        }
    }

    /// A damaged entry is set aside. It is an error if the entry must be left alone.
    fn load<T: Default>(
        &self,
        key: &str,
        read: fn(&str) -> Result<T, StoreError>,
    ) -> Result<T, StorageTrouble> {
        let Some(text) = self.browser.get(key) else { return Ok(T::default()) };
        read(&text).or_else(|error| {
            let aside = format!("{key}.damaged-{}", now().as_secs());
            let is_aside =
                matches!(error, StoreError::Damaged(_)) && self.browser.set(&aside, &text);
            let error = FileError::Unusable { path: key.into(), error };
            if !is_aside {
                return Err(StorageTrouble::LeftAlone(error));
            }
            self.browser.remove(key);
            self.tell(StorageTrouble::SetAside(error, aside));
            Ok(T::default())
        })
    }

    /// It reads afresh, so that two tabs lose nothing of each other's.
    fn update<T: Default>(
        &mut self,
        key: &str,
        read: fn(&str) -> Result<T, StoreError>,
        write: fn(T) -> String,
        change: impl FnOnce(&mut T),
    ) {
        let saved = self.load(key, read).and_then(|mut contents| {
            change(&mut contents);
            self.set(key, &write(contents)).map_err(StorageTrouble::ChangeUnsaved)
        });
        self.note(key, saved);
    }

    /// Where there is no room, untouched works give up theirs, and then those no longer offered.
    fn set(&self, key: &str, text: &str) -> Result<(), FileError> {
        if self.browser.set(key, text) {
            return Ok(());
        }
        self.prune(WORKS, |_, has_moves| !has_moves);
        if self.browser.set(key, text) {
            return Ok(());
        }
        let offered = self.offers(WORKS, &drop);
        self.prune(WORKS, |old, _| offered.iter().all(|offer| offer.path != old));
        self.browser.set(key, text).then_some(()).ok_or_else(refused)
    }

    /// The age, the key and the text of each entry of a kind, newest first.
    fn listing(&self, kind: &str) -> Vec<(Duration, String, String)> {
        let dated = |key: String| {
            let (saved, text) = self.dated(&key)?;
            Some((now().saturating_sub(saved), key, text))
        };
        let keys = self.browser.keys().into_iter().filter(|key| key.starts_with(kind));
        let mut entries = Vec::from_iter(keys.filter_map(dated));
        entries.sort();
        entries
    }

    fn dated(&self, key: &str) -> Option<(Duration, String)> {
        let entry = self.browser.get(key)?;
        let (millis, text) = entry.split_once('\n')?;
        Some((Duration::from_millis(millis.parse().ok()?), text.into()))
    }

    fn offers(&self, kind: &str, tell: &dyn Fn(StorageTrouble)) -> Vec<Resumable> {
        let entries = self.listing(kind).into_iter();
        offers::chosen(entries.map(|(age, key, text)| offers::described(key, &text, age)), tell)
    }

    /// `may_go` is given each entry's key and whether it has moves, newest first. One that we can't
    /// open always stays.
    fn prune(&self, kind: &str, mut may_go: impl FnMut(&str, bool) -> bool) {
        for (age, key, text) in self.listing(kind) {
            let described = offers::described(key.clone(), &text, age);
            if described.is_ok_and(|(_, has_moves)| may_go(&key, has_moves)) {
                self.browser.remove(&key);
            }
        }
    }

    fn save(&self, key: &str, work: &Work, drill: Option<&Drill>) -> Result<(), FileError> {
        let text = match drill {
            Some(drill) if drill.solved || !drill.has_begun(work) => {
                self.browser.remove(key);
                return Ok(());
            }
            Some(drill) => drill_file::write(drill, work),
            None => {
                work_text(work).ok_or_else(|| unwritable("this function is too large for it"))?
            }
        };
        let is_new = self.browser.get(key).is_none();
        self.set(key, &format!("{}\n{text}", now().as_millis()))?;
        if is_new {
            let kind = drill.map_or(WORKS, |_| DRILLS);
            // Work that was resumed is kept under this tab's key from now on.
            let twins = self.listing(kind).into_iter().filter(|it| it.1 != key && it.2 == text);
            twins.for_each(|(_, twin, _)| self.browser.remove(&twin));
            // An untouched work is offered only while it is the newest, and it pushes out no other.
            let mut with_moves = 0;
            self.prune(kind, |old, has_moves| {
                with_moves += usize::from(has_moves);
                if has_moves { with_moves > KEPT } else { old != key }
            });
        }
        Ok(())
    }

    fn file(&self, path: &str) -> Result<FileText, FileError> {
        let Some(bytes) = self.browser.take_file(path) else {
            let (_, text) = self.dated(path).ok_or_else(|| FileError::Missing(path.into()))?;
            return Ok(FileText { text, warning: None });
        };
        if bytes.len() as u64 > MAX_BYTES {
            return Err(FileError::TooLarge { path: path.into(), mebibytes: MAX_BYTES >> 20 });
        }
        read::decode(bytes).map_err(|it| FileError::NotText { path: path.into(), error: it.into() })
    }
}

impl Storage for BrowserStorage {
    fn resumable(&mut self) -> Vec<Resumable> {
        let tell = &|trouble| self.tell(trouble);
        offers::merged(self.offers(WORKS, tell), self.offers(DRILLS, tell))
    }

    fn kept_texts(&mut self) -> Vec<String> {
        self.finish();
        [DRILLS, WORKS].into_iter().flat_map(|kind| self.listing(kind)).map(|it| it.2).collect()
    }

    fn keep_work(&mut self, work: &Work) {
        self.waiting.insert(self.own_work.clone(), (work.clone(), None));
    }

    fn keep_drill(&mut self, drill: &Drill, work: &Work) {
        self.waiting.insert(format!("{DRILLS}{}", drill.id), (work.clone(), Some(drill.clone())));
    }

    fn change_settings(&mut self, change: SettingsChange) {
        self.update(OPTIONS, options_file::read, options_file::write, change);
    }

    fn add_attempt(&mut self, attempt: Attempt) {
        self.update(PROGRESS, progress_file::read, progress_file::write, |it| it.record(&attempt));
    }

    fn practice_history(&mut self, done: Callback<PracticeHistory>) {
        self.finish();
        let progress = self.load(PROGRESS, progress_file::read).map_err(|it| self.tell(it));
        let unfinished = self.offers(DRILLS, &drop);
        done(PracticeHistory { progress: progress.unwrap_or_default(), unfinished });
    }

    /// A page sees no folders.
    fn list(&self, _: &str, done: Callback<Vec<String>>) {
        done(Vec::new());
    }

    fn read(&self, path: &str, done: Callback<Result<FileText, FileError>>) {
        done(self.file(path));
    }

    /// The browser finds a download a free name.
    fn would_replace(&self, _: &str, done: Callback<Result<bool, FileError>>) {
        done(Ok(false));
    }

    fn write(&self, path: &str, text: String, done: Callback<Result<(), FileError>>) {
        self.browser.download(path, &text);
        done(Ok(()));
    }

    fn take_troubles(&mut self) -> Vec<StorageTrouble> {
        self.untold.take()
    }

    fn unsaved(&self) -> Option<StorageTrouble> {
        self.unsaved.values().next().cloned()
    }

    fn finish(&mut self) {
        for (key, (work, drill)) in std::mem::take(&mut self.waiting) {
            let saved = self.save(&key, &work, drill.as_ref()).map_err(match drill {
                Some(_) => StorageTrouble::DrillUnsaved,
                None => StorageTrouble::WorkUnsaved,
            });
            self.note(&key, saved);
        }
    }
}
