//! A whole text as a list of statements, not yet evaluated.

use super::dialect::Dialect;
use super::head::{self, Head};
use super::lexer::Lexer;
use super::parser::{Body, FIRST_SIGNAL, Parser};
use super::survey::{MAX_STATEMENTS, too_many_statements};
use super::symbols::SymbolTable;
use super::token::Token;
use crate::read::{Allowance, TextError};

#[derive(Debug)]
pub(super) struct Statement {
    pub(super) head: Option<Head>,
    pub(super) body: Body,
    /// Whether only a comma parts it from the one before.
    pub(super) follows_comma: bool,
}

/// What the statements are for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// The name of the nth equation may stand for it, as the leaf `FIRST_SIGNAL + n`.
    Function,
    /// A statement may be a line of working, `f = a(b + b') = a`, of which the end counts.
    Answer,
}

pub(super) fn statements(
    source: &str,
    dialect: &Dialect,
    purpose: Purpose,
    symbols: &mut SymbolTable,
    allowance: &mut Allowance,
) -> Result<Vec<Statement>, TextError> {
    let tokens = Lexer::new(source, &dialect.lexis);
    let mut parser = Parser::new(tokens, dialect.caret, symbols, allowance);
    let (mut statements, mut equations, mut follows_comma) = (Vec::new(), 0, false);
    while head::skip_to_statement(&mut parser.tokens)? {
        let head = head::take(&mut parser.tokens)?;
        if head.as_ref().is_some_and(|head| head.is_keyword) {
            skip_keyword(&mut parser.tokens)?;
            continue;
        }
        let mut body = parser.body()?;
        while purpose == Purpose::Answer && parser.tokens.eat(Token::Equals) {
            body = parser.body()?;
        }
        if !head::is_at_end(&parser.tokens) {
            return Err(parser.tokens.unexpected("an operator"));
        }
        if statements.len() == MAX_STATEMENTS {
            return Err(too_many_statements(body.span));
        }
        if let Some(Head { name, .. }) = head.as_ref().filter(|_| purpose == Purpose::Function) {
            parser.symbols.define(name, FIRST_SIGNAL + equations);
            equations += 1;
        }
        statements.push(Statement { head, body, follows_comma });
        follows_comma = parser.tokens.kind == Token::Comma;
    }
    Ok(statements)
}

/// The survey has taken what a keyword's statement says.
pub(super) fn skip_keyword(tokens: &mut Lexer) -> Result<(), TextError> {
    while !tokens.kind.ends_statement() {
        if matches!(tokens.kind, Token::Equals | Token::Comment) {
            return Err(tokens.unexpected("`;`"));
        }
        tokens.advance();
    }
    Ok(())
}
