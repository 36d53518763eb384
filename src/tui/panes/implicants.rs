//! The columns of cubes, with their ticks, repeats and primes. Each column scrolls on its own.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;

use super::{Context, Notes, decoding, excuse};
use crate::logic::words::count;
use crate::method::{Chart, PrimeMethod, SmallCube};
use crate::tui::canvas::{Canvas, more_arrows, padded, reveal};
use crate::tui::implicant_table::{Fate, Implicant, ImplicantColumn, ImplicantTable};
use crate::tui::scene::Pane;
use crate::tui::theme;
use crate::tui::viewport::{Hotspot, Viewport};

const GAP: usize = 2;
const WIDEST_MINTERM_LIST: usize = 23;
const USELESS: &str = "useless";

/// The widths of a line's parts: its minterms, its cube, its outputs and its mark.
struct Widths([usize; 4]);

impl Widths {
    /// `brief` gives only the ends of a list of four minterms or more.
    fn new(context: &Context, chart: &Chart, dimension: usize, brief: bool) -> Self {
        let (points, is_by_hand) = (&chart.points, context.scene.is_merging_by_hand());
        let digits = (points.all().end - 1).to_string().len();
        let whole_list = (1 << dimension) * (digits + 1) - 1;
        let is_short = whole_list <= WIDEST_MINTERM_LIST && (dimension < 3 || chart.width() <= 4);
        let minterms = match dimension {
            0 => digits + usize::from(points.all().any(|minterm| points.is_dont_care(minterm))),
            1 => whole_list,
            _ if is_short && !brief => whole_list,
            _ => 2 * digits + 3,
        };
        let all_outputs = || context.output_names(points, u64::MAX >> (64 - points.outputs.len()));
        let most = if brief { 5 } else { 12 };
        let outputs = if points.is_shared() { all_outputs().len().min(most) } else { 0 };
        let is_one_list = context.scene.work.method().primes == PrimeMethod::Consensus;
        let is_here = |cube: &SmallCube| cube.dimension() == dimension || is_one_list;
        let mark = match chart.useless_primes().iter().any(is_here) {
            _ if is_by_hand => 3,
            true => USELESS.len(),
            false => 1 + chart.primes().len().to_string().len(),
        };
        Self([minterms, chart.width(), outputs, mark])
    }

    fn total(&self) -> usize {
        (self.0.iter().filter(|&&width| width > 0).map(|width| width + 1).sum::<usize>() - 1).max(8)
    }
}

/// The width of columns that stand side by side.
fn span(widths: &[Widths]) -> usize {
    widths.iter().map(|widths| widths.total() + GAP).sum::<usize>().saturating_sub(GAP)
}

pub(super) fn wish(context: &Context) -> usize {
    let Some(listing) = context.scene.implicants() else { return 0 };
    let widths = |dimension| Widths::new(context, listing.chart, dimension, false);
    span(&Vec::from_iter(listing.dimensions().into_iter().map(widths))).max(decoding::wish(context))
}

pub(super) fn draw(
    context: &Context,
    buffer: &mut Buffer,
    area: Rect,
    viewport: &mut Viewport,
) -> Notes {
    if let Some(notes) = decoding::draw(context, buffer, area, viewport) {
        return notes;
    }
    let Some(listing) = context.scene.implicants() else { return Notes::default() };
    let columns = listing.columns();
    if columns.is_empty() {
        return excuse(buffer, area, "There is nothing to list: the function is a constant.");
    }
    let measured = |brief: bool| -> Vec<Widths> {
        columns
            .iter()
            .map(|column| Widths::new(context, listing.chart, column.dimension, brief))
            .collect()
    };
    // Whole lists give way if that lets all the columns fit, or one fit beside the one before it.
    let fit = |widths: &[Widths]| span(widths) <= area.width.into();
    let (whole, brief) = (measured(false), measured(true));
    let widths =
        if fit(&whole) || !fit(&brief) && whole.windows(2).all(fit) { whole } else { brief };
    let (width, space) = (usize::from(area.width), usize::from(area.height).saturating_sub(1));

    let lit_column = context
        .lit
        .and_then(|cube| columns.iter().position(|column| column.dimension == cube.dimension()));
    let last_start = (0..columns.len())
        .find(|&first| span(&widths[first..]) <= width)
        .unwrap_or(columns.len() - 1);
    let mut first = viewport.first_column.min(last_start);
    if let Some(lit) = lit_column {
        // The column before it holds the cubes that it was merged from.
        first = (first.min(lit.saturating_sub(1))..lit)
            .find(|&first| span(&widths[first..=lit]) <= width)
            .unwrap_or(lit);
    }
    viewport.first_column = first;

    let writer = ColumnWriter { context, listing: &listing, sources: listing.sources() };
    let mut canvas = Canvas::new(buffer, area);
    let (mut x, mut more) = (0, [first > 0, false, false, false]);
    for (column, widths) in columns.iter().zip(&widths).skip(first) {
        if x > 0 && x + widths.total() > width {
            more[3] = true;
            break;
        }
        let depth = &mut viewport.column_depths[column.dimension];
        reveal(depth, writer.wanted_depths(column, space), space, column.height());
        let depth = *depth;
        (more[1], more[2]) = (more[1] || depth > 0, more[2] || depth + space < column.height());
        writer.draw_column(&mut canvas, column, widths, (x, depth), viewport);
        x += widths.total() + GAP;
    }

    let legend = match (columns[0].is_grouped, context.cover.form) {
        _ if listing.is_one_list() => vec!["✗ absorbed", "P1 prime"],
        (true, _) => vec!["✓ merged", "✗ repeat", "P1 prime", "d don't-care"],
        (false, form) => vec![form.choose("✗ holds a zero", "✗ holds a one"), "– passed over"],
    };

    let primes = listing.chart.primes().len() + listing.chart.useless_primes().len();
    let top = if listing.is_complete { count(primes, "prime") } else { String::new() };
    Notes { top, bottom: more_arrows(more), legend }
}

struct ColumnWriter<'a> {
    context: &'a Context<'a>,
    listing: &'a ImplicantTable<'a>,
    sources: Vec<SmallCube>,
}

impl ColumnWriter<'_> {
    fn cursor_line(&self) -> Option<usize> {
        let line = self.context.scene.view.line.or(self.listing.line_of_step());
        line.or_else(|| self.listing.find(self.context.lit?))
    }

    /// The part of a column to keep on show: the cursor's line, or the cubes that it came from.
    fn wanted_depths(
        &self,
        column: &ImplicantColumn,
        space: usize,
    ) -> Option<std::ops::Range<usize>> {
        let lit = self.context.lit?;
        let mut part = lit;
        while part.dimension() > column.dimension {
            part.dashes &= !(1 << part.dashes.ilog2());
        }
        let own = self
            .cursor_line()
            .filter(|_| lit.dimension() == column.dimension || self.listing.is_one_list());
        let sources = self
            .sources
            .iter()
            .filter(|cube| cube.dimension() == column.dimension)
            .filter_map(|&cube| self.listing.find(cube));
        let mut lines: Vec<usize> =
            if own.is_some() { own.into_iter().collect() } else { sources.collect() };
        if lines.is_empty() && part.dimension() == column.dimension {
            lines.extend(self.listing.find(part));
        }
        let depths = lines
            .into_iter()
            .filter(|line| column.lines().contains(line))
            .map(|line| column.depth_of(line));
        let (top, bottom) = (depths.clone().min()?.saturating_sub(1), depths.max()? + 1);
        Some(top.max(bottom.saturating_sub(space))..bottom)
    }

    fn draw_column(
        &self,
        canvas: &mut Canvas,
        column: &ImplicantColumn,
        widths: &Widths,
        (x, first): (usize, usize),
        viewport: &mut Viewport,
    ) {
        let cubes = format!("{}-cubes", column.dimension);
        canvas.put(x, 0, if self.listing.is_one_list() { "Terms" } else { &cubes }, theme::STRONG);
        let (shown, cursor) =
            (first..first + canvas.height().saturating_sub(1), self.cursor_line());
        for group in &column.groups {
            let top = column.depth_of(group.start);
            let is_headed = column.is_grouped && shown.contains(&(top - 1));
            if let Some(entry) = self.listing.entry(group.start).filter(|_| is_headed) {
                let heading =
                    format!("{:─<1$}", format!("{} ", entry.cube.group()), widths.total());
                canvas.put(x, top - first, &heading, theme::FAINT);
            }
            for depth in top.max(shown.start)..(top + group.len()).min(shown.end) {
                let (line, y) = (group.start + depth - top, 1 + depth - first);
                if let Some(entry) = self.listing.entry(line) {
                    self.draw_entry(canvas, entry, cursor == Some(line), widths, (x, y));
                    viewport.offer(canvas.on_screen(x, y, widths.total()), Hotspot::Line(line));
                }
            }
        }
    }

    fn draw_entry(
        &self,
        canvas: &mut Canvas,
        entry: Implicant,
        is_cursor: bool,
        widths: &Widths,
        (x, y): (usize, usize),
    ) {
        let (context, chart) = (self.context, self.listing.chart);
        let Widths([for_minterms, _, for_outputs, _]) = *widths;
        let is_source = self.sources.contains(&entry.cube) && entry.mark != Fate::Repeat;
        let is_stepping =
            self.listing.line_of_step().is_some() && context.scene.view.line.is_none();
        // In the drill, lighting a cube's parts would show which merges are left to make.
        let lights_parts = !is_stepping && !context.scene.is_merging_by_hand();
        let style = match entry.mark {
            _ if is_cursor && is_stepping => theme::EVIDENCE_MARK,
            _ if is_cursor && context.has_focus(Pane::Implicants) => theme::CURSOR,
            _ if is_source => theme::EVIDENCE.underlined(),
            _ if is_cursor => theme::LIT.underlined(),
            Fate::Repeat | Fate::Absorbed => theme::FAINT,
            _ if lights_parts && context.lit.is_some_and(|lit| lit.contains(entry.cube)) => {
                theme::LIT
            }
            Fate::Outside | Fate::PassedOver => theme::FAINT,
            Fate::Prime => theme::STRONG,
            Fate::Open | Fate::Ticked => theme::PLAIN,
        };
        let minterms = self.minterms(entry.cube, for_minterms);
        let cube = context.spelling.notation.cube(&entry.cube.to_cube(chart.width()));
        let indent = for_minterms.saturating_sub(minterms.chars().count());
        let mut end = canvas.put(x + indent, y, &format!("{minterms} {cube}"), style);
        if for_outputs > 0 {
            let names = context.output_names(&chart.points, chart.points.fits(entry.cube));
            end = canvas.put(end + 1, y, &padded(&names, for_outputs), theme::FAINT);
        }
        let (mark, mark_style) = self.mark(entry);
        let end = canvas.put(end + 1, y, &mark, mark_style);
        if is_source && context.scene.is_merging_by_hand() {
            canvas.put(end, y, "◂", theme::EVIDENCE);
        }
    }

    /// "2,6,10,14", or its ends if that is too wide. A don't-care on its own is marked with a d.
    fn minterms(&self, cube: SmallCube, width: usize) -> String {
        let ends = || format!("{},…,{}", cube.value, cube.value | cube.dashes);
        match cube.dimension() {
            0 if self.listing.chart.points.is_dont_care(cube.value) => format!("d{}", cube.value),
            0..=3 => Some(cube.minterms().map(|m| m.to_string()).collect::<Vec<_>>().join(","))
                .filter(|list| list.len() <= width)
                .unwrap_or_else(ends),
            _ => ends(),
        }
    }

    fn mark(&self, entry: Implicant) -> (String, Style) {
        let is_picked = |row| self.context.scene.board().is_some_and(|board| board.is_picked(row));
        match (entry.mark, self.listing.chart.prime_row(entry.cube)) {
            (Fate::Open, _) => (String::new(), theme::PLAIN),
            (Fate::Ticked, _) => ("✓".into(), theme::GOOD.not_bold()),
            (Fate::Repeat | Fate::Outside | Fate::Absorbed, _) => ("✗".into(), theme::FAINT),
            (Fate::PassedOver, _) => ("–".into(), theme::FAINT),
            (Fate::Prime, Some(row)) => (
                self.listing.chart.label(row),
                if is_picked(row) { self.context.colours.of(row) } else { theme::STRONG },
            ),
            (Fate::Prime, None) if self.context.scene.is_merging_by_hand() => {
                ("d".into(), theme::FAINT)
            }
            (Fate::Prime, None) => (USELESS.into(), theme::FAINT),
        }
    }
}
