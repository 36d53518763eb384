//! What is on screen before there is a function: three ways to type one, and the gallery.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::canvas::{self, Canvas, title};
use super::dialogs::Gallery;
use super::viewport::Viewport;
use super::{layout, theme};

const WAYS: [(&str, &str, &str); 3] = [
    (
        "Minterms",
        "F(A,B,C,D) = m(4,8,10-12,15) + d(9,14)",
        "d lists the don't-cares, and M would list maxterms",
    ),
    ("Expression", "A'B + C(D + E')'", "also with ! ~ & | ^, or NOT AND OR XOR, to any depth"),
    ("Cubes", "{x000, 11x1}", "x or - leaves a variable free"),
];

pub(super) fn draw(
    gallery: &mut Gallery,
    in_gallery: bool,
    buffer: &mut Buffer,
    mut area: Rect,
    viewport: &mut Viewport,
) {
    // The ways in and the first examples stay in sight.
    let is_low = usize::from(area.height) < (gallery.first_example() + 9).max(13);
    let ways = layout::take_top(&mut area, if is_low { 0 } else { 5 });
    let inside = canvas::frame(buffer, ways, title("Three ways to type a function"), "", false);
    let mut canvas = Canvas::new(buffer, inside);
    for (y, (name, example, remark)) in WAYS.into_iter().enumerate() {
        if layout::is_narrow(area) {
            canvas.put(0, y, example, theme::STRONG);
            continue;
        }
        canvas.put(0, y, name, theme::PLAIN);
        canvas.put(12, y, example, theme::STRONG);
        if canvas.width() >= 106 {
            canvas.put(54, y, remark, theme::FAINT);
        }
    }
    gallery.draw_list(in_gallery, buffer, area, viewport);
}
