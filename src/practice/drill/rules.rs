//! What each drill lets the student do.

use super::{Drill, DrillKind};
use crate::practice::Help;
use crate::work::Work;

/// Something that can be done on the workbench, whichever key asks for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Act {
    Pick,
    Strike,
    DrawLoop,
    SetCell,
    TypeAnswer,
    HandIn,
    AskFor(Help),
    /// Undo, redo or start again.
    Undo,
    StepBack,
    /// Show the finding of the primes, or another output.
    LeaveChart,
    CopyCover,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    Solved,
    NothingToHandIn,
    NothingToTakeBack,
    NoLoops,
    NotInThisDrill,
}

impl Drill {
    pub(crate) fn allows(&self, act: Act, work: &Work) -> Result<(), Refusal> {
        use DrillKind::*;
        let (kind, covers) = (self.kind(), self.kind().is_covering());
        let is_blank =
            || work.board().is_some_and(|it| it.picks().is_empty() && it.uncovered_count() > 0);
        let only_looks = matches!(act, Act::HandIn | Act::CopyCover | Act::AskFor(Help::Ties));
        let (is_allowed, otherwise) = match act {
            _ if self.is_solved() => (covers && only_looks, Refusal::Solved),
            Act::HandIn if covers && self.origin.problem().is_some() => {
                (!is_blank(), Refusal::NothingToHandIn)
            }
            Act::StepBack if !matches!(kind, Primes | Plot | Terms) => {
                (self.can_step_back(work), Refusal::NothingToTakeBack)
            }
            Act::DrawLoop => (kind.takes_terms(), Refusal::NoLoops),
            Act::AskFor(Help::Ties) | Act::CopyCover => (covers, Refusal::NotInThisDrill),
            Act::Pick | Act::HandIn | Act::AskFor(_) => return Ok(()),
            Act::Strike => (matches!(kind, Dominance | Cover | Hazards), Refusal::NotInThisDrill),
            Act::SetCell => (kind == Plot, Refusal::NotInThisDrill),
            Act::TypeAnswer => (kind.takes_terms() || kind == Terms, Refusal::NotInThisDrill),
            Act::Undo | Act::StepBack => (kind != Terms, Refusal::NotInThisDrill),
            Act::LeaveChart => (false, Refusal::NotInThisDrill),
        };
        is_allowed.then_some(()).ok_or(otherwise)
    }
}
