//! What the user can settle when the text itself does not.

use std::str::FromStr;

use super::names;
use crate::logic::{MAX_CUBES, MAX_INPUTS};

/// How to read a text. By default everything is worked out from the text itself.
#[derive(Clone, Debug)]
pub struct ReadOptions {
    pub(crate) variables: Option<Variables>,
    pub(crate) syntax: Option<Syntax>,
    /// How many of a table's columns are inputs.
    pub(crate) inputs: Option<usize>,
    pub(crate) missing: Option<Missing>,
    /// Bounds the time and memory of reading.
    pub(crate) max_cubes: usize,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self { variables: None, syntax: None, inputs: None, missing: None, max_cubes: MAX_CUBES }
    }
}

impl ReadOptions {
    /// Declares the variables, most significant first.
    pub fn variable_names(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let names = names.into_iter().map(Into::into).collect();
        Self { variables: Some(Variables::Names(names)), ..self }
    }

    /// Sets the number of variables, for a text that does not name them all.
    pub fn variable_count(self, count: usize) -> Self {
        Self { variables: Some(Variables::Count(count)), ..self }
    }

    /// Sets the format, in place of detecting it.
    pub fn syntax(self, syntax: Syntax) -> Self {
        Self { syntax: Some(syntax), ..self }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Variables {
    Count(usize),
    Names(Vec<String>),
}

impl Variables {
    pub(crate) fn count(&self) -> usize {
        match self {
            Self::Count(count) => *count,
            Self::Names(names) => names.len(),
        }
    }
}

/// Takes `4`, `a,b,c,d` or `a[1..0],en`.
impl FromStr for Variables {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let variables = if text.trim().bytes().all(|byte| byte.is_ascii_digit()) {
            Self::Count(text.trim().parse().unwrap_or(0))
        } else {
            let mut names = Vec::new();
            for name in text.split(',').map(|name| name.trim().trim_matches('"')) {
                names.extend(names::bus(name).unwrap_or_else(|| vec![name.into()]));
            }
            Self::Names(names)
        };
        if (1..=MAX_INPUTS).contains(&variables.count()) {
            Ok(variables)
        } else {
            Err(format!("give a count or a list of names, for 1 to {MAX_INPUTS} variables"))
        }
    }
}

/// A format that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// Minterms, maxterms, cubes or expressions. A `^` between two operands is XOR.
    Expression,
    /// A record file, or an expression in its notation: `^` is NOT and `.` is AND.
    Records,
    /// Equations in which every run of letters is one name.
    Equations,
    /// A truth table: CSV, Markdown, plain columns, Logisim's text or Digital's XML.
    Table,
    /// A Berkeley PLA file.
    Pla,
}

/// The value of the rows that a truth table leaves out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Missing {
    Zero,
    DontCare,
}
