//! What a web page has to know beyond the frame: what lies under a finger, whether a keyboard is
//! wanted, and what to come back to after a reload.

use std::sync::Arc;

use ratatui::layout::Position;

use super::App;
use crate::practice::Homework;
use crate::store::{SavedWork, Storage};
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
        match self.bench.viewport.hotspots_at(place).next() {
            Some(Hotspot::Cell(_)) => Target::Cell,
            Some(Hotspot::Key(_) | Hotspot::Press(_) | Hotspot::Item(_)) => Target::Choice,
            _ => Target::Other,
        }
    }

    /// Whether a function or an answer is being typed.
    pub(crate) fn is_editing(&self) -> bool {
        self.bench.shell.dialog.is_none()
            && (self.loader.function.is_open() || self.bench.answer.is_open)
    }

    /// Whether letters go into a text, there or in a dialog.
    pub(crate) fn takes_text(&self) -> bool {
        self.is_editing()
            || self.bench.shell.dialog.as_ref().is_some_and(|dialog| dialog.has_text_field())
    }

    /// What has been typed into the open editor, and not yet loaded.
    pub(crate) fn draft(&self) -> Option<String> {
        self.loader.function.is_half_typed().then(|| self.loader.function.field.editor.text())
    }

    /// Nothing on the start screen, and while a job may be about to replace it.
    pub(crate) fn work_on_show(&self) -> Option<SavedWork> {
        let scene = self.bench.scenes.current.as_ref();
        scene.filter(|_| self.bench.shell.waiting.since().is_none()).map(Scene::saved)
    }

    pub(crate) fn homework(&self) -> Option<&Arc<Homework>> {
        self.role.homework().map(|own| &own.homework)
    }

    /// Stores all that is waiting to be.
    pub(crate) fn flush(&self) {
        self.bench.shell.setup.storage.iter().for_each(Storage::flush);
    }
}
