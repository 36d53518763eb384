//! The one table of options. The dialog and the undoing of an option are made from it.

use crate::logic::{Dash, Form, Not, Objective};
use crate::method::{CoverMethod, PrimeMethod};
use crate::work::Settings;

pub(super) struct Setting {
    pub(super) name: &'static str,
    pub(super) labels: &'static [&'static str],
    pub(super) get: fn(&Settings) -> usize,
    set: fn(&mut Settings, usize),
    pub(super) help: &'static str,
}

/// An option that sets one field to one of some values, each with its label.
macro_rules! choice {
    ($name:literal, $($field:ident).+, $values:expr, $labels:expr, $help:literal) => {
        Setting {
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
pub(super) const CHOICES: [Setting; 17] = [
    choice!("Form", method.goal.form, Form::ALL, ["sum of products", "product of sums"],
        "A product of sums covers the zeros. A change starts the chart afresh, and u brings the picks back."),
    choice!("Objective", method.goal.objective, Objective::TEXTBOOK, ["terms", "literals", "circuit"],
        "The measure that comes first. Your picks stay."),
    choice!("Primes", method.primes, PrimeMethod::ALL, ["merging", "top-down", "consensus"],
        "Merge cubes column by column, try every cube from the largest down, or add the consensus of every two terms."),
    choice!("Cover", method.cover, CoverMethod::ALL, ["branching", "petrick", "greedy", "frequency"],
        "What n does after the essentials. The first two are exact, and the others may miss the minimum."),
    choice!("Dominance", method.rows_first, EITHER, ["columns first", "rows first"],
        "Which lines branching looks at first."),
    choice!("Petrick on", method.whole_chart, EITHER, ["reduced chart", "whole chart"],
        "On the whole chart, Petrick's method skips the essentials and writes a sum for every column."),
    choice!("Start at", from_start, EITHER, ["the chart", "the first step"],
        "For a lecture: a function opens at its first step, and the best cost is hidden until a check."),
    choice!("Best cost", hide_best, EITHER, ["shown", "hidden until a check"],
        "Hidden, it doesn't give away how many terms to look for. b changes this too."),
    choice!("Inverters", inverters, EITHER, ["free", "counted"],
        "Also show the gate inputs with an inverter for each variable that is used complemented."),
    choice!("Circuit", one_gate_kind, EITHER, ["AND and OR", "NAND or NOR alone"],
        "NAND gates for a sum of products, and NOR gates for a product of sums."),
    choice!("Hazards", method.goal.hazard_free, EITHER, ["allowed", "hazard-free"],
        "In a hazard-free cover, every two adjacent ones lie in one term. Your picks stay, and c shows each hazard."),
    choice!("Outputs", method.goal.separate, EITHER, ["share terms", "judged alone"],
        "How a check on the chart of all the outputs counts a term that several of them use."),
    choice!("Merges", writes_merges, EITHER, ["made for me", "I write them"],
        "In the primes drill, write each merged cube yourself, and set the ticks with x."),
    choice!("Dash", notation.dash, [Dash::Hyphen, Dash::X, Dash::Star], ["0-01", "0x01", "0*01"],
        "How a cube shows a variable that it leaves free."),
    choice!("NOT", notation.not, [Not::Apostrophe, Not::Bang, Not::Tilde, Not::Overbar], ["A'", "!A", "~A", "overbar"],
        "The overbar is for LaTeX and HTML. The screen then shows A'."),
    choice!("Map axes", notation.swap_axes, EITHER, ["AB down the side", "AB across the top"],
        "Where the map has its first variables."),
    choice!("Map cells", notation.cell_numbers, EITHER, ["plain", "numbered"],
        "Show each cell's minterm number."),
];

/// A place in [`CHOICES`], and one of its values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct OptionChange {
    pub(super) choice: usize,
    pub(super) value: usize,
}

impl OptionChange {
    /// The changes that make `new` of `old`.
    pub(super) fn between(old: Settings, new: Settings) -> impl Iterator<Item = Self> {
        (0..CHOICES.len()).filter_map(move |choice| {
            let value = (CHOICES[choice].get)(&new);
            (value != (CHOICES[choice].get)(&old)).then_some(Self { choice, value })
        })
    }

    pub(super) fn apply(self, settings: &mut Settings) {
        (CHOICES[self.choice].set)(settings, self.value);
    }
}
