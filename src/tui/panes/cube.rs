//! The function on the vertices of a cube. Four variables make two cubes, joined where a term spans
//! both.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;

use super::pictured::{PicturedOutput, holds};
use super::{Context, Notes, excuse, window};
use crate::logic::Cube;
use crate::tui::canvas::{Canvas, Offset, clipped};
use crate::tui::scene::Pane;
use crate::tui::theme;
use crate::tui::viewport::{Hotspot, Viewport};

const MAX_INPUTS: usize = 4;
/// Room at a cube's sides for the minterms' numbers.
const LABEL: usize = 3;

/// The strokes across, up, into depth, and from one cube to the other.
type Pen = [&'static str; 4];
const FRAME: Pen = ["─", "│", "╱", ""];
/// ASCII has no thin and thick strokes to tell apart.
const DOTTED: Pen = ["·", "·", "·", ""];
const PICKED: Pen = ["━", "┃", "╱", "┄"];
const PICKED_IN_ASCII: Pen = ["─", "│", "╱", "┄"];
const LIT: Pen = ["═", "║", "╱", "┄"];
/// The lengths across, up and into depth, largest first.
const SIZES: [(usize, usize, usize); 5] =
    [(22, 9, 4), (16, 6, 3), (14, 5, 2), (8, 5, 2), (8, 4, 2)];

/// The last variable runs across, the one before it up, the next into depth, and a fourth to a
/// second cube.
#[derive(Clone, Copy)]
struct Geometry {
    variables: usize,
    across: usize,
    up: usize,
    depth: usize,
}

impl Geometry {
    /// The largest that fits, or else the smallest.
    fn within(variables: usize, area: Rect) -> Self {
        let fits = |geometry: &Self| {
            geometry.size().x <= area.width.into() && geometry.size().y <= area.height.into()
        };
        let sizes = SIZES.map(|size| Self::new(variables, size));
        sizes.into_iter().find(fits).unwrap_or(sizes[SIZES.len() - 1])
    }

    fn new(variables: usize, (across, up, depth): (usize, usize, usize)) -> Self {
        Self {
            variables,
            across,
            up: if variables > 1 { up } else { 0 },
            depth: if variables > 2 { depth } else { 0 },
        }
    }

    fn cube_width(self) -> usize {
        self.across + self.depth + 1 + 2 * LABEL
    }

    /// A line above and one below take the joining arcs, and the last line names the axes.
    fn size(self) -> Offset {
        Offset {
            x: self.cube_width() * if self.variables == 4 { 2 } else { 1 },
            y: self.up + self.depth + 4,
        }
    }

    fn place(self, minterm: u64) -> Offset {
        let bit = |bit: u32| (minterm >> bit & 1) as usize;
        Offset {
            x: LABEL + bit(0) * self.across + bit(2) * self.depth + bit(3) * self.cube_width(),
            y: 1 + (1 - bit(1)) * self.up + (1 - bit(2)) * self.depth,
        }
    }

    fn draw_edges(self, canvas: &mut Canvas, cube: &Cube, pen: Pen, style: Style) {
        for (bit, stroke) in pen
            .into_iter()
            .enumerate()
            .take(self.variables)
            .rev()
            .filter(|&(bit, stroke)| cube.bit(bit).is_none() && !stroke.is_empty())
        {
            for low in cube.with_bit(bit, Some(false)).minterm_numbers() {
                let (from, to) = (self.place(low), self.place(low | 1 << bit));
                let mut put =
                    |x: usize, y: usize, symbol: &str| _ = canvas.put(x, y, symbol, style);
                match bit {
                    0 => (from.x + 1..to.x)
                        .filter(|x| pen != DOTTED || (x - from.x) % 2 == 0)
                        .for_each(|x| put(x, from.y, stroke)),
                    1 => (to.y + 1..from.y).for_each(|y| put(from.x, y, stroke)),
                    2 => (1..self.depth).for_each(|step| put(from.x + step, from.y - step, stroke)),
                    _ => {
                        // The two vertices of a line take the arcs above and below it.
                        let (y, ends) = if low & 1 == 0 {
                            (from.y - 1, ["╭", "╮"])
                        } else {
                            (from.y + 1, ["╰", "╯"])
                        };
                        (from.x + 1..to.x).for_each(|x| put(x, y, stroke));
                        put(from.x, y, ends[0]);
                        put(to.x, y, ends[1]);
                    }
                }
            }
        }
    }

    /// Shades each square face of a cube.
    fn draw_faces(self, canvas: &mut Canvas, cube: &Cube, style: Style) {
        let is_free = |bit: usize| bit < self.variables && cube.bit(bit).is_none();
        let steps = |bit: usize| 1..[self.across, self.up, self.depth][bit];
        for (a, b) in
            [(0, 1), (0, 2), (1, 2)].into_iter().filter(|&(a, b)| is_free(a) && is_free(b))
        {
            for corner in cube
                .with_bit(a, Some(false))
                .with_bit(b, Some(false))
                .minterm_numbers()
                .map(|low| self.place(low))
            {
                for (i, j) in steps(a).flat_map(|i| steps(b).map(move |j| (i, j))) {
                    let mut by = [0; 3];
                    (by[a], by[b]) = (i, j);
                    canvas.put(corner.x + by[0] + by[2], corner.y - by[1] - by[2], "░", style);
                }
            }
        }
    }
}

pub(super) fn draw(
    context: &Context,
    buffer: &mut Buffer,
    area: Rect,
    viewport: &mut Viewport,
) -> Notes {
    let variables = context.scene.work.function().width();
    if variables > MAX_INPUTS {
        let text = format!(
            "The cube goes up to {MAX_INPUTS} variables, and this function has {variables}."
        );
        return excuse(buffer, area, &text);
    }
    let geometry = Geometry::within(variables, area);
    let subject = PicturedOutput::new(context);
    let cursor = geometry.place(context.scene.view.cell);
    let wanted = (
        Offset { x: cursor.x - LABEL, y: cursor.y - 1 },
        Offset { x: cursor.x + LABEL + 1, y: cursor.y + 2 },
    );
    let (mut canvas, more) =
        window(buffer, area, geometry.size(), &mut viewport.picture, Some(wanted));

    let (frame, picked) = if context.ascii { (DOTTED, PICKED_IN_ASCII) } else { (FRAME, PICKED) };
    if let Some(lit) = &subject.lit {
        geometry.draw_faces(&mut canvas, lit, theme::LIT.not_bold().dim());
    }
    geometry.draw_edges(&mut canvas, &Cube::universe(variables), frame, theme::FAINT);
    for (row, cube) in &subject.groups {
        geometry.draw_edges(&mut canvas, cube, picked, context.colours.of(*row));
    }
    if let Some(lit) = &subject.lit {
        geometry.draw_edges(&mut canvas, lit, LIT, theme::LIT);
    }
    for minterm in 0..1 << variables {
        let at = geometry.place(minterm);
        draw_vertex(context, &subject, &mut canvas, at, minterm);
        viewport.offer(canvas.on_screen(at.x - 1, at.y, 3), Hotspot::Cell(minterm));
    }
    let ways = ["→", "↑", "╱", "┄"].into_iter().zip((0..variables).rev()).rev();
    let axes: Vec<String> = ways
        .map(|(way, variable)| format!("{} {way}", clipped(context.spelling.input(variable), 8)))
        .collect();
    canvas.put(1, geometry.size().y - 1, &axes.join("  "), theme::PLAIN);

    let shape = |lit: Cube| {
        let name = ["a vertex", "an edge", "a face", "a solid", "everything"]
            [variables - lit.literal_count()];
        format!("{} is {name}", context.spelling.notation.cube(&lit))
    };
    Notes {
        top: subject.note(context),
        bottom: subject.lit.filter(|_| more.is_empty()).map_or(more, shape),
        legend: vec![if context.ascii { "@ one" } else { "● one" }, "○ zero", "x don't-care"],
    }
}

fn draw_vertex(
    context: &Context,
    subject: &PicturedOutput,
    canvas: &mut Canvas,
    at: Offset,
    minterm: u64,
) {
    let style = match subject.groups_at(minterm).next() {
        _ if context.has_focus(Pane::Picture) && context.scene.view.cell == minterm => {
            theme::CURSOR
        }
        _ if subject.lit.is_some_and(|lit| holds(&lit, minterm)) => theme::LIT,
        Some(row) => context.colours.of(row),
        None => theme::PLAIN,
    };
    let symbol = match subject.value(minterm) {
        Some(true) if context.ascii => "@",
        Some(true) => "●",
        Some(false) => "○",
        None => "x",
    };
    canvas.put(at.x, at.y, symbol, style);
    match minterm & 1 {
        0 => canvas.put_before(at.x, at.y, &minterm.to_string(), theme::PLAIN),
        _ => _ = canvas.put(at.x + 1, at.y, &minterm.to_string(), theme::PLAIN),
    }
}
