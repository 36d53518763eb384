//! One guest's work as it stands, for the teacher to look at.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::guests::{GuestsDialog, class_command};
use super::onlooker::Onlooker;
use super::{Dialog, SharedState, cycled, scores};
use crate::job::Runner;
use crate::practice::{HelpLevel, StudentWork, Teacher};
use crate::tui::command::Command;
use crate::tui::keys::{Action, Motion};
use crate::tui::panes::footer::KeyHint;
use crate::tui::viewport::Viewport;

pub(in crate::tui) struct BoardDialog {
    name: String,
    /// The work that was last looked at, and whether any of it is on show.
    shown: Option<(Arc<StudentWork>, bool)>,
    onlooker: Onlooker,
}

impl BoardDialog {
    pub(in crate::tui) fn new(name: String, runner: Runner, ascii: bool) -> Self {
        Self { name, shown: None, onlooker: Onlooker::new(runner, ascii) }
    }

    /// The guest's work on the problem that counts, or else whatever they have in front.
    fn catch_up(&mut self, work: &Arc<StudentWork>, teacher: &Teacher) {
        if self.shown.as_ref().is_some_and(|(shown, _)| Arc::ptr_eq(shown, work)) {
            return;
        }
        let mut ids = [teacher.quiz.current, work.drill_on_show].into_iter().flatten();
        let in_front = match ids.find_map(|id| work.drill(id)).cloned() {
            Some((drill, work)) => Some((work, Some(drill))),
            None => work.workbench.clone().map(|work| (work, None)),
        };
        self.shown = Some((work.clone(), in_front.is_some()));
        self.onlooker.look_at(in_front);
    }
}

impl Dialog for BoardDialog {
    fn act(&mut self, action: Action, shared: &SharedState) -> Option<Command> {
        let roll = &shared.role.teacher()?.roll;
        match action {
            Action::Move(motion @ (Motion::Left | Motion::Right)) => {
                let at = roll.iter().position(|guest| guest.name == self.name)?;
                self.name = roll[cycled(at, roll.len(), motion == Motion::Right)].name.clone();
            }
            _ => self.onlooker.act(action),
        }
        class_command(action)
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

    fn draw(&mut self, shared: &SharedState, buffer: &mut Buffer, area: Rect, _: &mut Viewport) {
        let Some(teacher) = shared.role.teacher() else { return };
        let Some(guest) = teacher.roll.iter().find(|guest| guest.name == self.name) else { return };
        self.catch_up(&guest.work, teacher);

        let score = teacher.score(guest);
        let result = score.and_then(|score| score.hand_in.as_ref()).map(scores::result);
        let result = result.map(|it| format!(" · {} on {}", it.content, teacher.topic()));
        let heading = format!(
            "{}'s board · {}{}",
            guest.name,
            teacher.standing(guest),
            result.unwrap_or_default()
        );
        let note = match self.shown {
            Some((_, true)) => scores::account(score, HelpLevel::Full),
            _ => "This guest has no work of their own yet.".into(),
        };
        self.onlooker.draw(&heading, note, buffer, area);
    }
}
