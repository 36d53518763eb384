//! The examples, each in any of its lessons. On the start screen they follow work to resume, an
//! empty map, the tutorial and practice.

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::text::{Line, Span};

use super::kept_work::ago;
use super::{Dialog, ListCursor, SharedState, clear_box, cycled, split_off};
use crate::logic::words::count;
use crate::store::KeptEntry;
use crate::tui::canvas::{self, Canvas, clipped, padded, title};
use crate::tui::command::Command;
use crate::tui::keys::{Action, Motion};
use crate::tui::panes::footer::KeyHint;
use crate::tui::viewport::Viewport;
use crate::tui::{layout, theme};
use crate::work::gallery::{EXAMPLES, Example};

const NAME: usize = 18;

const MAP_SIZES: [usize; 5] = [4, 5, 6, 2, 3];

/// The start screen's ways in, each with its name, what it is, and more about it.
const WAYS_IN: [(&str, &str, &str); 3] = [
    ("Empty map", "Copy a Karnaugh map from a book, and loop it", ""),
    ("Tutorial", "A chart and a map with a coach, in a few minutes", "Start here if you are new."),
    ("Practice", "Drills with hints and named mistakes", "Choose a drill and a level."),
];

#[derive(Default)]
pub(in crate::tui) struct Gallery {
    is_start: bool,
    resumable: Vec<KeptEntry>,
    /// How many pieces of work are kept in all. If any are, a line leads to their list.
    kept: usize,
    list: ListCursor,
    /// 0 for the user's own options, and else the number of one of the example's lessons. For the
    /// empty map, a place in [`MAP_SIZES`].
    lesson: usize,
}

impl Gallery {
    pub(in crate::tui) fn for_start((resumable, kept): (Vec<KeptEntry>, usize)) -> Self {
        Self { resumable, kept, is_start: true, ..Self::default() }
    }

    pub(in crate::tui) fn is_at_top(&self) -> bool {
        self.list.at == 0
    }

    /// The lines for the user's own work.
    fn own_lines(&self) -> usize {
        self.resumable.len() + usize::from(self.kept > 0)
    }

    fn example(&self, item: usize) -> Option<&'static Example> {
        EXAMPLES.get(item.checked_sub(self.first_example())?)
    }

    pub(in crate::tui) fn first_example(&self) -> usize {
        self.own_lines() + if self.is_start { WAYS_IN.len() } else { 0 }
    }

    /// The item's place in [`WAYS_IN`].
    fn way_in(&self, item: usize) -> Option<usize> {
        item.checked_sub(self.own_lines()).filter(|_| item < self.first_example())
    }

    /// How many choices Left and Right go through at the cursor, and what they are.
    fn variants(&self) -> Option<(usize, &'static str)> {
        match self.example(self.list.at).map_or(0, |example| example.lessons.len()) {
            0 => (self.way_in(self.list.at) == Some(0)).then_some((MAP_SIZES.len(), "variables")),
            lessons => Some((lessons + 1, "lesson")),
        }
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
            (None, Some(offer)) => Command::Resume(offer.key.clone()),
            (None, None) => match self.way_in(item) {
                Some(0) => Command::OpenEmptyMap(MAP_SIZES[self.lesson]),
                Some(1) => Command::Choose(Action::Tutorial),
                Some(_) => Command::Choose(Action::Practice),
                None if item < self.own_lines() => Command::Choose(Action::KeptWork),
                None => Command::Redraw,
            },
        }
    }

    fn details(&self, width: usize) -> Vec<Line<'static>> {
        match self.way_in(self.list.at) {
            Some(0) => {
                let size = format!("◂ {} ▸", MAP_SIZES[self.lesson]);
                return vec![vec!["Variables  ".into(), Span::styled(size, theme::ACCENT)].into()];
            }
            Some(way) => return vec![WAYS_IN[way].2.into()],
            None => {}
        }
        let Some(example) = self.example(self.list.at) else {
            let Some(KeptEntry { age, drill, .. }) = self.resumable.get(self.list.at) else {
                return vec!["Nothing is deleted unless you delete it.".into()];
            };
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
        let name = title(if self.is_start { "Or start from" } else { "Examples" });
        let inside =
            canvas::frame(buffer, area, name, if active { "" } else { "↓ to choose one" }, active);
        let (items, details) = if active { split_off(inside, 2) } else { (inside, Rect::ZERO) };
        let width = usize::from(inside.width);
        let (mut list, is_narrow) = (self.list, layout::is_narrow(area));
        let all_kept = format!("{} kept, to search, open or delete", count(self.kept, "function"));
        let item = |index: usize| {
            let (name, text, style) = match (self.example(index), self.way_in(index)) {
                (Some(it), _) => (it.name.as_str(), it.teaches.as_str(), theme::STRONG),
                (None, Some(way)) => (WAYS_IN[way].0, WAYS_IN[way].1, theme::ACCENT),
                (None, None) if index == self.resumable.len() => {
                    ("All your work", all_kept.as_str(), theme::GOOD)
                }
                (None, None) => ("Resume", self.resumable[index].title.as_str(), theme::GOOD),
            };
            // On a narrow screen, a title has all the room that "Resume" leaves.
            let lead =
                if is_narrow && index < self.resumable.len() { name.len() + 2 } else { NAME };
            Line::from(vec![
                Span::styled(padded(name, lead), style),
                clipped(text, width.saturating_sub(lead + 2)).into(),
            ])
        };
        let count = self.first_example() + EXAMPLES.len();
        let position = list.draw(count, item, active, Canvas::new(buffer, items), viewport);
        self.list = list;
        canvas::draw_lines(buffer, details, &self.details(width));
        canvas::footnote(buffer, area, &position);
    }
}

impl Dialog for Gallery {
    fn act(&mut self, action: Action, _: &SharedState) -> Option<Command> {
        match action {
            Action::Move(motion) if motion.is_sideways() => {
                let (count, _) = self.variants()?;
                self.lesson = cycled(self.lesson, count, motion == Motion::Right);
                None
            }
            Action::Move(motion) => {
                self.lesson = 0;
                self.list.go(motion, self.first_example() + EXAMPLES.len())
            }
            Action::Confirm | Action::Pick => Some(self.choose(self.list.at)),
            _ => None,
        }
    }

    fn click(&mut self, item: usize, _: &SharedState) -> Option<Command> {
        Some(self.choose(item))
    }

    fn hints(&self) -> Vec<KeyHint> {
        let mut hints =
            vec![KeyHint::of(Action::Confirm, "open", 0), KeyHint::plain("↑↓", "choose", 2)];
        hints.extend(self.variants().map(|(_, name)| KeyHint::plain("←→", name, 1)));
        hints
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
