//! How one student has done on each problem of a class.

use serde::{Deserialize, Serialize};

use crate::practice::HandIn;

/// Stored files have these names, so they must not change.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Score {
    problem: u64,
    pub(crate) helped: bool,
    pub(crate) tries: u32,
    /// The first one that was right, or else the latest.
    pub(crate) hand_in: Option<HandIn>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Scores(Vec<Score>);

impl Scores {
    #[cfg(feature = "ssh")]
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn of(&self, problem: u64) -> Option<&Score> {
        self.0.iter().find(|score| score.problem == problem)
    }

    pub(crate) fn hand_in(&self, problem: u64) -> Option<&HandIn> {
        self.of(problem)?.hand_in.as_ref()
    }

    pub(crate) fn is_helped(&self, problem: u64) -> bool {
        self.of(problem).is_some_and(|score| score.helped)
    }

    pub(crate) fn retain(&mut self, is_wanted: impl Fn(u64) -> bool) {
        self.0.retain(|score| is_wanted(score.problem));
    }

    fn entry(&mut self, problem: u64) -> &mut Score {
        let place = self.0.iter().position(|score| score.problem == problem).unwrap_or_else(|| {
            self.0.push(Score { problem, ..Score::default() });
            self.0.len() - 1
        });
        &mut self.0[place]
    }

    /// Says whether that is news.
    pub(crate) fn note_help(&mut self, problem: u64) -> bool {
        !std::mem::replace(&mut self.entry(problem).helped, true)
    }

    /// The same answer twice running is one try.
    pub(super) fn note_hand_in(&mut self, problem: u64, hand_in: &HandIn) {
        let score = self.entry(problem);
        let is_same = |last: &HandIn| HandIn { helped: hand_in.helped, ..last.clone() } == *hand_in;
        if !score.hand_in.as_ref().is_some_and(|last| last.is_right() || is_same(last)) {
            (score.tries, score.hand_in) = (score.tries.saturating_add(1), Some(hand_in.clone()));
        }
    }

    /// Takes in what the same student did earlier in another window. A right answer stays, and help
    /// counts against any later one.
    pub(crate) fn merge(&mut self, earlier: Self) {
        for Score { problem, helped, tries, hand_in } in earlier.0 {
            let score = self.entry(problem);
            (score.helped, score.tries) = (score.helped || helped, score.tries.max(tries));
            if score.hand_in.is_none() || hand_in.as_ref().is_some_and(HandIn::is_right) {
                score.hand_in = hand_in;
            } else if let Some(own) = score.hand_in.as_mut().filter(|it| it.is_right()) {
                own.helped |= helped;
            }
        }
    }
}
