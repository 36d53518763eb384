//! What the user can settle when the text itself does not.

use std::str::FromStr;

use serde::{Deserialize, Serialize};
use strum::{EnumString, IntoStaticStr, VariantArray};

use super::names;
use crate::logic::{MAX_CUBES, MAX_INPUTS};

/// How to read a text. By default everything is worked out from the text itself.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ReadOptions {
    pub(crate) variables: Option<Variables>,
    pub(crate) syntax: Option<Syntax>,
    /// How many of a table's columns are inputs.
    pub(crate) inputs: Option<usize>,
    pub(crate) missing: Option<Missing>,
    pub(crate) flip_flop: Option<FlipFlop>,
    /// Of two that contradict each other, the later holds.
    pub(crate) conventions: Vec<Convention>,
    /// Bounds the time and memory of reading.
    pub(crate) max_cubes: usize,
}

impl Default for ReadOptions {
    fn default() -> Self {
        let (variables, syntax, inputs, missing, flip_flop, conventions) = Default::default();
        Self { variables, syntax, inputs, missing, flip_flop, conventions, max_cubes: MAX_CUBES }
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

    /// Settles a point of notation, in place of judging it from the text.
    pub fn assume(mut self, convention: Convention) -> Self {
        self.conventions.push(convention);
        self
    }

    /// Sets how many of a table's columns are inputs.
    pub fn input_columns(self, count: usize) -> Self {
        Self { inputs: Some(count), ..self }
    }

    /// Sets the value of the rows that a table leaves out.
    pub fn missing_rows(self, missing: Missing) -> Self {
        Self { missing: Some(missing), ..self }
    }

    /// Turns each next state, such as `Q1+`, into the inputs of this kind of flip-flop.
    pub fn flip_flop(self, flip_flop: FlipFlop) -> Self {
        Self { flip_flop: Some(flip_flop), ..self }
    }

    /// Takes what a file's name says that its content can't: `.truth` holds truth vectors.
    pub fn for_file(self, name: &str) -> Self {
        let is_truth = name.to_ascii_lowercase().ends_with(".truth");
        Self { syntax: self.syntax.or(is_truth.then_some(Syntax::TruthVector)), ..self }
    }

    /// Whether `yes` was assumed, or `no`, or neither.
    pub(super) fn assumes(&self, yes: Convention, no: Convention) -> Option<bool> {
        self.conventions.iter().rfind(|given| [yes, no].contains(given)).map(|&given| given == yes)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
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
        (1..=MAX_INPUTS).contains(&variables.count()).then_some(variables).ok_or(VariablesError)
    }
}

/// A format that can be read.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    EnumString,
    IntoStaticStr,
    VariantArray,
)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Syntax {
    /// Minterms, maxterms, cubes or expressions. A `^` between two operands is XOR.
    Expression,
    /// A record file, or an expression in its notation: `^` is NOT and `.` is AND.
    Records,
    /// Equations in which every run of letters is one name.
    #[strum(serialize = "eqn")]
    Equations,
    /// A truth table: CSV, Markdown, plain columns, Logisim's text or Digital's XML.
    Table,
    /// A Berkeley PLA file.
    Pla,
    /// A Karnaugh map, as plain text, Markdown or CSV.
    Map,
    /// A line of values for each output, with the highest minterm first.
    #[strum(serialize = "truth")]
    TruthVector,
    /// A combinational circuit in the Berkeley Logic Interchange Format.
    Blif,
    /// Verilog's `assign` statements, alone or in a module.
    Verilog,
    /// VHDL's `<=` statements, alone or in an architecture.
    Vhdl,
}

/// The value of the rows that a truth table leaves out.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    EnumString,
    IntoStaticStr,
    VariantArray,
)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Missing {
    /// They are 0.
    Zero,
    /// They may be either.
    DontCare,
}

/// The kind of flip-flop that holds a state bit.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    EnumString,
    IntoStaticStr,
    VariantArray,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum FlipFlop {
    /// D is the next state.
    D,
    /// T toggles.
    T,
    /// J sets, K resets, and both together toggle.
    Jk,
    /// S sets and R resets, and they are never both 1.
    Sr,
}

/// A point of notation on which books and tools differ.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    EnumString,
    IntoStaticStr,
    VariantArray,
)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Convention {
    /// A run of letters is one name.
    WholeWords,
    /// Each letter is a variable.
    SingleLetters,
    /// `v` between two operands is OR.
    VOr,
    /// `v` is a variable.
    VVariable,
    /// `^` is AND.
    CaretAnd,
    /// `^` is XOR.
    CaretXor,
    /// `T` and `F` are true and false.
    TfConstants,
    /// `+ d(bc)` and an equation for `d` give don't-cares.
    DDontCare,
    /// There `d` is a variable or an output.
    DName,
    /// `a(1)` is a bit of the bus `a`.
    RoundIndex,
    /// `a(1)` is `a` AND 1.
    RoundProduct,
    /// Where both ones and zeros are listed, the rest are don't-cares.
    RestFree,
    /// A name stands for its equation even if that comes later.
    LaterEquations,
    /// `+` adds single bits too.
    PlusAdds,
    /// A truth vector begins with minterm 0.
    LowestFirst,
}

impl Convention {
    /// A phrase that can follow "read it with".
    pub(crate) fn meaning(self) -> &'static str {
        match self {
            Self::WholeWords => "each word as one name",
            Self::SingleLetters => "each letter as a variable",
            Self::VOr => "`v` as OR",
            Self::VVariable => "`v` as a variable",
            Self::CaretAnd => "`^` as AND",
            Self::CaretXor => "`^` as XOR",
            Self::TfConstants => "T and F as true and false",
            Self::DDontCare => "`d` as the don't-cares",
            Self::DName => "`d` as an ordinary name",
            Self::RoundIndex => "a(1) as a bit of a bus",
            Self::RoundProduct => "a(1) as a AND 1",
            Self::RestFree => "all but the listed ones and zeros free",
            Self::LaterEquations => "each name as its equation, even a later one",
            Self::PlusAdds => "`+` as addition between bits too",
            Self::LowestFirst => "minterm 0 first",
        }
    }
}
