//! A cube of few variables in four bytes, since the columns can hold millions.

use crate::logic::{Bits, Cube, subsets};

/// Bits are numbered as in a minterm's number. `value` is 0 wherever `dashes` is 1.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, serde::Serialize, serde::Deserialize,
)]
#[serde(into = "u32", from = "u32")]
pub(crate) struct SmallCube {
    pub(crate) dashes: u16,
    pub(crate) value: u16,
}

impl From<SmallCube> for u32 {
    fn from(cube: SmallCube) -> Self {
        Self::from(cube.dashes) << 16 | Self::from(cube.value)
    }
}

impl From<u32> for SmallCube {
    fn from(bits: u32) -> Self {
        Self { dashes: (bits >> 16) as u16, value: bits as u16 }
    }
}

impl SmallCube {
    pub(crate) fn point(minterm: u16) -> Self {
        Self { dashes: 0, value: minterm }
    }

    pub(crate) fn from_cube(cube: &Cube) -> Self {
        let dashes = Bits::below(cube.width()).without(cube.care());
        Self { dashes: dashes.0[0] as u16, value: cube.value().0[0] as u16 }
    }

    pub(crate) fn to_cube(self, width: usize) -> Cube {
        let care = Bits::below(width).without(Bits::from_word(self.dashes.into()));
        Cube::from_bits(width, care, Bits::from_word(self.value.into()))
    }

    /// The k of a k-cube: its number of dashes.
    pub(crate) fn dimension(self) -> usize {
        self.dashes.count_ones() as usize
    }

    /// Its group in the columns: the number of 1 bits.
    pub(crate) fn group(self) -> u32 {
        self.value.count_ones()
    }

    pub(crate) fn contains(self, other: Self) -> bool {
        other.dashes & !self.dashes == 0 && other.value & !self.dashes == self.value
    }

    /// The bits at which one has a 0 and the other a 1.
    pub(crate) fn clash(self, other: Self) -> u16 {
        (self.value ^ other.value) & !(self.dashes | other.dashes)
    }

    /// The smallest cube that holds both.
    pub(crate) fn span(self, other: Self) -> Self {
        self.freed(other.dashes | (self.value ^ other.value))
    }

    /// The intersection of two cubes that meet.
    pub(crate) fn overlap(self, other: Self) -> Self {
        Self { dashes: self.dashes & other.dashes, value: self.value | other.value }
    }

    /// The cube with dashes at `bits` too.
    pub(crate) fn freed(self, bits: u16) -> Self {
        Self { dashes: self.dashes | bits, value: self.value & !bits }
    }

    /// The two cubes that the dash at `bit` stands for.
    pub(crate) fn halves(self, bit: u16) -> [Self; 2] {
        [self.value, self.value | bit].map(|value| Self { dashes: self.dashes & !bit, value })
    }

    /// Its minterms, ascending.
    pub(crate) fn minterms(self) -> impl Iterator<Item = u16> {
        subsets(self.dashes.into()).map(move |free| self.value | free as u16)
    }
}

/// A value for each of the 3^n cubes.
pub(super) struct CubeMap<T> {
    /// Each minterm's bits, read in base 3.
    ternary: Vec<u32>,
    values: Vec<T>,
}

impl<T: Copy> CubeMap<T> {
    pub(super) fn new(width: usize, initial: T) -> Self {
        let mut ternary = vec![0; 1 << width];
        for bits in 1..ternary.len() {
            ternary[bits] = 3 * ternary[bits >> 1] + (bits & 1) as u32;
        }
        Self { ternary, values: vec![initial; 3_usize.pow(width as u32)] }
    }

    fn place(&self, cube: SmallCube) -> usize {
        (self.ternary[cube.value as usize] + 2 * self.ternary[cube.dashes as usize]) as usize
    }

    pub(super) fn get(&self, cube: SmallCube) -> T {
        self.values[self.place(cube)]
    }

    pub(super) fn set(&mut self, cube: SmallCube, value: T) {
        let place = self.place(cube);
        self.values[place] = value;
    }
}

/// Each bit of `mask` on its own, lowest first.
pub(super) fn single_bits(mask: u16) -> impl Iterator<Item = u16> {
    let rests = std::iter::successors(Some(mask), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest & rest.wrapping_neg())
}
