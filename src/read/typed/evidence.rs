//! What the tokens of a text say about its dialect.

use super::lexer::{Lexer, is_dont_care_sign};
use super::token::{Token, round_index};
use super::words::{WordSample, is_like_a_product, stem};
use crate::read::Span;

/// What the brackets of a `d(...)` hold, from the most to the least like don't-cares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Bracketed {
    /// A factor `d` would need no brackets here.
    Product,
    Literal,
    SumOfProducts,
    SumOfLiterals,
}

#[derive(Debug, Default)]
pub(super) struct DialectClues<'a> {
    pub(super) words: WordSample<'a>,
    /// A `^` stands where an operand should begin.
    pub(super) leading_caret: bool,
    /// The first `^` between two operands.
    pub(super) inner_caret: Option<Span>,
    pub(super) has_dot: bool,
    /// An operator as programs have it: `&`, `|`, `∧`, `∨` or a word.
    pub(super) wordy_operator: bool,
    pub(super) and_sign: bool,
    pub(super) or_sign: bool,
    /// An arrow, or `v` for OR.
    pub(super) propositional: bool,
    /// One of `∧`, `∨` and `¬`.
    pub(super) logic_sign: bool,
    /// NAND or NOR.
    pub(super) gate_name: bool,
    /// `/` for NOT, as in the equations of programmable logic.
    pub(super) slash: bool,
    pub(super) side_by_side: bool,
    /// A comparison, a shift or a `:`, which only a formula on numbers has.
    pub(super) arithmetic: bool,
    /// Whether a lone `v` stands between two operands, and whether one stands anywhere else.
    pub(super) infix_v: bool,
    pub(super) operand_v: bool,
    /// Each `d(...)` that ends a statement.
    pub(super) trailing_d: Vec<Bracketed>,
    pub(super) capital_d: bool,
    /// Whether some other word is `d`, and whether one holds that letter.
    pub(super) lone_d: bool,
    pub(super) inner_d: bool,
    /// The words in front of an index in round brackets, each with its highest index.
    pub(super) indexed: Vec<(&'a str, u32)>,
    /// Lists such as `d(0)` that stand beside a word operator, as a bit of a bus would.
    pub(super) indexed_lists: Vec<&'a str>,
}

fn is_wordy(token: &Lexer) -> bool {
    matches!(token.kind, Token::And | Token::Or | Token::Xor | Token::Xnor | Token::Not)
        && token.text().starts_with(|c: char| c.is_ascii_alphabetic())
}

impl<'a> DialectClues<'a> {
    /// Takes the token of a statement's right side that follows `previous`.
    #[inline]
    pub(super) fn note(&mut self, previous: &Lexer<'a>, token: &Lexer<'a>) {
        let after_operand = previous.kind.ends_operand();
        match token.kind {
            Token::Prime => return,
            Token::Word => self.word(previous, token),
            Token::Caret if after_operand => drop(self.inner_caret.get_or_insert(token.span())),
            Token::Caret => self.leading_caret = true,
            Token::And | Token::Or | Token::Xor | Token::Xnor | Token::Not => self.operator(token),
            Token::Nand | Token::Nor => self.gate_name = true,
            Token::Implies | Token::ImpliedBy | Token::Iff => self.propositional = true,
            Token::Compare(_) | Token::Shift(_) | Token::Colon => self.arithmetic = true,
            Token::Numbers(_) => self.list(previous, token),
            _ => {}
        }
        if after_operand
            && !self.side_by_side
            && token.kind.begins_operand()
            && !token.kind.is_list()
        {
            // Whether `d(` is a product is yet to be settled.
            self.side_by_side = previous.kind != Token::Word || trailing_d(previous).is_none();
        }
    }

    fn operator(&mut self, token: &Lexer) {
        let text = token.text();
        if text == "+" {
            return self.or_sign = true;
        }
        let is_v = matches!(text, "v" | "V");
        let is_logic = matches!(text, "∧" | "∨" | "\\land" | "\\lor" | "\\wedge" | "\\vee");
        self.has_dot |= text == ".";
        self.slash |= text == "/";
        self.and_sign |= token.kind == Token::And;
        self.or_sign |= token.kind == Token::Or && !is_v;
        self.propositional |= is_v;
        self.logic_sign |= is_logic || matches!(text, "¬" | "\\neg" | "\\lnot");
        self.wordy_operator |= is_logic || text.starts_with(['&', '|']) || is_wordy(token) && !is_v;
    }

    #[inline]
    fn word(&mut self, previous: &Lexer<'a>, token: &Lexer<'a>) {
        let word = token.text();
        let next = token.source.as_bytes().get(token.end);
        if next == Some(&b'(') {
            self.index(token);
        }
        match word.as_bytes()[0] {
            b'v' | b'V' if word.len() == 1 => {
                let is_infix = previous.kind.ends_operand() && token.next().kind.begins_operand();
                *if is_infix { &mut self.infix_v } else { &mut self.operand_v } = true;
                if is_infix {
                    return;
                }
            }
            b'd' | b'D' | 0x80.. if let Some(shape) = trailing_d(token) => {
                if matches!(previous.kind, Token::Or | Token::Comma | Token::Newline) {
                    self.capital_d |= word.starts_with('D');
                    return self.trailing_d.push(shape);
                }
                self.side_by_side = true;
            }
            _ => {}
        }
        if !self.lone_d && (!self.inner_d || word.len() == 1) {
            self.lone_d |= word == "d";
            self.inner_d |= word.contains('d');
        }
        self.words.note(word);
    }

    fn index(&mut self, token: &Lexer<'a>) {
        let rest = &token.source[token.end..];
        let Some(length) = round_index(rest) else { return };
        let index = rest[1..length - 1].parse().unwrap_or(u32::MAX);
        if let Some(known) = self.indexed.iter_mut().find(|known| known.0 == token.text()) {
            known.1 = known.1.max(index);
        } else if self.indexed.len() < 300 {
            self.indexed.push((token.text(), index));
        }
    }

    fn list(&mut self, previous: &Lexer<'a>, token: &Lexer<'a>) {
        let (name, index) = token.text().split_at(stem(token.text()).len());
        // `m(1) or m(2)` makes sense as it stands.
        let is_telling = |beside: &Lexer| {
            is_wordy(beside) && (beside.kind != Token::Or || name.eq_ignore_ascii_case("d"))
        };
        if round_index(index) == Some(index.len())
            && name.is_ascii()
            && !self.indexed_lists.contains(&name)
            && (is_telling(previous) || is_telling(&token.next()))
        {
            self.indexed_lists.push(name);
        }
    }

    /// Whether an index in round brackets can hardly be a constant factor.
    pub(super) fn has_telling_index(&self) -> bool {
        let is_telling = |&(word, highest): &(&str, u32)| {
            highest > 1 || self.wordy_operator || !is_like_a_product(stem(word))
        };
        !self.indexed_lists.is_empty() || self.indexed.iter().any(is_telling)
    }
}

/// What the brackets hold, if this word opens a `d(...)` with which its statement ends.
fn trailing_d(word: &Lexer) -> Option<Bracketed> {
    if word.depth > 0 || !is_dont_care_sign(word.text(), &word.source[word.end..]) {
        return None;
    }
    let (mut token, mut is_sum, mut longest, mut factors) = (word.next().next(), false, 0, 0);
    while token.depth > 0 && token.kind != Token::End {
        match token.kind {
            Token::Or | Token::Xor | Token::Xnor | Token::Caret if token.depth == 1 => {
                (is_sum, factors) = (true, 0);
            }
            Token::Word if is_like_a_product(token.text()) => {
                factors += token.text().chars().count()
            }
            kind if kind.is_name() => factors += 1 + usize::from(token.text().len() > 2),
            _ => {}
        }
        longest = longest.max(factors);
        token.advance();
    }
    let after = token.next().kind;
    (after.ends_statement() || after == Token::Comma).then_some(match (is_sum, longest > 1) {
        (false, true) => Bracketed::Product,
        (false, false) => Bracketed::Literal,
        (true, true) => Bracketed::SumOfProducts,
        (true, false) => Bracketed::SumOfLiterals,
    })
}
