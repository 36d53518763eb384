//! The options. A change takes effect at once, can be undone, and is remembered.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Dialog, ListCursor, SharedState, cycled, open_box, split_off};
use crate::tui::canvas::{self, Canvas, padded};
use crate::tui::command::Command;
use crate::tui::keys::{Action, Motion};
use crate::tui::options::{CHOICES, OptionChange};
use crate::tui::panes::footer::KeyHint;
use crate::tui::theme;
use crate::tui::viewport::Viewport;

#[derive(Default)]
pub(in crate::tui) struct OptionsDialog {
    list: ListCursor,
}

impl OptionsDialog {
    fn change(&self, forwards: bool, shared: &SharedState) -> Option<Command> {
        let choice = &CHOICES[self.list.at];
        let value = cycled((choice.get)(&shared.settings), choice.labels.len(), forwards);
        Some(Command::SetOption(OptionChange { choice: self.list.at, value }))
    }
}

impl Dialog for OptionsDialog {
    fn act(&mut self, action: Action, shared: &SharedState) -> Option<Command> {
        match action {
            Action::Move(motion) if motion.is_sideways() => {
                self.change(motion == Motion::Right, shared)
            }
            Action::Move(motion) => self.list.go(motion, CHOICES.len()),
            Action::Pick | Action::Confirm => self.change(true, shared),
            Action::Options => Some(Command::CloseDialog),
            _ => None,
        }
    }

    fn click(&mut self, item: usize, shared: &SharedState) -> Option<Command> {
        self.list.at = item.min(CHOICES.len() - 1);
        self.change(true, shared)
    }

    fn hints(&self) -> Vec<KeyHint> {
        vec![KeyHint::plain("↑↓", "choose", 1), KeyHint::plain("←→", "change", 0)]
    }

    fn draw(
        &mut self,
        shared: &SharedState,
        buffer: &mut Buffer,
        screen: Rect,
        viewport: &mut Viewport,
    ) {
        let (area, inside) = open_box(buffer, screen, "Options", "", (66, CHOICES.len() + 3));
        let (items, help) = split_off(inside, 2);
        let settings = shared.settings;
        let item = |index: usize| {
            alternatives(
                CHOICES[index].name,
                CHOICES[index].labels,
                (CHOICES[index].get)(&settings),
                inside.width,
            )
        };
        let position =
            self.list.draw(CHOICES.len(), item, true, Canvas::new(buffer, items), viewport);
        canvas::draw_lines(
            buffer,
            help,
            &canvas::wrapped(CHOICES[self.list.at].help, theme::PLAIN, help.width.into()),
            0,
        );
        canvas::footnote(buffer, area, &position);
    }
}

/// A name and its values, the chosen one in brackets. Where they don't all fit, only that one
/// shows.
pub(super) fn alternatives(
    name: &str,
    labels: &[&str],
    chosen: usize,
    width: u16,
) -> Line<'static> {
    let label = |(index, label): (usize, &&str)| match index == chosen {
        true => Span::styled(format!("[{label}]"), theme::STRONG),
        false => Span::styled(format!(" {label} "), theme::FAINT),
    };
    let line = |labels: Vec<Span<'static>>| {
        Line::from_iter([Span::raw(padded(name, 13))].into_iter().chain(labels))
    };
    let all = line(labels.iter().enumerate().map(label).collect());
    if all.width() + 2 <= width.into() { all } else { line(vec![label((chosen, &labels[chosen]))]) }
}
