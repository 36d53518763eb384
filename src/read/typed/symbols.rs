//! Turns words into variables.

use rustc_hash::FxHashMap;

use super::lexer::Lexer;
use super::token::{
    Token, is_digit, plain, round_index, run, split_digits, subscript, without_underscore,
};
use super::words::{is_like_a_product, stem};
use crate::logic::words::list;
use crate::logic::{MAX_INPUTS, is_name_letter, split_index};
use crate::read::{Span, TextError, quote};

/// The names that an expression may use.
#[derive(Debug, Default)]
pub(super) struct SymbolTable {
    /// The variables as declared, or in the order in which they first appear.
    pub(super) variables: Vec<String>,
    pub(super) declared: bool,
    /// Whether a word is one name, and not several side by side.
    pub(super) whole_words: bool,
    /// Each spelling of a name, and the leaf that it stands for.
    leaves: FxHashMap<String, usize>,
    longest: usize,
    /// Whether an equation has a name of several letters.
    has_long_signal: bool,
}

impl SymbolTable {
    pub(super) fn new(declared: Option<Vec<String>>, whole_words: bool) -> Self {
        let mut symbols = Self { declared: declared.is_some(), whole_words, ..Self::default() };
        let variables = declared.unwrap_or_default();
        for (index, name) in variables.iter().enumerate() {
            symbols.define(name, index);
        }
        for (index, name) in variables.iter().enumerate() {
            other_spellings(name).iter().for_each(|spelling| symbols.define(spelling, index));
        }
        Self { variables, ..symbols }
    }

    /// Makes a name stand for a leaf, unless it already stands for one.
    pub(super) fn define(&mut self, name: &str, leaf: usize) {
        self.has_long_signal |= leaf >= MAX_INPUTS && stem(name).len() > 1;
        self.longest = self.longest.max(name.len());
        self.leaves.entry(name.into()).or_insert(leaf);
    }

    pub(super) fn get(&self, name: &str) -> Option<usize> {
        self.leaves.get(name).copied()
    }

    /// The leaf of exactly this name, which becomes a new variable if none are declared.
    fn leaf(&mut self, name: &str, span: Span) -> Result<usize, TextError> {
        if let Some(leaf) = self.get(name) {
            return Ok(leaf);
        }
        if self.declared {
            let variables = list(&self.variables, "and");
            let message = format!("{} is not one of the variables: {variables}", quote(name));
            return Err(TextError::new(span, message));
        }
        if self.variables.len() == MAX_INPUTS {
            let message = format!("this is one variable more than the limit of {MAX_INPUTS}");
            return Err(TextError::too_large(span, message));
        }
        self.define(name, self.variables.len());
        self.variables.push(name.into());
        Ok(self.variables.len() - 1)
    }

    /// Takes a name, or the first of those that a word holds. Its leaf comes with whether it
    /// stands true.
    #[inline]
    pub(super) fn take_literal(&mut self, tokens: &mut Lexer) -> Result<(usize, bool), TextError> {
        let (text, span) = (tokens.text(), tokens.span());
        let literal = match tokens.kind {
            Token::Word => {
                let (leaf, length) = self.first_in(text, span.start)?;
                if length < text.len() {
                    tokens.start += length;
                    return Ok((leaf, true));
                }
                (leaf, true)
            }
            Token::Quoted => (self.leaf(&tokens.unquoted(), span)?, true),
            Token::Symbolic => (self.leaf(text, span)?, true),
            Token::Barred(letter) => (self.leaf(&letter.to_string(), span)?, false),
            kind if kind.opens_dont_cares() => return Err(tokens.misplaced_dont_cares()),
            _ => return Err(tokens.unexpected("a variable")),
        };
        tokens.advance();
        Ok(literal)
    }

    /// The leaf and the length of the first name in a word that begins at `start`.
    fn first_in(&mut self, word: &str, start: usize) -> Result<(usize, usize), TextError> {
        if self.declared && !self.whole_words {
            let ends_a_name = |&length: &usize| {
                word.get(length..)
                    .is_some_and(|rest| rest.chars().next().is_none_or(is_name_letter))
            };
            let lengths = (1..=self.longest.min(word.len())).rev().filter(ends_a_name);
            if let Some(found) = { lengths }.find_map(|n| Some((self.get(&word[..n])?, n))) {
                return Ok(found);
            }
        }
        let is_signal =
            || self.has_long_signal && self.get(word).is_some() && !is_like_a_product(stem(word));
        let spelling = if self.whole_words || is_signal() { word } else { first_letter(word) };
        if let Some(leaf) = self.get(spelling) {
            return Ok((leaf, spelling.len()));
        }
        let span = start..start + spelling.len();
        if spelling.contains(['.', ':']) {
            let message = "a bus must be declared to be a number, as in f(a[3..0]) = a > 5";
            return Err(TextError::new(span, message));
        }
        if self.declared {
            return Ok((self.leaf(word, start..start + word.len())?, word.len()));
        }
        let name = plain(spelling);
        let name = if self.whole_words { name } else { without_underscore(&name) };
        let known = other_spellings(&name).iter().find_map(|other| self.get(other));
        let leaf = match known.filter(|_| name != spelling) {
            Some(leaf) => leaf,
            None => self.leaf(&name, span)?,
        };
        self.define(spelling, leaf);
        if name != spelling {
            other_spellings(&name).iter().for_each(|other| self.define(other, leaf));
        }
        Ok((leaf, spelling.len()))
    }
}

/// A word's first letter, with its digits or its subscript.
fn first_letter(word: &str) -> &str {
    let mut length = word.chars().next().map_or(0, char::len_utf8);
    loop {
        length += run(&word[length..], is_digit);
        let rest = &word[length..];
        match (subscript(rest).or_else(|| round_index(rest)), rest.strip_prefix('_')) {
            (Some(more), _) => length += more,
            (None, Some(tail)) if tail.starts_with(is_digit) => length += 1,
            (None, Some(tail)) => length += 1 + run(tail, is_name_letter),
            (None, None) => return &word[..length],
        }
    }
}

fn other_spellings(name: &str) -> Vec<String> {
    if let Some((bus, index)) = split_index(name) {
        return vec![format!("{bus}({index})")];
    }
    let (stem, digits) = split_digits(name);
    if digits.is_empty() {
        return Vec::from_iter(
            name.split_once('_').map(|(stem, tail)| format!("{stem}_{{{tail}}}")),
        );
    }
    let lower = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
    let lowered: String = digits.chars().filter_map(lower).collect();
    [digits.into(), format!("_{digits}"), format!("_{{{digits}}}"), lowered]
        .map(|tail| format!("{stem}{tail}"))
        .into()
}
