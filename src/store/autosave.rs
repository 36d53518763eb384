//! Keeps the latest work after every move. Each running copy has a file of its own.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::thread::JoinHandle;
use std::time::{Duration, Instant, SystemTime};

use super::{files, work_file};
use crate::work::Work;

/// The start screen offers this many, so that copies that ran side by side can each be resumed.
const OFFERED: usize = 4;
/// Sound files are deleted once they are neither among this many newest nor this young.
const KEPT: (usize, Duration) = (20, Duration::from_secs(30 * 24 * 3600));
/// A larger file isn't opened just to get its title, which would hold up the first frame.
const TITLED_BYTES: u64 = 128 << 10;
const LONGEST_REST: Duration = Duration::from_millis(200);

#[derive(Clone, Debug)]
pub(crate) struct Resumable {
    pub(crate) path: PathBuf,
    pub(crate) title: String,
    pub(crate) age: Duration,
}

/// The files in the folder, newest first, each with its age and size.
fn listing(folder: &Path) -> Vec<(Duration, u64, PathBuf)> {
    let described = |entry: fs::DirEntry| {
        let (path, metadata) = (entry.path(), entry.metadata().ok()?);
        let age = metadata.modified().ok()?.elapsed().unwrap_or_default();
        (metadata.is_file() && path.extension()? == "json").then_some((age, metadata.len(), path))
    };
    let mut files: Vec<_> =
        fs::read_dir(folder).into_iter().flatten().flatten().filter_map(described).collect();
    files.sort();
    files
}

fn title(path: &Path) -> Result<(String, bool), String> {
    work_file::title(&files::read_text(path)?).map_err(|error| {
        format!("{} can't be resumed: {error}. It is left as it is.", path.display())
    })
}

/// The newest work and the newest that have moves, and what is wrong with the first if it can't be
/// resumed.
pub(super) fn resumable(folder: &Path) -> (Vec<Resumable>, Option<String>) {
    let (mut offers, mut trouble) = (Vec::new(), None);
    for (place, (age, size, path)) in listing(folder).into_iter().take(KEPT.0).enumerate() {
        match if size > TITLED_BYTES {
            Ok((format!("a large work of {} KiB", size >> 10), true))
        } else {
            title(&path)
        } {
            Ok((title, has_moves)) if has_moves || place == 0 => {
                offers.push(Resumable { path, title, age })
            }
            Err(message) if place == 0 => trouble = Some(message),
            _ => {}
        }
        if offers.len() == OFFERED {
            break;
        }
    }
    (offers, trouble)
}

fn prune(folder: &Path) {
    for (_, _, path) in listing(folder).into_iter().skip(KEPT.0).filter(|(age, ..)| *age > KEPT.1) {
        if title(&path).is_ok() {
            // One that can't be deleted does no harm.
            let _ = fs::remove_file(path);
        }
    }
}

/// A thread that writes, so that a slow disk never holds up a key. Dropping it waits for the last
/// write.
pub(super) struct Autosave {
    queue: Option<mpsc::Sender<Work>>,
    thread: Option<JoinHandle<()>>,
    trouble: Arc<Mutex<Option<String>>>,
}

impl Autosave {
    pub(super) fn start(folder: PathBuf, wake: Arc<dyn Fn() + Send + Sync>) -> Self {
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros();
        let path = folder.join(format!("{now}-{}.json", std::process::id()));
        let (queue, works) = mpsc::channel::<Work>();
        let trouble: Arc<Mutex<Option<String>>> = Arc::default();
        let report = trouble.clone();
        let thread = std::thread::spawn(move || {
            prune(&folder);
            let mut failing = false;
            while let Ok(work) = works.recv() {
                let newest = works.try_iter().last().unwrap_or(work);
                let (started, text) = (Instant::now(), work_file::write(&newest));
                let effort = started.elapsed();
                let failure = files::keep(&path, &text).err();
                // One message is enough for a run of failures.
                if let (Some(cause), false) = (&failure, failing) {
                    let message = format!(
                        "Your work is not being kept: {cause}. It is still on screen, and w \
                         saves it elsewhere."
                    );
                    *report.lock().unwrap_or_else(PoisonError::into_inner) = Some(message);
                    wake();
                }
                failing = failure.is_some();
                // A large work would otherwise keep a core busy for as long as a key is held down.
                std::thread::sleep((8 * effort).min(LONGEST_REST));
            }
        });
        Self { queue: Some(queue), thread: Some(thread), trouble }
    }

    pub(super) fn keep(&self, work: &Work) {
        // The thread only ends once the queue is dropped.
        self.queue.iter().for_each(|queue| drop(queue.send(work.clone())));
    }

    pub(super) fn take_trouble(&self) -> Option<String> {
        self.trouble.lock().unwrap_or_else(PoisonError::into_inner).take()
    }
}

impl Drop for Autosave {
    fn drop(&mut self) {
        self.queue = None;
        let _ = self.thread.take().map(JoinHandle::join);
    }
}
