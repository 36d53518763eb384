//! The one policy of keeping, for a folder and for a browser alike.
//!
//! Each piece of work and each drill has an entry of its own. Only the user deletes one. A window
//! replaces an entry only while that holds what the window last saw there, and otherwise begins
//! another. Functions that were opened and never touched share one entry, which anything may replace.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Mutex;
use std::time::Duration;

use super::key_value::{Stamp, now};
use super::{
    FileError, KeyValue, Link, Progress, SavedWork, StorageTrouble, StoreError, progress_file,
    saved,
};
use crate::practice::{PracticeProgress, fingerprint};
use crate::threads::lock;

pub(super) const WORK: &str = "work";
pub(super) const DRILLS: &str = "drills";
pub(super) const ASSIGNMENTS: &str = "assignments";
pub(super) const OPTIONS: &str = "options";
pub(super) const PROGRESS: &str = "progress";
const ONLY_OPENED: &str = "work/opened";

/// The start screen offers this many entries.
const MOST_OFFERED: usize = 3;
/// It looks for them among this many of the newest.
const MOST_LOOKED_AT: usize = 50;
/// A larger entry isn't read just for its title, which would hold up the first frame.
const TITLED_BYTES: u64 = 128 << 10;

/// What one window saves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Item {
    Piece(u64),
    Drill(u64),
    Homework(u64),
    Options,
    Progress,
}

impl Item {
    pub(super) fn of(saved: &SavedWork) -> Self {
        saved.drill.as_ref().map_or(Self::Piece(saved.work.piece()), |drill| Self::Drill(drill.id))
    }

    fn folder(self) -> &'static str {
        if matches!(self, Self::Drill(_)) { DRILLS } else { WORK }
    }
}

/// A line of the list of kept work.
#[derive(Clone, Debug)]
pub(crate) struct KeptEntry {
    pub(crate) key: String,
    pub(crate) age: Duration,
    pub(crate) title: String,
    /// The names and the opening texts of its functions, for a search.
    pub(crate) functions: String,
    pub(crate) progress: Progress,
    /// The id, if it is a drill.
    pub(crate) drill: Option<u64>,
    /// Why it can't be opened from the list.
    pub(crate) obstacle: Option<String>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct PracticeHistory {
    pub(crate) progress: PracticeProgress,
    /// Newest first.
    pub(crate) unfinished: Vec<KeptEntry>,
}

/// The entry that holds an item, and the fingerprint of what this window last saw there.
#[derive(Clone)]
struct Claim {
    key: String,
    seen: u64,
}

/// One window's view of a store.
pub(super) struct Kept {
    pub(super) store: Box<dyn KeyValue>,
    claims: Mutex<BTreeMap<Item, Claim>>,
    /// Hears of what is wrong without being a failure to save.
    tell: Box<dyn Fn(StorageTrouble) + Send + Sync>,
}

impl Kept {
    pub(super) fn new(
        store: Box<dyn KeyValue>,
        tell: impl Fn(StorageTrouble) + Send + Sync + 'static,
    ) -> Self {
        Self { store, claims: Mutex::default(), tell: Box::new(tell) }
    }

    /// The item was opened from this text. If an entry has just that, the item goes on in it.
    pub(super) fn claim(&self, item: Item, text: &str) {
        match self.entry_with(item, text) {
            Some(key) => {
                lock(&self.claims).insert(item, Claim { key, seen: fingerprint(text.bytes()) })
            }
            None => lock(&self.claims).remove(&item),
        };
    }

    fn entry_with(&self, item: Item, text: &str) -> Option<String> {
        let alike =
            self.store.list(item.folder()).into_iter().filter(|it| it.bytes == text.len() as u64);
        alike
            .map(|it| it.key)
            .find(|key| self.store.get(key).is_ok_and(|held| held.as_deref() == Some(text)))
    }

    pub(super) fn keep(&self, saved: &SavedWork) -> Result<(), StorageTrouble> {
        let (item, is_only_opened) = (Item::of(saved), saved.is_only_opened());
        let claim = lock(&self.claims).get(&item).cloned();
        // An untouched drill or a friend's moves hold nothing of the user's, so they get no entry.
        if claim.is_none() && is_only_opened && (saved.drill.is_some() || saved.work.is_borrowed())
        {
            return Ok(());
        }
        let text = saved
            .write_piece(self.store.most_bytes())
            .ok_or_else(|| StorageTrouble::TooLargeToKeep(self.store.location("")))?;
        let _lock = self.store.lock();
        let is_as_seen = |claim: &Claim| {
            let held = self.store.get(&claim.key);
            held.is_ok_and(|held| held.is_none_or(|text| fingerprint(text.bytes()) == claim.seen))
        };
        let own = match claim {
            Some(claim) => is_as_seen(&claim).then_some(claim.key),
            None if is_only_opened => None,
            None => self.entry_with(item, &text),
        };
        let key = match own.clone().filter(|key| key != ONLY_OPENED) {
            Some(key) => key,
            None if is_only_opened => ONLY_OPENED.into(),
            None => self.free_key(item.folder()),
        };
        self.set(&key, &text).map_err(StorageTrouble::WorkUnsaved)?;
        if own.is_some_and(|own| own != key) {
            let _ = self.store.remove(ONLY_OPENED);
        }
        lock(&self.claims).insert(item, Claim { key, seen: fingerprint(text.bytes()) });
        Ok(())
    }

    pub(super) fn free_key(&self, folder: &str) -> String {
        let mut keys = (now().as_micros()..).map(|time| format!("{folder}/{time}"));
        keys.find(|key| !matches!(self.store.get(key), Ok(Some(_)))).unwrap_or_default()
    }

    /// If that fails, the entry for untouched functions is removed to make room.
    pub(super) fn set(&self, key: &str, text: &str) -> Result<(), FileError> {
        self.store.set(key, text).or_else(|_| {
            let _ = self.store.remove(ONLY_OPENED);
            self.store.set(key, text)
        })
    }

    pub(super) fn text(&self, key: &str) -> Result<String, FileError> {
        self.store.get(key)?.ok_or_else(|| FileError::Missing(self.store.location(key)))
    }

    pub(super) fn newest_first(&self, folders: &[&str]) -> Vec<Stamp> {
        let mut listed = Vec::from_iter(folders.iter().flat_map(|folder| self.store.list(folder)));
        listed.sort_by_cached_key(|it| Reverse((it.saved, it.key != ONLY_OPENED, it.key.clone())));
        listed
    }

    /// An entry that is larger than `most_bytes` is not read.
    fn described(&self, listed: &Stamp, most_bytes: u64) -> (KeptEntry, Option<FileError>) {
        let mut entry = KeptEntry {
            key: listed.key.clone(),
            age: now().saturating_sub(listed.saved),
            title: format!("a large work of {} KiB", listed.bytes >> 10),
            functions: String::new(),
            progress: Progress::Begun,
            drill: None,
            obstacle: None,
        };
        if listed.bytes <= most_bytes {
            let unusable =
                |error| FileError::Unusable { path: self.store.location(&listed.key), error };
            match self.text(&listed.key).and_then(|text| saved::summary(&text).map_err(unusable)) {
                Ok(summary) => {
                    (entry.title, entry.functions) = (summary.title, summary.functions);
                    (entry.progress, entry.drill) = (summary.progress, summary.drill);
                    entry.obstacle = summary.obstacle;
                }
                Err(error) => {
                    (entry.title, entry.obstacle) =
                        ("work that can't be opened".into(), Some(error.to_string()));
                    return (entry, Some(error));
                }
            }
        }
        (entry, None)
    }

    /// Newest first.
    pub(super) fn all(&self) -> Vec<KeptEntry> {
        let listed = self.newest_first(&[WORK, DRILLS, ASSIGNMENTS]);
        listed.iter().map(|it| self.described(it, u64::MAX).0).collect()
    }

    /// What is under way, and the very newest unless it is finished.
    fn offers_in(&self, folders: &[&str]) -> Vec<KeptEntry> {
        let offered = |(place, listed): (usize, &Stamp)| match self.described(listed, TITLED_BYTES)
        {
            (_, Some(error)) => {
                (place == 0 && folders.len() > 1)
                    .then(|| (self.tell)(StorageTrouble::NotResumable(error)));
                None
            }
            (entry, None) => {
                let is_newest = place == 0 && entry.progress != Progress::Solved;
                (entry.obstacle.is_none() && (is_newest || entry.progress == Progress::Begun))
                    .then_some(entry)
            }
        };
        let listed = self.newest_first(folders);
        listed
            .iter()
            .take(MOST_LOOKED_AT)
            .enumerate()
            .filter_map(offered)
            .take(MOST_OFFERED)
            .collect()
    }

    /// What the start screen offers, and how many entries there are in all.
    pub(super) fn offers(&self) -> (Vec<KeptEntry>, usize) {
        let count = [WORK, DRILLS, ASSIGNMENTS].map(|folder| self.store.list(folder).len());
        (self.offers_in(&[WORK, DRILLS, ASSIGNMENTS]), count.iter().sum())
    }

    pub(super) fn practice_history(&self) -> PracticeHistory {
        let progress = self.load_or_default(PROGRESS, progress_file::read);
        PracticeHistory { progress, unfinished: self.offers_in(&[DRILLS]) }
    }

    /// The text of the latest moves on the problem that a link names, if it is under way.
    pub(super) fn begun(&self, link: &Link) -> Option<String> {
        let listed = self.newest_first(&[if link.is_drill() { DRILLS } else { WORK }]);
        let small = listed.iter().filter(|it| it.bytes <= TITLED_BYTES * 8);
        let is_begun = link.begun_test();
        small.filter_map(|it| self.text(&it.key).ok()).find(|text| is_begun(text))
    }

    /// What a shared entry holds, or else the default, with the reason told.
    pub(super) fn load_or_default<T: Default>(
        &self,
        key: &str,
        read: fn(&str) -> Result<T, StoreError>,
    ) -> T {
        self.load(key, read).map_err(&self.tell).unwrap_or_default()
    }

    /// A damaged entry is set aside. It is an error if the entry must be left alone.
    fn load<T: Default>(
        &self,
        key: &str,
        read: fn(&str) -> Result<T, StoreError>,
    ) -> Result<T, StorageTrouble> {
        let error = match self.store.get(key).map(|text| text.as_deref().map(read)) {
            Ok(None) => return Ok(T::default()),
            Ok(Some(Ok(contents))) => return Ok(contents),
            Ok(Some(Err(error))) => error,
            Err(FileError::NotText { error, .. }) => StoreError::Damaged(error.to_string()),
            Err(error) => return Err(StorageTrouble::LeftAlone(error)),
        };
        let mut names = (1..1000).map(|number| format!("{key}.damaged-{number}"));
        let aside = names.find(|aside| matches!(self.store.get(aside), Ok(None))).filter(|aside| {
            matches!(error, StoreError::Damaged(_)) && self.store.rename(key, aside)
        });
        let error = FileError::Unusable { path: self.store.location(key), error };
        let Some(aside) = aside else { return Err(StorageTrouble::LeftAlone(error)) };
        (self.tell)(StorageTrouble::SetAside(error, self.store.location(&aside)));
        Ok(T::default())
    }

    /// Changes an entry that all windows share. It is read afresh, so that none loses another's change.
    pub(super) fn update<T: Default>(
        &self,
        key: &str,
        read: fn(&str) -> Result<T, StoreError>,
        write: fn(T) -> String,
        change: impl FnOnce(&mut T),
    ) -> Result<(), StorageTrouble> {
        let _lock = self.store.lock();
        let mut contents = self.load(key, read)?;
        change(&mut contents);
        self.set(key, &write(contents)).map_err(StorageTrouble::ChangeUnsaved)
    }
}
