//! The Karnaugh map: its values, a labelled outline for each loop, and the list of their terms.

mod list;
mod outlines;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::tui::map_geometry::MapGeometry;
use outlines::{Loop, Stroke};

use super::pictured::{PicturedOutput, holds};
use super::{Context, Notes, excuse};
use crate::logic::Cube;
use crate::logic::words::count;
use crate::method::Line;
use crate::picture::{Cell, MAX_MAP_INPUTS, symbol};
use crate::tui::canvas::{self, Canvas, Offset, clipped};
use crate::tui::scene::Pane;
use crate::tui::theme;
use crate::tui::viewport::{Hotspot, Viewport};

/// No map needs more loops than it has cells. Those of a longer typed answer are only listed.
const MOST_OUTLINES: usize = 64;

/// What a check, a hint or a drill points at on the map.
#[derive(Clone, Debug, Default)]
pub(in crate::tui) struct MapMarks {
    /// Cells that are at fault.
    pub(super) faults: Vec<u64>,
    /// A loop that could be drawn.
    pub(super) suggestion: Option<Cube>,
    /// What is wrong with a loop, in a word or two.
    pub(super) findings: Vec<(Cube, &'static str)>,
}

struct MapDrawing<'a> {
    context: &'a Context<'a>,
    subject: PicturedOutput,
    geometry: MapGeometry,
    selected: Vec<u64>,
    /// The cells that the explanation rests on.
    evidence: Vec<u64>,
    /// The cells that make a picked prime essential.
    starred: Vec<u64>,
}

impl<'a> MapDrawing<'a> {
    fn new(context: &'a Context<'a>, geometry: MapGeometry) -> Self {
        let (scene, subject) = (context.scene, PicturedOutput::new(context));
        let selected = scene.selection().map(|it| it.minterms(&geometry.map)).unwrap_or_default();
        let (mut evidence, mut starred) = (Vec::new(), Vec::new());
        if let Some(board) = scene.board() {
            let columns = board.chart.columns().iter().enumerate();
            for (id, column) in columns.filter(|it| board.chart.output(it.0) == subject.output) {
                let minterm = u64::from(column.minterm);
                let is_evidence = context.evidence.contains(&Line::Column(id));
                evidence.extend(column.cube().minterms().filter(|_| is_evidence).map(u64::from));
                let is_sole =
                    column.rows().len() == 1 && column.across == 0 && scene.marks_essentials();
                let is_starred = is_sole && column.rows().all(|row| board.is_picked(row));
                starred.extend(is_starred.then_some(minterm));
            }
        }
        Self { context, subject, geometry, selected, evidence, starred }
    }

    /// The picked loops, smallest first, and then those that come and go, so that they move none.
    fn loops(&self) -> Vec<Loop> {
        let Self { context, subject, .. } = self;
        let drawn = context.scene.selection().map(|it| it.cube(&self.geometry.map));
        let lit = subject.lit.filter(|_| drawn.is_none());
        let picked = subject.groups.iter().take(MOST_OUTLINES).map(|&(row, cube)| Loop {
            cube,
            label: context.scene.loop_label(row),
            style: context.colours.of(row).not_bold(),
            stroke: if lit == Some(cube) { Stroke::Heavy } else { Stroke::Light },
        });
        let mut loops = Vec::from_iter(picked);
        loops.sort_by_key(|it| std::cmp::Reverse(it.cube.literal_count()));
        let unpicked = lit.filter(|lit| subject.groups.iter().all(|group| group.1 != *lit));
        let passing = [
            (unpicked.filter(|_| context.marks.suggestion.is_none()), theme::LIT, Stroke::Dashed),
            (context.marks.suggestion, theme::EVIDENCE, Stroke::Dashed),
            (drawn.and_then(Result::ok), theme::LIT, Stroke::Heavy),
        ];
        loops.extend(passing.into_iter().filter_map(|(cube, style, stroke)| {
            Some(Loop { cube: cube?, label: String::new(), style: style.not_bold(), stroke })
        }));
        loops
    }

    fn draw_labels(&self, canvas: &mut Canvas, sheet: (usize, usize)) {
        let (geometry, spelling) = (&self.geometry, self.context.spelling);
        let (map, start, margin) = (&geometry.map, geometry.sheet_start(sheet), geometry.margin());
        let (line, fixed) = (start.y + margin.y - 1, map.fixed_on(sheet));
        let is_corner_above = geometry.is_corner_above();
        let y = if is_corner_above { start.y } else { line };
        let end = canvas.put(start.x, y, &geometry.corner, theme::STRONG);
        if geometry.has_heading {
            let values = fixed.iter().map(|&(variable, value)| {
                format!("{} = {value}", clipped(spelling.input(variable), 8))
            });
            let x = if is_corner_above { end + 2 } else { start.x + margin.x + 2 };
            canvas.put(x, start.y, &Vec::from_iter(values).join("  "), theme::STRONG);
        } else if !fixed.is_empty() {
            let (names, values): (String, String) =
                fixed.iter().map(|&(variable, value)| (spelling.input(variable), value)).unzip();
            canvas.put(start.x, line + 1, &format!("{names}={values}"), theme::STRONG.reversed());
        }
        for column in 0..map.columns.len() {
            let x = geometry.value_at(Cell { sheet, row: 0, column }).x;
            canvas.put(x, line, &map.columns.label(column), theme::PLAIN);
        }
        for row in 0..map.rows.len() {
            let y = geometry.value_at(Cell { sheet, row, column: 0 }).y;
            canvas.put_before(start.x + margin.x - 1, y, &map.rows.label(row), theme::PLAIN);
        }
    }

    fn cell_style(&self, minterm: u64, value: Option<bool>) -> Style {
        let Self { context, subject, .. } = self;
        // A loop at fault stands out more than the cells that are left over.
        let is_evidence = self.evidence.contains(&minterm);
        let is_at_cursor = context.scene.view.cell == minterm;
        match () {
            () if self.selected.contains(&minterm) => theme::CURSOR,
            () if context.marks.faults.contains(&minterm) => theme::BAD.reversed(),
            () if is_evidence && context.marks.findings.is_empty() => theme::EVIDENCE_MARK,
            () if is_at_cursor && context.has_focus(Pane::Picture) => theme::CURSOR,
            () if is_evidence => theme::EVIDENCE,
            () if is_at_cursor && context.scene.view.column.is_some() => theme::LIT.underlined(),
            () if value
                == Some(context.cover.form.choose(true, context.scene.plot().is_some())) =>
            {
                theme::STRONG
            }
            () if value.is_none() || subject.lit.is_some_and(|lit| holds(&lit, minterm)) => {
                theme::PLAIN
            }
            () => theme::FAINT,
        }
    }

    fn draw_cell(&self, canvas: &mut Canvas, minterm: u64, viewport: &mut Viewport) {
        let Self { context, geometry, .. } = self;
        let Offset { x, y } = geometry.value_at(geometry.map.cell(minterm));
        let value = self.subject.value(minterm);
        let symbol = symbol(value);
        let text = match () {
            () if context.has_focus(Pane::Picture) && context.scene.view.cell == minterm => {
                format!("[{symbol}]")
            }
            () if self.starred.contains(&minterm) => format!(" {symbol}*"),
            () => format!(" {symbol} "),
        };
        canvas.put(x - 1, y, &text, self.cell_style(minterm, value));
        if geometry.number_width > 0 {
            canvas.put_before(x - 1, y, &minterm.to_string(), theme::FAINT);
        }
        let (inset, size) = (geometry.inset(), geometry.cell_size());
        for y in (y.saturating_sub(inset.y)..).take(size.y) {
            viewport.offer(canvas.on_screen(x - inset.x, y, size.x), Hotspot::Cell(minterm));
        }
    }

    fn legend(&self) -> Vec<&'static str> {
        let has_dont_cares = (0..1 << self.geometry.map.width())
            .any(|minterm| self.subject.value(minterm).is_none());
        let entries = [
            (!self.starred.is_empty(), "* in only one prime"),
            (has_dont_cares, "x don't-care"),
            (self.loops().iter().any(|it| it.stroke == Stroke::Dashed), "┅ not picked"),
        ];
        entries.into_iter().filter(|entry| entry.0).map(|entry| entry.1).collect()
    }
}

/// The height that the map takes, if it may have this much room.
pub(in crate::tui) fn height_within(context: &Context, width: usize, height: usize) -> usize {
    let space = Offset { x: width, y: height };
    let geometry = |map| MapGeometry::within(map, context.spelling, space, 0);
    context.scene.map().map_or(0, |map| geometry(map).size().y)
}

pub(super) fn draw(
    context: &Context,
    buffer: &mut Buffer,
    area: Rect,
    viewport: &mut Viewport,
) -> Notes {
    let scene = context.scene;
    let Some(map) = scene.map() else {
        let width = scene.work.function().width();
        let text = format!(
            "The map goes up to {MAX_MAP_INPUTS} variables, and this function has {width}."
        );
        // With no chart either, the user's terms would show nowhere.
        let picks = scene
            .board()
            .into_iter()
            .flat_map(|it| it.picks().iter().map(|&row| it.chart.cube(row)));
        let terms = picks
            .filter(|_| scene.hides_primes())
            .map(|cube| context.spelling.term(&cube, context.cover.form));
        let terms = Vec::from_iter(terms).join(", ");
        return excuse(
            buffer,
            area,
            &if terms.is_empty() { text } else { format!("Your terms are {terms}.") },
        );
    };
    let space = Offset { x: area.width.into(), y: area.height.into() };
    // In a narrow pane the list goes underneath, so the rows keep to their usual spacing.
    let is_narrow = space.x < 34 + list::WIDTH;
    let height = if is_narrow && map.width() <= 4 { space.y.min(15) } else { space.y };
    let mut geometry =
        MapGeometry::within(map, context.spelling, Offset { y: height, ..space }, list::WIDTH);
    let size = geometry.size();
    let spare = area.width.saturating_sub(size.x as u16);
    let is_list_beside = usize::from(spare) >= list::WIDTH - 10;
    let indent = spare.saturating_sub(if is_list_beside { list::WIDTH as u16 + 2 } else { 0 }) / 2;
    let window = Rect { x: area.x + indent, width: area.width - indent, ..area };

    let followed = match context.has_focus(Pane::Picture) {
        true => Some(scene.view.cell),
        false => context.lit.map(|cube| cube.value.into()),
    };
    let at = followed.map(|minterm| geometry.value_at(geometry.map.cell(minterm)));
    let offset = &mut viewport.picture;
    canvas::reveal(&mut offset.x, at.map(|at| at.x.saturating_sub(12)..at.x + 6), space.x, size.x);
    canvas::reveal(&mut offset.y, at.map(|at| at.y.saturating_sub(3)..at.y + 2), space.y, size.y);
    let offset = *offset;
    geometry.origin = (window.x as isize - offset.x as isize, area.y as isize - offset.y as isize);

    let drawing = MapDrawing::new(context, geometry);
    let mut canvas = Canvas::scrolled(buffer, window, offset);
    outlines::draw(&mut canvas, &drawing.geometry, &drawing.loops());
    drawing.geometry.map.sheets().for_each(|sheet| drawing.draw_labels(&mut canvas, sheet));
    for minterm in 0..1 << drawing.geometry.map.width() {
        drawing.draw_cell(&mut canvas, minterm, viewport);
    }
    let (right, below) = (window.x + size.x as u16 + 2, area.y + size.y as u16);
    let for_list = match is_list_beside {
        true => Rect { x: right, y: area.y + 1, ..area },
        false => Rect { y: below, ..area },
    };
    list::draw(context, &drawing.subject, buffer, for_list.intersection(area), viewport);

    // With no room for the list, the border names the loop under the cursor.
    let PicturedOutput { groups, lit, .. } = &drawing.subject;
    let named =
        groups.iter().find(|it| Some(it.1) == *lit && for_list.intersection(area).is_empty());
    let top = [
        drawing.subject.note(context),
        named.map(|(row, cube)| list::name(context, *row, cube)).unwrap_or_default(),
        if groups.is_empty() { String::new() } else { count(groups.len(), "loop") },
    ];
    let notes = Notes {
        top: canvas::dotted(top),
        bottom: canvas::more_arrows(canvas::overflow(offset, area, size)),
        legend: drawing.legend(),
    };
    viewport.map = Some(drawing.geometry);
    notes
}
