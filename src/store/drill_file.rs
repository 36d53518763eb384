//! A saved drill: what was asked, the student's moves, and the log of their attempt.

use serde::{Deserialize, Serialize};

use super::StoreError;
use super::summary::{Progress, Summary};
use super::versioned::{self, Stored, damaged};
use super::work_file::{self, Question, StoredChapter};
use crate::method::SmallCube;
use crate::practice::{Attempt, Drill, DrillKind, DrillState, Exercise, Origin, ProblemLabel};
use crate::work::{Limits, Work};

#[derive(Serialize, Deserialize)]
pub(super) struct DrillFile {
    /// What a list calls it.
    title: String,
    /// In a link or a copy it is 0, and whoever opens that gets a drill of their own.
    id: u64,
    drill: String,
    /// Null for a function of the student's own.
    exercise: Option<Exercise>,
    exam: bool,
    tutorial: bool,
    #[serde(default)]
    attempt: Attempt,
    /// Versions 1 and 2 have this in place of the attempt.
    #[serde(default, skip_serializing)]
    helped: bool,
    /// The pairs of cubes that were merged by hand.
    merges: Vec<[String; 2]>,
    /// The cubes that were ticked by hand.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    ticks: Vec<String>,
    /// The cells that were set in a plot, each with its value or null for a don't-care.
    #[serde(default)]
    cells: Vec<(u16, Option<bool>)>,
    /// How many loops have their terms written.
    #[serde(default)]
    named: usize,
    /// As in saved work.
    chapters: Vec<StoredChapter>,
}

impl Stored for DrillFile {
    const FORMAT: &'static str = "primecover-drill";
    const VERSION: u64 = 3;
}

/// Whether a text claims to be a saved drill, sound or not.
pub(super) fn is_saved_drill(text: &str) -> bool {
    versioned::claims_to_be::<DrillFile>(text)
}

pub(super) fn write(drill: &Drill, work: &Work) -> String {
    // Outside its assignment a problem is a copy, which must not take the problem's place.
    let id = if drill.origin.problem().is_some() { 0 } else { drill.id };
    versioned::write(&DrillFile { id, ..DrillFile::new(drill, work) })
}

pub(super) fn open(text: &str, limits: Limits) -> Result<(Drill, Work), StoreError> {
    versioned::read::<DrillFile>(text)?.restored(None, limits)
}

pub(super) fn summary(text: &str) -> Result<Summary, StoreError> {
    let file: DrillFile = versioned::read(text)?;
    let progress = match file.attempt.is_solved() {
        true if file.origin(None).part_after(file.kind()?).is_some() => Progress::PartSolved,
        true => Progress::Solved,
        false => Progress::Begun,
    };
    let functions = work_file::functions(&file.chapters);
    Ok(Summary { title: file.title, functions, progress, drill: Some(file.id), obstacle: None })
}

impl DrillFile {
    pub(super) fn new(drill: &Drill, work: &Work) -> Self {
        let (origin, kind, merging) = (&drill.origin, drill.kind().name(), drill.state.merging());
        let subject =
            origin.exercise().map_or_else(|| work_file::subject(work), |id| id.to_string());
        let text = |cube: SmallCube| cube.to_cube(work.function().width()).to_string();
        Self {
            title: match origin {
                Origin::Tutorial => "the tutorial".into(),
                Origin::Exam(_) => format!("exam, at the {kind}: {subject}"),
                Origin::Single(_) | Origin::Set(_) => format!("{kind} drill: {subject}"),
            },
            id: drill.id,
            drill: kind.into(),
            exercise: origin.exercise(),
            exam: origin.is_exam(),
            tutorial: origin.is_tutorial(),
            attempt: drill.attempt.clone(),
            helped: false,
            merges: merging.iter().flat_map(|it| it.merges()).map(|pair| pair.map(text)).collect(),
            ticks: merging.iter().flat_map(|it| &it.ticks).copied().map(text).collect(),
            cells: drill.state.plot().iter().flat_map(|plot| plot.entries()).copied().collect(),
            named: drill.state.named_loops().unwrap_or(0),
            chapters: work_file::stored_chapters(work, &work.chapters()),
        }
    }

    fn kind(&self) -> Result<DrillKind, StoreError> {
        self.drill.parse().map_err(|_| damaged("`drill` names no drill"))
    }

    fn origin(&self, problem: Option<ProblemLabel>) -> Origin {
        match problem {
            Some(label) => Origin::Set(label),
            None if self.tutorial => Origin::Tutorial,
            None if self.exam => Origin::Exam(self.exercise),
            None => Origin::Single(self.exercise),
        }
    }

    pub(super) fn restored(
        self,
        problem: Option<ProblemLabel>,
        limits: Limits,
    ) -> Result<(Drill, Work), StoreError> {
        let (kind, origin) = (self.kind()?, self.origin(problem));
        let mut work = work_file::replayed(self.chapters, limits)?;
        let (mut drill, _) = Drill::begin(kind, &work, origin).map_err(damaged)?;
        drill.id = if self.id == 0 { drill.id } else { self.id };
        drill.attempt = if self.helped { Attempt::summed_up(true, false) } else { self.attempt };
        work.forget_first_moves(drill.state.given_moves());
        let (width, spelling) = (work.function().width(), work.spelling());
        let cube =
            |text: &String| work_file::cube(text, width).map(|cube| SmallCube::from_cube(&cube));
        match (&mut drill.state, work.narrator(&spelling)) {
            (DrillState::Primes(merging), Some(narrator)) => {
                for [first, second] in &self.merges {
                    if !merging.restore([cube(first)?, cube(second)?], &narrator) {
                        return Err(damaged(format!("{first} and {second} don't merge")));
                    }
                }
                merging.ticks = self.ticks.iter().map(cube).collect::<Result<_, _>>()?;
            }
            (DrillState::Plot(plot), _) => {
                for &(minterm, value) in &self.cells {
                    if minterm >> width != 0 {
                        return Err(damaged(format!("the drill has no cell {minterm} to fill in")));
                    }
                    plot.set(minterm, value);
                }
            }
            (DrillState::Terms { loops, named }, _) => *named = self.named.min(*loops),
            _ if self.merges.is_empty() && self.cells.is_empty() => {}
            _ => return Err(damaged("it has the moves of another kind of drill")),
        }
        Ok((drill, work))
    }
}

/// Whether a text is the tutorial, under way.
pub(super) fn is_begun_tutorial(text: &str) -> bool {
    versioned::read::<DrillFile>(text).is_ok_and(|file| file.tutorial) && is_under_way(text)
}

/// Whether a text is this drill, under way. No `kind` stands for an exam.
pub(super) fn is_begun_drill(
    text: &str,
    kind: Option<DrillKind>,
    exercise: Option<Exercise>,
    question: Question,
) -> bool {
    versioned::read::<DrillFile>(text).is_ok_and(|file| {
        !file.tutorial
            && kind.map_or(file.exam, |kind| !file.exam && kind.name() == file.drill)
            && file.exercise == exercise
            && (exercise.is_some() || file.chapters.last().is_some_and(|it| it.is_on(question)))
    }) && is_under_way(text)
}

fn is_under_way(text: &str) -> bool {
    open(text, Limits::default()).is_ok_and(|(drill, work)| {
        !drill.is_solved() && (drill.has_begun(&work) || drill.is_later_part())
    })
}
