//! One user's storage in the file system.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::autosave::{Autosave, Kept, Troubles};
use super::folders::{config_folder, state_folder};
use super::shared_file::{self, SharedFile};
use super::{
    Callback, FileError, PracticeHistory, Resumable, SettingsChange, Storage, StorageTrouble,
    drill_file, files, offers, resuming, work_file,
};
use crate::practice::{Attempt, Drill, PracticeProgress};
use crate::read::FileText;
use crate::work::{Limits, Settings, Work};

pub(crate) struct FileStorage {
    options: SharedFile<Settings>,
    progress: SharedFile<PracticeProgress>,
    works: PathBuf,
    drills: PathBuf,
    /// Each running copy has a file of its own, from its first save on.
    own_work: Option<PathBuf>,
    autosave: Autosave,
    troubles: Troubles,
}

impl FileStorage {
    /// The user's own folders. `wake` is called when there is news of a save.
    pub(crate) fn of_user(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self::new(&config_folder(), &state_folder(), wake)
    }

    pub(crate) fn new(
        config: &Path,
        state: &Path,
        wake: impl Fn() + Send + Sync + 'static,
    ) -> Self {
        Self {
            options: shared_file::options(config),
            progress: shared_file::progress(state),
            works: state.join("work"),
            drills: state.join("drills"),
            own_work: None,
            autosave: Autosave::default(),
            troubles: Troubles::new(wake),
        }
    }

    pub(crate) fn settings(&self) -> Settings {
        self.options.load_or_default(&|trouble| self.troubles.tell(trouble))
    }

    fn save(
        &mut self,
        kept: Kept,
        save: impl FnOnce(&dyn Fn(StorageTrouble)) -> Result<(), StorageTrouble> + Send + 'static,
    ) {
        let troubles = self.troubles.clone();
        let replaces = matches!(kept, Kept::Work | Kept::Drill(_)).then_some(kept);
        self.autosave.queue(replaces, move || troubles.note(kept, save(&|it| troubles.tell(it))));
    }

    fn own_work(&mut self) -> PathBuf {
        let path = self.own_work.get_or_insert_with(|| {
            let folders = [self.works.clone(), self.drills.clone()];
            self.autosave.queue(None, move || folders.iter().for_each(|it| resuming::prune(it)));
            let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros();
            self.works.join(format!("{now}-{}.json", std::process::id()))
        });
        path.clone()
    }
}

impl Storage for FileStorage {
    fn resumable(&mut self) -> Vec<Resumable> {
        let offers = |folder| resuming::offers(folder, &|trouble| self.troubles.tell(trouble));
        offers::merged(offers(&self.works), offers(&self.drills))
    }

    fn keep_work(&mut self, work: &Work) {
        let (path, work) = (self.own_work(), work.clone());
        self.save(Kept::Work, move |_| {
            files::keep(&path, &work_file::write(&work)).map_err(StorageTrouble::WorkUnsaved)
        });
    }

    fn keep_drill(&mut self, drill: &Drill, work: &Work) {
        let path = self.drills.join(format!("{}.json", drill.id));
        let (drill, work) = (drill.clone(), work.clone());
        self.save(Kept::Drill(drill.id), move |_| {
            if drill.solved || !drill.has_begun(&work) {
                // If one is left behind, it is only offered once more.
                let _ = std::fs::remove_file(path);
                return Ok(());
            }
            files::keep(&path, &drill_file::write(&drill, &work))
                .map_err(StorageTrouble::DrillUnsaved)
        });
    }

    fn change_settings(&mut self, change: SettingsChange) {
        let file = self.options.clone();
        self.save(Kept::Options, move |tell| file.update(change, tell));
    }

    fn add_attempt(&mut self, attempt: Attempt) {
        let file = self.progress.clone();
        self.save(Kept::Progress, move |tell| file.update(|it| it.record(&attempt), tell));
    }

    fn practice_history(&mut self, done: Callback<PracticeHistory>) {
        let (file, drills) = (self.progress.clone(), self.drills.clone());
        let troubles = self.troubles.clone();
        // It waits its turn, and so has every attempt that has been handed over.
        self.autosave.queue(None, move || {
            let progress = file.load_or_default(&|trouble| troubles.tell(trouble));
            done(PracticeHistory { progress, unfinished: resuming::offers(&drills, &drop) });
        });
        self.autosave.hurry();
    }

    fn list(&self, folder: &str, done: Callback<Vec<String>>) {
        in_background(folder, done, files::names_in);
    }

    fn read(&self, path: &str, done: Callback<Result<FileText, FileError>>) {
        in_background(path, done, |path| files::read_file(&ordinary(path)?));
    }

    fn would_replace(&self, path: &str, done: Callback<Result<bool, FileError>>) {
        in_background(path, done, would_replace);
    }

    fn write(&self, path: &str, text: String, done: Callback<Result<(), FileError>>) {
        in_background(path, done, move |path| files::write_text(&ordinary(path)?, &text));
    }

    fn take_troubles(&mut self) -> Vec<StorageTrouble> {
        std::mem::take(&mut self.troubles.log().untold)
    }

    fn unsaved(&self) -> Option<StorageTrouble> {
        self.troubles.log().unsaved.values().next().cloned()
    }

    fn finish(&mut self) {
        self.autosave.finish();
    }
}

/// With no thread to be had the callback is dropped, which its maker takes for a failure.
fn in_background<T: 'static>(
    path: &str,
    done: Callback<T>,
    work: impl FnOnce(&str) -> T + Send + 'static,
) {
    let path = path.to_owned();
    let _ = std::thread::Builder::new().spawn(move || done(work(&path)));
}

fn would_replace(typed: &str) -> Result<bool, FileError> {
    let path = ordinary(typed)?;
    let saved = files::read_text(&path).ok().filter(|text| work_file::is_saved_work(text));
    match saved.map(|text| work_file::open(&text, Limits::default())) {
        Some(Err(error)) => Err(FileError::Protected { path: typed.into(), error }),
        _ => Ok(path.exists()),
    }
}

/// A pipe or a device could keep a thread waiting for ever.
fn ordinary(typed: &str) -> Result<PathBuf, FileError> {
    let path = files::expanded(typed);
    match path.metadata() {
        Ok(found) if found.is_dir() => Err(FileError::Folder(typed.into())),
        Ok(found) if !found.is_file() => Err(FileError::Special(typed.into())),
        _ => Ok(path),
    }
}
