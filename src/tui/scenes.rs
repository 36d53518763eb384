//! The scene on screen, and those that wait behind it.

use super::scene::Scene;

#[derive(Default)]
pub(super) struct Scenes {
    /// Nothing until there is a function, and then the start screen shows.
    pub(super) current: Option<Scene>,
    /// The workbench's own scene, while a drill has the screen.
    pub(super) behind_drill: Option<Scene>,
    /// The last drill that was left unfinished.
    pub(super) unfinished_drill: Option<Scene>,
}

impl Scenes {
    /// The scene with the user's own function, whether or not a drill is in front of it.
    pub(super) fn workbench(&self) -> Option<&Scene> {
        self.behind_drill.as_ref().or(self.current.as_ref().filter(|scene| scene.drill.is_none()))
    }

    pub(super) fn is_in_drill(&self) -> bool {
        self.current.as_ref().is_some_and(|scene| scene.drill.is_some())
    }

    pub(super) fn enter_drill(&mut self, drill: Scene) {
        self.leave_drill();
        self.unfinished_drill.take_if(|left| left.drill_id() == drill.drill_id());
        self.behind_drill = self.current.replace(drill);
    }

    pub(super) fn leave_drill(&mut self) {
        let Some(left) = self.current.take_if(|scene| scene.drill.is_some()) else { return };
        self.current = self.behind_drill.take();
        if left.open_drill().is_some_and(|drill| drill.has_begun(&left.work)) {
            self.unfinished_drill = Some(left);
        }
    }
}
