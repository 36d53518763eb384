//! A folder of results, with a file for each student.

use std::collections::HashSet;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use super::Failure;
use super::output::{finish, is_same_file};
use crate::store::atomic;

/// The most characters of a student's key that go into a file's name.
const MAX_STEM: usize = 60;

/// Files that wait to be written together.
#[derive(Default)]
pub(super) struct Folder {
    files: Vec<(PathBuf, String)>,
    /// In lower case, since many systems tell no case apart.
    taken: HashSet<String>,
}

impl Folder {
    pub(super) fn add(&mut self, name: String, text: String) {
        self.taken.insert(name.to_lowercase());
        self.files.push((name.into(), text));
    }

    /// `prefix` is our own text, and `student` anybody's. Namesakes get a number.
    pub(super) fn add_for(&mut self, student: &str, prefix: &str, ending: &str, text: String) {
        let safe = |c: char| if c.is_alphanumeric() || "@.-".contains(c) { c } else { '_' };
        let stem = String::from_iter(student.chars().take(MAX_STEM).map(safe));
        let stem = Some(stem.trim_matches(['.', '-', '_'])).filter(|stem| !stem.is_empty());
        let stem = stem.unwrap_or("student").replace("__", "_");
        let name = |copy: usize| match copy {
            1 => format!("{prefix}{stem}.{ending}"),
            _ => format!("{prefix}{stem}-{copy}.{ending}"),
        };
        let free = (1..).map(name).find(|name| !self.taken.contains(&name.to_lowercase()));
        self.add(free.unwrap_or_default(), text);
    }

    /// Nothing is written if any file would take the place of one of the `inputs`.
    pub(super) fn write(&self, folder: &Path, inputs: &[&OsString]) -> Result<(), Failure> {
        let files = Vec::from_iter(self.files.iter().map(|(name, text)| (folder.join(name), text)));
        let is_input = |path: &&PathBuf| inputs.iter().any(|input| is_same_file(path, input));
        if let Some(path) = files.iter().map(|(path, _)| path).find(is_input) {
            return Err(Failure(format!(
                "{} is also an input, which would be lost; write to another folder",
                path.display()
            )));
        }
        files.iter().try_for_each(|(path, text)| {
            let made = fs::create_dir_all(path.parent().unwrap_or(folder));
            finish(
                made.and_then(|()| atomic::write(path, text.as_bytes())),
                &path.display().to_string(),
            )
        })
    }
}
