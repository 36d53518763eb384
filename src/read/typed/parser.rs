//! Parses the right side of one statement, by recursive descent.

use super::lexer::Lexer;
use super::list_signs::is_list_of_numbers;
use super::lists::{self, Items, NumberRange, PointList};
use super::survey::{MAX_NESTING, too_deep};
use super::symbols::{SymbolTable, plain};
use super::token::{Role, Token, run};
use crate::logic::{Expression, MAX_INPUTS};
use crate::read::{Allowance, Span, TextError, quote};

/// While parsing, an [`Expression::Variable`] from here on stands for one of the statement's lists.
pub(super) const FIRST_LIST: usize = 1 << 30;
/// One from here up to [`FIRST_LIST`] stands for an earlier statement.
pub(super) const FIRST_SIGNAL: usize = MAX_INPUTS;

#[derive(Debug)]
pub(super) struct Body {
    /// None if there are only don't-cares.
    pub(super) expression: Option<Expression>,
    pub(super) lists: Vec<PointList>,
    pub(super) uses_signal: bool,
    pub(super) span: Span,
}

impl Body {
    /// Whether it is an expression in the variables alone, with or without don't-cares.
    pub(super) fn is_plain(&self) -> bool {
        self.expression.is_some()
            && !self.uses_signal
            && self.lists.iter().all(|list| list.role == Role::DontCares)
    }
}

pub(super) struct Parser<'a, 'b> {
    pub(super) tokens: Lexer<'a>,
    pub(super) symbols: &'b mut SymbolTable,
    pub(super) allowance: &'b mut Allowance,
    pub(super) caret_is_not: bool,
    pub(super) lists: Vec<PointList>,
    pub(super) uses_signal: bool,
    /// How often XOR and XNOR have taken turns. Each turn deepens the tree.
    pub(super) turns: usize,
    pub(super) operands: usize,
}

impl Parser<'_, '_> {
    pub(super) fn body(&mut self) -> Result<Body, TextError> {
        let start = self.tokens.start;
        self.allowance.place = self.tokens.span();
        let mut expression = match self.named_terms() {
            Some(expression) => Some(expression),
            None if self.at_dont_cares() => None,
            None if self.at_bare_numbers() => Some(self.bare_numbers()?),
            None => Some(self.sum()?),
        };
        while self.at_dont_cares() {
            self.dont_cares()?;
            if self.tokens.kind == Token::Or && !self.at_dont_cares() {
                self.tokens.advance();
                let more = self.sum()?;
                expression = Some(Expression::Or(expression.into_iter().chain([more]).collect()));
            }
        }
        let span = start..self.tokens.start.max(start);
        let (lists, uses_signal) = (std::mem::take(&mut self.lists), self.uses_signal);
        (self.uses_signal, self.turns) = (false, 0);
        Ok(Body { expression, lists, uses_signal, span })
    }

    fn is_dont_cares(kind: Token) -> bool {
        matches!(kind, Token::Numbers(Role::DontCares) | Token::Cubes(Role::DontCares))
    }

    /// Whether a list of don't-cares comes next, with or without a sign that joins it on.
    fn at_dont_cares(&self) -> bool {
        match self.tokens.kind {
            // Most signs lead to no list, and a glance at the text is cheaper than a token.
            Token::Or | Token::And | Token::Comma => {
                let rest = self.tokens.source[self.tokens.end..].trim_start();
                !rest.starts_with(|c: char| c.is_ascii_alphabetic() && !"dDsSp".contains(c))
                    && Self::is_dont_cares(self.tokens.next().kind)
            }
            kind => Self::is_dont_cares(kind),
        }
    }

    fn dont_cares(&mut self) -> Result<(), TextError> {
        if !self.tokens.kind.is_list() {
            self.tokens.advance();
        }
        self.list().map(drop)
    }

    fn add_list(&mut self, role: Role, items: Items, span: Span) -> Expression {
        self.lists.push(PointList { role, items, span });
        Expression::Variable(FIRST_LIST + self.lists.len() - 1)
    }

    fn list(&mut self) -> Result<Expression, TextError> {
        let Lexer { source, kind, .. } = self.tokens;
        let (text, span) = (self.tokens.text(), self.tokens.span());
        let (role, items) = match kind {
            Token::Numbers(role) => {
                (role, lists::numbers(source, lists::inside(source, text, ')')?, self.allowance)?)
            }
            Token::Cubes(role) => {
                (role, lists::cubes(source, lists::inside(source, text, '}')?, self.allowance)?)
            }
            _ => return Err(self.unexpected("a list")),
        };
        self.tokens.advance();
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
        if terms.is_empty() || !(ahead.kind.ends_statement() || self.at_dont_cares()) {
            self.tokens = before;
            return None;
        }
        let span = before.start..ahead.start;
        if !free.is_empty() {
            self.add_list(Role::DontCares, Items::Numbers(free), span.clone());
        }
        Some(self.add_list(role, Items::Numbers(terms), span))
    }

    fn sum(&mut self) -> Result<Expression, TextError> {
        let mut terms = Vec::new();
        loop {
            match self.parity()? {
                Expression::Or(inner) => terms.extend(inner),
                term => terms.push(term),
            }
            if self.tokens.kind != Token::Or || self.at_dont_cares() {
                return Ok(gate(terms, Expression::Or));
            }
            self.tokens.advance();
        }
    }

    fn parity(&mut self) -> Result<Expression, TextError> {
        let mut left = self.product()?;
        let mut last = None;
        while matches!(self.tokens.kind, Token::Xor | Token::Xnor | Token::Caret) {
            let (inverts, span) = (self.tokens.kind == Token::Xnor, self.tokens.span());
            self.tokens.advance();
            let right = self.product()?;
            self.turns += usize::from(last == Some(!inverts));
            if self.turns > MAX_NESTING {
                return Err(too_deep(span));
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

    fn product(&mut self) -> Result<Expression, TextError> {
        let mut factors = Vec::new();
        loop {
            match self.factor()? {
                Expression::And(inner) => factors.extend(inner),
                factor => factors.push(factor),
            }
            let kind = self.tokens.kind;
            if kind == Token::And && !self.at_dont_cares() {
                self.tokens.advance();
            } else if !(kind.begins_operand() || self.at_not()) || Self::is_dont_cares(kind) {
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
            || self.tokens.kind == Token::Caret && self.caret_is_not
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
        while self.tokens.kind == Token::Prime {
            nots += 1;
            self.tokens.advance();
        }
        // Further pairs of NOTs would only deepen the tree.
        let nots = if nots > 2 { 2 - nots % 2 } else { nots };
        Ok((0..nots).fold(operand, |inner, _| Expression::Not(Box::new(inner))))
    }

    fn operand(&mut self) -> Result<Expression, TextError> {
        let (text, span) = (self.tokens.text(), self.tokens.span());
        let operand = match self.tokens.kind {
            Token::Word => {
                let (leaf, length) = self.symbols.first_in(text, span.start)?;
                if length < text.len() {
                    self.tokens.start += length;
                    return Ok(self.leaf(leaf));
                }
                self.leaf(leaf)
            }
            Token::Quoted => {
                let leaf = self.symbols.leaf(&self.tokens.unquoted(), span)?;
                self.leaf(leaf)
            }
            Token::Barred(letter) => {
                let leaf = self.symbols.leaf(&letter.to_string(), span)?;
                Expression::Not(Box::new(self.leaf(leaf)))
            }
            Token::Number if matches!(text, "0" | "1") => Expression::Constant(text == "1"),
            Token::Number => {
                let message = "only 0 and 1 can stand in an expression; list minterms as m(1,3,5)";
                return Err(TextError::new(span, message));
            }
            Token::Open(close) => self.group(close)?,
            kind if Self::is_dont_cares(kind) => return Err(misplaced_dont_cares(span)),
            kind if kind.is_list() => return self.list(),
            _ => return Err(self.unexpected("a variable")),
        };
        self.tokens.advance();
        Ok(operand)
    }

    fn leaf(&mut self, leaf: usize) -> Expression {
        self.uses_signal |= leaf >= FIRST_SIGNAL;
        Expression::Variable(leaf)
    }

    /// Takes a bracket and what it holds, and stops at the closing one.
    fn group(&mut self, close: char) -> Result<Expression, TextError> {
        let open = self.tokens;
        self.tokens.advance();
        let inner = self.sum()?;
        match self.tokens.kind {
            Token::Close(found) if found == close => Ok(inner),
            _ if self.at_dont_cares() => Err(misplaced_dont_cares(self.tokens.span())),
            kind if kind.ends_statement() || kind == Token::Equals => {
                let message = format!("this `{}` is never closed; add `{close}`", open.text());
                Err(TextError::new(open.span(), message))
            }
            _ => Err(self.unexpected(&format!("`{close}`"))),
        }
    }

    /// Explains why the present token can't stand here.
    pub(super) fn unexpected(&self, wanted: &str) -> TextError {
        let text = self.tokens.text();
        let message = match self.tokens.kind {
            Token::Comment => "`#` begins a comment, but this equation is not finished; \
                              write `+` for OR, or put `;` before the comment"
                .into(),
            Token::Unknown if text == "/*" => "this comment is never closed; add `*/`".into(),
            Token::Unknown if text.starts_with(['"', '“', '„']) => {
                "this quote is never closed; add `\"`".into()
            }
            Token::Unknown => format!(
                "{} has no meaning here; write ' for NOT, + for OR and * for AND",
                quote(text)
            ),
            Token::Comma => "a comma can't stand here; put `;` between outputs, numbers in \
                            m(...), and `=` after a declaration such as f(a,b)"
                .into(),
            Token::Equals => "the left of `=` must be one name, such as f or f(a,b); \
                             put `;` between equations"
                .into(),
            Token::Close(_) if wanted == "an operator" => format!("this `{text}` closes nothing"),
            Token::End | Token::Newline => format!("expected {wanted}, but the text ends here"),
            _ => format!("expected {wanted}, but found {}", quote(text)),
        };
        TextError::new(self.tokens.span(), message)
    }
}

fn misplaced_dont_cares(span: Span) -> TextError {
    TextError::new(span, "don't-cares go at the end and outside all brackets, as in a'b + d(3)")
}

fn gate(mut operands: Vec<Expression>, make: fn(Vec<Expression>) -> Expression) -> Expression {
    if operands.len() == 1 {
        return operands.swap_remove(0);
    }
    operands.shrink_to_fit();
    make(operands)
}
