//! Parses a formula on bits and numbers, and makes its gates as it goes.

use rustc_hash::FxHashMap;

use super::number::Integer;
use super::operators::{Calculator, Infix, Quantity};
use crate::logic::MAX_INPUTS;
use crate::read::netlist::{Net, Netlist, Relation};
use crate::read::typed::dialect::Caret;
use crate::read::typed::lexer::Lexer;
use crate::read::typed::lists::{self, PointList};
use crate::read::typed::symbols::SymbolTable;
use crate::read::typed::token::{Role, Token, plain};
use crate::read::{Allowance, Span, TextError, names, nested, quote};

pub(super) struct FormulaParser<'a, 'b> {
    pub(super) tokens: Lexer<'a>,
    pub(super) caret: Caret,
    pub(super) plus_adds: bool,
    pub(super) symbols: SymbolTable,
    /// The net of each leaf: first of every possible input, and then of each output so far.
    pub(super) leaves: Vec<Net>,
    /// The bits of each bus, high bit first.
    pub(super) buses: FxHashMap<String, Vec<Net>>,
    pub(super) calculator: Calculator,
    pub(super) allowance: &'b mut Allowance,
}

impl FormulaParser<'_, '_> {
    pub(super) fn formula(&mut self, depth: usize) -> Result<Quantity, TextError> {
        let (span, condition) = (self.tokens.span(), self.operations(depth)?);
        if !self.tokens.eat(Token::Question) {
            return Ok(condition);
        }
        let depth = nested(depth, span.clone())?;
        let yes = self.formula(depth)?;
        if !self.tokens.eat(Token::Colon) {
            return Err(self.tokens.unexpected("`:`"));
        }
        let no = self.formula(depth)?;
        let chosen = self.calculator.choose(condition.as_bit(&span)?, &yes, &no);
        Ok(Quantity {
            undefined: self.calculator.netlist.or(chosen.undefined, condition.undefined),
            ..chosen
        })
    }

    /// Takes all the operands first, since it is they that say how tightly a `+` binds.
    fn operations(&mut self, depth: usize) -> Result<Quantity, TextError> {
        let (first, mut rest) = (self.unary(depth)?, Vec::<((Infix, Span), Quantity)>::new());
        while let Some(operator) = self.infix(rest.last().map_or(&first, |last| &last.1))? {
            rest.push((operator, self.unary(depth)?));
            self.allowance.allow_gates(self.calculator.netlist.len() + 10 * rest.len())?;
        }
        self.settle_plus_signs(&first, &mut rest);
        let (mut waiting, mut value) = (Vec::<(Quantity, (Infix, Span))>::new(), first);
        let mut rest = rest.into_iter();
        loop {
            let next = rest.next();
            // Implication alone groups from the right.
            let least = next
                .as_ref()
                .map_or(0, |((it, _), _)| it.level() + u8::from(*it == Infix::Implies));
            while let Some((left, operator)) = waiting.pop_if(|(_, it)| it.0.level() >= least) {
                value = self.calculator.apply(left, &operator, value)?;
                self.allowance.allow_gates(self.calculator.netlist.len())?;
            }
            let Some((operator, operand)) = next else { return Ok(value) };
            waiting.push((std::mem::replace(&mut value, operand), operator));
        }
    }

    /// Where a stretch of arithmetic and comparison has only bits, `+` binds as OR does.
    fn settle_plus_signs(&self, first: &Quantity, rest: &mut [((Infix, Span), Quantity)]) {
        let is_arithmetic = |operator: Infix| operator.level() > Infix::And(true).level();
        let is_of_bits =
            |operator| matches!(operator, Infix::Plus | Infix::Times) || !is_arithmetic(operator);
        let is_alone = rest.iter().all(|((operator, _), _)| is_arithmetic(*operator));
        let mut opens_with_bit = first.is_bit;
        for stretch in rest.chunk_by_mut(|_, ((operator, _), _)| is_arithmetic(*operator)) {
            let only_bits = (opens_with_bit || !is_arithmetic(stretch[0].0.0))
                && stretch
                    .iter()
                    .all(|((operator, _), operand)| operand.is_bit && is_of_bits(*operator));
            for ((operator, _), _) in stretch.iter_mut().filter(|((it, _), _)| *it == Infix::Plus) {
                if self.plus_adds {
                    *operator = Infix::Add;
                } else if only_bits && !is_alone {
                    *operator = Infix::Or(false);
                }
            }
            opens_with_bit = true;
        }
    }

    fn infix(&mut self, left: &Quantity) -> Result<Option<(Infix, Span)>, TextError> {
        let (span, text) = (self.tokens.span(), self.tokens.text());
        let operator = match self.tokens.kind {
            _ if self.tokens.is_at_dont_cares() => return Ok(None),
            Token::And
                if matches!(text, "*" | "·" | "⋅" | "×" | "∗" | "." | "\\cdot" | "\\times") =>
            {
                Infix::Times
            }
            Token::Or if text == "+" => Infix::Plus,
            Token::And => Infix::And(text == "&"),
            Token::Or => Infix::Or(text == "|"),
            Token::Caret if self.caret == Caret::And => Infix::And(false),
            Token::Caret if !left.is_bit && matches!(self.tokens.next().text(), "2" | "3") => {
                let message = "`^` could be a power or XOR here; write a * a, or xor";
                return Err(TextError::new(span, message));
            }
            Token::Caret | Token::Xor => Infix::Xor,
            Token::Xnor => Infix::Xnor,
            Token::Implies => Infix::Implies,
            Token::Iff => Infix::Iff,
            Token::Minus => Infix::Minus,
            Token::Percent => Infix::Remainder,
            Token::Word if text == "mod" && self.symbols.get(text).is_none() => Infix::Remainder,
            Token::Not if text == "/" && !left.is_bit => Infix::Divide,
            Token::Shift(is_left) => Infix::Shift(is_left),
            Token::Compare(by) => Infix::Compare(by),
            Token::Equals => Infix::Compare(Relation::Equal),
            Token::Nand | Token::Nor | Token::ImpliedBy => {
                let message =
                    format!("{} is not read beside numbers; write it with NOT", quote(text));
                return Err(TextError::new(span, message));
            }
            kind => return Ok(kind.begins_operand().then_some((Infix::Times, span))),
        };
        self.tokens.advance();
        Ok(Some((operator, span)))
    }

    fn unary(&mut self, depth: usize) -> Result<Quantity, TextError> {
        let (kind, span, text) = (self.tokens.kind, self.tokens.span(), self.tokens.text());
        let inverted = |value: Quantity| match value.is_bit {
            true => Quantity { undefined: value.undefined, ..Quantity::of_bit(!value.low_bit()) },
            false => Quantity { number: value.number.inverted(), ..value },
        };
        if matches!(kind, Token::Not | Token::Overline | Token::Minus) {
            self.tokens.advance();
            let value = self.unary(nested(depth, span.clone())?)?;
            if kind == Token::Minus {
                return self.calculator.apply(
                    Quantity::of_bit(Net::ZERO),
                    &(Infix::Minus, span),
                    value,
                );
            } else if kind == Token::Not && text != "~" && !value.is_bit {
                let message = "this could invert each bit of the number or test it for 0; write ~a \
                               or (a == 0), and put a comparison in brackets";
                return Err(TextError::new(span, message));
            }
            return Ok(inverted(value));
        }
        let mut value = self.operand(depth)?;
        while self.tokens.eat(Token::Prime) {
            value = inverted(value);
        }
        Ok(value)
    }

    fn operand(&mut self, depth: usize) -> Result<Quantity, TextError> {
        let span = self.tokens.span();
        let value = match self.tokens.kind {
            Token::Word if let Some(bits) = self.bus()? => {
                Quantity::of_number(Integer::unsigned(bits.into_iter().rev()))
            }
            Token::Number => {
                let (number, length) = lists::leading_number(self.tokens.source, span.start)?;
                self.tokens.end = span.start + length;
                Quantity {
                    is_bit: number < 2,
                    ..Quantity::of_number(Integer::unsigned(Netlist::constant(number, 128)))
                }
            }
            Token::Constant(value) => Quantity::of_bit(Net::constant(value)),
            Token::Open(close) => {
                let open = self.tokens;
                self.tokens.advance();
                let inner = self.formula(nested(depth, span)?)?;
                self.tokens.check_closes(&open, close)?;
                Quantity { last_compared: None, ..inner }
            }
            Token::Numbers(Role::Ones | Role::Zeros) | Token::Cubes(Role::Ones | Role::Zeros) => {
                return Ok(Quantity::of_bit(self.list()?));
            }
            _ => {
                let (leaf, value) = self.symbols.take_literal(&mut self.tokens)?;
                return Ok(Quantity::of_bit(self.leaves[leaf].is(value)));
            }
        };
        self.tokens.advance();
        Ok(value)
    }

    /// The bits of the bus, or of the part of one, that the present word names.
    fn bus(&self) -> Result<Option<Vec<Net>>, TextError> {
        let word = self.tokens.text();
        let Some(names) = names::bus(word) else {
            let is_free = self.symbols.get(word).is_none();
            return Ok(self.buses.get(&plain(word)).filter(|_| is_free).cloned());
        };
        let bit = |name: &String| {
            let leaf =
                self.symbols.get(name).filter(|&leaf| self.symbols.declared || leaf >= MAX_INPUTS);
            leaf.map(|leaf| self.leaves[leaf]).ok_or_else(|| {
                let message =
                    format!("{} is not declared; begin as in f({word}) = ...", quote(name));
                TextError::new(self.tokens.span(), message)
            })
        };
        names.iter().map(bit).collect::<Result<_, _>>().map(Some)
    }

    /// Takes a list, as the net that is 1 at its ones or its don't-cares.
    pub(super) fn list(&mut self) -> Result<Net, TextError> {
        if !self.symbols.declared {
            let message = "beside numbers, a list needs declared variables, as in f(a[3..0]) = ...";
            return Err(TextError::new(self.tokens.span(), message));
        }
        let list = PointList::take(&mut self.tokens, self.allowance)?;
        let (role, width) = (list.role, self.symbols.variables.len());
        let mut terms = Vec::new();
        for cube in list.into_cubes(self.tokens.source, width, self.allowance)? {
            terms.push(self.calculator.netlist.term(&cube, &self.leaves));
            self.allowance.allow_gates(self.calculator.netlist.len())?;
        }
        Ok(self.calculator.netlist.any(&terms).is(role != Role::Zeros))
    }

    /// Takes any `+ d(...)`, as the net that is 1 at the don't-cares.
    pub(super) fn dont_cares(&mut self) -> Result<Net, TextError> {
        let mut all = Net::ZERO;
        while self.tokens.is_at_dont_cares() {
            if !self.tokens.kind.opens_dont_cares() {
                self.tokens.advance();
            }
            let more = if self.tokens.eat(Token::DontCareSign) {
                let span = self.tokens.span();
                self.operand(0)?.as_bit(&span)?
            } else {
                self.list()?
            };
            all = self.calculator.netlist.or(all, more);
        }
        Ok(all)
    }
}
