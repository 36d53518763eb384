//! A lecture: the presenter's scene goes to every guest, who follows it or breaks away to try it.

use super::keys::{Action, Reach};
use super::scene::Scene;
use super::scenes::Scenes;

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
    /// What the guest had when they rejoined: their scene, and the one behind a drill.
    own: Option<(Scene, Option<Scene>)>,
}

impl Lecture {
    /// Keeps what the guest has done. Their earlier work goes before it, where undo reaches it.
    fn keep(&mut self, left: Option<Scene>, mut behind: Option<Scene>) {
        let Some(mut left) = left.filter(|left| left.is_own()) else { return };
        let earlier = self
            .own
            .take()
            .and_then(|(scene, behind)| if scene.drill.is_some() { behind } else { Some(scene) });
        match (earlier, if left.drill.is_some() { behind.as_mut() } else { Some(&mut left) }) {
            (Some(earlier), Some(later)) => later.put_after(earlier.work),
            (earlier, None) => behind = earlier,
            (None, _) => {}
        }
        self.own = Some((left, behind));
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

    pub(super) fn set_banner(&mut self, banner: [String; 2]) {
        self.banner = Some(banner);
    }

    pub(super) fn present(&mut self, presented: Option<Scene>, scenes: &mut Scenes) {
        let first = Lecture { presented: None, is_following: true, own: None };
        let lecture = self.lecture.get_or_insert(first);
        lecture.presented = presented;
        if lecture.is_following {
            scenes.current = lecture.presented.clone();
        }
    }

    pub(super) fn standing(&self, scene: Option<&Scene>) -> Standing {
        match scene {
            _ if self.is_following() => Standing::Following,
            Some(scene) if scene.is_own() && scene.is_at_minimum() => Standing::AtMinimum,
            _ => Standing::Trying,
        }
    }

    /// An action that would change the work breaks away.
    pub(super) fn note_action(&mut self, action: Action) {
        use Action::*;
        let only_looks = action.reach() == Reach::View
            || matches!(action, Follow | Commands | Help | Quit | Copy | Mouse);
        self.lecture.iter_mut().for_each(|lecture| lecture.is_following &= only_looks);
    }

    pub(super) fn toggle_following(&mut self, scenes: &mut Scenes) -> Rejoining {
        let Some(lecture) = &mut self.lecture else { return Rejoining::No };
        lecture.is_following = !lecture.is_following;
        if !lecture.is_following {
            return Rejoining::No;
        }
        let left = std::mem::replace(&mut scenes.current, lecture.presented.clone());
        lecture.keep(left, scenes.behind_drill.take());
        if lecture.own.is_some() { Rejoining::WithOwnWork } else { Rejoining::EmptyHanded }
    }

    /// Takes a follower back to what they had when they rejoined, if they had anything.
    pub(super) fn return_to_own_work(&mut self, scenes: &mut Scenes) -> bool {
        let Some(lecture) = self.lecture.as_mut().filter(|it| it.is_following) else {
            return false;
        };
        let Some((own, behind)) = lecture.own.take() else { return false };
        (scenes.current, scenes.behind_drill, lecture.is_following) = (Some(own), behind, false);
        true
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rejoining {
    No,
    EmptyHanded,
    WithOwnWork,
}
