//! What each operator does to bits and to numbers.

use super::number::Integer;
use crate::read::netlist::{MAX_BITS, Net, Netlist, Relation};
use crate::read::{Span, TextError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Infix {
    /// `*` or nothing at all: AND between bits.
    Times,
    Divide,
    Remainder,
    /// `+`: OR between bits.
    Plus,
    /// `+` where it is known to add.
    Add,
    Minus,
    /// Whether it is to the left.
    Shift(bool),
    Compare(Relation),
    /// Whether it also works on each bit of two numbers, as `&` does and `and` doesn't.
    And(bool),
    Or(bool),
    Xor,
    Xnor,
    Implies,
    Iff,
}

impl Infix {
    /// How tightly it binds.
    pub(super) fn level(self) -> u8 {
        match self {
            Self::Times | Self::Divide | Self::Remainder => 8,
            Self::Plus | Self::Add | Self::Minus => 7,
            Self::Shift(_) => 6,
            Self::Compare(_) => 5,
            Self::And(_) => 4,
            Self::Xor | Self::Xnor => 3,
            Self::Or(_) => 2,
            Self::Implies => 1,
            Self::Iff => 0,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Quantity {
    pub(super) number: Integer,
    pub(super) is_bit: bool,
    /// Where it has no value, because something is divided by 0.
    pub(super) undefined: Net,
    /// Whether it is two bits joined by `+`, which someone may have meant to add.
    pub(super) is_plus_of_bits: bool,
    /// The end of a comparison that another may go on from, as in `2 <= a <= 5`.
    pub(super) last_compared: Option<(Relation, Integer)>,
}

impl Quantity {
    pub(super) fn of_number(number: Integer) -> Self {
        Self {
            number,
            is_bit: false,
            undefined: Net::ZERO,
            is_plus_of_bits: false,
            last_compared: None,
        }
    }

    pub(super) fn of_bit(net: Net) -> Self {
        Self { is_bit: true, ..Self::of_number(Integer::unsigned([net])) }
    }

    pub(super) fn low_bit(&self) -> Net {
        self.number.bits(1)[0]
    }

    /// Its value as a bit, which a number such as `a % 2` has too.
    pub(super) fn as_bit(&self, span: &Span) -> Result<Net, TextError> {
        if self.number.width() > 1 || self.number.may_be_negative() {
            let message = "this needs a bit, and gets a number; compare it, as in a != 0";
            return Err(TextError::new(span.clone(), message));
        }
        Ok(self.low_bit())
    }
}

pub(super) struct Calculator {
    pub(super) netlist: Netlist,
    /// Whether bits that were joined by `+` were then used as a number.
    pub(super) counts_an_or: bool,
    /// A comparison with a constant that is far out of the other side's reach.
    pub(super) fixed_comparison: Option<Span>,
}

impl Calculator {
    pub(super) fn apply(
        &mut self,
        a: Quantity,
        (operator, span): &(Infix, Span),
        b: Quantity,
    ) -> Result<Quantity, TextError> {
        let mut undefined = self.netlist.or(a.undefined, b.undefined);
        let are_bits = a.is_bit && b.is_bit;
        let result = match *operator {
            Infix::Compare(by) => self.compare(&a, by, &b, span)?,
            Infix::Times | Infix::And(_) | Infix::Plus | Infix::Or(_) if are_bits => {
                let decides = matches!(operator, Infix::Plus | Infix::Or(_));
                // One side can settle the result where the other has no value.
                for side in [&a, &b] {
                    let settles = self.netlist.and(side.low_bit().is(decides), !side.undefined);
                    undefined = self.netlist.and(undefined, !settles);
                }
                let bit = self.netlist.and(a.low_bit().is(!decides), b.low_bit().is(!decides));
                Quantity {
                    is_plus_of_bits: *operator == Infix::Plus,
                    ..Quantity::of_bit(bit.is(!decides))
                }
            }
            Infix::Xor if are_bits => Quantity::of_bit(self.netlist.xor(a.low_bit(), b.low_bit())),
            Infix::Xnor | Infix::Iff => {
                Quantity::of_bit(!self.netlist.xor(a.as_bit(span)?, b.as_bit(span)?))
            }
            Infix::And(false) => {
                Quantity::of_bit(self.netlist.and(a.as_bit(span)?, b.as_bit(span)?))
            }
            Infix::Or(false) => Quantity::of_bit(self.netlist.or(a.as_bit(span)?, b.as_bit(span)?)),
            Infix::Implies => Quantity::of_bit(self.netlist.or(!a.as_bit(span)?, b.as_bit(span)?)),
            _ => {
                self.counts_an_or |= a.is_plus_of_bits || b.is_plus_of_bits;
                if matches!(operator, Infix::Divide | Infix::Remainder) {
                    let is_zero = !self.netlist.any(&b.number.bits(b.number.width()));
                    undefined = self.netlist.or(undefined, is_zero);
                }
                Quantity::of_number(self.arithmetic(&a, *operator, &b, span)?)
            }
        };
        Ok(Quantity { undefined, ..result })
    }

    fn compare(
        &mut self,
        a: &Quantity,
        by: Relation,
        b: &Quantity,
        span: &Span,
    ) -> Result<Quantity, TextError> {
        let rises = |by| matches!(by, Relation::Less | Relation::AtMost);
        let falls = |by| matches!(by, Relation::Greater | Relation::AtLeast);
        let (left, so_far) = match &a.last_compared {
            None => (&a.number, Net::ONE),
            Some((before, left))
                if rises(*before) && rises(by)
                    || falls(*before) && falls(by)
                    || [*before, by] == [Relation::Equal; 2] =>
            {
                (left, a.low_bit())
            }
            Some(_) => {
                let message = "this follows a comparison of another kind; put each in brackets";
                return Err(TextError::new(span.clone(), message));
            }
        };
        let holds = left.compared(by, &b.number, &mut self.netlist);
        let is_or = a.is_plus_of_bits || b.is_plus_of_bits;
        self.counts_an_or |= is_or;
        let is_past = |constant: &Integer, other: &Integer| {
            constant.is_constant()
                && !other.is_constant()
                && constant.highest() > other.highest().saturating_add(1)
        };
        if !is_or && (is_past(left, &b.number) || is_past(&b.number, left)) {
            self.fixed_comparison.get_or_insert(span.clone());
        }
        let bit = self.netlist.and(so_far, holds);
        Ok(Quantity { last_compared: Some((by, b.number.clone())), ..Quantity::of_bit(bit) })
    }

    fn arithmetic(
        &mut self,
        a: &Quantity,
        operator: Infix,
        b: &Quantity,
        span: &Span,
    ) -> Result<Integer, TextError> {
        let refuse = |message: &str| Err(TextError::new(span.clone(), message));
        let is_lone_bit = |side: &Quantity| {
            side.is_bit && (!side.number.is_constant() || side.last_compared.is_some())
        };
        let is_mixed = is_lone_bit(a) || is_lone_bit(b);
        let (a, b, netlist) = (&a.number, &b.number, &mut self.netlist);
        let growth = if operator == Infix::Shift(true) { b.highest() } else { b.width() };
        if a.width().saturating_add(growth) > MAX_BITS {
            let message =
                format!("this makes a number of over {MAX_BITS} bits, which is the limit");
            return Err(TextError::too_large(span.clone(), message));
        }
        Ok(match operator {
            Infix::Divide | Infix::Remainder | Infix::Shift(_) if b.may_be_negative() => {
                return refuse("what follows this could be negative; write it so that it can't");
            }
            Infix::And(_) | Infix::Or(_) | Infix::Xor if is_mixed => {
                return refuse(
                    "this stands between a number and a bit; compare the number, as in (a & 3) == 1, \
                     or multiply, as in en * a",
                );
            }
            Infix::Times => a.times(b, netlist),
            Infix::Divide | Infix::Remainder => {
                let [quotient, rest] = a.divided(b, netlist);
                if operator == Infix::Divide { quotient } else { rest }
            }
            Infix::Shift(is_left) => a.shifted(is_left, b, netlist),
            Infix::Minus => a.combined(b, 1, |a, b| netlist.difference(a, b)),
            Infix::And(_) => a.combined(b, 0, |a, b| netlist.bitwise(a, b, Netlist::and)),
            Infix::Or(_) => a.combined(b, 0, |a, b| netlist.bitwise(a, b, Netlist::or)),
            Infix::Xor => a.combined(b, 0, |a, b| netlist.bitwise(a, b, Netlist::xor)),
            _ => a.combined(b, 1, |a, b| netlist.sum(a, b)),
        })
    }

    pub(super) fn choose(&mut self, condition: Net, yes: &Quantity, no: &Quantity) -> Quantity {
        let netlist = &mut self.netlist;
        let number =
            yes.number.combined(&no.number, 0, |a, b| netlist.choose_word(condition, a, b));
        let undefined = netlist.choose(condition, yes.undefined, no.undefined);
        Quantity { is_bit: yes.is_bit && no.is_bit, undefined, ..Quantity::of_number(number) }
    }
}
