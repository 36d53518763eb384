//! The folder in which a server keeps its quiz and its guests' desks.

use std::fs::{self, DirBuilder, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::class_file::{self, Owner};
use super::{FileError, Keeper, StoreError, files};
use crate::practice::{Desk, Quiz};
use crate::work::Limits;

const QUIZ: &str = "quiz.json";

pub(crate) struct ClassFolder {
    pub(crate) path: PathBuf,
    pub(crate) keeper: Keeper,
    /// Held for as long as the server runs.
    _lock: File,
}

pub(crate) struct KeptDesk {
    /// The name of its file.
    pub(crate) file: String,
    pub(crate) owner: Owner,
    pub(crate) desk: Desk,
}

impl ClassFolder {
    /// The first of `class-1`, `class-2` and so on in `parent` that no other server is using.
    pub(crate) fn claim(parent: &Path, keeper: Keeper) -> Result<Self, FileError> {
        let mut number = 1;
        loop {
            let path = parent.join(format!("class-{number}"));
            match locked(&path).map_err(|error| files::unwritable(&path, &error))? {
                Some(lock) => return Ok(Self { path, keeper, _lock: lock }),
                None => number += 1,
            }
        }
    }

    /// The quiz, and the id of its assignment.
    pub(crate) fn quiz(&self, limits: Limits) -> Result<Option<(Quiz, u64)>, FileError> {
        let path = self.path.join(QUIZ);
        path.exists().then(|| read(&path, |text| class_file::open_quiz(text, limits))).transpose()
    }

    pub(crate) fn keep_quiz(&self, quiz: Quiz, assignment: u64) {
        self.keeper.save(self.path.join(QUIZ), move |path| {
            files::write_text(path, &class_file::write_quiz(&quiz, assignment))
        });
    }

    pub(crate) fn desks(&self, limits: Limits) -> Vec<Result<KeptDesk, FileError>> {
        let entries = fs::read_dir(&self.path).into_iter().flatten().flatten();
        let names = entries.filter_map(|entry| entry.file_name().into_string().ok());
        let desk = |file: String| {
            read(&self.path.join(&file), |text| match class_file::open_desk(text, limits)? {
                (desk, Some(owner)) => Ok(KeptDesk { file, owner, desk }),
                (_, None) => Err(StoreError::Damaged("it has no `owner`".into())),
            })
        };
        names.filter(|name| name.starts_with("guest-")).map(desk).collect()
    }

    /// A name that owes nothing to what the guest has typed.
    pub(crate) fn desk_file(random: u64) -> String {
        format!("guest-{random:016x}.json")
    }

    pub(crate) fn keep_desk(&self, file: &str, owner: Owner, desk: Arc<Desk>) {
        self.keeper.save(self.path.join(file), move |path| {
            files::write_text(path, &class_file::write_desk(&desk, Some(owner)))
        });
    }

    pub(crate) fn forget_desk(&self, file: &str) {
        // One that can't be deleted is only found too old once more.
        self.keeper.save(self.path.join(file), |path| fs::remove_file(path).or(Ok(())));
    }
}

/// Nothing if another server has the folder.
fn locked(folder: &Path) -> io::Result<Option<File>> {
    folder.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut builder = DirBuilder::new();
    // The resume codes are in it.
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)?;
    let file = File::create(folder.join("lock"))?;
    match file.try_lock() {
        Ok(()) => Ok(Some(file)),
        Err(TryLockError::WouldBlock) => Ok(None),
        Err(TryLockError::Error(error)) => Err(error),
    }
}

fn read<T>(path: &Path, open: impl FnOnce(&str) -> Result<T, StoreError>) -> Result<T, FileError> {
    let unusable = |error| FileError::Unusable { path: path.display().to_string(), error };
    open(&files::read_text(path)?).map_err(unusable)
}
