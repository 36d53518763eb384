//! Splits Verilog or VHDL into words, numbers and signs.

use super::design::Reference;
use crate::read::{Span, TextError, quote};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Language {
    Verilog,
    Vhdl,
}

const SIGNS: [&str; 22] = [
    "===", "!==", "<<<", ">>>", "==", "!=", "/=", "<=", ">=", "=>", ":=", "<<", ">>", "&&", "||",
    "~^", "^~", "~&", "~|", "**", "+:", "-:",
];

/// The present token, which is empty at the end of the text. A copy looks ahead.
#[derive(Clone, Copy, Debug)]
pub(super) struct HdlTokens<'a> {
    source: &'a str,
    pub(super) language: Language,
    pub(super) text: &'a str,
    pub(super) start: usize,
}

impl<'a> HdlTokens<'a> {
    pub(super) fn new(source: &'a str, language: Language) -> Self {
        Self { source, language, text: "", start: 0 }.next()
    }

    pub(super) fn span(&self) -> Span {
        self.start..self.start + self.text.len()
    }

    pub(super) fn next(mut self) -> Self {
        self.advance();
        self
    }

    /// Moves on, and returns the token that was present.
    pub(super) fn advance(&mut self) -> &'a str {
        let (passed, end) = (self.text, self.span().end);
        let mut rest = self.source[end..].trim_start();
        while let Some(after) = self.after_comment(rest) {
            rest = after.trim_start();
        }
        self.start = if rest.is_empty() { end } else { self.source.len() - rest.len() };
        self.text = &rest[..self.length(rest)];
        passed
    }

    fn after_comment(&self, text: &'a str) -> Option<&'a str> {
        let line = || text.split_once('\n').map_or("", |(_, after)| after);
        let past = |close: &str| text[2..].split_once(close).map(|(_, after)| after);
        match (self.language, text.as_bytes()) {
            (_, [b'/', b'*', ..]) => past("*/"),
            (Language::Vhdl, [b'-', b'-', ..]) | (Language::Verilog, [b'/', b'/', ..]) => {
                Some(line())
            }
            (Language::Verilog, [b'(', b'*', next, ..]) if *next != b')' => past("*)"),
            (Language::Verilog, [b'`', ..]) => {
                let harmless = ["`timescale", "`default_nettype", "`resetall"];
                harmless.iter().any(|directive| text.starts_with(directive)).then(line)
            }
            _ => None,
        }
    }

    fn length(&self, text: &str) -> usize {
        let run = |from: usize, belongs: fn(char) -> bool| {
            from + text[from..].find(|c| !belongs(c)).unwrap_or(text.len() - from)
        };
        let word = |from| run(from, |c| c.is_alphanumeric() || matches!(c, '_' | '$' | '.'));
        let string =
            |from: usize| text[from + 1..].find('"').map_or(from + 1, |end| from + end + 2);
        let Some(first) = text.chars().next() else { return 0 };
        match (self.language, first) {
            (Language::Verilog, '\\') => run(1, |c| !c.is_whitespace()),
            (Language::Verilog, '`') => word(1),
            (Language::Verilog, '0'..='9' | '\'') => {
                run(0, |c| c.is_ascii_alphanumeric() || matches!(c, '_' | '\''))
            }
            (Language::Vhdl, '\'') if text.as_bytes().get(2) == Some(&b'\'') => 3,
            (_, '"') => string(0),
            (Language::Vhdl, 'b' | 'B' | 'o' | 'O' | 'x' | 'X') if text[1..].starts_with('"') => {
                string(1)
            }
            _ if first.is_alphanumeric() || matches!(first, '_' | '$' | '.') => word(0),
            _ if first.is_ascii_punctuation() => {
                SIGNS.iter().find(|sign| text.starts_with(*sign)).map_or(1, |sign| sign.len())
            }
            _ => first.len_utf8(),
        }
    }

    /// VHDL doesn't tell capitals from small letters.
    pub(super) fn is(&self, text: &str) -> bool {
        self.text == text || self.language == Language::Vhdl && self.text.eq_ignore_ascii_case(text)
    }

    /// Whether the token is one of these, which have blanks between them.
    pub(super) fn is_among(&self, texts: &str) -> bool {
        texts.split_whitespace().any(|text| self.is(text))
    }

    pub(super) fn is_name(&self) -> bool {
        self.text.starts_with(|c: char| c.is_alphabetic() || c == '_' || c == '\\')
            && !self.text.ends_with('"')
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let found = self.is(text);
        if found {
            self.advance();
        }
        found
    }

    pub(super) fn expect(&mut self, text: &str) -> Result<(), TextError> {
        if self.eat(text) { Ok(()) } else { Err(self.unexpected(&format!("`{text}`"))) }
    }

    /// The last statement of a text needs no `;`.
    pub(super) fn end_statement(&mut self) -> Result<(), TextError> {
        if self.text.is_empty() { Ok(()) } else { self.expect(";") }
    }

    pub(super) fn skip_past(&mut self, text: &str) {
        while !self.text.is_empty() && !self.eat(text) {
            self.advance();
        }
    }

    pub(super) fn name(&mut self) -> Result<String, TextError> {
        if !self.is_name() {
            return Err(self.unexpected("a name"));
        }
        let name = self.advance();
        Ok(name.strip_prefix('\\').unwrap_or(name).into())
    }

    fn number(&mut self) -> Result<usize, TextError> {
        let number: u32 = self.text.parse().map_err(|_| self.unexpected("a plain number"))?;
        self.advance();
        Ok(number as usize)
    }

    /// A number, or a sum such as `8-1`.
    pub(super) fn index(&mut self) -> Result<usize, TextError> {
        let mut index = self.number()?;
        while self.is("+") || self.is("-") {
            let (sign, adds) = (*self, self.advance() == "+");
            let step = self.number()?;
            let next = if adds { index.checked_add(step) } else { index.checked_sub(step) };
            index = next.ok_or_else(|| sign.refusal("makes an index that is out of range"))?;
        }
        Ok(index)
    }

    /// Takes `[3:0]` or `(3 downto 0)`, or a lone index, if one comes next.
    pub(super) fn range(&mut self) -> Result<Option<[usize; 2]>, TextError> {
        let (open, joints, close) = match self.language {
            Language::Verilog => ("[", ":", "]"),
            Language::Vhdl => ("(", "downto to", ")"),
        };
        if !self.eat(open) {
            return Ok(None);
        }
        let mut range = [self.index()?; 2];
        if self.is_among(joints) {
            self.advance();
            range[1] = self.index()?;
        }
        self.expect(close).map(|()| Some(range))
    }

    /// Takes a name with its range. An index before a dot, as in `p[0].on`, is part of the name.
    pub(super) fn reference(&mut self) -> Result<Reference, TextError> {
        let (span, mut name) = (self.span(), self.name()?);
        loop {
            match self.range()? {
                Some([index, _]) if self.text.starts_with('.') => {
                    name = format!("{name}[{index}]{}", self.advance());
                }
                range => return Ok(Reference { name, range, span }),
            }
        }
    }

    pub(super) fn unexpected(&self, wanted: &str) -> TextError {
        let found = if self.text.is_empty() {
            "the text ends here".into()
        } else {
            format!("found {}", quote(self.text))
        };
        TextError::new(self.span(), format!("expected {wanted}, but {found}"))
    }

    /// Refuses the present token by name.
    pub(super) fn refusal(&self, cause: &str) -> TextError {
        TextError::new(self.span(), format!("{} {cause}", quote(self.text)))
    }

    pub(super) fn refuse<T>(&self, cause: &str) -> Result<T, TextError> {
        Err(self.refusal(cause))
    }
}
