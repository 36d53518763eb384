//! A function together with the account of how it was read.

use std::sync::OnceLock;

use super::{Alternative, ReadOptions};
use crate::logic::words::{count, printable};
use crate::logic::{Form, Function};

/// Whatever was doubtful in a text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Warnings {
    pub(crate) texts: Vec<String>,
    /// The other readings that each warning has in mind.
    alternatives: Vec<Vec<Alternative>>,
}

impl Warnings {
    pub(crate) fn push(&mut self, text: &str, alternatives: Vec<Alternative>) {
        self.texts.push(printable(text));
        self.alternatives.push(alternatives);
    }

    pub(crate) fn append(&mut self, more: &Self) {
        self.texts.extend_from_slice(&more.texts);
        self.alternatives.extend_from_slice(&more.alternatives);
    }

    /// Each with its alternatives, in the words of the interface that shows it.
    pub(crate) fn advised(&self, advice: impl Fn(&[Alternative]) -> String) -> Vec<String> {
        let advised = |(text, others): (&String, &Vec<_>)| text.clone() + &advice(others);
        self.texts.iter().zip(&self.alternatives).map(advised).collect()
    }
}

/// What a text was read as.
#[derive(Clone, Debug)]
pub struct Reading {
    pub(super) function: Function,
    /// The format, such as "a minterm list".
    format: &'static str,
    pub(super) assumptions: Vec<String>,
    pub(crate) warnings: Warnings,
    /// Other readings that are too unlikely for a warning.
    unlikely: Vec<Alternative>,
    pub(super) preferred_form: Option<Form>,
    /// Whether the inputs, and the outputs, of a file were left to default names.
    pub(crate) unnamed: [bool; 2],
    /// What it was read with.
    pub(crate) options: ReadOptions,
    /// Whether the text gives next states, so that a flip-flop may be chosen.
    pub(crate) has_next_states: bool,
    /// Made on demand, because counting the ones can cost more than reading them.
    summary: OnceLock<String>,
}

impl Reading {
    pub(crate) fn new(function: Function, format: &'static str) -> Self {
        Self {
            function,
            format,
            assumptions: Vec::new(),
            warnings: Warnings::default(),
            unlikely: Vec::new(),
            preferred_form: None,
            unnamed: [false; 2],
            options: ReadOptions::default(),
            has_next_states: false,
            summary: OnceLock::new(),
        }
    }

    pub(crate) fn preferring(self, form: Form) -> Self {
        Self { preferred_form: Some(form), ..self }
    }

    pub(crate) fn warn(&mut self, warnings: impl IntoIterator<Item = String>) {
        warnings.into_iter().for_each(|warning| self.doubt(&warning, Vec::new()));
    }

    /// Warns that the text may mean something else.
    pub(super) fn doubt(&mut self, warning: &str, alternatives: Vec<Alternative>) {
        self.warnings.push(warning, alternatives);
    }

    /// Offers another reading, without a warning.
    pub(super) fn offer(&mut self, alternative: Alternative) {
        self.unlikely.push(alternative);
    }

    /// The function.
    pub fn function(&self) -> &Function {
        &self.function
    }

    /// The function, without the account of it.
    pub fn into_function(self) -> Function {
        self.function
    }

    /// One line that names the format, the variables in order, and anything that was assumed.
    pub fn summary(&self) -> &str {
        self.summary.get_or_init(|| self.summarize(self.counts()))
    }

    /// The summary without its counts of ones and don't-cares, which take time.
    pub(crate) fn brief_summary(&self) -> String {
        self.summarize(None)
    }

    /// Whatever was doubtful in the text.
    pub fn warnings(&self) -> &[String] {
        &self.warnings.texts
    }

    /// Other ways to read the text, likeliest first. Each goes into the options with
    /// [`with_remedy`](super::ReadOptions::with_remedy).
    pub fn alternatives(&self) -> impl Iterator<Item = &Alternative> {
        self.warnings.alternatives.iter().flatten().chain(&self.unlikely)
    }

    /// Whether the inputs have the names that are given to those that a text leaves unnamed.
    pub(crate) fn has_default_inputs(&self) -> bool {
        let is_list = self.format.ends_with(" list");
        let inputs = &self.function.inputs;
        self.unnamed[0] || is_list && *inputs == super::names::default_inputs(inputs.len())
    }

    /// The form whose terms the text lists by number, if it is such a list.
    pub(crate) fn listed_form(&self) -> Option<Form> {
        let is_listed =
            |form: &Form| self.format == form.choose("a minterm list", "a maxterm list");
        Form::ALL.into_iter().find(is_listed)
    }

    pub(crate) fn is_map(&self) -> bool {
        self.format == "a Karnaugh map"
    }

    /// Whether a warning has another reading in mind.
    pub(crate) fn is_doubtful(&self) -> bool {
        self.warnings.alternatives.iter().any(|alternatives| !alternatives.is_empty())
    }

    /// The form that the text suggests: a product of sums for `F' = ...`.
    pub fn preferred_form(&self) -> Option<Form> {
        self.preferred_form
    }

    fn summarize(&self, counts: Option<String>) -> String {
        let Function { inputs, outputs } = &self.function;
        let variables = count(inputs.len(), "variable");
        let mut line = format!("Read as {}: {variables} ({})", self.format, in_order(inputs));
        if inputs.len() > 1 {
            line += &format!(" with {} as the high bit", inputs[0]);
        }
        if outputs.len() > 1 {
            let names: Vec<String> = self.function.output_names().map(String::from).collect();
            line += &format!(", {} outputs ({})", names.len(), in_order(&names));
        }
        line.extend(counts);
        line.extend(self.assumptions.iter().map(|assumption| format!("; {assumption}")));
        printable(&line)
    }

    fn counts(&self) -> Option<String> {
        let [output] = self.function.outputs.as_slice() else { return None };
        let (ones, dont_cares) = output.counts(self.function.width())?;
        let some = |number: u128, noun: &str| match number {
            0 => format!("no {noun}s"),
            _ => count(number, noun),
        };
        Some(format!(", {}, {}", some(ones, "one"), some(dont_cares, "don't-care")))
    }
}

fn in_order(names: &[String]) -> String {
    match names {
        [first @ .., last] if names.len() > 20 => format!("{}, ..., {last}", first[..6].join(", ")),
        _ => names.join(", "),
    }
}
