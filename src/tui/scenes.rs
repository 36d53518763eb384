//! The scene on screen, and the work that waits behind it.

use super::scene::Scene;
use crate::job::Runner;
use crate::practice::Drill;
use crate::work::Work;

#[derive(Default)]
pub(super) struct Scenes {
    /// Nothing until there is a function, and then the start screen shows.
    pub(super) current: Option<Scene>,
    /// The workbench's own scene, while a drill has the screen.
    pub(super) behind_drill: Option<Scene>,
    /// The drills that were left unfinished and the problems that a teacher has set, oldest first.
    pub(super) left: Vec<(Drill, Work)>,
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

    pub(super) fn drill_on_screen(&self) -> Option<(&Drill, &Work)> {
        self.current.as_ref().and_then(|scene| Some((scene.drill.as_ref()?, &scene.work)))
    }

    pub(super) fn with_current(&mut self, change: impl FnOnce(&mut Scene)) {
        if let Some(scene) = &mut self.current {
            change(scene);
        }
    }

    /// The id of the last drill that was left unfinished.
    pub(super) fn unfinished(&self) -> Option<u64> {
        self.left
            .iter()
            .rfind(|(drill, _)| drill.origin.problem().is_none())
            .map(|(drill, _)| drill.id)
    }

    pub(super) fn take_left(&mut self, id: u64) -> Option<(Drill, Work)> {
        self.left.extract_if(.., |(drill, _)| drill.id == id).last()
    }

    pub(super) fn enter_drill(&mut self, scene: Scene) {
        self.leave_drill();
        self.left.retain(|(drill, _)| Some(drill.id) != scene.drill_id());
        self.behind_drill = self.current.replace(scene);
    }

    pub(super) fn leave_drill(&mut self) {
        let Some(scene) = self.current.take_if(|scene| scene.drill.is_some()) else { return };
        self.current = self.behind_drill.take();
        let is_worth_keeping = |drill: &Drill| {
            let is_under_way = drill.has_begun(&scene.work) || drill.is_later_part();
            drill.origin.problem().is_some() || is_under_way && !drill.is_solved() && scene.is_own()
        };
        self.left.extend(
            scene.drill.clone().filter(is_worth_keeping).map(|it| (it, scene.saved().work)),
        );
    }

    /// Puts somebody else's scene in front, and loses nothing: the workbench's work becomes its
    /// past. Says whether it did. If the user has begun on that very drill, they get their own.
    pub(super) fn take_over(&mut self, mut scene: Scene, runner: &Runner) -> bool {
        self.leave_drill();
        if let Some(id) = scene.drill_id() {
            let own = self.take_left(id).map(|(drill, work)| Scene::new(work, Some(drill), runner));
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
        let on_screen =
            self.current.iter().filter_map(|it| Some((it.drill.clone()?, it.saved().work)));
        self.left.iter().cloned().chain(on_screen)
    }
}
