//! The kinds of token in typed text, and the pieces that names are made of.

use crate::read::netlist::Relation;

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
    /// A declared name with symbols in it, such as `a.0`.
    Symbolic,
    /// A letter and its macron in one character, such as `Ā`.
    Barred(char),
    Number,
    Constant(bool),
    /// A whole list such as `Σm(1,3)`.
    Numbers(Role),
    /// A whole list such as `{0-1, 11-}`.
    Cubes(Role),
    /// The `d` in front of a formula of don't-cares.
    DontCareSign,
    Not,
    /// NOT after its operand.
    Prime,
    /// LaTeX's `\overline` or `\bar`.
    Overline,
    And,
    Or,
    Xor,
    Xnor,
    Nand,
    Nor,
    Implies,
    ImpliedBy,
    Iff,
    Compare(Relation),
    /// Whether it is to the left.
    Shift(bool),
    Minus,
    Percent,
    Question,
    Colon,
    Ellipsis,
    /// NOT, AND or XOR, depending on the rest of the text.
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
        matches!(self, Self::Word | Self::Quoted | Self::Symbolic | Self::Barred(_))
    }

    pub(super) fn is_list(self) -> bool {
        matches!(self, Self::Numbers(_) | Self::Cubes(_))
    }

    pub(super) fn begins_operand(self) -> bool {
        self.is_name()
            || self.is_list()
            || matches!(
                self,
                Self::Number | Self::Constant(_) | Self::Not | Self::Overline | Self::Open(_)
            )
    }

    pub(super) fn ends_operand(self) -> bool {
        self.is_name()
            || self.is_list()
            || matches!(self, Self::Number | Self::Constant(_) | Self::Prime | Self::Close(_))
    }

    pub(super) fn ends_statement(self) -> bool {
        matches!(self, Self::Semicolon | Self::Newline | Self::End)
    }

    pub(super) fn is_infix(self) -> bool {
        matches!(self, Self::And | Self::Or | Self::Xor | Self::Xnor | Self::Equals)
            || matches!(self, Self::Nand | Self::Nor | Self::Implies | Self::ImpliedBy | Self::Iff)
            || matches!(
                self,
                Self::Compare(_) | Self::Shift(_) | Self::Minus | Self::Question | Self::Colon
            )
    }

    pub(super) fn opens_dont_cares(self) -> bool {
        matches!(
            self,
            Self::Numbers(Role::DontCares) | Self::Cubes(Role::DontCares) | Self::DontCareSign
        )
    }
}

/// The length of the run of such characters that `text` begins with.
pub(super) fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

pub(super) fn is_digit(c: char) -> bool {
    matches!(c, '0'..='9' | '₀'..='₉')
}

/// The length of the `_{..}` or `[3]`, `[3..0]` or `<3>` that `text` begins with.
pub(super) fn subscript(text: &str) -> Option<usize> {
    let (inside, close) = if let Some(rest) = text.strip_prefix("_{") {
        (2 + run(rest, char::is_alphanumeric), '}')
    } else if let Some(rest) = text.strip_prefix('<').filter(|rest| rest.starts_with(is_digit)) {
        (1 + run(rest, is_digit), '>')
    } else {
        let rest = text.strip_prefix('[').filter(|rest| rest.starts_with(is_digit))?;
        (1 + run(rest, |c| matches!(c, '0'..='9' | '.' | ':')), ']')
    };
    text[inside..].starts_with(close).then_some(inside + 1)
}

/// The length of the `(3)` that `text` begins with.
pub(super) fn round_index(text: &str) -> Option<usize> {
    let digits = run(text.strip_prefix('(')?, |c| c.is_ascii_digit());
    (digits > 0 && text[1 + digits..].starts_with(')')).then_some(digits + 2)
}

/// The name that a spelling stands for: `x_{1}` and `x₁` are `x1`, `C_{in}` is `C_in`, and
/// `a(1)` is `a[1]`.
pub(super) fn plain(spelling: &str) -> String {
    let lowered = |c: char| match c {
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10),
        '{' | '}' => None,
        '(' => Some('['),
        ')' => Some(']'),
        _ => Some(c),
    };
    let name: String = spelling.chars().filter_map(lowered).collect();
    if spelling.contains('{') { without_underscore(&name) } else { name }
}

pub(super) fn without_underscore(name: &str) -> String {
    let (stem, digits) = split_digits(name);
    if digits.is_empty() || stem.is_empty() { name.into() } else { format!("{stem}{digits}") }
}

pub(super) fn split_digits(name: &str) -> (&str, &str) {
    let (stem, digits) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    (stem.strip_suffix('_').unwrap_or(stem), digits)
}
