//! One of the ways to read a text, as data. The command line words it as flags, and a file as a
//! field.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::convention::{Convention, Conventions, Missing, Syntax};

/// A change to the [`ReadOptions`](super::ReadOptions).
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
    /// Give the function this many variables.
    Variables(usize),
    /// Take this one of the text's formulas, counted from 1.
    Formula(usize),
    /// Make several of these changes.
    Several(Choice),
    /// Leave the variables to the text.
    NoVariables,
    /// Leave the outputs as they are given.
    NoFlipFlop,
}

/// The answers that select one reading of a text.
///
/// It is displayed, and parsed, as a list such as `single-letters,variables=4`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Choice {
    pub(crate) syntax: Option<Syntax>,
    pub(crate) conventions: Conventions,
    pub(crate) variables: Option<usize>,
    pub(crate) inputs: Option<usize>,
    pub(crate) missing: Option<Missing>,
    pub(crate) formula: Option<usize>,
}

impl Choice {
    pub(crate) fn with(self, remedy: Remedy) -> Self {
        match remedy {
            Remedy::Syntax(syntax) => Self { syntax: Some(syntax), ..self },
            Remedy::Convention(it) => Self { conventions: self.conventions.with(it), ..self },
            Remedy::Inputs(count) => Self { inputs: Some(count), ..self },
            Remedy::Missing(missing) => Self { missing: Some(missing), ..self },
            Remedy::Variables(count) => Self { variables: Some(count), ..self },
            Remedy::Formula(number) => Self { formula: Some(number), ..self },
            Remedy::Several(more) => more.answers().fold(self, Self::with),
            Remedy::NoVariables => Self { variables: None, ..self },
            Remedy::NoFlipFlop => self,
        }
    }

    pub(crate) fn answers(self) -> impl Iterator<Item = Remedy> {
        let Self { syntax, conventions, variables, inputs, missing, formula } = self;
        let rest = [
            variables.map(Remedy::Variables),
            inputs.map(Remedy::Inputs),
            missing.map(Remedy::Missing),
        ];
        (formula.map(Remedy::Formula).into_iter())
            .chain(syntax.map(Remedy::Syntax))
            .chain(conventions.iter().map(Remedy::Convention))
            .chain(rest.into_iter().flatten())
    }

    #[cfg(feature = "workbench")]
    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// Whether it has every answer of `other`.
    #[cfg(feature = "workbench")]
    pub(crate) fn includes(self, other: Self) -> bool {
        self.with(Remedy::Several(other)) == self
    }

    /// The flag of each answer, without its dashes, and that flag's value.
    fn settings(self) -> impl Iterator<Item = (&'static str, String)> {
        self.answers().filter_map(|answer| {
            Some(match answer {
                Remedy::Syntax(syntax) => ("syntax", <&str>::from(syntax).into()),
                Remedy::Convention(convention) => ("assume", <&str>::from(convention).into()),
                Remedy::Inputs(count) => ("inputs", count.to_string()),
                Remedy::Missing(missing) => ("missing", <&str>::from(missing).into()),
                Remedy::Variables(count) => ("variables", count.to_string()),
                Remedy::Formula(number) => ("formula", number.to_string()),
                Remedy::Several(_) | Remedy::NoVariables | Remedy::NoFlipFlop => return None,
            })
        })
    }

    /// As the command line has it.
    pub(crate) fn flags(self) -> String {
        Vec::from_iter(self.settings().map(|(flag, value)| format!("--{flag} {value}"))).join(" ")
    }
}

impl fmt::Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let item = |(flag, value)| if flag == "assume" { value } else { format!("{flag}={value}") };
        f.write_str(&Vec::from_iter(self.settings().map(item)).join(","))
    }
}

/// Why a text is no [`Choice`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is no way to read a function; a reading is like `single-letters` or `variables=4`")]
pub struct ParseChoiceError(String);

impl FromStr for Choice {
    type Err = ParseChoiceError;

    fn from_str(text: &str) -> Result<Self, ParseChoiceError> {
        let answer = |item: &str| {
            let (flag, value) = item.split_once('=').unwrap_or(("assume", item));
            let (value, number) = (value.trim(), value.trim().parse().ok().filter(|&it| it > 0));
            match flag.trim() {
                "syntax" => value.parse().ok().map(Remedy::Syntax),
                "assume" => value.parse().ok().map(Remedy::Convention),
                "inputs" => number.map(Remedy::Inputs),
                "missing" => value.parse().ok().map(Remedy::Missing),
                "variables" => number.map(Remedy::Variables),
                "formula" => number.map(Remedy::Formula),
                _ => None,
            }
        };
        let mut items = text.split(',').filter(|item| !item.trim().is_empty());
        items.try_fold(Self::default(), |choice, item| {
            let unknown = || ParseChoiceError(item.trim().chars().take(40).collect());
            Ok(choice.with(answer(item).ok_or_else(unknown)?))
        })
    }
}

/// Something that a text may mean, and how to get that.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Alternative {
    meaning: String,
    remedy: Remedy,
    pub(super) variables: Vec<String>,
    pub(super) equations: Vec<String>,
}

impl Alternative {
    pub(super) fn new(meaning: impl Into<String>, remedy: Remedy) -> Self {
        Self { meaning: meaning.into(), remedy, variables: Vec::new(), equations: Vec::new() }
    }

    pub(super) fn following(convention: Convention) -> Self {
        Self::new(convention.meaning(), Remedy::Convention(convention))
    }

    /// The reading that needs no answer.
    #[cfg(feature = "workbench")]
    pub(super) fn usual() -> Self {
        Self::new("the usual rules", Remedy::Several(Choice::default()))
    }

    /// This answer, and then the answer to a question that it led to.
    pub(super) fn followed_by(&self, next: Self) -> Self {
        let remedy = Remedy::Several(self.choice().with(next.remedy));
        Self { meaning: format!("{}, and {}", self.meaning, next.meaning), remedy, ..next }
    }

    /// A phrase that can follow "read it with", such as "`^` as NOT".
    pub fn meaning(&self) -> &str {
        &self.meaning
    }

    /// The change that gives this reading.
    pub fn remedy(&self) -> Remedy {
        self.remedy
    }

    pub(crate) fn choice(&self) -> Choice {
        Choice::default().with(self.remedy)
    }

    /// The variables of this reading, if it is one of those of a doubtful text.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// Its function written out, with a line for each of the first outputs. A long one is cut
    /// short.
    pub fn equations(&self) -> &[String] {
        &self.equations
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_choice_reads_back_and_a_later_answer_replaces_its_rival() {
        let text = "formula=2,syntax=eqn,whole-words,v-or,variables=4,inputs=3,missing=dont-care";
        let choice: Choice = format!("single-letters, {text}").parse().unwrap();
        assert_eq!(choice.to_string(), text);
        assert!(choice.flags().starts_with("--formula 2 --syntax eqn --assume whole-words"));
        assert!(
            ["letters", "variables=0", "size=4"].iter().all(|it| it.parse::<Choice>().is_err())
        );
    }
}
