//! A student's work in a class, as it is stored: a guest's on the server, or an assignment at home.

use serde::{Deserialize, Serialize};

use super::StoreError;
use super::drill_file::DrillFile;
use super::homework_file::HomeworkFile;
use super::summary::{Progress, Summary};
use super::versioned::{self, Stored, damaged};
use super::work_file::{self, StoredChapter};
use crate::practice::{Attempt, Drill, Homework, OwnHomework, ProblemLabel, Scores, StudentWork};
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
    /// Null for a guest, and in version 1.
    #[serde(default)]
    homework: Option<StoredHomework>,
}

/// What the work is on, so that it opens without the link or the assignment's file.
#[derive(Serialize, Deserialize)]
pub(super) struct StoredHomework {
    pub(super) id: u64,
    pub(super) student: String,
    pub(super) set: HomeworkFile,
}

/// A file of which only the homework is read.
#[derive(Deserialize)]
struct Heading {
    #[serde(default)]
    homework: Option<StoredHomework>,
}

impl Stored for Heading {
    const FORMAT: &'static str = StudentFile::FORMAT;
    const VERSION: u64 = StudentFile::VERSION;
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

/// Whether a text claims to be a student's work, sound or not.
pub(crate) fn is_student_work(text: &str) -> bool {
    versioned::claims_to_be::<StudentFile>(text)
}

pub(super) fn heading(text: &str) -> Result<Option<StoredHomework>, StoreError> {
    versioned::read::<Heading>(text).map(|heading| heading.homework)
}

pub(super) fn summary(text: &str) -> Result<Summary, StoreError> {
    let (title, functions, obstacle) = match heading(text)? {
        Some(StoredHomework { student, set, .. }) => {
            (format!("{}, as {student}", set.title), set.course.unwrap_or_default(), None)
        }
        None => {
            let obstacle = "`primecover practice --assignment FILE` opens it".into();
            ("your work on an assignment".into(), String::new(), Some(obstacle))
        }
    };
    Ok(Summary { title, functions, progress: Progress::Begun, drill: None, obstacle })
}

/// The homework that the work is on, and whose it is.
pub(crate) fn homework(text: &str, limits: Limits) -> Result<(Homework, String), StoreError> {
    let stored = heading(text)?.ok_or_else(|| damaged("it is on no homework"))?;
    Ok((stored.set.restored(limits)?, stored.student))
}

pub(crate) fn write(
    own: &StudentWork,
    owner: Option<Owner>,
    homework: Option<&OwnHomework>,
) -> String {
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
        homework: homework.map(|own| StoredHomework {
            id: own.homework.id(),
            student: own.student.clone(),
            set: HomeworkFile::new(&own.homework),
        }),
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
