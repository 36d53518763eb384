//! What people type: lists of minterms or cubes, expressions, and files of equations.
//!
//! A survey of the tokens settles the declared variables, what `^` means and how words split into
//! names. Then the statements are parsed, the variables put in order, and each output expanded.

mod answer;
mod document;
mod expand;
mod head;
mod lexer;
mod list_signs;
mod lists;
mod outputs;
mod parser;
mod survey;
mod symbols;
#[cfg(test)]
mod tests;
mod token;
mod variables;

pub(super) use answer::{MAX_ANSWER_CUBES, joined, read_answer};
use document::{Dialect, Statement};
use lexer::Lexer;
use lists::Items;
use survey::Survey;
use symbols::SymbolTable;
use token::{Role, Token};

use super::{Allowance, ReadOptions, Reading, Span, Syntax, TextError, Variables, quote};
use crate::logic::{Form, Function, Output};

pub(super) fn read(
    source: &str,
    syntax: Option<Syntax>,
    options: &ReadOptions,
) -> Result<Reading, TextError> {
    let syntax = syntax.or_else(|| has_keywords(source).then_some(Syntax::Equations));
    let keywords = syntax == Some(Syntax::Equations);
    let tokens = Lexer::new(source, !keywords);
    let mut allowance = Allowance::new(options.max_cubes);
    let survey = Survey::of(tokens, keywords, &mut allowance)?;
    let caret_is_not = document::caret_is_not(&survey, syntax)?;
    let declared = variables::declared(&survey, options.variables.as_ref())?;
    let long_names = declared.is_none() && survey.has_long_names();
    let mut symbols = SymbolTable::new(declared, keywords || long_names);
    let dialect = Dialect { caret_is_not, keywords, signals: true, working: false };
    let mut statements = document::statements(tokens, dialect, &mut symbols, &mut allowance)?;
    if statements.is_empty() {
        let message = "there is no function here; try f(a,b,c) = m(1,3,5) or a'b + c";
        return Err(TextError::new(0..0, message));
    }

    let mut assumptions = assumptions(&survey, &statements, dialect);
    let warnings = Vec::from_iter(split_word_warning(tokens, &symbols));
    let inputs = if symbols.declared {
        symbols.variables
    } else {
        let wanted = options.variables.as_ref().map(Variables::count);
        variables::infer(&symbols, &mut statements, wanted, &mut assumptions)?
    };
    let mut heads = statements.iter().filter_map(|statement| statement.head.as_ref()).peekable();
    let complemented = heads.peek().is_some() && heads.all(|head| head.complemented);
    let format = format_name(syntax, &statements);
    let mut outputs = outputs::evaluate(source, statements, inputs.len(), &mut allowance)?;
    if let Some((names, span)) = &survey.outputs {
        outputs = chosen(outputs, names, span)?;
    }
    let place = survey.declaration.map_or(0..0, |(_, span)| span);
    let function = Function::new(inputs, outputs).map_err(|e| TextError::of_function(place, &e))?;
    let mut reading = Reading::new(function, format);
    reading.assumptions = assumptions;
    reading.preferred_form = complemented.then_some(Form::ProductOfSums);
    reading.warn(warnings);
    Ok(reading)
}

/// Whether the text opens as an equation file does.
pub(super) fn has_keywords(source: &str) -> bool {
    let mut tokens = Lexer::new(source, true);
    let is = |tokens: &Lexer, word: &str| tokens.text().eq_ignore_ascii_case(word);
    for _ in 0..2000 {
        let is_keyword =
            is(&tokens, "INORDER") || is(&tokens, "OUTORDER") || tokens.text() == "NAME";
        tokens.advance();
        match tokens.kind {
            Token::Equals if is_keyword => return true,
            Token::End => break,
            _ => {}
        }
    }
    false
}

fn format_name(syntax: Option<Syntax>, statements: &[Statement]) -> &'static str {
    let lists = statements.iter().flat_map(|statement| &statement.body.lists);
    let first = lists.clone().find(|list| list.role != Role::DontCares);
    let is_expression = statements.iter().any(|statement| statement.body.is_plain());
    match (syntax, first.map(|list| (list.role, &list.items))) {
        (Some(Syntax::Records), _) => "records",
        (Some(Syntax::Equations), _) => "an equation file",
        _ if is_expression && statements.len() > 1 => "equations",
        _ if is_expression => "an expression",
        (_, Some((_, Items::Cubes(_)))) => "a cube list",
        (_, Some((Role::Zeros, _))) => "a maxterm list",
        _ => "a minterm list",
    }
}

fn assumptions(survey: &Survey, statements: &[Statement], dialect: Dialect) -> Vec<String> {
    let mut assumptions = Vec::new();
    if survey.leading_caret || survey.inner_caret.is_some() {
        assumptions.push(if dialect.caret_is_not { "^ is NOT" } else { "^ is XOR" }.into());
    }
    let heads = statements.iter().filter_map(|statement| statement.head.as_ref());
    let complemented: Vec<&str> = heads.filter(|h| h.complemented).map(|h| &*h.name).collect();
    if !complemented.is_empty() {
        let names = crate::logic::words::list(complemented, "and");
        assumptions.push(format!("the text gives the complement of {names}"));
    }
    if !dialect.keywords && statements.iter().any(|statement| statement.body.uses_signal) {
        assumptions.push("a name that was defined earlier stands for its definition".into());
    }
    assumptions
}

/// Warns where an undeclared word such as `Cin` or `enable` was split but looks like one name.
fn split_word_warning(mut tokens: Lexer, symbols: &SymbolTable) -> Option<String> {
    let looks_like_a_name = |word: &str| {
        let letters = word.as_bytes();
        let is_lower = letters.len() > 2 && letters[1..].iter().all(u8::is_ascii_lowercase);
        is_lower
            && (letters[0].is_ascii_uppercase()
                || !letters.is_sorted() && word.contains(['a', 'e', 'i', 'o', 'u']))
    };
    if symbols.declared || symbols.whole_words {
        return None;
    }
    for _ in 0..1000 {
        let (word, kind) = (tokens.text(), tokens.kind);
        tokens.advance();
        let was_split = word.chars().all(|letter| symbols.get(&letter.to_string()).is_some());
        if kind == Token::Word && looks_like_a_name(word) && was_split {
            return Some(format!(
                "{} was read as a product of single letters; if it is one name, declare the \
                 variables or put it in double quotes",
                quote(word)
            ));
        }
    }
    None
}

/// The outputs that `OUTORDER` names, in its order.
fn chosen(mut all: Vec<Output>, names: &[String], span: &Span) -> Result<Vec<Output>, TextError> {
    let take = |name: &String| match all.iter().position(|output| output.name == *name) {
        Some(index) => Ok(all.swap_remove(index)),
        None => {
            let message = format!("{} has no equation, or is listed twice", quote(name));
            Err(TextError::new(span.clone(), message))
        }
    };
    names.iter().map(take).collect()
}
