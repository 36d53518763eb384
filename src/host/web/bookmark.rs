//! What a reload comes back to: the problem's link for the address bar, and the moves beside it.

use std::sync::Arc;

use super::page::Page;
use crate::logic::Goal;
use crate::practice::Homework;
use crate::store::{Link, SavedWork};
use crate::work::Source;

/// Writing more would hold up the page.
const MOST_BYTES: usize = 1 << 20;

/// The link is kept, since making it reads the function or draws the exercise again.
#[derive(Default)]
pub(super) struct Bookmark {
    /// The function, the goal and the drill's id.
    problem: Option<(Arc<Source>, Goal, Option<u64>)>,
    homework: Option<Arc<Homework>>,
    fragment: String,
}

impl Bookmark {
    /// Its link is enough, since the storage has the student and their work.
    pub(super) fn note_homework(&mut self, page: &Page, homework: &Arc<Homework>) {
        if !self.homework.as_ref().is_some_and(|known| Arc::ptr_eq(known, homework)) {
            let fragment = Link::to_homework(homework).to_string();
            *self = Self { problem: None, homework: Some(homework.clone()), fragment };
        }
        page.bookmark(Some(&self.fragment), None);
        page.keep_draft(None);
    }

    /// A reload must not lead back into a homework that has been left.
    pub(super) fn forget_homework(&mut self, page: &Page) {
        if self.homework.take().is_some() {
            page.bookmark(Some(""), None);
        }
    }

    /// With a draft in the editor the address stays as it is, since it may be that draft's link.
    pub(super) fn note(&mut self, page: &Page, saved: &SavedWork, has_draft: bool) {
        let SavedWork { work, drill } = saved;
        let (source, goal, id) = (work.source(), work.goal(), drill.as_ref().map(|drill| drill.id));
        if !self
            .problem
            .as_ref()
            .is_some_and(|it| Arc::ptr_eq(&it.0, source) && (it.1, it.2) == (goal, id))
        {
            (self.problem, self.homework) = (Some((source.clone(), goal, id)), None);
            self.fragment =
                Link::to_problem(work, drill.as_ref()).iter().map(Link::to_string).collect();
        }
        page.bookmark((!has_draft).then_some(&self.fragment), saved.write_piece(MOST_BYTES));
    }
}
