//! A first pass over the text, for what has to be known before any of it can be parsed.

use super::head::{self, Head};
use super::lexer::Lexer;
use super::token::Token;
use crate::read::{Allowance, Span, TextError};

pub(super) const MAX_NESTING: usize = 256;

#[derive(Debug, Default)]
pub(super) struct Survey {
    /// The declared variables, and the place of their declaration.
    pub(super) declaration: Option<(Vec<String>, Span)>,
    /// The outputs that `OUTORDER` names, and its place.
    pub(super) outputs: Option<(Vec<String>, Span)>,
    /// A `^` stands where an operand should begin.
    pub(super) leading_caret: bool,
    /// The first `^` between two operands.
    pub(super) inner_caret: Option<Span>,
    pub(super) has_dot: bool,
    wordy_operator: bool,
    side_by_side: bool,
    operands: usize,
}

impl Survey {
    pub(super) fn of(
        mut tokens: Lexer,
        keywords: bool,
        allowance: &mut Allowance,
    ) -> Result<Self, TextError> {
        allowance.allow(outer_plus_signs(tokens.source))?;
        let mut survey = Self::default();
        while tokens.kind != Token::End {
            match head::take(&mut tokens)? {
                Some(head) if keywords && is_keyword(tokens.source, &head) => {
                    survey.keyword(&mut tokens, head)?;
                }
                Some(Head { variables: Some(names), span, .. }) => survey.declare(names, span)?,
                _ => {}
            }
            survey.body(&mut tokens, allowance)?;
            tokens.advance();
        }
        Ok(survey)
    }

    /// Whether a run of letters is one name, as in `sel & enable`.
    pub(super) fn has_long_names(&self) -> bool {
        self.wordy_operator && !self.side_by_side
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

    fn body(&mut self, tokens: &mut Lexer, allowance: &mut Allowance) -> Result<(), TextError> {
        let mut after_operand = false;
        while !tokens.kind.ends_statement() {
            match tokens.kind {
                Token::Caret if after_operand => {
                    self.inner_caret.get_or_insert(tokens.span());
                }
                Token::Caret => self.leading_caret = true,
                Token::And | Token::Or | Token::Xor | Token::Xnor | Token::Not => {
                    self.operator(tokens)
                }
                Token::Word => self.operands += 1,
                Token::Open(_) if tokens.depth > MAX_NESTING => {
                    return Err(too_deep(tokens.span()));
                }
                Token::Comment => break,
                _ => {}
            }
            allowance.place = tokens.span();

            allowance.allow_operands(self.operands)?;
            let is_operand = tokens.kind.begins_operand() && !tokens.kind.is_list();
            self.side_by_side |= after_operand && is_operand;
            after_operand = tokens.kind.ends_operand();
            tokens.advance();
        }
        Ok(())
    }

    fn operator(&mut self, tokens: &Lexer) {
        let text = tokens.text();

        self.has_dot |= text == ".";
        self.wordy_operator |= text.starts_with(|c: char| "&|∧∨".contains(c) || c.is_alphabetic())
            || matches!(text, "\\land" | "\\lor" | "\\wedge" | "\\vee");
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

/// Whether this is the left side of an equation file's `INORDER`, `OUTORDER` or `NAME`.
pub(super) fn is_keyword(source: &str, head: &Head) -> bool {
    let text = &source[head.span.clone()];
    text == "NAME" || ["INORDER", "OUTORDER"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

pub(super) fn too_deep(span: Span) -> TextError {
    let message = format!("this is nested more than {MAX_NESTING} deep, which is the limit");
    TextError::too_large(span, message)
}
