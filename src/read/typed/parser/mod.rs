//! Parses the right side of one statement: its expression, its lists and its don't-cares.

mod operators;

use super::dialect::Caret;
use super::head;
use super::lexer::Lexer;
use super::list_signs::is_list_of_numbers;
use super::lists::{self, Items, NumberRange, PointList};
use super::symbols::SymbolTable;
use super::token::{Role, Token, plain, run};
use crate::logic::{Expression, MAX_INPUTS};
use crate::read::{Allowance, Span, TextError};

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
}
