//! The part of a text's dialect that decides where its tokens begin and what they are.

use rustc_hash::FxHashSet;

use super::token::Token;

/// Words that mean something unless the text has variables that spell them.
const SOFT_KEYWORDS: [(&str, Token); 7] = [
    ("nand", Token::Nand),
    ("nor", Token::Nor),
    ("implies", Token::Implies),
    ("iff", Token::Iff),
    ("equiv", Token::Iff),
    ("true", Token::Constant(true)),
    ("false", Token::Constant(false)),
];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Lexis {
    /// It has an equation file's `INORDER`, `OUTORDER` and `NAME`, and only `;` ends a statement.
    pub(super) is_equation_file: bool,
    pub(super) v_is_or: bool,
    /// `pvq` is p OR q too.
    pub(super) v_splits_words: bool,
    pub(super) tf_are_constants: bool,
    /// `d(` opens a formula of don't-cares.
    pub(super) d_opens_formula: bool,
    /// `a(1)` is a bit of a bus.
    pub(super) round_index: bool,
    /// Buses that are named as lists are, such as `d`.
    pub(super) buses_like_lists: Vec<String>,
    /// Declared names that would otherwise fall apart, such as `a.0` and `[12]`.
    symbolic_names: FxHashSet<String>,
    longest_name: usize,
    /// Soft keywords that the declared variables spell, in small letters.
    plain_words: Vec<&'static str>,
}

/// The longest stretch at the start of the text that a name without quotes could be.
pub(super) fn stretch(text: &str) -> &str {
    let ends = |c: char| c.is_whitespace() || "()!*+=;&|^~,'\"".contains(c);
    &text[..text.find(ends).unwrap_or(text.len())]
}

impl Lexis {
    pub(super) fn new(is_equation_file: bool) -> Self {
        Self { is_equation_file, ..Self::default() }
    }

    pub(super) fn add_symbolic_name(&mut self, name: &str) {
        self.longest_name = self.longest_name.max(name.len());
        self.symbolic_names.insert(name.into());
    }

    /// Gives way to the variables wherever they spell a soft keyword.
    pub(super) fn free_keywords(&mut self, variables: &[String]) {
        let is_declared = |word: &str| variables.iter().any(|name| name.eq_ignore_ascii_case(word));
        let is_spelled = |word: &&str| is_declared(word) || word.matches(|_| true).all(is_declared);
        self.plain_words =
            SOFT_KEYWORDS.iter().map(|keyword| keyword.0).filter(is_spelled).collect();
    }

    pub(super) fn soft_keyword(&self, word: &str) -> Option<Token> {
        let found = SOFT_KEYWORDS.iter().find(|keyword| keyword.0.eq_ignore_ascii_case(word))?;
        (!self.plain_words.contains(&found.0)).then_some(found.1)
    }

    /// The length of the symbolic name that the text begins with.
    #[inline]
    pub(super) fn symbolic_name(&self, text: &str) -> Option<usize> {
        if self.longest_name == 0 {
            return None;
        }
        let stretch = stretch(&text[..text.floor_char_boundary(self.longest_name)]);
        let is_name = |&length: &usize| {
            stretch.get(..length).is_some_and(|name| self.symbolic_names.contains(name))
                && !text[length..].starts_with(|c: char| c.is_alphanumeric() || c == '_')
        };
        (1..=stretch.len()).rev().find(is_name)
    }
}
