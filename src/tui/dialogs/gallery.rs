//! The examples, each in any of its lessons. On the start screen, work to resume comes first.

use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::text::{Line, Span};

use super::{Dialog, ListCursor, SharedState, clear_box, cycled, split_off};
use crate::logic::words::count;
use crate::store::Resumable;
use crate::tui::canvas::{self, Canvas, clipped, padded, title};
use crate::tui::command::Command;
use crate::tui::keys::{Action, Motion};
use crate::tui::panes::footer::KeyHint;
use crate::tui::theme;
use crate::tui::viewport::Viewport;
use crate::work::gallery::{EXAMPLES, Example};

const NAME: usize = 18;

#[derive(Default)]
pub(in crate::tui) struct Gallery {
    resumable: Vec<Resumable>,
    list: ListCursor,
    /// 0 for the user's own options, and else the number of one of the example's lessons.
    lesson: usize,
}

fn ago(age: Duration) -> String {
    match age.as_secs() / 60 {
        0 => "a moment ago".into(),
        minutes @ ..120 => format!("{} ago", count(minutes, "minute")),
        minutes @ ..2880 => format!("{} hours ago", minutes / 60),
        minutes => format!("{} days ago", minutes / 1440),
    }
}

impl Gallery {
    pub(in crate::tui) fn new(resumable: Vec<Resumable>) -> Self {
        Self { resumable, ..Self::default() }
    }

    pub(in crate::tui) fn is_at_top(&self) -> bool {
        self.list.at == 0
    }

    fn example(&self, item: usize) -> Option<&'static Example> {
        EXAMPLES.get(item.checked_sub(self.resumable.len())?)
    }

    /// A drill that has been solved is no longer there to resume.
    pub(in crate::tui) fn forget_drill(&mut self, id: u64) {
        self.resumable.retain(|offer| offer.drill != Some(id));
        self.list = ListCursor::default();
        self.lesson = 0;
    }

    pub(in crate::tui) fn choose(&mut self, item: usize) -> Command {
        if item != self.list.at {
            (self.list.at, self.lesson) = (item, 0);
        }
        match (self.example(item), self.resumable.get(item)) {
            (Some(example), _) => {
                let lesson = self.lesson.checked_sub(1).map(|lesson| &example.lessons[lesson]);
                Command::LoadExample(example, lesson)
            }
            (None, offer) => offer.cloned().map_or(Command::Redraw, Command::Resume),
        }
    }

    fn details(&self, width: usize) -> Vec<Line<'static>> {
        let Some(example) = self.example(self.list.at) else {
            let Resumable { age, drill, .. } = &self.resumable[self.list.at];
            let what = if drill.is_some() { "drill" } else { "work" };
            let text = format!("Your {what} as you left it {}, with its history.", ago(*age));
            return vec![text.into()];
        };
        let text = Vec::from_iter(example.text.lines().map(str::trim)).join("  /  ");
        let mut lines = vec![Line::from(Span::styled(clipped(&text, width), theme::STRONG))];
        if !example.lessons.is_empty() {
            let name = self
                .lesson
                .checked_sub(1)
                .map_or("your own options".into(), |lesson| example.lessons[lesson].title());
            let more = format!("  {} of {}", self.lesson + 1, example.lessons.len() + 1);
            lines.push(Line::from(vec![
                "Lesson  ".into(),
                Span::styled(format!("◂ {name} ▸"), theme::ACCENT),
                Span::styled(more, theme::FAINT),
            ]));
        }
        lines
    }

    pub(in crate::tui) fn draw_list(
        &mut self,
        active: bool,
        buffer: &mut Buffer,
        area: Rect,
        viewport: &mut Viewport,
    ) {
        let inside = canvas::frame(
            buffer,
            area,
            title("Examples"),
            if active { "" } else { "↓ to choose one" },
            active,
        );
        let (items, details) = if active { split_off(inside, 2) } else { (inside, Rect::ZERO) };
        let width = usize::from(inside.width);
        let mut list = self.list;
        let item = |index: usize| {
            let (name, text, style) = match self.example(index) {
                Some(example) => (example.name.as_str(), &example.teaches, theme::STRONG),
                None => ("Resume", &self.resumable[index].title, theme::GOOD),
            };
            Line::from(vec![
                Span::styled(padded(name, NAME), style),
                clipped(text, width.saturating_sub(NAME + 2)).into(),
            ])
        };
        let position = list.draw(
            self.resumable.len() + EXAMPLES.len(),
            item,
            active,
            Canvas::new(buffer, items),
            viewport,
        );
        self.list = list;
        canvas::draw_lines(buffer, details, &self.details(width), 0);
        canvas::footnote(buffer, area, &position);
    }
}

impl Dialog for Gallery {
    fn act(&mut self, action: Action, _: &SharedState) -> Option<Command> {
        match action {
            Action::Move(motion) if motion.is_sideways() => {
                let lessons = self.example(self.list.at).map_or(0, |example| example.lessons.len());
                self.lesson = cycled(self.lesson, lessons + 1, motion == Motion::Right);
                None
            }
            Action::Move(motion) => {
                self.lesson = 0;
                self.list.go(motion, self.resumable.len() + EXAMPLES.len())
            }
            Action::Confirm | Action::Pick => Some(self.choose(self.list.at)),
            _ => None,
        }
    }

    fn click(&mut self, item: usize, _: &SharedState) -> Option<Command> {
        Some(self.choose(item))
    }

    fn hints(&self) -> Vec<KeyHint> {
        let has_lessons =
            self.example(self.list.at).is_some_and(|example| !example.lessons.is_empty());
        let lesson = has_lessons.then(|| KeyHint::plain("←→", "lesson", 1));
        [KeyHint::of(Action::Confirm, "open", 0), KeyHint::plain("↑↓", "choose", 2)]
            .into_iter()
            .chain(lesson)
            .collect()
    }

    fn draw(
        &mut self,
        _: &SharedState,
        buffer: &mut Buffer,
        screen: Rect,
        viewport: &mut Viewport,
    ) {
        let area = clear_box(buffer, screen, Size::new(100, EXAMPLES.len() as u16 + 5));
        self.draw_list(true, buffer, area, viewport);
    }
}
