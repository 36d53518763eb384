//! A scene in a class: handing it on, and what its user may not do or see.

use super::{Inquiry, Scene};
use crate::judge::Judgement;
use crate::practice::Drill;
use crate::work::{Limits, Work};

/// The app keeps these up to date on the scene that it shows.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::tui) struct Restrictions {
    pub(in crate::tui) has_no_files: bool,
    /// The user may have no help, and no verdict says more than its first word.
    pub(in crate::tui) is_locked: bool,
    /// A check is a hand-in, and must not be dropped.
    pub(in crate::tui) reports_checks: bool,
    /// The best cost waits for a check, whatever the options say.
    pub(in crate::tui) hides_best: bool,
}

impl Scene {
    /// A follower's copy, with nothing of the presenter's to undo.
    pub(in crate::tui) fn handed_on(&self, limits: Limits) -> Self {
        let Self { work, search, inquiry, drill, .. } = self;
        Self {
            work: work.without_history(limits),
            search: search.clone(),
            inquiry: inquiry.clone(),
            drill: drill.clone(),
            typed_cells: Vec::new(),
            is_borrowed: true,
            is_check_unreported: false,
            noted: None,
            ..*self
        }
    }

    /// Whether it is more than an untouched copy of a presenter's.
    pub(in crate::tui) fn is_own(&self) -> bool {
        let has_own_moves = |drill: &Drill| {
            drill.has_begun(&self.work) && self.work.move_count() == drill.state.given_moves()
        };
        !self.is_borrowed || self.work.can_undo() || self.drill.as_ref().is_some_and(has_own_moves)
    }

    /// Makes `earlier` the past of this scene's work.
    pub(in crate::tui) fn put_after(&mut self, earlier: Work) {
        self.work = earlier.followed_by(self.work.clone());
        self.problem = self.work.problem();
    }

    /// The result of a check outside a drill, the first time that this is asked after it has come.
    pub(in crate::tui) fn take_unreported_check(&mut self) -> Option<Judgement> {
        let (Some(Inquiry::Check(job)), None) = (&self.inquiry, &self.drill) else { return None };
        let is_news = !job.is_running() && std::mem::take(&mut self.is_check_unreported);
        Result::clone(&*job.latest().filter(|_| is_news)?).ok()
    }

    /// Whether to see it is to be helped: it has picks that nobody was given, or a hint.
    pub(in crate::tui) fn gives_something_away(&self) -> bool {
        let given = self.drill.as_ref().map_or(0, |drill| drill.state.given_moves());
        self.work.board().is_some_and(|board| board.picks().len() > given)
            || matches!(self.inquiry, Some(Inquiry::Hint { .. }))
    }
}
