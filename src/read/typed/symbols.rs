//! Turns words into variables.

use rustc_hash::FxHashMap;

use super::token::{is_digit, run, subscript};
use crate::logic::words::list;
use crate::logic::{MAX_INPUTS, is_name_letter};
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
        self.longest = self.longest.max(name.len());
        self.leaves.entry(name.into()).or_insert(leaf);
    }

    pub(super) fn redefine(&mut self, name: &str, leaf: usize) {
        self.leaves.remove(name);
        self.define(name, leaf);
    }

    pub(super) fn get(&self, name: &str) -> Option<usize> {
        self.leaves.get(name).copied()
    }

    /// The leaf of exactly this name, which becomes a new variable if none are declared.
    pub(super) fn leaf(&mut self, name: &str, span: Span) -> Result<usize, TextError> {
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

    /// The leaf and the length of the first name in a word that begins at `start`.
    pub(super) fn first_in(
        &mut self,
        word: &str,
        start: usize,
    ) -> Result<(usize, usize), TextError> {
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
        let spelling = if self.whole_words { word } else { first_letter(word) };
        if let Some(leaf) = self.get(spelling) {
            return Ok((leaf, spelling.len()));
        }
        let span = start..start + spelling.len();
        if spelling.contains(['.', ':']) {
            return Err(TextError::new(span, "an expression takes one bit of a bus, such as a[0]"));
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
        match (subscript(rest), rest.strip_prefix('_')) {
            (Some(more), _) => length += more,
            (None, Some(tail)) if tail.starts_with(is_digit) => length += 1,
            (None, Some(tail)) => length += 1 + run(tail, is_name_letter),
            (None, None) => return &word[..length],
        }
    }
}

/// The name that a spelling stands for: `x_{1}` and `x₁` are `x1`, and `C_{in}` is `C_in`.
pub(super) fn plain(spelling: &str) -> String {
    let lowered = |c: char| match c {
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10),
        '{' | '}' => None,
        _ => Some(c),
    };
    let name: String = spelling.chars().filter_map(lowered).collect();
    if spelling.contains('{') { without_underscore(&name) } else { name }
}

fn without_underscore(name: &str) -> String {
    let (stem, digits) = split_digits(name);
    if digits.is_empty() || stem.is_empty() { name.into() } else { format!("{stem}{digits}") }
}

fn split_digits(name: &str) -> (&str, &str) {
    let (stem, digits) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    (stem.strip_suffix('_').unwrap_or(stem), digits)
}

fn other_spellings(name: &str) -> Vec<String> {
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
