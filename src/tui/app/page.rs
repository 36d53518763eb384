//! What a web page has to know beyond the frame: what lies under a finger, whether a keyboard is
//! wanted, and what to come back to after a reload.

use ratatui::layout::Position;

use super::App;
use crate::practice::Drill;
use crate::tui::viewport::Hotspot;
use crate::work::Work;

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

    /// What has been typed into the open editor, and not yet loaded.
    pub(crate) fn draft(&self) -> Option<String> {
        let editor = &self.function.field.editor;
        let has_draft = self.function.is_open() && self.function.has_draft && !editor.is_blank();
        has_draft.then(|| editor.text())
    }

    /// Nothing on the start screen, and while a job may be about to replace it.
    pub(crate) fn work_on_show(&self) -> Option<(&Work, Option<&Drill>)> {
        let scene = self.scenes.current.as_ref().filter(|_| self.waiting.since().is_none())?;
        Some((&scene.work, scene.drill.as_ref()))
    }
}
