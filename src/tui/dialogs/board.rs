//! One guest's work as it stands, for the teacher to look at.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::guests::{GuestsDialog, class_command};
use super::{Dialog, SharedState, cycled, scores};
use crate::job::Runner;
use crate::practice::StudentWork;
use crate::practice::Teacher;
use crate::tui::canvas::{self, Canvas, padded};
use crate::tui::command::Command;
use crate::tui::keys::{Action, Motion};
use crate::tui::layout::take_top;
use crate::tui::panes::footer::KeyHint;
use crate::tui::panes::function;
use crate::tui::panes::message::Notice;
use crate::tui::scene::Scene;
use crate::tui::viewport::Viewport;
use crate::tui::workspace::Workspace;
use crate::tui::{navigation, theme};

pub(in crate::tui) struct BoardDialog {
    name: String,
    /// The work that was last looked at, and the scene that was made of it.
    shown: Option<(Arc<StudentWork>, Option<Scene>)>,
    viewport: Viewport,
    runner: Runner,
    ascii: bool,
}

impl BoardDialog {
    pub(in crate::tui) fn new(name: String, runner: Runner, ascii: bool) -> Self {
        Self { name, shown: None, viewport: Viewport::default(), runner, ascii }
    }

    /// The guest's work on the problem that counts, or else whatever they have in front.
    fn catch_up(&mut self, work: &Arc<StudentWork>, teacher: &Teacher) {
        if self.shown.as_ref().is_some_and(|(shown, _)| Arc::ptr_eq(shown, work)) {
            return;
        }
        let mut ids = [teacher.quiz.current, work.drill_on_show].into_iter().flatten();
        let mut scene = match ids.find_map(|id| work.drill(id)).cloned() {
            Some((drill, work)) => Some(Scene::new(work, Some(drill), &self.runner)),
            None => work.workbench.clone().map(|work| Scene::new(work, None, &self.runner)),
        };
        if let Some(scene) = &mut scene {
            scene.restrictions.hides_best = true;
            let earlier = self.shown.take().and_then(|(_, earlier)| earlier);
            if let Some(view) =
                earlier.map(|it| it.view).filter(|it| scene.panes().contains(&it.focus))
            {
                (scene.view.focus, scene.view.picture) = (view.focus, view.picture);
            }
        }
        self.shown = Some((work.clone(), scene));
    }
}

impl Dialog for BoardDialog {
    fn act(&mut self, action: Action, shared: &SharedState) -> Option<Command> {
        let roll = &shared.role.teacher()?.roll;
        let scene = self.shown.as_mut().and_then(|(_, scene)| scene.as_mut());
        match action {
            Action::Move(motion @ (Motion::Left | Motion::Right)) => {
                let at = roll.iter().position(|guest| guest.name == self.name)?;
                self.name = roll[cycled(at, roll.len(), motion == Motion::Right)].name.clone();
            }
            Action::Move(motion) => {
                let scene = scene?;
                navigation::move_in(scene.view.focus, scene, &mut self.viewport, motion);
            }
            Action::NextPane => navigation::turn(scene?, &self.viewport, true),
            Action::PreviousPane => navigation::turn(scene?, &self.viewport, false),
            Action::NextPicture => navigation::next_picture(scene?, &mut self.viewport),
            _ => return class_command(action),
        }
        None
    }

    fn opener(&self) -> Option<Box<dyn Dialog>> {
        Some(Box::new(GuestsDialog::at(self.name.clone())))
    }

    fn hints(&self) -> Vec<KeyHint> {
        vec![
            KeyHint::plain("←→", "another guest", 0),
            KeyHint::plain("↑↓", "move", 2),
            KeyHint::of(Action::NextPane, "pane", 1),
            KeyHint::of(Action::NextPicture, "picture", 2),
        ]
    }

    fn draw(
        &mut self,
        shared: &SharedState,
        buffer: &mut Buffer,
        mut area: Rect,
        _: &mut Viewport,
    ) {
        let Some(teacher) = shared.role.teacher() else { return };
        let Some(guest) = teacher.roll.iter().find(|guest| guest.name == self.name) else { return };
        self.catch_up(&guest.work, teacher);
        canvas::clear(buffer, area);
        let score = teacher.score(guest);
        let result = score.and_then(|score| score.hand_in.as_ref()).map(scores::result);
        let result = result.map(|it| format!(" · {} on {}", it.content, teacher.topic()));
        let heading = format!(
            " {}'s board · {}{}",
            guest.name,
            teacher.standing(guest),
            result.unwrap_or_default()
        );
        let heading = padded(&heading, area.width.into());
        Canvas::new(buffer, take_top(&mut area, 1)).put(0, 0, &heading, theme::PLAIN.reversed());
        let Some((_, Some(scene))) = &self.shown else {
            let text = "This guest has no work of their own yet.";
            Canvas::new(buffer, area).put(1, 1, text, theme::PLAIN);
            return;
        };
        function::draw_line(scene, buffer, take_top(&mut area, 1));
        let notice = Some(&Notice { text: scores::account(score), is_error: false });
        self.viewport.forget_hotspots();
        Workspace { scene, notice, shows_reading: true, is_active: true, ascii: self.ascii }.draw(
            buffer,
            area,
            &mut self.viewport,
        );
    }
}
