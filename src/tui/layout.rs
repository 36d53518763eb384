//! Where each pane goes. Panes that don't fit side by side become tabs.

use ratatui::layout::{Constraint, Layout, Rect, Size};

use super::scene::Pane;

/// Below this size there is only a note that says so.
pub(super) const SMALLEST: Size = Size::new(50, 18);
/// From this size on, every pane is on show at once.
const ROOMY: Size = Size::new(110, 32);
const COST: Size = Size::new(33, 12);
const NARROWEST_SIDE_PANE: u16 = 30;
/// The least that the chart and the picture leave each other, when one is over the other.
const LOWEST_PANE: u16 = 8;

pub(super) fn is_roomy(screen: Rect) -> bool {
    screen.width >= ROOMY.width && screen.height >= ROOMY.height
}

/// The outer sizes at which the panes would show all that they have.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Wishes {
    pub(super) side_width: u16,
    pub(super) chart: Size,
    pub(super) picture: Size,
    pub(super) cost: Size,
}

/// The side pane at the left, and at the right the chart over the picture. The cost stands beside
/// the picture, unless that would cramp the right side: then it goes under the side pane.
pub(super) fn side_by_side(
    area: Rect,
    side: Option<Pane>,
    focus: Pane,
    wishes: Wishes,
) -> (Vec<(Pane, Rect)>, Rect) {
    let Wishes { chart, picture, .. } = wishes;
    let cost = Size::new(COST.width.max(wishes.cost.width), COST.height.max(wishes.cost.height));
    let third = NARROWEST_SIDE_PANE.max(area.width / 3);
    let side_width = |right_wish: u16, least: u16| {
        side.map_or(0, |_| {
            wishes
                .side_width
                .clamp(NARROWEST_SIDE_PANE, area.width.saturating_sub(right_wish).max(least))
        })
    };
    let columns =
        |left: u16| Layout::horizontal([Constraint::Length(left), Constraint::Fill(1)]).areas(area);
    let rows = |area: Rect, upper: u16| {
        Layout::vertical([Constraint::Length(upper), Constraint::Fill(1)]).areas(area)
    };
    // The chart can do without the blank line over its expression.
    let is_cramped = chart.height - 1 + cost.height > area.height
        || third + picture.width + cost.width > area.width;

    let [left, for_chart, for_picture, for_cost] = if side.is_none() && picture.height < LOWEST_PANE
    {
        // A result with no chart is a long list, and its picture only a line of excuse.
        let [for_chart, right] = columns(area.width.saturating_sub(cost.width));
        let [for_cost, for_picture] = rows(right, cost.height);
        [Rect::ZERO, for_chart, for_picture, for_cost]
    } else if is_cramped && side.is_some() && focus != Pane::Implicants {
        let [left, right] =
            columns(side_width(chart.width.max(picture.width), cost.width).max(cost.width));
        let most = if focus == Pane::Picture { area.height - LOWEST_PANE } else { LOWEST_PANE };
        let [for_chart, for_picture] =
            rows(right, chart.height.min(area.height - picture.height.min(most)));
        let [left, for_cost] = rows(left, area.height.saturating_sub(cost.height));
        [left, for_chart, for_picture, for_cost]
    } else {
        let [left, right] = columns(side_width(chart.width.max(picture.width + cost.width), third));
        let needed = chart.height.min(area.height.saturating_sub(cost.height));
        let spare = area.height.saturating_sub(needed + cost.height.max(picture.height));
        let [for_chart, below] = rows(right, needed + spare / 2);
        let [for_picture, for_cost] =
            Layout::horizontal([Constraint::Fill(1), Constraint::Length(cost.width)]).areas(below);
        [left, for_chart, for_picture, for_cost]
    };
    let panes = side
        .map(|side| (side, left))
        .into_iter()
        .chain([(Pane::Chart, for_chart), (Pane::Picture, for_picture)]);
    (panes.collect(), for_cost)
}

/// The focused pane alone. The chart and the working that goes with it stay together if both fit.
pub(super) fn tabbed(
    area: Rect,
    focus: Pane,
    has_working: bool,
    wishes: Wishes,
) -> Vec<(Pane, Rect)> {
    let fits = wishes.chart.width.saturating_add(wishes.side_width) <= area.width;
    if has_working && fits && matches!(focus, Pane::Chart | Pane::Working) {
        let [chart, working] =
            Layout::horizontal([Constraint::Fill(1), Constraint::Length(wishes.side_width)])
                .areas(area);
        return vec![(Pane::Chart, chart), (Pane::Working, working)];
    }
    vec![(focus, area)]
}

/// The outer size of a pane whose contents are this large.
pub(super) fn framed(width: usize, height: usize) -> Size {
    let clamp = |length: usize| length.min(1000) as u16;
    Size::new(clamp(width + 4), clamp(height + 2))
}

pub(super) fn take_top(area: &mut Rect, height: u16) -> Rect {
    let [top, rest] =
        Layout::vertical([Constraint::Length(height), Constraint::Fill(1)]).areas(*area);
    *area = rest;
    top
}

pub(super) fn take_bottom(area: &mut Rect, height: u16) -> Rect {
    let [rest, bottom] =
        Layout::vertical([Constraint::Fill(1), Constraint::Length(height)]).areas(*area);
    *area = rest;
    bottom
}
