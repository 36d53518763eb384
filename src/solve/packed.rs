//! Sets and cubes in as few words as the function needs.

use std::hash::Hash;
use std::ops::{BitAnd, BitOr, BitXor};

use crate::logic::{Bits, Cube};

/// A set of inputs or outputs: one word where that is enough, and otherwise [`Bits`].
pub(super) trait Mask:
    Copy + Default + Ord + Hash + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self>
{
    fn from_bits(bits: Bits) -> Self;
    fn to_bits(self) -> Bits;
    fn single(index: usize) -> Self;
    fn count(self) -> usize;
    fn members(self) -> impl Iterator<Item = usize>;
    fn is_empty(self) -> bool;

    fn minus(self, other: Self) -> Self {
        self ^ (self & other)
    }

    fn is_within(self, other: Self) -> bool {
        self.minus(other).is_empty()
    }

    fn has(self, index: usize) -> bool {
        Self::single(index).is_within(self)
    }
}

/// Deals the low bits of `bits` out to the places that `mask` marks.
pub(super) fn spread(bits: u64, mask: u64) -> u64 {
    mask.members().enumerate().fold(0, |dealt, (at, place)| dealt | (bits >> at & 1) << place)
}

impl Mask for u64 {
    fn from_bits(bits: Bits) -> Self {
        bits.0[0]
    }

    fn to_bits(self) -> Bits {
        Bits::from_word(self)
    }

    fn single(index: usize) -> Self {
        1 << index
    }

    fn count(self) -> usize {
        self.count_ones() as usize
    }

    fn members(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let lowest = (self != 0).then(|| self.trailing_zeros() as usize);
            self &= self.wrapping_sub(1);
            lowest
        })
    }

    fn is_empty(self) -> bool {
        self == 0
    }
}

impl Mask for Bits {
    fn from_bits(bits: Bits) -> Self {
        bits
    }

    fn to_bits(self) -> Bits {
        self
    }

    fn single(index: usize) -> Self {
        Self(std::array::from_fn(|word| u64::from(word == index / 64) << (index % 64)))
    }

    fn count(self) -> usize {
        self.len()
    }

    fn members(self) -> impl Iterator<Item = usize> {
        self.iter()
    }

    fn is_empty(self) -> bool {
        Bits::is_empty(&self)
    }

    fn has(self, index: usize) -> bool {
        self.contains(index)
    }
}

/// A [`Cube`] without its width. `value` is 0 outside `care`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Packed<M> {
    pub(super) care: M,
    pub(super) value: M,
}

impl<M: Mask> Packed<M> {
    pub(super) fn new(cube: &Cube) -> Self {
        Self { care: M::from_bits(cube.care()), value: M::from_bits(cube.value()) }
    }

    pub(super) fn to_cube(self, width: usize) -> Cube {
        Cube::from_bits(width, self.care.to_bits(), self.value.to_bits())
    }

    pub(super) fn literal(bit: usize, value: bool) -> Self {
        let care = M::single(bit);
        Self { care, value: if value { care } else { M::default() } }
    }

    /// The variables in which the two disagree.
    pub(super) fn clashes(self, other: Self) -> M {
        (self.value ^ other.value) & self.care & other.care
    }

    pub(super) fn meets(self, other: Self) -> bool {
        self.clashes(other).is_empty()
    }

    /// The intersection with a cube that it meets.
    pub(super) fn and(self, other: Self) -> Self {
        Self { care: self.care | other.care, value: self.value | other.value }
    }

    /// The smallest cube that holds both.
    pub(super) fn span(self, other: Self) -> Self {
        let care = (self.care & other.care).minus(self.value ^ other.value);
        Self { care, value: self.value & care }
    }

    /// The same without its literals in the variables of `freed`.
    pub(super) fn freed(self, freed: M) -> Self {
        Self { care: self.care.minus(freed), value: self.value.minus(freed) }
    }
}
