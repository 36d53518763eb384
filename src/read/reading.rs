//! A function together with the account of how it was read.

use std::sync::OnceLock;

use super::choice::{Alternative, Remedy};
use super::convention::Convention;
use super::error::{Span, TextError};
use super::names;
use super::options::ReadOptions;
use crate::logic::words::{count, printable};
use crate::logic::{Form, Function, Output};

/// The kind of text that a function was given as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum InputKind {
    /// Minterms for a sum of products, and maxterms for a product of sums.
    Numbers(Form),
    Cubes,
    Map,
    /// With a phrase that can follow "read as".
    Other(&'static str),
}

impl InputKind {
    fn name(self) -> &'static str {
        match self {
            Self::Numbers(form) => form.choose("a minterm list", "a maxterm list"),
            Self::Cubes => "a cube list",
            Self::Map => "a Karnaugh map",
            Self::Other(name) => name,
        }
    }
}

/// What was settled on the way to a function.
#[derive(Clone, Debug, Default)]
pub(crate) struct Account {
    assumptions: Vec<String>,
    /// The answers that a rule has decided against.
    overruled: Vec<Alternative>,
    /// The parts of the text that are no formula.
    pub(crate) set_aside: Vec<Span>,
}

impl Account {
    pub(super) fn assume(&mut self, assumption: impl Into<String>) {
        let assumption = assumption.into();
        if !self.assumptions.contains(&assumption) {
            self.assumptions.push(assumption);
        }
    }

    pub(super) fn overrule(&mut self, alternative: Alternative) {
        self.overruled.push(alternative);
    }

    /// The answer to a point of notation: the user's, or else the rule's. If the rule leaves more
    /// than one answer `possible`, the user is asked the `question` about its part of the text.
    pub(super) fn settle(
        &mut self,
        options: &ReadOptions,
        possible: &[Convention],
        question: impl FnOnce() -> (Span, String),
    ) -> Result<Convention, TextError> {
        match (options.choice.conventions.on(possible[0]), possible) {
            (Some(chosen), _) => Ok(chosen),
            (None, &[only]) => {
                let others = only.rivals().iter().filter(|&&rival| rival != only);
                self.overruled.extend(others.map(|&other| Alternative::following(other)));
                Ok(only)
            }
            (None, _) => {
                let (span, message) = question();
                let answers = possible.iter().map(|&answer| Alternative::following(answer));
                Err(TextError::question(span, message, answers))
            }
        }
    }
}

/// What a text was read as.
#[derive(Clone, Debug)]
pub struct Reading {
    pub(super) function: Function,
    pub(crate) kind: InputKind,
    pub(crate) account: Account,
    pub(crate) warnings: Vec<String>,
    pub(super) preferred_form: Option<Form>,
    /// Whether the inputs, and the outputs, were left to default names.
    pub(crate) unnamed: [bool; 2],
    /// What it was read with.
    pub(crate) options: ReadOptions,
    /// Whether the text gives next states, so that a flip-flop may be chosen.
    pub(crate) has_next_states: bool,
    /// Made on demand, because counting the ones can cost more than reading them.
    summary: OnceLock<String>,
}

/// The function, or its fault as an error at `place`.
pub(super) fn function(
    inputs: Vec<String>,
    outputs: Vec<Output>,
    place: Span,
) -> Result<Function, TextError> {
    Function::new(inputs, outputs).map_err(|error| TextError::of_function(place, &error))
}

/// The way out of an error that the given variables cause.
pub(super) fn own_variables() -> Alternative {
    Alternative::new("its own variables", Remedy::NoVariables)
}

impl Reading {
    /// The form whose terms the text lists by number.
    #[cfg(feature = "terminal")]
    pub(crate) fn listed_form(&self) -> Option<Form> {
        if let InputKind::Numbers(form) = self.kind { Some(form) } else { None }
    }

    pub(crate) fn new(function: Function, kind: InputKind) -> Self {
        Self {
            function,
            kind,
            account: Account::default(),
            warnings: Vec::new(),
            preferred_form: None,
            unnamed: [false; 2],
            options: ReadOptions::default(),
            has_next_states: false,
            summary: OnceLock::new(),
        }
    }

    pub(super) fn with_account(self, account: Account) -> Self {
        Self { account, ..self }
    }

    #[cfg(feature = "workbench")]
    pub(crate) fn preferring(self, form: Form) -> Self {
        Self { preferred_form: Some(form), ..self }
    }

    pub(crate) fn warn(&mut self, warnings: impl IntoIterator<Item = String>) {
        self.warnings.extend(warnings.into_iter().map(|warning| printable(&warning)));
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
    #[cfg(feature = "terminal")]
    pub(crate) fn brief_summary(&self) -> String {
        self.summarize(None)
    }

    /// The faults of a file that leave its meaning clear, such as a wrong count of its rows.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The conventions that the rules of reading decided against. Each goes into the options with
    /// [`ReadOptions::with_remedy`], though the text may then have no reading.
    pub fn alternatives(&self) -> impl Iterator<Item = &Alternative> {
        self.account.overruled.iter()
    }

    /// Whether the inputs have the names that are given to those that a text leaves unnamed.
    pub(crate) fn has_default_inputs(&self) -> bool {
        let is_list = matches!(self.kind, InputKind::Numbers(_) | InputKind::Cubes);
        let inputs = &self.function.inputs;
        self.unnamed[0] || is_list && *inputs == names::default_inputs(inputs.len())
    }

    /// The form that the text suggests: a product of sums for `F' = ...`.
    pub fn preferred_form(&self) -> Option<Form> {
        self.preferred_form
    }

    fn summarize(&self, counts: Option<String>) -> String {
        let Function { inputs, outputs, .. } = &self.function;
        let variables = count(inputs.len(), "variable");
        let mut line = format!("Read as {}: {variables} ({})", self.kind.name(), in_order(inputs));
        if inputs.len() > 1 {
            line += &format!(" with {} as the high bit", inputs[0]);
        }
        if outputs.len() > 1 {
            let names: Vec<String> = self.function.output_names().map(String::from).collect();
            line += &format!(", {} outputs ({})", names.len(), in_order(&names));
        }
        line.extend(counts);
        line.extend(self.account.assumptions.iter().map(|assumption| format!("; {assumption}")));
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

pub(crate) fn in_order(names: &[String]) -> String {
    match names {
        [first @ .., last] if names.len() > 20 => format!("{}, ..., {last}", first[..6].join(", ")),
        _ => names.join(", "),
    }
}
