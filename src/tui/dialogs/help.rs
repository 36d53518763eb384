//! Every key that does something here, and what the chart's symbols mean.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Dialog, SharedState, open_box};
use crate::tui::canvas::{self, padded};
use crate::tui::command::Command;
use crate::tui::keys::{Action, GROUPS};
use crate::tui::panes::footer::KeyHint;
use crate::tui::theme;
use crate::tui::viewport::Viewport;

const KEYS: usize = 17;
const COLUMN: usize = 55;

const SYMBOLS: [(&str, &str); 7] = [
    ("x ● ◉", "a mark; picked; its column's only one"),
    ("[x] [-]", "a picked row; a struck row"),
    ("* +2", "essential; open columns it would cover"),
    ("✓ ? -", "a covered, open or struck column"),
    ("✓ ✗ d9", "a merged cube; a repeat; a don't-care"),
    ("P1 T1", "a prime; a term that is no prime"),
    ("SOP POS", "sum of products; product of sums"),
];

const TYPING: [(&str, &str); 7] = [
    ("f(a,b,c) = …", "names the variables, high bit first"),
    ("m(1,4-6) + d(7)", "ones and don't-cares; M() for zeros"),
    ("{x01, 1-0}", "cubes"),
    ("a' !a ~a", "NOT"),
    ("ab a*b a&b", "AND"),
    ("a+b a|b a^b", "OR; OR; XOR"),
    ("ctrl-u ctrl-_", "clear the line; undo an edit"),
];

#[derive(Default)]
pub(in crate::tui) struct HelpDialog {
    top: usize,
}

/// It is empty if it has no entry.
fn section(name: &'static str, entries: Vec<(String, &str)>, width: usize) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    for (mut keys, help) in entries {
        for mut line in canvas::wrapped(help, theme::PLAIN, width - KEYS) {
            line.spans
                .insert(0, Span::styled(padded(&std::mem::take(&mut keys), KEYS), theme::ACCENT));
            lines.push(line);
        }
    }
    if !lines.is_empty() {
        lines.insert(0, Span::styled(name, theme::STRONG).into());
        lines.push(Line::default());
    }
    lines
}

impl Dialog for HelpDialog {
    fn act(&mut self, action: Action, _: &SharedState) -> Option<Command> {
        if let Action::Move(motion) = action {
            self.top = motion.applied(self.top, usize::MAX);
        }
        matches!(action, Action::Help | Action::Confirm).then_some(Command::CloseDialog)
    }

    fn hints(&self) -> Vec<KeyHint> {
        vec![KeyHint::plain("↑↓", "scroll", 1)]
    }

    fn draw(&mut self, shared: &SharedState, buffer: &mut Buffer, screen: Rect, _: &mut Viewport) {
        let room = COLUMN.min(usize::from(screen.width) - 4);
        let groups = GROUPS.iter().map(|(name, bindings)| {
            let offered = bindings.iter().filter(|binding| shared.offers(binding.actions[0]));
            let entries = offered.map(|it| (it.key_names(), it.help));
            section(name, entries.collect(), room)
        });
        let legend = |name, entries: [(&str, &str); 7]| {
            section(name, entries.map(|(symbols, meaning)| (symbols.into(), meaning)).into(), room)
        };
        let mut typing = TYPING;
        if shared.is_in_page {
            // Ctrl-_ zooms out there.
            typing[TYPING.len() - 1].0 = "ctrl-u ctrl-z";
        }
        let legends = [legend("Symbols", SYMBOLS), legend("Typing a function", typing)];
        let sections = Vec::from_iter(groups.filter(|lines| !lines.is_empty()).chain(legends));
        let split = if usize::from(screen.width) >= 2 * COLUMN + 6 { 5 } else { sections.len() };
        let mut columns = [sections[..split].concat(), sections[split..].concat()];
        let height = columns.iter().map(Vec::len).max().unwrap_or(1) - 1;
        let width = if columns[1].is_empty() { COLUMN } else { 2 * COLUMN + 2 };
        let note = shared.role.login_note();
        let (area, inside) =
            open_box(buffer, screen, "Help", &note.unwrap_or_default(), (width, height));
        let right = Rect { x: inside.x + COLUMN as u16 + 2, ..inside }.intersection(inside);
        for (side, lines) in [inside, right].into_iter().zip(&mut columns) {
            lines.resize(height, Line::default());
            let position = canvas::draw_scrolled(buffer, side, lines, &mut self.top, None);
            canvas::footnote(buffer, area, &position);
        }
    }
}
