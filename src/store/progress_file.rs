//! Practice progress as it is stored.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::versioned::Stored;
use crate::practice::{Progress, Tally};

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct ProgressFile {
    tallies: Vec<Entry>,
}

#[derive(Debug, Serialize, Deserialize)]
struct Entry {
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

impl From<Progress> for ProgressFile {
    fn from(progress: Progress) -> Self {
        let entries =
            progress.0.into_iter().map(|((level, drill), Tally { solved, helped, mistakes })| {
                Entry { level, drill, solved, helped, mistakes }
            });
        Self { tallies: entries.collect() }
    }
}

impl From<ProgressFile> for Progress {
    fn from(file: ProgressFile) -> Self {
        let tallies =
            file.tallies.into_iter().map(|Entry { level, drill, solved, helped, mistakes }| {
                ((level, drill), Tally { solved, helped, mistakes })
            });
        Self(tallies.collect())
    }
}
