//! Primes against minterms. Only the cells on show are drawn, and the labels stay put.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::{Context, Notes, equations_within, excuse};
use crate::logic::words::count;
use crate::method::{Board, Column, ColumnId, CoverMethod, Line, RowId};

use crate::tui::canvas::{self, Canvas, Offset, clipped, padded, reveal};
use crate::tui::layout::NARROW;
use crate::tui::scene::Pane;
use crate::tui::theme;
use crate::tui::viewport::{Hotspot, Viewport};

/// The cursor's arrow and the tick box.
const BOX_WIDTH: usize = 6;
/// A large chart's column of terms is sized by this many of its last rows, which are the longest.
const MEASURED_ROWS: usize = 64;

fn digits(minterm: u16) -> usize {
    1 + minterm.max(1).ilog10() as usize
}

/// The widths and heights of the chart's parts.
struct Shape {
    label: usize,
    cube: usize,
    term: usize,
    outputs: usize,
    /// That of a minterm's column.
    column: usize,
    gain: usize,
    header: usize,
    footer: usize,
}

impl Shape {
    fn new(context: &Context, board: &Board) -> Self {
        let chart = &board.chart;
        let last_rows = || (0..chart.row_count()).rev().take(MEASURED_ROWS);
        let widest = |text: &dyn Fn(RowId) -> String| {
            last_rows().map(|row| text(row).width()).max().unwrap_or(0)
        };
        let is_shared = chart.points.is_shared();
        let digits = chart.columns().iter().map(|column| digits(column.minterm)).max().unwrap_or(1);
        Self {
            label: widest(&|row| chart.label(row)) + 2,
            cube: chart.width() + 1,
            term: widest(&|row| context.spelling.term(&chart.cube(row), context.cover.form))
                .min(40)
                + 1,
            outputs: if is_shared {
                widest(&|row| context.output_names(&chart.points, chart.row(row).tag)).min(20) + 2
            } else {
                0
            },
            column: (digits + 1).max(3),
            gain: if chart.columns().len() < 100 { 5 } else { 7 },
            header: 1 + usize::from(is_shared),
            footer: 1 + usize::from(shows_counts(context)),
        }
    }

    fn labels(&self) -> usize {
        BOX_WIDTH + self.label + self.cube + self.term + self.outputs
    }

    /// A pair's column is as wide as its own heading needs.
    fn of_column(&self, column: &Column) -> usize {
        match column.across {
            0 => self.column,
            bit => digits(column.minterm) + digits(column.minterm | bit) + 2,
        }
    }

    fn width(&self, columns: &[&Column]) -> usize {
        self.labels() + columns.iter().map(|it| self.of_column(it)).sum::<usize>() + self.gain
    }

    /// How many of the columns, taken in this order, fit beside the labels. One always does.
    fn fitting<'a>(&self, columns: impl Iterator<Item = &'a &'a Column>, space: usize) -> usize {
        let mut used = self.labels() + self.gain;
        let fits = |column: &&&Column| {
            used += self.of_column(column);
            used <= space
        };
        columns.take_while(fits).count().max(1)
    }

    /// Spreads the columns out if there is space. If there is too little, the labels give way.
    fn fit(&mut self, space: usize, columns: &[&Column]) {
        if self.column == 3 && self.width(columns) + columns.len() <= space {
            self.column += 1;
        }
        if self.width(columns) > space
            && (2 * self.labels() > space || self.width(columns) - self.term <= space)
        {
            self.term = 0;
            self.outputs = self.outputs.min(10);
        }
        // On a narrow screen the columns close up, if that shows them all.
        let closed_up = self.labels() - self.term + 2 * columns.len();
        if (self.column, self.header) == (3, 1)
            && columns.iter().all(|column| column.across == 0)
            && space + 4 < NARROW.into()
            && self.width(columns) > space
            && closed_up <= space
        {
            self.gain = Some(space - closed_up).filter(|&spare| spare >= 3).unwrap_or(0).min(4);
            (self.term, self.column, self.header) = (0, 2, 2);
        }
    }
}

fn shows_counts(context: &Context) -> bool {
    context.scene.work.method().cover == CoverMethod::Frequency
}

/// The cover in up to `most` lines. If it needs more, the last says so.
fn expression(context: &Context, width: usize, most: usize) -> Vec<ratatui::text::Line<'static>> {
    let is_building = context.scene.drill.as_ref().is_none_or(|drill| drill.kind().is_covering());
    let text = match context.cover.terms() {
        _ if !is_building => return Vec::new(),
        [] if context.scene.board().is_some_and(|board| board.uncovered_count() > 0) => {
            return canvas::wrapped("Nothing is picked yet.", theme::FAINT, width);
        }
        _ => equations_within(context.spelling, context.cover, width * most),
    };
    let mut lines = canvas::wrapped(&clipped(&text, 2 * width * most + 1), theme::STRONG, width);
    if lines.len() > most {
        let more =
            if context.scene.restrictions.has_no_files { " …" } else { " … w writes it all" };
        lines.truncate(most);
        if let Some(last) = lines.last_mut() {
            let start = clipped(&last.to_string(), width.saturating_sub(more.width()));
            // Part of a term would read as another term.
            let whole = start.rsplit_once(' ').map_or(start.as_str(), |(whole, _)| whole);
            let start = Span::styled(whole.to_owned(), theme::STRONG);
            *last = vec![start, Span::styled(more, theme::FAINT)].into();
        }
    }
    lines
}

pub(super) fn wish(context: &Context) -> Offset {
    let Some(board) = context.scene.work.board() else { return Offset { x: 60, y: 1000 } };
    // The size of a chart that is still to be found would give it away.
    if context.scene.is_merging_by_hand() {
        return Offset { x: 40, y: 3 };
    }
    let shape = Shape::new(context, board);
    Offset {
        x: shape.width(&Vec::from_iter(board.chart.columns())),
        y: shape.header + board.chart.row_count() + shape.footer + 2,
    }
}

pub(super) fn draw(
    context: &Context,
    buffer: &mut Buffer,
    area: Rect,
    viewport: &mut Viewport,
) -> Notes {
    let (scene, view) = (context.scene, context.scene.view);
    let Some(board) = scene.board() else {
        return excuse(buffer, area, "The chart comes once the primes are found.");
    };
    let (rows, columns) = (scene.shown_rows(), scene.shown_columns());
    let (width, height) = (usize::from(area.width), usize::from(area.height));
    let mut shape = Shape::new(context, board);
    let headed = Vec::from_iter(columns.iter().map(|&id| &board.chart.columns()[id]));
    shape.fit(width, &headed);

    let for_rows = height.saturating_sub(shape.header + shape.footer);
    let for_expression = for_rows.saturating_sub(rows.len()).clamp(1, 8);
    let least = for_rows / if context.cover.outputs.len() > 1 { 3 } else { 6 };
    let expression = expression(context, width, for_expression.max(least));
    let row_room = for_rows.saturating_sub(expression.len()).max(1);
    let (wanted_row, wanted_column) = attention(context, board);
    let place = |shown: &[usize], id: Option<usize>| {
        shown.binary_search(&id.filter(|_| !viewport.is_free)?).ok().map(|at| at..at + 1)
    };
    let (wanted_row, wanted_column) = (place(&rows, wanted_row), place(&columns, wanted_column));
    reveal(&mut viewport.chart.y, wanted_row, row_room, rows.len());
    // The room is counted back from the last column that has to show, and then from the last of all.
    let room_before = |end: usize| shape.fitting(headed[..end].iter().rev(), width);
    if let Some(wanted) = wanted_column {
        reveal(&mut viewport.chart.x, Some(wanted.clone()), room_before(wanted.end), usize::MAX);
    }
    reveal(&mut viewport.chart.x, None, room_before(columns.len()), columns.len());
    let Offset { x: left, y: top } = viewport.chart;
    let column_room = shape.fitting(headed[left..].iter(), width);
    let mut end = shape.labels();
    let places = (left..columns.len()).take(column_room).map(|at| {
        end += shape.of_column(headed[at]);
        (columns[at], end)
    });
    let grid = VisibleChart { context, board, shape: &shape, places: places.collect() };

    let mut canvas = Canvas::new(buffer, area);
    grid.draw_header(&mut canvas, viewport);
    let mut y = shape.header;
    for &row in rows.iter().skip(top).take(row_room) {
        grid.draw_row(&mut canvas, row, y);
        viewport.offer(canvas.on_screen(0, y, width), Hotspot::Row(row));
        y += 1;
    }
    grid.draw_footer(&mut canvas, y);
    y += shape.footer + usize::from(y + shape.footer + expression.len() < height);
    for (y, line) in (y..).zip(&expression) {
        canvas.put_spans(0, y, &line.spans);
    }

    let left_over = match board.uncovered_count() {
        0 => "all covered".into(),
        open if context.scene.work.goal().hazard_free => {
            format!("{} left", count(open, "column"))
        }
        open => format!("{} left", count(open, context.cover.form.choose("minterm", "maxterm"))),
    };
    let positions = [
        canvas::position("rows", top, row_room, rows.len()),
        canvas::position("columns", left, column_room, columns.len()),
    ];
    let bottom = canvas::dotted(positions);
    let top = if view.reduced { format!("reduced · {left_over}") } else { left_over };
    Notes { top, bottom, legend: legend(context, board) }
}

fn legend(context: &Context, board: &Board) -> Vec<&'static str> {
    let has_picks = !board.picks().is_empty();
    let has_stars =
        context.scene.marks_essentials() && board.picks().iter().any(|&row| board.is_starred(row));
    let has_open = board.uncovered_count() > 0;
    let entries = [
        (true, "x covers"),
        (has_picks, "● picked"),
        (has_stars, "◉ alone"),
        (has_stars, "* essential"),
        (has_open, "+2 adds"),
        (has_picks, "✓ covered"),
        (has_open, "? open"),
        (board.strikes().next().is_some(), "- struck"),
    ];
    entries.into_iter().filter(|entry| entry.0).map(|entry| entry.1).collect()
}

/// The row and the column to keep on show: the evidence's, or else the cursor's.
fn attention(context: &Context, board: &Board) -> (Option<RowId>, Option<ColumnId>) {
    let row = context.scene.cursor_row();
    let evidence = context.evidence.iter().find_map(|line| match line {
        Line::Column(column) => Some(*column),
        Line::Row(_) => None,
    });
    let first_mark =
        || row.and_then(|row| board.gains(row).next().or(board.chart.row(row).columns().next()));
    (row, context.scene.view.column.or(evidence).or_else(first_mark))
}

struct VisibleChart<'a> {
    context: &'a Context<'a>,
    board: &'a Board,
    shape: &'a Shape,
    /// Each column on show, with the place at which it ends.
    places: Vec<(ColumnId, usize)>,
}

impl VisibleChart<'_> {
    /// Where the last column ends.
    fn end(&self) -> usize {
        self.places.last().map_or(self.shape.labels(), |place| place.1)
    }

    fn is_evidence(&self, line: Line) -> bool {
        self.context.evidence.contains(&line)
    }

    fn draw_header(&self, canvas: &mut Canvas, viewport: &mut Viewport) {
        let (chart, mut output) = (&self.board.chart, None);
        for (place, &(column, end)) in self.places.iter().enumerate() {
            // Headings that would touch take two lines in turn.
            let y = if self.shape.column == 2 { place % 2 } else { self.shape.header - 1 };
            let start = end - self.shape.of_column(&chart.columns()[column]);
            if chart.points.is_shared()
                && output.replace(chart.output(column)) != Some(chart.output(column))
            {
                let (name, room) =
                    (self.context.spelling.output(chart.output(column)), self.end() - start);
                let heading = format!(" {:─<room$}", format!("{name} "));
                canvas.put(start, 0, &String::from_iter(heading.chars().take(room)), theme::STRONG);
            }
            let style = match () {
                () if self.context.scene.view.column == Some(column) => theme::CURSOR,
                () if self.is_evidence(Line::Column(column)) => theme::EVIDENCE_MARK,
                () if self.board.is_struck(Line::Column(column)) => theme::STRUCK,
                () if self.board.is_covered(column) => theme::FAINT,
                () => theme::STRONG,
            };
            canvas.put_before(end, y, &chart.columns()[column].heading(), style);
            viewport.offer(canvas.on_screen(start, y, end - start), Hotspot::Column(column));
        }
    }

    fn draw_row(&self, canvas: &mut Canvas, row: RowId, y: usize) {
        let Self { context, board, shape, .. } = *self;
        let (chart, view) = (&board.chart, context.scene.view);
        let (is_picked, is_struck) = (board.is_picked(row), board.is_struck(Line::Row(row)));
        let is_starred = board.is_starred(row) && context.scene.marks_essentials();
        let is_lit =
            view.column.is_some_and(|column| chart.row(row).covers(&chart.columns()[column]));
        let own_style = match () {
            () if is_picked => context.colours.of(row),
            () if is_struck => theme::STRUCK,
            () => theme::PLAIN,
        };
        let label_style = match () {
            () if view.row == row && context.has_focus(Pane::Chart) => theme::CURSOR,
            () if is_lit => theme::LIT.underlined(),
            () if self.is_evidence(Line::Row(row)) => theme::EVIDENCE.underlined(),
            () if view.row == row => theme::LIT,
            () => own_style,
        };
        canvas.put(0, y, if view.row == row { ">" } else { " " }, theme::ACCENT);
        let tick_box = match (is_picked, is_struck) {
            (true, _) => "[x]",
            (_, true) => "[-]",
            _ => "[ ]",
        };
        canvas.put(2, y, tick_box, own_style.not_crossed_out());
        let cube = context.spelling.notation.cube(&chart.cube(row));
        let mut label = padded(
            &format!("{}{}", chart.label(row), if is_starred { "*" } else { "" }),
            shape.label,
        );
        label += &padded(&cube, shape.cube);
        if shape.term > 0 {
            label += &padded(
                &context.spelling.term(&chart.cube(row), context.cover.form),
                shape.term - 1,
            );
        }
        canvas.put(BOX_WIDTH, y, label.trim_end(), label_style);
        if label_style == theme::STRUCK {
            // A line through a cube would hide its dashes.
            canvas.put(BOX_WIDTH + shape.label, y, &cube, theme::FAINT);
        }
        if shape.outputs > 0 {
            let names = clipped(
                &context.output_names(&chart.points, chart.row(row).tag),
                shape.outputs - 1,
            );
            canvas.put(shape.labels() - shape.outputs + 1, y, &names, own_style.not_bold());
        }
        for &(column, end) in &self.places {
            let (symbol, style) = self.cell(row, column, is_picked, is_starred, own_style);
            canvas.put_before(end, y, symbol, style);
        }
        let gain = board.gains(row).count();
        if gain > 0 && !is_struck && shape.gain > 0 {
            canvas.put_before(self.end() + shape.gain, y, &format!("+{gain}"), theme::PLAIN);
        }
    }

    fn cell(
        &self,
        row: RowId,
        id: ColumnId,
        is_picked: bool,
        is_starred: bool,
        own_style: Style,
    ) -> (&'static str, Style) {
        let (board, view) = (self.board, self.context.scene.view);
        let column = &board.chart.columns()[id];
        let (in_row, in_column) =
            (self.is_evidence(Line::Row(row)), self.is_evidence(Line::Column(id)));
        if !board.chart.row(row).covers(column) {
            return ("·", if view.column == Some(id) { theme::LIT } else { theme::FAINT });
        }
        let symbol = match () {
            () if is_picked && is_starred && column.rows().len() == 1 => "◉",
            () if is_picked => "●",
            () => "x",
        };
        let style = match () {
            () if view.column == Some(id) => theme::LIT.underlined(),
            () if in_row && in_column => theme::EVIDENCE_MARK,
            () if in_column && !board.is_struck(Line::Row(row)) || in_row && board.is_open(id) => {
                theme::EVIDENCE
            }
            () if is_picked => own_style,
            () if !board.is_open(id) || board.is_struck(Line::Row(row)) => theme::FAINT,
            () if view.row == row => theme::LIT,
            () => theme::STRONG,
        };
        (symbol, style)
    }

    fn draw_footer(&self, canvas: &mut Canvas, y: usize) {
        canvas.put(2, y, "covered", theme::FAINT);
        for &(column, end) in &self.places {
            let (symbol, style) = match () {
                () if self.board.is_covered(column) => ("✓", theme::GOOD),
                () if self.board.is_open(column) => ("?", theme::PLAIN),
                () => ("-", theme::FAINT),
            };
            canvas.put_before(end, y, symbol, style);
            if shows_counts(self.context) && self.board.is_open(column) {
                canvas.put_before(
                    end,
                    y + 1,
                    &self.board.live_rows(column).count().to_string(),
                    theme::PLAIN,
                );
            }
        }
        if shows_counts(self.context) {
            canvas.put(2, y + 1, "marks", theme::FAINT);
        }
    }
}
