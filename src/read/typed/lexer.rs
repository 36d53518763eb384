//! Splits typed text into tokens, one at a time, so that a long text needs no memory for them.

use super::lists::{self, Role};
use crate::logic::{is_name_letter, without_macron};
use crate::read::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A run of letters, digits and subscripts, which may hold several names.
    Word,
    /// One name, in quotes or in LaTeX's `\text{..}`.
    Quoted,
    /// A letter and its macron in one character, such as `Ā`.
    Barred(char),
    Number,
    /// A whole list such as `Σm(1,3)`.
    Numbers(Role),
    /// A whole list such as `{0-1, 11-}`.
    Cubes(Role),
    Not,
    /// NOT after its operand.
    Prime,
    /// LaTeX's `\overline` or `\bar`.
    Overline,
    And,
    Or,
    Xor,
    Xnor,
    /// NOT or XOR, depending on the rest of the text.
    Caret,
    /// A bracket, with the one that closes it.
    Open(char),
    Close(char),
    Equals,
    Comma,
    Semicolon,
    Newline,
    /// From `#` to the end of the line.
    Comment,
    Unknown,
    End,
}

impl Kind {
    pub(super) fn is_name(self) -> bool {
        matches!(self, Self::Word | Self::Quoted | Self::Barred(_))
    }

    pub(super) fn is_list(self) -> bool {
        matches!(self, Self::Numbers(_) | Self::Cubes(_))
    }

    pub(super) fn begins_operand(self) -> bool {
        self.is_name()
            || self.is_list()
            || matches!(self, Self::Number | Self::Not | Self::Overline | Self::Open(_))
    }

    pub(super) fn ends_operand(self) -> bool {
        self.is_name()
            || self.is_list()
            || matches!(self, Self::Number | Self::Prime | Self::Close(_))
    }

    pub(super) fn ends_statement(self) -> bool {
        matches!(self, Self::Semicolon | Self::Newline | Self::End)
    }

    fn is_infix(self) -> bool {
        matches!(self, Self::And | Self::Or | Self::Xor | Self::Xnor | Self::Equals)
    }
}

/// A token, and the means to move on from it. A copy looks ahead.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lexer<'a> {
    pub(super) source: &'a str,
    pub(super) kind: Kind,
    pub(super) start: usize,
    pub(super) end: usize,
    /// The number of brackets that are open.
    pub(super) depth: usize,
    /// Whether a line end can close a statement.
    lines_count: bool,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(source: &'a str, lines_count: bool) -> Self {
        Self { source, kind: Kind::Semicolon, start: 0, end: 0, depth: 0, lines_count }.next()
    }

    pub(super) fn span(&self) -> Span {
        self.start..self.end
    }

    pub(super) fn text(&self) -> &'a str {
        &self.source[self.span()]
    }

    pub(super) fn next(mut self) -> Self {
        self.advance();
        self
    }

    /// Moves on. A line end counts only where the statement could be complete, and does not go on.
    pub(super) fn advance(&mut self) {
        let (previous, previous_end) = (self.kind, self.end);
        self.scan(previous);
        if self.kind == Kind::Newline {
            let line_end = *self;
            while self.kind == Kind::Newline {
                self.scan(previous);
            }
            let closes = self.lines_count && self.depth == 0 && previous.ends_operand();
            if closes && !self.kind.is_infix() {
                *self = line_end;
            }
        }
        match self.kind {
            Kind::Open(_) => self.depth += 1,
            Kind::Close(_) => self.depth = self.depth.saturating_sub(1),
            // A mistake at the end is shown just after the last token, and not lines below it.
            Kind::End => (self.start, self.end) = (previous_end, previous_end),
            _ => {}
        }
    }

    fn scan(&mut self, previous: Kind) {
        loop {
            self.start = self.end;
            let (kind, length) = token(&self.source[self.start..], previous);
            self.end += length;
            if let Some(kind) = kind {
                return self.kind = kind;
            }
        }
    }

    /// The name that a quoted token holds.
    pub(super) fn unquoted(&self) -> String {
        let text = self.text();
        let mut inside =
            text.split_once(['"', '“', '„', '{']).map_or(text, |split| split.1).chars();
        inside.next_back();
        match text.as_bytes()[0] {
            b'"' => inside.as_str().replace("\"\"", "\""),
            b'\\' => inside.as_str().replace("\\_", "_"),
            _ => inside.as_str().into(),
        }
    }
}

/// The kind and length of the token that `text` begins with. Blanks have no kind.
fn token(text: &str, previous: Kind) -> (Option<Kind>, usize) {
    let Some(first) = text.chars().next() else { return (Some(Kind::End), 0) };
    if matches!(first, 'm' | 'M' | 'd' | 'D' | 's' | 'S' | 'p' | 'P' | '{' | '\\' | '\u{80}'..)
        && previous != Kind::Overline
        && let Some((kind, length)) = lists::token(text)
    {
        return (Some(kind), length);
    }
    let kind = match first {
        _ if is_name_letter(first) || first == '_' => return word(text),
        '0'..='9' => return (Some(Kind::Number), run(text, |c| c.is_ascii_digit())),
        '\'' | '’' | '‘' | '′' | '´' | '`' | '\u{304}' | '\u{305}' => Kind::Prime,
        '!' | '~' | '¬' | '∼' => Kind::Not,
        '/' if text.starts_with("/*") => match text[2..].find("*/") {
            Some(length) => return (None, length + 4),
            None => return (Some(Kind::Unknown), 2),
        },
        '/' => Kind::Not,
        '&' if text.starts_with("&&") => return (Some(Kind::And), 2),
        '&' if text[1..].trim_start_matches(' ').starts_with('=') => return (None, 1),
        '.' | '·' | '⋅' | '∙' | '•' | '×' | '*' | '∗' | '&' | '∧' => Kind::And,
        '|' if text.starts_with("||") => return (Some(Kind::Or), 2),
        '+' | '|' | '∨' => Kind::Or,
        '⊕' | '⊻' => Kind::Xor,
        '⊙' => Kind::Xnor,
        '^' => match ["^{\\prime}", "^\\prime"].iter().find(|prime| text.starts_with(*prime)) {
            Some(prime) => return (Some(Kind::Prime), prime.len()),
            None => Kind::Caret,
        },
        '(' => Kind::Open(')'),
        '[' => Kind::Open(']'),
        '{' => Kind::Open('}'),
        ')' | ']' | '}' => Kind::Close(first),
        '=' => Kind::Equals,
        ',' => Kind::Comma,
        ';' => Kind::Semicolon,
        '\n' => Kind::Newline,
        '#' => return (Some(Kind::Comment), run(text, |c| c != '\n')),
        '"' | '“' | '„' => match quoted_length(text, first) {
            Some(length) => return (Some(Kind::Quoted), length),
            None => Kind::Unknown,
        },
        '\\' => return latex(text),
        '$' | '\u{200B}' | '\u{FEFF}' => return (None, first.len_utf8()),
        _ if first.is_whitespace() => return (None, first.len_utf8()),
        _ => without_macron(first).map_or(Kind::Unknown, Kind::Barred),
    };
    (Some(kind), first.len_utf8())
}

/// The length of the run of such characters that `text` begins with.
pub(super) fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

pub(super) fn is_digit(c: char) -> bool {
    matches!(c, '0'..='9' | '₀'..='₉')
}

/// The length of the `_{..}` or `[3]` or `[3..0]` that `text` begins with.
pub(super) fn subscript(text: &str) -> Option<usize> {
    let (inside, close) = if let Some(rest) = text.strip_prefix("_{") {
        (2 + run(rest, char::is_alphanumeric), '}')
    } else {
        let rest = text.strip_prefix('[').filter(|rest| rest.starts_with(is_digit))?;
        (1 + run(rest, |c| matches!(c, '0'..='9' | '.' | ':')), ']')
    };
    text[inside..].starts_with(close).then_some(inside + 1)
}

fn word(text: &str) -> (Option<Kind>, usize) {
    let mut length = 0;
    loop {
        length += run(&text[length..], |c| is_name_letter(c) || is_digit(c));
        match subscript(&text[length..]) {
            Some(more) => length += more,
            None if text[length..].starts_with('_') => length += 1,
            None => break,
        }
    }
    let is = |operator: &str| text[..length].eq_ignore_ascii_case(operator);
    let kind = match length {
        2 if is("or") => Kind::Or,
        3 if is("and") => Kind::And,
        3 if is("not") => Kind::Not,
        3 if is("xor") => Kind::Xor,
        4 if is("xnor") => Kind::Xnor,
        _ => Kind::Word,
    };
    (Some(kind), length)
}

fn quoted_length(text: &str, open: char) -> Option<usize> {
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

fn latex(text: &str) -> (Option<Kind>, usize) {
    let length = 1 + run(&text[1..], |c| c.is_ascii_alphabetic());
    let argument = || {
        let rest = text[length..].strip_prefix('{')?;
        let inside = run(rest, |c| !matches!(c, '{' | '}' | '\n'));
        rest[inside..].starts_with('}').then_some(length + inside + 2)
    };
    let kind = match (&text[1..length], text.as_bytes().get(1)) {
        ("", Some(b'\\')) => return (Some(Kind::Newline), 2),
        ("", Some(b',' | b';' | b':' | b'!' | b' ' | b'(' | b')' | b'[' | b']')) => {
            return (None, 2);
        }
        ("left" | "right" | "quad" | "qquad" | "displaystyle", _) => return (None, length),
        ("begin" | "end", _) if let Some(length) = argument() => return (None, length),
        ("text" | "mathit" | "mathrm", _) if let Some(length) = argument() => {
            return (Some(Kind::Quoted), length);
        }
        ("overline" | "bar", _) => Kind::Overline,
        ("lnot" | "neg" | "sim", _) => Kind::Not,
        ("cdot" | "land" | "wedge" | "times", _) => Kind::And,
        ("lor" | "vee", _) => Kind::Or,
        ("oplus", _) => Kind::Xor,
        ("odot", _) => Kind::Xnor,
        _ => Kind::Unknown,
    };
    (Some(kind), length)
}
