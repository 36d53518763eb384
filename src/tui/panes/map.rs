//! The Karnaugh map. Each picked group has a colour, a ring, and its number in its cells.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::{Context, Notes, excuse, window};
use crate::logic::{Cube, Minterm, Scope, TruthTable};
use crate::method::RowId;
use crate::picture::{Axis, Cell, KarnaughMap, MAX_MAP_INPUTS, Run};
use crate::tui::canvas::{Canvas, Offset, clipped};
use crate::tui::scene::{Pane, Scene};
use crate::tui::theme;
use crate::tui::viewport::{Hotspot, Viewport};

const WIDEST_LABELS: usize = 7;
const SHEET_GAP: usize = 2;

/// The output that the map and the cube show. On a shared chart it is the cursor's.
pub(in crate::tui) fn shown_output(scene: &Scene) -> usize {
    let at_cursor = || {
        let chart = &scene.board()?.chart;
        scene
            .view
            .column
            .map(|column| chart.output(column))
            .or_else(|| chart.term(scene.cursor_row()?).outputs().next())
    };
    match scene.work.scope() {
        Scope::Output(output) => output,
        Scope::Shared => at_cursor().unwrap_or(0),
    }
}

/// One output's values, and the groups that lie on them.
pub(super) struct PicturedOutput {
    pub(super) output: usize,
    ones: TruthTable,
    dont_cares: TruthTable,
    pub(super) groups: Vec<(RowId, Cube)>,
    pub(super) lit: Option<Cube>,
}

impl PicturedOutput {
    pub(super) fn new(context: &Context) -> Self {
        let (scene, function) = (context.scene, context.scene.work.function());
        let output = shown_output(scene);
        let (ones, dont_cares) = function.outputs[output].tables(function.width());
        let mut groups = scene.picked_cubes();
        groups.retain(|(_, cube)| context.cover.cubes_of(output).any(|fed| fed == cube));
        Self {
            output,
            ones,
            dont_cares,
            groups,
            lit: context.lit.map(|cube| cube.to_cube(function.width())),
        }
    }

    /// Nothing stands for a don't-care.
    pub(super) fn value(&self, minterm: u64) -> Option<bool> {
        (!self.dont_cares.contains(minterm)).then(|| self.ones.contains(minterm))
    }

    pub(super) fn groups_at(&self, minterm: u64) -> impl Iterator<Item = RowId> {
        self.groups.iter().filter(move |(_, cube)| holds(cube, minterm)).map(|(row, _)| *row)
    }

    /// The output's name, where there are several.
    pub(super) fn note(&self, context: &Context) -> String {
        if context.scene.work.function().outputs.len() > 1 {
            context.spelling.output(self.output).into()
        } else {
            String::new()
        }
    }
}

pub(super) fn holds(cube: &Cube, minterm: u64) -> bool {
    cube.contains(&Minterm::new(cube.width(), minterm).cube())
}

struct MapDrawing<'a> {
    context: &'a Context<'a>,
    subject: PicturedOutput,
    map: KarnaughMap,
    corner: String,
    cell_width: usize,
    /// How far into a cell its value stands.
    indent: usize,
    /// 2 where there is a line between the rows for the rings, and else 1.
    cell_height: usize,
}

impl<'a> MapDrawing<'a> {
    fn new(context: &'a Context<'a>) -> Option<Self> {
        let map = KarnaughMap::new(
            context.scene.work.function().width(),
            context.spelling.notation.swap_axes,
        )?;
        let names = |axis: &Axis| {
            let names: Vec<&str> =
                axis.variables.clone().map(|variable| context.spelling.input(variable)).collect();
            clipped(
                &names.join(if names.iter().all(|name| name.width() == 1) { "" } else { " " }),
                15,
            )
        };
        let corner = format!("{}\\{}", names(&map.rows), names(&map.columns));
        let mut drawing = Self {
            context,
            subject: PicturedOutput::new(context),
            map,
            corner,
            cell_width: 0,
            indent: 0,
            cell_height: 2,
        };
        let cells = 0..1 << context.scene.work.function().width();
        let labels = cells
            .map(|minterm| drawing.labels(minterm).iter().map(|(text, _)| text.width()).sum())
            .max()
            .unwrap_or(0);
        drawing.indent = 1 + drawing.number_width();
        drawing.cell_width = drawing.indent + 1 + labels.max(1) + 1;
        Some(drawing)
    }

    fn number_width(&self) -> usize {
        if self.context.spelling.notation.cell_numbers { 3 } else { 0 }
    }

    /// The numbers of the groups that hold a minterm: raised, or after a colon in ASCII.
    fn labels(&self, minterm: u64) -> Vec<(String, Style)> {
        let Some(board) = self.context.scene.board() else { return Vec::new() };
        let mut labels: Vec<(String, Style)> = Vec::new();
        for row in self.subject.groups_at(minterm) {
            let label = board.chart.label(row);
            let raised = |c: char| {
                c.to_digit(10)
                    .and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize))
                    .unwrap_or('ᵀ')
            };
            let text = match (self.context.ascii, labels.is_empty(), label.trim_start_matches('P'))
            {
                (true, is_first, number) => format!("{}{number}", if is_first { ':' } else { ',' }),
                (false, is_first, number) => {
                    let gap = if is_first || board.chart.row_count() < 10 { "" } else { " " };
                    gap.chars().chain(number.chars().map(raised)).collect()
                }
            };
            if labels.iter().map(|(text, _)| text.width()).sum::<usize>() + text.width()
                >= WIDEST_LABELS
            {
                labels.push(("+".into(), theme::PLAIN));
                break;
            }
            labels.push((text, theme::group(row)));
        }
        labels
    }

    /// A long corner stands on a line of its own, and leaves the width to the cells.
    fn corner_is_above(&self) -> bool {
        self.corner.width() > 6 || self.map.sheets().count() > 1
    }

    fn margin(&self) -> Offset {
        if self.corner_is_above() {
            Offset { x: 3, y: 2 }
        } else {
            Offset { x: self.corner.width(), y: 1 }
        }
    }

    fn sheet_size(&self) -> Offset {
        let (margin, rings) = (self.margin(), self.cell_height - 1);
        let width =
            (margin.x + self.map.columns.len() * self.cell_width).max(self.heading((0, 0)).width());
        Offset {
            x: width + SHEET_GAP,
            y: margin.y + self.map.rows.len() * self.cell_height + rings,
        }
    }

    fn size(&self) -> Offset {
        let sheet = self.sheet_size();
        Offset {
            x: sheet.x * self.map.sheets_across.len() - SHEET_GAP,
            y: sheet.y * self.map.sheets_down.len(),
        }
    }

    fn heading(&self, sheet: (usize, usize)) -> String {
        let fixed = self.map.fixed_on(sheet).into_iter().map(|(variable, value)| {
            format!("  {}={value}", clipped(self.context.spelling.input(variable), 8))
        });
        format!("{}{}", self.corner, fixed.collect::<String>())
    }

    /// Where a cell's left gutter is, on the line of its text.
    fn place(&self, cell: Cell) -> Offset {
        let (sheet, margin) = (self.sheet_size(), self.margin());
        Offset {
            x: cell.sheet.1 * sheet.x + margin.x + cell.column * self.cell_width,
            y: cell.sheet.0 * sheet.y + margin.y + (cell.row + 1) * self.cell_height - 1,
        }
    }

    /// Takes the roomiest cells with which the whole map fits.
    fn fit(&mut self, area: Rect) {
        if self.size().y > area.height.into() {
            self.cell_height = 1;
        }
        let spare = usize::from(area.width).saturating_sub(self.size().x)
            / (self.map.columns.len() * self.map.sheets_across.len());
        let added = spare.min((7 + self.number_width()).saturating_sub(self.cell_width));
        self.cell_width += added;
        self.indent += added / 2;
    }

    fn draw_sheet(&self, canvas: &mut Canvas, sheet: (usize, usize), viewport: &mut Viewport) {
        let (size, margin) = (self.sheet_size(), self.margin());
        let (left, top) = (sheet.1 * size.x, sheet.0 * size.y);
        canvas.put(left, top, &self.heading(sheet), theme::STRONG);
        for (row, column) in (0..self.map.rows.len())
            .flat_map(|row| (0..self.map.columns.len()).map(move |column| (row, column)))
        {
            let cell = Cell { sheet, row, column };
            let (place, minterm) = (self.place(cell), self.map.minterm(cell));
            canvas.put(
                place.x + self.indent,
                top + margin.y - 1,
                &self.map.columns.label(column),
                theme::PLAIN,
            );
            canvas.put_before(
                left + margin.x - 1,
                place.y,
                &self.map.rows.label(row),
                theme::PLAIN,
            );
            self.draw_cell(canvas, place, minterm);
            viewport
                .offer(canvas.on_screen(place.x, place.y, self.cell_width), Hotspot::Cell(minterm));
        }
    }

    fn draw_cell(&self, canvas: &mut Canvas, Offset { x, y }: Offset, minterm: u64) {
        let (context, value) = (self.context, self.subject.value(minterm));
        let is_lit = self.subject.lit.is_some_and(|lit| holds(&lit, minterm));
        let style = match self.subject.groups_at(minterm).next() {
            _ if context.has_focus(Pane::Picture) && context.scene.view.cell == minterm => {
                theme::CURSOR
            }
            _ if context.scene.view.column.is_some() && context.scene.view.cell == minterm => {
                theme::LIT.underlined()
            }
            _ if is_lit => theme::LIT,
            Some(row) => theme::group(row),
            None if value == Some(context.cover.form.choose(true, false)) => theme::STRONG,
            None => theme::FAINT,
        };
        if self.number_width() > 0 {
            canvas.put_before(x + 3, y, &minterm.to_string(), theme::FAINT);
        }
        let symbol = value
            .map_or(context.spelling.notation.dash.symbol(), |one| if one { "1" } else { "0" });
        let end = canvas.put(x + self.indent, y, symbol, style);
        self.labels(minterm).iter().fold(end, |x, (text, style)| canvas.put(x, y, text, *style));
    }

    /// A group that wraps round an edge is left open there. With no space for rings, it gets
    /// brackets.
    fn draw_ring(
        &self,
        canvas: &mut Canvas,
        sheet: (usize, usize),
        (rows, columns): &(Run, Run),
        style: Style,
        is_lit: bool,
    ) {
        let from = self.place(Cell { sheet, row: rows.places.start, column: columns.places.start });
        let to =
            self.place(Cell { sheet, row: rows.places.end - 1, column: columns.places.end - 1 });
        let (left, right) = (from.x, to.x + self.cell_width - 1);
        let sides = [(left, !columns.open_before, "["), (right, !columns.open_after, "]")];
        if self.cell_height == 1 {
            for (x, _, bracket) in
                sides.into_iter().filter(|&(_, is_closed, _)| is_closed && is_lit)
            {
                (from.y..=to.y).for_each(|y| _ = canvas.put(x, y, bracket, style));
            }
            return;
        }
        let (top, bottom) = (from.y - 1, to.y + 1);
        for (x, y) in (left..=right).flat_map(|x| (top..=bottom).map(move |y| (x, y))) {
            let on_side = sides.iter().any(|&(side, is_closed, _)| is_closed && x == side);
            let on_end = y == top && !rows.open_before || y == bottom && !rows.open_after;
            let arms = [
                on_side && (y > top || !on_end),
                on_side && (y < bottom || !on_end),
                on_end && (x > left || !on_side),
                on_end && (x < right || !on_side),
            ];
            let arms = arms.into_iter().rev().fold(0, |bits, arm| bits << 1 | usize::from(arm));
            if arms != 0 {
                let there =
                    LIGHT.iter().position(|&symbol| symbol == canvas.symbol(x, y)).unwrap_or(0);
                canvas.put(x, y, if is_lit { HEAVY[arms] } else { LIGHT[arms | there] }, style);
            }
        }
    }
}

/// Box-drawing symbols by their arms: up 1, down 2, left 4 and right 8.
const LIGHT: [&str; 16] =
    [" ", "╵", "╷", "│", "╴", "╯", "╮", "┤", "╶", "╰", "╭", "├", "─", "┴", "┬", "┼"];
const HEAVY: [&str; 16] =
    [" ", "┃", "┃", "┃", "━", "┛", "┓", "┫", "━", "┗", "┏", "┣", "━", "┻", "┳", "╋"];

pub(super) fn wish(context: &Context) -> Offset {
    // Room for two groups in a cell from the start, so that the panes hold still while rows are
    // picked.
    let wish = |mut drawing: MapDrawing| {
        drawing.cell_width = drawing.cell_width.max(5 + drawing.number_width());
        drawing.size()
    };
    MapDrawing::new(context).map_or(Offset { x: 24, y: 1 }, wish)
}

pub(super) fn draw(
    context: &Context,
    buffer: &mut Buffer,
    area: Rect,
    viewport: &mut Viewport,
) -> Notes {
    let Some(mut drawing) = MapDrawing::new(context) else {
        let width = context.scene.work.function().width();
        return excuse(
            buffer,
            area,
            &format!(
                "The map goes up to {MAX_MAP_INPUTS} variables, and this function has {width}."
            ),
        );
    };
    drawing.fit(area);
    let followed = if context.has_focus(Pane::Picture) {
        Some(context.scene.view.cell)
    } else {
        context.lit.map(|cube| cube.value.into())
    };
    let wanted = followed.map(|minterm| drawing.place(drawing.map.cell(minterm))).map(|at| {
        let from = Offset { x: at.x.saturating_sub(drawing.margin().x), y: at.y.saturating_sub(3) };
        (from, Offset { x: at.x + drawing.cell_width, y: at.y + drawing.cell_height })
    });
    let (mut canvas, more) = window(buffer, area, drawing.size(), &mut viewport.picture, wanted);
    let groups = drawing
        .subject
        .groups
        .iter()
        .map(|&(row, cube)| (cube, theme::group(row).not_bold(), false));
    for (cube, style, is_lit) in
        groups.chain(drawing.subject.lit.map(|cube| (cube, theme::LIT, true)))
    {
        for sheet in drawing.map.sheets() {
            drawing
                .map
                .pieces(&cube, sheet)
                .iter()
                .for_each(|piece| drawing.draw_ring(&mut canvas, sheet, piece, style, is_lit));
        }
    }
    drawing.map.sheets().for_each(|sheet| drawing.draw_sheet(&mut canvas, sheet, viewport));
    Notes { top: drawing.subject.note(context), bottom: more }
}
