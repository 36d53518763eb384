//! What a web page has to know beyond the frame: what lies under a finger, whether a keyboard is
//! wanted, and what to come back to after a reload.

use ratatui::layout::Position;

use super::App;
use crate::store::{Link, browser_storage, drill_file, work_file};
use crate::tui::scene::Scene;
use crate::tui::viewport::Hotspot;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    /// A cell of the map, from which a drag draws a loop.
    Cell,
    /// A key of the footer, or a line of a list.
    Choice,
    Other,
}

impl App {
    pub(crate) fn target_at(&self, place: Position) -> Target {
        match self.viewport.hotspots_at(place).next() {
            Some(Hotspot::Cell(_)) => Target::Cell,
            Some(Hotspot::Key(_) | Hotspot::Press(_) | Hotspot::Item(_)) => Target::Choice,
            _ => Target::Other,
        }
    }

    /// Whether a function or an answer is being typed.
    pub(crate) fn is_editing(&self) -> bool {
        self.dialog.is_none() && (self.function.is_open() || self.answer.is_open)
    }

    /// Whether letters go into a text, there or in a dialog.
    pub(crate) fn takes_text(&self) -> bool {
        self.is_editing() || self.dialog.as_ref().is_some_and(|dialog| dialog.has_text_field())
    }

    /// Nothing while the scene is about to be replaced, or there is none.
    fn settled_scene(&self) -> Option<&Scene> {
        self.scenes.current.as_ref().filter(|_| self.waiting.since().is_none())
    }

    /// A link to the problem on screen, if it has a short one, and the text that restores its moves.
    /// A solved drill has none, so that it isn't counted twice.
    pub(crate) fn bookmark(&self) -> Option<(Option<Link>, Option<String>)> {
        let Scene { work, drill, .. } = self.settled_scene()?;
        let saved = match drill {
            _ if !browser_storage::can_hold(work) => None,
            Some(drill) => (!drill.solved).then(|| drill_file::write(drill, work)),
            None => Some(work_file::write(work)),
        };
        Some((Link::to_problem(work, drill.as_ref()), saved))
    }
}
