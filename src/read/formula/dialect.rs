//! A notation as one text uses it, and the token that some place in the text begins with.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use super::list_signs::{self, ListSign};
use super::notation::{Notation, Sign, Signs, Vocabulary};
use super::notations::{PROGRAM, TEXTBOOK};
use super::words::{round_index, run, word_length};
use crate::logic::{is_name_letter, without_macron};
use crate::read::convention::{Convention, Conventions};

#[derive(Clone, Debug)]
pub(in crate::read) struct Dialect {
    pub(in crate::read) notation: &'static Notation,
    pub(in crate::read) conventions: Conventions,
    signs: &'static Signs,
    /// Declared names that would otherwise be an operator or fall apart, such as `nor` and `a.0`.
    names: FxHashSet<String>,
    longest_name: usize,
    /// Buses that are named as lists are, such as `d`.
    pub(in crate::read) buses_like_lists: Vec<String>,
}

impl Dialect {
    /// The textbook's notation, under no convention.
    pub(in crate::read) fn textbook() -> &'static Self {
        static PLAIN: LazyLock<Dialect> =
            LazyLock::new(|| Dialect::new(&TEXTBOOK, Conventions::default()));
        &PLAIN
    }

    pub(in crate::read) fn program() -> &'static Self {
        static PLAIN: LazyLock<Dialect> =
            LazyLock::new(|| Dialect::new(&PROGRAM, Conventions::default()));
        &PLAIN
    }

    pub(in crate::read) fn new(notation: &'static Notation, conventions: Conventions) -> Self {
        let (names, longest_name, buses_like_lists) = Default::default();
        Self {
            notation,
            conventions,
            signs: notation.signs(),
            names,
            longest_name,
            buses_like_lists,
        }
    }

    pub(in crate::read) fn in_notation(&self, notation: &'static Notation) -> Self {
        Self { notation, signs: notation.signs(), ..self.clone() }
    }

    /// From here on this text is one token, whatever it holds.
    pub(in crate::read) fn add_name(&mut self, name: &str) {
        self.longest_name = self.longest_name.max(name.len());
        self.names.insert(name.into());
    }

    pub(in crate::read) fn has_names(&self) -> bool {
        !self.names.is_empty()
    }

    fn name_length(&self, text: &str) -> Option<usize> {
        let stretch = unbroken(&text[..text.floor_char_boundary(self.longest_name)]);
        let is_name = |&length: &usize| {
            stretch.get(..length).is_some_and(|name| self.names.contains(name))
                && !text[length..].starts_with(|c: char| c.is_alphanumeric() || c == '_')
        };
        (1..=stretch.len()).rev().find(is_name)
    }

    /// A short cut for the plain words and lone signs that long texts consist of.
    #[inline(always)]
    pub(super) fn common_token(&self, bytes: &[u8]) -> Option<(Token, usize)> {
        let &[first, second, ..] = bytes else { return None };
        if self.longest_name > 0 {
            return None;
        } else if let Some(sign) = self.signs.lone(first, second) {
            return Some((Token::Sign(sign), 1));
        }
        let length = bytes.iter().position(|byte| !byte.is_ascii_alphanumeric())?;
        let ends_there = match bytes[length..] {
            [b'+' | b'*' | b'&' | b'|' | b')', ..] | [b' ', b'&' | b'|', ..] => true,
            [b'\'' | b' ', ..] => self.notation.vocabulary == Vocabulary::Algebra,
            _ => false,
        };
        let is_plain = first.is_ascii_alphabetic()
            && self.conventions == Conventions::default()
            && ends_there
            && !self.signs.may_begin(first, second)
            && !list_signs::may_begin(bytes);
        is_plain.then_some((Token::Word, length))
    }

    /// The sign that the text begins with, and its length there.
    #[inline]
    fn sign(&self, text: &str) -> Option<(&'static Sign, usize)> {
        for sign in self.signs.beginning_with(text.as_bytes()[0]) {
            if sign.only_with.is_none_or(|convention| self.conventions.has(convention))
                && let Some(length) = spelled_length(sign, text)
            {
                return Some((sign, length));
            }
        }
        None
    }
}

/// The longest stretch at the start of the text that a name without quotes could be.
pub(in crate::read) fn unbroken(text: &str) -> &str {
    &text[..run(text, |c| !c.is_whitespace() && !"()!*+=;&|^~,'\"".contains(c))]
}

#[inline]
fn spelled_length(sign: &Sign, text: &str) -> Option<usize> {
    let (spelling, bytes, mut at) = (sign.spelling.as_bytes(), text.as_bytes(), 0);
    let folds_case = spelling.len() > 1 && sign.is_word();
    for (place, &wanted) in spelling.iter().enumerate() {
        match bytes.get(at) {
            _ if wanted == b' ' => {
                let gap = run(&text[at..], char::is_whitespace);
                let parts_words = spelling[place + 1].is_ascii_alphabetic();
                at += (gap > 0 || !parts_words).then_some(gap)?;
            }
            Some(&found) if found == wanted || folds_case && found | 0x20 == wanted => at += 1,
            _ => return None,
        }
    }
    let goes_on = match spelling {
        [.., last] if !last.is_ascii_alphabetic() => false,
        [b'\\', ..] => bytes.get(at).is_some_and(u8::is_ascii_alphabetic),
        [b'^', ..] => false,
        _ => text[at..].starts_with(|c: char| c.is_alphanumeric() || c == '_'),
    };
    (!goes_on).then_some(at)
}

#[derive(Clone, Copy, Debug)]
pub(in crate::read) enum Token {
    /// In algebra it may hold several names.
    Word,
    /// One name, in quotes or in LaTeX's `\text{..}`.
    Quoted,
    /// A letter and its macron in one character, such as `Ā`.
    Barred(char),
    /// A number, or a language's character or string.
    Literal,
    /// A whole list such as `Σm(1,3)`.
    List(ListSign),
    Sign(&'static Sign),
    /// A bracket, with the one that closes it.
    Open(char),
    Close(char),
    /// Any other character.
    Punctuation(char),
    Newline,
    End,
}

/// The token that `text` begins with, and its length. Blanks and comments are no token.
#[inline]
pub(super) fn token((before, text): (&str, &str), dialect: &Dialect) -> (Option<Token>, usize) {
    let Some(first) = text.chars().next() else { return (Some(Token::End), 0) };
    if dialect.longest_name > 0
        && let Some(length) = dialect.name_length(text)
    {
        return (Some(Token::Word), length);
    }
    let is_algebra = dialect.notation.side_by_side.is_some();
    if is_algebra
        && let Some((sign, length)) = list_signs::token(text)
        // After a LaTeX command `{x_1}` is no cube, and in `A'D(1)` the `D` is a variable.
        && (first != '{' || !before.trim_end().ends_with(|c: char| c.is_ascii_alphabetic()))
        && !before.ends_with(['\'', '’'])
        && !is_indexed_bus(&text[..length], dialect)
    {
        return (Some(Token::List(sign)), length);
    }
    if is_algebra && (first == '…' || first == '⋯' || text.starts_with("..")) {
        return (Some(Token::Punctuation('…')), run(text, |c| c == first));
    }
    if let Some((sign, length)) = dialect.sign(text) {
        let Some(end) = sign.usages.skips_to else {
            return (Some(Token::Sign(sign)), length);
        };
        return match text[length..].find(end) {
            Some(at) if end == "\n" => (None, length + at),
            Some(at) => (None, length + at + end.len()),
            None if end == "\n" => (None, text.len()),
            None => (Some(Token::Punctuation(first)), length),
        };
    }
    let operand = match dialect.notation.vocabulary {
        Vocabulary::Algebra | Vocabulary::Numbers => in_algebra(text, first, dialect),
        vocabulary => super::vocabulary::operand(text, first, vocabulary)
            .map(|(is_name, length)| (if is_name { Token::Word } else { Token::Literal }, length)),
    };
    if let Some((token, length)) = operand {
        return (Some(token), length);
    }
    let token = match first {
        '(' | '（' => Token::Open(')'),
        '[' => Token::Open(']'),
        '{' => Token::Open('}'),
        ')' | ']' | '}' => Token::Close(first),
        '）' => Token::Close(')'),
        '\n' => Token::Newline,
        '\u{200B}' | '\u{2060}'..='\u{2062}' | '\u{FE0E}' | '\u{FE0F}' | '\u{FEFF}' => {
            return (None, first.len_utf8());
        }
        '\\' if is_algebra && text.starts_with("\\ ") => return (None, 2),
        _ if first.is_whitespace() => return (None, first.len_utf8()),
        _ => Token::Punctuation(first),
    };
    (Some(token), first.len_utf8())
}

/// Whether a token that looks like a list, such as `d(0)`, is a bit of a bus.
fn is_indexed_bus(list: &str, dialect: &Dialect) -> bool {
    let mut rests = dialect.buses_like_lists.iter().filter_map(|bus| list.strip_prefix(&**bus));
    rests.any(|rest| round_index(rest).is_some())
}

#[inline]
fn in_algebra(text: &str, first: char, dialect: &Dialect) -> Option<(Token, usize)> {
    let has = |convention| dialect.conventions.has(convention);
    Some(match first {
        _ if is_name_letter(first) || first == '_' && !text.starts_with("_{") => {
            let length = word_length(text);
            match text[..length].find(|c| has(Convention::VOr) && c == 'v') {
                // `pvq` is p OR q too.
                Some(at) if has(Convention::SingleLetters) => match at {
                    0 => (Token::Sign(dialect.sign("v")?.0), 1),
                    _ => (Token::Word, at),
                },
                _ if has(Convention::RoundIndex) => {
                    (Token::Word, length + round_index(&text[length..]).unwrap_or(0))
                }
                _ => (Token::Word, length),
            }
        }
        '0'..='9' => {
            let has_base = dialect.notation.vocabulary == Vocabulary::Numbers
                && matches!(text.as_bytes(), [b'0', b'x' | b'b', next, ..] if next.is_ascii_hexdigit());
            (Token::Literal, run(text, |c| c.is_ascii_digit() || has_base && c.is_alphanumeric()))
        }
        '"' | '“' | '„' => (Token::Quoted, quoted_length(text, first)?),
        '#' => (Token::Punctuation('#'), run(text, |c| c != '\n')),
        '\\' if text.starts_with("\\\\") => (Token::Newline, 2),
        '\\' => {
            let length = 1 + run(&text[1..], |c| c.is_ascii_alphabetic());
            let inside = text[length..].strip_prefix('{').and_then(|rest| {
                Some(run(rest, |c| !"{}\n".contains(c))).filter(|&it| rest[it..].starts_with('}'))
            });
            match (&text[1..length], inside) {
                ("text" | "mathit" | "mathrm", Some(inside)) => {
                    (Token::Quoted, length + inside + 2)
                }
                ("dots" | "ldots" | "cdots", _) => (Token::Punctuation('…'), length),
                _ => (Token::Punctuation('\\'), length),
            }
        }
        _ => (Token::Barred(without_macron(first)?), first.len_utf8()),
    })
}

pub(in crate::read) fn quoted_length(text: &str, open: char) -> Option<usize> {
    let closers: &[char] = if open == '"' { &['"', '\n'] } else { &['”', '“', '"', '\n'] };
    let mut at = open.len_utf8();
    loop {
        at += text[at..].find(closers)?;
        let closer = text[at..].chars().next().filter(|&closer| closer != '\n')?;
        if open != '"' || !text[at..].starts_with("\"\"") {
            return Some(at + closer.len_utf8());
        }
        at += 2;
    }
}
