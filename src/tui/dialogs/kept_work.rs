//! All the work that is kept, to search, open and delete.

use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Dialog, SearchList, SharedState, open_box, split_off};
use crate::logic::words::{capitalized, count};
use crate::store::{KeptEntry, Progress};
use crate::tui::canvas::{self, clipped, padded};
use crate::tui::command::Command;
use crate::tui::input::{Key, KeyCode};
use crate::tui::keys::Action;
use crate::tui::panes::footer::KeyHint;
use crate::tui::theme;
use crate::tui::viewport::Viewport;

const WIDTH: usize = 76;
const MOST_ROWS: usize = 18;
const AGE: usize = 17;
/// The lines under the list, about the entry at the cursor.
const DETAIL: usize = 2;

pub(in crate::tui) struct KeptWorkDialog {
    entries: Vec<KeptEntry>,
    /// The box keeps the height that it opened with.
    rows: usize,
    list: SearchList,
    /// The user has been asked whether to delete the entry at the cursor.
    is_asking: bool,
    problem: Option<String>,
}

pub(super) fn ago(age: Duration) -> String {
    match age.as_secs() / 60 {
        0 => "a moment ago".into(),
        minutes @ ..120 => format!("{} ago", count(minutes, "minute")),
        minutes @ ..2880 => format!("{} hours ago", minutes / 60),
        minutes => format!("{} days ago", minutes / 1440),
    }
}

impl KeptWorkDialog {
    pub(in crate::tui) fn new(entries: Vec<KeptEntry>) -> Self {
        let rows = entries.len().clamp(3, MOST_ROWS);
        Self { entries, rows, list: SearchList::new(WIDTH), is_asking: false, problem: None }
    }

    fn found(&self) -> Vec<&KeptEntry> {
        let matches = self.list.matcher();
        self.entries
            .iter()
            .filter(|it| matches(&format!("{}\n{}", it.title, it.functions)))
            .collect()
    }

    fn at_cursor(&self) -> Option<&KeptEntry> {
        self.found().get(self.list.cursor.at).copied()
    }

    fn detail(&self, width: usize) -> Vec<Line<'static>> {
        let (text, style) = match (&self.problem, self.at_cursor()) {
            (Some(problem), _) => (problem.clone(), theme::PROBLEM),
            (_, None) => return Vec::new(),
            (_, Some(entry)) if self.is_asking => (
                format!("Delete it for good? (y/n)\n{}", clipped(&entry.title, width)),
                theme::WARNING,
            ),
            (_, Some(KeptEntry { obstacle: Some(it), .. })) => {
                (capitalized(&format!("{it}.")), theme::PLAIN)
            }
            (_, Some(entry)) => {
                let text = Vec::from_iter(entry.functions.split_whitespace()).join(" ");
                (clipped(&text, (DETAIL * width).saturating_sub(12)), theme::PLAIN)
            }
        };
        canvas::wrapped(&text, style, width)
    }
}

impl Dialog for KeptWorkDialog {
    fn key(&mut self, key: Key, shared: &SharedState) -> Option<Command> {
        self.problem = None;
        match (key.code, std::mem::take(&mut self.is_asking)) {
            (KeyCode::Char('y' | 'Y'), true) => {
                return Some(Command::DeleteKept(self.at_cursor()?.key.clone()));
            }
            (_, true) => {}
            (KeyCode::Enter, _) => return self.click(self.list.cursor.at, shared),
            (KeyCode::Delete, _) => self.is_asking = self.at_cursor().is_some(),
            _ => {
                return self
                    .list
                    .key(key)
                    .and_then(|motion| self.act(Action::Move(motion), shared));
            }
        }
        None
    }

    fn act(&mut self, action: Action, _: &SharedState) -> Option<Command> {
        let Action::Move(motion) = action else { return None };
        self.is_asking = false;
        self.list.cursor.go(motion, self.found().len())
    }

    fn paste(&mut self, text: &str) -> Option<Command> {
        self.is_asking = false;
        self.list.paste(text)
    }

    fn click(&mut self, item: usize, _: &SharedState) -> Option<Command> {
        (self.list.cursor.at, self.is_asking) = (item, false);
        self.at_cursor()
            .filter(|it| it.obstacle.is_none())
            .map(|it| Command::Resume(it.key.clone()))
    }

    #[cfg(feature = "web")]
    fn has_text_field(&self) -> bool {
        true
    }

    fn show_problem(&mut self, problem: &str) -> bool {
        self.problem = Some(problem.into());
        true
    }

    fn note_deleted(&mut self, key: &str) {
        self.entries.retain(|entry| entry.key != key);
        self.list.cursor.at = self.list.cursor.at.min(self.found().len().saturating_sub(1));
    }

    fn hints(&self) -> Vec<KeyHint> {
        match self.is_asking {
            true => vec![KeyHint::plain("y", "delete it", 0), KeyHint::plain("n", "keep it", 0)],
            false => vec![
                KeyHint::of(Action::Confirm, "open", 0),
                KeyHint::plain(&KeyCode::Delete.to_string(), "delete", 0),
                KeyHint::plain("↑↓", "choose", 1),
            ],
        }
    }

    fn draw(
        &mut self,
        _: &SharedState,
        buffer: &mut Buffer,
        screen: Rect,
        viewport: &mut Viewport,
    ) {
        let size = (WIDTH, 2 + self.rows + 1 + DETAIL);
        let (area, inside) = open_box(buffer, screen, "Your work", "type to search", size);
        let ((above, below), width) = (split_off(inside, DETAIL), usize::from(inside.width));
        canvas::draw_lines(buffer, below, &self.detail(width));
        let found = Vec::from_iter(
            self.found().into_iter().map(|it| (it.title.clone(), it.progress, it.age)),
        );
        let item = |index: usize| {
            let (title, progress, age) = &found[index];
            let mark = if matches!(progress, Progress::Solved | Progress::PartSolved) {
                "✓ "
            } else {
                ""
            };
            let for_title = width.saturating_sub(2 + AGE);
            let title = padded(&clipped(&format!("{mark}{title}"), for_title), for_title);
            Line::from(vec![
                title.into(),
                Span::styled(format!("{:>AGE$}", ago(*age)), theme::FAINT),
            ])
        };
        let nothing = if self.entries.is_empty() {
            "Nothing is kept yet."
        } else {
            "No work has those words."
        };
        let position = self.list.draw(found.len(), item, nothing, buffer, above, viewport);
        canvas::footnote(buffer, area, &position);
    }
}
