//! A file that was handed in, move by move.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::onlooker::Onlooker;
use super::{Dialog, SharedState, cycled};
use crate::job::Runner;
use crate::logic::words::list;
use crate::logic::{Cube, Term};
use crate::practice::CompletedHomework;
use crate::tui::canvas::clipped;
use crate::tui::command::Command;
use crate::tui::keys::{Action, Motion};
use crate::tui::panes::footer::KeyHint;
use crate::tui::viewport::Viewport;
use crate::work::Work;

pub(in crate::tui) struct ReplayDialog {
    whose: String,
    /// Each with its name, and with its work as it was handed in.
    parts: Vec<(String, Work)>,
    part: usize,
    /// The part's work before any move, and after each.
    states: Vec<Work>,
    made: usize,
    onlooker: Onlooker,
}

impl ReplayDialog {
    pub(in crate::tui) fn new(
        completed: &CompletedHomework,
        parts: Vec<(String, Work)>,
        runner: Runner,
        ascii: bool,
    ) -> Self {
        let whose = format!("{} · {}", completed.assignment, completed.student);
        let onlooker = Onlooker::new(runner, ascii);
        let mut dialog = Self { whose, parts, part: 0, states: Vec::new(), made: 0, onlooker };
        dialog.show_part(0);
        dialog
    }

    fn show_part(&mut self, part: usize) {
        let Some((_, mut work)) = self.parts.get(part).cloned() else { return };
        let mut states = vec![work.without_history(work.limits)];
        while work.undo() {
            states.push(work.without_history(work.limits));
        }
        states.reverse();
        (self.part, self.states) = (part, states);
        self.go(Motion::First);
    }

    fn go(&mut self, motion: Motion) {
        self.made = motion.applied(self.made, self.states.len());
        self.onlooker.look_at(self.states.get(self.made).map(|work| (work.clone(), None)));
    }

    /// What the latest move did.
    fn account(&self) -> String {
        let (Some(after), Some(before)) =
            (self.states.get(self.made), self.states.get(self.made.saturating_sub(1)))
        else {
            return "This file holds no answer.".into();
        };
        let [old, new] = [before, after]
            .map(|work| Vec::<Cube>::from_iter(work.cover().terms().iter().map(Term::cube)));
        let (spelling, form) = (after.spelling(), after.goal().form);
        let sentence = |verb: &str, these: &[Cube], others: &[Cube]| {
            let only = these.iter().filter(|cube| !others.contains(cube));
            let terms = list(only.map(|cube| spelling.term(cube, form)), "and");
            (!terms.is_empty()).then(|| format!("{verb} {terms}."))
        };
        let changes = [sentence("Dropped", &old, &new), sentence("Picked", &new, &old)];
        let mut told = Vec::from_iter(changes.into_iter().flatten());
        if self.made + 1 == self.states.len() {
            told.push("This is what was handed in.".into());
        } else if self.made == 0 {
            told.push("The student began here. → makes their next move.".into());
        } else if told.is_empty() {
            told.push("This move left the picks as they were.".into());
        }
        told.join(" ")
    }
}

impl Dialog for ReplayDialog {
    fn act(&mut self, action: Action, _: &SharedState) -> Option<Command> {
        match action {
            Action::Next | Action::Pick | Action::Redo => self.go(Motion::Right),
            Action::Back | Action::Undo => self.go(Motion::Left),
            Action::Move(motion @ (Motion::Up | Motion::Down)) if !self.parts.is_empty() => {
                self.show_part(cycled(self.part, self.parts.len(), motion == Motion::Down))
            }
            Action::Move(motion) => self.go(motion),
            _ => self.onlooker.act(action),
        }
        None
    }

    fn hints(&self) -> Vec<KeyHint> {
        vec![
            KeyHint::plain("→", "next move", 0),
            KeyHint::plain("←", "back", 1),
            KeyHint::plain("↓", "next problem", 0),
            KeyHint::of(Action::NextPane, "pane", 2),
            KeyHint::of(Action::NextPicture, "picture", 3),
        ]
    }

    fn draw(&mut self, _: &SharedState, buffer: &mut Buffer, area: Rect, _: &mut Viewport) {
        let moves = self.states.len().saturating_sub(1);
        let place = self
            .parts
            .get(self.part)
            .map(|(name, _)| format!(" · {name} · move {} of {moves}", self.made));
        let place = place.unwrap_or_default();
        let room = usize::from(area.width).saturating_sub(place.chars().count() + 2);
        let heading = clipped(&self.whose, room) + &place;
        self.onlooker.draw(&heading, self.account(), buffer, area);
    }
}
