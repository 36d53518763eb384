//! The left side of an equation: `f(a,b,c) =`, `F' =` or `Y(1) =`.

use super::lexer::Lexer;
use super::symbols::plain;
use super::token::Token;
use crate::logic::{FunctionError, MAX_INPUTS};
use crate::read::{Span, TextError, names};

#[derive(Clone, Debug, Default)]
pub(super) struct Head {
    pub(super) name: String,
    pub(super) span: Span,
    pub(super) variables: Option<Vec<String>>,
    /// Whether the right side gives the output's complement.
    pub(super) complemented: bool,
}

/// Takes the left side of the statement at `tokens`, if it has one. `f = f(a,b) =` has two in a
/// row.
pub(super) fn take(tokens: &mut Lexer) -> Result<Option<Head>, TextError> {
    let mut found: Option<Head> = None;
    loop {
        let mut ahead = *tokens;
        let Some(head) = one(&mut ahead) else { return Ok(found) };
        if let Some(count) = head.variables.as_ref().map(Vec::len).filter(|&n| n > MAX_INPUTS) {
            return Err(TextError::of_function(head.span, &FunctionError::InputCount(count)));
        }
        *tokens = ahead;
        found = Some(match found {
            Some(first) => Head { variables: first.variables.or(head.variables), ..first },
            None => head,
        });
    }
}

fn eat(tokens: &mut Lexer, kind: Token) -> bool {
    let found = tokens.kind == kind;
    if found {
        tokens.advance();
    }
    found
}

fn one(tokens: &mut Lexer) -> Option<Head> {
    let start = tokens.start;
    let mut complemented =
        [Token::Not, Token::Overline, Token::Caret].iter().any(|&k| eat(tokens, k));
    let braced = eat(tokens, Token::Open('}'));
    let name = match tokens.kind {
        Token::Barred(letter) => {
            complemented ^= true;
            tokens.advance();
            letter.to_string()
        }
        _ => name(tokens)?,
    };
    let close = |tokens: &mut Lexer| braced && eat(tokens, Token::Close('}'));
    close(tokens);
    complemented ^= eat(tokens, Token::Prime);
    let mut variables = None;
    if eat(tokens, Token::Open(')')) {
        if tokens.kind == Token::Number && matches!(tokens.text(), "0" | "1") {
            complemented ^= tokens.text() == "0";
            tokens.advance();
        } else {
            variables = Some(declared(tokens)).filter(|names| !names.is_empty());
        }
        eat(tokens, Token::Close(')')).then_some(())?;
        close(tokens);
        complemented ^= eat(tokens, Token::Prime);
    }
    let span = start..start + tokens.source[start..tokens.start].trim_end().len();
    eat(tokens, Token::Equals).then_some(Head { name, span, variables, complemented })
}

fn name(tokens: &mut Lexer) -> Option<String> {
    let name = match tokens.kind {
        Token::Word => plain(tokens.text()),
        Token::Quoted => tokens.unquoted(),
        _ => return None,
    };
    tokens.advance();
    Some(name)
}

/// Takes names and buses, with or without commas. Only the first few thousand are kept.
pub(super) fn declared(tokens: &mut Lexer) -> Vec<String> {
    let mut names = Vec::new();
    loop {
        let bits = names::bus(tokens.text()).filter(|_| tokens.kind == Token::Word);
        let Some(name) = name(tokens) else { return names };
        if names.len() < 16 * MAX_INPUTS {
            names.extend(bits.unwrap_or_else(|| vec![name]));
        }
        eat(tokens, Token::Comma);
    }
}
