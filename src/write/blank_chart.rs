//! A coverage chart for a student to fill in.

use super::document::drawing::{Anchor, Drawing, Font};

const CELL: f32 = 16.0;
/// The room to write a prime in.
const STUB: f32 = 64.0;

/// It has a column for each heading, and those may be empty.
pub(crate) fn draw(rows: usize, headings: &[String]) -> Drawing {
    let mut drawing = Drawing::default();
    let (left, top) = (1.0, 8.0);
    let right = left + STUB + CELL * headings.len() as f32;
    let bottom = top + CELL * (rows + 1) as f32;
    drawing.frame((left, top), (right, bottom));
    drawing.label((left + STUB / 2.0, top + CELL / 2.0), Anchor::Middle, Font::Small, "Prime");
    for (column, heading) in headings.iter().enumerate() {
        let x = left + STUB + CELL * column as f32;
        drawing.line(&[(x, top), (x, bottom)]);
        drawing.label((x + CELL / 2.0, top + CELL / 2.0), Anchor::Middle, Font::Small, heading);
    }
    for y in (1..=rows).map(|row| top + CELL * row as f32) {
        drawing.line(&[(left, y), (right, y)]);
    }
    drawing.size = (right + 1.0, bottom + 12.0);
    drawing
}
