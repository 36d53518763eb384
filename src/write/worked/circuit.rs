//! The circuit: a rail for each literal, a gate for each term, and one for each output.

use crate::logic::Cube;
use crate::method::Typeset;
use crate::picture::{Circuit, Feed, Gate, Literal, Network};
use crate::write::document::Pen;
use crate::write::document::drawing::{
    Anchor, Drawing, Font, Ink, Point, Segment, bend, text_width,
};

/// The distance between a gate's inputs, and between parallel wires.
const PIN: f32 = 6.0;
const GATE_WIDTH: f32 = 26.0;
const BUBBLE: f32 = 2.2;
/// The room on a term's wire for its label.
const LABEL: f32 = 30.0;
const GAP: f32 = 8.0;

/// Upright lines side by side, each under its name.
pub(super) struct Rails {
    /// The distance between them.
    pub(super) pitch: f32,
    /// Where they begin, below the names.
    pub(super) top: f32,
    anchor: Anchor,
}

impl Rails {
    /// Names of more than two letters read upwards.
    pub(super) fn for_names<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        match names.map(|name| name.chars().count()).max().unwrap_or(0) {
            longest @ ..=2 => {
                Self { pitch: text_width(longest) + 10.0, top: 18.0, anchor: Anchor::Middle }
            }
            longest => {
                Self { pitch: 14.0, top: text_width(longest + 2) + 6.0, anchor: Anchor::Upwards }
            }
        }
    }

    pub(super) fn draw(&self, drawing: &mut Drawing, x: f32, bottom: f32, name: &str) {
        let gap = if self.anchor == Anchor::Middle { 8.0 } else { 3.0 };
        drawing.line(&[(x, self.top), (x, bottom)]);
        drawing.label((x, self.top - gap), self.anchor, Font::Normal, name);
    }
}

struct Placement<'a> {
    drawing: Drawing,
    circuit: &'a Circuit,
    /// The distance between the rails.
    pitch: f32,
    /// Where the terms' gates begin.
    term_gates: f32,
}

pub(super) fn draw(circuit: &Circuit, pen: &Pen, label: &dyn Fn(&Cube) -> String) -> Drawing {
    let rails = Rails::for_names(circuit.rails.iter().map(|rail| &*pen.function.inputs[rail.0]));
    let Rails { pitch, top, .. } = rails;
    let term_gates = pitch * circuit.rails.len() as f32 + 14.0;
    let mut layout = Placement { drawing: Drawing::default(), circuit, pitch, term_gates };
    let (mut bottom, mut right) = (top, 0.0_f32);
    for network in &circuit.networks {
        let exits = layout.terms(network, &mut bottom, label);
        let (x, y) = layout.output(&exits);
        let name = pen.output(network.output, network.is_complemented);
        layout.drawing.label((x + 4.0, y), Anchor::Start, Font::Normal, &name);
        right = right.max(
            x + 4.0 + text_width(pen.function.outputs[network.output].name.chars().count() + 1),
        );
        bottom += GAP;
    }
    for &rail in &circuit.rails {
        let x = layout.rail(rail);
        rails.draw(&mut layout.drawing, x, bottom - GAP, &pen.literal(rail.0, rail.1));
    }
    layout.drawing.size = (right, bottom);
    layout.drawing
}

fn gate_height(inputs: usize) -> f32 {
    (PIN * (inputs + 1) as f32).max(21.0)
}

/// The height of one of a gate's inputs.
fn pin(middle: f32, index: usize, inputs: usize) -> f32 {
    let spacing = if inputs == 2 { 10.0 } else { PIN };
    middle + spacing * (index as f32 - (inputs - 1) as f32 / 2.0)
}

impl Placement<'_> {
    fn rail(&self, literal: Literal) -> f32 {
        let index = self.circuit.rails.iter().position(|&rail| rail == literal).unwrap_or(0);
        self.pitch * (index as f32 + 0.5)
    }

    /// Where the terms' wires end.
    fn wire_ends(&self) -> f32 {
        self.term_gates + GATE_WIDTH + LABEL
    }

    /// Draws an output's terms below `bottom`, moves that down, and gives the height of each wire.
    fn terms(
        &mut self,
        network: &Network,
        bottom: &mut f32,
        label: &dyn Fn(&Cube) -> String,
    ) -> Vec<f32> {
        let mut exits = Vec::new();
        for (cube, feed) in &network.feeds {
            let height = GAP
                + if let Feed::Gate(literals) = feed { gate_height(literals.len()) } else { 12.0 };
            let (x, y) = (self.term_gates, *bottom + height / 2.0);
            let name = cube.as_ref().map(label).unwrap_or_default();
            let start = match feed {
                Feed::Gate(literals) => {
                    for (index, &literal) in literals.iter().enumerate() {
                        self.tap(literal, (x + GATE_WIDTH / 3.0, pin(y, index, literals.len())));
                    }
                    self.gate(self.circuit.term_gate, (x, y), literals.len())
                }
                Feed::Wire(literal) => {
                    self.tap(*literal, (x, y));
                    x
                }
                Feed::Constant(_) | Feed::Shared => {
                    let source = match feed {
                        Feed::Constant(value) => u8::from(*value).to_string(),
                        _ => name.clone(),
                    };
                    let at = (x + GATE_WIDTH - 3.0, y);
                    self.drawing.label(at, Anchor::End, Font::Normal, &source);
                    x + GATE_WIDTH
                }
            };
            self.drawing.line(&[(start, y), (self.wire_ends(), y)]);
            if *feed != Feed::Shared {
                let at = (x + GATE_WIDTH + 8.0, y - 5.5);
                self.drawing.label(at, Anchor::Start, Font::Small, &name);
            }
            exits.push(y);
            *bottom += height;
        }
        exits
    }

    /// Joins the wires in the output's gate, if it needs one, and gives the end of its wire.
    fn output(&mut self, exits: &[f32]) -> Point {
        let (start, count) = (self.wire_ends(), exits.len());
        // The middle one of an odd number of wires runs straight in.
        let middle = (exits[(count - 1) / 2] + exits[count / 2]) / 2.0;
        if count == 1 {
            return (start, middle);
        }
        let falling = (0..count).filter(|&at| exits[at] < pin(middle, at, count)).count();
        let lanes = falling.max(count - falling);
        let x = start + PIN * lanes as f32 + 6.0;
        for (index, &y) in exits.iter().enumerate() {
            // The outermost wires turn last, so that none cross.
            let from_outside = if index < falling { index } else { count - 1 - index };
            let (turn, to) =
                (start + PIN * (lanes - 1 - from_outside) as f32, pin(middle, index, count));
            self.drawing.line(&[(start, y), (turn, y), (turn, to), (x + GATE_WIDTH / 3.0, to)]);
        }
        let end = self.gate(self.circuit.output_gate, (x, middle), count);
        self.drawing.line(&[(end, middle), (end + 16.0, middle)]);
        (end + 16.0, middle)
    }

    fn tap(&mut self, literal: Literal, to: Point) {
        let from = (self.rail(literal), to.1);
        self.drawing.line(&[from, to]);
        self.drawing.circle(Ink::Solid, from, 1.5);
    }

    /// Draws a gate over the ends of its input wires, and gives the place of its output.
    fn gate(&mut self, gate: Gate, (x, y): Point, inputs: usize) -> f32 {
        let half = gate_height(inputs) / 2.0;
        let at = |along: f32, down: f32| (x + along * GATE_WIDTH, y + down * half);
        let outline = match gate {
            Gate::And | Gate::Nand => vec![
                Segment::Move(at(0.0, -1.0)),
                Segment::Line(at(0.5, -1.0)),
                bend(at(0.5, -1.0), at(1.0, -1.0), at(1.0, 0.0)),
                bend(at(1.0, 0.0), at(1.0, 1.0), at(0.5, 1.0)),
                Segment::Line(at(0.0, 1.0)),
                Segment::Close,
            ],
            Gate::Or | Gate::Nor => vec![
                Segment::Move(at(0.0, -1.0)),
                Segment::Curve(at(0.5, -1.0), at(0.8, -0.75), at(1.0, 0.0)),
                Segment::Curve(at(0.8, 0.75), at(0.5, 1.0), at(0.0, 1.0)),
                Segment::Curve(at(0.24, 0.4), at(0.24, -0.4), at(0.0, -1.0)),
                Segment::Close,
            ],
        };
        self.drawing.path(Ink::Body, outline);
        if !gate.inverts() {
            return x + GATE_WIDTH;
        }
        self.drawing.circle(Ink::Body, (x + GATE_WIDTH + BUBBLE, y), BUBBLE);
        x + GATE_WIDTH + 2.0 * BUBBLE
    }
}
