//! The CSV of hand-ins. It only ever grows, so a restart or a second class loses no row.

use std::collections::HashMap;
use std::fs::{File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use crate::logic::words::printable;
use crate::practice::Submission;
use crate::store::class_folder::FileQueue;
use crate::store::{FileError, files};
use crate::threads::lock;
use crate::write::spreadsheet::{self, BYTE_ORDER_MARK};

const HEADER: &str = "time,student,problem,function,answer,verdict,mistakes,helped,solved";
#[derive(Debug, thiserror::Error)]
pub(crate) enum ResultsError {
    #[error("{} holds something other than results, and is left as it is; name a new file", .0.display())]
    Foreign(PathBuf),
    #[error(transparent)]
    Unwritable(#[from] FileError),
}

pub(crate) struct Results {
    path: PathBuf,
    /// Each guest's last hand-in.
    last: Mutex<HashMap<String, Submission>>,
    /// Rows wait there until they are written. Excel, for one, locks a file that it has open.
    pub(super) queue: FileQueue,
}

impl Results {
    /// Makes the file, or goes on with one that holds earlier results.
    pub(crate) fn open(path: &Path, queue: FileQueue) -> Result<Self, ResultsError> {
        let mut start = Vec::new();
        if path.is_file() {
            let read = File::open(path).and_then(|file| file.take(256).read_to_end(&mut start));
            read.map_err(|error| files::unwritable(path, &error))?;
        } else if path.exists() {
            return Err(FileError::Special(path.display().to_string()).into());
        }
        let start = String::from_utf8_lossy(&start);
        let header = start.trim_start_matches(BYTE_ORDER_MARK).lines().next();
        if header.is_some_and(|header| header != HEADER) {
            return Err(ResultsError::Foreign(path.into()));
        }
        append(path, "").map_err(|error| files::unwritable(path, &error))?;
        Ok(Self { path: path.into(), last: Mutex::default(), queue })
    }

    /// The same hand-in twice running makes one row.
    pub(super) fn add(&self, name: &str, submission: Submission) {
        let row = row(name, &submission);
        if lock(&self.last).insert(name.into(), submission.clone()) != Some(submission) {
            self.add_row(row);
        }
    }

    /// The rows so far under this name were somebody else's.
    pub(super) fn add_handover(&self, name: &str) {
        lock(&self.last).remove(name);
        self.add_row(spreadsheet::row(
            [&time(), name, "", "", "", "handed-over", "", "", ""].map(printable),
        ));
    }

    fn add_row(&self, row: String) {
        let path = self.path.clone();
        self.queue.add(self.path.clone(), move || {
            append(&path, &row).map_err(|error| files::unwritable(&path, &error))
        });
    }
}

fn time() -> String {
    jiff::ZonedDateTime::now().strftime("%Y-%m-%d %H:%M:%S").to_string()
}

fn row(name: &str, Submission { problem, function, hand_in }: &Submission) -> String {
    let word = |is_so: bool| if is_so { "yes" } else { "no" };
    let cells = [
        &time(),
        name,
        &problem.map(|number| number.to_string()).unwrap_or_default(),
        function,
        &hand_in.answer,
        hand_in.outcome.into(),
        &hand_in.mistakes.join("; "),
        word(hand_in.helped),
        word(hand_in.solves()),
    ];
    spreadsheet::row(cells.map(printable))
}

/// The file is opened each time, since it may have been moved or saved anew.
fn append(path: &Path, rows: &str) -> io::Result<()> {
    let mut file = OpenOptions::new().read(true).append(true).create(true).open(path)?;
    let (length, mut last) = (file.metadata()?.len(), [0]);
    let opening = match length {
        0 => format!("{BYTE_ORDER_MARK}{HEADER}\n"),
        _ => {
            file.seek(SeekFrom::End(-1))?;
            file.read_exact(&mut last)?;
            if last == *b"\n" { "" } else { "\n" }.into()
        }
    };
    // Half a row would spoil the next attempt.
    file.write_all((opening + rows).as_bytes()).inspect_err(|_| _ = file.set_len(length))
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;
    use crate::practice::{HandIn, Outcome};

    fn submission(answer: usize) -> Submission {
        let (answer, mistakes) = (format!("f = x{answer}"), Vec::new());
        let hand_in = HandIn { answer, outcome: Outcome::Minimum, mistakes, helped: false };
        Submission { problem: Some(1), function: "-\u{1b}[2J".into(), hand_in }
    }

    #[test]
    fn every_row_stays_text_and_waits_for_a_file_that_can_be_written() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("results.csv");
        let results = Results::open(&path, crate::store::SaveQueue::of_files(|_| {})).unwrap();
        fs::remove_file(&path).and_then(|()| fs::create_dir(&path)).unwrap();
        (0..3000).for_each(|count| results.add("=Zoë", submission(count / 2)));
        results.queue.flush_all();
        assert!(results.queue.failure().is_some());
        fs::remove_dir(&path).unwrap();
        results.queue.flush_all();
        let text = fs::read_to_string(&path).unwrap();
        assert!(results.queue.failure().is_none() && text.starts_with(BYTE_ORDER_MARK));
        assert!(text.ends_with(",'=Zoë,1,'-�[2J,f = x1499,minimum,,no,yes\n"), "{text}");
        assert_eq!(text.lines().count(), 1 + 1500);
    }

    #[test]
    fn a_file_of_anything_else_is_left_alone() {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, "student,grade\n").unwrap();
        let opened = Results::open(file.path(), crate::store::SaveQueue::of_files(|_| {}));
        assert!(matches!(opened, Err(ResultsError::Foreign(_))));
        assert_eq!(fs::read_to_string(&file).unwrap(), "student,grade\n");
    }
}
