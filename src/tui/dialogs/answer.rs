//! The field for an answer that was worked out on paper. It leaves the chart in view.

use crossterm::event::KeyEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::{Dialog, Flow};
use crate::logic::words::count;
use crate::tui::App;
use crate::tui::editor::Keyed;
use crate::tui::keys::{self, Action};
use crate::tui::panes::footer::KeyHint;
use crate::tui::panes::function::{Preview, draw_field, field_height};

/// The text is the app's, so that it is still there when the field is opened again.
#[derive(Default)]
pub(in crate::tui) struct AnswerDialog {
    preview: Option<Preview>,
}

fn preview(app: &App) -> Preview {
    if app.answer.text().trim().is_empty() {
        return Preview::Prompt(
            "Type a sum of products or a product of sums, in the function's variables.",
        );
    }
    match app.read_answer(true) {
        Ok(answer) if answer.factored.is_some() => {
            Preview::Reads("Read as an expression of more than two levels".into())
        }
        Ok(answer) => Preview::Reads(format!(
            "Read as a {} with {}",
            answer.cover.form.description(),
            count(answer.cover.terms().len(), "term")
        )),
        Err(preview) => preview,
    }
}

impl Dialog for AnswerDialog {
    fn key(&mut self, event: KeyEvent, app: &mut App) -> Flow {
        if keys::action(event) != Some(Action::Confirm) {
            if app.answer.key(event) == Keyed::Changed {
                self.preview = None;
            }
            return Flow::Stay;
        }
        match app.submit_answer() {
            Ok(()) => return Flow::Close,
            Err(preview) => {
                if let Preview::Mistake(error) = &preview {
                    app.answer.go_to(error);
                }
                self.preview = Some(preview);
            }
        }
        Flow::Stay
    }

    fn paste(&mut self, text: &str, app: &mut App) {
        self.preview = (app.answer.paste(text.trim_end()) == Keyed::Full)
            .then(|| Preview::Problem("that is too long to paste here".into()));
    }

    fn hints(&self) -> Vec<KeyHint> {
        vec![
            KeyHint::of(Action::Confirm, "check", 0),
            KeyHint::plain("↑", "earlier answers", 2),
            KeyHint::plain("ctrl-u", "clear", 1),
        ]
    }

    fn draw(&mut self, app: &mut App, buffer: &mut Buffer, screen: Rect) {
        let preview = self.preview.get_or_insert_with(|| preview(app));
        let height = field_height(&app.answer, preview, screen)
            .max(app.viewport.message_height)
            .min(screen.height);
        draw_field(
            "Your answer",
            &mut app.answer,
            preview,
            true,
            buffer,
            Rect { y: screen.bottom() - height, height, ..screen },
        );
    }
}
