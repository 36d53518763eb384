//! What a terminal is told when the interface ends.

use super::App;

impl App {
    /// What is left in the shell's scrollback: the function, the cover and its cost.
    pub(crate) fn farewell(&self) -> String {
        let scene = self.bench.scenes.behind_drill.as_ref().or(self.bench.scenes.current.as_ref());
        scene.map(|scene| self.bench.shell.setup.theme.text(&scene.summary())).unwrap_or_default()
    }

    /// Waits for the last save, and says what could not be kept.
    pub(crate) fn finish(&mut self) -> Option<String> {
        let storage = self.bench.shell.setup.storage.as_ref()?;
        storage.finish();
        storage.unsaved().map(|trouble| trouble.in_hindsight())
    }
}
