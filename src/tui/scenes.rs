//! The scene on screen, and those that wait behind it.

use super::scene::Scene;
use crate::practice::{Drill, MOST_PROBLEMS};
use crate::work::Work;

#[derive(Default)]
pub(super) struct Scenes {
    /// Nothing until there is a function, and then the start screen shows.
    pub(super) current: Option<Scene>,
    /// The workbench's own scene, while a drill has the screen.
    pub(super) behind_drill: Option<Scene>,
    /// The last drill that was left unfinished.
    pub(super) unfinished_drill: Option<Scene>,
    /// The work on the problems that a teacher has set, apart from the one on screen.
    pub(super) problems: Vec<(Drill, Work)>,
}

impl Scenes {
    /// The scene with the user's own function, whether or not a drill is in front of it.
    pub(super) fn workbench(&self) -> Option<&Scene> {
        self.behind_drill.as_ref().or(self.own_on_screen())
    }

    /// The scene on screen, unless that is a drill.
    pub(super) fn own_on_screen(&self) -> Option<&Scene> {
        self.current.as_ref().filter(|scene| scene.drill.is_none())
    }

    pub(super) fn with_current(&mut self, change: impl FnOnce(&mut Scene)) {
        if let Some(scene) = &mut self.current {
            change(scene);
        }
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
        if let Some(drill) = left.drill.clone().filter(|drill| drill.problem.is_some()) {
            self.problems.push((drill, left.work));
            self.problems.drain(..self.problems.len().saturating_sub(MOST_PROBLEMS));
        } else if left.open_drill().is_some_and(|drill| drill.has_begun(&left.work)) {
            self.unfinished_drill = Some(left);
        }
    }

    /// Puts somebody else's scene in front, and loses nothing: the workbench's work becomes its
    /// past. Says whether it did. If the user has begun on that very drill, they get their own.
    pub(super) fn take_over(&mut self, mut scene: Scene) -> bool {
        self.leave_drill();
        if scene.drill.is_some() {
            let own = self.unfinished_drill.take_if(|own| own.drill_id() == scene.drill_id());
            let own = own.filter(Scene::is_own);
            let is_taken = own.is_none();
            self.enter_drill(own.unwrap_or(scene));
            return is_taken;
        }
        if let Some(earlier) = self.current.take().filter(Scene::is_own) {
            scene.put_after(earlier.work);
        }
        self.current = Some(scene);
        true
    }

    /// Every drill with its work, and last the one on screen.
    pub(super) fn drills(&self) -> impl Iterator<Item = (Drill, Work)> {
        let scenes = self.unfinished_drill.iter().chain(&self.current);
        let of_scenes = scenes.filter_map(|it| Some((it.drill.clone()?, it.work.clone())));
        self.problems.iter().cloned().chain(of_scenes)
    }
}
