//! Whole numbers that are as wide as they need to be, so that nothing overflows on the way.

use crate::read::netlist::{Net, Netlist, Relation};

/// Two's complement, low bit first. The last bit is the sign, and goes on for ever.
#[derive(Clone, Debug)]
pub(super) struct Integer(Vec<Net>);

impl Integer {
    /// From an unsigned word, low bit first.
    pub(super) fn unsigned(bits: impl IntoIterator<Item = Net>) -> Self {
        Self::trimmed(bits.into_iter().chain([Net::ZERO]).collect())
    }

    fn trimmed(mut bits: Vec<Net>) -> Self {
        while matches!(bits[..], [.., below, top] if below == top) {
            bits.pop();
        }
        Self(bits)
    }

    fn sign(&self) -> Net {
        self.0[self.0.len() - 1]
    }

    pub(super) fn may_be_negative(&self) -> bool {
        self.sign() != Net::ZERO
    }

    /// The number of bits, with the sign only if it can be set.
    pub(super) fn width(&self) -> usize {
        self.0.len() - usize::from(!self.may_be_negative())
    }

    pub(super) fn is_constant(&self) -> bool {
        self.0.iter().all(|bit| bit.is_constant())
    }

    /// The low bits.
    pub(super) fn bits(&self, width: usize) -> Vec<Net> {
        Netlist::resized(&self.0, width, self.sign())
    }

    /// The most that it can be, as far as its bits show.
    pub(super) fn highest(&self) -> usize {
        let bits = self.0[..self.0.len() - 1].iter().rev();
        bits.fold(0, |all: usize, &bit| {
            all.saturating_mul(2).saturating_add(usize::from(bit != Net::ZERO))
        })
    }

    /// An operation on both at a width that holds its result, given `spare` bits more.
    pub(super) fn combined(
        &self,
        other: &Self,
        spare: usize,
        operation: impl FnOnce(&[Net], &[Net]) -> Vec<Net>,
    ) -> Self {
        let width = self.0.len().max(other.0.len()) + spare;
        Self::trimmed(operation(&self.bits(width), &other.bits(width)))
    }

    /// Each bit inverted, within the number's own width.
    pub(super) fn inverted(&self) -> Self {
        let bits = Netlist::inverted(&self.bits(self.width()));
        if self.may_be_negative() { Self(bits) } else { Self::unsigned(bits) }
    }

    pub(super) fn times(&self, other: &Self, netlist: &mut Netlist) -> Self {
        let is_signed = self.may_be_negative() || other.may_be_negative();
        let width = self.width() + other.width() + usize::from(is_signed);
        let product = netlist.product(&self.bits(width), &other.bits(width));
        if is_signed { Self::trimmed(product) } else { Self::unsigned(product) }
    }

    /// The quotient, rounded down, and the remainder. The divisor is not negative.
    pub(super) fn divided(&self, divisor: &Self, netlist: &mut Netlist) -> [Self; 2] {
        // A negative dividend is divided as its complement, which is not negative.
        let flipped = |bits: &[Net], netlist: &mut Netlist| {
            Vec::from_iter(bits.iter().map(|&bit| netlist.xor(bit, self.sign())))
        };
        let (width, dividend) = (divisor.width(), flipped(&self.0, netlist));
        let [quotient, rest] = netlist.divided(&dividend, &divisor.bits(width));
        let greatest = netlist.difference(&divisor.bits(width), &Netlist::constant(1, width));
        let mirrored = netlist.difference(&greatest, &rest);
        let mut rest = netlist.choose_word(self.sign(), &mirrored, &rest);
        rest.truncate(Self::unsigned(greatest).width());
        let mut quotient = flipped(&quotient, netlist);
        quotient[self.0.len() - 1] = self.sign();
        [Self::trimmed(quotient), Self::unsigned(rest)]
    }

    /// The amount is not negative.
    pub(super) fn shifted(&self, is_left: bool, amount: &Self, netlist: &mut Netlist) -> Self {
        let by = amount.bits(amount.width());
        Self::trimmed(if is_left {
            netlist.shifted_left(&self.bits(self.0.len() + amount.highest()), &by, Net::ZERO)
        } else {
            netlist.shifted_right(&self.0, &by, self.sign())
        })
    }

    pub(super) fn compared(&self, by: Relation, other: &Self, netlist: &mut Netlist) -> Net {
        // With the sign inverted, signed numbers are in the order of unsigned ones.
        let width = self.0.len().max(other.0.len());
        let [a, b] = [self, other].map(|number| {
            let mut bits = number.bits(width);
            bits[width - 1] = !bits[width - 1];
            bits
        });
        netlist.compared(&a, by, &b)
    }
}
