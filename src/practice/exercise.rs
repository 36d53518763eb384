//! Exercise ids such as `cyclic-4-17-dc`, and the functions that they name.

use std::fmt;
use std::ops::RangeInclusive;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::generator::{self, MintermMasks};
use super::{ExerciseKind, Level};
use crate::logic::{Bits, Form};
use crate::read::{ReadOptions, Reading, read};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
pub(crate) enum ExerciseError {
    #[error("exercises have 3 to 6 variables, not {0}")]
    Variables(usize),
    #[error("no function of 3 variables is a trap: that level needs at least 4 variables")]
    NoTrap,
    #[error(
        "`{0}` is no exercise id: one is LEVEL-VARIABLES-NUMBER, then `-dc` and `-pos` if \
         wanted, as in `cyclic-4-17-dc`"
    )]
    Malformed(String),
    #[error(
        "this level has only {holds} different exercises at this size, and {wanted} are needed; \
         ask for fewer, or add a variable or don't-cares"
    )]
    TooFew { wanted: usize, holds: usize },
    #[error(
        "this level runs out of new exercises at about {found}, and {wanted} are needed; ask for \
         fewer, or add a variable"
    )]
    RunsDry { wanted: usize, found: usize },
    #[error(
        "one run makes up to {MAX_EXERCISES} exercises, and {0} are needed; make them in several \
         runs with different seeds"
    )]
    TooMany(usize),
}

pub(crate) const MAX_EXERCISES: usize = 20_000;

impl ExerciseKind {
    pub(crate) const VARIABLES: RangeInclusive<usize> = 3..=6;

    /// The exercise with this number, if there are any of this kind.
    pub(crate) fn exercise(self, number: u64) -> Result<Exercise, ExerciseError> {
        if !Self::VARIABLES.contains(&self.variables) {
            return Err(ExerciseError::Variables(self.variables));
        }
        if self.level == Level::Trap && self.variables == 3 {
            return Err(ExerciseError::NoTrap);
        }
        Ok(Exercise { kind: self, number, table: generator::generate(self, number) })
    }

    /// Some exercise, with a number short enough to read out to a class.
    pub(crate) fn at_random(self, seed: u64) -> Result<Exercise, ExerciseError> {
        self.exercise(seed % 9999 + 1)
    }
}

/// It displays as its id.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Exercise {
    pub(crate) kind: ExerciseKind,
    pub(crate) number: u64,
    /// The points to cover: the ones, or the zeros for a product of sums.
    pub(super) table: MintermMasks,
}

impl Exercise {
    /// The exercise that a text names, or nothing if the text doesn't begin as an id does.
    pub(crate) fn from_id(text: &str) -> Option<Result<Self, ExerciseError>> {
        let level = Level::named(text.trim().split_once('-')?.0)?;
        let id = text.trim().to_ascii_lowercase();
        let (_, rest) = id.split_once('-')?;
        let (rest, form) = rest
            .strip_suffix("-pos")
            .map_or((rest, Form::SumOfProducts), |rest| (rest, Form::ProductOfSums));
        let (rest, dont_cares) =
            rest.strip_suffix("-dc").map_or((rest, false), |rest| (rest, true));
        let numbers = rest
            .split_once('-')
            .and_then(|(size, number)| Some((size.parse().ok()?, number.parse().ok()?)));
        let malformed = || {
            ExerciseError::Malformed(id.chars().filter(char::is_ascii_graphic).take(40).collect())
        };
        Some(numbers.ok_or_else(malformed).and_then(|(variables, number)| {
            ExerciseKind { level, variables, dont_cares, form }.exercise(number)
        }))
    }

    /// How many primes and how many minterms its chart has.
    pub(crate) fn size(&self) -> (u32, u32) {
        generator::size(self.table, self.kind.variables)
    }

    pub(crate) fn has_same_function(&self, other: &Self) -> bool {
        (self.table, self.kind.variables) == (other.table, other.kind.variables)
    }

    pub(crate) fn variable_names(&self) -> Vec<String> {
        ('A'..).take(self.kind.variables).map(String::from).collect()
    }

    /// The function as a student would type it.
    pub(crate) fn text(&self) -> String {
        let list = |points: u64| {
            Bits::from_word(points).iter().map(|n| n.to_string()).collect::<Vec<_>>().join(",")
        };
        let (points, and_free) = self.kind.form.choose(("m", "+ d"), ("M", "* D"));
        // F is the sixth variable.
        let name = if self.kind.variables < 6 { "F" } else { "Y" };
        let text = format!(
            "{name}({}) = {points}({})",
            self.variable_names().join(","),
            list(self.table.ones)
        );
        if self.table.free == 0 {
            text
        } else {
            format!("{text} {and_free}({})", list(self.table.free))
        }
    }

    pub(crate) fn reading(&self) -> Reading {
        let reading = read(&self.text(), &ReadOptions::default());
        reading.expect("an exercise's text is a plain list").preferring(self.kind.form)
    }
}

impl Serialize for Exercise {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Exercise {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let id = String::deserialize(deserializer)?;
        let exercise = Self::from_id(&id).unwrap_or(Err(ExerciseError::Malformed(id)));
        exercise.map_err(serde::de::Error::custom)
    }
}

impl fmt::Display for Exercise {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ExerciseKind { level, variables, dont_cares, form } = self.kind;
        write!(
            f,
            "{}-{variables}-{}{}{}",
            level.name(),
            self.number,
            if dont_cares { "-dc" } else { "" },
            form.choose("", "-pos")
        )
    }
}
