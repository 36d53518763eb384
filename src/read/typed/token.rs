//! The kinds of token in typed text, and the pieces that names are made of.

/// What the function is at the listed points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Ones,
    Zeros,
    DontCares,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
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

impl Token {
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

    pub(super) fn is_infix(self) -> bool {
        matches!(self, Self::And | Self::Or | Self::Xor | Self::Xnor | Self::Equals)
    }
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
