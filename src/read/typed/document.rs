//! A whole text as a list of statements, not yet evaluated.

use super::chain;
use super::dialect::Dialect;
use super::head::{self, Head};
use super::lexer::Lexer;
use super::parser::{Body, FIRST_SIGNAL, Parser};
use super::survey::{MAX_STATEMENTS, too_many_statements};
use super::symbols::SymbolTable;
use super::token::Token;
use crate::read::{Allowance, TextError};

#[derive(Clone, Debug)]
pub(super) struct Statement {
    pub(super) head: Option<Head>,
    pub(super) body: Body,
    /// Whether only a comma parts it from the one before.
    pub(super) follows_comma: bool,
    /// Whether it carries on the working of the one before, after `=` or on a new line.
    pub(super) continues: bool,
}

/// What the statements are for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose<'a> {
    /// The name of the nth equation may stand for it, as the leaf `FIRST_SIGNAL + n`.
    Function,
    /// Working for these outputs. Each expression of `f = a(b + b') = a` becomes a statement.
    Working(&'a [&'a str]),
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
    let mut continues = false;
    while head::skip_to_statement(&mut parser.tokens)? {
        let start = parser.tokens;
        let head = head::take(&mut parser.tokens)?;
        if head.as_ref().is_some_and(|head| head.is_keyword) {
            skip_keyword(&mut parser.tokens)?;
            continue;
        }
        let (head, bodies) = match purpose {
            Purpose::Function => (head, vec![parser.body()?]),
            Purpose::Working(outputs) => chain::take(&mut parser, start, head, outputs)?,
        };
        if !head::is_at_end(&parser.tokens) {
            return Err(parser.tokens.unexpected("an operator"));
        }
        if statements.len() + bodies.len() > MAX_STATEMENTS {
            return Err(too_many_statements(bodies[0].span.clone()));
        }
        if let Some(Head { name, .. }) = head.as_ref().filter(|_| purpose == Purpose::Function) {
            parser.symbols.define(name, FIRST_SIGNAL + equations);
            equations += 1;
        }
        for body in bodies {
            statements.push(Statement { head: head.clone(), body, follows_comma, continues });
            continues = true;
        }
        follows_comma = parser.tokens.kind == Token::Comma;
        continues = parser.tokens.kind == Token::Newline;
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
