//! Every command and option by name, with a field to search them.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::{Dialog, SearchList, SharedState, open_box, options};
use crate::tui::canvas::{self, padded};
use crate::tui::command::Command;
use crate::tui::input::{Key, KeyCode};
use crate::tui::keys::{self, Action};
use crate::tui::panes::footer::KeyHint;
use crate::tui::theme;
use crate::tui::viewport::Viewport;

const WIDTH: usize = 66;
const KEY: usize = 11;

pub(in crate::tui) struct CommandsDialog {
    list: SearchList,
}

impl Default for CommandsDialog {
    fn default() -> Self {
        Self { list: SearchList::new(WIDTH) }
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
        let (search, matches) = (self.list.words(), self.list.matcher());
        let mut found = Vec::from_iter(actions.chain(options));
        found.retain(|it| matches(&it.name));
        found.sort_by_key(|it| !it.name.to_lowercase().starts_with(&search));
        found
    }
}

impl Dialog for CommandsDialog {
    fn key(&mut self, key: Key, shared: &SharedState) -> Option<Command> {
        if key.code == KeyCode::Enter {
            return self.click(self.list.cursor.at, shared);
        }
        let motion = self.list.key(key)?;
        self.act(Action::Move(motion), shared)
    }

    fn act(&mut self, action: Action, shared: &SharedState) -> Option<Command> {
        let Action::Move(motion) = action else { return None };
        self.list.cursor.go(motion, self.found(shared).len())
    }

    fn paste(&mut self, text: &str) -> Option<Command> {
        self.list.paste(text)
    }

    fn click(&mut self, item: usize, shared: &SharedState) -> Option<Command> {
        self.found(shared).into_iter().nth(item).map(|entry| entry.command)
    }

    #[cfg(feature = "web")]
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
        let (found, width) = (self.found(shared), usize::from(inside.width));
        let item = |index: usize| {
            let (name, key) = (&found[index].name, keys::name(found[index].action));
            // In a narrow box the names get all the room that their keys leave.
            let for_key = if width < WIDTH { key.width() } else { KEY };
            let name = padded(name, width.saturating_sub(for_key + 3)) + " ";
            Line::from(vec![name.into(), Span::styled(key, theme::ACCENT)])
        };
        let position = self.list.draw(
            found.len(),
            item,
            "No command has that name.",
            buffer,
            inside,
            viewport,
        );
        canvas::footnote(buffer, area, &position);
    }
}
