//! The whole frame.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::App;
use crate::tui::canvas::{self, Canvas};
use crate::tui::layout::{self, SMALLEST, take_bottom, take_top};
use crate::tui::panes::message::Message;
use crate::tui::panes::{footer, function, start};
use crate::tui::viewport::Target;
use crate::tui::workspace::Workspace;
use crate::tui::{Scene, theme};

impl App {
    /// Draws into a blank buffer.
    pub(crate) fn draw(&mut self, buffer: &mut Buffer) {
        self.viewport.forget_targets();
        let screen = buffer.area;
        if screen.width < SMALLEST.width || screen.height < SMALLEST.height {
            let text = format!(
                "primecover needs {}x{}, and this terminal is {}x{}. Ctrl-C quits.",
                SMALLEST.width, SMALLEST.height, screen.width, screen.height
            );
            canvas::draw_lines(
                buffer,
                screen,
                &canvas::wrapped(&text, theme::PLAIN, screen.width.into()),
                0,
            );
        } else {
            self.draw_screen(buffer, screen);
        }
        self.look.apply(buffer);
    }

    fn draw_screen(&mut self, buffer: &mut Buffer, screen: Rect) {
        let (mut rest, is_roomy) = (screen, layout::is_roomy(screen));
        footer::draw(self.hints(is_roomy), buffer, take_bottom(&mut rest, 1));
        let above_footer = rest;
        self.draw_heading(buffer, &mut rest, is_roomy);

        let area = match self.scene.as_ref().filter(|_| !self.is_editing) {
            Some(scene) => {
                let lines = function::resting_lines(scene, screen, is_roomy);
                let area = take_top(&mut rest, lines.len() as u16 + 2);
                function::draw_resting(scene, &lines, is_roomy, buffer, area);
                area
            }
            None => {
                let preview = self.preview.take().unwrap_or_else(|| self.read_as_typed());
                let area =
                    take_top(&mut rest, function::field_height(&self.editor, &preview, screen));
                function::draw_field(
                    "Function",
                    &mut self.editor,
                    &preview,
                    self.is_editing,
                    buffer,
                    area,
                );
                self.preview = Some(preview);
                area
            }
        };
        self.viewport.offer(area, Target::Function);

        match &self.scene {
            Some(scene) => {
                let workspace = Workspace {
                    scene,
                    notice: self.notice.as_ref(),
                    is_roomy,
                    is_active: !self.is_editing && self.dialog.is_none(),
                    ascii: self.look.ascii,
                };
                workspace.draw(buffer, rest, &mut self.viewport);
            }
            None => {
                if let Some(message) = self.notice.as_ref().map(Message::of_notice) {
                    let lines = message.lines(usize::from(rest.width) - 4);
                    message.draw(
                        &lines,
                        false,
                        buffer,
                        take_bottom(&mut rest, lines.len().min(5) as u16 + 2),
                        &mut self.viewport,
                    );
                }
                start::draw(
                    &mut self.gallery,
                    !self.is_editing && self.dialog.is_none(),
                    buffer,
                    rest,
                    &mut self.viewport,
                );
            }
        }
        if let Some(mut dialog) = self.dialog.take() {
            self.viewport.forget_targets();
            dialog.draw(self, buffer, above_footer);
            self.dialog = Some(dialog);
        }
    }

    fn draw_heading(&self, buffer: &mut Buffer, rest: &mut Rect, is_roomy: bool) {
        if is_roomy || self.scene.is_none() {
            let mut canvas = Canvas::new(buffer, take_top(rest, 1));
            let end = canvas.put(1, 0, "primecover", theme::ACCENT);
            let goal = |scene: &Scene| {
                format!(
                    "{} · {} ",
                    scene.work.method().form.description(),
                    scene.work.method().objective.description()
                )
            };
            match &self.scene {
                Some(scene) => canvas.put_before(canvas.width(), 0, &goal(scene), theme::PLAIN),
                None => {
                    _ = canvas.put(
                        end + 2,
                        0,
                        "Quine-McCluskey minimization, step by step",
                        theme::FAINT,
                    )
                }
            }
        }
        if let Some(banner) = self.class.banner(usize::from(rest.width) - 2) {
            let lines = canvas::wrapped(&banner, theme::PLAIN, usize::from(rest.width) - 2);
            let mut canvas = Canvas::new(buffer, take_top(rest, lines.len().min(3) as u16));
            for (y, line) in lines.iter().enumerate() {
                canvas.put(
                    0,
                    y,
                    &canvas::padded(&format!(" {line}"), canvas.width()),
                    theme::PLAIN.reversed(),
                );
            }
        }
    }
}
