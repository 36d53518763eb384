//! What a text in either language says, before it is made into gates.

use crate::read::netlist::{MAX_BITS, Relation};
use crate::read::{Span, TextError};

#[derive(Debug, Default)]
pub(super) struct Design {
    pub(super) declarations: Vec<Declaration>,
    pub(super) assignments: Vec<Assignment>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PortMode {
    Input,
    Output,
    Internal,
}

#[derive(Debug)]
pub(super) struct Declaration {
    /// The name, with the whole range of a bus.
    pub(super) bits: Reference,
    pub(super) mode: PortMode,
}

#[derive(Debug)]
pub(super) struct Assignment {
    /// The high bits come first.
    pub(super) targets: Vec<Reference>,
    pub(super) value: Formula,
}

#[derive(Clone, Debug)]
pub(super) struct Reference {
    pub(super) name: String,
    /// The left index and the right one.
    pub(super) range: Option<[usize; 2]>,
    pub(super) span: Span,
}

#[derive(Clone, Debug)]
pub(super) enum Formula {
    Name(Reference),
    /// The low bit comes first, and `None` is a don't-care.
    Literal(Vec<Option<bool>>, Span),
    /// One value for as many bits as are needed.
    Fill(Option<bool>, Span),
    Not(Box<Formula>),
    /// An operator put between all the bits of a word.
    Reduced(HdlOperator, Box<Formula>),
    /// Operators of one precedence, from left to right.
    Chain(Box<Formula>, Vec<(HdlOperator, Formula)>),
    /// The value of the first condition that holds, or else the last.
    Choice(Vec<[Formula; 2]>, Box<Formula>),
    /// Words side by side with the high bits first, this many times over.
    Joined(Vec<Formula>, usize),
    Resized(Box<Formula>, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum HdlOperator {
    And,
    Or,
    Xor,
    Plus,
    Minus,
    Times,
    ShiftLeft,
    ShiftRight,
    Compare(Relation),
}

impl Formula {
    pub(super) fn chain(first: Self, rest: Vec<(HdlOperator, Self)>) -> Self {
        if rest.is_empty() { first } else { Self::Chain(Box::new(first), rest) }
    }

    pub(super) fn choice(cases: Vec<[Self; 2]>, otherwise: Self) -> Self {
        if cases.is_empty() { otherwise } else { Self::Choice(cases, Box::new(otherwise)) }
    }

    pub(super) fn inverted(self) -> Self {
        Self::Not(Box::new(self))
    }

    pub(super) fn reduced(self, operator: HdlOperator) -> Self {
        Self::Reduced(operator, Box::new(self))
    }
}

pub(super) fn check_width(width: usize, span: &Span) -> Result<usize, TextError> {
    if width > MAX_BITS {
        let message = format!("this has more than {MAX_BITS} bits, which is the limit");
        return Err(TextError::too_large(span.clone(), message));
    }
    Ok(width)
}

/// The bits of binary, octal or hex digits, low bit first. Any of `free` is a don't-care.
pub(super) fn bits_of(digits: &str, bits_each: u32, free: &str) -> Option<Vec<Option<bool>>> {
    let mut bits = Vec::new();
    for symbol in digits.chars().rev().filter(|&c| c != '_').take(MAX_BITS + 1) {
        let digit =
            if free.contains(symbol) { None } else { Some(symbol.to_digit(1 << bits_each)?) };
        bits.extend((0..bits_each).map(|at| digit.map(|digit| digit >> at & 1 == 1)));
    }
    (!bits.is_empty()).then_some(bits)
}

/// The bits of a decimal number, low bit first and without leading zeros.
pub(super) fn decimal_bits(digits: &str) -> Option<Vec<Option<bool>>> {
    let number: u128 = digits.replace('_', "").parse().ok()?;
    bits_of(&format!("{number:b}"), 1, "")
}
