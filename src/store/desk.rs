//! One user's files. The interface reaches the disk only through a [`Desk`], and a guest has none.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::autosave::{self, Autosave, Resumable};
use super::folders::{config_folder, state_folder};
use super::options_file::Options;
use super::progress_file::ProgressFile;
use super::{StoreError, files, versioned, work_file};
use crate::practice::{Attempt, Progress};
use crate::read::decode;
use crate::work::{Limits, Settings, Work};

pub(crate) struct Desk {
    options: PathBuf,
    progress: PathBuf,
    works: PathBuf,
    wake: Arc<dyn Fn() + Send + Sync>,
    autosave: Option<Autosave>,
    /// What the user has still to be told.
    troubles: Vec<String>,
}

impl Desk {
    /// The user's own folders. `wake` is called when a write in the background has failed.
    pub(crate) fn of_user(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self::new(&config_folder(), &state_folder(), wake)
    }

    pub(crate) fn new(
        config: &Path,
        state: &Path,
        wake: impl Fn() + Send + Sync + 'static,
    ) -> Self {
        let (options, progress, works) =
            (config.join("options.json"), state.join("progress.json"), state.join("work"));
        Self {
            options,
            progress,
            works,
            wake: Arc::new(wake),
            autosave: None,
            troubles: Vec::new(),
        }
    }

    pub(crate) fn take_troubles(&mut self) -> Vec<String> {
        self.troubles.extend(self.autosave.as_ref().and_then(Autosave::take_trouble));
        std::mem::take(&mut self.troubles)
    }

    pub(crate) fn settings(&mut self) -> Settings {
        self.load(&self.options.clone(), read_settings).unwrap_or_default()
    }

    pub(crate) fn change_settings(&mut self, change: impl FnOnce(&mut Settings)) {
        self.update(&self.options.clone(), read_settings, |mut settings| {
            change(&mut settings);
            versioned::write(&Options::from(settings))
        });
    }

    pub(crate) fn progress(&mut self) -> Progress {
        self.load(&self.progress.clone(), read_progress).unwrap_or_default()
    }

    pub(crate) fn record(&mut self, attempt: &Attempt) {
        self.update(&self.progress.clone(), read_progress, |mut progress| {
            progress.record(attempt);
            versioned::write(&ProgressFile::from(progress))
        });
    }

    /// What the file holds, or nothing if it must be left alone. A damaged file is set aside.
    fn load<T: Default>(
        &mut self,
        path: &Path,
        read: fn(&str) -> Result<T, StoreError>,
    ) -> Option<T> {
        if !path.exists() {
            return Some(T::default());
        }
        // An editor may have saved it in another encoding.
        let decoded =
            |bytes: Vec<u8>| decode(bytes).map_err(|error| StoreError::Damaged(error.to_string()));
        let contents = fs::read(path).map(|bytes| read(&decoded(bytes)?));
        let (problem, aside) = match contents {
            Ok(Ok(contents)) => return Some(contents),
            Ok(Err(error @ StoreError::Damaged(_))) => (error.to_string(), set_aside(path)),
            Ok(Err(error)) => (error.to_string(), None),
            Err(error) => (files::cause(&error), None),
        };
        let outcome = match &aside {
            Some(name) => format!("It is set aside as {name}, and a new one is begun"),
            None => "It is left as it is, so changes are not kept".into(),
        };
        self.troubles.push(format!("{} can't be used: {problem}. {outcome}.", path.display()));
        aside.map(|_| T::default())
    }

    /// Reads, changes and writes under a lock, so that two running copies lose nothing of each
    /// other's.
    fn update<T: Default>(
        &mut self,
        path: &Path,
        read: fn(&str) -> Result<T, StoreError>,
        change: impl FnOnce(T) -> String,
    ) {
        // Where no lock can be had, the write will fail too and say why.
        let _ = path.parent().map(fs::create_dir_all);
        let _lock = File::create(path.with_extension("lock")).inspect(|lock| drop(lock.lock()));
        if let Some(contents) = self.load(path, read) {
            self.troubles.extend(
                files::keep(path, &change(contents))
                    .err()
                    .map(|cause| format!("The change is not kept: {cause}.")),
            );
        }
    }

    pub(crate) fn resumable(&mut self) -> Vec<Resumable> {
        let (offers, trouble) = autosave::resumable(&self.works);
        self.troubles.extend(trouble);
        offers
    }

    pub(crate) fn keep(&mut self, work: &Work) {
        self.autosave
            .get_or_insert_with(|| Autosave::start(self.works.clone(), self.wake.clone()))
            .keep(work);
    }

    pub(crate) fn completions(&self, typed: &str) -> Vec<String> {
        files::completions(typed)
    }

    pub(crate) fn read(&self, typed: &str) -> Result<String, String> {
        files::read_text(&ordinary(typed)?)
    }

    /// Whether writing would replace a file. It is an error if that is work which we can't open.
    pub(crate) fn would_replace(&self, typed: &str) -> Result<bool, String> {
        let path = ordinary(typed)?;
        let saved = files::read_text(&path).ok().filter(|text| work_file::is_saved_work(text));
        match saved.map(|text| work_file::open(&text, Limits::default())) {
            Some(Err(error)) => Err(format!(
                "{typed} is saved work that is never replaced, because {error}. Choose another name"
            )),
            _ => Ok(path.exists()),
        }
    }

    pub(crate) fn write(&self, typed: &str, text: &str) -> Result<(), String> {
        files::write_text(&ordinary(typed)?, text)
    }
}

/// A pipe or a device could keep the interface waiting for ever.
fn ordinary(typed: &str) -> Result<PathBuf, String> {
    let path = files::expanded(typed);
    match path.metadata() {
        Ok(found) if found.is_dir() => Err(format!("{typed} is a folder; name a file in it")),
        Ok(found) if !found.is_file() => Err(format!("{typed} is not an ordinary file")),
        _ => Ok(path),
    }
}

fn read_settings(text: &str) -> Result<Settings, StoreError> {
    Settings::try_from(&versioned::read::<Options>(text)?)
}

fn read_progress(text: &str) -> Result<Progress, StoreError> {
    versioned::read::<ProgressFile>(text).map(Progress::from)
}

/// Renames a file to a name that is free, and gives that name.
fn set_aside(path: &Path) -> Option<String> {
    let aside = (1..1000)
        .map(|number| path.with_extension(format!("damaged-{number}.json")))
        .find(|aside| !aside.exists())?;
    fs::rename(path, &aside).ok()?;
    Some(aside.file_name()?.to_string_lossy().into_owned())
}
