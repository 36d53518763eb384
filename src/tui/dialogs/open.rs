//! Opening a file: a function in any format, or saved work.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::path_field::PathField;
use super::{Dialog, Flow, List, open_box};
use crate::store::Desk;
use crate::tui::canvas::{self, Canvas, clipped};
use crate::tui::keys::{Action, Motion};
use crate::tui::panes::footer::KeyHint;
use crate::tui::{App, theme};

pub(in crate::tui) struct OpenDialog {
    field: PathField,
    /// The cursor among the completions, once Down has gone there.
    list: Option<List>,
    problem: Option<String>,
}

impl OpenDialog {
    pub(in crate::tui) fn new(desk: &Desk) -> Self {
        Self { field: PathField::new(desk), list: None, problem: None }
    }

    fn open(&mut self, app: &mut App) -> Flow {
        let Some(desk) = &app.desk else { return Flow::Close };
        if let Some(name) =
            self.list.take().and_then(|list| self.field.completions.get(list.at).cloned())
        {
            self.field.finish_with(&name, desk);
        }
        let path = self.field.path();
        if path.is_empty() || path.ends_with('/') && !self.field.completions.is_empty() {
            return Flow::Stay;
        }
        self.problem = desk.read(&path).and_then(|text| app.open_text(&text, &path)).err();
        if self.problem.is_some() { Flow::Stay } else { Flow::Close }
    }
}

impl Dialog for OpenDialog {
    fn key(&mut self, event: KeyEvent, app: &mut App) -> Flow {
        let count = self.field.completions.len();
        match (event.code, &mut self.list, &app.desk) {
            (KeyCode::Enter, ..) => return self.open(app),
            (KeyCode::Down, None, _) if count > 0 => self.list = Some(List::default()),
            (KeyCode::Down, Some(list), _) => list.at = Motion::Down.applied(list.at, count),
            (KeyCode::Up, Some(list), _) if list.at > 0 => list.at -= 1,
            (_, _, Some(desk)) => {
                self.field.key(event, desk);
                (self.list, self.problem) = (None, None);
            }
            _ => {}
        }
        Flow::Stay
    }

    fn paste(&mut self, text: &str, app: &mut App) {
        app.desk.iter().for_each(|desk| self.field.paste(text, desk));
        self.list = None;
    }

    fn click(&mut self, item: usize, app: &mut App) -> Flow {
        self.list = Some(List { at: item, top: 0 });
        self.open(app)
    }

    fn hints(&self) -> Vec<KeyHint> {
        vec![
            KeyHint::of(Action::Confirm, "open", 0),
            KeyHint::plain("tab", "complete", 1),
            KeyHint::plain("↑↓", "choose", 2),
        ]
    }

    fn draw(&mut self, app: &mut App, buffer: &mut Buffer, screen: Rect) {
        let (area, inside) = open_box(
            buffer,
            screen,
            "Open",
            "a truth table, PLA, equations or saved work",
            (72, 14),
        );
        Canvas::new(buffer, inside).put(0, 0, "File", theme::STRONG);
        self.field.editor.draw(
            buffer,
            Rect { x: inside.x + 6, width: inside.width.saturating_sub(6), height: 2, ..inside },
            self.list.is_none(),
            None,
        );
        let below = Rect { y: inside.y + 2, height: inside.height.saturating_sub(2), ..inside };
        if let Some(problem) = &self.problem {
            return canvas::draw_lines(
                buffer,
                below,
                &canvas::wrapped(problem, theme::BAD.not_bold(), below.width.into()),
                0,
            );
        }
        let (names, active) = (&self.field.completions, self.list.is_some());
        let item = |index: usize| clipped(&names[index], below.width.into()).into();
        let mut resting = List::default();
        let position = self.list.as_mut().unwrap_or(&mut resting).draw(
            names.len(),
            item,
            active,
            Canvas::new(buffer, below),
            &mut app.viewport,
        );
        canvas::footnote(buffer, area, &position);
    }
}
