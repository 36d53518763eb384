//! All that lies between the function and the footer.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::canvas;
use super::layout::{self, Arrangement, take_bottom};
use super::panes::cost::Costs;
use super::panes::message::{Message, Notice};
use super::panes::{self, Context};
use super::scene::{Pane, Scene};
use super::theme::TermColours;
use super::viewport::Viewport;

/// The explanation's usual lines. It takes more only where no pane needs them.
const MESSAGE_LINES: u16 = 3;
/// The same on a screen that is narrow and tall.
const NARROW_MESSAGE_LINES: u16 = 6;

pub(super) struct Workspace<'a> {
    pub(super) scene: &'a Scene,
    pub(super) notice: Option<&'a Notice>,
    /// The Function pane says how the text was read.
    pub(super) shows_reading: bool,
    pub(super) is_active: bool,
    pub(super) ascii: bool,
}

impl Workspace<'_> {
    pub(super) fn draw(&self, buffer: &mut Buffer, mut area: Rect, viewport: &mut Viewport) {
        let (scene, view, width) = (self.scene, self.scene.view, usize::from(area.width) - 4);
        let (best, spelling) = (scene.best(), scene.work.spelling());
        let cover = scene.work.cover_on_show(&best);
        let tell_reading =
            !self.shows_reading || scene.work.source().summary.chars().count() > width;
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
            marks: &message.marks,
            colours: TermColours::new(scene.board().map_or(&[], |board| board.picks())),
            lit: scene.lit_cube(),
            focus: self.is_active.then_some(view.focus),
            ascii: self.ascii,
        };
        let costs = Costs::new(&context);
        let strip = costs.strip(width + 2);
        let wishes = panes::wishes(&context, &costs, strip.len() as u16);
        let above = |lines: u16| Rect { height: area.height.saturating_sub(lines + 2), ..area };

        let least = match area.height {
            ..20 => 2,
            26.. if layout::is_narrow(area) => NARROW_MESSAGE_LINES,
            _ => MESSAGE_LINES,
        };
        let usual = layout::arrange(above(least), scene, wishes);
        let share = if layout::is_narrow(area) { 3 } else { 4 };
        let most = match view.focus {
            Pane::Message => area.height / 2,
            _ if message.has_trace => area.height / 3,
            _ => (least + panes::spare_height(&context, &usual, wishes)).min(area.height / share),
        };
        let lines = message.lines_within(width, most.max(least).into());
        let height = (lines.len() as u16).min(most).max(least);
        let Arrangement { places, cost_table, cost_strip, .. } =
            layout::arrange(above(height), scene, wishes);

        let below = take_bottom(&mut area, height + 2);
        message.draw(&lines, context.focus == Some(Pane::Message), buffer, below, viewport);
        for place in &places {
            panes::draw(&context, place.pane, &place.tabs, buffer, place.area, viewport);
        }
        canvas::draw_lines(buffer, Rect { x: cost_strip.x + 1, ..cost_strip }, &strip);
        let is_brief = match cost_table {
            Some(area) => !costs.draw_table(buffer, area),
            None => !cost_strip.is_empty(),
        };
        if is_brief && !viewport.message_overflows && !layout::is_narrow(area) {
            canvas::footnote(buffer, below, &costs.brief_comparison());
        }
    }
}
