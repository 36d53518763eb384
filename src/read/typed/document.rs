//! A whole text as a list of statements, not yet evaluated.

use super::head::{self, Head};
use super::lexer::Lexer;
use super::parser::{Body, FIRST_SIGNAL, Parser};
use super::survey::{Survey, is_keyword};
use super::symbols::SymbolTable;
use super::token::Token;
use crate::read::{Allowance, Alternative, Remedy, Syntax, TextError};

/// Far more than there may be outputs, since equations can define signals in between.
const MAX_STATEMENTS: usize = 50_000;

#[derive(Debug)]
pub(super) struct Statement {
    pub(super) head: Option<Head>,
    pub(super) body: Body,
}

/// Whether `^` is NOT in this text. If not, it is XOR.
pub(super) fn caret_is_not(survey: &Survey, syntax: Option<Syntax>) -> Result<bool, TextError> {
    match (syntax, &survey.inner_caret) {
        (Some(Syntax::Records), _) => Ok(true),
        (None, Some(caret)) if survey.has_dot && !survey.leading_caret => Err(TextError::new(
            caret.clone(),
            "`^` could be XOR or NOT here: a^b.c is a XOR bc, or ab'c. Write XOR or ' in its \
             place",
        )
        .or_read(Alternative::new("`^` as XOR", Remedy::Syntax(Syntax::Expression)))
        .or_read(Alternative::new("`^` as NOT", Remedy::Syntax(Syntax::Records)))),
        _ => Ok(survey.leading_caret),
    }
}

/// What a text may hold besides plain equations.
#[derive(Clone, Copy)]
pub(super) struct Dialect {
    pub(super) caret_is_not: bool,
    /// It has an equation file's `INORDER`, `OUTORDER` and `NAME`.
    pub(super) keywords: bool,
    /// A name that has been assigned may be used further on.
    pub(super) signals: bool,
    /// A statement may be a line of working, `f = a(b + b') = a`, of which the end counts.
    pub(super) working: bool,
}

pub(super) fn statements(
    tokens: Lexer,
    dialect: Dialect,
    symbols: &mut SymbolTable,
    allowance: &mut Allowance,
) -> Result<Vec<Statement>, TextError> {
    let Dialect { caret_is_not, keywords, signals, working } = dialect;
    let (lists, uses_signal, turns, operands) = Default::default();
    let mut parser =
        Parser { tokens, symbols, allowance, caret_is_not, lists, uses_signal, turns, operands };
    let mut statements = Vec::new();
    while skip_to_statement(&mut parser)? {
        let head = head::take(&mut parser.tokens)?;
        if keywords && head.as_ref().is_some_and(|head| is_keyword(tokens.source, head)) {
            skip_keyword(&mut parser)?;
            continue;
        }
        let mut body = parser.body()?;
        while working && parser.tokens.kind == Token::Equals {
            parser.tokens.advance();
            body = parser.body()?;
        }
        if !parser.tokens.kind.ends_statement() {
            return Err(parser.unexpected("an operator"));
        }
        if statements.len() == MAX_STATEMENTS {
            let message = format!("this is one equation more than the limit of {MAX_STATEMENTS}");
            return Err(TextError::too_large(body.span, message));
        }
        if let Some(Head { name, .. }) = head.as_ref().filter(|_| signals)
            && parser.symbols.get(name).is_none_or(|leaf| leaf >= FIRST_SIGNAL)
        {
            parser.symbols.redefine(name, FIRST_SIGNAL + statements.len());
        }
        statements.push(Statement { head, body });
    }
    Ok(statements)
}

/// Passes over separators and comments, and says whether a statement follows.
fn skip_to_statement(parser: &mut Parser) -> Result<bool, TextError> {
    let unfinished = parser.tokens.kind == Token::Newline;
    loop {
        match parser.tokens.kind {
            Token::End => return Ok(false),
            // `# c;` on a line of its own goes on from the line above, in a language where it is
            // OR.
            Token::Comment if unfinished && parser.tokens.text().trim_end().ends_with(';') => {
                return Err(parser.unexpected("`;`"));
            }
            Token::Semicolon | Token::Newline | Token::Comment => parser.tokens.advance(),
            _ => return Ok(true),
        }
    }
}

/// The survey has taken what a keyword's statement says.
fn skip_keyword(parser: &mut Parser) -> Result<(), TextError> {
    while !parser.tokens.kind.ends_statement() {
        if matches!(parser.tokens.kind, Token::Equals | Token::Comment) {
            return Err(parser.unexpected("`;`"));
        }
        parser.tokens.advance();
    }
    Ok(())
}
