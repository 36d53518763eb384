//! Tells a word problem, which has numbers, from a formula on bits.

use super::outline::{Outline, PartKind, Side};
use super::survey::is_arithmetic;
use crate::logic::split_index;
use crate::read::error::Span;
use crate::read::formula::dialect::{Dialect, Token};
use crate::read::formula::head::Head;
use crate::read::formula::lexer::Lexer;
use crate::read::formula::words::round_index;
use crate::read::names;

/// The buses that these bits belong to.
pub(super) fn buses<'a>(names: impl Iterator<Item = &'a String>) -> Vec<&'a str> {
    let mut buses = Vec::from_iter(names.filter_map(|bit| Some(split_index(bit)?.0)));
    buses.sort_unstable();
    buses.dedup();
    buses
}

/// Whether it is a word problem: it has arithmetic, or names or defines a whole bus.
pub(super) fn has_numbers(
    source: &str,
    outline: &Outline,
    declared: Option<&[String]>,
    dialect: &Dialect,
) -> bool {
    let declared = declared.unwrap_or_default();
    let mut buses = buses(declared.iter());
    buses.retain(|bus| declared.iter().all(|name| name != bus));
    outline.survey.has_arithmetic
        || outline.defined().any(is_bus)
        || !buses.is_empty()
            && outline.sides.iter().any(|side| uses_numbers(source, side, dialect, &buses))
}

pub(super) fn is_bus(head: &Head) -> bool {
    !head.is_quoted && names::bus(&head.name).is_some()
}

pub(super) fn uses_numbers(source: &str, side: &Side, dialect: &Dialect, buses: &[&str]) -> bool {
    let mut parts = side.parts.iter().filter(|part| part.kind != PartKind::Numbers);
    parts.any(|part| has_number(source, part.span.clone(), dialect, buses))
}

fn has_number(source: &str, span: Span, dialect: &Dialect, buses: &[&str]) -> bool {
    let (mut tokens, mut after_operand) = (Lexer::within(source, span, dialect), false);
    while !tokens.is_end() {
        let is_number = match tokens.token {
            Token::Word => {
                buses.contains(&tokens.text()) && round_index(tokens.rest()).is_none()
                    || names::bus(tokens.text()).is_some()
            }
            Token::Literal => {
                !matches!(tokens.text(), "0" | "1") && !source[..tokens.start].ends_with('(')
            }
            token => {
                matches!(token, Token::Punctuation('?'))
                    || after_operand && tokens.infix().is_some_and(|it| is_arithmetic(it.op))
            }
        };
        if is_number {
            return true;
        }
        after_operand = tokens.ends_operand();
        tokens.advance();
    }
    false
}
