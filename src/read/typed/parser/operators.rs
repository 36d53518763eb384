//! An expression by recursive descent, from the loosest operator to the tightest.

use super::{FIRST_SIGNAL, Parser};
use crate::logic::Expression;
use crate::read::typed::dialect::Caret;
use crate::read::typed::lexer::Lexer;
use crate::read::typed::token::{Role, Token};
use crate::read::{Span, TextError, nested, quote};

impl Parser<'_, '_> {
    fn turn(&mut self, span: Span) -> Result<(), TextError> {
        self.turns = nested(self.turns, span)?;
        Ok(())
    }

    pub(super) fn equivalence(&mut self) -> Result<Expression, TextError> {
        let mut sides = vec![self.implication()?];
        while self.tokens.eat(Token::Iff) {
            sides.push(self.implication()?);
        }
        Ok(gate(sides, Expression::Xnor))
    }

    /// `p → q → r` is `p → (q → r)`.
    fn implication(&mut self) -> Result<Expression, TextError> {
        let (first, arrow) = (self.sum()?, self.tokens.kind);
        if !matches!(arrow, Token::Implies | Token::ImpliedBy) {
            return Ok(first);
        }
        let mut sides = vec![first];
        while self.tokens.eat(arrow) {
            sides.push(self.sum()?);
        }
        let conclusion = if arrow == Token::Implies { sides.len() - 1 } else { 0 };
        let side = |(at, side)| if at == conclusion { side } else { not(side) };
        Ok(Expression::Or(sides.into_iter().enumerate().map(side).collect()))
    }

    pub(super) fn sum(&mut self) -> Result<Expression, TextError> {
        let (mut terms, mut signs) = (Vec::new(), 0);
        loop {
            match self.parity()? {
                Expression::Or(inner) => terms.extend(inner),
                term => terms.push(term),
            }
            if self.tokens.kind == Token::Nor {
                let sign = self.tokens;
                self.tokens.advance();
                terms.push(self.parity()?);
                let goes_on = matches!(self.tokens.kind, Token::Or | Token::Nor)
                    && !self.tokens.is_at_dont_cares();
                return if signs > 0 || goes_on {
                    Err(needs_brackets(&sign))
                } else {
                    Ok(not(Expression::Or(terms)))
                };
            }
            if self.tokens.kind != Token::Or || self.tokens.is_at_dont_cares() {
                return Ok(gate(terms, Expression::Or));
            }
            signs += 1;
            self.tokens.advance();
        }
    }

    fn parity(&mut self) -> Result<Expression, TextError> {
        let mut left = self.nand()?;
        let mut last = None;
        while matches!(self.tokens.kind, Token::Xor | Token::Xnor | Token::Caret) {
            let (inverts, span) = (self.tokens.kind == Token::Xnor, self.tokens.span());
            self.tokens.advance();
            let right = self.nand()?;
            if last == Some(!inverts) {
                self.turn(span)?;
            }
            match &mut left {
                Expression::Xor(run) | Expression::Xnor(run) if last == Some(inverts) => {
                    run.push(right);
                }
                _ if inverts => left = Expression::Xnor(vec![left, right]),
                _ => left = Expression::Xor(vec![left, right]),
            }
            last = Some(inverts);
        }
        Ok(left)
    }

    fn nand(&mut self) -> Result<Expression, TextError> {
        let mut has_sign = false;
        let left = self.product(&mut has_sign)?;
        if self.tokens.kind != Token::Nand {
            return Ok(left);
        }
        let sign = self.tokens;
        self.tokens.advance();
        let right = self.product(&mut has_sign)?;
        if has_sign || self.tokens.kind == Token::Nand {
            return Err(needs_brackets(&sign));
        }
        Ok(not(Expression::And(vec![left, right])))
    }

    /// `has_sign` is set if more than their places joins the factors.
    fn product(&mut self, has_sign: &mut bool) -> Result<Expression, TextError> {
        let mut factors = Vec::new();
        loop {
            match self.factor()? {
                Expression::And(inner) => factors.extend(inner),
                factor => factors.push(factor),
            }
            let kind = self.tokens.kind;
            let is_and = kind == Token::And || kind == Token::Caret && self.caret == Caret::And;
            if is_and && !self.tokens.is_at_dont_cares() {
                *has_sign = true;
                self.tokens.advance();
            } else if !(kind.begins_operand() || self.at_not()) || kind.opens_dont_cares() {
                return Ok(gate(factors, Expression::And));
            } else if kind == Token::Number && self.touches_a_name() {
                let message = "a digit can't follow NOT; put the NOT after the whole name: x1'";
                return Err(TextError::new(self.tokens.span(), message));
            }
        }
    }

    fn touches_a_name(&self) -> bool {
        !self.tokens.source[..self.tokens.start].ends_with(|c: char| c.is_whitespace() || c == ')')
    }

    fn at_not(&self) -> bool {
        matches!(self.tokens.kind, Token::Not | Token::Overline)
            || self.tokens.kind == Token::Caret && self.caret == Caret::Not
    }

    fn factor(&mut self) -> Result<Expression, TextError> {
        let mut nots = 0;
        while self.at_not() {
            nots += 1;
            self.tokens.advance();
        }
        self.operands += 1;
        self.allowance.allow_operands(self.operands)?;
        let operand = self.operand()?;
        while self.tokens.eat(Token::Prime) {
            nots += 1;
        }
        // Further pairs of NOTs would only deepen the tree.
        let nots = if nots > 2 { 2 - nots % 2 } else { nots };
        Ok((0..nots).fold(operand, |inner, _| not(inner)))
    }

    pub(super) fn operand(&mut self) -> Result<Expression, TextError> {
        let operand = match self.tokens.kind {
            Token::Word | Token::Quoted | Token::Symbolic | Token::Barred(_) => {
                return self.literal();
            }
            Token::Number if matches!(self.tokens.text(), "0" | "1") => {
                Expression::Constant(self.tokens.text() == "1")
            }
            Token::Number => {
                let message = "only 0 and 1 can stand in an expression; list minterms as m(1,3,5)";
                return Err(TextError::new(self.tokens.span(), message));
            }
            Token::Constant(value) => Expression::Constant(value),
            Token::Open(close) => self.group(close)?,
            Token::Numbers(Role::Ones | Role::Zeros) | Token::Cubes(Role::Ones | Role::Zeros) => {
                return self.list();
            }
            _ if self.is_at_call() => self.call()?,
            _ => return self.literal(),
        };
        self.tokens.advance();
        Ok(operand)
    }

    fn literal(&mut self) -> Result<Expression, TextError> {
        let (leaf, value) = self.symbols.take_literal(&mut self.tokens)?;
        self.body.signals.extend(leaf.checked_sub(FIRST_SIGNAL));
        Ok(if value { Expression::Variable(leaf) } else { not(Expression::Variable(leaf)) })
    }

    /// Takes a bracket and what it holds, and stops at the closing one.
    fn group(&mut self, close: char) -> Result<Expression, TextError> {
        let open = self.tokens;
        self.tokens.advance();
        // Espresso writes the empty product so, as a whole right side.
        let is_empty = self.tokens.kind == Token::Close(')')
            && self.tokens.next().kind == Token::Semicolon
            && open.source[..open.start].trim_end().ends_with('=');
        let inner = if is_empty { Expression::Constant(true) } else { self.equivalence()? };
        self.tokens.check_closes(&open, close)?;
        Ok(inner)
    }

    fn is_at_call(&self) -> bool {
        self.tokens.kind.is_infix()
            && self.tokens.text().len() > 1
            && self.tokens.text().starts_with(char::is_alphabetic)
            && matches!(self.tokens.next().kind, Token::Open(_))
    }

    /// Takes `nand(a, b, c)`, and stops at the closing bracket.
    fn call(&mut self) -> Result<Expression, TextError> {
        let (name, open) = (self.tokens, self.tokens.next());
        self.tokens = open.next();
        let mut operands = vec![self.equivalence()?];
        while self.tokens.eat(Token::Comma) {
            operands.push(self.equivalence()?);
        }
        self.tokens.check_closes(&open, if open.text() == "[" { ']' } else { ')' })?;
        Ok(match name.kind {
            Token::And => gate(operands, Expression::And),
            Token::Or => gate(operands, Expression::Or),
            Token::Xor => gate(operands, Expression::Xor),
            Token::Nand => not(gate(operands, Expression::And)),
            Token::Nor => not(gate(operands, Expression::Or)),
            Token::Xnor => not(gate(operands, Expression::Xor)),
            _ if operands.len() != 2 => {
                return Err(TextError::new(
                    name.span(),
                    format!("{} takes two operands", quote(name.text())),
                ));
            }
            Token::Implies => Expression::Or(vec![not(operands.remove(0)), operands.remove(0)]),
            _ => Expression::Xnor(operands),
        })
    }
}

fn needs_brackets(sign: &Lexer) -> TextError {
    let text = sign.text();
    let call = if sign.kind == Token::Nand { "nand" } else { "nor" };
    let message = format!(
        "what `{text}` joins is not clear here; add brackets, or write {call}(a, b, c) for one gate"
    );
    TextError::new(sign.span(), message)
}

fn not(inner: Expression) -> Expression {
    Expression::Not(Box::new(inner))
}

fn gate(mut operands: Vec<Expression>, make: fn(Vec<Expression>) -> Expression) -> Expression {
    if operands.len() == 1 {
        return operands.swap_remove(0);
    }
    operands.shrink_to_fit();
    make(operands)
}
