//! Splits a text into tokens by a notation, one at a time, so that they need no memory.

use super::dialect::{Dialect, Token, token};
use super::notation::{Infix, Op, Usages, Vocabulary};
use super::words::run;
use crate::read::error::{Span, TextError, quote};

/// A token, and the means to move on from it. A copy looks ahead.
#[derive(Clone, Copy, Debug)]
pub(in crate::read) struct Lexer<'a> {
    pub(in crate::read) source: &'a str,
    pub(in crate::read) dialect: &'a Dialect,
    pub(in crate::read) token: Token,
    pub(in crate::read) start: usize,
    pub(in crate::read) end: usize,
    /// Where the token before this one ends.
    pub(in crate::read) previous_end: usize,
    /// The number of brackets that are open.
    pub(in crate::read) depth: usize,
    has_lines: bool,
}

impl<'a> Lexer<'a> {
    pub(in crate::read) fn new(source: &'a str, dialect: &'a Dialect) -> Self {
        Self::at(source, 0, dialect)
    }

    /// At the first token from `start` on.
    pub(in crate::read) fn at(source: &'a str, start: usize, dialect: &'a Dialect) -> Self {
        Self::before(source, dialect, start, dialect.notation.has_lines).next()
    }

    /// For one formula, in which the end of a line is a blank.
    pub(in crate::read) fn within(source: &'a str, span: Span, dialect: &'a Dialect) -> Self {
        Self::before(&source[..span.end], dialect, span.start, false).next()
    }

    fn before(source: &'a str, dialect: &'a Dialect, end: usize, has_lines: bool) -> Self {
        let (token, start, previous_end) = (Token::Newline, end, end);
        Self { source, dialect, token, start, end, previous_end, depth: 0, has_lines }
    }

    pub(in crate::read) fn span(&self) -> Span {
        self.start..self.end
    }

    #[inline]
    pub(in crate::read) fn text(&self) -> &'a str {
        &self.source[self.span()]
    }

    /// All that follows the token.
    pub(in crate::read) fn rest(&self) -> &'a str {
        &self.source[self.end..]
    }

    pub(in crate::read) fn next(mut self) -> Self {
        self.advance();
        self
    }

    /// This token and all after it.
    pub(in crate::read) fn tokens(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |token| Some(token.next())).take_while(|it| !it.is_end())
    }

    /// Moves on. A line end counts only where the statement could be complete, and does not go on.
    #[inline(always)]
    pub(in crate::read) fn advance(&mut self) {
        self.previous_end = self.end;
        let bytes = self.source.as_bytes();
        let start = self.end + usize::from(bytes.get(self.end) == Some(&b' '));
        match self.dialect.common_token(&bytes[start..]) {
            Some((token, length)) => {
                (self.token, self.start, self.end) = (token, start, start + length)
            }
            None => self.advance_slowly(),
        }
    }

    fn advance_slowly(&mut self) {
        let previous = self.token;
        self.scan();
        match self.token {
            Token::Open(_) => self.depth += 1,
            Token::Close(_) => self.depth = self.depth.saturating_sub(1),
            Token::Newline => self.end_line(previous),
            // A mistake at the end is shown just after the last token, and not lines below it.
            Token::End => (self.start, self.end) = (self.previous_end, self.previous_end),
            _ => {}
        }
    }

    fn end_line(&mut self, previous: Token) {
        let may_end = self.has_lines && self.depth == 0;
        let may_end = may_end && Self { token: previous, ..*self }.ends_operand();
        let mut below = Self { has_lines: false, ..*self };
        below.end += run(self.rest(), char::is_whitespace);
        while {
            below.scan();
            matches!(below.token, Token::Newline)
        } {}
        // A line such as `nand = ...` defines an output of that name.
        let is_label = below.is_word_sign() && below.rest().trim_start().starts_with('=');
        if !may_end || below.infix().is_some() && !is_label || below.is_equals() {
            let previous_end = self.previous_end;
            self.end = below.start;
            self.advance();
            self.previous_end = previous_end;
            if let Token::End = self.token {
                (self.start, self.end) = (previous_end, previous_end);
            }
        }
    }

    #[inline]
    fn scan(&mut self) {
        loop {
            let bytes = self.source.as_bytes();
            while bytes.get(self.end) == Some(&b' ') {
                self.end += 1;
            }
            self.start = self.end;
            let (token, length) = token(self.source.split_at(self.start), self.dialect);
            self.end += length;
            if let Some(token) = token {
                return self.token = token;
            }
        }
    }

    #[inline]
    fn usages(&self) -> Option<&'static Usages> {
        if let Token::Sign(sign) = self.token { Some(&sign.usages) } else { None }
    }

    #[inline]
    pub(in crate::read) fn infix(&self) -> Option<Infix> {
        self.usages()?.infix
    }

    #[inline]
    pub(in crate::read) fn prefix(&self) -> Option<(Op, u8)> {
        self.usages()?.prefix
    }

    #[inline]
    pub(in crate::read) fn postfix(&self) -> Option<Op> {
        self.usages()?.postfix
    }

    pub(in crate::read) fn constant(&self) -> Option<bool> {
        self.usages()?.constant
    }

    /// An operator or a constant that is spelled in letters.
    pub(in crate::read) fn is_word_sign(&self) -> bool {
        matches!(self.token, Token::Sign(sign) if sign.is_word())
    }

    /// An operator that is not spelled in letters.
    pub(in crate::read) fn is_symbol(&self) -> bool {
        matches!(self.token, Token::Sign(sign) if !sign.is_word())
    }

    fn is_operand(&self) -> bool {
        use Token::{Barred, List, Literal, Quoted, Word};
        matches!(self.token, Word | Quoted | Barred(_) | Literal | List(_))
            || self.constant().is_some()
    }

    #[inline]
    pub(in crate::read) fn begins_operand(&self) -> bool {
        matches!(self.token, Token::Word | Token::Open(_))
            || self.is_operand()
            || self.prefix().is_some() && self.infix().is_none()
    }

    #[inline]
    pub(in crate::read) fn ends_operand(&self) -> bool {
        matches!(self.token, Token::Word | Token::Close(_))
            || self.postfix().is_some()
            || self.is_operand()
    }

    pub(in crate::read) fn is_list(&self) -> bool {
        matches!(self.token, Token::List(_))
    }

    pub(in crate::read) fn is_end(&self) -> bool {
        matches!(self.token, Token::End)
    }

    pub(in crate::read) fn ends_statement(&self) -> bool {
        matches!(self.token, Token::Punctuation(';') | Token::Newline | Token::End)
    }

    /// Whether it can stand between the two sides of an equation.
    #[inline]
    pub(in crate::read) fn is_equals(&self) -> bool {
        match self.token {
            Token::Sign(sign) => matches!(sign.spelling, "=" | ":=" | "& ="),
            token => matches!(token, Token::Punctuation('=' | '＝')),
        }
    }

    /// VHDL doesn't tell capitals from small letters.
    pub(in crate::read) fn is(&self, text: &str) -> bool {
        match self.token {
            Token::Sign(sign) => sign.spelling == text,
            _ if self.dialect.notation.vocabulary == Vocabulary::Vhdl => {
                self.text().eq_ignore_ascii_case(text)
            }
            _ => self.text() == text,
        }
    }

    /// Whether the token is one of these, which have blanks between them.
    pub(in crate::read) fn is_among(&self, texts: &str) -> bool {
        texts.split_ascii_whitespace().any(|text| self.is(text))
    }

    pub(in crate::read) fn eat(&mut self, text: &str) -> bool {
        let found = self.is(text);
        if found {
            self.advance();
        }
        found
    }

    pub(in crate::read) fn expect(&mut self, text: &str) -> Result<(), TextError> {
        if self.eat(text) { Ok(()) } else { Err(self.unexpected(&format!("`{text}`"))) }
    }

    /// Refuses the present token by name.
    pub(in crate::read) fn refusal(&self, cause: &str) -> TextError {
        TextError::new(self.span(), format!("{} {cause}", quote(self.text())))
    }

    /// Explains why the present token can't stand here.
    pub(in crate::read) fn unexpected(&self, wanted: &str) -> TextError {
        let (text, is_algebra) = (self.text(), self.dialect.notation.side_by_side.is_some());
        let message = match self.token {
            Token::End | Token::Newline => format!("expected {wanted}, but the text ends here"),
            Token::Punctuation('/' | '(') => "this comment is never closed".into(),
            Token::Punctuation('"' | '“' | '„') => {
                "this quote is never closed; add `\"`".into()
            }
            Token::Close(_) if wanted == "an operator" => format!("this `{text}` closes nothing"),
            Token::Punctuation('#') if is_algebra => {
                "`#` begins a comment, but this equation is not \
                finished; write `+` for OR, or put `;` before the comment"
                    .into()
            }
            Token::Punctuation('…') if is_algebra => {
                "`...` stands between two names in a declaration, as in f(x1,...,x4)".into()
            }
            Token::Punctuation(',') if is_algebra => {
                "a comma can't stand here; put `;` between outputs, \
                numbers in m(...), and `=` after a declaration such as f(a,b)"
                    .into()
            }
            Token::Punctuation(mark) if is_algebra && !"=;:".contains(mark) => format!(
                "{} has no meaning here; write ' for NOT, + for OR and * for AND",
                quote(text)
            ),
            _ => format!("expected {wanted}, but found {}", quote(text)),
        };
        TextError::new(self.span(), message)
    }

    /// The name that a quoted token holds.
    pub(in crate::read) fn unquoted(&self) -> String {
        let text = self.text();
        let mut inside = text.split_once(['"', '“', '„', '{']).map_or(text, |it| it.1).chars();
        inside.next_back();
        match text.as_bytes()[0] {
            b'"' => inside.as_str().replace("\"\"", "\""),
            b'\\' => inside.as_str().replace("\\_", "_"),
            _ => inside.as_str().into(),
        }
    }
}
