//! Cubes, and the single points that are called minterms.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Bits, FunctionError, MAX_INPUTS};

/// A product of literals, written with `1`, `0` or `-` for each variable: `0-01` is A'C'D.
///
/// Cubes are ordered as the chart's rows are: by fewest literals, then by their minterms.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Cube {
    // Bits are numbered as in a minterm's number, so the first variable is bit `width - 1`.
    care: Bits,
    value: Bits,
    width: u16,
}

impl Cube {
    /// The cube with no literals.
    pub(crate) fn universe(width: usize) -> Self {
        Self::from_bits(width, Bits::EMPTY, Bits::EMPTY)
    }

    /// `care` marks the bits of a minterm's number that are fixed, and `value` gives them.
    pub(crate) fn from_bits(width: usize, care: Bits, value: Bits) -> Self {
        debug_assert!(width <= MAX_INPUTS && care.without(Bits::below(width)).is_empty());
        Self { care, value: value & care, width: width as u16 }
    }

    /// Reads a string over `0`, `1` and `-`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let universe = (text.len() <= MAX_INPUTS).then(|| Self::universe(text.len()))?;
        text.bytes().enumerate().try_fold(universe, |cube, (variable, symbol)| match symbol {
            b'0' | b'1' => Some(cube.with(variable, Some(symbol == b'1'))),
            b'-' => Some(cube),
            _ => None,
        })
    }

    pub(crate) fn care(&self) -> Bits {
        self.care
    }

    pub(crate) fn value(&self) -> Bits {
        self.value
    }

    /// The number of variables.
    pub fn width(&self) -> usize {
        self.width.into()
    }

    /// The number of variables that are not a dash.
    pub fn literal_count(&self) -> usize {
        self.care.len()
    }

    /// Each variable that is not a dash, first to last, and whether it appears true.
    pub fn literals(&self) -> impl Iterator<Item = (usize, bool)> + use<> {
        let (width, value) = (self.width(), self.value);
        self.care.falling().map(move |bit| (width - 1 - bit, value.contains(bit)))
    }

    pub(super) fn must_have_width(&self, inputs: usize) -> Result<(), FunctionError> {
        let mismatch = FunctionError::Width { expected: inputs, found: self.width() };
        if self.width() == inputs { Ok(()) } else { Err(mismatch) }
    }

    /// Whether it holds the point at which the variables have these values.
    pub(super) fn holds(&self, values: &[bool]) -> Result<bool, FunctionError> {
        if values.len() != self.width() {
            return Err(FunctionError::Width { expected: self.width(), found: values.len() });
        }
        Ok(self.literals().all(|(variable, value)| values[variable] == value))
    }

    pub(crate) fn get(&self, variable: usize) -> Option<bool> {
        self.bit(self.width() - 1 - variable)
    }

    pub(crate) fn with(self, variable: usize, value: Option<bool>) -> Self {
        self.with_bit(self.width() - 1 - variable, value)
    }

    pub(crate) fn bit(&self, bit: usize) -> Option<bool> {
        self.care.contains(bit).then(|| self.value.contains(bit))
    }

    pub(crate) fn with_bit(mut self, bit: usize, value: Option<bool>) -> Self {
        self.care.remove(bit);
        self.value.remove(bit);
        if let Some(value) = value {
            self.care.insert(bit);
            if value {
                self.value.insert(bit);
            }
        }
        self
    }

    #[inline]
    pub(crate) fn meets(&self, other: &Self) -> bool {
        ((self.value ^ other.value) & self.care & other.care).is_empty()
    }

    #[inline]
    pub(crate) fn contains(&self, other: &Self) -> bool {
        self.care.without(other.care).is_empty() && self.meets(other)
    }

    pub(crate) fn intersection(&self, other: &Self) -> Option<Self> {
        let (care, value) = (self.care | other.care, self.value | other.value);
        self.meets(other).then_some(Self { care, value, width: self.width })
    }

    pub(crate) fn lowest_minterm(&self) -> Minterm {
        Minterm(Self { care: Bits::below(self.width()), ..*self })
    }

    /// The numbers of its minterms, ascending. Only for cubes of up to 64 variables.
    pub(crate) fn minterm_numbers(&self) -> impl Iterator<Item = u64> + use<> {
        debug_assert!(self.width <= 64);
        let (free, value) = (Bits::below(self.width()).without(self.care).0[0], self.value.0[0]);
        subsets(free).map(move |subset| value | subset)
    }
}

/// Every number whose bits all lie in `mask`, ascending.
pub(crate) fn subsets(mask: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(0), move |&last: &u64| {
        (last != mask).then(|| last.wrapping_sub(mask) & mask)
    })
}

impl Ord for Cube {
    fn cmp(&self, other: &Self) -> Ordering {
        let size = |cube: &Self| (cube.width, cube.literal_count());
        // With the same lowest minterm, the cube whose lowest differing bit is free goes first.
        let care = |cube: &Self| cube.care.0.map(u64::reverse_bits);
        size(self)
            .cmp(&size(other))
            .then_with(|| self.value.0.iter().rev().cmp(other.value.0.iter().rev()))
            .then_with(|| care(self).cmp(&care(other)))
    }
}

impl PartialOrd for Cube {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Cube {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut symbols = [b'-'; MAX_INPUTS];
        self.literals().for_each(|(variable, value)| symbols[variable] = b'0' + u8::from(value));
        f.pad(str::from_utf8(&symbols[..self.width()]).map_err(|_| fmt::Error)?)
    }
}

/// Why a text is no cube.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseCubeError {
    /// It has this many symbols, which is too few or too many.
    #[error("a cube needs 1 to {MAX_INPUTS} symbols, and this one has {0}")]
    Length(usize),
    /// It has a symbol that is no value.
    #[error("character {place} is {symbol:?}, and a cube has only 0, 1 and -")]
    Symbol {
        /// Counted from 1.
        place: usize,
        /// What stands there.
        symbol: char,
    },
}

/// Reads what is displayed. `x`, `X` and `*` are dashes too.
impl FromStr for Cube {
    type Err = ParseCubeError;

    fn from_str(text: &str) -> Result<Self, ParseCubeError> {
        let text = text.replace(['x', 'X', '*'], "-");
        if let Some((place, symbol)) = (1..).zip(text.chars()).find(|c| !"01-".contains(c.1)) {
            return Err(ParseCubeError::Symbol { place, symbol });
        }
        Self::parse(&text).filter(|_| !text.is_empty()).ok_or(ParseCubeError::Length(text.len()))
    }
}

impl TryFrom<String> for Cube {
    type Error = ParseCubeError;

    fn try_from(text: String) -> Result<Self, ParseCubeError> {
        text.parse()
    }
}

impl From<Cube> for String {
    fn from(cube: Cube) -> Self {
        cube.to_string()
    }
}

impl fmt::Debug for Cube {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// One row of the truth table. The first variable is the most significant bit of its number.
///
/// It is displayed as its number, or as a string of bits past 53 variables, where a JSON number
/// would lose digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Minterm(Cube);

impl Minterm {
    pub(crate) fn new(width: usize, number: u64) -> Self {
        Self(Cube::from_bits(width, Bits::below(width), Bits::from_word(number)))
    }

    /// Its number, for a function of up to 53 variables.
    pub fn number(&self) -> Option<u64> {
        (self.0.width <= 53).then_some(self.0.value.0[0])
    }

    /// The cube that holds only this minterm.
    pub fn cube(&self) -> Cube {
        self.0
    }
}

impl fmt::Display for Minterm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.number() {
            Some(number) => fmt::Display::fmt(&number, f),
            None => fmt::Display::fmt(&self.0, f),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_variable_is_the_high_bit() {
        let cube = Cube::parse("0-01").unwrap();
        assert_eq!(cube.minterm_numbers().collect::<Vec<_>>(), [1, 5]);
        assert_eq!(cube.literals().collect::<Vec<_>>(), [(0, false), (2, false), (3, true)]);
    }

    #[test]
    fn cubes_sort_by_literals_and_then_by_minterms() {
        let mut cubes: Vec<Cube> = (0..16)
            .flat_map(|care| subsets(care).map(move |value| (care, value)))
            .map(|(care, value)| Cube::from_bits(4, Bits::from_word(care), Bits::from_word(value)))
            .collect();
        cubes.sort();
        assert!(
            cubes.is_sorted_by_key(|c| (c.literal_count(), Vec::from_iter(c.minterm_numbers())))
        );
    }

    #[test]
    fn a_wide_minterm_is_written_as_bits() {
        assert_eq!(Minterm::new(53, 5).to_string(), "5");
        assert_eq!(Minterm::new(54, 5).to_string(), format!("{:054b}", 5));
    }
}
