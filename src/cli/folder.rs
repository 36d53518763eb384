//! A folder of results, with a file for each student.
//!
//! A hidden list in the folder names the files that are ours. Only those are ever replaced or
//! removed, and only once all the new ones have been written in full.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashSet};
use std::ffi::OsString;
use std::fs;
use std::io;
use std::path::{Component, Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::Failure;
use super::output::finish;
use crate::practice::fingerprint;
use crate::store::files;
use crate::store::versioned::{self, Stored};

/// The most bytes of a student's key that go into a file's name.
const MAX_STEM: usize = 60;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Results {
    Sheets,
    /// They join the sheets that are there.
    MoreSheets,
    Marks,
}

/// The path of each of our files from the folder, with the fingerprint of what we wrote there.
#[derive(Clone, Default, Serialize, Deserialize)]
struct Manifest {
    files: BTreeMap<String, u64>,
}

impl Stored for Manifest {
    const FORMAT: &'static str = "primecover-results";
    const VERSION: u64 = 1;
}

/// Files that wait to be written together.
pub(super) struct Folder {
    results: Results,
    files: Vec<(String, String)>,
    /// In lower case, since many systems tell no case apart.
    taken: HashSet<String>,
    /// The file that holds all that the one in its place does, whoever wrote that.
    merged: Option<String>,
}

/// Anybody's text, as a part of a file's name.
fn stem(text: &str) -> String {
    let safe = |c: char| if c.is_alphanumeric() || "@.-".contains(c) { c } else { '_' };
    let stem = String::from_iter(text[..text.floor_char_boundary(MAX_STEM)].chars().map(safe));
    let stem = Some(stem.trim_matches(['.', '-', '_'])).filter(|stem| !stem.is_empty());
    stem.unwrap_or("student").replace("__", "_")
}

/// How the names of keys begin, as in `sheets-key`.
fn key_prefix(folder: &Path) -> Option<String> {
    let folder = folder.canonicalize().or_else(|_| std::path::absolute(folder)).ok()?;
    Some(format!("{}-key", folder.file_name()?.to_string_lossy()))
}

impl Folder {
    pub(super) fn new(results: Results) -> Self {
        Self { results, files: Vec::new(), taken: HashSet::new(), merged: None }
    }

    pub(super) fn add(&mut self, name: String, text: String) {
        self.taken.insert(name.to_lowercase());
        self.files.push((name, text));
    }

    /// For a file that the user writes in too, and whose text has been taken up into this one.
    pub(super) fn add_merged(&mut self, name: String, text: String) {
        self.merged = Some(name.clone());
        self.add(name, text);
    }

    /// `prefix` is our own text, and `student` anybody's. Namesakes get a number.
    pub(super) fn add_for(&mut self, student: &str, prefix: &str, ending: &str, text: String) {
        let stem = stem(student);
        let name = |copy: usize| match copy {
            1 => format!("{prefix}{stem}.{ending}"),
            _ => format!("{prefix}{stem}-{copy}.{ending}"),
        };
        let free = (1..).map(name).find(|name| !self.taken.contains(&name.to_lowercase()));
        self.add(free.unwrap_or_default(), text);
    }

    /// The key goes beside the folder, so that the folder can be handed out whole. Gives its name.
    pub(super) fn add_key(
        &mut self,
        folder: &Path,
        student: Option<&str>,
        ending: &str,
        text: String,
    ) -> Result<String, Failure> {
        let is_here = folder.canonicalize().is_ok_and(|folder| {
            Path::new(".").canonicalize().is_ok_and(|here| here.starts_with(folder))
        });
        let prefix = key_prefix(folder).filter(|_| !is_here).ok_or_else(|| {
            let message = "the key goes beside the folder of sheets; give them one of their own, \
                           as in -o sheets/";
            Failure(message.into())
        })?;
        let whose = student.map(|student| format!("-{}", stem(student))).unwrap_or_default();
        let name = format!("{prefix}{whose}.{ending}");
        self.add(format!("../{name}"), text);
        Ok(name)
    }

    /// Nothing changes if any file would take the place of one of the `inputs`, or of one that is
    /// not ours, or can't be written.
    pub(super) fn write(&self, folder: &Path, inputs: &[&OsString]) -> Result<(), Failure> {
        let is_new = !folder.exists();
        finish(fs::create_dir_all(folder), &folder.display().to_string())?;
        let written = self.write_into(folder, inputs);
        if is_new && written.is_err() {
            let _ = fs::remove_dir(folder);
        }
        written
    }

    fn write_into(&self, folder: &Path, inputs: &[&OsString]) -> Result<(), Failure> {
        let is_marks = self.results == Results::Marks;
        let list = folder.join(if is_marks { ".primecover-marks" } else { ".primecover-sheets" });
        let old = Manifest::read(&list, folder)?;
        let inputs =
            HashSet::<_>::from_iter(inputs.iter().filter_map(|it| fs::canonicalize(it).ok()));
        let is_input = |path: &Path| path.canonicalize().is_ok_and(|it| inputs.contains(&it));
        for (name, text) in &self.files {
            let path = folder.join(name);
            let Ok(found) = path.symlink_metadata() else { continue };
            let is_ours = old.files.contains_key(name)
                || self.merged.as_ref() == Some(name)
                || found.is_file() && fs::read(&path).is_ok_and(|it| it == text.as_bytes());
            let fault = match () {
                () if is_input(&path) => "is also an input, which would be lost",
                () if !is_ours || found.is_dir() => "is in the way, and is not from an earlier run",
                () if found.permissions().readonly() => "is read-only",
                () => continue,
            };
            return Err(Failure(format!(
                "{} {fault}; move it, or write to another folder",
                path.display()
            )));
        }
        let own = self.files.iter().map(|(name, text)| (name.clone(), fingerprint(text.bytes())));
        let new = Manifest { files: own.collect() };
        let both =
            Manifest { files: old.files.clone().into_iter().chain(new.files.clone()).collect() };
        let last = if self.results == Results::MoreSheets { &both } else { &new };
        let is_stale = |path: &Path, written: u64| {
            !is_input(path) && fs::read(path).is_ok_and(|bytes| fingerprint(bytes) == written)
        };
        let stale = old.files.iter().filter(|(name, _)| !last.files.contains_key(*name));
        let stale = stale.map(|(name, &written)| (folder.join(name), written));
        let stale = Vec::from_iter(stale.filter(|it| is_stale(&it.0, it.1)).map(|it| it.0));
        // If the moves are cut short, the list has every file that may be there.
        let mut moves = vec![(list.clone(), versioned::write(&both).into())];
        moves.extend(self.files.iter().map(|(name, text)| (folder.join(name), Cow::from(text))));
        moves.push((list, versioned::write(last).into()));
        replace_all(folder, &moves, &stale)
    }
}

/// Writes every text aside. Only then do the `stale` files go, and the texts move into their places.
fn replace_all(
    folder: &Path,
    texts: &[(PathBuf, Cow<str>)],
    stale: &[PathBuf],
) -> Result<(), Failure> {
    let failure = |path: &Path, error: io::Error| Failure::from(files::unwritable(path, &error));
    let aside = tempfile::Builder::new().prefix(".primecover").tempdir_in(folder);
    let aside = aside.map_err(|error| failure(folder, error))?;
    let drafts = Vec::from_iter((0..texts.len()).map(|at| aside.path().join(at.to_string())));
    for (draft, (path, text)) in drafts.iter().zip(texts) {
        let keep_permissions = |()| match path.metadata() {
            Ok(old) => fs::set_permissions(draft, old.permissions()),
            Err(_) => Ok(()),
        };
        let written = fs::write(draft, text.as_bytes()).and_then(keep_permissions);
        written.map_err(|error| failure(path, error))?;
    }
    for parent in HashSet::<&Path>::from_iter(texts.iter().filter_map(|(path, _)| path.parent())) {
        fs::create_dir_all(parent).map_err(|error| failure(parent, error))?;
    }
    stale
        .iter()
        .try_for_each(|path| fs::remove_file(path).map_err(|error| failure(path, error)))?;
    let mut moves = drafts.iter().zip(texts);
    moves.try_for_each(|(draft, (path, _))| fs::rename(draft, path).map_err(|it| failure(path, it)))
}

impl Manifest {
    /// A path that leads out of the folder is not ours, unless it is that of a key.
    fn read(list: &Path, folder: &Path) -> Result<Self, Failure> {
        if !list.exists() {
            return Ok(Self::default());
        }
        let mut manifest: Self = versioned::read(&files::read_text(list)?).map_err(|error| {
            Failure(format!("{} can't be used: {error}; write to another folder", list.display()))
        })?;
        let key = key_prefix(folder).map(|prefix| format!("../{prefix}"));
        manifest.files.retain(|name, _| {
            let is_key =
                |key: &String| name.strip_prefix(key).is_some_and(|it| !it.contains(['/', '\\']));
            Path::new(name).components().all(|part| matches!(part, Component::Normal(_)))
                || key.as_ref().is_some_and(is_key)
        });
        Ok(manifest)
    }
}
