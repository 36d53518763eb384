//! A cover as a programmed logic array: a line for each product, across the AND and OR planes.

use super::circuit::Rails;
use crate::logic::{Cover, Cube, Form};
use crate::method::Typeset;
use crate::write::document::Pen;
use crate::write::document::drawing::{Anchor, Drawing, Font, Ink};

const ROW: f32 = 15.0;
/// The room for the products' labels, and between the planes.
const MARGIN: f32 = 30.0;

pub(super) fn draw(cover: &Cover, pen: &Pen, label: &dyn Fn(&Cube) -> String) -> Drawing {
    let function = pen.function;
    let lines = Rails::for_names(function.input_names().chain(function.output_names()));
    let Rails { pitch, top, .. } = lines;
    let rail = |variable: usize, value: bool| {
        MARGIN + pitch * ((2 * variable + usize::from(!value)) as f32 + 0.5)
    };
    let or_plane = 2.0 * MARGIN + pitch * (2 * function.width()) as f32;
    let column = |place: usize| or_plane + pitch * (place as f32 + 0.5);
    let right = or_plane + pitch * cover.outputs.len() as f32;
    let bottom = top + ROW * (cover.terms.len() as f32 + 0.5);
    let mut drawing = Drawing::default();
    let literals = (0..function.width()).flat_map(|variable| [(variable, true), (variable, false)]);
    let rails = literals.map(|(at, value)| (rail(at, value), pen.literal(at, value)));
    let is_complemented = cover.form == Form::ProductOfSums;
    let outputs =
        cover.outputs().enumerate().map(|(at, it)| (column(at), pen.output(it, is_complemented)));
    for (x, name) in rails.chain(outputs) {
        lines.draw(&mut drawing, x, bottom, &name);
    }
    for (row, term) in cover.terms.iter().enumerate() {
        let y = top + ROW * (row as f32 + 0.75);
        drawing.line(&[(MARGIN, y), (right, y)]);
        drawing.label((MARGIN - 4.0, y), Anchor::End, Font::Small, &label(&term.cube));
        let fed = cover.outputs().enumerate().filter(|&(_, output)| term.outputs.contains(output));
        let inputs = term.cube.literals().map(|(at, value)| rail(at, value));
        inputs
            .chain(fed.map(|(at, _)| column(at)))
            .for_each(|x| drawing.circle(Ink::Solid, (x, y), 2.5));
    }
    for (x, name) in [(or_plane / 2.0, "AND"), ((or_plane + right) / 2.0, "OR")] {
        drawing.label((x, bottom + 9.0), Anchor::Middle, Font::Small, name);
    }
    drawing.size = (right + 6.0, bottom + 16.0);
    drawing
}
