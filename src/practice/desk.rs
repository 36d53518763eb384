//! All that one student has in a class: their work, and how they did on each problem.

use serde::{Deserialize, Serialize};

use super::{Drill, Mistake};
use crate::judge::Verdict;
use crate::logic::{Notation, Spelling};
use crate::work::Work;

/// Past this many, the mark that was touched longest ago goes.
const MOST_MARKS: usize = 256;
/// The characters that are kept of a function or an answer.
const LONGEST_TEXT: usize = 400;

#[derive(Clone, Debug, Default)]
pub(crate) struct Desk {
    pub(crate) workbench: Option<Work>,
    pub(crate) drills: Vec<(Drill, Work)>,
    /// The id of the drill that is in front of the workbench.
    pub(crate) drill_on_show: Option<u64>,
    pub(crate) marks: Marks,
    /// The last [round](super::Quiz::round) that the student has taken part in.
    pub(crate) round: u64,
    pub(crate) is_following: bool,
}

/// Stored files and the results have these names.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, strum::IntoStaticStr,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum Outcome {
    Minimum,
    /// For a drill that asks for no cover.
    Right,
    Unproven,
    NotMinimum,
    Wrong,
}

impl From<Verdict> for Outcome {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Minimum => Self::Minimum,
            Verdict::Unproven => Self::Unproven,
            Verdict::NotMinimum => Self::NotMinimum,
            Verdict::Incomplete | Verdict::Wrong => Self::Wrong,
        }
    }
}

/// It is stored as it is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct HandIn {
    /// Empty for a drill that asks for no cover.
    pub(crate) answer: String,
    pub(crate) outcome: Outcome,
    /// Their names, each once.
    pub(crate) mistakes: Vec<String>,
    /// The student had help before it.
    pub(crate) helped: bool,
}

/// A hand-in, and what it was for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Submission {
    /// The problem's number, if it was set.
    pub(crate) problem: Option<usize>,
    pub(crate) function: String,
    pub(crate) hand_in: HandIn,
}

impl HandIn {
    /// `cover` is the work whose picks are the answer.
    pub(crate) fn new(
        cover: Option<&Work>,
        outcome: Outcome,
        mistakes: &[Mistake],
        helped: bool,
    ) -> Self {
        // In one notation, so that the class's answers can be compared.
        let spelled = |work: &Work| {
            let spelling = Spelling::new(work.function(), Notation::default());
            one_line(&Vec::from_iter(spelling.equations(&work.cover())).join("\n"))
        };
        let mut names = Vec::new();
        for name in mistakes.iter().map(|mistake| mistake.kind.name().to_owned()) {
            names.extend((!names.contains(&name)).then_some(name));
        }
        Self { answer: cover.map(spelled).unwrap_or_default(), outcome, mistakes: names, helped }
    }

    pub(crate) fn is_right(&self) -> bool {
        matches!(self.outcome, Outcome::Minimum | Outcome::Right)
    }

    pub(crate) fn solves(&self) -> bool {
        self.is_right() && !self.helped
    }
}

impl Submission {
    pub(crate) fn new(problem: Option<usize>, work: &Work, hand_in: HandIn) -> Self {
        Self { problem, function: one_line(work.source().opening_text()), hand_in }
    }
}

fn one_line(text: &str) -> String {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let mut line = Vec::from_iter(lines.take(LONGEST_TEXT)).join("; ");
    if let Some((end, _)) = line.char_indices().nth(LONGEST_TEXT) {
        line.replace_range(end.., "…");
    }
    line
}

/// How a student has done on one problem. It is stored as it is.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Mark {
    problem: u64,
    pub(crate) helped: bool,
    pub(crate) tries: u32,
    /// The first one that was right, or else the latest.
    pub(crate) hand_in: Option<HandIn>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Marks(Vec<Mark>);

impl Marks {
    pub(crate) fn of(&self, problem: u64) -> Option<&Mark> {
        self.0.iter().find(|mark| mark.problem == problem)
    }

    pub(crate) fn hand_in(&self, problem: u64) -> Option<&HandIn> {
        self.of(problem)?.hand_in.as_ref()
    }

    pub(crate) fn is_helped(&self, problem: u64) -> bool {
        self.of(problem).is_some_and(|mark| mark.helped)
    }

    fn touch(&mut self, problem: u64, change: impl FnOnce(&mut Mark)) {
        let earlier = self.0.extract_if(.., |mark| mark.problem == problem).next();
        let mut mark = earlier.unwrap_or(Mark { problem, ..Mark::default() });
        change(&mut mark);
        self.0.push(mark);
        self.0.drain(..self.0.len().saturating_sub(MOST_MARKS));
    }

    pub(crate) fn note_help(&mut self, problem: u64) {
        self.touch(problem, |mark| mark.helped = true);
    }

    /// The same answer twice running is one try.
    pub(crate) fn note_hand_in(&mut self, problem: u64, hand_in: &HandIn) {
        self.touch(problem, |mark| {
            let is_same = |last: &HandIn| {
                (&last.answer, last.outcome, &last.mistakes)
                    == (&hand_in.answer, hand_in.outcome, &hand_in.mistakes)
            };
            if !mark.hand_in.as_ref().is_some_and(|last| last.is_right() || is_same(last)) {
                (mark.tries, mark.hand_in) = (mark.tries.saturating_add(1), Some(hand_in.clone()));
            }
        });
    }
}

impl Desk {
    pub(crate) fn drill(&self, id: u64) -> Option<&(Drill, Work)> {
        self.drills.iter().find(|(drill, _)| drill.id == id)
    }

    /// Whether the student has done no more than open a function.
    pub(crate) fn is_untouched(&self) -> bool {
        self.marks.0.is_empty()
            && !self.drills.iter().any(|(drill, work)| drill.has_begun(work))
            && !self.workbench.as_ref().is_some_and(Work::can_undo)
    }
}
