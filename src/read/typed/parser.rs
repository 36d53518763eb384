//! Parses the right side of one statement, by recursive descent.

use super::dialect::Caret;
use super::head;
use super::lexer::Lexer;
use super::list_signs::is_list_of_numbers;
use super::lists::{self, Items, NumberRange, PointList};
use super::symbols::SymbolTable;
use super::token::{Role, Token, plain, run};
use crate::logic::{Expression, MAX_INPUTS};
use crate::read::{Allowance, Span, TextError, nested, quote};

/// While parsing, an [`Expression::Variable`] from here on stands for one of the statement's lists.
pub(super) const FIRST_LIST: usize = 1 << 30;
/// One from here up to [`FIRST_LIST`] stands for another equation.
pub(super) const FIRST_SIGNAL: usize = MAX_INPUTS;

#[derive(Clone, Debug, Default)]
pub(super) struct Body {
    /// None if there are only don't-cares.
    pub(super) expression: Option<Expression>,
    pub(super) lists: Vec<PointList>,
    /// The don't-cares that are given as formulas.
    pub(super) dont_cares: Vec<Expression>,
    /// The equations that it uses.
    pub(super) signals: Vec<usize>,
    /// Whether a comma parts a list of ones from a list of zeros.
    pub(super) has_comma: bool,
    pub(super) span: Span,
}

impl Body {
    /// Whether it is an expression in the variables alone, with or without don't-cares.
    pub(super) fn is_plain(&self) -> bool {
        self.expression.is_some()
            && self.signals.is_empty()
            && self.lists.iter().all(|list| list.role == Role::DontCares)
    }

    fn place_of(expression: &Expression) -> Option<usize> {
        let Expression::Variable(leaf) = expression else { return None };
        leaf.checked_sub(FIRST_LIST)
    }

    /// The list that is all there is, apart from don't-cares.
    pub(super) fn only_list(&self) -> Option<&PointList> {
        self.lists.get(Self::place_of(self.expression.as_ref()?)?)
    }

    /// The places of a list of ones and a list of zeros, if they are all there is.
    pub(super) fn ones_and_zeros(&self) -> Option<[usize; 2]> {
        let (Expression::And(pair) | Expression::Or(pair)) = self.expression.as_ref()? else {
            return None;
        };
        let with =
            |role| pair.iter().filter_map(Self::place_of).find(|&at| self.lists[at].role == role);
        (pair.len() == 2).then(|| Some([with(Role::Ones)?, with(Role::Zeros)?]))?
    }
}

pub(super) struct Parser<'a, 'b> {
    pub(super) tokens: Lexer<'a>,
    pub(super) symbols: &'b mut SymbolTable,
    allowance: &'b mut Allowance,
    caret: Caret,
    /// The statement so far, apart from its expression.
    body: Body,
    /// How often one operator has followed another without brackets. Each time deepens the tree.
    turns: usize,
    operands: usize,
}

impl<'a, 'b> Parser<'a, 'b> {
    pub(super) fn new(
        tokens: Lexer<'a>,
        caret: Caret,
        symbols: &'b mut SymbolTable,
        allowance: &'b mut Allowance,
    ) -> Self {
        Self { tokens, symbols, allowance, caret, body: Body::default(), turns: 0, operands: 0 }
    }

    pub(super) fn body(&mut self) -> Result<Body, TextError> {
        let start = self.tokens.start;
        self.allowance.place = self.tokens.span();
        let mut expression = match self.named_terms() {
            Some(expression) => Some(expression),
            None if self.tokens.is_at_dont_cares() => None,
            // Espresso writes the empty sum so.
            None if self.tokens.kind == Token::Semicolon => Some(Expression::Constant(false)),
            None if self.at_bare_numbers() => Some(self.bare_numbers()?),
            None => Some(self.equivalence()?),
        };
        loop {
            let more = if self.tokens.is_at_dont_cares() {
                self.dont_cares()?;
                if self.tokens.is_at_dont_cares() || !self.tokens.eat(Token::Or) {
                    continue;
                }
                self.sum()?
            } else if self.is_at_other_list(expression.as_ref()) {
                self.tokens.advance();
                self.body.has_comma = true;
                self.list()?
            } else {
                break;
            };
            expression = Some(Expression::Or(expression.into_iter().chain([more]).collect()));
        }
        self.turns = 0;
        let span = start..self.tokens.start.max(start);
        let body = Body { expression, span, ..std::mem::take(&mut self.body) };
        if body.has_comma && body.ones_and_zeros().is_none() {
            return Err(TextError::new(
                body.span,
                "give the ones in one list, and the zeros in one",
            ));
        }
        Ok(body)
    }

    /// The body at `tokens`, if it is one and `=` follows. The parser stays where it is.
    pub(super) fn body_before_equals(&mut self, tokens: Lexer<'a>) -> Option<Body> {
        let place = std::mem::replace(&mut self.tokens, tokens);
        let body = self.body().ok().filter(|_| self.tokens.kind == Token::Equals);
        (self.tokens, self.body, self.turns) = (place, Body::default(), 0);
        body
    }

    /// Whether a comma leads from a list of ones to a list of zeros, or the other way.
    fn is_at_other_list(&self, so_far: Option<&Expression>) -> bool {
        let first = so_far.and_then(Body::place_of).map(|at| self.body.lists[at].role);
        self.tokens.kind == Token::Comma
            && matches!((first, self.tokens.next().kind),
                (Some(first), Token::Numbers(next) | Token::Cubes(next)) if first != next)
    }

    fn dont_cares(&mut self) -> Result<(), TextError> {
        if !self.tokens.kind.opens_dont_cares() {
            self.tokens.advance();
        }
        if !self.tokens.eat(Token::DontCareSign) {
            return self.list().map(drop);
        }
        let (span, lists) = (self.tokens.span(), self.body.lists.len());
        let formula = self.operand()?;
        self.body.dont_cares.push(formula);
        if self.body.lists.len() > lists {
            return Err(TextError::new(
                span,
                "d(...) holds numbers or a formula, but no other list",
            ));
        }
        Ok(())
    }

    fn add_list(&mut self, role: Role, items: Items, span: Span) -> Expression {
        self.body.lists.push(PointList { role, items, span });
        Expression::Variable(FIRST_LIST + self.body.lists.len() - 1)
    }

    fn list(&mut self) -> Result<Expression, TextError> {
        let PointList { role, items, span } = PointList::take(&mut self.tokens, self.allowance)?;
        Ok(self.add_list(role, items, span))
    }

    fn at_bare_numbers(&self) -> bool {
        is_list_of_numbers(&self.tokens.source[self.tokens.start..])
    }

    /// Takes `0 1 2 5-7`, which may run over several lines.
    fn bare_numbers(&mut self) -> Result<Expression, TextError> {
        let Lexer { source, start, .. } = self.tokens;
        let mut end = start;
        loop {
            let gap = run(&source[end..], |c| c.is_whitespace() || ",.-–−…".contains(c));
            if !source[end + gap..].starts_with(|c: char| c.is_ascii_digit()) {
                break;
            }
            end += gap + run(&source[end + gap..], char::is_alphanumeric);
        }
        end += usize::from(source[end..].starts_with(','));
        let items = lists::numbers(source, &source[start..end], self.allowance)?;
        self.tokens.end = end;
        self.tokens.advance();
        Ok(self.add_list(Role::Ones, items, start..end))
    }

    /// Takes `m0 + m1 + d5` or `M1 · M4`, if that is all that there is before the don't-cares.
    fn named_terms(&mut self) -> Option<Expression> {
        let mut ahead = self.tokens;
        let (letter, joint, role) = match ahead.text().as_bytes().first()? {
            b'm' => ('m', Token::Or, Role::Ones),
            b'M' => ('M', Token::And, Role::Zeros),
            _ => return None,
        };
        let (mut terms, mut free) = (Vec::new(), Vec::new());
        while ahead.kind == Token::Word {
            let word = ahead.text();
            let length = 1 + word.get(1..)?.find(letter).unwrap_or(word.len() - 1);
            let name = plain(&word[..length]);
            let digits = name.strip_prefix([letter, 'd', 'D'])?.trim_start_matches('_');
            let term = NumberRange::single(digits.parse().ok()?, ahead.start);
            self.symbols.get(&word[..length]).is_none().then_some(())?;
            if name.starts_with(letter) { &mut terms } else { &mut free }.push(term);
            if length < word.len() {
                ahead.start += length;
            } else {
                ahead.advance();
            }
            if ahead.kind == joint && ahead.next().kind == Token::Word {
                ahead.advance();
            } else if ahead.kind == Token::Word && role == Role::Ones {
                return None;
            }
        }
        let before = std::mem::replace(&mut self.tokens, ahead);
        if terms.is_empty() || !(head::is_at_end(&ahead) || ahead.is_at_dont_cares()) {
            self.tokens = before;
            return None;
        }
        let span = before.start..ahead.start;
        if !free.is_empty() {
            self.add_list(Role::DontCares, Items::Numbers(free), span.clone());
        }
        Some(self.add_list(role, Items::Numbers(terms), span))
    }

    fn turn(&mut self, span: Span) -> Result<(), TextError> {
        self.turns = nested(self.turns, span)?;
        Ok(())
    }

    fn equivalence(&mut self) -> Result<Expression, TextError> {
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

    fn sum(&mut self) -> Result<Expression, TextError> {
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

    fn operand(&mut self) -> Result<Expression, TextError> {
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
