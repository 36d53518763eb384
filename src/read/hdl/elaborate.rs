//! Makes a design's formulas into gates, by each language's rules for widths.
//!
//! Verilog widens the operands to the widest in the statement before it operates on them. VHDL
//! gives each operation the width of its own operands.

use super::buses::Buses;
use super::design::{Assignment, Formula, HdlOperator, check_width};
use super::tokens::Language;
use crate::logic::words::count;
use crate::read::netlist::{Net, Netlist};
use crate::read::{Allowance, Span, TextError};

pub(super) struct Elaborator {
    pub(super) language: Language,
    pub(super) netlist: Netlist,
    pub(super) buses: Buses,
    pub(super) allowance: Allowance,
}

pub(super) fn misplaced_dont_care(span: &Span) -> TextError {
    TextError::new(span.clone(), "a don't-care can only be assigned to an output, not operated on")
}

impl Elaborator {
    /// Drives the targets. Each comes back with where it is a don't-care, high bit first.
    pub(super) fn assign(&mut self, assignment: &Assignment) -> Result<Vec<[Net; 2]>, TextError> {
        let span = assignment.targets[0].span.clone();
        self.allowance.place = span.clone();
        let mut targets = Vec::new();
        for target in assignment.targets.iter().rev() {
            targets.extend(self.buses.nets(target, &mut self.netlist)?);
            check_width(targets.len(), &span)?;
        }
        let own = self.width(&assignment.value)?;
        if self.language == Language::Vhdl && own > 0 && own != targets.len() {
            let message = format!(
                "this has {}, but is given {own}; in VHDL the widths must agree, and `&` joins bits",
                count(targets.len(), "bit")
            );
            return Err(TextError::new(span, message));
        }
        let [values, free] = self.assigned(&assignment.value, own.max(targets.len()))?;
        for (&target, value) in targets.iter().zip(values) {
            self.netlist.drive(target, value, span.clone())?;
        }
        Ok(targets.into_iter().zip(free).rev().map(<[Net; 2]>::from).collect())
    }

    /// A value, and where each of its bits is a don't-care.
    fn assigned(&mut self, formula: &Formula, width: usize) -> Result<[Vec<Net>; 2], TextError> {
        let constants = |bits: &[Option<bool>]| {
            [Some(true), None].map(|wanted| {
                (0..width).map(|at| Net::constant(bits.get(at) == Some(&wanted))).collect()
            })
        };
        match formula {
            Formula::Literal(bits, _) => Ok(constants(bits)),
            Formula::Fill(bit, _) => Ok(constants(&vec![*bit; width])),
            Formula::Choice(cases, otherwise) => {
                let mut all = self.assigned(otherwise, width)?;
                for [condition, value] in cases.iter().rev() {
                    let (bits, value) = (self.alone(condition)?, self.assigned(value, width)?);
                    let holds = self.netlist.any(&bits);
                    all = [0, 1].map(|at| self.netlist.choose_word(holds, &value[at], &all[at]));
                }
                Ok(all)
            }
            _ => Ok([self.value(formula, width)?, vec![Net::ZERO; width]]),
        }
    }

    /// The width that a formula has by itself. It is 0 if it takes any.
    fn width(&mut self, formula: &Formula) -> Result<usize, TextError> {
        self.allowance.spend(20)?;
        let width = match formula {
            Formula::Name(name) => self.buses.nets(name, &mut self.netlist)?.len(),
            Formula::Literal(bits, _) => bits.len(),
            Formula::Fill(..) => 0,
            Formula::Not(inner) => self.width(inner)?,
            Formula::Reduced(..) => 1,
            Formula::Resized(_, width) => *width,
            Formula::Joined(parts, times) => {
                let widths = parts.iter().map(|part| self.width(part));
                widths.sum::<Result<usize, _>>()?.saturating_mul(*times)
            }
            Formula::Choice(cases, otherwise) => {
                let first = self.width(otherwise)?;
                cases
                    .iter()
                    .try_fold(first, |all, case| self.width(&case[1]).map(|w| w.max(all)))?
            }
            Formula::Chain(first, rest) => match rest[0].0 {
                HdlOperator::Compare(_) => 1,
                HdlOperator::ShiftLeft | HdlOperator::ShiftRight => self.width(first)?,
                HdlOperator::Times if self.language == Language::Vhdl => {
                    self.width(first)? + self.width(&rest[0].1)?
                }
                _ => {
                    let first = self.width(first)?;
                    rest.iter().try_fold(first, |all, it| self.width(&it.1).map(|w| w.max(all)))?
                }
            },
        };
        check_width(width, &self.allowance.place)
    }

    fn alone(&mut self, formula: &Formula) -> Result<Vec<Net>, TextError> {
        let width = self.width(formula)?;
        self.value(formula, width.max(1))
    }

    fn value(&mut self, formula: &Formula, wanted: usize) -> Result<Vec<Net>, TextError> {
        self.allowance.allow_gates(self.netlist.len())?;
        self.allowance.spend(20 * wanted)?;
        let own = if self.language == Language::Vhdl { self.width(formula)? } else { 0 };
        let width = if own > 0 { own } else { wanted };
        let bits = match formula {
            Formula::Name(name) => self.buses.nets(name, &mut self.netlist)?,
            Formula::Literal(_, span) | Formula::Fill(_, span) => {
                self.defined(formula, width, span)?
            }
            Formula::Choice(..) => self.defined(formula, width, &self.allowance.place.clone())?,
            Formula::Not(inner) => Netlist::inverted(&self.value(inner, width)?),
            Formula::Resized(inner, width) => self.value(inner, *width)?,
            Formula::Reduced(operator, inner) => {
                let bits = self.alone(inner)?;
                vec![match operator {
                    HdlOperator::And => self.netlist.all(&bits),
                    HdlOperator::Or => self.netlist.any(&bits),
                    _ => bits.iter().fold(Net::ZERO, |all, &bit| self.netlist.xor(all, bit)),
                }]
            }
            Formula::Joined(parts, times) => {
                let mut bits = Vec::new();
                for part in parts.iter().rev() {
                    bits.extend(self.alone(part)?);
                }
                check_width(bits.len().saturating_mul(*times), &self.allowance.place)?;
                bits.repeat(*times)
            }
            Formula::Chain(first, rest) => self.chain(first, rest, width)?,
        };
        Ok(Netlist::resized(&bits, wanted, Net::ZERO))
    }

    fn defined(
        &mut self,
        formula: &Formula,
        width: usize,
        span: &Span,
    ) -> Result<Vec<Net>, TextError> {
        let [bits, free] = self.assigned(formula, width)?;
        if free.iter().all(|&bit| bit == Net::ZERO) {
            Ok(bits)
        } else {
            Err(misplaced_dont_care(span))
        }
    }

    /// An operand of a chain. VHDL applies a lone bit to each bit of a vector.
    fn operand(
        &mut self,
        formula: &Formula,
        by: HdlOperator,
        width: usize,
    ) -> Result<Vec<Net>, TextError> {
        let is_logical = matches!(by, HdlOperator::And | HdlOperator::Or | HdlOperator::Xor);
        if self.language == Language::Vhdl && is_logical && self.width(formula)? == 1 {
            return Ok(self.value(formula, 1)?.repeat(width));
        }
        self.value(formula, width)
    }

    fn chain(
        &mut self,
        first: &Formula,
        rest: &[(HdlOperator, Formula)],
        mut width: usize,
    ) -> Result<Vec<Net>, TextError> {
        let kind = rest[0].0;
        if let HdlOperator::Compare(_) = kind {
            width = self.width(first)?.max(self.width(&rest[0].1)?).max(1);
        }
        let mut left = self.operand(first, kind, width)?;
        if let HdlOperator::And | HdlOperator::Or = kind {
            let mut columns = Vec::from_iter(left.iter().map(|&bit| vec![bit]));
            for (_, formula) in rest {
                let bits = self.operand(formula, kind, width)?;
                columns.iter_mut().zip(bits).for_each(|(column, bit)| column.push(bit));
            }
            let gate = if kind == HdlOperator::And { Netlist::all } else { Netlist::any };
            return Ok(columns.iter().map(|column| gate(&mut self.netlist, column)).collect());
        }
        for (operator, formula) in rest {
            let right = match operator {
                HdlOperator::ShiftLeft | HdlOperator::ShiftRight => self.alone(formula)?,
                HdlOperator::Compare(_) => {
                    let width = left.len().max(self.width(formula)?);
                    left.resize(width, Net::ZERO);
                    self.value(formula, width)?
                }
                _ => self.operand(formula, kind, width)?,
            };
            let netlist = &mut self.netlist;
            left = match *operator {
                HdlOperator::And => netlist.bitwise(&left, &right, Netlist::and),
                HdlOperator::Or => netlist.bitwise(&left, &right, Netlist::or),
                HdlOperator::Xor => netlist.bitwise(&left, &right, Netlist::xor),
                HdlOperator::Plus => netlist.sum(&left, &right),
                HdlOperator::Minus => netlist.difference(&left, &right),
                HdlOperator::Times => netlist.product(&left, &right),
                HdlOperator::ShiftLeft => netlist.shifted_left(&left, &right, Net::ZERO),
                HdlOperator::ShiftRight => netlist.shifted_right(&left, &right, Net::ZERO),
                HdlOperator::Compare(by) => vec![netlist.compared(&left, by, &right)],
            };
        }
        Ok(left)
    }
}
