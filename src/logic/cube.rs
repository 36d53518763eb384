//! Cubes, and the single points that are called minterms.

use std::cmp::Ordering;
use std::fmt;

use super::{Bits, MAX_INPUTS};

/// A product of literals, written with `1`, `0` or `-` for each variable: `0-01` is A'C'D.
///
/// Cubes are ordered as the chart's rows are: by fewest literals, then by their minterms.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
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
        let cube = *self;
        (0..cube.width()).filter_map(move |variable| Some((variable, cube.get(variable)?)))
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
        let key = |cube: &Self| {
            let (mut lowest, mut care) = (cube.value.0, cube.care.0);
            lowest.reverse();
            // With the same lowest minterm, the cube whose lowest differing bit is free goes first.
            care.iter_mut().for_each(|word| *word = word.reverse_bits());
            (cube.width, cube.literal_count(), lowest, care)
        };
        key(self).cmp(&key(other))
    }
}

impl PartialOrd for Cube {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Cube {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbol = |variable: usize| match self.get(variable) {
            Some(true) => '1',
            Some(false) => '0',
            None => '-',
        };
        f.pad(&(0..self.width()).map(symbol).collect::<String>())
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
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
