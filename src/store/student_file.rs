//! A student's work in a class, as it is stored: a guest's on the server, or an assignment at home.

use serde::{Deserialize, Serialize};

use super::StoreError;
use super::drill_file::DrillFile;
use super::versioned::{self, Stored};
use super::work_file::{self, StoredChapter};
use crate::practice::{Attempt, Drill, ProblemLabel, Scores, StudentWork};
use crate::work::{Limits, Work};

/// Whose the work is, and how they prove it. Stored files have these names, so they must not change.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Owner {
    pub(crate) name: String,
    pub(crate) resume_code: String,
    /// The fingerprints of their public keys.
    pub(crate) keys: Vec<String>,
    /// When they were last in, in seconds since 1970.
    pub(crate) seen: u64,
}

#[derive(Serialize, Deserialize)]
struct StudentFile {
    /// Null for a student at their own machine.
    owner: Option<Owner>,
    round: u64,
    following: bool,
    marks: Scores,
    workbench: Option<Vec<StoredChapter>>,
    drills: Vec<StoredDrill>,
    drill_on_show: Option<u64>,
}

impl Stored for StudentFile {
    const FORMAT: &'static str = "primecover-desk";
    const VERSION: u64 = 2;
}

#[derive(Serialize, Deserialize)]
struct StoredDrill {
    problem: Option<ProblemLabel>,
    /// Version 1 has this in place of the drill's attempt.
    #[serde(default, skip_serializing)]
    solved: bool,
    drill: DrillFile,
}

pub(crate) fn write(own: &StudentWork, owner: Option<Owner>) -> String {
    let drill = |(drill, work): &(Drill, Work)| StoredDrill {
        problem: drill.origin.problem().cloned(),
        solved: false,
        drill: DrillFile::new(drill, work),
    };
    versioned::write(&StudentFile {
        owner,
        round: own.round,
        following: own.is_following,
        marks: own.scores.clone(),
        workbench: own
            .workbench
            .as_ref()
            .map(|work| work_file::stored_chapters(work, &work.chapters())),
        drills: own.drills.iter().map(drill).collect(),
        drill_on_show: own.drill_on_show,
    })
}

pub(crate) fn open(text: &str, limits: Limits) -> Result<(StudentWork, Option<Owner>), StoreError> {
    let file: StudentFile = versioned::read(text)?;
    let drill = |stored: StoredDrill| {
        let (mut drill, work) = stored.drill.restored(stored.problem, limits)?;
        if stored.solved {
            drill.attempt = Attempt::summed_up(drill.attempt.was_helped(), true);
        }
        Ok((drill, work))
    };
    let own = StudentWork {
        workbench: file.workbench.map(|it| work_file::replayed(it, limits)).transpose()?,
        drills: file.drills.into_iter().map(drill).collect::<Result<_, StoreError>>()?,
        drill_on_show: file.drill_on_show,
        scores: file.marks,
        round: file.round,
        is_following: file.following,
    };
    Ok((own, file.owner))
}
