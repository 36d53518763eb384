//! The facts about a text's signs and words that the rules of reading ask for.

use rustc_hash::FxHashSet;

use crate::logic::is_name_letter;
use crate::read::error::Span;
use crate::read::formula::dialect::Token;
use crate::read::formula::lexer::Lexer;
use crate::read::formula::notation::Op;
use crate::read::formula::words::{first_name, is_run_of_variables, round_index, stem};

/// No text has more different words than this that matter.
const MOST_WORDS: usize = 1000;

/// What the brackets of a closing `d(...)` hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracketed {
    Product,
    Literal,
    SumOfProducts,
    SumOfLiterals,
}

/// A set of ASCII letters.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Letters(u128);

impl Letters {
    fn add(&mut self, word: &str) {
        self.0 |= word.bytes().filter(u8::is_ascii_alphabetic).fold(0, |all, it| all | 1 << it);
    }

    pub(super) fn has(self, letter: char) -> bool {
        letter.is_ascii() && self.0 >> letter as u32 & 1 == 1
    }

    pub(super) fn has_any(self, letters: &str) -> bool {
        letters.chars().any(|letter| self.has(letter))
    }

    pub(super) fn iter(self) -> impl Iterator<Item = char> {
        ('A'..='z').filter(move |&letter| self.has(letter))
    }
}

/// Each span is that of the first such thing in the text.
#[derive(Debug, Default)]
pub(super) struct Survey {
    /// The letters that stand alone, or in a run of an exercise's variables such as `ABD`.
    pub(super) letters: Letters,
    /// Such a run.
    pub(super) run: Option<Span>,
    /// All the other words of several letters.
    pub(super) words: Vec<Span>,
    seen: FxHashSet<Box<str>>,
    pub(super) has_and_sign: bool,
    pub(super) has_or_sign: bool,
    /// An operator as programs and logic have it, and not as algebra does: `&`, `or`, `∨`, `→`.
    pub(super) has_connective: bool,
    pub(super) has_arrow: bool,
    /// One of `∧`, `∨` and `¬`.
    pub(super) has_logic_sign: bool,
    pub(super) has_dot: bool,
    /// A comparison, a shift or the like.
    pub(super) has_arithmetic: bool,
    pub(super) has_side_by_side: bool,
    /// Two names with only a prime between them, as in `A'B`.
    pub(super) has_packed_names: bool,
    pub(super) has_leading_caret: bool,
    pub(super) inner_caret: Option<Span>,
    /// Some `^` is followed by anything but a `c` that touches it.
    pub(super) has_plain_caret: bool,
    pub(super) has_star_without_operand: bool,
    /// A lone `v` between two operands, and one anywhere else.
    pub(super) infix_v: Option<Span>,
    pub(super) has_operand_v: bool,
    /// A lone `T` or `F`.
    pub(super) truth_letter: Option<Span>,
    /// The `d` of a `d(...)` that ends a statement.
    pub(super) closing_d: Option<(Span, Bracketed)>,
    /// The words in front of a number in round brackets, each with that number.
    pub(super) indexed: Vec<(Span, u32)>,
    /// The names of lists such as `d(0)` that stand beside a word operator, as a bus's bit would.
    pub(super) indexed_lists: Vec<String>,
}

impl Survey {
    /// Takes a token of a formula, and the one before it.
    #[inline]
    pub(super) fn note(&mut self, previous: Option<&Lexer>, token: &Lexer) {
        let after_operand = || previous.is_some_and(Lexer::ends_operand);
        match token.token {
            Token::Sign(_) if token.postfix().is_some() => return,
            Token::Word if !self.word(previous, token) => return,
            Token::Sign(sign) => self.sign(sign.spelling, token, after_operand()),
            Token::Punctuation('?') => self.has_arithmetic = true,
            Token::List(_) => return self.list(previous, token),
            _ => {}
        }
        if self.has_packed_names || !token.begins_operand() || !after_operand() {
            return;
        }
        let is_plain =
            |word: &Lexer| !matches!(word.text(), "v" | "V") && closing_d(word).is_none();
        if previous.is_some_and(is_plain) {
            self.has_side_by_side = true;
            self.has_packed_names = token.start == token.previous_end
                && matches!(token.token, Token::Word)
                && previous.is_some_and(|it| it.postfix().is_some());
        }
    }

    fn sign(&mut self, spelling: &str, token: &Lexer, after_operand: bool) {
        let op = token.infix().filter(|_| after_operand).map(|infix| infix.op);
        match spelling {
            "!" | "~" => return,
            "+" => return self.has_or_sign = true,
            "^" if !after_operand => self.has_leading_caret = true,
            "^" => {
                self.inner_caret.get_or_insert(token.span());
                self.has_plain_caret |=
                    !token.rest().starts_with('c') && !token.rest().starts_with("{c}");
            }
            "*" | "∗" => self.has_star_without_operand |= !token.next().begins_operand(),
            "." => self.has_dot = true,
            "∧" | "∨" | "¬" | "\\land" | "\\lor" | "\\wedge" | "\\vee" | "\\neg" | "\\lnot"
            | "/\\" | "\\/" => {
                self.has_logic_sign = true;
                self.has_connective |= op.is_some();
            }
            _ => {
                self.has_connective |= token.is_word_sign() && token.constant().is_none()
                    || spelling.starts_with(['&', '|'])
            }
        }
        match op {
            Some(Op::And | Op::Nand) => self.has_and_sign = true,
            Some(Op::Or) => self.has_or_sign |= spelling.len() > 1 || spelling == "|",
            Some(Op::Implies | Op::ImpliedBy | Op::Iff) => {
                (self.has_arrow, self.has_connective) = (true, true)
            }
            Some(op) => self.has_arithmetic |= is_arithmetic(op),
            None => {}
        }
    }

    /// Says whether the word is surely an operand.
    #[inline]
    fn word(&mut self, previous: Option<&Lexer>, token: &Lexer) -> bool {
        let word = token.text();
        if let Some(length) = round_index(token.rest()).filter(|_| self.indexed.len() < MOST_WORDS)
        {
            self.indexed
                .push((token.span(), token.rest()[1..length - 1].parse().unwrap_or(u32::MAX)));
        }
        match word {
            "v" | "V"
                if previous.is_some_and(Lexer::ends_operand) && token.next().begins_operand() =>
            {
                self.infix_v.get_or_insert(token.span());
                return false;
            }
            "v" | "V" => self.has_operand_v = true,
            "T" | "F" => drop(self.truth_letter.get_or_insert(token.span())),
            _ if previous.is_none_or(|it| !it.ends_operand())
                && let Some(shape) = closing_d(token) =>
            {
                self.closing_d = Some((token.span(), shape));
                return false;
            }
            _ => {}
        }
        if word.len() == 1 {
            self.letters.add(word);
        } else {
            self.longer_word(token);
        }
        true
    }

    fn longer_word(&mut self, token: &Lexer) {
        let word = token.text();
        if self.seen.contains(word) {
            return;
        }
        self.seen.extend((self.seen.len() < MOST_WORDS).then(|| word.into()));
        let (mut names, mut are_runs, mut letters) = (0, true, self.letters);
        // Digits and subscripts part the runs of letters.
        let mut rest = word;
        while !rest.is_empty() {
            let run = stem(rest);
            let last = run.char_indices().next_back().map_or(0, |it| it.0);
            names += run.chars().count();
            are_runs &= is_run_of_variables(run);
            letters.add(run);
            rest = &rest[last + first_name(&rest[last..], false).len()..];
        }
        if are_runs {
            self.letters = letters;
            self.run = self.run.take().or((names > 1).then(|| token.span()));
        } else if self.words.len() < MOST_WORDS {
            self.words.push(token.span());
        }
    }

    fn list(&mut self, previous: Option<&Lexer>, token: &Lexer) {
        let (name, index) = token.text().split_at(stem(token.text()).len());
        // `m(1) or m(2)` makes sense as it stands.
        let is_telling = |beside: &Lexer| {
            beside.is_word_sign() && (!beside.is("or") || name.eq_ignore_ascii_case("d"))
        };
        let is_known = || self.indexed_lists.iter().any(|known| known == name);
        if round_index(index) == Some(index.len())
            && name.is_ascii()
            && !is_known()
            && (previous.is_some_and(is_telling) || is_telling(&token.next()))
        {
            self.indexed_lists.push(name.into());
        }
    }
}

/// Whether it is an operator on numbers, and not on bits.
pub(super) fn is_arithmetic(op: Op) -> bool {
    matches!(op, Op::Compare(_) | Op::ShiftLeft | Op::ShiftRightSigned | Op::Subtract | Op::Modulo)
}

/// Whether this word and what follows it could open a formula of don't-cares.
pub(super) fn is_dont_care_sign(word: &Lexer) -> bool {
    matches!(word.text(), "d" | "D" | "dc" | "DC" | "Σd")
        && word.depth == 0
        && word.rest().trim_start_matches(' ').starts_with('(')
}

/// What the brackets hold, if this word opens a `d(...)` with which its statement ends.
#[inline]
fn closing_d(word: &Lexer) -> Option<Bracketed> {
    if !is_dont_care_sign(word) {
        return None;
    }
    let (mut token, mut is_sum, mut longest, mut factors) = (word.next().next(), false, 0, 0);
    while token.depth > 0 && !token.is_end() {
        match token.token {
            Token::Word if is_run_of_variables(token.text()) => {
                factors += token.text().matches(is_name_letter).count()
            }
            Token::Word | Token::Quoted | Token::Barred(_) => {
                factors += 1 + usize::from(token.text().len() > 2)
            }
            _ if token.depth == 1
                && token.infix().is_some_and(|it| matches!(it.op, Op::Or | Op::Xor | Op::Xnor)) =>
            {
                (is_sum, factors) = (true, 0);
            }
            _ => {}
        }
        longest = longest.max(factors);
        token.advance();
    }
    let after = token.next();
    (after.ends_statement() || after.is(",")).then_some(match (is_sum, longest > 1) {
        (false, true) => Bracketed::Product,
        (false, false) => Bracketed::Literal,
        (true, true) => Bracketed::SumOfProducts,
        (true, false) => Bracketed::SumOfLiterals,
    })
}
