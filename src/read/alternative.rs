//! Another way to read a text, as data. The command line words it as a flag, and the workbench as
//! a key.

use serde::{Deserialize, Serialize};

use super::{Convention, Missing, ReadOptions, Syntax};

/// A change to the [`ReadOptions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Remedy {
    /// Set the format.
    Syntax(Syntax),
    /// Follow this convention.
    Convention(Convention),
    /// Take this many of a table's columns as inputs.
    Inputs(usize),
    /// Give this value to the rows that a table leaves out.
    Missing(Missing),
    /// Leave the variables to the text.
    NoVariables,
    /// Leave the outputs as they are given.
    NoFlipFlop,
}

/// Something else that a text may mean, and how to get that.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Alternative {
    meaning: String,
    remedy: Remedy,
}

impl Alternative {
    pub(super) fn new(meaning: impl Into<String>, remedy: Remedy) -> Self {
        Self { meaning: meaning.into(), remedy }
    }

    pub(super) fn following(convention: Convention) -> Self {
        Self::new(convention.meaning(), Remedy::Convention(convention))
    }

    /// A phrase that can follow "read it with", such as "`^` as NOT".
    pub fn meaning(&self) -> &str {
        &self.meaning
    }

    /// The change that gives this reading.
    pub fn remedy(&self) -> Remedy {
        self.remedy
    }
}

impl ReadOptions {
    /// These options, changed so that they give another reading.
    pub fn with_remedy(self, remedy: Remedy) -> Self {
        match remedy {
            Remedy::Syntax(syntax) => self.syntax(syntax),
            Remedy::Convention(convention) => self.assume(convention),
            Remedy::Inputs(count) => self.input_columns(count),
            Remedy::Missing(missing) => self.missing_rows(missing),
            Remedy::NoVariables => Self { variables: None, ..self },
            Remedy::NoFlipFlop => Self { flip_flop: None, ..self },
        }
    }
}
