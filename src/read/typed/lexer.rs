//! Splits typed text into tokens, one at a time, so that a long text needs no memory for them.

use super::list_signs;
use super::token::{Token, is_digit, run, subscript};
use crate::logic::{is_name_letter, without_macron};
use crate::read::Span;

/// A token, and the means to move on from it. A copy looks ahead.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lexer<'a> {
    pub(super) source: &'a str,
    pub(super) kind: Token,
    pub(super) start: usize,
    pub(super) end: usize,
    /// The number of brackets that are open.
    pub(super) depth: usize,
    /// Whether a line end can close a statement.
    lines_count: bool,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(source: &'a str, lines_count: bool) -> Self {
        Self { source, kind: Token::Semicolon, start: 0, end: 0, depth: 0, lines_count }.next()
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
        if self.kind == Token::Newline {
            let line_end = *self;
            while self.kind == Token::Newline {
                self.scan(previous);
            }
            let closes = self.lines_count && self.depth == 0 && previous.ends_operand();
            if closes && !self.kind.is_infix() {
                *self = line_end;
            }
        }
        match self.kind {
            Token::Open(_) => self.depth += 1,
            Token::Close(_) => self.depth = self.depth.saturating_sub(1),
            // A mistake at the end is shown just after the last token, and not lines below it.
            Token::End => (self.start, self.end) = (previous_end, previous_end),
            _ => {}
        }
    }

    fn scan(&mut self, previous: Token) {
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
fn token(text: &str, previous: Token) -> (Option<Token>, usize) {
    let Some(first) = text.chars().next() else { return (Some(Token::End), 0) };
    if matches!(first, 'm' | 'M' | 'd' | 'D' | 's' | 'S' | 'p' | 'P' | '{' | '\\' | '\u{80}'..)
        && previous != Token::Overline
        && let Some((kind, length)) = list_signs::token(text)
    {
        return (Some(kind), length);
    }
    let kind = match first {
        _ if is_name_letter(first) || first == '_' => return word(text),
        '0'..='9' => return (Some(Token::Number), run(text, |c| c.is_ascii_digit())),
        '\'' | '’' | '‘' | '′' | '´' | '`' | '\u{304}' | '\u{305}' => Token::Prime,
        '!' | '~' | '¬' | '∼' => Token::Not,
        '/' if text.starts_with("/*") => match text[2..].find("*/") {
            Some(length) => return (None, length + 4),
            None => return (Some(Token::Unknown), 2),
        },
        '/' => Token::Not,
        '&' if text.starts_with("&&") => return (Some(Token::And), 2),
        '&' if text[1..].trim_start_matches(' ').starts_with('=') => return (None, 1),
        '.' | '·' | '⋅' | '∙' | '•' | '×' | '*' | '∗' | '&' | '∧' => Token::And,
        '|' if text.starts_with("||") => return (Some(Token::Or), 2),
        '+' | '|' | '∨' => Token::Or,
        '⊕' | '⊻' => Token::Xor,
        '⊙' => Token::Xnor,
        '^' => match ["^{\\prime}", "^\\prime"].iter().find(|prime| text.starts_with(*prime)) {
            Some(prime) => return (Some(Token::Prime), prime.len()),
            None => Token::Caret,
        },
        '(' => Token::Open(')'),
        '[' => Token::Open(']'),
        '{' => Token::Open('}'),
        ')' | ']' | '}' => Token::Close(first),
        '=' => Token::Equals,
        ',' => Token::Comma,
        ';' => Token::Semicolon,
        '\n' => Token::Newline,
        '#' => return (Some(Token::Comment), run(text, |c| c != '\n')),
        '"' | '“' | '„' => match quoted_length(text, first) {
            Some(length) => return (Some(Token::Quoted), length),
            None => Token::Unknown,
        },
        '\\' => return latex(text),
        '$' | '\u{200B}' | '\u{FEFF}' => return (None, first.len_utf8()),
        _ if first.is_whitespace() => return (None, first.len_utf8()),
        _ => without_macron(first).map_or(Token::Unknown, Token::Barred),
    };
    (Some(kind), first.len_utf8())
}

fn word(text: &str) -> (Option<Token>, usize) {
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
        2 if is("or") => Token::Or,
        3 if is("and") => Token::And,
        3 if is("not") => Token::Not,
        3 if is("xor") => Token::Xor,
        4 if is("xnor") => Token::Xnor,
        _ => Token::Word,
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

fn latex(text: &str) -> (Option<Token>, usize) {
    let length = 1 + run(&text[1..], |c| c.is_ascii_alphabetic());
    let argument = || {
        let rest = text[length..].strip_prefix('{')?;
        let inside = run(rest, |c| !matches!(c, '{' | '}' | '\n'));
        rest[inside..].starts_with('}').then_some(length + inside + 2)
    };
    let kind = match (&text[1..length], text.as_bytes().get(1)) {
        ("", Some(b'\\')) => return (Some(Token::Newline), 2),
        ("", Some(b',' | b';' | b':' | b'!' | b' ' | b'(' | b')' | b'[' | b']')) => {
            return (None, 2);
        }
        ("left" | "right" | "quad" | "qquad" | "displaystyle", _) => return (None, length),
        ("begin" | "end", _) if let Some(length) = argument() => return (None, length),
        ("text" | "mathit" | "mathrm", _) if let Some(length) = argument() => {
            return (Some(Token::Quoted), length);
        }
        ("overline" | "bar", _) => Token::Overline,
        ("lnot" | "neg" | "sim", _) => Token::Not,
        ("cdot" | "land" | "wedge" | "times", _) => Token::And,
        ("lor" | "vee", _) => Token::Or,
        ("oplus", _) => Token::Xor,
        ("odot", _) => Token::Xnor,
        _ => Token::Unknown,
    };
    (Some(kind), length)
}
