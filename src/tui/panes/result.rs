//! What stands in for the chart when a function is too large for one: the solver's cover.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::{Context, Notes, excuse};
use crate::job::JobStatus;
use crate::logic::words::{capitalized, count};
use crate::tui::canvas::{self, Canvas, clipped, padded, reveal};
use crate::tui::theme;
use crate::tui::viewport::Viewport;

pub(super) fn draw(
    context: &Context,
    buffer: &mut Buffer,
    area: Rect,
    viewport: &mut Viewport,
) -> Notes {
    let solution = match (&context.best.solution, &context.best.failure) {
        (Some(solution), _) => solution,
        (None, Some(failure)) => return excuse(buffer, area, &capitalized(&format!("{failure}."))),
        (None, None) => {
            let text = match context.scene.search_status() {
                _ if context.scene.restrictions.help.is_locked() => "The solver is locked.".into(),
                JobStatus::Running | JobStatus::Done => "The solver is at work.".into(),
                JobStatus::Stopped => "The search was stopped. s takes it up again.".into(),
                JobStatus::Failed(failure) => format!("The search has ended: {failure}."),
            };
            return excuse(buffer, area, &text);
        }
    };
    let (cover, spelling) = (context.cover, context.spelling);
    let terms =
        |output: usize| context.best.terms_by_output.get(output).map_or(&[][..], Vec::as_slice);
    // One line for each term of each output, or one for a constant.
    let heights: Vec<(usize, usize)> =
        cover.outputs.iter().map(|output| (output, terms(output).len().max(1))).collect();
    let (total, space) = (heights.iter().map(|(_, lines)| lines).sum(), usize::from(area.height));
    reveal(&mut viewport.chart.y, None, space, total);
    let shown = viewport.chart.y..viewport.chart.y + space;
    let names = cover.outputs().map(|output| spelling.output(output).width());
    let for_names = names.max().unwrap_or(0).min(24);
    let mut canvas = Canvas::new(buffer, area);
    let mut top = 0;
    for (output, height) in heights {
        let places = terms(output).iter().skip(shown.start.saturating_sub(top));
        let mut cubes = places.map(|&place| &cover.terms()[place as usize].cube);
        for line in top.max(shown.start)..(top + height).min(shown.end) {
            let y = line - shown.start;
            if line == top || y == 0 {
                canvas.put(0, y, &padded(spelling.output(output), for_names), theme::STRONG);
            }
            let joint = if line == top { "=" } else { cover.form.choose("+", "·") };
            let text = format!(" {joint} {}", spelling.expression(cubes.next(), cover.form));
            let text = clipped(&text, canvas.width().saturating_sub(for_names));
            canvas.put(for_names, y, &text, theme::PLAIN);
        }
        top += height;
    }
    let standing = if solution.is_proven() { "minimum" } else { "unproven" };
    let bottom = canvas::position("lines", shown.start, space, total);
    Notes {
        top: format!("{} · {standing}", count(cover.terms().len(), "term")),
        bottom,
        ..Notes::default()
    }
}
