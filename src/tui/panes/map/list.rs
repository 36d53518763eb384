//! The list that gives each loop on the map its term, and whatever a check has found of it.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Span;

use super::super::Context;
use super::super::pictured::PicturedOutput;
use crate::logic::Cube;
use crate::method::RowId;
use crate::tui::canvas::{Canvas, clipped};
use crate::tui::theme;
use crate::tui::viewport::{Hotspot, Viewport};

/// The width that it asks for beside the map.
pub(super) const WIDTH: usize = 30;
const GAP: usize = 3;

/// The loop's label and its term.
pub(super) fn name(context: &Context, row: RowId, cube: &Cube) -> String {
    let term = match context.scene.hides_term(row) {
        true => "?".into(),
        false => context.spelling.term(cube, context.cover.form),
    };
    format!("{} {term}", context.scene.loop_label(row))
}

fn entry(
    context: &Context,
    row: RowId,
    cube: &Cube,
    is_lit: bool,
    width: usize,
) -> Vec<Span<'static>> {
    let finding = context.marks.findings.iter().find(|finding| finding.0 == *cube);
    let finding = finding.map(|finding| Span::styled(format!(" ✗ {}", finding.1), theme::BAD));
    let space = width.saturating_sub(1 + finding.as_ref().map_or(0, Span::width));
    let name = clipped(&name(context, row, cube), space);
    let mut spans = vec![
        Span::styled(if is_lit { ">" } else { " " }, theme::ACCENT),
        Span::styled(name, context.colours.of(row)),
    ];
    spans.extend(finding);
    spans
}

/// One under another if they fit so, and else in lines. It says how many are left out.
pub(super) fn draw(
    context: &Context,
    subject: &PicturedOutput,
    buffer: &mut Buffer,
    area: Rect,
    viewport: &mut Viewport,
) {
    let (mut canvas, total) = (Canvas::new(buffer, area), subject.groups.len());
    let is_column = total <= canvas.height();
    let (mut x, mut y) = (0, 0);
    for (index, (row, cube)) in subject.groups.iter().enumerate() {
        let spans = entry(context, *row, cube, subject.lit == Some(*cube), canvas.width());
        let width: usize = spans.iter().map(Span::width).sum();
        let more = format!(" and {} more", total - index);
        let reserved = if y + 1 >= canvas.height() && index + 1 < total { more.len() } else { 0 };
        if x > 0 && (is_column || x + width + reserved > canvas.width()) {
            if y + 1 >= canvas.height() {
                canvas.put(x - GAP, y, &more, theme::FAINT);
                return;
            }
            (x, y) = (0, y + 1);
        }
        canvas.put_spans(x, y, &spans);
        viewport.offer(canvas.on_screen(x, y, width), Hotspot::Loop(*row));
        x += width + GAP;
    }
}
