//! Loops as outlines. Each takes the lanes in which it runs along the fewest others, so that
//! overlapping loops cross and don't merge.

use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use crate::logic::Cube;
use crate::picture::{Cell, Run};
use crate::tui::canvas::Canvas;
use crate::tui::map_geometry::MapGeometry;

/// A line's arms at one place, as bits.
const UP: u8 = 1;
const DOWN: u8 = 2;
const LEFT: u8 = 4;
const RIGHT: u8 = 8;
const UPRIGHT: u8 = UP | DOWN;
const LEVEL: u8 = LEFT | RIGHT;

/// What it costs to run along another loop for one place, and to cross one.
const SHARING: usize = 12;
const CROSSING: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stroke {
    Light,
    /// The loop under the cursor.
    Heavy,
    /// A loop that is only suggested.
    Dashed,
}

impl Stroke {
    fn symbol(self, arms: u8) -> &'static str {
        const LIGHT: [&str; 16] =
            [" ", "│", "│", "│", "─", "╯", "╮", "┤", "─", "╰", "╭", "├", "─", "┴", "┬", "┼"];
        const HEAVY: [&str; 16] =
            [" ", "┃", "┃", "┃", "━", "┛", "┓", "┫", "━", "┗", "┏", "┣", "━", "┻", "┳", "╋"];
        match (self, arms) {
            (Self::Light, _) => LIGHT[usize::from(arms)],
            (Self::Dashed, UPRIGHT) => "┇",
            (Self::Dashed, LEVEL) => "┅",
            (Self::Heavy | Self::Dashed, _) => HEAVY[usize::from(arms)],
        }
    }
}

pub(super) struct Loop {
    pub(super) cube: Cube,
    pub(super) label: String,
    pub(super) style: Style,
    pub(super) stroke: Stroke,
}

/// The part of a loop that is one rectangle. Its sides are left, top, right and bottom.
#[derive(Clone, Copy)]
struct Outline {
    sides: [usize; 4],
    is_open: [bool; 4],
}

impl Outline {
    /// Each place on it, with its arms there. The top comes first, from the left.
    fn places(self) -> impl Iterator<Item = (usize, usize, u8)> {
        let [left, top, right, bottom] = self.sides;
        let [has_left, has_top, has_right, has_bottom] = self.is_open.map(|is_open| !is_open);
        let ends = [(top, has_top, DOWN), (bottom, has_bottom, UP)];
        let level = ends.into_iter().filter(|end| end.1).flat_map(move |(y, _, turn)| {
            (left..=right).map(move |x| match () {
                () if x == left && has_left => (x, y, RIGHT | turn),
                () if x == right && has_right => (x, y, LEFT | turn),
                () => (x, y, LEVEL),
            })
        });
        let between = top + usize::from(has_top)..=bottom - usize::from(has_bottom);
        let sides = [(left, has_left), (right, has_right)].into_iter().filter(|side| side.1);
        level.chain(sides.flat_map(move |(x, _)| between.clone().map(move |y| (x, y, UPRIGHT))))
    }
}

#[derive(Clone, Copy, Default)]
struct Junction {
    arms: u8,
    /// How many loops have each arm.
    uses: [usize; 4],
    /// How many loops pass here, and how many of those have been drawn.
    loops: usize,
    drawn: usize,
    is_labelled: bool,
}

struct Lanes<'a> {
    geometry: &'a MapGeometry,
    width: usize,
    places: Vec<Junction>,
}

impl Lanes<'_> {
    fn at(&mut self, x: usize, y: usize) -> &mut Junction {
        &mut self.places[y * self.width + x]
    }

    /// Counts an outline in, or with -1 out again.
    fn count(&mut self, outline: Outline, change: isize) {
        for (x, y, arms) in outline.places() {
            let place = self.at(x, y);
            place.loops = place.loops.saturating_add_signed(change);
            for arm in (0..4).filter(|arm| arms >> arm & 1 == 1) {
                place.uses[arm] = place.uses[arm].saturating_add_signed(change);
            }
            place.arms = (0..4).map(|arm| u8::from(place.uses[arm] > 0) << arm).sum();
        }
    }

    fn cost(&self, outline: Outline) -> usize {
        let cost = |(x, y, arms): (usize, usize, u8)| match self.places[y * self.width + x].arms {
            0 => 0,
            there if there & arms == 0 && matches!(arms, UPRIGHT | LEVEL) => CROSSING,
            _ if arms == LEVEL => SHARING,
            // A corner or an upright side is all that shows how far a loop goes.
            _ => 3 * SHARING,
        };
        outline.places().map(cost).sum()
    }

    fn route(&mut self, sheet: (usize, usize), (rows, columns): &(Run, Run)) -> Outline {
        let cell = |row: usize, column: usize| self.geometry.lanes(Cell { sheet, row, column });
        let [left, top, ..] = cell(rows.places.start, columns.places.start);
        let [.., right, bottom] = cell(rows.places.end - 1, columns.places.end - 1);
        let is_open = [columns.open_before, rows.open_before, columns.open_after, rows.open_after];
        let (mut lanes, edges) = ([left, top, right, bottom], self.geometry.edges(sheet));
        for side in (0..4).filter(|&side| is_open[side]) {
            lanes[side] = vec![edges[side]];
        }
        let mut best = (usize::MAX, Outline { sides: edges, is_open });
        for mut choice in 0..lanes.iter().map(Vec::len).product() {
            let (mut sides, mut distance) = ([0; 4], 0);
            for (side, lanes) in lanes.iter().enumerate() {
                sides[side] = lanes[choice % lanes.len()];
                // A line is about twice as high as a column is wide.
                distance += choice % lanes.len() * (1 + side % 2);
                choice /= lanes.len();
            }
            let outline = Outline { sides, is_open };
            if distance < best.0 && distance + self.cost(outline) < best.0 {
                best = (distance + self.cost(outline), outline);
            }
        }
        self.count(best.1, 1);
        best.1
    }

    /// Where loops cross, the upright line goes over. A stretch that they share takes their colours
    /// in turn.
    fn draw(&mut self, canvas: &mut Canvas, outline: Outline, of: &Loop) {
        for (x, y, own) in outline.places() {
            let place = self.at(x, y);
            let is_crossing = place.arms == UPRIGHT | LEVEL && matches!(own, UPRIGHT | LEVEL);
            let (is_shown, arms) = match () {
                () if of.stroke != Stroke::Light => (true, own),
                () if is_crossing => (own == UPRIGHT || place.drawn == 0, own),
                () if own == place.arms => (place.drawn <= (x + y) % place.loops, own),
                () => (own != LEVEL || place.drawn == 0, place.arms),
            };
            place.drawn += 1;
            if is_shown {
                canvas.put(x, y, of.stroke.symbol(arms), of.style);
            }
        }
    }

    /// The label goes on a stretch that the outline has to itself, if there is one.
    fn label(&mut self, canvas: &mut Canvas, outline: Outline, of: &Loop) {
        let width = of.label.width();
        let level = Vec::from_iter(outline.places().filter(|place| place.2 == LEVEL));
        let crowding = |stretch: &&[(usize, usize, u8)]| -> usize {
            let places = stretch.iter().map(|&(x, y, _)| self.places[y * self.width + x]);
            let cost = |it: Junction| {
                it.loops + 4 * usize::from(it.arms != LEVEL) + 16 * usize::from(it.is_labelled)
            };
            places.map(cost).sum()
        };
        let stretches = level.windows(width.max(1)).filter(|it| it[0].1 == it[it.len() - 1].1);
        let Some(&[(x, y, _), ..]) = stretches.min_by_key(crowding) else { return };
        canvas.put(x, y, &of.label, of.style.bold());
        (x.saturating_sub(1)..(x + width + 1).min(self.width))
            .for_each(|x| self.at(x, y).is_labelled = true);
    }
}

/// Earlier loops get the inner lanes. Those with no label come and go, so they move no other.
pub(super) fn draw(canvas: &mut Canvas, geometry: &MapGeometry, loops: &[Loop]) {
    let (size, map) = (geometry.size(), &geometry.map);
    let places = vec![Junction::default(); size.x * size.y];
    let mut lanes = Lanes { geometry, width: size.x, places };
    let mut pieces = Vec::new();
    for (of, sheet) in loops.iter().flat_map(|of| map.sheets().map(move |sheet| (of, sheet))) {
        pieces.extend(map.pieces(&of.cube, sheet).into_iter().map(|piece| (of, sheet, piece)));
    }
    let (lasting, passing): (Vec<_>, Vec<_>) = pieces.iter().partition(|it| !it.0.label.is_empty());
    let mut outlines =
        Vec::from_iter(lasting.iter().map(|(of, sheet, piece)| (lanes.route(*sheet, piece), *of)));
    // An early loop may have taken a lane that a later one needed more.
    for ((outline, _), (_, sheet, piece)) in outlines.iter_mut().zip(lasting) {
        lanes.count(*outline, -1);
        *outline = lanes.route(*sheet, piece);
    }
    outlines.extend(passing.iter().map(|(of, sheet, piece)| (lanes.route(*sheet, piece), *of)));
    outlines.sort_by_key(|(_, of)| of.stroke != Stroke::Light);
    outlines.iter().for_each(|&(outline, of)| lanes.draw(canvas, outline, of));
    outlines.iter().for_each(|&(outline, of)| lanes.label(canvas, outline, of));
}
