//! What a class keeps: the teacher's quiz, each guest's desk, and a student's own assignment.

use serde::{Deserialize, Serialize};

use super::StoreError;
use super::drill_file::{self, DrillFile};
use super::versioned::{self, Stored};
use super::work_file::{self, StoredChapter, damaged};
use crate::practice::{Desk, Drill, Marks, Problem, ProblemLabel, Quiz};
use crate::work::{Chapter, Limits, Work};

/// The most that a desk's work may take of a file, in bytes.
const LARGEST_WORK: usize = 256 << 10;

#[derive(Serialize, Deserialize)]
struct QuizFile {
    /// The id of the assignment that the server was given.
    assignment: u64,
    began: u64,
    round: u64,
    problems: Vec<StoredProblem>,
    current: Option<u64>,
    open: bool,
    locked: bool,
}

impl Stored for QuizFile {
    const FORMAT: &'static str = "primecover-quiz";
    const VERSION: u64 = 1;
}

#[derive(Serialize, Deserialize)]
struct StoredProblem {
    label: ProblemLabel,
    drill: String,
    personal: bool,
    /// As in saved work, with no commands.
    function: StoredChapter,
}

/// Whose a desk is, and how they prove it. It is stored as it is.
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
struct DeskFile {
    /// Null for a student at their own machine.
    owner: Option<Owner>,
    round: u64,
    following: bool,
    marks: Marks,
    workbench: Option<Vec<StoredChapter>>,
    drills: Vec<StoredDrill>,
    drill_on_show: Option<u64>,
}

impl Stored for DeskFile {
    const FORMAT: &'static str = "primecover-desk";
    const VERSION: u64 = 1;
}

#[derive(Serialize, Deserialize)]
struct StoredDrill {
    problem: Option<ProblemLabel>,
    solved: bool,
    drill: DrillFile,
}

pub(crate) fn write_quiz(quiz: &Quiz, assignment: u64) -> String {
    let problem = |problem: &Problem| StoredProblem {
        label: problem.label.clone(),
        drill: problem.kind.name().into(),
        personal: problem.is_personal,
        function: work_file::stored_chapter(&Chapter {
            source: problem.source.clone(),
            settings: problem.settings,
            commands: Vec::new(),
            scope: problem.scope,
        }),
    };
    versioned::write(&QuizFile {
        assignment,
        began: quiz.began,
        round: quiz.round,
        problems: quiz.problems.iter().map(problem).collect(),
        current: quiz.current,
        open: quiz.is_open,
        locked: quiz.is_locked,
    })
}

/// The quiz, and the id of its assignment.
pub(crate) fn open_quiz(text: &str, limits: Limits) -> Result<(Quiz, u64), StoreError> {
    let QuizFile { assignment, began, round, problems, current, open, locked } =
        versioned::read(text)?;
    let problem = |stored: StoredProblem| {
        let work = work_file::replayed(vec![stored.function], limits)?;
        Ok(Problem {
            label: stored.label,
            kind: stored.drill.parse().map_err(|_| damaged("`drill` names no drill"))?,
            source: work.source().clone(),
            settings: work.settings(),
            scope: work.scope(),
            is_personal: stored.personal,
        })
    };
    let problems = problems.into_iter().map(problem).collect::<Result<_, StoreError>>()?;
    Ok((
        Quiz {
            began,
            round,
            problems,
            current,
            is_open: open,
            is_locked: locked,
            ..Quiz::default()
        },
        assignment,
    ))
}

/// Work that doesn't fit is kept without its history, or else left out. The newest comes first.
pub(crate) fn write_desk(desk: &Desk, owner: Option<Owner>) -> String {
    let mut room = LARGEST_WORK;
    let mut stored_drill = |(drill, work): &(Drill, Work)| {
        fitted(work, &mut room, |work| StoredDrill {
            problem: drill.problem.clone(),
            solved: drill.solved,
            drill: drill_file::stored(drill, work),
        })
    };
    let mut drills = Vec::from_iter(desk.drills.iter().rev().filter_map(&mut stored_drill));
    drills.reverse();
    let stored_work = |work| fitted(work, &mut room, work_file::stored_chapters);
    versioned::write(&DeskFile {
        owner,
        round: desk.round,
        following: desk.is_following,
        marks: desk.marks.clone(),
        workbench: desk.workbench.as_ref().and_then(stored_work),
        drills,
        drill_on_show: desk.drill_on_show,
    })
}

/// A history may take half of the room that is left, so that it crowds out no other work.
fn fitted<T: Serialize>(work: &Work, room: &mut usize, store: impl Fn(&Work) -> T) -> Option<T> {
    let function = work.function();
    if work.source().text.len() + function.cube_count() * function.width() > *room {
        return None;
    }
    let within = |work: &Work, most: usize| {
        let stored = store(work);
        let size = serde_json::to_vec(&stored).ok()?.len();
        (size <= most).then_some((stored, size))
    };
    let (stored, size) = within(work, *room / 2).or_else(|| within(&work.as_it_stands(), *room))?;
    *room -= size;
    Some(stored)
}

pub(crate) fn open_desk(text: &str, limits: Limits) -> Result<(Desk, Option<Owner>), StoreError> {
    let file: DeskFile = versioned::read(text)?;
    let drill = |stored: StoredDrill| {
        let (mut drill, work) = drill_file::restored(stored.drill, stored.problem, limits)?;
        drill.solved = stored.solved;
        Ok((drill, work))
    };
    let desk = Desk {
        workbench: file.workbench.map(|it| work_file::replayed(it, limits)).transpose()?,
        drills: file.drills.into_iter().map(drill).collect::<Result<_, StoreError>>()?,
        drill_on_show: file.drill_on_show,
        marks: file.marks,
        round: file.round,
        is_following: file.following,
    };
    Ok((desk, file.owner))
}
