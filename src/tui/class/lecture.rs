//! Following a presenter, and breaking away. The student's own scenes wait meanwhile.

use crate::job::Runner;
use crate::practice::Subject;
use crate::tui::scene::Scene;
use crate::tui::scenes::Scenes;

#[derive(Default)]
pub(in crate::tui) struct Lecture {
    presented: Option<Scene>,
    /// That of the presented scene.
    subject: Option<Subject>,
    /// The student's own scenes, for as long as they follow.
    own: Option<Scenes>,
    /// What the presenter was showing when the student last broke away.
    left_at: Option<Subject>,
}

impl Lecture {
    pub(super) fn is_following(&self) -> bool {
        self.own.is_some()
    }

    /// The student's own scenes, which are `on_screen` unless they follow.
    pub(in crate::tui) fn own<'a>(&'a self, on_screen: &'a Scenes) -> &'a Scenes {
        self.own.as_ref().unwrap_or(on_screen)
    }

    #[cfg(feature = "ssh")]
    pub(in crate::tui) fn present(&mut self, presented: Option<Scene>, scenes: &mut Scenes) {
        self.subject = presented.as_ref().map(|scene| Subject::of(&scene.work));
        self.presented = presented;
        if self.is_following() {
            scenes.current = self.presented.clone();
        }
    }

    pub(in crate::tui) fn follow(&mut self, scenes: &mut Scenes) {
        if !self.is_following() {
            self.own = Some(std::mem::take(scenes));
            scenes.current = self.presented.clone();
        }
    }

    /// The scene that a follower had on screen, if they had made it their own.
    pub(in crate::tui) fn own_work(&self) -> Option<&Scene> {
        self.own.as_ref()?.current.as_ref().filter(|scene| scene.is_own())
    }

    /// Whether a follower who breaks away wants their own work, and not the presenter's. They do
    /// unless the presenter has gone on to something else. `current` is the problem that counts.
    pub(in crate::tui) fn leads_back(&self, current: Option<u64>) -> bool {
        self.own_work().is_some_and(|own| {
            current.is_some() && own.drill_id() == current
                || [None, self.left_at, Some(Subject::of(&own.work))].contains(&self.subject)
        })
    }

    pub(in crate::tui) fn return_to_own(&mut self, scenes: &mut Scenes) {
        if let Some(own) = self.own.take() {
            (*scenes, self.left_at) = (own, self.subject);
        }
    }

    /// Breaks away with a copy of the presenter's scene, and says whether that is on screen.
    pub(in crate::tui) fn take_copy(&mut self, scenes: &mut Scenes, runner: &Runner) -> bool {
        let copy = scenes.current.take_if(|_| self.is_following());
        self.return_to_own(scenes);
        copy.is_some_and(|copy| scenes.take_over(copy, runner))
    }
}
