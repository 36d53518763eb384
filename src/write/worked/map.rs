//! The Karnaugh map with its loops, and a key to them.

use std::ops::Range;

use crate::logic::{Cover, Cube, Dash};
use crate::method::Typeset;
use crate::picture::{Axis, Cell, KarnaughMap, Run};
use crate::write::document::Pen;
use crate::write::document::drawing::{
    Anchor, Drawing, Font, Ink, Point, Segment, bend, text_width,
};

const CELL: f32 = 29.0;
/// How far a loop that wraps round sticks out past the edge.
const OVERHANG: f32 = 5.0;
/// How far the stroke in the top left corner reaches.
const CORNER: f32 = 20.0;
const KEY_LINE: f32 = 15.0;
/// The gaps between a loop and the edges of its cells. Loops that meet get different ones.
const INSETS: [f32; 4] = [2.0, 3.8, 5.6, 7.4];

/// Where the top left cell of each sheet begins.
type Origins = Vec<((usize, usize), Point)>;

/// The map with nothing in its cells.
#[cfg(feature = "terminal")]
pub(crate) fn empty(map: &KarnaughMap, pen: &Pen) -> Drawing {
    frames(map, pen).0
}

fn frames(map: &KarnaughMap, pen: &Pen) -> (Drawing, Origins) {
    let mut drawing = Drawing::default();
    let letters = |axis: &Axis| letters(pen, axis.variables.clone());
    let has_sheets = map.sheets().count() > 1;
    let margin = (
        (text_width(letters(&map.rows)) + CORNER).max(CORNER + 12.0),
        CORNER + if has_sheets { 22.0 } else { 8.0 },
    );
    let grid = (CELL * map.columns.len() as f32, CELL * map.rows.len() as f32);
    let pitch =
        (margin.0 + grid.0.max(text_width(letters(&map.columns))) + 16.0, margin.1 + grid.1 + 12.0);
    let mut origins = Vec::new();
    for sheet in map.sheets() {
        let origin = (margin.0 + pitch.0 * sheet.1 as f32, margin.1 + pitch.1 * sheet.0 as f32);
        draw_frame(&mut drawing, map, pen, sheet, origin);
        origins.push((sheet, origin));
    }
    drawing.size =
        (pitch.0 * map.sheets_across.len() as f32, pitch.1 * map.sheets_down.len() as f32);
    (drawing, origins)
}

pub(crate) fn draw(
    map: &KarnaughMap,
    pen: &Pen,
    cover: &Cover,
    output: usize,
    label: &dyn Fn(&Cube) -> String,
) -> Drawing {
    let (mut drawing, origins) = frames(map, pen);
    let (maps, top) = (drawing.size, origins[0].1.1);
    let cubes: Vec<Cube> = cover.cubes_of(output).copied().collect();
    let insets = insets(&cubes);
    for (sheet, origin) in origins {
        draw_values(&mut drawing, map, pen, sheet, origin, output, cover.form.choose(true, false));
        for (group, cube) in cubes.iter().enumerate() {
            for (rows, columns) in map.pieces(cube, sheet) {
                let (across, down) =
                    (span(&columns, origin.0, insets[group]), span(&rows, origin.1, insets[group]));
                let is_open =
                    [rows.open_before, columns.open_after, rows.open_after, columns.open_before];
                draw_loop(&mut drawing, group, across, down, is_open);
            }
        }
    }
    let mut widest = 0.0_f32;
    for (group, cube) in cubes.iter().enumerate() {
        let (x, y) = (maps.0 + 8.0, top + KEY_LINE * (group as f32 + 0.5));
        draw_loop(&mut drawing, group, x..x + 18.0, y - 4.5..y + 4.5, [false; 4]);
        let label = label(cube);
        drawing.label((x + 24.0, y), Anchor::Start, Font::Normal, &label);
        let at = (x + if label.is_empty() { 24.0 } else { 50.0 }, y);
        drawing.label(at, Anchor::Start, Font::Normal, &pen.expression(&[*cube], cover.form));
        let signs = cube.literal_count() * cover.form.choose(1, 3);
        widest =
            widest.max(58.0 + text_width(letters(pen, cube.literals().map(|(at, _)| at)) + signs));
    }
    drawing.size = (maps.0 + widest, maps.1.max(top + KEY_LINE * cubes.len() as f32));
    drawing
}

/// The length of some variables' names, with the commas that long ones need.
fn letters(pen: &Pen, variables: impl Iterator<Item = usize>) -> usize {
    let lengths = variables.map(|variable| pen.function.inputs[variable].chars().count());
    lengths.map(|length| if length > 2 { length + 1 } else { length }).sum()
}

/// For each loop, the inset that the fewest of the earlier loops that it meets have.
fn insets(cubes: &[Cube]) -> Vec<f32> {
    let mut chosen: Vec<usize> = Vec::new();
    for cube in cubes {
        let clashes = |inset: &usize| {
            let earlier = cubes.iter().zip(&chosen);
            earlier.filter(|(other, own)| *own == inset && other.meets(cube)).count()
        };
        chosen.push((0..INSETS.len()).min_by_key(clashes).unwrap_or(0));
    }
    chosen.into_iter().map(|inset| INSETS[inset]).collect()
}

fn span(run: &Run, origin: f32, inset: f32) -> Range<f32> {
    let gap = |is_open: bool| if is_open { -OVERHANG } else { inset };
    let edge = |place: usize| origin + CELL * place as f32;
    edge(run.places.start) + gap(run.open_before)..edge(run.places.end) - gap(run.open_after)
}

fn draw_frame(
    drawing: &mut Drawing,
    map: &KarnaughMap,
    pen: &Pen,
    sheet: (usize, usize),
    (x, y): Point,
) {
    let (right, bottom) = (x + CELL * map.columns.len() as f32, y + CELL * map.rows.len() as f32);
    drawing.frame((x, y), (right, bottom));
    for place in 0..map.columns.len() {
        let left = x + CELL * place as f32;
        drawing.line(&[(left, y), (left, bottom)]);
        let at = (left + CELL / 2.0, y - OVERHANG - 5.0);
        drawing.label(at, Anchor::Middle, Font::Small, &map.columns.label(place));
    }
    for place in 0..map.rows.len() {
        let top = y + CELL * place as f32;
        drawing.line(&[(x, top), (right, top)]);
        let at = (x - OVERHANG - 2.0, top + CELL / 2.0);
        drawing.label(at, Anchor::End, Font::Small, &map.rows.label(place));
    }
    drawing.line(&[(x, y), (x - CORNER, y - CORNER)]);
    let axes = [
        (&map.rows, (x - CORNER + 6.0, y - 4.0), Anchor::End),
        (&map.columns, (x - CORNER + 9.0, y - CORNER - 1.0), Anchor::Start),
    ];
    for (axis, at, anchor) in axes.into_iter().filter(|(axis, ..)| !axis.variables.is_empty()) {
        drawing.label(at, anchor, Font::Normal, &pen.inputs(axis.variables.clone()));
    }
    let fixed =
        map.fixed_on(sheet).into_iter().map(|(at, value)| format!("{} = {value}", pen.input(at)));
    let fixed = fixed.collect::<Vec<_>>().join(", ");
    if !fixed.is_empty() {
        drawing.label(((x + right) / 2.0, y - CORNER - 14.0), Anchor::Middle, Font::Normal, &fixed);
    }
}

/// The cells with the value `covered` stand out from the others.
fn draw_values(
    drawing: &mut Drawing,
    map: &KarnaughMap,
    pen: &Pen,
    sheet: (usize, usize),
    (x, y): Point,
    output: usize,
    covered: bool,
) {
    let (ones, free) = pen.function.outputs[output].tables(pen.function.width());
    let dash = match pen.notation.dash {
        Dash::Hyphen => "–",
        dash => dash.symbol(),
    };
    for (row, column) in
        (0..map.rows.len()).flat_map(|row| (0..map.columns.len()).map(move |at| (row, at)))
    {
        let minterm = map.minterm(Cell { sheet, row, column });
        let (x, y) = (x + CELL * (column as f32 + 0.5), y + CELL * (row as f32 + 0.5));
        let (value, font) = match ones.contains(minterm) {
            _ if free.contains(minterm) => (dash, Font::Normal),
            value => (
                if value { "1" } else { "0" },
                if value == covered { Font::Normal } else { Font::Faint },
            ),
        };
        // Both stay in the middle of the cell, which no loop crosses.
        let lift = if pen.notation.cell_numbers { 2.6 } else { 0.0 };
        drawing.label((x, y - lift), Anchor::Middle, font, value);
        if pen.notation.cell_numbers {
            drawing.label((x, y + 4.6), Anchor::Middle, Font::Tiny, &minterm.to_string());
        }
    }
}

/// A rounded box without the sides that are open, which are given clockwise from the top.
fn draw_loop(
    drawing: &mut Drawing,
    group: usize,
    across: Range<f32>,
    down: Range<f32>,
    is_open: [bool; 4],
) {
    let radius = 7.0_f32.min((down.end - down.start) / 2.0).min((across.end - across.start) / 2.0);
    let corners = [
        (across.start, down.start),
        (across.end, down.start),
        (across.end, down.end),
        (across.start, down.end),
    ];
    let headings = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)];
    // Where the curve at the start of a side begins and ends. An open side has square corners.
    let curve = |side: usize| {
        let (before, (x, y)) = ((side + 3) % 4, corners[side]);
        let radius = if is_open[before] || is_open[side] { 0.0 } else { radius };
        let along = |(right, down): Point, by: f32| (x + right * by, y + down * by);
        (along(headings[before], -radius), along(headings[side], radius))
    };
    let outline = |has_gaps: bool| {
        let mut segments = vec![Segment::Move(curve(0).1)];
        for (side, next) in [(0, 1), (1, 2), (2, 3), (3, 0)] {
            let (from, to) = curve(next);
            segments.push(if has_gaps && is_open[side] {
                Segment::Move(from)
            } else {
                Segment::Line(from)
            });
            segments.extend((from != to).then(|| bend(from, corners[next], to)));
        }
        segments
    };
    drawing.path(Ink::Tint(group), outline(false));
    drawing.path(Ink::Loop(group), outline(true));
}
