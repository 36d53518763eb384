//! Where each pane goes. Panes that don't fit side by side become tabs.

use ratatui::layout::{Rect, Size};

use super::scene::{Pane, Scene};
use crate::logic::Scope;

/// Below this size there is only a note that says so.
pub(super) const SMALLEST: Size = Size::new(40, 18);
/// Below this width, as on a phone, what would stand side by side goes one above the other.
pub(super) const NARROW: u16 = 60;
/// From this size on, the function has a pane of its own under a heading.
const ROOMY: Size = Size::new(110, 34);
/// What four sheets of a map need as well.
const ROOMY_FOR_SIX: u16 = 40;
/// From this width on, the chart and a map of one sheet stand side by side.
const TWO_COLUMNS: u16 = 96;
/// The height of a pane that shows a map of one sheet well.
const MAP_HEIGHT: u16 = 17;
/// The least that the chart keeps above another pane, so that a new row seldom moves that.
const CHART_HEIGHT: u16 = 12;
/// The least in which a map of one sheet shows whole.
const LOWEST_MAP: u16 = 12;
const LOWEST_PANE: u16 = 7;
const NARROWEST_PANE: u16 = 30;

pub(super) fn is_narrow(screen: Rect) -> bool {
    screen.width < NARROW
}

pub(super) fn is_roomy(screen: Rect, scene: Option<&Scene>) -> bool {
    let has_four_sheets = scene.is_some_and(|scene| scene.work.function().width() == 6);
    screen.width >= ROOMY.width
        && screen.height >= if has_four_sheets { ROOMY_FOR_SIX } else { ROOMY.height }
}

/// The outer sizes at which the panes would show all that they have.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Wishes {
    pub(super) implicants_width: u16,
    pub(super) working_width: u16,
    pub(super) chart: Size,
    pub(super) cost: Size,
    /// The cost's table without the lines under it.
    pub(super) brief_cost_height: u16,
    pub(super) strip_height: u16,
}

pub(super) struct PaneArea {
    pub(super) pane: Pane,
    /// The panes whose names are on its border.
    pub(super) tabs: Vec<Pane>,
    pub(super) area: Rect,
}

/// The cost is a table, or a strip, or not there while nothing can be picked.
#[derive(Default)]
pub(super) struct Arrangement {
    pub(super) places: Vec<PaneArea>,
    pub(super) cost_table: Option<Rect>,
    pub(super) cost_strip: Rect,
    /// The places are one under another, and only the last gives way to the explanation.
    pub(super) is_stacked: bool,
}

impl Arrangement {
    /// Of the panes that share a place, the one with the focus shows, and else `usual`.
    fn put(&mut self, tabs: &[Pane], usual: Pane, focus: Pane, area: Rect) {
        let pane = if tabs.contains(&focus) { focus } else { usual };
        self.places.push(PaneArea { pane, tabs: tabs.to_vec(), area });
    }

    /// For a screen that is taller than it is wide: the chart, the picture, and the implicants if
    /// there is room.
    fn stack(&mut self, mut area: Rect, scene: &Scene, chart_height: u16, strip_height: u16) {
        use Pane::{Chart, Implicants, Picture};
        let focus = scene.view.focus;
        if scene.has_cost() {
            self.cost_strip = take_bottom(&mut area, strip_height);
        }
        self.is_stacked = true;
        let for_chart = take_top(&mut area, chart_height);
        if is_narrow(area) || area.height < MAP_HEIGHT + LOWEST_PANE {
            self.put(&[Implicants, Chart], Chart, focus, for_chart);
            return self.put(&[Picture], Picture, focus, area);
        }
        self.put(&[Chart], Chart, focus, for_chart);
        self.put(&[Picture], Picture, focus, take_top(&mut area, MAP_HEIGHT));
        self.put(&[Implicants], Implicants, focus, area);
    }
}

/// The places go by the screen, the function and the stage of the work. The focus only chooses
/// among tabs, so nothing moves at a click or with another picture.
pub(super) fn arrange(mut area: Rect, scene: &Scene, wishes: Wishes) -> Arrangement {
    use Pane::{Chart, Implicants, Picture, Working};
    let (mut tabs, focus, mut it) = (scene.panes(), scene.view.focus, Arrangement::default());
    let is_merging = scene.work.board().is_some() && scene.board().is_none();
    let usual = *[if is_merging { Implicants } else { Chart }, Picture]
        .iter()
        .find(|pane| tabs.contains(pane))
        .unwrap_or(&Chart);
    let is_split = !scene.view.zoomed && tabs.len() > 1;
    let is_wide = is_split && area.width >= TWO_COLUMNS && area.height >= MAP_HEIGHT;
    if is_wide && scene.work.board().is_none() {
        let mut right = take_right(&mut area, wishes.cost.width.max(NARROWEST_PANE + 3));
        it.cost_table = Some(take_top(&mut right, wishes.cost.height.max(CHART_HEIGHT)));
        it.put(&[Chart], Chart, focus, area);
        it.put(&[Picture], Picture, focus, right);
        return it;
    }
    let chart_height = wishes.chart.height.max(CHART_HEIGHT);
    let has_one_sheet = scene.work.function().width() <= 4 && scene.work.scope() != Scope::Shared;
    let has_usual_panes = tabs == [Implicants, Chart, Picture] && !is_merging;
    if is_split
        && !is_wide
        && has_one_sheet
        && has_usual_panes
        && chart_height + LOWEST_MAP + wishes.strip_height <= area.height
    {
        it.stack(area, scene, chart_height, wishes.strip_height);
        return it;
    }
    let picture_width = (area.width * 2 / 5).clamp(40, 72);
    let has_picture_column = is_wide
        && has_one_sheet
        && !(is_merging && wishes.implicants_width + picture_width > area.width);
    let has_table = has_picture_column && area.height + 1 >= MAP_HEIGHT + wishes.brief_cost_height;
    if scene.has_cost() && !has_table {
        it.cost_strip = take_bottom(&mut area, wishes.strip_height);
    }
    if has_picture_column {
        let mut right = take_right(&mut area, picture_width);
        if scene.has_cost() && has_table {
            let is_whole = right.height >= MAP_HEIGHT + wishes.cost.height;
            let height = if is_whole { wishes.cost.height } else { wishes.brief_cost_height };
            it.cost_table = Some(take_bottom(&mut right, height));
        }
        it.put(&[Picture], Picture, focus, right);
        tabs.retain(|&pane| pane != Picture);
    }

    let (side, side_width) = match tabs.contains(&Working) {
        true => (Working, wishes.working_width),
        false => (Implicants, wishes.implicants_width.min(area.width / 2).max(NARROWEST_PANE)),
    };
    // A map of several sheets needs the whole place, so it hides whatever stands by the chart.
    let is_covered = focus == Picture && tabs.contains(&Picture);
    let for_side = match () {
        () if !tabs.contains(&side) => None,
        () if !is_split || is_merging || is_covered || !is_wide && side != Working => None,
        () if !has_picture_column && wishes.chart.width + side_width <= area.width => {
            Some(take_right(&mut area, side_width))
        }
        () if chart_height + LOWEST_PANE <= area.height => {
            let height = area.height - chart_height;
            Some(take_bottom(&mut area, height))
        }
        () => None,
    };
    if let Some(for_side) = for_side {
        let beside =
            Vec::from_iter(tabs.extract_if(.., |pane| matches!(pane, Implicants | Working)));
        it.put(&beside, side, focus, for_side);
    }
    it.put(&tabs, usual, focus, area);
    it
}

/// The outer size of a pane whose contents are this large.
pub(super) fn framed(width: usize, height: usize) -> Size {
    let clamp = |length: usize| length.min(1000) as u16;
    Size::new(clamp(width + 4), clamp(height + 2))
}

/// Cuts lines off an area's top, as many as it has at most.
pub(super) fn take_top(area: &mut Rect, height: u16) -> Rect {
    let top = Rect { height: height.min(area.height), ..*area };
    (area.y, area.height) = (top.bottom(), area.height - top.height);
    top
}

pub(super) fn take_bottom(area: &mut Rect, height: u16) -> Rect {
    let rest = take_top(area, area.height.saturating_sub(height));
    std::mem::replace(area, rest)
}

pub(super) fn take_right(area: &mut Rect, width: u16) -> Rect {
    let width = width.min(area.width);
    area.width -= width;
    Rect { x: area.right(), width, ..*area }
}
