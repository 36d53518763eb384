//! The left side of an equation: `f(a,b,c) =`, `F' =`, `Y(1) =` or `Q1+ =`.

use super::dialect::{Dialect, Token};
use super::lexer::Lexer;
use super::list_signs::Role;
use super::notation::{Op, Vocabulary};
use super::words::{plain, run};
use crate::logic::MAX_INPUTS;
use crate::read::error::Span;
use crate::read::names;

#[derive(Clone, Debug, Default)]
pub(in crate::read) struct Head {
    pub(in crate::read) name: String,
    pub(in crate::read) span: Span,
    pub(in crate::read) variables: Option<Vec<String>>,
    /// Without them, `a(b c)` may be a product too.
    pub(in crate::read) has_commas: bool,
    /// Whether the right side gives the output's complement.
    pub(in crate::read) complemented: bool,
    pub(in crate::read) is_quoted: bool,
}

impl Head {
    /// Takes the left side at `tokens`, with its `=`. If there is none, the tokens don't move.
    pub(in crate::read) fn take(tokens: &mut Lexer) -> Option<Self> {
        let mut ahead = *tokens;
        let head = Self::without_sign(&mut ahead)?;
        let defines =
            head.variables.is_some() || matches!(&*head.name, "f" | "F") && !head.complemented;
        if ahead.is_equals() || defines && ahead.is_among("≡ == : \\equiv") && !is_program(&ahead)
        {
            ahead.advance();
        } else if !(head.is_declaration() && (ahead.begins_operand() || ahead.ends_statement())) {
            return None;
        }
        *tokens = ahead;
        Some(head)
    }

    /// Whether a left side begins at this byte.
    pub(in crate::read) fn opens(text: &str, start: usize) -> bool {
        let dialect = Dialect::textbook();
        Self::take(&mut Lexer::at(text, start, dialect)).is_some()
    }

    /// The left side that a whole line is, such as the caption `f(a,b,c)`.
    pub(in crate::read) fn of_line(line: &str) -> Option<Self> {
        let dialect = Dialect::textbook();
        let mut tokens = Lexer::new(line, dialect);
        Self::without_sign(&mut tokens).filter(|_| tokens.is_end())
    }

    /// Whether it lists several variables, so that it can be no formula.
    pub(in crate::read) fn is_declaration(&self) -> bool {
        self.variables.as_ref().is_some_and(|names| names.len() > 1)
    }

    /// The points that an equation of this name may give, in the place of an output.
    pub(in crate::read) fn role(&self) -> Option<Role> {
        role_named(&self.name).filter(|_| !self.is_quoted && !self.complemented)
    }

    fn without_sign(tokens: &mut Lexer) -> Option<Self> {
        let start = tokens.start;
        if is_program(tokens) {
            let (Token::Word, name, span) = (tokens.token, tokens.text().into(), tokens.span())
            else {
                return None;
            };
            tokens.advance();
            return Some(Self { name, span, ..Self::default() });
        }
        let mut complemented =
            tokens.prefix().is_some_and(|it| matches!(it.0, Op::Not | Op::LogicalNot))
                && !tokens.next().is_equals();
        if complemented {
            tokens.advance();
        }
        let braced = tokens.eat("{");
        let is_quoted = matches!(tokens.token, Token::Quoted);
        let name = match tokens.token {
            Token::Barred(letter) => {
                complemented ^= true;
                tokens.advance();
                letter.to_string()
            }
            _ => name(tokens, true)?,
        };
        let close = |tokens: &mut Lexer| {
            let _ = braced && tokens.eat("}");
            let is_prime = tokens.postfix().is_some();
            is_prime.then(|| tokens.advance()).is_some()
        };
        complemented ^= close(tokens);
        let (mut variables, mut has_commas, open) = (None, false, *tokens);
        if tokens.eat("(") {
            if tokens.is_among("0 1") {
                complemented ^= tokens.is("0");
                tokens.advance();
            } else {
                variables = Some(declared(tokens)).filter(|names| !names.is_empty());
            }
            tokens.eat(")").then_some(())?;
            has_commas = open.source[open.start..tokens.previous_end].contains([',', '[', '…']);
            complemented ^= close(tokens);
            (has_commas || tokens.is_equals()).then_some(())?;
        }
        let text = &tokens.source[start..tokens.previous_end];
        // In a line of working, `a+(bc) =` and `a(b.c) =` are expressions.
        let has_operator =
            text.contains("+(") || text.contains("*(") || text.contains('.') && !text.contains('"');
        if has_operator && variables.as_ref().is_some_and(|names| names.len() == 1) {
            return None;
        }
        Some(Self {
            name,
            span: start..tokens.previous_end,
            variables,
            has_commas,
            complemented,
            is_quoted,
        })
    }
}

fn is_program(tokens: &Lexer) -> bool {
    tokens.dialect.notation.vocabulary == Vocabulary::Program
}

pub(in crate::read) fn role_named(name: &str) -> Option<Role> {
    Some(match &*name.to_lowercase().replace('_', "") {
        "ones" | "onset" | "minterms" => Role::Ones,
        "zeros" | "offset" | "maxterms" => Role::Zeros,
        "d" | "dc" | "dcset" | "dontcare" | "dontcares" => Role::DontCares,
        _ => return None,
    })
}

/// Takes a name with its dotted parts and, if it `is_defined` here, the mark of a next state.
fn name(tokens: &mut Lexer, is_defined: bool) -> Option<String> {
    // A word that means something in a formula is still a fit name, unless it opens a call.
    let is_soft = tokens.is_word_sign() && !tokens.is_among("and or not xor xnor")
        || is_defined && tokens.is_word_sign() && tokens.next().is_equals();
    let mut name = match tokens.token {
        Token::Word if tokens.text().contains(['{', '(']) || !tokens.text().is_ascii() => {
            plain(tokens.text())
        }
        Token::Word => tokens.text().into(),
        Token::Quoted => tokens.unquoted(),
        _ if is_soft => tokens.text().into(),
        _ => return None,
    };
    let is_operator = is_soft && tokens.infix().is_some() && tokens.text().len() > 1;
    while let Some(rest) = tokens.rest().strip_prefix('.') {
        let part = &rest[..run(rest, |c| c.is_alphanumeric() || c == '_')];
        // In a line of working, `a.b =` is a product.
        if part.is_empty() || is_defined && !part.starts_with(|c: char| c.is_ascii_digit()) {
            break;
        }
        name = format!("{name}.{part}");
        tokens.end += 1 + part.len();
    }
    if is_defined && let Some((mark, length)) = names::next_state_mark(tokens.rest()) {
        name += mark;
        tokens.end += length;
    }
    tokens.advance();
    let is_call = is_defined && is_operator && tokens.is("(") && !is_followed_by_equals(tokens);
    (!is_call).then_some(name)
}

fn is_followed_by_equals(bracket: &Lexer) -> bool {
    bracket.rest().split_once(')').is_some_and(|(_, after)| after.trim_start().starts_with('='))
}

/// Takes names, buses and runs such as `x1,...,x4`, with or without commas. Only the first few
/// thousand are kept.
pub(in crate::read) fn declared(tokens: &mut Lexer) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    loop {
        let mut ahead = *tokens;
        let is_run = matches!(ahead.token, Token::Punctuation('…'));
        if is_run {
            ahead.advance();
            ahead.eat(",");
        }
        let bits = names::bus(ahead.text()).filter(|_| matches!(ahead.token, Token::Word));
        let Some(name) = name(&mut ahead, false) else { return names };
        let more = match is_run {
            true if let Some(run) = names::run_up_to(&names, &name) => run,
            true => return names,
            false => bits.unwrap_or_else(|| vec![name]),
        };
        if names.len() < 16 * MAX_INPUTS {
            names.extend(more);
        }
        ahead.eat(",");
        *tokens = ahead;
    }
}
