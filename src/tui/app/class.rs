//! A lecture: the presenter's scene goes to every guest, who follows it or breaks away to try it.

use super::App;
use crate::tui::Scene;
use crate::tui::keys::Action;

/// How a guest stands, for the presenter's count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Following,
    Trying,
    AtMinimum,
}

#[derive(Default)]
pub(super) struct Class {
    /// The line that the host wants on screen: the presenter's join command and counts.
    banner: Option<[String; 2]>,
    lecture: Option<Lecture>,
}

struct Lecture {
    /// Nothing until the presenter has a function.
    presented: Option<Scene>,
    is_following: bool,
    /// What the guest had when they rejoined: their scene, and the one parked behind a drill.
    own: Option<(Scene, Option<Scene>)>,
}

impl Lecture {
    /// Keeps what the guest has done. Their earlier work goes before it, where undo reaches it.
    fn keep(&mut self, left: Option<Scene>, mut parked: Option<Scene>) {
        let Some(mut left) = left.filter(|left| left.is_own()) else { return };
        let earlier = self
            .own
            .take()
            .and_then(|(scene, parked)| if scene.drill.is_some() { parked } else { Some(scene) });
        match (earlier, if left.drill.is_some() { parked.as_mut() } else { Some(&mut left) }) {
            (Some(earlier), Some(later)) => later.put_after(earlier.work),
            (earlier, None) => parked = earlier,
            (None, _) => {}
        }
        self.own = Some((left, parked));
    }
}

impl Class {
    pub(super) fn has_presenter(&self) -> bool {
        self.lecture.is_some()
    }

    pub(super) fn is_following(&self) -> bool {
        self.lecture.as_ref().is_some_and(|lecture| lecture.is_following)
    }

    /// The presenter's two parts each get a line if they don't fit on one.
    pub(super) fn banner(&self, width: usize) -> Option<String> {
        let of_guest = |lecture: &Lecture| match (lecture.is_following, &lecture.presented) {
            (true, Some(_)) => "Following the presenter. f breaks away to try it yourself.",
            (true, None) => "Waiting for the presenter. f breaks away to work on your own.",
            (false, _) => "You are on your own. f rejoins the presenter.",
        };
        let joined = |parts: &[String; 2]| {
            parts.join(if parts.concat().chars().count() + 3 <= width { " · " } else { "\n" })
        };
        self.banner.as_ref().map(joined).or(self.lecture.as_ref().map(of_guest).map(String::from))
    }
}

impl App {
    pub(crate) fn set_banner(&mut self, banner: [String; 2]) {
        self.class.banner = Some(banner);
    }

    pub(crate) fn scene_for_followers(&self) -> Option<Scene> {
        self.scene.as_ref().map(|scene| scene.handed_on(self.limits))
    }

    /// Takes the presenter's latest scene. The first one makes this user a follower.
    pub(crate) fn present(&mut self, scene: Option<&Scene>) {
        let lecture = self.class.lecture.get_or_insert(Lecture {
            presented: None,
            is_following: true,
            own: None,
        });
        lecture.presented = scene.map(|scene| scene.handed_on(self.limits));
        if lecture.is_following {
            (self.scene, self.is_editing, self.viewport.is_free) =
                (lecture.presented.clone(), false, false);
        }
    }

    pub(crate) fn standing(&self) -> Standing {
        match &self.scene {
            _ if self.class.is_following() => Standing::Following,
            Some(scene) if scene.is_own() && scene.is_at_minimum() => Standing::AtMinimum,
            _ => Standing::Trying,
        }
    }

    /// Says whether the action is dealt with. One that would change the work breaks away first.
    pub(super) fn act_as_follower(&mut self, action: Action) -> bool {
        let Some(lecture) = &mut self.class.lecture else { return false };
        match (action, lecture.is_following) {
            (Action::Follow, false) => {
                let left = std::mem::replace(&mut self.scene, lecture.presented.clone());
                lecture.keep(left, self.parked.take());
                lecture.is_following = true;
                if lecture.own.is_some() {
                    self.tell("You are following again. u goes back to what you had.");
                }
            }
            (Action::Undo, true) if lecture.own.is_some() => {
                let (own, parked) = lecture.own.take().unzip();
                (self.scene, self.parked, lecture.is_following) = (own, parked.flatten(), false);
            }
            (Action::Follow, true) => lecture.is_following = false,
            (
                Action::Move(_)
                | Action::NextPane
                | Action::PreviousPane
                | Action::Zoom
                | Action::NextPicture
                | Action::Reduced,
                _,
            )
            | (Action::Help | Action::Quit | Action::Copy | Action::Mouse | Action::Escape, _) => {
                return false;
            }
            _ => {
                lecture.is_following = false;
                return false;
            }
        }
        true
    }
}
