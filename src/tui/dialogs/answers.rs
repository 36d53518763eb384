//! The class's answers and mistakes, counted and without names, for the projector.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::guests::class_command;
use super::scores::{cell, verdict};
use super::{Dialog, SharedState, open_box};
use crate::practice::Teacher;
use crate::tui::canvas::{self, padded};
use crate::tui::command::Command;
use crate::tui::keys::Action;
use crate::tui::panes::footer::KeyHint;
use crate::tui::theme;
use crate::tui::viewport::Viewport;

const WIDTH: usize = 96;
const COUNT: usize = 4;
const BAR: usize = 10;
const VERDICT: usize = 15;

#[derive(Default)]
pub(in crate::tui) struct AnswersDialog {
    top: usize,
}

/// Each item once with its count, the commonest first.
fn counted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<(T, usize)> {
    let mut counts = BTreeMap::new();
    items.for_each(|item| *counts.entry(item).or_insert(0) += 1);
    let mut counts = Vec::from_iter(counts);
    counts.sort_by_key(|&(_, count)| Reverse(count));
    counts
}

fn bar(count: usize, total: usize) -> [Span<'static>; 2] {
    let bar = "■".repeat((BAR * count).div_ceil(total));
    [Span::styled(format!("{count:>COUNT$} "), theme::STRONG), padded(&bar, BAR + 1).into()]
}

fn lines(teacher: &Teacher, width: usize) -> Vec<Line<'static>> {
    let total = teacher.hand_ins().count();
    if total == 0 {
        return vec!["Nothing is handed in yet.".into()];
    }
    // Answers to different functions can't be compared, and would tell who gave them.
    let is_personal = teacher.quiz.current().is_some_and(|problem| problem.is_personal);
    let answers = teacher.hand_ins().map(|it| match it.is_right() && !teacher.is_revealed() {
        _ if is_personal => (it.outcome, ""),
        true if teacher.quiz.is_open => (it.outcome, "hidden until the class is called back"),
        true => (it.outcome, "hidden until you open this again"),
        false => (it.outcome, &*it.answer),
    });
    let (indent, mut lines) = (COUNT + BAR + 2 + VERDICT, Vec::new());
    for ((outcome, answer), count) in counted(answers) {
        let start =
            Vec::from_iter(bar(count, total).into_iter().chain([cell(verdict(outcome), VERDICT)]));
        let starts = [start].into_iter().chain(std::iter::repeat(vec![" ".repeat(indent).into()]));
        let answer = canvas::wrapped(answer, theme::STRONG, width.saturating_sub(indent));
        lines.extend(
            starts.zip(answer).map(|(start, line)| Line::from([start, line.spans].concat())),
        );
    }
    let mistakes = counted(teacher.hand_ins().flat_map(|hand_in| &hand_in.mistakes));
    if !mistakes.is_empty() {
        lines.extend([Line::default(), Span::styled("Mistakes", theme::STRONG).into()]);
    }
    for (name, count) in mistakes {
        lines.push(Line::from_iter(bar(count, total).into_iter().chain([name.clone().into()])));
    }
    lines
}

impl Dialog for AnswersDialog {
    fn act(&mut self, action: Action, _: &SharedState) -> Option<Command> {
        if let Action::Move(motion) = action {
            self.top = motion.applied(self.top, usize::MAX);
        }
        (action == Action::Answers).then_some(Command::CloseDialog).or(class_command(action))
    }

    fn hints(&self) -> Vec<KeyHint> {
        vec![
            KeyHint::plain("↑↓", "scroll", 2),
            KeyHint::of(Action::Guests, "class", 1),
            KeyHint::of(Action::CallBack, "call back", 1),
        ]
    }

    fn draw(&mut self, shared: &SharedState, buffer: &mut Buffer, screen: Rect, _: &mut Viewport) {
        let Some(teacher) = shared.role.teacher() else { return };
        let lines = lines(teacher, WIDTH.min(usize::from(screen.width).saturating_sub(4)));
        let (handed_in, guests) = (teacher.hand_ins().count(), teacher.roll.len());
        let note = format!("on {} · {handed_in} of {guests} handed in", teacher.topic());
        let (area, inside) =
            open_box(buffer, screen, "Answers", &note, (WIDTH, lines.len().max(3)));
        let position = canvas::draw_scrolled(buffer, inside, &lines, &mut self.top, None);
        canvas::footnote(buffer, area, &position);
    }
}
