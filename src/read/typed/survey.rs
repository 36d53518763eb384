//! A first pass over the text, for what has to be known before any of it can be parsed.

use super::evidence::DialectClues;
use super::head::{self, Head};
use super::lexer::Lexer;
use super::list_signs;
use super::token::Token;
use crate::read::{Allowance, Span, TextError, names, nested};

/// Far more than there may be outputs, since equations can define signals in between.
pub(super) const MAX_STATEMENTS: usize = 50_000;

#[derive(Debug, Default)]
pub(super) struct Survey {
    /// The declared variables, and the place of their declaration.
    pub(super) declaration: Option<(Vec<String>, Span)>,
    /// The outputs that `OUTORDER` names, and its place.
    pub(super) outputs: Option<(Vec<String>, Span)>,
    /// The name in front of each equation.
    pub(super) defined: Vec<String>,
    /// Whether one of these is a whole bus.
    pub(super) defines_bus: bool,
    operands: usize,
}

impl Survey {
    pub(super) fn of<'a>(
        mut tokens: Lexer<'a>,
        allowance: &mut Allowance,
    ) -> Result<(Self, DialectClues<'a>), TextError> {
        allowance.allow(outer_plus_signs(tokens.source))?;
        let (mut survey, mut evidence) = (Self::default(), DialectClues::default());
        while tokens.kind != Token::End {
            // Before the right side stands the `=`, or an equation above, or nothing.
            let mut previous = tokens;
            previous.kind = if survey.defined.is_empty() { Token::End } else { Token::Newline };
            match head::take(&mut tokens)? {
                Some(head) if head.is_keyword => survey.keyword(&mut tokens, head)?,
                Some(head) => {
                    previous.kind = Token::Equals;
                    survey.define(head)?;
                }
                None => {}
            }
            survey.body(previous, &mut tokens, &mut evidence, allowance)?;
            tokens.advance();
        }
        Ok((survey, evidence))
    }

    fn define(&mut self, head: Head) -> Result<(), TextError> {
        if self.defined.len() == MAX_STATEMENTS {
            return Err(too_many_statements(head.span));
        }
        self.defines_bus |= !head.is_quoted && names::bus(&head.name).is_some();
        self.defined.push(head.name);
        head.variables.map_or(Ok(()), |names| self.declare(names, head.span))
    }

    fn declare(&mut self, names: Vec<String>, span: Span) -> Result<(), TextError> {
        match &self.declaration {
            Some((first, _)) if *first != names => Err(TextError::new(
                span,
                "these variables differ from those declared before; all outputs share one list",
            )),
            _ => {
                self.declaration.get_or_insert((names, span));
                Ok(())
            }
        }
    }

    fn keyword(&mut self, tokens: &mut Lexer, head: Head) -> Result<(), TextError> {
        if head.name == "NAME" {
            return Ok(());
        }
        let names = head::declared(tokens);
        if !tokens.kind.ends_statement() {
            let message = "expected a name or `;`; a name with symbols in it goes in double quotes";
            return Err(TextError::new(tokens.span(), message));
        }
        if head.name.eq_ignore_ascii_case("INORDER") {
            return self.declare(names, head.span);
        }
        match self.outputs.replace((names, head.span.clone())) {
            Some(_) => Err(TextError::new(head.span, "there is already an OUTORDER; join the two")),
            None => Ok(()),
        }
    }

    fn body<'a>(
        &mut self,
        mut previous: Lexer<'a>,
        tokens: &mut Lexer<'a>,
        evidence: &mut DialectClues<'a>,
        allowance: &mut Allowance,
    ) -> Result<(), TextError> {
        while !head::is_at_end(tokens) {
            match tokens.kind {
                Token::Word => {
                    self.operands += 1;
                    allowance.place = tokens.span();
                    allowance.allow_operands(self.operands)?;
                }
                Token::Open(_) => drop(nested(tokens.depth - 1, tokens.span())?),
                Token::Numbers(_) if let Some(names) = list_signs::declared(tokens.text()) => {
                    self.declare(names, tokens.span())?;
                }
                Token::Comment => break,
                _ => {}
            }
            evidence.note(&previous, tokens);
            previous = *tokens;
            tokens.advance();
        }
        Ok(())
    }
}

/// About how many terms the text has, counted far faster than its tokens could be.
fn outer_plus_signs(source: &str) -> usize {
    let (mut depth, mut signs) = (0_isize, 0);
    for byte in source.bytes() {
        depth += isize::from(byte == b'(') - isize::from(byte == b')');
        signs += usize::from(byte == b'+' && depth == 0);
    }
    signs
}

pub(super) fn too_many_statements(span: Span) -> TextError {
    let message = format!("this is one equation more than the limit of {MAX_STATEMENTS}");
    TextError::too_large(span, message)
}
