//! The whole frame: which panes there are, where they go, and which keys are offered.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};

use super::App;
use crate::practice::DrillKind;
use crate::tui::canvas::{self, Canvas};
use crate::tui::dialogs::Dialog;
use crate::tui::keys::Action;
use crate::tui::layout::{self, SMALLEST};
use crate::tui::panes::footer::{self, KeyHint};
use crate::tui::panes::message::{Message, Notice};
use crate::tui::panes::{self, Context, cost, function, start};
use crate::tui::scene::{Pane, Picture, Scene};
use crate::tui::theme;
use crate::tui::viewport::{Target, Viewport};

fn take_top(area: &mut Rect, height: u16) -> Rect {
    let [top, rest] =
        Layout::vertical([Constraint::Length(height), Constraint::Fill(1)]).areas(*area);
    *area = rest;
    top
}

fn take_bottom(area: &mut Rect, height: u16) -> Rect {
    let [rest, bottom] =
        Layout::vertical([Constraint::Fill(1), Constraint::Length(height)]).areas(*area);
    *area = rest;
    bottom
}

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
                let bench = Bench {
                    scene,
                    notice: self.notice.as_ref(),
                    is_roomy,
                    is_active: !self.is_editing && self.dialog.is_none(),
                    ascii: self.look.ascii,
                };
                bench.draw(buffer, rest, &mut self.viewport);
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
        if let Some(banner) = self.class.banner() {
            let lines = canvas::wrapped(banner, theme::PLAIN, usize::from(rest.width) - 2);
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

    /// No letter is offered while letters are being typed.
    fn hints(&self, is_roomy: bool) -> Vec<KeyHint> {
        use Action::*;
        let table = |hints: &[(Action, &'static str, u8)]| -> Vec<KeyHint> {
            hints
                .iter()
                .filter(|hint| self.offers(hint.0))
                .map(|&(action, label, rank)| KeyHint::of(action, label, rank))
                .collect()
        };
        let mut hints = match (&self.dialog, &self.scene) {
            (Some(dialog), _) => {
                return dialog
                    .hints()
                    .into_iter()
                    .chain([KeyHint::of(Escape, "close", 0)])
                    .collect();
            }
            (None, scene) if self.is_editing => {
                let mut hints = table(&[
                    (Confirm, "load", 0),
                    (Escape, if scene.is_some() { "leave" } else { "menu" }, 1),
                    (Open, "open a file", 3),
                ]);
                hints.insert(
                    1,
                    if scene.is_some() {
                        KeyHint::plain("↑", "history", 4)
                    } else {
                        KeyHint::plain("↓", "examples", 0)
                    },
                );
                let others = [
                    ("ctrl-u", "clear", 5),
                    ("ctrl-j", "new line", 6),
                    ("f1", "help", 2),
                    ("ctrl-c", "quit", 1),
                ];
                hints.extend(others.map(|(key, label, rank)| KeyHint::plain(key, label, rank)));
                return hints;
            }
            (None, None) => self
                .gallery
                .hints()
                .into_iter()
                .chain(table(&[
                    (Edit, "type", 1),
                    (Practice, "practice", 1),
                    (Open, "open a file", 3),
                ]))
                .collect(),
            (None, Some(_)) if self.class.is_following() => table(&[
                (Follow, "try it yourself", 0),
                (NextPane, "pane", 1),
                (NextPicture, "picture", 2),
            ]),
            (None, Some(scene)) => {
                table(&[&[(Follow, "rejoin", 1)], &offered(scene, is_roomy)[..]].concat())
            }
        };
        hints.extend(table(&[(Help, "help", 0), (Quit, "quit", 0)]));
        hints
    }
}

/// The keys that matter most in a scene, each with its label and its rank.
fn offered(scene: &Scene, is_roomy: bool) -> Vec<(Action, &'static str, u8)> {
    use Action::*;
    let pane = (NextPane, "pane", if is_roomy { 8 } else { 3 });
    if let Some(drill) = &scene.drill {
        let moves: &[_] = match drill.kind {
            _ if drill.solved => {
                return vec![
                    (Confirm, "go on", 0),
                    (Practice, "practice", 1),
                    (Edit, "edit", 2),
                    pane,
                ];
            }
            DrillKind::Primes => &[(Pick, "mark a cube", 0)],
            DrillKind::Essentials => &[(Pick, "mark", 0)],
            DrillKind::Dominance => {
                &[(StrikeRow, "strike row", 0), (StrikeColumn, "strike column", 0)]
            }
            DrillKind::Cover => &[(Pick, "pick", 0), (Answer, "answer", 5)],
        };
        return [
            moves,
            &[
                (Check, "hand in", 0),
                (Hint, "hint", 1),
                (Undo, "undo", 4),
                (Next, "step", 6),
                (Practice, "practice", 2),
                pane,
            ],
        ]
        .concat();
    }
    let outputs = (scene.work.function().outputs.len() > 1).then_some((NextOutput, "output", 2));
    let (view, width) = (scene.view, scene.work.function().width());
    let keys: &[_] = match scene.board() {
        _ if scene.work.board().is_none() => &[
            (Answer, "type an answer", 1),
            (Write, "write", 1),
            (Copy, "copy", 2),
            (Undo, "undo", 4),
            (Options, "options", 4),
        ],
        None => &[
            (Next, "next", 0),
            (FinishStage, "finish column", 1),
            (Back, "back", 1),
            (Reset, "to the chart", 2),
            (Undo, "undo", 5),
        ],
        Some(_)
            if view.focus == Pane::Picture && view.picture != Picture::Circuit && width <= 6 =>
        {
            &[
                (SetCell(Some(false)), "zero", 1),
                (SetCell(Some(true)), "one", 1),
                (SetCell(None), "don't-care", 1),
                (Pick, "pick", 4),
                (Undo, "undo", 4),
                (NextPicture, "picture", 2),
            ]
        }
        Some(_) => &[
            (Pick, "pick", 0),
            (Next, "next", 0),
            (Back, "back", 2),
            (Undo, "undo", 5),
            (Check, "check", 0),
            (Answer, "answer", 5),
            (Hint, "hint", 6),
            (Solve, "solve", 3),
            (NextPicture, "picture", if view.focus == Pane::Picture { 2 } else { 7 }),
        ],
    };
    keys.iter()
        .copied()
        .chain(outputs)
        .chain([(Edit, "edit", 3), (Examples, "examples", 9), (Practice, "practice", 9), pane])
        .collect()
}

/// All that lies between the Function pane and the footer.
struct Bench<'a> {
    scene: &'a Scene,
    notice: Option<&'a Notice>,
    is_roomy: bool,
    is_active: bool,
    ascii: bool,
}

impl Bench<'_> {
    fn draw(&self, buffer: &mut Buffer, mut area: Rect, viewport: &mut Viewport) {
        let (scene, view, width) = (self.scene, self.scene.view, usize::from(area.width) - 4);
        let (best, spelling, cover) = (scene.best(), scene.work.spelling(), scene.cover());
        let tell_reading = !self.is_roomy || scene.work.source().summary.chars().count() > width;
        let message = self.notice.map_or_else(
            || Message::of_scene(scene, &best, &spelling, tell_reading),
            Message::of_notice,
        );
        let context = Context {
            scene,
            best: &best,
            spelling: &spelling,
            cover: &cover,
            evidence: &message.evidence,
            lit: scene.lit_cube(),
            focus: self.is_active.then_some(view.focus),
            ascii: self.ascii,
        };

        let lines = message.lines(width);
        let (least, most) = (
            if self.is_roomy { 3 } else { 2 },
            area.height / if view.focus == Pane::Message { 2 } else { 4 },
        );
        let below = take_bottom(&mut area, (lines.len() as u16).min(most).max(least) + 2);
        message.draw(&lines, context.focus == Some(Pane::Message), buffer, below, viewport);

        let tabs = scene.panes();
        let has_working = tabs.contains(&Pane::Working);
        let focus = if view.focus == Pane::Message { Pane::Chart } else { view.focus };
        let side = tabs.contains(&Pane::Implicants).then_some(
            if has_working && focus != Pane::Implicants { Pane::Working } else { Pane::Implicants },
        );
        let wishes = panes::wishes(&context, side);
        if self.is_roomy && !view.zoomed && area.height >= 16 {
            let (places, for_cost) = layout::side_by_side(area, side, focus, wishes);
            for (pane, place) in places {
                let sharing: &[Pane] = if has_working && Some(pane) == side {
                    &[Pane::Implicants, Pane::Working]
                } else {
                    &[]
                };
                panes::draw(&context, pane, sharing, buffer, place, viewport);
            }
            return cost::draw(&context, buffer, for_cost);
        }
        let strip = cost::strip(&context, width);
        cost::draw_strip(&context, &strip, buffer, take_bottom(&mut area, strip.len() as u16 + 2));
        let places = layout::tabbed(area, focus, has_working && !view.zoomed, wishes);
        for &(pane, place) in &places {
            panes::draw(
                &context,
                pane,
                if places.len() == 1 { &tabs } else { &[] },
                buffer,
                place,
                viewport,
            );
        }
    }
}
