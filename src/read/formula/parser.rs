//! Makes a tree of a formula, by the table of its notation and precedence climbing.

use super::dialect::Token;
use super::lexer::Lexer;
use super::list_signs::Role;
use super::lists::PointList;
use super::notation::{Grouping, Infix, Op, SIDE_BY_SIDE, Vocabulary};
use super::symbols::Symbols;
use super::tree::{Kind, Node, Tree};
use crate::read::allowance::{Allowance, nested};
use crate::read::error::TextError;
use crate::read::netlist::Relation;

/// The level from which no operator joins two operands.
const NO_OPERATOR: u8 = u8::MAX;

pub(in crate::read) struct Parser<'a, 'b> {
    pub(in crate::read) tokens: Lexer<'a>,
    pub(in crate::read) tree: &'b mut Tree,
    pub(in crate::read) symbols: &'b mut Symbols,
    allowance: &'b mut Allowance,
    /// The operands of the operators that are not yet finished.
    waiting: Vec<Node>,
    /// How many brackets and prefixes are open.
    nesting: usize,
}

impl<'a, 'b> Parser<'a, 'b> {
    pub(in crate::read) fn new(
        tokens: Lexer<'a>,
        tree: &'b mut Tree,
        symbols: &'b mut Symbols,
        allowance: &'b mut Allowance,
    ) -> Self {
        Self { tokens, tree, symbols, allowance, waiting: Vec::new(), nesting: 0 }
    }

    /// A formula that takes up all the tokens.
    pub(in crate::read) fn whole(&mut self) -> Result<Node, TextError> {
        let formula = self.formula()?;
        if self.tokens.is_end() { Ok(formula) } else { Err(self.tokens.unexpected("an operator")) }
    }

    pub(in crate::read) fn formula(&mut self) -> Result<Node, TextError> {
        let (start, base) = (self.tokens.start, self.waiting.len());
        let has_choice = self.tokens.dialect.notation.vocabulary != Vocabulary::Vhdl;
        loop {
            let value = self.binding(0)?;
            if !has_choice || !matches!(self.tokens.token, Token::Punctuation('?')) {
                return self.finish(Op::Choose, base, start, value);
            }
            let mark = self.tokens;
            self.tokens.advance();
            self.waiting.push(value);
            let chosen = self.deeper(Self::formula)?;
            self.waiting.push(chosen);
            if !self.tokens.eat(":") {
                return Err(mark.unexpected("an operator"));
            }
        }
    }

    /// A name with its indices, or a list of them, as on the left of an assignment.
    pub(in crate::read) fn target(&mut self) -> Result<Node, TextError> {
        self.binding(NO_OPERATOR)
    }

    /// A formula, or two with one of the notation's signs for a range between them.
    pub(in crate::read) fn formula_or_range(&mut self) -> Result<Node, TextError> {
        let (start, first) = (self.tokens.start, self.formula()?);
        let ranges = self.tokens.dialect.notation.index.map_or(&[][..], |(_, ranges)| ranges);
        let Some(&(_, kind)) = ranges.iter().find(|(sign, _)| self.tokens.eat(sign)) else {
            return Ok(first);
        };
        let second = self.formula()?;
        self.apply(Op::Range(kind), &[first, second], start)
    }

    /// A node whose text runs from `start` to the last token that was taken.
    pub(in crate::read) fn apply(
        &mut self,
        op: Op,
        operands: &[Node],
        start: usize,
    ) -> Result<Node, TextError> {
        self.tree.apply(op, operands, start..self.tokens.previous_end)
    }

    /// The operator on all that waits from `base` on and on `last`, or `last` alone.
    fn finish(&mut self, op: Op, base: usize, start: usize, last: Node) -> Result<Node, TextError> {
        if self.waiting.len() == base {
            return Ok(last);
        }
        self.waiting.push(last);
        self.gather(op, base, start)
    }

    fn gather(&mut self, op: Op, base: usize, start: usize) -> Result<Node, TextError> {
        let node = self.tree.apply(op, &self.waiting[base..], start..self.tokens.previous_end);
        self.waiting.truncate(base);
        node
    }

    fn deeper<T>(
        &mut self,
        parse: impl FnOnce(&mut Self) -> Result<T, TextError>,
    ) -> Result<T, TextError> {
        self.nesting = nested(self.nesting, self.tokens.span())?;
        let parsed = parse(self);
        self.nesting -= 1;
        parsed
    }

    /// The next operator if it binds at least this tightly, and whether it has a sign.
    #[inline]
    fn infix(&self, least: u8) -> Option<(Infix, bool)> {
        let side_by_side = self.tokens.dialect.notation.side_by_side;
        let found = match self.tokens.infix() {
            Some(infix) => (infix, true),
            None => (side_by_side.filter(|_| self.tokens.begins_operand())?, false),
        };
        (found.0.level >= least).then_some(found)
    }

    /// Operands joined by operators that bind at least this tightly.
    fn binding(&mut self, least: u8) -> Result<Node, TextError> {
        let start = self.tokens.start;
        let (mut left, mut earlier) = (self.operand()?, None::<(Infix, Lexer)>);
        while let Some((infix, has_sign)) = self.infix(least) {
            let before =
                earlier.replace((infix, self.tokens)).filter(|it| it.0.level == infix.level);
            if let Some((other, sign)) = before {
                check_neighbours((other, &sign), (infix, &self.tokens))?;
            }
            let (base, mut has_sign) = (self.waiting.len(), has_sign);
            let goes_on = before.is_some() && infix.grouping == Grouping::Chained;
            self.waiting.push(if goes_on { self.last_compared(left) } else { left });
            loop {
                self.pass_operator(has_sign)?;
                let right = match infix.level {
                    SIDE_BY_SIDE if !has_sign => self.operand()?,
                    level => self.binding(level + 1)?,
                };
                self.waiting.push(right);
                match self.infix(least) {
                    Some((next, sign)) if next == infix && is_repeatable(infix) => has_sign = sign,
                    _ => break,
                }
            }
            let node = self.gather(infix.op, base, start)?;
            left = if goes_on { self.apply(Op::LogicalAnd, &[left, node], start)? } else { node };
        }
        Ok(left)
    }

    #[inline]
    fn pass_operator(&mut self, has_sign: bool) -> Result<(), TextError> {
        let Lexer { token, start, previous_end, source, .. } = self.tokens;
        if has_sign {
            self.tokens.advance();
        } else if matches!(token, Token::Literal)
            && start == previous_end
            && !source[..start].ends_with([')', '}', ']'])
        {
            let message = "a digit can't follow NOT; put the NOT after the whole name: x1'";
            return Err(TextError::new(self.tokens.span(), message));
        }
        Ok(())
    }

    /// The right side of the last comparison of a chain.
    fn last_compared(&self, chain: Node) -> Node {
        let last = self.tree.operands(chain)[1];
        if chain.op() == Some(Op::LogicalAnd) { self.tree.operands(last)[1] } else { last }
    }

    #[inline(always)]
    fn operand(&mut self) -> Result<Node, TextError> {
        let start = self.tokens.start;
        let mut operand = match self.tokens.token {
            Token::Word => {
                let word = self.tokens.text();
                let (name, length) = self.symbols.first_in(word, start)?;
                self.allowance.count_operand(start)?;
                let node = Node::leaf(Kind::Name(name), start..start + length);
                if length < word.len() {
                    (self.tokens.start, self.tokens.previous_end) =
                        (start + length, start + length);
                    return Ok(node);
                }
                self.tokens.advance();
                node
            }
            _ if let Some((op, level)) = self.tokens.prefix() => return self.prefixed(op, level),
            _ => self.other_operand()?,
        };
        loop {
            operand = match (self.tokens.postfix(), self.tokens.token) {
                (Some(op), _) => {
                    self.tokens.advance();
                    self.apply(op, &[operand], start)?
                }
                (None, Token::Open(close))
                    if self.tokens.dialect.notation.index.is_some_and(|it| it.0 == close) =>
                {
                    let base = self.waiting.len();
                    self.waiting.push(operand);
                    self.items(Self::formula_or_range)?;
                    self.gather(Op::Select, base, start)?
                }
                _ => return Ok(operand),
            };
        }
    }

    fn prefixed(&mut self, op: Op, level: u8) -> Result<Node, TextError> {
        let start = self.tokens.start;
        self.tokens.advance();
        let operand = self.deeper(|parser| parser.binding(level))?;
        self.apply(op, &[operand], start)
    }

    fn other_operand(&mut self) -> Result<Node, TextError> {
        let (at, span) = (self.tokens, self.tokens.span());
        self.allowance.count_operand(at.start)?;
        let kind = match at.token {
            Token::Quoted => Kind::Name(self.symbols.number(&at.unquoted(), at.span())?),
            Token::Barred(letter) => {
                let name = Kind::Name(self.symbols.number(&letter.to_string(), at.span())?);
                self.tokens.advance();
                return self.apply(Op::Not, &[Node::leaf(name, span)], at.start);
            }
            Token::Literal if at.dialect.notation.vocabulary != Vocabulary::Algebra => {
                Kind::Literal
            }
            Token::Literal if matches!(at.text(), "0" | "1") => Kind::Constant(at.text() == "1"),
            Token::Literal => {
                let message = "only 0 and 1 can stand in an expression; list minterms as m(1,3,5)";
                return Err(TextError::new(span, message));
            }
            Token::List(sign) if sign.role == Role::DontCares => {
                let message =
                    "don't-cares go at the end and outside all brackets, as in a'b + d(3)";
                return Err(TextError::new(span, message));
            }
            Token::List(sign) => {
                let list = PointList::of_token(at.source, span, sign, self.allowance)?;
                self.tokens.advance();
                return Ok(self.tree.add_list(list));
            }
            Token::Open(close) => return self.bracketed(close),
            _ if let Some(value) = at.constant() => Kind::Constant(value),
            _ if let Some(infix) = at.infix().filter(|_| is_call(&at)) => {
                return self.call(infix.op);
            }
            _ => return Err(at.unexpected("a variable")),
        };
        self.tokens.advance();
        Ok(Node::leaf(kind, span))
    }

    /// Takes a bracket, and puts the items between its commas among the waiting operands.
    fn items(&mut self, item: fn(&mut Self) -> Result<Node, TextError>) -> Result<(), TextError> {
        let open = self.tokens;
        self.tokens.advance();
        loop {
            let node = self.deeper(item)?;
            self.waiting.push(node);
            if !self.tokens.eat(",") {
                return self.close(&open);
            }
        }
    }

    fn close(&mut self, open: &Lexer) -> Result<(), TextError> {
        let Token::Open(close) = open.token else { return Ok(()) };
        match self.tokens.token {
            Token::Close(found) if found == close => self.tokens.advance(),
            _ if self.tokens.ends_statement() || self.tokens.is_equals() => {
                let message = format!("this `{}` is never closed; add `{close}`", open.text());
                return Err(TextError::new(open.span(), message));
            }
            _ => return Err(self.tokens.unexpected(&format!("`{close}`"))),
        }
        Ok(())
    }

    fn bracketed(&mut self, close: char) -> Result<Node, TextError> {
        let (open, base) = (self.tokens, self.waiting.len());
        let list = open.dialect.notation.lists.iter().find(|list| list.0 == close).map(|it| it.1);
        if list == Some(Op::Opaque) && matches!(open.next().token, Token::Close(it) if it == close)
        {
            self.tokens = open.next().next();
            return self.gather(Op::Opaque, base, open.start);
        }
        match list {
            Some(Op::Concatenate) => self.items(Self::repeated)?,
            Some(_) => self.items(Self::formula)?,
            None => {
                self.tokens.advance();
                let inner = self.deeper(Self::formula)?;
                self.waiting.push(inner);
                self.close(&open)?;
            }
        }
        match (list, &self.waiting[base..]) {
            (Some(op), items) if op == Op::Concatenate || items.len() > 1 => {
                self.gather(op, base, open.start)
            }
            _ => {
                let mut inner = self.waiting.swap_remove(base);
                inner.is_bracketed = true;
                Ok(inner)
            }
        }
    }

    /// A part of a concatenation, such as `a` or `3{a, b}`.
    fn repeated(&mut self) -> Result<Node, TextError> {
        let (start, first) = (self.tokens.start, self.formula()?);
        let Token::Open('}') = self.tokens.token else { return Ok(first) };
        let word = self.bracketed('}')?;
        self.apply(Op::Repeat, &[first, word], start)
    }

    /// Takes `nand(a, b, c)`.
    fn call(&mut self, op: Op) -> Result<Node, TextError> {
        let (name, base) = (self.tokens, self.waiting.len());
        self.tokens.advance();
        self.items(Self::formula)?;
        if matches!(op, Op::Implies | Op::Iff) && self.waiting.len() != base + 2 {
            return Err(name.refusal("takes two operands"));
        }
        let gate = match op {
            Op::Nand => Op::And,
            Op::Nor => Op::Or,
            Op::Xnor => Op::Xor,
            _ => op,
        };
        let last = self.waiting.swap_remove(self.waiting.len() - 1);
        let node = self.finish(gate, base, name.start, last)?;
        if gate == op { Ok(node) } else { self.apply(Op::Not, &[node], name.start) }
    }
}

fn is_call(name: &Lexer) -> bool {
    name.dialect.notation.side_by_side.is_some()
        && name.is_word_sign()
        && name.text().len() > 1
        && matches!(name.next().token, Token::Open(_))
}

fn is_repeatable(infix: Infix) -> bool {
    matches!(infix.grouping, Grouping::Left | Grouping::Repeated)
        && !matches!(infix.op, Op::Compare(_))
}

/// Refuses two operators of one level whose order isn't agreed on.
fn check_neighbours(first: (Infix, &Lexer), second: (Infix, &Lexer)) -> Result<(), TextError> {
    let direction = |infix: Infix| match infix.op {
        Op::Compare(Relation::Less | Relation::AtMost) => Some(1),
        Op::Compare(Relation::Greater | Relation::AtLeast) => Some(-1),
        Op::Compare(Relation::Equal) => Some(0),
        _ => None,
    };
    let unclear = match (first.0.grouping, second.0.grouping) {
        (Grouping::Left, Grouping::Left) => return Ok(()),
        (Grouping::Chained, _)
            if direction(first.0).is_some_and(|it| Some(it) == direction(second.0)) =>
        {
            return Ok(());
        }
        (Grouping::Alone, _) | (_, Grouping::Left) => first.1,
        _ => second.1,
    };
    Err(unclear.refusal("could join more than one thing here; add brackets"))
}
