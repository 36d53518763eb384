//! An attempt is a log of events. Its help, its mistakes and its result are all read from that.

use serde::{Deserialize, Serialize};

use super::{Mistake, MistakeKind};
use crate::judge::Verdict;
use crate::logic::{Notation, Spelling};
use crate::work::Work;

/// The characters that are kept of a function or an answer.
const LONGEST_TEXT: usize = 400;

/// A way to have the thinking done for one. Stored files have these names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Help {
    Hint,
    Step,
    Solution,
    /// The list of all the minimum covers.
    Ties,
    /// From outside this attempt, such as a presenter's screen or a friend's link.
    Elsewhere,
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

impl Outcome {
    fn is_right(self) -> bool {
        matches!(self, Self::Minimum | Self::Right)
    }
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

/// Stored files have these names, so they must not change.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Event {
    Helped(Help),
    Judged(Judged),
    /// The student has given an answer, and was told no verdict.
    Answered,
}

/// Work that was handed in, or a move that was refused.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Judged {
    /// Empty for a drill that asks for no cover.
    answer: String,
    outcome: Outcome,
    /// Each kind once.
    mistakes: Vec<MistakeKind>,
    /// It came before any move.
    pub(super) is_blank: bool,
    /// The student was shown where the mistakes are.
    pub(super) is_explained: bool,
}

impl Judged {
    /// `cover` is the work whose picks are the answer.
    pub(super) fn new(cover: Option<&Work>, outcome: Outcome, mistakes: &[Mistake]) -> Self {
        // In one notation, so that the class's answers can be compared.
        let spelled = |work: &Work| {
            let spelling = Spelling::new(work.function(), Notation::default());
            one_line(&Vec::from_iter(spelling.equations(&work.cover())).join("\n"))
        };
        let mut kinds = Vec::new();
        for Mistake { kind, .. } in mistakes {
            kinds.extend((!kinds.contains(kind)).then_some(*kind));
        }
        let answer = cover.map(spelled).unwrap_or_default();
        Self { answer, outcome, mistakes: kinds, is_blank: false, is_explained: true }
    }

    /// Whether the student was told the very move to make. With no move made yet, any mistake is
    /// only the answer read out.
    pub(super) fn gives_the_answer(&self) -> bool {
        let tells = |kind: &MistakeKind| self.is_blank || kind.names_the_answer();
        self.is_explained && self.mistakes.iter().any(tells)
    }

    pub(super) fn as_hand_in(&self, helped: bool) -> HandIn {
        let mistakes = self.mistakes.iter().map(|kind| kind.name().into()).collect();
        HandIn { answer: self.answer.clone(), outcome: self.outcome, mistakes, helped }
    }
}

/// What the progress and a teacher are told of work that was judged. Stored files have these names, so they must not change.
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

impl HandIn {
    pub(crate) fn is_right(&self) -> bool {
        self.outcome.is_right()
    }

    #[cfg(feature = "ssh")]
    pub(crate) fn solves(&self) -> bool {
        self.is_right() && !self.helped
    }
}

/// The log ends with the first right answer. Stored files have these names, so they must not change.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Attempt(Vec<Event>);

impl Attempt {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn is_solved(&self) -> bool {
        matches!(self.0.last(), Some(Event::Judged(judged)) if judged.outcome.is_right())
    }

    pub(crate) fn was_helped(&self) -> bool {
        self.0.iter().any(|event| match event {
            Event::Helped(_) => true,
            Event::Judged(judged) => judged.gives_the_answer(),
            Event::Answered => false,
        })
    }

    pub(super) fn has_answer(&self) -> bool {
        self.0.iter().any(|event| !matches!(event, Event::Helped(_)))
    }

    pub(super) fn note_answer(&mut self) {
        self.log(Event::Answered);
    }

    /// The same event twice running counts once. Says whether this one counts.
    fn log(&mut self, event: Event) -> bool {
        let is_news = !self.is_solved() && self.0.last() != Some(&event);
        self.0.extend(is_news.then_some(event));
        is_news
    }

    /// Says whether that is news.
    pub(crate) fn note_help(&mut self, help: Help) -> bool {
        self.log(Event::Helped(help))
    }

    /// Gives the hand-in, unless it only repeats the last.
    pub(super) fn note_judged(&mut self, judged: Judged) -> Option<HandIn> {
        let hand_in = judged.as_hand_in(self.was_helped());
        self.log(Event::Judged(judged)).then_some(hand_in)
    }

    /// For a file that says no more of the attempt than this.
    pub(crate) fn summed_up(was_helped: bool, is_solved: bool) -> Self {
        let solved = Event::Judged(Judged::new(None, Outcome::Right, &[]));
        let events =
            [was_helped.then_some(Event::Helped(Help::Elsewhere)), is_solved.then_some(solved)];
        Self(events.into_iter().flatten().collect())
    }
}

pub(super) fn one_line(text: &str) -> String {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let mut line = Vec::from_iter(lines.take(LONGEST_TEXT)).join("; ");
    if let Some((end, _)) = line.char_indices().nth(LONGEST_TEXT) {
        line.replace_range(end.., "…");
    }
    line
}
