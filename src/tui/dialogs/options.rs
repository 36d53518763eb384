//! The options. A change takes effect at once, can be undone, and is remembered.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Dialog, Flow, List, cycled, open_box, split_off};
use crate::logic::{Dash, Form, Not, Objective};
use crate::method::{CoverMethod, PrimeMethod};
use crate::tui::canvas::{self, Canvas, padded};
use crate::tui::keys::{Action, Motion};
use crate::tui::panes::footer::KeyHint;
use crate::tui::{App, theme};
use crate::work::Settings;

struct Choice {
    name: &'static str,
    labels: &'static [&'static str],
    get: fn(&Settings) -> usize,
    set: fn(&mut Settings, usize),
    help: &'static str,
}

/// An option that sets one field to one of some values, each with its label.
macro_rules! choice {
    ($name:literal, $($field:ident).+, $values:expr, $labels:expr, $help:literal) => {
        Choice {
            name: $name,
            labels: &$labels,
            get: |settings| $values.iter().position(|&value| value == settings.$($field).+).unwrap_or(0),
            set: |settings, index| settings.$($field).+ = $values[index],
            help: $help,
        }
    };
}

const EITHER: [bool; 2] = [false, true];

#[rustfmt::skip]
const CHOICES: [Choice; 13] = [
    choice!("Form", method.form, Form::ALL, ["sum of products", "product of sums"],
        "A product of sums covers the zeros. A change starts the chart afresh, and u brings the picks back."),
    choice!("Objective", method.objective, Objective::TEXTBOOK, ["terms", "literals", "circuit"],
        "The measure that comes first. A change starts the chart afresh, and u brings the picks back."),
    choice!("Primes", method.primes, PrimeMethod::ALL, ["merging", "top-down"],
        "Merge cubes column by column, or try every cube from the largest down."),
    choice!("Cover", method.cover, CoverMethod::ALL, ["branching", "petrick", "greedy", "frequency"],
        "What n does after the essentials. The first two are exact, and the others may miss the minimum."),
    choice!("Dominance", method.rows_first, EITHER, ["columns first", "rows first"],
        "Which lines branching looks at first."),
    choice!("Petrick on", method.whole_chart, EITHER, ["reduced chart", "whole chart"],
        "On the whole chart, Petrick's method skips the essentials and writes a sum for every column."),
    choice!("Start at", from_start, EITHER, ["the chart", "the first step"],
        "For a lecture: a function opens at its first step, and the best cost is hidden until a check."),
    choice!("Inverters", inverters, EITHER, ["free", "counted"],
        "Also show the gate inputs with an inverter for each variable that is used complemented."),
    choice!("Circuit", one_gate_kind, EITHER, ["AND and OR", "NAND or NOR alone"],
        "NAND gates for a sum of products, and NOR gates for a product of sums."),
    choice!("Dash", notation.dash, [Dash::Hyphen, Dash::X, Dash::Star], ["0-01", "0x01", "0*01"],
        "How a cube shows a variable that it leaves free."),
    choice!("NOT", notation.not, [Not::Apostrophe, Not::Bang, Not::Tilde, Not::Overbar], ["A'", "!A", "~A", "overbar"],
        "The overbar is for LaTeX and HTML. The screen then shows A'."),
    choice!("Map axes", notation.swap_axes, EITHER, ["AB down the side", "AB across the top"],
        "Where the map has its first variables."),
    choice!("Map cells", notation.cell_numbers, EITHER, ["plain", "numbered"],
        "Show each cell's minterm number."),
];

/// Sets each option in which `old` and `new` differ to its new value.
pub(in crate::tui) fn carry_over(old: &Settings, new: &Settings, settings: &mut Settings) {
    for choice in CHOICES.iter().filter(|choice| (choice.get)(old) != (choice.get)(new)) {
        (choice.set)(settings, (choice.get)(new));
    }
}

#[derive(Default)]
pub(in crate::tui) struct OptionsDialog {
    list: List,
}

impl OptionsDialog {
    fn change(&self, forwards: bool, app: &mut App) {
        let choice = &CHOICES[self.list.at];
        let index = cycled((choice.get)(&app.settings()), choice.labels.len(), forwards);
        app.change_option(|settings| (choice.set)(settings, index));
    }
}

impl Dialog for OptionsDialog {
    fn act(&mut self, action: Action, app: &mut App) -> Flow {
        match action {
            Action::Move(motion) if motion.is_sideways() => {
                self.change(motion == Motion::Right, app)
            }
            Action::Move(motion) => self.list.at = motion.applied(self.list.at, CHOICES.len()),
            Action::Pick | Action::Confirm => self.change(true, app),
            Action::Options => return Flow::Close,
            _ => {}
        }
        Flow::Stay
    }

    fn click(&mut self, item: usize, app: &mut App) -> Flow {
        self.list.at = item;
        self.act(Action::Pick, app)
    }

    fn hints(&self) -> Vec<KeyHint> {
        vec![KeyHint::plain("↑↓", "choose", 1), KeyHint::plain("←→", "change", 0)]
    }

    fn draw(&mut self, app: &mut App, buffer: &mut Buffer, screen: Rect) {
        let (area, inside) = open_box(buffer, screen, "Options", "", (66, CHOICES.len() + 3));
        let (items, help) = split_off(inside, 2);
        let settings = app.settings();
        let item = |index: usize| {
            alternatives(
                CHOICES[index].name,
                CHOICES[index].labels,
                (CHOICES[index].get)(&settings),
                inside.width,
            )
        };
        let position = self.list.draw(
            CHOICES.len(),
            item,
            true,
            Canvas::new(buffer, items),
            &mut app.viewport,
        );
        canvas::draw_lines(
            buffer,
            help,
            &canvas::wrapped(CHOICES[self.list.at].help, theme::PLAIN, help.width.into()),
            0,
        );
        canvas::footnote(buffer, area, &position);
    }
}

/// A name and its values, the chosen one in brackets. Where they don't all fit, only that one
/// shows.
pub(super) fn alternatives(
    name: &str,
    labels: &[&str],
    chosen: usize,
    width: u16,
) -> Line<'static> {
    let label = |(index, label): (usize, &&str)| match index == chosen {
        true => Span::styled(format!("[{label}]"), theme::STRONG),
        false => Span::styled(format!(" {label} "), theme::FAINT),
    };
    let line = |labels: Vec<Span<'static>>| {
        Line::from_iter([Span::raw(padded(name, 13))].into_iter().chain(labels))
    };
    let all = line(labels.iter().enumerate().map(label).collect());
    if all.width() + 2 <= width.into() { all } else { line(vec![label((chosen, &labels[chosen]))]) }
}
