//! A file that every running copy changes: the options, or the progress.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use super::{FileError, StorageTrouble, StoreError, files, options_file, progress_file};
use crate::practice::PracticeProgress;
use crate::work::Settings;

#[derive(Clone)]
pub(super) struct SharedFile<T> {
    path: PathBuf,
    read: fn(&str) -> Result<T, StoreError>,
    write: fn(T) -> String,
}

pub(super) fn options(folder: &Path) -> SharedFile<Settings> {
    SharedFile {
        path: folder.join("options.json"),
        read: options_file::read,
        write: options_file::write,
    }
}

pub(super) fn progress(folder: &Path) -> SharedFile<PracticeProgress> {
    SharedFile {
        path: folder.join("progress.json"),
        read: progress_file::read,
        write: progress_file::write,
    }
}

impl<T: Default> SharedFile<T> {
    /// What the file holds, or the default with the reason.
    pub(super) fn load_or_default(&self, tell: &dyn Fn(StorageTrouble)) -> T {
        self.load(tell).map_err(tell).unwrap_or_default()
    }

    /// A damaged file is set aside. It is an error if the file must be left alone.
    fn load(&self, tell: &dyn Fn(StorageTrouble)) -> Result<T, StorageTrouble> {
        if !self.path.exists() {
            return Ok(T::default());
        }
        let error = match files::read_text(&self.path).map(|text| (self.read)(&text)) {
            Ok(Ok(contents)) => return Ok(contents),
            Ok(Err(error)) => error,
            Err(FileError::NotText { error, .. }) => StoreError::Damaged(error.to_string()),
            Err(error) => return Err(StorageTrouble::LeftAlone(error)),
        };
        let aside = matches!(error, StoreError::Damaged(_)).then(|| self.set_aside()).flatten();
        let error = FileError::Unusable { path: self.path.display().to_string(), error };
        let Some(name) = aside else { return Err(StorageTrouble::LeftAlone(error)) };
        tell(StorageTrouble::SetAside(error, name));
        Ok(T::default())
    }

    /// Reads, changes and writes under a lock, so that two copies lose nothing of each other's.
    pub(super) fn update(
        &self,
        change: impl FnOnce(&mut T),
        tell: &dyn Fn(StorageTrouble),
    ) -> Result<(), StorageTrouble> {
        // Where no lock can be had, the write will fail too and say why.
        let _ = self.path.parent().map(fs::create_dir_all);
        let _lock = File::create(self.path.with_extension("lock")).inspect(|it| drop(it.lock()));
        let mut contents = self.load(tell)?;
        change(&mut contents);
        files::keep(&self.path, &(self.write)(contents)).map_err(StorageTrouble::ChangeUnsaved)
    }

    /// Renames the file to a name that is free, and gives that name.
    fn set_aside(&self) -> Option<String> {
        let aside = (1..1000)
            .map(|number| self.path.with_extension(format!("damaged-{number}.json")))
            .find(|aside| !aside.exists())?;
        fs::rename(&self.path, &aside).ok()?;
        Some(aside.file_name()?.to_string_lossy().into_owned())
    }
}
