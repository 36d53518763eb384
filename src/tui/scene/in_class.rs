//! A scene in a class: handing it on, and what it tells of its user.

use super::{Inquiry, Scene};
use crate::judge::Judgement;
use crate::work::Work;

impl Scene {
    /// A follower's copy, with nothing of the presenter's to undo.
    #[cfg(feature = "ssh")]
    pub(in crate::tui) fn handed_on(&self, limits: crate::work::Limits) -> Self {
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
