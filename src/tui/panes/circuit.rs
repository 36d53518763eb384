//! The circuit of the cover: a rail for each literal, a gate for each term, and one for each
//! output.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::{Context, Notes, excuse, window};
use crate::logic::Cube;
use crate::logic::words::count;
use crate::picture::{Circuit, Feed, Gate, Literal, Network};
use crate::tui::canvas::{Canvas, Offset, clipped};
use crate::tui::theme;
use crate::tui::viewport::Viewport;

/// Past this many terms or gate inputs, nobody could follow the wires.
const MAX_TERMS: usize = 1000;
const MAX_GATE_INPUTS: u64 = 30_000;

struct CircuitDrawing<'a> {
    context: &'a Context<'a>,
    circuit: Circuit,
    /// Each rail's name and place.
    rails: Vec<(String, usize)>,
    /// Where the terms' gates, the terms' labels and the outputs' gates begin.
    term_gates: usize,
    labels: usize,
    output_gates: usize,
}

fn height(feed: &Feed) -> usize {
    match feed {
        Feed::Gate(literals) => literals.len().max(3),
        _ => 1,
    }
}

/// Two bare wires get a line between them, on which their gate's name can stand.
fn network_height(network: &Network) -> usize {
    let sum: usize = network.feeds.iter().map(|(_, feed)| height(feed)).sum();
    sum + usize::from(needs_spacer(network))
}

fn needs_spacer(network: &Network) -> bool {
    matches!(&network.feeds[..], [(_, a), (_, b)] if height(a) + height(b) == 2)
}

impl<'a> CircuitDrawing<'a> {
    fn new(context: &'a Context<'a>) -> Self {
        let circuit = Circuit::new(context.cover, context.scene.work.settings().one_gate_kind);
        let mut x = 0;
        let rails = circuit.rails.iter().map(|&(variable, value)| {
            let name = clipped(&context.spelling.literal(variable, value), 12);
            let place = x;
            x += name.width() + 1;
            (name, place)
        });
        let rails: Vec<(String, usize)> = rails.collect();
        let term_gates = rails.last().map_or(2, |(_, place)| place + 2);
        let labels = term_gates + circuit.term_gate.name().len() + 3;
        let rows = context.scene.work.board().map(|board| board.chart.row_count());
        let label_width = 1 + rows.unwrap_or(context.cover.terms().len()).to_string().len();
        Self { context, circuit, rails, term_gates, labels, output_gates: labels + label_width + 1 }
    }

    fn size(&self) -> Offset {
        let names = self.circuit.networks.iter().map(|network| self.output_name(network).width());
        let heights = self.circuit.networks.iter().map(|network| network_height(network) + 1);
        Offset {
            x: self.output_gates
                + self.circuit.output_gate.name().len()
                + 4
                + names.max().unwrap_or(0),
            y: heights.sum::<usize>() - 1,
        }
    }

    fn output_name(&self, network: &Network) -> String {
        let name = clipped(self.context.spelling.output(network.output), 16);
        if network.is_complemented { self.context.spelling.notation.negated(&name) } else { name }
    }

    /// Each feed of a network that begins at line `top`, with its first line.
    fn feeds<'n>(
        &self,
        network: &'n Network,
        mut top: usize,
    ) -> impl Iterator<Item = (Option<Cube>, &'n Feed, usize)> {
        network.feeds.iter().map(move |(cube, feed)| {
            let first = top;
            top += height(feed) + usize::from(needs_spacer(network));
            (*cube, feed, first)
        })
    }

    fn networks(&self) -> impl Iterator<Item = (&Network, usize)> {
        self.circuit.networks.iter().scan(0, |top, network| {
            Some((network, std::mem::replace(top, *top + network_height(network) + 1)))
        })
    }

    fn lit_cube(&self) -> Option<Cube> {
        self.context.lit.map(|cube| cube.to_cube(self.context.scene.work.function().width()))
    }

    fn label(&self, cube: &Cube) -> (String, Style) {
        let (context, chart) = (self.context, self.context.scene.work.board().map(|it| &it.chart));
        let Some((chart, row)) = chart.zip(chart.and_then(|chart| chart.find_row(cube))) else {
            let index = context.cover.terms().iter().position(|term| term.cube == *cube);
            return (format!("T{}", index.unwrap_or(0) + 1), theme::PLAIN);
        };
        let is_lit = self.lit_cube() == Some(*cube);
        (chart.label(row), if is_lit { theme::LIT } else { context.colours.of(row).not_bold() })
    }

    fn draw_network(&self, canvas: &mut Canvas, network: &Network, top: usize) {
        let shown = canvas.visible_rows();
        let exits: Vec<usize> =
            self.feeds(network, top).map(|(_, feed, first)| first + height(feed) / 2).collect();
        for (cube, feed, first) in self.feeds(network, top) {
            if first < shown.end && first + height(feed) > shown.start {
                self.draw_feed(canvas, cube, feed, first);
            }
        }
        let (gate, x) = (self.circuit.output_gate, self.output_gates);
        let (x, y) = match exits[..] {
            [_, .., _] => draw_gate(canvas, gate, x, &exits, theme::STRONG),
            _ => (x, exits[0]),
        };
        canvas.put(x + 1, y, &self.output_name(network), theme::STRONG);
    }

    fn draw_feed(&self, canvas: &mut Canvas, cube: Option<Cube>, feed: &Feed, top: usize) {
        let (label, style) = cube.map_or((String::new(), theme::PLAIN), |cube| self.label(&cube));
        let y = top + height(feed) / 2;
        let from = match feed {
            Feed::Gate(literals) => {
                let pitch = if literals.len() == 2 { 2 } else { 1 };
                let lines = Vec::from_iter((top..top + height(feed)).step_by(pitch));
                for (&literal, &y) in literals.iter().zip(&lines) {
                    self.draw_tap(canvas, literal, y, style);
                }
                draw_gate(canvas, self.circuit.term_gate, self.term_gates, &lines, style).0
            }
            Feed::Wire(literal) => {
                self.draw_tap(canvas, *literal, y, style);
                self.term_gates
            }
            Feed::Constant(value) => {
                canvas.put(self.term_gates, y, if *value { "1 " } else { "0 " }, style)
            }
            Feed::Shared => self.labels,
        };
        canvas.put(from, y, &"─".repeat(self.output_gates - from), style);
        let is_lit = cube.is_some() && cube == self.lit_cube();
        canvas.put(self.labels, y, &label, if is_lit { theme::CURSOR } else { style.bold() });
    }

    /// The wire from a literal's rail to the terms' gates.
    fn draw_tap(&self, canvas: &mut Canvas, literal: Literal, y: usize, style: Style) {
        let Some(rail) = self.circuit.rails.iter().position(|&rail| rail == literal) else {
            return;
        };
        let start = self.rails[rail].1;
        canvas.put(start, y, &format!("●{}", "─".repeat(self.term_gates - start - 1)), style);
    }
}

/// Draws a gate with an input on each of `inputs`, and gives the place after its output.
fn draw_gate(
    canvas: &mut Canvas,
    gate: Gate,
    x: usize,
    inputs: &[usize],
    style: Style,
) -> (usize, usize) {
    let lines = inputs[0]..inputs[inputs.len() - 1] + 1;
    let (name, middle, shown) = (gate.name(), lines.start + lines.len() / 2, canvas.visible_rows());
    let (rule, blank) = ("─".repeat(name.len()), " ".repeat(name.len()));
    for y in lines.start.max(shown.start)..lines.end.min(shown.end) {
        let side = if inputs.binary_search(&y).is_ok() { "┤" } else { "│" };
        let text = match y {
            _ if y == lines.start => format!("┬{rule}╮"),
            _ if y + 1 == lines.end => format!("┴{rule}╯"),
            _ if y == middle => format!("{side}{name}├{}", if gate.inverts() { "○" } else { "─" }),
            _ => format!("{side}{blank}│"),
        };
        canvas.put(x, y, &text, style);
    }
    (x + name.len() + 3, middle)
}

fn reason_not_to_draw(context: &Context) -> Option<String> {
    let is_constant = context.scene.board().is_some_and(|board| board.uncovered_count() == 0);
    let too_large = |most: String, has: u64| {
        Some(format!("The circuit goes up to {most}, and this cover has {has}."))
    };
    match context.cover.terms().len() {
        0 if !is_constant => Some("Pick a row, and its gate is drawn here.".into()),
        terms if terms > MAX_TERMS => too_large(count(MAX_TERMS, "term"), terms as u64),
        _ => match context.cover.cost().gate_inputs() {
            ..=MAX_GATE_INPUTS => None,
            inputs => too_large(count(MAX_GATE_INPUTS, "gate input"), inputs),
        },
    }
}

pub(super) fn draw(
    context: &Context,
    buffer: &mut Buffer,
    area: Rect,
    viewport: &mut Viewport,
) -> Notes {
    if let Some(reason) = reason_not_to_draw(context) {
        return excuse(buffer, area, &reason);
    }
    let drawing = CircuitDrawing::new(context);
    let lit = drawing.lit_cube().filter(|_| !viewport.is_free);
    let mut feeds = drawing.networks().flat_map(|(network, top)| drawing.feeds(network, top));
    let wanted = feeds.find(|(cube, ..)| lit.is_some() && *cube == lit).map(|(_, feed, top)| {
        let at = |y| Offset { x: viewport.picture.x, y };
        (at(top), at(top + height(feed) + 1))
    });
    // The rails' names take the first line, wherever the rest is scrolled to.
    let size = drawing.size();
    let (mut sheet, more) =
        window(buffer, area, Offset { y: size.y + 1, ..size }, &mut viewport.picture, wanted);
    let top = sheet.visible_rows().start;
    drawing.rails.iter().for_each(|(name, x)| _ = sheet.put(*x, top, name, theme::STRONG));
    let mut canvas = sheet.below_first_line();
    let shown = canvas.visible_rows();
    for y in shown.start..shown.end.min(size.y) {
        drawing.rails.iter().for_each(|(_, x)| _ = canvas.put(*x, y, "│", theme::FAINT));
    }
    for (network, top) in drawing
        .networks()
        .filter(|(network, top)| *top < shown.end && top + network_height(network) > shown.start)
    {
        drawing.draw_network(&mut canvas, network, top);
    }
    let cost = context.cover.cost();
    let is_complemented = drawing.circuit.networks.iter().any(|network| network.is_complemented);
    let bottom = if more.is_empty() && is_complemented {
        "a lone gate gives the complement".into()
    } else {
        more
    };
    Notes {
        top: format!(
            "{}, {}",
            count(cost.gates(), "gate"),
            count(cost.gate_inputs(), "gate input")
        ),
        bottom,
        ..Notes::default()
    }
}
