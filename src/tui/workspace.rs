//! All that lies between the Function pane and the footer.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::layout::{self, take_bottom};
use super::panes::message::{Message, Notice};
use super::panes::{self, Context, cost};
use super::scene::{Pane, Scene};
use super::viewport::Viewport;

pub(super) struct Workspace<'a> {
    pub(super) scene: &'a Scene,
    pub(super) notice: Option<&'a Notice>,
    pub(super) is_roomy: bool,
    pub(super) is_active: bool,
    pub(super) ascii: bool,
}

impl Workspace<'_> {
    pub(super) fn draw(&self, buffer: &mut Buffer, mut area: Rect, viewport: &mut Viewport) {
        let (scene, view, width) = (self.scene, self.scene.view, usize::from(area.width) - 4);
        let (best, spelling) = (scene.best(), scene.work.spelling());
        let cover = scene.work.cover_on_show(&best);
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
            match view.focus {
                Pane::Message => area.height / 2,
                // On a low screen the chart's rows come first.
                _ => (area.height / 4).min(area.height.saturating_sub(15)),
            },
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
