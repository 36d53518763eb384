//! The store of a terminal: a JSON file for each key.

use std::any::Any;
use std::fs::{self, File};
use std::io;
use std::path::PathBuf;
use std::time::SystemTime;

use super::key_value::Stamp;
use super::{FileError, KeyValue, files};

pub(super) struct FolderStore {
    /// The folder for the options.
    pub(super) config: PathBuf,
    /// The folder for all else.
    pub(super) state: PathBuf,
}

impl FolderStore {
    fn path(&self, key: &str) -> PathBuf {
        let folder = if key.starts_with("options") { &self.config } else { &self.state };
        folder.join(format!("{key}.json"))
    }
}

impl KeyValue for FolderStore {
    fn get(&self, key: &str) -> Result<Option<String>, FileError> {
        let path = self.path(key);
        path.exists().then(|| files::read_text(&path)).transpose()
    }

    fn set(&self, key: &str, text: &str) -> Result<(), FileError> {
        files::keep(&self.path(key), text)
    }

    fn remove(&self, key: &str) -> Result<(), FileError> {
        let path = self.path(key);
        match fs::remove_file(&path) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => {
                Err(files::unwritable(&path, &error))
            }
            _ => Ok(()),
        }
    }

    fn rename(&self, key: &str, to: &str) -> bool {
        fs::rename(self.path(key), self.path(to)).is_ok()
    }

    fn list(&self, folder: &str) -> Vec<Stamp> {
        let listed = |entry: fs::DirEntry| {
            let key = format!("{folder}/{}", entry.file_name().to_str()?.strip_suffix(".json")?);
            let metadata = entry.metadata().ok().filter(fs::Metadata::is_file)?;
            let saved = metadata.modified().ok()?.duration_since(SystemTime::UNIX_EPOCH);
            Some(Stamp { key, saved: saved.unwrap_or_default(), bytes: metadata.len() })
        };
        fs::read_dir(self.state.join(folder))
            .into_iter()
            .flatten()
            .flatten()
            .filter_map(listed)
            .collect()
    }

    fn lock(&self) -> Box<dyn Any> {
        // Where no lock can be had, the write will fail too and say why.
        let _ = fs::create_dir_all(&self.state);
        Box::new(File::create(self.state.join("lock")).inspect(|file| drop(file.lock())))
    }

    fn location(&self, key: &str) -> String {
        self.path(key).display().to_string()
    }
}
