//! One file for each pane. A pane draws its inside, and says what goes on its border.

mod chart;
mod circuit;
pub(super) mod cost;
mod cube;
mod decoding;
pub(super) mod footer;
pub(super) mod function;
mod implicants;
pub(super) mod map;

pub(super) mod message;
mod pictured;
mod result;

mod working;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::canvas::{self, Canvas, Offset};
use super::layout::{Arrangement, PaneArea, Wishes, framed};
use super::scene::{Pane, Picture, Scene};
use super::theme::{self, TermColours};
use super::viewport::{Hotspot, Viewport};
use crate::logic::{Cover, Spelling};
use crate::method::{Line, Points, SmallCube};
use crate::work::BestKnown;

/// What every pane draws from, worked out once for the frame.
pub(super) struct Context<'a> {
    pub(super) scene: &'a Scene,
    pub(super) best: &'a BestKnown,
    pub(super) spelling: &'a Spelling,
    /// The picks, or the solver's cover if there is no chart to pick from.
    pub(super) cover: &'a Cover,
    /// The lines that the explanation rests on.
    pub(super) evidence: &'a [Line],
    pub(super) marks: &'a map::MapMarks,
    pub(super) colours: TermColours,
    pub(super) lit: Option<SmallCube>,
    /// Nothing while the editor or a dialog has the keys.
    pub(super) focus: Option<Pane>,
    pub(super) ascii: bool,
}

impl Context<'_> {
    fn has_focus(&self, pane: Pane) -> bool {
        self.focus == Some(pane)
    }

    /// The names of the outputs in a tag.
    fn output_names(&self, points: &Points, tag: u64) -> String {
        let names = points.outputs_in(tag).map(|output| self.spelling.output(output));
        names.collect::<Vec<_>>().join(",")
    }
}

/// What a pane wants on its upper and lower borders.
#[derive(Default)]
struct Notes {
    top: String,
    bottom: String,
    /// Each mark on show, and what it means. The first matter most.
    legend: Vec<&'static str>,
}

/// A cover's equations on one line. Those of a large one end soon after `width` columns.
pub(super) fn equations_within(spelling: &Spelling, cover: &Cover, width: usize) -> String {
    let mut text = String::new();
    for output in cover.outputs.iter() {
        if text.width() > width {
            break;
        }
        let right = spelling.expression(cover.cubes_of(output).take(width), cover.form);
        let gap = if text.is_empty() { "" } else { ";  " };
        text += &format!("{gap}{} = {right}", spelling.output(output));
    }
    text
}

/// Says in a pane why there is nothing else in it.
fn excuse(buffer: &mut Buffer, area: Rect, text: &str) -> Notes {
    canvas::draw_text(buffer, area, text, theme::PLAIN);
    Notes::default()
}

/// A canvas on a sheet of the given size: centred if it fits, and else scrolled to show `wanted`.
fn window<'a>(
    buffer: &'a mut Buffer,
    area: Rect,
    size: Offset,
    offset: &mut Offset,
    wanted: Option<(Offset, Offset)>,
) -> (Canvas<'a>, String) {
    canvas::reveal(&mut offset.x, wanted.map(|(from, to)| from.x..to.x), area.width.into(), size.x);
    canvas::reveal(
        &mut offset.y,
        wanted.map(|(from, to)| from.y..to.y),
        area.height.into(),
        size.y,
    );
    let margin = |space: u16, needed: usize| (usize::from(space).saturating_sub(needed) / 2) as u16;
    let centred = area.inner(Margin::new(margin(area.width, size.x), margin(area.height, size.y)));
    (
        Canvas::scrolled(buffer, centred, *offset),
        canvas::more_arrows(canvas::overflow(*offset, area, size)),
    )
}

pub(super) fn name(scene: &Scene, pane: Pane) -> &'static str {
    match (pane, scene.work.board()) {
        (Pane::Implicants, _) => "Implicants",
        (Pane::Working, Some(board)) if board.tree().is_none() => "Petrick",
        (Pane::Working, _) => "Branches",
        (Pane::Chart, Some(_)) => "Chart",
        (Pane::Chart, None) => "Result",
        (Pane::Picture, _) => scene.view.picture.into(),
        (Pane::Message, _) => "Explanation",
    }
}

pub(super) fn wishes(context: &Context, costs: &cost::Costs, strip_height: u16) -> Wishes {
    let (chart, cost) = (chart::wish(context), costs.wish());
    Wishes {
        implicants_width: framed(implicants::wish(context), 0).width,
        working_width: framed(working::wish(context), 0).width,
        chart: framed(chart.x, chart.y),
        cost: framed(cost.x, cost.y),
        brief_cost_height: framed(0, costs.brief_height()).height,
        strip_height,
    }
}

/// The lines that the panes could give up with none of their contents moving.
pub(super) fn spare_height(context: &Context, arrangement: &Arrangement, wishes: Wishes) -> u16 {
    let spare = |place: &PaneArea| {
        let needed = match place.pane {
            Pane::Picture => {
                let inside = usize::from(place.area.height.saturating_sub(2));
                let width = usize::from(place.area.width.saturating_sub(4));
                framed(0, map::height_within(context, width, inside)).height
            }
            Pane::Chart if context.scene.board().is_none() => 12,
            Pane::Chart if arrangement.places.len() > 2 => 0,
            Pane::Chart => wishes.chart.height.min(20),
            Pane::Implicants | Pane::Working | Pane::Message => 7,
        };
        place.area.height.saturating_sub(needed)
    };
    let fixed = if arrangement.is_stacked { arrangement.places.len() - 1 } else { 0 };
    arrangement.places[fixed..].iter().map(spare).min().unwrap_or(0)
}

/// As many of a legend's entries as fit, at the left of a pane's lower border.
fn draw_legend(notes: &Notes, buffer: &mut Buffer, area: Rect) {
    let mut canvas = Canvas::new(buffer, area.inner(Margin::new(1, 0)));
    let taken = if notes.bottom.is_empty() { 0 } else { notes.bottom.width() + 3 };
    let (end, y) = (canvas.width().saturating_sub(taken), canvas.height().saturating_sub(1));
    let mut x = 0;
    for (mark, meaning) in notes.legend.iter().filter_map(|entry| entry.split_once(' ')) {
        if x + mark.width() + meaning.width() + 3 <= end {
            x = canvas.put(x, y, &format!(" {mark} "), theme::STRONG);
            x = canvas.put(x, y, &format!("{meaning} "), theme::FAINT);
        }
    }
}

/// Draws a pane in its frame. `tabs` are the panes that share its place.
pub(super) fn draw(
    context: &Context,
    pane: Pane,
    tabs: &[Pane],
    buffer: &mut Buffer,
    area: Rect,
    viewport: &mut Viewport,
) {
    viewport.offer_pane(area, pane);
    let inside = area.inner(Margin::new(2, 1));
    let notes = match (pane, context.scene.view.picture) {
        (Pane::Implicants, _) => implicants::draw(context, buffer, inside, viewport),
        (Pane::Working, _) => working::draw(context, buffer, inside, viewport),
        (Pane::Picture, Picture::Map) => map::draw(context, buffer, inside, viewport),
        (Pane::Picture, Picture::Cube) => cube::draw(context, buffer, inside, viewport),
        (Pane::Picture, Picture::Circuit) => circuit::draw(context, buffer, inside, viewport),
        _ if context.scene.work.board().is_none() => {
            result::draw(context, buffer, inside, viewport)
        }
        _ => chart::draw(context, buffer, inside, viewport),
    };
    let mut title = Vec::new();
    let mut x = area.x + 2;
    for &tab in if tabs.len() > 1 { tabs } else { std::slice::from_ref(&pane) } {
        let name = name(context.scene, tab);
        let span = match tab == pane {
            true if tabs.len() > 1 => Span::styled(format!("[{name}]"), theme::STRONG),
            true => Span::styled(name, theme::STRONG),
            false => Span::styled(name, theme::FAINT),
        };
        viewport.offer(Rect::new(x, area.y, span.width() as u16, 1), Hotspot::Pane(tab));
        x += span.width() as u16 + 1;
        title.extend([span, Span::raw(" ")]);
    }
    title.pop();
    canvas::frame(buffer, area, title, &notes.top, context.has_focus(pane));
    canvas::footnote(buffer, area, &notes.bottom);
    draw_legend(&notes, buffer, area);
}
