//! What a reload comes back to: the problem's link for the address bar, and the moves beside it.

use std::sync::Arc;

use super::page::Page;
use crate::practice::Drill;
use crate::store::{Link, browser_storage, drill_file};
use crate::work::{Source, Work};

/// The link is kept, since making it reads the function or draws the exercise again.
#[derive(Default)]
pub(super) struct Bookmark {
    /// The function and the drill's id.
    problem: Option<(Arc<Source>, Option<u64>)>,
    fragment: String,
}

impl Bookmark {
    /// With a draft in the editor the address stays as it is, since it may be that draft's link.
    pub(super) fn note(
        &mut self,
        page: &Page,
        work: &Work,
        drill: Option<&Drill>,
        has_draft: bool,
    ) {
        let (source, id) = (work.source(), drill.map(|drill| drill.id));
        if !self.problem.as_ref().is_some_and(|it| Arc::ptr_eq(&it.0, source) && it.1 == id) {
            self.problem = Some((source.clone(), id));
            self.fragment = Link::to_problem(work, drill).iter().map(Link::to_string).collect();
        }
        let saved = match drill {
            // It begins afresh, so that it isn't handed in and counted twice.
            Some(drill) if drill.solved => None,
            Some(drill) => Some(drill_file::write(drill, work)),
            None => browser_storage::work_text(work),
        };
        page.bookmark((!has_draft).then_some(&self.fragment), saved);
    }
}
