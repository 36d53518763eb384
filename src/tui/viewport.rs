//! What belongs to one screen rather than to the work: scroll positions, and what a click would
//! hit.

use ratatui::layout::{Position, Rect};

use super::canvas::Offset;
use super::input::Key;
use super::keys::Action;
use super::map_geometry::MapGeometry;
use super::scene::Pane;
use crate::method::{ColumnId, RowId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hotspot {
    Function,
    Pane(Pane),
    Row(RowId),
    Column(ColumnId),
    Line(usize),
    Cell(u64),
    /// An entry in the map's list of loops.
    Loop(RowId),
    /// A key in the footer.
    Key(Action),
    /// A key in the footer that is not in the table, such as a list's arrow.
    Press(Key),
    /// A line of a list, on the start screen or in a dialog.
    Item(usize),
}

impl Hotspot {
    pub(super) fn pane(&self) -> Option<Pane> {
        if let Self::Pane(pane) = self { Some(*pane) } else { None }
    }
}

/// The mouse's button has gone down on a cell of the map.
#[derive(Clone, Copy, Debug)]
pub(super) struct CellPress {
    pub(super) place: Position,
    /// The cursor was on that cell already.
    pub(super) is_second: bool,
}

#[derive(Debug, Default)]
pub(super) struct Viewport {
    pub(super) chart: Offset,
    /// The first column on show in the Implicants pane, and how far each column is scrolled.
    pub(super) first_column: usize,
    pub(super) column_depths: [usize; 13],
    pub(super) working: Offset,
    pub(super) picture: Offset,
    pub(super) message: Offset,
    /// A pane has been scrolled by hand, so it doesn't jump to the cursor until the next move.
    pub(super) is_free: bool,
    pub(super) message_overflows: bool,
    pub(super) message_height: u16,
    /// Where the last frame had the map.
    pub(super) map: Option<MapGeometry>,
    pub(super) press: Option<CellPress>,
    hotspots: Vec<(Rect, Hotspot)>,
    shown: Vec<Pane>,
}

impl Viewport {
    pub(super) fn forget_hotspots(&mut self) {
        self.hotspots.clear();
        self.shown.clear();
        self.map = None;
    }

    pub(super) fn offer_pane(&mut self, area: Rect, pane: Pane) {
        self.offer(area, Hotspot::Pane(pane));
        self.shown.push(pane);
    }

    /// Whether the last frame had the pane itself, and not just its tab.
    pub(super) fn shows(&self, pane: Pane) -> bool {
        self.shown.contains(&pane)
    }

    /// What is offered later lies on top.
    pub(super) fn offer(&mut self, area: Rect, hotspot: Hotspot) {
        self.hotspots.push((area, hotspot));
    }

    /// All that lies under a place, topmost first.
    pub(super) fn hotspots_at(&self, place: Position) -> impl Iterator<Item = Hotspot> {
        self.hotspots
            .iter()
            .rev()
            .filter(move |(area, _)| area.contains(place))
            .map(|(_, hotspot)| *hotspot)
    }
}
