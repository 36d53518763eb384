//! Splits typed text into tokens, one at a time, so that a long text needs no memory for them.

use super::lexis::Lexis;
use super::list_signs;
use super::token::{Token, is_digit, round_index, run, subscript};
use crate::logic::{is_name_letter, without_macron};
use crate::read::netlist::Relation;
use crate::read::{Span, TextError, quote};

/// Signs of several characters, longest first.
const SIGNS: [(&str, Token); 19] = [
    ("<-->", Token::Iff),
    ("<==>", Token::Iff),
    ("<->", Token::Iff),
    ("<=>", Token::Iff),
    ("-->", Token::Implies),
    ("==>", Token::Implies),
    ("->", Token::Implies),
    ("=>", Token::Implies),
    ("<-", Token::ImpliedBy),
    ("==", Token::Compare(Relation::Equal)),
    ("!=", Token::Compare(Relation::Unequal)),
    ("<>", Token::Compare(Relation::Unequal)),
    ("<=", Token::Compare(Relation::AtMost)),
    (">=", Token::Compare(Relation::AtLeast)),
    ("<<", Token::Shift(true)),
    (">>", Token::Shift(false)),
    (":=", Token::Equals),
    ("/\\", Token::And),
    ("\\/", Token::Or),
];

/// Commands of computer algebra systems, which ask for what we do anyway.
const COMMANDS: [&str; 6] =
    ["BooleanMinimize", "BooleanConvert", "FullSimplify", "simplify", "simplify_logic", "minimize"];

/// A token, and the means to move on from it. A copy looks ahead.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lexer<'a> {
    pub(super) source: &'a str,
    pub(super) kind: Token,
    pub(super) start: usize,
    pub(super) end: usize,
    /// The number of brackets that are open.
    pub(super) depth: usize,
    pub(super) lexis: &'a Lexis,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(source: &'a str, lexis: &'a Lexis) -> Self {
        Self { source, kind: Token::Semicolon, start: 0, end: 0, depth: 0, lexis }.next()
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
            let closes = !self.lexis.is_equation_file && self.depth == 0 && previous.ends_operand();
            // A line that opens with `nand` or `v` defines an output of that name.
            let could_be_name = self.text().starts_with(['n', 'N', 'i', 'I', 'e', 'E', 'v', 'V']);
            if closes && (!self.kind.is_infix() || could_be_name) {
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

    /// Moves on if the token is of this kind.
    pub(super) fn eat(&mut self, kind: Token) -> bool {
        let found = self.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    /// Whether don't-cares come next, with or without a sign that joins them on.
    pub(super) fn is_at_dont_cares(&self) -> bool {
        match self.kind {
            // Most signs lead to no list, and a glance at the text is cheaper than a token.
            Token::Or | Token::And | Token::Comma => {
                let rest = self.source[self.end..].trim_start();
                !rest.starts_with(|c: char| c.is_ascii_alphabetic() && !"dDsSp".contains(c))
                    && self.next().kind.opens_dont_cares()
            }
            kind => kind.opens_dont_cares(),
        }
    }

    fn scan(&mut self, previous: Token) {
        loop {
            self.start = self.end;
            let (kind, length) = token(&self.source[self.start..], previous, self.lexis);
            self.end += length;
            if let Some(kind) = kind {
                return self.kind = kind;
            }
        }
    }

    /// Explains why the present token can't stand here.
    pub(super) fn unexpected(&self, wanted: &str) -> TextError {
        let text = self.text();
        let message = match self.kind {
            Token::Comment => "`#` begins a comment, but this equation is not finished; \
                              write `+` for OR, or put `;` before the comment"
                .into(),
            Token::Unknown if text == "/*" => "this comment is never closed; add `*/`".into(),
            Token::Unknown if text.starts_with(['"', '“', '„']) => {
                "this quote is never closed; add `\"`".into()
            }
            Token::Ellipsis => {
                "`...` stands between two names in a declaration, as in f(x1,...,x4)".into()
            }
            Token::Unknown | Token::Minus | Token::Percent | Token::Question => format!(
                "{} has no meaning here; write ' for NOT, + for OR and * for AND",
                quote(text)
            ),
            Token::Comma => "a comma can't stand here; put `;` between outputs, numbers in \
                            m(...), and `=` after a declaration such as f(a,b)"
                .into(),
            Token::Equals => "the left of `=` must be one name, such as f or f(a,b); \
                             put `;` between equations"
                .into(),
            Token::Close(_) if wanted == "an operator" => format!("this `{text}` closes nothing"),
            Token::End | Token::Newline => format!("expected {wanted}, but the text ends here"),
            _ => format!("expected {wanted}, but found {}", quote(text)),
        };
        TextError::new(self.span(), message)
    }

    pub(super) fn misplaced_dont_cares(&self) -> TextError {
        let message = "don't-cares go at the end and outside all brackets, as in a'b + d(3)";
        TextError::new(self.span(), message)
    }

    /// Checks that the present token closes the bracket at `open`.
    pub(super) fn check_closes(&self, open: &Self, close: char) -> Result<(), TextError> {
        match self.kind {
            Token::Close(found) if found == close => Ok(()),
            _ if self.is_at_dont_cares() => Err(self.misplaced_dont_cares()),
            kind if kind.ends_statement() || kind == Token::Equals => {
                let message = format!("this `{}` is never closed; add `{close}`", open.text());
                Err(TextError::new(open.span(), message))
            }
            _ => Err(self.unexpected(&format!("`{close}`"))),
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
fn token(text: &str, previous: Token, lexis: &Lexis) -> (Option<Token>, usize) {
    let Some(first) = text.chars().next() else { return (Some(Token::End), 0) };
    if let Some(length) = lexis.symbolic_name(text) {
        return (Some(Token::Symbolic), length);
    }
    if matches!(first, 'm' | 'M' | 'd' | 'D' | 's' | 'S' | 'p' | 'P' | '{' | '\\' | '\u{80}'..)
        && previous != Token::Overline
        && let Some((kind, length)) = list_signs::token(text)
        && !(lexis.round_index && is_indexed_bus(&text[..length], lexis))
    {
        return (Some(kind), length);
    }
    let kind = match first {
        _ if is_name_letter(first) || first == '_' => return word(text, lexis),
        '0'..='9' => return (Some(Token::Number), run(text, |c| c.is_ascii_digit())),
        '\'' | '’' | '‘' | '′' | '´' | '`' | '\u{304}' | '\u{305}' => Token::Prime,
        '<' | '>' | '=' | '-' | '!' | ':' | '/' | '\\'
            if text.as_bytes().get(1).is_some_and(|next| b"<>=-/\\".contains(next))
                && !text.starts_with("/\\overline")
                && let Some((sign, kind)) = SIGNS.iter().find(|sign| text.starts_with(sign.0)) =>
        {
            return (Some(*kind), sign.len());
        }
        '!' | '~' | '¬' | '∼' => Token::Not,
        '/' if text.starts_with("/*") => match text[2..].find("*/") {
            Some(length) => return (None, length + 4),
            None => return (Some(Token::Unknown), 2),
        },
        '/' => Token::Not,
        '&' if text.starts_with("&&") => return (Some(Token::And), 2),
        '&' if text[1..].trim_start_matches(' ').starts_with('=') => return (None, 1),
        '.' if text.starts_with("..") => return (Some(Token::Ellipsis), run(text, |c| c == '.')),
        '…' | '⋯' => Token::Ellipsis,
        '.' | '·' | '⋅' | '∙' | '•' | '×' | '*' | '∗' | '&' | '∧' => Token::And,
        '|' if text.starts_with("||") => return (Some(Token::Or), 2),
        '+' | '|' | '∨' => Token::Or,
        '⊕' | '⊻' => Token::Xor,
        '⊙' => Token::Xnor,
        '↑' | '⊼' => Token::Nand,
        '↓' | '⊽' => Token::Nor,
        '→' | '⇒' | '⟶' | '⟹' | '⊃' | '➔' => Token::Implies,
        '←' | '⇐' | '⟵' | '⟸' => Token::ImpliedBy,
        '↔' | '⇔' | '⟷' | '⟺' | '≡' => Token::Iff,
        '⊤' | '⊥' => Token::Constant(first == '⊤'),
        '<' => Token::Compare(Relation::Less),
        '>' => Token::Compare(Relation::Greater),
        '≤' => Token::Compare(Relation::AtMost),
        '≥' => Token::Compare(Relation::AtLeast),
        '≠' => Token::Compare(Relation::Unequal),
        '-' | '−' => Token::Minus,
        '%' => Token::Percent,
        '?' => Token::Question,
        ':' => Token::Colon,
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
        '$' | '\u{200B}' | '\u{FE0E}' | '\u{FE0F}' | '\u{FEFF}' => return (None, first.len_utf8()),
        _ if first.is_whitespace() => return (None, first.len_utf8()),
        _ => without_macron(first).map_or(Token::Unknown, Token::Barred),
    };
    (Some(kind), first.len_utf8())
}

/// Whether a token that looks like a list, such as `d(0)`, is a bit of a bus.
fn is_indexed_bus(list: &str, lexis: &Lexis) -> bool {
    let mut rests = lexis.buses_like_lists.iter().filter_map(|bus| list.strip_prefix(bus.as_str()));
    rests.any(|rest| round_index(rest).is_some())
}

/// Whether this word and what follows it could open a formula of don't-cares.
pub(super) fn is_dont_care_sign(word: &str, rest: &str) -> bool {
    matches!(word, "d" | "D" | "dc" | "DC" | "Σd") && rest.trim_start_matches(' ').starts_with('(')
}

fn word(text: &str, lexis: &Lexis) -> (Option<Token>, usize) {
    let mut length = 0;
    loop {
        length += run(&text[length..], |c| is_name_letter(c) || is_digit(c));
        let rest = &text[length..];
        match subscript(rest) {
            Some(more) => length += more,
            None if rest.starts_with('_') => length += 1,
            None => break,
        }
    }
    let (word, rest) = text.split_at(length);
    let is = |operator: &str| word.eq_ignore_ascii_case(operator);
    let kind = match length {
        2 if is("or") => Token::Or,
        3 if is("and") => Token::And,
        3 if is("not") => Token::Not,
        3 if is("xor") => Token::Xor,
        4 if is("xnor") => Token::Xnor,
        3..8 if let Some(keyword) = lexis.soft_keyword(word) => keyword,
        8.. if rest.starts_with(['(', '[']) && COMMANDS.into_iter().any(is) => {
            return (None, length);
        }
        1 if lexis.v_is_or && is("v") => Token::Or,
        1 if lexis.tf_are_constants && matches!(word, "T" | "F") => Token::Constant(word == "T"),
        _ if lexis.v_splits_words
            && let Some(at) = word.find('v') =>
        {
            return (Some(if at == 0 { Token::Or } else { Token::Word }), at.max(1));
        }
        _ if lexis.round_index
            && let Some(index) = round_index(rest) =>
        {
            return (Some(Token::Word), length + index);
        }
        _ if lexis.d_opens_formula && is_dont_care_sign(word, rest) => Token::DontCareSign,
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
        ("veebar", _) => Token::Xor,
        ("uparrow" | "barwedge", _) => Token::Nand,
        ("downarrow", _) => Token::Nor,
        ("to" | "implies" | "supset", _) => Token::Implies,
        ("rightarrow" | "Rightarrow" | "longrightarrow" | "Longrightarrow", _) => Token::Implies,
        ("gets" | "leftarrow" | "Leftarrow" | "impliedby", _) => Token::ImpliedBy,
        ("iff" | "equiv" | "leftrightarrow" | "Leftrightarrow", _) => Token::Iff,
        ("longleftrightarrow" | "Longleftrightarrow", _) => Token::Iff,
        (constant @ ("top" | "bot"), _) => Token::Constant(constant == "top"),
        ("le" | "leq", _) => Token::Compare(Relation::AtMost),
        ("ge" | "geq", _) => Token::Compare(Relation::AtLeast),
        ("ne" | "neq", _) => Token::Compare(Relation::Unequal),
        ("dots" | "ldots" | "cdots", _) => Token::Ellipsis,
        _ => Token::Unknown,
    };
    (Some(kind), length)
}
