//! Arithmetic on unsigned words, whose low bit comes first.
//!
//! Two operands have the same width, and a result is cut to that width.

use super::{Net, Netlist};

impl Netlist {
    pub(in crate::read) fn constant(value: u128, width: usize) -> Vec<Net> {
        (0..width).map(|bit| Net::constant(bit < 128 && value >> bit & 1 == 1)).collect()
    }

    pub(in crate::read) fn inverted(word: &[Net]) -> Vec<Net> {
        word.iter().map(|&bit| !bit).collect()
    }

    /// The word cut to this width, or filled up with `fill`.
    pub(in crate::read) fn resized(word: &[Net], width: usize, fill: Net) -> Vec<Net> {
        word.iter().copied().chain(std::iter::repeat(fill)).take(width).collect()
    }

    pub(in crate::read) fn bitwise(
        &mut self,
        a: &[Net],
        b: &[Net],
        gate: impl Fn(&mut Self, Net, Net) -> Net,
    ) -> Vec<Net> {
        a.iter().zip(b).map(|(&a, &b)| gate(self, a, b)).collect()
    }

    pub(in crate::read) fn choose_word(&mut self, if_: Net, yes: &[Net], no: &[Net]) -> Vec<Net> {
        self.bitwise(yes, no, |netlist, yes, no| netlist.choose(if_, yes, no))
    }

    fn majority(&mut self, a: Net, b: Net, c: Net) -> Net {
        let (both, either) = (self.and(a, b), self.or(a, b));
        let carried = self.and(either, c);
        self.or(both, carried)
    }

    fn ripple(&mut self, a: &[Net], b: &[Net], mut carry: Net) -> Vec<Net> {
        let full_adder = |(&a, &b): (&Net, &Net)| {
            let half = self.xor(a, b);
            let sum = self.xor(half, carry);
            carry = self.majority(a, b, carry);
            sum
        };
        a.iter().zip(b).map(full_adder).collect()
    }

    pub(in crate::read) fn sum(&mut self, a: &[Net], b: &[Net]) -> Vec<Net> {
        self.ripple(a, b, Net::ZERO)
    }

    pub(in crate::read) fn difference(&mut self, a: &[Net], b: &[Net]) -> Vec<Net> {
        self.ripple(a, &Self::inverted(b), Net::ONE)
    }

    pub(in crate::read) fn product(&mut self, a: &[Net], b: &[Net]) -> Vec<Net> {
        let mut total = vec![Net::ZERO; a.len()];
        for (place, &factor) in b.iter().enumerate().filter(|(_, bit)| **bit != Net::ZERO) {
            let row = Vec::from_iter(a[..a.len() - place].iter().map(|&a| self.and(a, factor)));
            let upper = self.sum(&total[place..], &row);
            total[place..].copy_from_slice(&upper);
        }
        total
    }

    /// The quotient and the remainder, by long division.
    pub(in crate::read) fn divided(&mut self, a: &[Net], b: &[Net]) -> [Vec<Net>; 2] {
        let divisor = Self::resized(b, b.len() + 1, Net::ZERO);
        let (mut quotient, mut rest) = (vec![Net::ZERO; a.len()], vec![Net::ZERO; b.len()]);
        for (place, &bit) in a.iter().enumerate().rev() {
            rest.insert(0, bit);
            quotient[place] = !self.less(&rest, &divisor);
            let reduced = self.difference(&rest, &divisor);
            rest = self.choose_word(quotient[place], &reduced, &rest);
            rest.pop();
        }
        [quotient, rest]
    }

    pub(in crate::read) fn less(&mut self, a: &[Net], b: &[Net]) -> Net {
        a.iter().zip(b).fold(Net::ZERO, |borrow, (&a, &b)| self.majority(!a, b, borrow))
    }

    pub(in crate::read) fn equal(&mut self, a: &[Net], b: &[Net]) -> Net {
        let differences = self.bitwise(a, b, Self::xor);
        !self.any(&differences)
    }

    pub(in crate::read) fn compared(&mut self, a: &[Net], by: Relation, b: &[Net]) -> Net {
        match by {
            Relation::Equal => self.equal(a, b),
            Relation::Unequal => !self.equal(a, b),
            Relation::Less => self.less(a, b),
            Relation::Greater => self.less(b, a),
            Relation::AtMost => !self.less(b, a),
            Relation::AtLeast => !self.less(a, b),
        }
    }

    /// A barrel shifter. The amount may have any width.
    pub(in crate::read) fn shifted_left(
        &mut self,
        word: &[Net],
        by: &[Net],
        fill: Net,
    ) -> Vec<Net> {
        let mut word = word.to_vec();
        for (place, &bit) in by.iter().enumerate().filter(|(_, bit)| **bit != Net::ZERO) {
            let moved = std::iter::repeat_n(fill, 1 << place.min(20)).chain(word.iter().copied());
            word = self.choose_word(bit, &Vec::from_iter(moved.take(word.len())), &word);
        }
        word
    }

    pub(in crate::read) fn shifted_right(
        &mut self,
        word: &[Net],
        by: &[Net],
        fill: Net,
    ) -> Vec<Net> {
        let mut word = self.shifted_left(&Vec::from_iter(word.iter().rev().copied()), by, fill);
        word.reverse();
        word
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Relation {
    Equal,
    Unequal,
    Less,
    Greater,
    AtMost,
    AtLeast,
}
