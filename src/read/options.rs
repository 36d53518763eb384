//! What the user can settle when the text itself does not.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::choice::{Choice, Remedy};
use super::convention::{Convention, FlipFlop, Missing, Syntax};
use super::names;
use crate::logic::{MAX_CUBES, MAX_INPUTS};

/// How to read a text. By default everything is worked out from the text itself.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ReadOptions {
    pub(crate) choice: Choice,
    /// The declared variables.
    pub(crate) names: Option<Vec<String>>,
    pub(crate) flip_flop: Option<FlipFlop>,
    /// Bounds the time and memory of reading.
    pub(crate) max_cubes: usize,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self { choice: Choice::default(), names: None, flip_flop: None, max_cubes: MAX_CUBES }
    }
}

impl ReadOptions {
    /// Declares the variables, most significant first.
    pub fn variable_names(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let names = Some(names.into_iter().map(Into::into).collect());
        Self { names, ..self.with_remedy(Remedy::NoVariables) }
    }

    /// Sets the number of variables, for a text that does not name them all.
    pub fn variable_count(self, count: usize) -> Self {
        self.with_remedy(Remedy::NoVariables).with_remedy(Remedy::Variables(count))
    }

    /// Sets the format, in place of detecting it.
    pub fn syntax(self, syntax: Syntax) -> Self {
        self.with_remedy(Remedy::Syntax(syntax))
    }

    /// Settles a point of notation. Of two answers to one point, the later holds.
    pub fn assume(self, convention: Convention) -> Self {
        self.with_remedy(Remedy::Convention(convention))
    }

    /// Sets how many of a table's columns are inputs.
    pub fn input_columns(self, count: usize) -> Self {
        self.with_remedy(Remedy::Inputs(count))
    }

    /// Sets the value of the rows that a table leaves out.
    pub fn missing_rows(self, missing: Missing) -> Self {
        self.with_remedy(Remedy::Missing(missing))
    }

    /// Turns each next state, such as `Q1+`, into the inputs of this kind of flip-flop.
    pub fn flip_flop(self, flip_flop: FlipFlop) -> Self {
        Self { flip_flop: Some(flip_flop), ..self }
    }

    /// Takes what a file's name says that its content can't: `.truth` holds truth vectors.
    pub fn for_file(self, name: &str) -> Self {
        let is_truth = name.to_ascii_lowercase().ends_with(".truth");
        if is_truth && self.choice.syntax.is_none() {
            self.syntax(Syntax::TruthVector)
        } else {
            self
        }
    }

    /// These options, changed so that they give another reading.
    pub fn with_remedy(self, remedy: Remedy) -> Self {
        Self {
            choice: self.choice.with(remedy),
            names: self.names.filter(|_| remedy != Remedy::NoVariables),
            flip_flop: self.flip_flop.filter(|_| remedy != Remedy::NoFlipFlop),
            ..self
        }
    }

    /// With these answers on top of its own.
    #[cfg(feature = "workbench")]
    pub(crate) fn choosing(self, choice: Choice) -> Self {
        self.with_remedy(Remedy::Several(choice))
    }

    /// With these answers in the place of its own.
    #[cfg(feature = "workbench")]
    pub(crate) fn with_choice(self, choice: Choice) -> Self {
        Self { choice, ..self }
    }

    #[cfg(feature = "terminal")]
    pub(crate) fn with_variables(self, variables: Option<Variables>) -> Self {
        match variables {
            Some(Variables::Count(count)) => self.variable_count(count),
            Some(Variables::Names(names)) => self.variable_names(names),
            None => self,
        }
    }

    /// The number of variables, if that or their names were given.
    pub(crate) fn width(&self) -> Option<usize> {
        self.names.as_ref().map(Vec::len).or(self.choice.variables)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Variables {
    Count(usize),
    Names(Vec<String>),
}

#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error("give a count or a list of names, for 1 to {MAX_INPUTS} variables")]
pub(crate) struct VariablesError;

/// Takes `4`, `a,b,c,d`, `x1,...,x4` or `a[1..0],en`.
impl FromStr for Variables {
    type Err = VariablesError;

    fn from_str(text: &str) -> Result<Self, VariablesError> {
        let variables = if text.trim().bytes().all(|byte| byte.is_ascii_digit()) {
            Self::Count(text.trim().parse().unwrap_or(0))
        } else {
            let mut names = Vec::new();
            let mut given = text.split(',').map(|name| name.trim().trim_matches('"'));
            while let Some(name) = given.next() {
                let more = match name {
                    "..." | "…" => given.next().and_then(|last| names::run_up_to(&names, last)),
                    _ => names::bus(name).or_else(|| Some(vec![name.into()])),
                };
                names.extend(more.ok_or(VariablesError)?);
            }
            Self::Names(names)
        };
        let count = match &variables {
            Self::Count(count) => *count,
            Self::Names(names) => names.len(),
        };
        (1..=MAX_INPUTS).contains(&count).then_some(variables).ok_or(VariablesError)
    }
}
