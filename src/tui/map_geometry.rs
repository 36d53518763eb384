//! Where a map's values stand on the screen, and the lanes between them in which loops run.

use std::ops::RangeInclusive;

use ratatui::layout::Position;
use unicode_width::UnicodeWidthStr;

use super::canvas::{Offset, clipped};
use crate::logic::Spelling;
use crate::picture::{Axis, Cell, KarnaughMap};

/// Lines from one row to the next, and lines of lanes above the first row and below the last.
/// The roomiest comes first.
const SPACINGS: [(usize, [usize; 2]); 5] =
    [(4, [2, 2]), (3, [2, 2]), (3, [2, 1]), (3, [1, 1]), (2, [1, 1])];
const CELL_WIDTHS: RangeInclusive<usize> = 5..=11;
/// The width with which loops seldom have to share a lane.
const AMPLE_CELL: usize = 9;
/// A corner wider than this stands on a line of its own.
const WIDEST_CORNER: usize = 6;
/// Room for the open end of a loop that wraps round the right edge.
const OVERHANG: usize = 1;
const SHEET_GAP: usize = 2;

#[derive(Clone, Debug)]
pub(super) struct MapGeometry {
    pub(super) map: KarnaughMap,
    /// The names of the variables down and across, as in `AB\CD`.
    pub(super) corner: String,
    /// Each sheet has a line above its column labels.
    pub(super) has_heading: bool,
    /// The room for a minterm's number, before its value.
    pub(super) number_width: usize,
    /// The sheets stand one under another, whatever their places on the map.
    pub(super) is_stacked: bool,
    cell_width: usize,
    pitch: usize,
    rims: [usize; 2],
    /// Where the drawing's top left is on the screen. It is negative when scrolled.
    pub(super) origin: (isize, isize),
}

pub(super) fn names(axis: &Axis, spelling: &Spelling) -> String {
    let names = Vec::from_iter(axis.variables.clone().map(|variable| spelling.input(variable)));
    let joint = if names.iter().any(|name| name.contains(' ')) { ", " } else { " " };
    clipped(&names.join(if names.iter().all(|name| name.width() == 1) { "" } else { joint }), 15)
}

impl MapGeometry {
    /// The roomiest that fits the space. `beside` is width to leave free, if the cells can spare it.
    pub(super) fn within(
        map: KarnaughMap,
        spelling: &Spelling,
        space: Offset,
        beside: usize,
    ) -> Self {
        let corner = format!("{}\\{}", names(&map.rows, spelling), names(&map.columns, spelling));
        let outer = [&map.sheets_down, &map.sheets_across].map(|axis| names(axis, spelling));
        let must_head = corner.width() > WIDEST_CORNER || outer.iter().any(|it| it.width() > 1);
        let mut it = Self {
            has_heading: must_head,
            number_width: if spelling.notation.cell_numbers { 3 } else { 0 },
            corner,
            map,
            is_stacked: false,
            cell_width: 0,
            pitch: 0,
            rims: [0; 2],
            origin: (0, 0),
        };
        it.fit(space, beside);
        if it.size().x > space.x && it.map.sheets_across.len() > 1 {
            let mut stacked = Self { is_stacked: true, has_heading: must_head, ..it.clone() };
            stacked.fit(space, beside);
            if stacked.size().y <= space.y {
                return stacked;
            }
        }
        it
    }

    fn fit(&mut self, space: Offset, beside: usize) {
        let must_head = self.has_heading;
        for (pitch, rims) in SPACINGS {
            (self.pitch, self.rims) = (pitch, rims);
            self.has_heading = must_head || self.map.sheets().count() > 1 && rims == [2, 2];
            if self.size().y <= space.y {
                break;
            }
        }
        for width in CELL_WIDTHS.rev() {
            self.cell_width = width + self.number_width;
            if self.size().x + if width > AMPLE_CELL { beside } else { 0 } <= space.x {
                break;
            }
        }
    }

    pub(super) fn is_corner_above(&self) -> bool {
        self.corner.width() > WIDEST_CORNER
    }

    pub(super) fn margin(&self) -> Offset {
        let x = if self.is_corner_above() { 3 } else { self.corner.width().max(3) };
        // A sheet's name may stand under the corner, where a loop's open end would hide it.
        let x = x + usize::from(self.map.sheets().count() > 1);
        Offset { x, y: 1 + usize::from(self.has_heading) }
    }

    fn sheet_size(&self) -> Offset {
        let (margin, map) = (self.margin(), &self.map);
        let cells = margin.x + map.columns.len() * self.cell_width + OVERHANG;
        Offset {
            x: cells.max(self.corner.width()) + SHEET_GAP,
            y: margin.y + self.rims[0] + (map.rows.len() - 1) * self.pitch + 1 + self.rims[1],
        }
    }

    pub(super) fn size(&self) -> Offset {
        let last =
            self.sheet_start((self.map.sheets_down.len() - 1, self.map.sheets_across.len() - 1));
        let sheet = self.sheet_size();
        Offset { x: last.x + sheet.x - SHEET_GAP, y: last.y + sheet.y }
    }

    pub(super) fn sheet_start(&self, sheet: (usize, usize)) -> Offset {
        let size = self.sheet_size();
        match self.is_stacked {
            true => Offset { x: 0, y: (sheet.0 * self.map.sheets_across.len() + sheet.1) * size.y },
            false => Offset { x: sheet.1 * size.x, y: sheet.0 * size.y },
        }
    }

    /// How much of a cell lies to the left of its value, and above it.
    pub(super) fn inset(&self) -> Offset {
        let x = self.number_width + (self.cell_width - self.number_width) / 2;
        Offset { x, y: self.pitch / 2 }
    }

    pub(super) fn cell_size(&self) -> Offset {
        Offset { x: self.cell_width, y: self.pitch }
    }

    pub(super) fn value_at(&self, cell: Cell) -> Offset {
        let (start, margin) = (self.sheet_start(cell.sheet), self.margin());
        Offset {
            x: start.x + margin.x + cell.column * self.cell_width + self.inset().x,
            y: start.y + margin.y + self.rims[0] + cell.row * self.pitch,
        }
    }

    /// The lanes to the left of a cell, above it, to its right and below it, the nearest first.
    pub(super) fn lanes(&self, cell: Cell) -> [Vec<usize>; 4] {
        let Offset { x, y } = self.value_at(cell);
        let bare = self.cell_width - self.number_width;
        let sideways = |is_outer: bool| 2..=if is_outer { bare / 2 } else { (bare - 2).min(5) };
        let upright = |is_outer: bool, rim: usize| 1..=if is_outer { rim } else { self.pitch - 1 };
        let (last_row, last_column) = (self.map.rows.len() - 1, self.map.columns.len() - 1);
        [
            sideways(cell.column == 0).map(|by| x - self.number_width - by).collect(),
            upright(cell.row == 0, self.rims[0]).map(|by| y - by).collect(),
            sideways(cell.column == last_column).map(|by| x + by).collect(),
            upright(cell.row == last_row, self.rims[1]).map(|by| y + by).collect(),
        ]
    }

    /// How far a loop that is open at a sheet's left, top, right or bottom edge runs.
    pub(super) fn edges(&self, sheet: (usize, usize)) -> [usize; 4] {
        let (start, margin) = (self.sheet_start(sheet), self.margin());
        let left = start.x + margin.x;
        let right = left + self.map.columns.len() * self.cell_width;
        [left - 1, start.y + margin.y, right, start.y + self.sheet_size().y - 1]
    }

    /// The sheet, row and column that are nearest to a place on the screen. Just outside a sheet,
    /// the row or column is one step beyond its edge.
    pub(super) fn locate(&self, place: Position) -> ((usize, usize), isize, isize) {
        let (x, y) = (place.x as isize - self.origin.0, place.y as isize - self.origin.1);
        let (size, map) = (self.sheet_size(), &self.map);
        let nearest =
            |at: isize, size: usize, count: usize| (at.max(0) as usize / size).min(count - 1);
        let (down, across) = (map.sheets_down.len(), map.sheets_across.len());
        let sheet = if self.is_stacked {
            let place = nearest(y, size.y, down * across);
            (place / across, place % across)
        } else {
            (nearest(y, size.y, down), nearest(x, size.x, across))
        };
        let (first, inset) = (self.value_at(Cell { sheet, row: 0, column: 0 }), self.inset());
        let step = |at: isize, start: isize, pitch: usize, axis: &Axis| {
            let beyond = isize::from(axis.len() > 2);
            (at - start).div_euclid(pitch as isize).clamp(-beyond, axis.len() as isize - 1 + beyond)
        };
        let row = step(y, first.y as isize - inset.y as isize, self.pitch, &map.rows);
        (sheet, row, step(x, (first.x - inset.x) as isize, self.cell_width, &map.columns))
    }
}
