//! What a reload comes back to: the problem's link for the address bar, and the moves beside it.

use std::sync::Arc;

use super::page::Page;
use crate::logic::Goal;
use crate::store::{Link, SavedWork};
use crate::work::Source;

/// Writing more would hold up the page.
const MOST_BYTES: usize = 1 << 20;

/// The link is kept, since making it reads the function or draws the exercise again.
#[derive(Default)]
pub(super) struct Bookmark {
    /// The function, the goal and the drill's id.
    problem: Option<(Arc<Source>, Goal, Option<u64>)>,
    fragment: String,
}

impl Bookmark {
    /// With a draft in the editor the address stays as it is, since it may be that draft's link.
    pub(super) fn note(&mut self, page: &Page, saved: &SavedWork, has_draft: bool) {
        let SavedWork { work, drill } = saved;
        let (source, goal, id) = (work.source(), work.goal(), drill.as_ref().map(|drill| drill.id));
        if !self
            .problem
            .as_ref()
            .is_some_and(|it| Arc::ptr_eq(&it.0, source) && (it.1, it.2) == (goal, id))
        {
            self.problem = Some((source.clone(), goal, id));
            self.fragment =
                Link::to_problem(work, drill.as_ref()).iter().map(Link::to_string).collect();
        }
        page.bookmark((!has_draft).then_some(&self.fragment), saved.write_piece(MOST_BYTES));
    }
}
