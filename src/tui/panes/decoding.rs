//! What the Implicants pane shows before the first column: how the text became minterms.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::{Context, Notes};
use crate::method::{CubeTable, Decoding, Points, Step};
use crate::picture::symbol;
use crate::tui::canvas::{self, Canvas, padded, reveal};
use crate::tui::theme;
use crate::tui::viewport::Viewport;

pub(super) fn wish(context: &Context) -> usize {
    match context.scene.work.prime_generation() {
        Ok(prime_generation)
            if prime_generation.listing_start() > 0 && context.scene.work.playhead().is_some() =>
        {
            40
        }
        _ => 0,
    }
}

/// Draws nothing unless the step on show comes before the listing.
pub(super) fn draw(
    context: &Context,
    buffer: &mut Buffer,
    area: Rect,
    viewport: &mut Viewport,
) -> Option<Notes> {
    let prime_generation = context.scene.work.prime_generation().ok()?;
    let mut canvas = Canvas::new(buffer, area);
    match (context.scene.work.step()?, &prime_generation.decoding) {
        (Step::CubeTable, Decoding::Table(table)) => {
            Some(draw_cubes(context, &mut canvas, table, None, viewport))
        }
        (Step::Expand { term }, Decoding::Table(table)) => {
            Some(draw_cubes(context, &mut canvas, table, Some(term), viewport))
        }
        (Step::Evaluate, _) => {
            Some(draw_truth_table(context, &mut canvas, &prime_generation.chart.points, false))
        }
        (Step::Complement, _) => {
            Some(draw_truth_table(context, &mut canvas, &prime_generation.chart.points, true))
        }
        _ => None,
    }
}

fn draw_cubes(
    context: &Context,
    canvas: &mut Canvas,
    table: &CubeTable,
    expanded: Option<usize>,
    viewport: &mut Viewport,
) -> Notes {
    let (width, space) = (context.scene.work.function().width(), canvas.height().saturating_sub(1));
    let top = &mut viewport.column_depths[0];
    reveal(top, Some(expanded.map_or(0..1, |term| term..term + 1)), space, table.cubes.len());
    let shown = *top..table.cubes.len().min(*top + space);
    let term = |index: usize| context.spelling.term(&table.cubes[index].to_cube(width), table.form);
    let widest = shown.clone().map(|index| term(index).width()).max().unwrap_or(0);
    let for_terms = widest.min(canvas.width() / 3).max(4) + 2;
    let for_cubes = width.max(4) + 2;
    let heading = format!("{}{}0-cubes", padded("term", for_terms), padded("cube", for_cubes));
    canvas.put(0, 0, &heading, theme::STRONG);
    for (y, index) in (1..).zip(shown.clone()) {
        let style = if expanded == Some(index) { theme::EVIDENCE } else { theme::PLAIN };
        canvas.put(0, y, &canvas::clipped(&term(index), for_terms - 1), style);
        let cube = context.spelling.notation.cube(&table.cubes[index].to_cube(width));
        canvas.put(for_terms, y, &cube, style);
        let mut x = for_terms + for_cubes;
        for (minterm, is_repeat) in table.expansion(index).take_while(|_| expanded >= Some(index)) {
            let text = format!("{minterm}{}", if is_repeat { "✗" } else { "" });
            if x + text.width() + 2 > canvas.width() {
                canvas.put(x, y, "…", theme::FAINT);
                break;
            }
            x = canvas.put(x, y, &text, if is_repeat { theme::STRUCK } else { style }) + 1;
        }
    }
    let bottom = canvas::position("terms", shown.start, space, table.cubes.len());
    Notes { top: "cube table".into(), bottom, legend: vec!["✗ repeat"] }
}

/// The rows run down and then across. Those that have to be covered stand out.
fn draw_truth_table(
    context: &Context,
    canvas: &mut Canvas,
    points: &Points,
    complemented: bool,
) -> Notes {
    let digits = (points.all().end - 1).to_string().len();
    let line_width = digits + points.width + if complemented { 11 } else { 7 };
    let across = ((canvas.width() + 3) / line_width).max(1);
    let down =
        points.all().len().div_ceil(across).next_power_of_two().max(4).min(canvas.height()).max(1);
    for minterm in points.all().take(across * down) {
        let is_one = (points.ones(minterm) != 0) == context.cover.form.choose(true, false);
        let value = (!points.is_dont_care(minterm)).then_some(is_one);
        let mut values = String::from(symbol(value));
        if complemented {
            values += &format!(" → {}", symbol(value.map(|it| !it)));
        }
        let stands_out = if complemented { points.ones(minterm) != 0 } else { value == Some(true) };
        let (place, bits) = (usize::from(minterm), points.width);
        let text = format!("{minterm:>digits$} {minterm:0bits$b}  {values}");
        let style = if stands_out { theme::EVIDENCE } else { theme::PLAIN };
        canvas.put(place / down * line_width, place % down, &text, style);
    }
    let bottom = canvas::position("rows", 0, across * down, points.all().len());
    Notes {
        top: if complemented { "complement" } else { "truth table" }.into(),
        bottom,
        ..Notes::default()
    }
}
