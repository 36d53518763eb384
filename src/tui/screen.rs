//! The whole frame.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use unicode_width::UnicodeWidthStr;

use super::canvas::{self, Canvas};
use super::dialogs::{Dialog, Gallery, SharedState};
use super::field::{AnswerField, FunctionField};
use super::key_hints::{self, KeyOwner};
use super::layout::{self, SMALLEST, take_bottom, take_top};
use super::panes::footer::Activity;
use super::panes::message::{Message, Notice};
use super::panes::{footer, function};
use super::start;
use super::theme::{self, Theme};
use super::viewport::{Hotspot, Viewport};
use super::workspace::Workspace;

/// All that a frame is drawn from. Drawing changes only how far things are scrolled.
pub(super) struct FrameParts<'a> {
    pub(super) shared: SharedState<'a>,
    pub(super) notice: Option<&'a Notice>,
    pub(super) activity: Option<Activity>,
    pub(super) is_unsaved: bool,
    pub(super) theme: Theme,
    pub(super) function: &'a mut FunctionField,
    pub(super) answer: &'a mut AnswerField,
    pub(super) gallery: &'a mut Gallery,
    pub(super) dialog: Option<&'a mut (dyn Dialog + 'static)>,
    pub(super) viewport: &'a mut Viewport,
}

impl FrameParts<'_> {
    pub(super) fn draw(mut self, buffer: &mut Buffer) {
        self.viewport.forget_hotspots();
        let screen = buffer.area;
        if screen.width < SMALLEST.width || screen.height < SMALLEST.height {
            let text = format!(
                "primecover needs {}x{}, and this terminal is {}x{}. Ctrl-C quits.",
                SMALLEST.width, SMALLEST.height, screen.width, screen.height
            );
            canvas::draw_text(buffer, screen, &text, theme::PLAIN);
        } else {
            self.draw_screen(buffer, screen);
        }
        self.theme.apply(buffer);
    }

    fn key_owner(&self) -> KeyOwner<'_> {
        match (&self.dialog, self.shared.scene) {
            _ if self.activity.as_ref().is_some_and(Activity::is_awaited) => KeyOwner::Wait,
            (Some(dialog), _) => KeyOwner::Dialog(&**dialog),
            (None, _) if self.answer.is_open => KeyOwner::Answer,
            (None, _) if self.function.is_open() => KeyOwner::Function,
            (None, None) => KeyOwner::Gallery(self.gallery),
            (None, Some(_)) if self.shared.role.is_following() => KeyOwner::Presenter,
            (None, Some(scene)) => KeyOwner::Panes(scene),
        }
    }

    fn draw_screen(&mut self, buffer: &mut Buffer, screen: Rect) {
        let (mut rest, is_roomy) = (screen, layout::is_roomy(screen, self.shared.scene));
        let hints = key_hints::hints(self.key_owner(), &self.shared);
        let for_footer = take_bottom(&mut rest, footer::height(screen));
        let keys = footer::draw(hints, self.activity.as_ref(), self.is_unsaved, buffer, for_footer);
        let above_footer = rest;
        self.draw_heading(buffer, &mut rest, is_roomy);
        self.draw_function(buffer, &mut rest, screen, is_roomy);

        let is_active = !self.function.is_open() && !self.answer.is_open && self.dialog.is_none();
        match self.shared.scene {
            Some(scene) => {
                let (notice, ascii) = (self.notice, self.theme.ascii);
                let workspace =
                    Workspace { scene, notice, shows_reading: is_roomy, is_active, ascii };
                workspace.draw(buffer, rest, self.viewport);
            }
            None => {
                if let Some(message) = self.notice.map(Message::of_notice) {
                    let lines = message.lines(usize::from(rest.width) - 4);
                    let area = take_bottom(&mut rest, lines.len().min(5) as u16 + 2);
                    message.draw(&lines, false, buffer, area, self.viewport);
                }
                start::draw(self.gallery, is_active, buffer, rest, self.viewport);
            }
        }
        if self.answer.is_open {
            // It takes the explanation's place, and so leaves the chart in view.
            self.viewport.forget_hotspots();
            let height = function::field_height(self.answer, above_footer);
            let area = take_bottom(&mut { above_footer }, height.max(self.viewport.message_height));
            function::draw_field("Your answer", self.answer, buffer, area);
        }
        if let Some(dialog) = &mut self.dialog {
            self.viewport.forget_hotspots();
            dialog.draw(&self.shared, buffer, above_footer, self.viewport);
        }
        keys.into_iter().for_each(|(area, key)| self.viewport.offer(area, key));
    }

    fn draw_function(
        &mut self,
        buffer: &mut Buffer,
        rest: &mut Rect,
        screen: Rect,
        is_roomy: bool,
    ) {
        let field = &mut self.function.field;
        let area = match self.shared.scene.filter(|_| !field.is_open) {
            Some(scene) if !is_roomy => {
                let question = function::long_question(scene, usize::from(rest.width) - 2, screen);
                let area = take_top(rest, question.as_ref().map_or(1, Vec::len) as u16);
                match question {
                    Some(lines) => {
                        canvas::draw_lines(buffer, area.inner(Margin::new(1, 0)), &lines)
                    }
                    None => function::draw_line(scene, buffer, area),
                }
                area
            }
            Some(scene) => {
                let lines = function::resting_lines(scene, screen);
                let area = take_top(rest, lines.len() as u16 + 2);
                function::draw_resting(scene, &lines, buffer, area);
                area
            }
            None => {
                let area = take_top(rest, function::field_height(field, screen));
                function::draw_field("Function", field, buffer, area);
                area
            }
        };
        self.viewport.offer(area, Hotspot::Function);
    }

    fn draw_heading(&self, buffer: &mut Buffer, rest: &mut Rect, is_roomy: bool) {
        let (scene, width) = (self.shared.scene, usize::from(rest.width));
        let banner = self.shared.role.banner(scene, width - 2);
        let goal = scene.filter(|_| is_roomy).map(|scene| {
            let method = scene.work.method();
            format!("{} · {} ", method.goal.form.description(), method.goal.objective.description())
        });
        let first_line = Rect { height: 1, ..*rest };
        // A teacher's banner takes the heading's place.
        let mut taken = banner.first().filter(|_| banner.len() > 1).map(|line| line.width() + 1);
        if taken.is_none() && (is_roomy || scene.is_none()) {
            let mut canvas = Canvas::new(buffer, take_top(rest, 1));
            let end = canvas.put(1, 0, "primecover", theme::ACCENT);
            let motto = match layout::is_narrow(*rest) {
                true => "logic minimization",
                false => "Quine-McCluskey minimization, step by step",
            };
            if scene.is_none() {
                canvas.put(end + 2, 0, motto, theme::FAINT);
            }
            taken = Some(end);
        }
        let lines = banner.iter().flat_map(|line| canvas::wrapped(line, theme::PLAIN, width - 2));
        for line in lines.take(3) {
            let text = canvas::padded(&format!(" {line}"), width);
            Canvas::new(buffer, take_top(rest, 1)).put(0, 0, &text, theme::PLAIN.reversed());
        }
        if let Some(goal) = goal.filter(|goal| taken.unwrap_or(0) + 3 + goal.width() <= width) {
            let style = if banner.len() > 1 { theme::PLAIN.reversed() } else { theme::PLAIN };
            Canvas::new(buffer, first_line).put_before(width, 0, &goal, style);
        }
    }
}
