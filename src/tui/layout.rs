//! Where each pane goes. Panes that don't fit side by side become tabs.

use ratatui::layout::{Constraint, Layout, Rect, Size};

use super::scene::Pane;

/// Below this size there is only a note that says so.
pub(super) const SMALLEST: Size = Size::new(50, 16);
/// From this size on, every pane is on show at once.
const ROOMY: Size = Size::new(110, 32);
const COST: Size = Size::new(36, 13);
const NARROWEST_SIDE_PANE: u16 = 30;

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

/// The side pane at the left, the chart at the top right, and the picture and the cost under it.
pub(super) fn side_by_side(
    area: Rect,
    side: Option<Pane>,
    wishes: Wishes,
) -> (Vec<(Pane, Rect)>, Rect) {
    let cost = Size::new(COST.width.max(wishes.cost.width), COST.height.max(wishes.cost.height));
    let right_wish = wishes.chart.width.max(wishes.picture.width.saturating_add(cost.width));
    let most = area.width.saturating_sub(right_wish).max(NARROWEST_SIDE_PANE.max(area.width / 3));
    let side_width = side.map_or(0, |_| wishes.side_width.clamp(NARROWEST_SIDE_PANE, most));
    let [left, right] =
        Layout::horizontal([Constraint::Length(side_width), Constraint::Fill(1)]).areas(area);

    let for_chart = wishes.chart.height.min(right.height.saturating_sub(cost.height));
    let spare = right.height.saturating_sub(for_chart + cost.height.max(wishes.picture.height));
    let [chart, below] =
        Layout::vertical([Constraint::Length(for_chart + spare / 2), Constraint::Fill(1)])
            .areas(right);
    let [picture, cost] =
        Layout::horizontal([Constraint::Fill(1), Constraint::Length(cost.width)]).areas(below);
    let panes = side
        .map(|side| (side, left))
        .into_iter()
        .chain([(Pane::Chart, chart), (Pane::Picture, picture)]);
    (panes.collect(), cost)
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
