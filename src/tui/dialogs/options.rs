//! The options. A change takes effect at once, can be undone, and is remembered.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Dialog, ListCursor, SharedState, cycled, open_box, split_off};
use crate::read::FlipFlop;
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

const FLIP_FLOPS: [Option<FlipFlop>; 5] =
    [None, Some(FlipFlop::D), Some(FlipFlop::T), Some(FlipFlop::Jk), Some(FlipFlop::Sr)];
const FLIP_FLOP_HELP: &str =
    "Each next state, such as Q1+, becomes this flip-flop's inputs. Unused states are don't-cares.";

/// The place in [`FLIP_FLOPS`], if the function has next states. That option then comes first.
fn flip_flop(shared: &SharedState) -> Option<usize> {
    let readings = &shared.scene.filter(|scene| scene.drill.is_none())?.work.source().readings;
    let chosen = FLIP_FLOPS.iter().position(|&kind| kind == readings.choice.options.flip_flop);
    chosen.filter(|_| readings.has_next_states)
}

fn rows(shared: &SharedState) -> usize {
    CHOICES.len() + flip_flop(shared).iter().len()
}

/// The place in [`CHOICES`] of a row that is not the flip-flop's.
fn choice_at(row: usize, shared: &SharedState) -> Option<usize> {
    row.checked_sub(flip_flop(shared).iter().len()).map(|choice| choice.min(CHOICES.len() - 1))
}

impl OptionsDialog {
    fn change(&self, forwards: bool, shared: &SharedState) -> Option<Command> {
        let Some(at) = choice_at(self.list.at, shared) else {
            let next = cycled(flip_flop(shared)?, FLIP_FLOPS.len(), forwards);
            return Some(Command::SetFlipFlop(FLIP_FLOPS[next]));
        };
        let value = cycled((CHOICES[at].get)(&shared.settings), CHOICES[at].labels.len(), forwards);
        Some(Command::SetOption(OptionChange { choice: at, value }))
    }
}

impl Dialog for OptionsDialog {
    fn act(&mut self, action: Action, shared: &SharedState) -> Option<Command> {
        match action {
            Action::Move(motion) if motion.is_sideways() => {
                self.change(motion == Motion::Right, shared)
            }
            Action::Move(motion) => self.list.go(motion, rows(shared)),
            Action::Pick | Action::Confirm => self.change(true, shared),
            Action::Options => Some(Command::CloseDialog),
            _ => None,
        }
    }

    fn click(&mut self, item: usize, shared: &SharedState) -> Option<Command> {
        self.list.at = item.min(rows(shared) - 1);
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
        let (area, inside) = open_box(buffer, screen, "Options", "", (66, rows(shared) + 3));
        let (items, help) = split_off(inside, 2);
        let settings = shared.settings;
        let item = |row: usize| match choice_at(row, shared).map(|at| &CHOICES[at]) {
            Some(choice) => {
                alternatives(choice.name, choice.labels, (choice.get)(&settings), inside.width)
            }
            None => {
                let labels = FLIP_FLOPS.map(|kind| kind.map_or("none".into(), FlipFlop::letters));
                let chosen = flip_flop(shared).unwrap_or(0);
                alternatives(
                    "Flip-flop",
                    &labels.each_ref().map(String::as_str),
                    chosen,
                    inside.width,
                )
            }
        };
        let words = choice_at(self.list.at, shared).map_or(FLIP_FLOP_HELP, |at| CHOICES[at].help);
        let position =
            self.list.draw(rows(shared), item, true, Canvas::new(buffer, items), viewport);
        canvas::draw_lines(
            buffer,
            help,
            &canvas::wrapped(words, theme::PLAIN, help.width.into()),
            0,
        );
        canvas::footnote(buffer, area, &position);
    }
}

/// A name and its values, the chosen one in brackets. Where they don't all fit, those around
/// that one show.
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
    let tight = labels.iter().enumerate().map(|(index, &name)| match index {
        _ if index == chosen => label((index, &name)),
        _ if index < chosen => Span::styled(format!("{name} "), theme::FAINT),
        _ => Span::styled(format!(" {name}"), theme::FAINT),
    });
    let tight = Vec::from_iter(tight);
    let around = |shown: usize| {
        let first = chosen.saturating_sub(shown / 2).min(labels.len() - shown);
        let more = |text, goes_on: bool| goes_on.then(|| Span::styled(text, theme::FAINT));
        let (before, after) = (more("… ", first > 0), more(" …", first + shown < labels.len()));
        line(before.into_iter().chain(tight[first..first + shown].to_vec()).chain(after).collect())
    };
    let mut choices = [all].into_iter().chain((2..=labels.len()).rev().map(around));
    let fitting = choices.find(|it| it.width() + 2 <= width.into());
    fitting.unwrap_or_else(|| line(vec![label((chosen, &labels[chosen]))]))
}
