//! Practice progress as it is stored.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::StoreError;
use super::versioned::{self, Stored};
use crate::practice::{PracticeProgress, Tally};

#[derive(Debug, Serialize, Deserialize)]
struct ProgressFile {
    tallies: Vec<StoredTally>,
}

#[derive(Debug, Serialize, Deserialize)]
struct StoredTally {
    level: String,
    drill: String,
    solved: u64,
    helped: u64,
    mistakes: BTreeMap<String, u64>,
}

impl Stored for ProgressFile {
    const FORMAT: &'static str = "primecover-progress";
    const VERSION: u64 = 1;
}

pub(super) fn read(text: &str) -> Result<PracticeProgress, StoreError> {
    versioned::read::<ProgressFile>(text).map(PracticeProgress::from)
}

pub(super) fn write(progress: PracticeProgress) -> String {
    versioned::write(&ProgressFile::from(progress))
}

impl From<PracticeProgress> for ProgressFile {
    fn from(progress: PracticeProgress) -> Self {
        let entries =
            progress.0.into_iter().map(|((level, drill), Tally { solved, helped, mistakes })| {
                StoredTally { level, drill, solved, helped, mistakes }
            });
        Self { tallies: entries.collect() }
    }
}

impl From<ProgressFile> for PracticeProgress {
    fn from(file: ProgressFile) -> Self {
        let tallies = file.tallies.into_iter().map(
            |StoredTally { level, drill, solved, helped, mistakes }| {
                ((level, drill), Tally { solved, helped, mistakes })
            },
        );
        Self(tallies.collect())
    }
}
