//! Covers with the names and the notation in which they are to be written.

use crate::logic::{Cost, Cover, Cube, Form, Function, Notation};
use crate::solve::PhasedSolution;

/// Covers that between them define each of a function's outputs once.
pub(crate) struct NamedCircuit<'a> {
    pub(super) function: &'a Function,
    pub(super) covers: &'a [Cover],
    pub(super) notation: Notation,
    /// A sentence of ours for the comment at the top.
    pub(crate) remark: Option<String>,
    /// Whether the inputs, and the outputs, had no names in the file that they came from.
    pub(crate) unnamed: [bool; 2],
    /// What the module, the entity, the function or the model is called.
    pub(crate) name: &'a str,
    /// The shared terms that the covers were made from, if each output's phase was chosen.
    pub(crate) phased: Option<&'a PhasedSolution>,
}

impl<'a> NamedCircuit<'a> {
    pub(crate) fn new(function: &'a Function, covers: &'a [Cover], notation: Notation) -> Self {
        Self {
            function,
            covers,
            notation,
            remark: None,
            unnamed: [false; 2],
            name: "circuit",
            phased: None,
        }
    }

    pub(super) fn cost(&self) -> Cost {
        self.covers.iter().map(Cover::cost).sum()
    }

    /// Each output with its form and its cubes, in the function's order.
    pub(super) fn outputs(&self) -> impl Iterator<Item = (usize, Form, Vec<&Cube>)> {
        (0..self.function.outputs.len()).filter_map(|output| {
            let cover = self.covers.iter().find(|cover| cover.outputs.contains(output))?;
            Some((output, cover.form, cover.cubes_of(output).collect()))
        })
    }

    /// The remark as a line of comment.
    pub(super) fn heading(&self, comment: &str) -> String {
        self.remark.iter().map(|remark| format!("{comment} {remark}\n")).collect()
    }
}
