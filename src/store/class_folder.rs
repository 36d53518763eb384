//! The folder in which a server keeps its quiz and its guests' work.

use std::fs::{self, DirBuilder, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::student_file::{self, Owner};
use super::{FileError, SaveQueue, StoreError, files, quiz_file};
use crate::practice::{Quiz, StudentWork};
use crate::work::Limits;

pub(crate) type FileQueue = Arc<SaveQueue<PathBuf, FileError>>;

const QUIZ: &str = "quiz.json";

pub(crate) struct ClassFolder {
    pub(crate) path: PathBuf,
    pub(crate) queue: FileQueue,
    /// Held for as long as the server runs.
    _lock: File,
}

pub(crate) struct KeptGuest {
    /// The name of its file.
    pub(crate) file: String,
    pub(crate) owner: Owner,
    pub(crate) work: StudentWork,
}

impl ClassFolder {
    /// The first of `class-1`, `class-2` and so on in `parent` that no other server is using.
    pub(crate) fn claim(parent: &Path, queue: FileQueue) -> Result<Self, FileError> {
        let mut number = 1;
        loop {
            let path = parent.join(format!("class-{number}"));
            match locked(&path).map_err(|error| files::unwritable(&path, &error))? {
                Some(lock) => return Ok(Self { path, queue, _lock: lock }),
                None => number += 1,
            }
        }
    }

    fn save(&self, file: &str, write: impl Fn(&Path) -> Result<(), FileError> + Send + 'static) {
        let path = self.path.join(file);
        self.queue.replace(path.clone(), move || write(&path));
    }

    /// The quiz, and the id of its assignment.
    pub(crate) fn quiz(&self, limits: Limits) -> Result<Option<(Quiz, u64)>, FileError> {
        let path = self.path.join(QUIZ);
        path.exists().then(|| read(&path, |text| quiz_file::open(text, limits))).transpose()
    }

    pub(crate) fn keep_quiz(&self, quiz: Quiz, assignment: u64) {
        self.save(QUIZ, move |path| files::write_text(path, &quiz_file::write(&quiz, assignment)));
    }

    pub(crate) fn guests(&self, limits: Limits) -> Vec<Result<KeptGuest, FileError>> {
        let entries = fs::read_dir(&self.path).into_iter().flatten().flatten();
        let names = entries.filter_map(|entry| entry.file_name().into_string().ok());
        let guest = |file: String| {
            read(&self.path.join(&file), |text| match student_file::open(text, limits)? {
                (work, Some(owner)) => Ok(KeptGuest { file, owner, work }),
                (_, None) => Err(StoreError::Damaged("it has no `owner`".into())),
            })
        };
        names.filter(|name| name.starts_with("guest-")).map(guest).collect()
    }

    /// A name that owes nothing to what the guest has typed.
    pub(crate) fn guest_file(random: u64) -> String {
        format!("guest-{random:016x}.json")
    }

    pub(crate) fn keep_guest(&self, file: &str, owner: Owner, work: Arc<StudentWork>) {
        self.save(file, move |path| {
            files::write_text(path, &student_file::write(&work, Some(owner.clone()), None))
        });
    }

    pub(crate) fn forget_guest(&self, file: &str) {
        // One that can't be deleted does no harm.
        self.save(file, |path| fs::remove_file(path).or(Ok(())));
    }
}

impl Drop for ClassFolder {
    fn drop(&mut self) {
        self.queue.flush_all();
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
