//! The teacher's list: each guest, how they stand, and their mistake.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::scores::{account, cell, result};
use super::{Dialog, ListCursor, SharedState, open_box, split_off};
use crate::practice::{Attendee, HelpLevel, Teacher};
use crate::tui::canvas::{self, Canvas, clipped, padded};
use crate::tui::command::Command;
use crate::tui::keys::Action;
use crate::tui::panes::footer::KeyHint;
use crate::tui::theme;
use crate::tui::viewport::Viewport;

const WIDTH: usize = 96;
/// The widths of the columns between the name and the mistake.
const STATE: usize = 11;
const RESULT: usize = 15;
const TRIES: usize = 7;
/// The lines under the list, about the guest at the cursor.
const DETAIL: usize = 2;
/// This dialog gives the key `r` a meaning of its own.
const RESUME_CODE: Action = Action::Reset;

#[derive(Default)]
pub(in crate::tui) struct GuestsDialog {
    list: ListCursor,
    /// The cursor stays on this guest while others come in.
    chosen: Option<String>,
    shows_code: bool,
}

/// What the teacher's keys ask for, in any of the dialogs on the class.
pub(super) fn class_command(action: Action) -> Option<Command> {
    use Action::*;
    matches!(action, Guests | Answers | Problems | CallBack | Lock).then_some(Command::Act(action))
}

fn row(guest: &Attendee, teacher: &Teacher, for_name: usize, width: usize) -> Line<'static> {
    let score = teacher.score(guest);
    let hand_in = score.and_then(|score| score.hand_in.as_ref());
    let waiting = if score.is_some_and(|score| score.helped) { "has had help" } else { "" };
    let tries = score.filter(|score| score.tries > 0).map(|score| format!("{:>5}", score.tries));
    let mistakes = hand_in.map(|hand_in| hand_in.mistakes.join(", ")).unwrap_or_default();
    let presence = if guest.is_here { theme::PLAIN } else { theme::FAINT };
    let standing = match guest.handover_code {
        Some(_) => Span::styled("claimed", theme::WARNING),
        None => Span::styled(teacher.standing(guest), presence),
    };
    Line::from(vec![
        cell(Span::styled(clipped(&guest.name, for_name - 2), presence.bold()), for_name),
        cell(standing, STATE),
        cell(hand_in.map_or(Span::styled(waiting, theme::FAINT), result), RESULT),
        cell(tries.unwrap_or_default().into(), TRIES),
        clipped(&mistakes, width.saturating_sub(for_name + STATE + RESULT + TRIES)).into(),
    ])
}

impl GuestsDialog {
    pub(super) fn at(name: String) -> Self {
        Self { chosen: Some(name), ..Self::default() }
    }

    fn guest<'a>(&mut self, teacher: &'a Teacher) -> Option<&'a Attendee> {
        let place = teacher.roll.iter().position(|it| Some(&it.name) == self.chosen.as_ref());
        self.list.at = place.unwrap_or(self.list.at.min(teacher.roll.len().saturating_sub(1)));
        let guest = teacher.roll.get(self.list.at)?;
        self.chosen = Some(guest.name.clone());
        Some(guest)
    }
}

impl Dialog for GuestsDialog {
    fn act(&mut self, action: Action, shared: &SharedState) -> Option<Command> {
        let teacher = shared.role.teacher()?;
        let guest = self.guest(teacher);
        self.shows_code = action == RESUME_CODE && !self.shows_code;
        match action {
            Action::Move(motion) => {
                self.chosen = None;
                self.list.go(motion, teacher.roll.len())
            }
            Action::Confirm | Action::Pick => Some(Command::LookAtBoard(guest?.name.clone())),
            Action::Guests => Some(Command::CloseDialog),
            _ => class_command(action),
        }
    }

    fn click(&mut self, item: usize, shared: &SharedState) -> Option<Command> {
        Some(Command::LookAtBoard(shared.role.teacher()?.roll.get(item)?.name.clone()))
    }

    fn hints(&self) -> Vec<KeyHint> {
        vec![
            KeyHint::of(Action::Confirm, "board", 0),
            KeyHint::of(Action::Answers, "answers", 1),
            KeyHint::of(Action::Problems, "set", 2),
            KeyHint::of(Action::CallBack, "call back", 1),
            KeyHint::of(Action::Lock, "lock", 1),
            KeyHint::of(RESUME_CODE, "resume code", 2),
        ]
    }

    fn draw(
        &mut self,
        shared: &SharedState,
        buffer: &mut Buffer,
        screen: Rect,
        viewport: &mut Viewport,
    ) {
        let Some(teacher) = shared.role.teacher() else { return };
        let lock = if teacher.quiz.is_locked { " · locked" } else { "" };
        let (note, roll) = (format!("on {}{lock}", teacher.topic()), &teacher.roll);
        let size = (WIDTH, roll.len().max(3) + 2 + DETAIL);
        let (area, inside) = open_box(buffer, screen, "Class", &note, size);
        let Some(guest) = self.guest(teacher) else {
            Canvas::new(buffer, inside).put(0, 0, "Nobody has joined yet.", theme::PLAIN);
            return;
        };
        let (above, below) = split_off(inside, DETAIL);
        let width = usize::from(inside.width).saturating_sub(2);
        let longest = roll.iter().map(|guest| guest.name.width()).max().unwrap_or(0);
        let for_name = longest.min(width / 4).max(4) + 2;
        let columns = [("Name", for_name), ("Now", STATE), ("Result", RESULT), ("Tries", TRIES)];
        let header = String::from_iter(columns.map(|(name, width)| padded(name, width)));
        Canvas::new(buffer, above).put(2, 0, &(header + "Mistake"), theme::FAINT);
        let item = |index: usize| row(&roll[index], teacher, for_name, width);
        let rows = Canvas::new(buffer, above).below_first_line();
        let position = self.list.draw(roll.len(), item, true, rows, viewport);
        canvas::footnote(buffer, area, &position);
        let detail = match (self.shows_code, &guest.handover_code) {
            (true, None) => format!("The resume code is {}.", guest.resume_code),
            (true, Some(code)) => format!(
                "The resume code is {}. The code {code} hands the name over, and sends what was handed in under it to review.",
                guest.resume_code
            ),
            (false, Some(_)) => {
                "Somebody else has claimed this name. r shows the code that hands it over.".into()
            }
            (false, None) => account(teacher.score(guest), HelpLevel::Full),
        };
        let lead = format!("{}: ", guest.name);
        let lines = canvas::paragraph(&lead, theme::STRONG, &detail, theme::PLAIN, width + 2);
        canvas::draw_lines(buffer, below, &lines);
    }
}
