//! Every command and option by name, with a field to search them.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::{Dialog, ListCursor, SharedState, open_box, options};
use crate::tui::canvas::{self, Canvas, padded};
use crate::tui::command::Command;
use crate::tui::editor::{Editor, Keyed};
use crate::tui::input::{Key, KeyCode};
use crate::tui::keys::{self, Action, Motion};
use crate::tui::panes::footer::KeyHint;
use crate::tui::theme;
use crate::tui::viewport::Viewport;

const WIDTH: usize = 66;
const KEY: usize = 11;

pub(in crate::tui) struct CommandsDialog {
    search: Editor,
    list: ListCursor,
}

impl Default for CommandsDialog {
    fn default() -> Self {
        Self { search: Editor::new(WIDTH), list: ListCursor::default() }
    }
}

struct Entry {
    name: String,
    /// The action whose key leads to it.
    action: Action,
    command: Command,
}

impl CommandsDialog {
    /// The commands and the options whose names have every word of the search. Those that begin
    /// with it come first.
    fn found(&self, shared: &SharedState) -> Vec<Entry> {
        let actions = keys::named_actions().filter(|(action, _)| shared.offers(*action));
        let actions = actions.map(|(action, name)| Entry {
            name: name.into(),
            action,
            command: Command::Choose(action),
        });
        let options = options::rows(shared).into_iter().enumerate().map(|(place, row)| Entry {
            name: format!("Option {}: {}", row.name, row.labels.join(", ")),
            action: Action::Options,
            command: Command::ShowOptions(place),
        });
        let search = self.search.text().trim().to_lowercase();
        let mut found = Vec::from_iter(actions.chain(options));
        found.retain(|it| {
            search.split_whitespace().all(|word| it.name.to_lowercase().contains(word))
        });
        found.sort_by_key(|it| !it.name.to_lowercase().starts_with(&search));
        found
    }
}

impl Dialog for CommandsDialog {
    fn key(&mut self, key: Key, shared: &SharedState) -> Option<Command> {
        let motion = match key.code {
            KeyCode::Enter => return self.click(self.list.at, shared),
            KeyCode::Up => Motion::Up,
            KeyCode::Down => Motion::Down,
            KeyCode::PageUp => Motion::PageUp,
            KeyCode::PageDown => Motion::PageDown,
            _ if self.search.key(key) == Keyed::Changed => Motion::First,
            _ => return None,
        };
        self.act(Action::Move(motion), shared)
    }

    fn act(&mut self, action: Action, shared: &SharedState) -> Option<Command> {
        let Action::Move(motion) = action else { return None };
        self.list.go(motion, self.found(shared).len())
    }

    fn paste(&mut self, text: &str) -> Option<Command> {
        self.search.paste(text.lines().next().unwrap_or_default());
        self.list.go(Motion::First, 0)
    }

    fn click(&mut self, item: usize, shared: &SharedState) -> Option<Command> {
        self.found(shared).into_iter().nth(item).map(|entry| entry.command)
    }

    fn has_text_field(&self) -> bool {
        true
    }

    fn hints(&self) -> Vec<KeyHint> {
        vec![KeyHint::of(Action::Confirm, "run", 0), KeyHint::plain("↑↓", "choose", 1)]
    }

    fn draw(
        &mut self,
        shared: &SharedState,
        buffer: &mut Buffer,
        screen: Rect,
        viewport: &mut Viewport,
    ) {
        let (area, inside) = open_box(buffer, screen, "Commands", "type to search", (WIDTH, 18));
        Canvas::new(buffer, inside).put(0, 0, ":", theme::ACCENT);
        let field = Rect { x: inside.x + 2, height: 1, ..inside }.intersection(inside);
        self.search.draw(buffer, field, true, None);
        let items = Rect { y: inside.y + 2, ..inside }.intersection(inside);
        let (found, width) = (self.found(shared), usize::from(items.width));
        if found.is_empty() {
            Canvas::new(buffer, items).put(2, 0, "No command has that name.", theme::FAINT);
        }
        let item = |index: usize| {
            let (name, key) = (&found[index].name, keys::name(found[index].action));
            // In a narrow box the names get all the room that their keys leave.
            let for_key = if width < WIDTH { key.width() } else { KEY };
            let name = padded(name, width.saturating_sub(for_key + 3)) + " ";
            Line::from(vec![name.into(), Span::styled(key, theme::ACCENT)])
        };
        let position =
            self.list.draw(found.len(), item, true, Canvas::new(buffer, items), viewport);
        canvas::footnote(buffer, area, &position);
    }
}
