//! What people type: lists of minterms or cubes, expressions, word problems and files of equations.
//!
//! A survey of the tokens gathers evidence, from which the dialect is settled once for the whole
//! text. Then the statements are parsed by its rules, the variables put in order, and each output
//! expanded.

mod answer;
mod chain;
mod dialect;
#[cfg(test)]
mod dialect_tests;
mod document;
mod dont_care_equation;
mod evidence;
mod expand;
mod head;
mod lexer;
mod lexis;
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
pub(super) mod vector;
mod word_problem;
mod words;

pub(super) use answer::{read_answer, stand_in_for};
pub(crate) use chain::Formulas;
pub(super) use chain::read_formulas;
use dialect::{Dialect, Doubt, Remarks};
use document::{Purpose, Statement};
use dont_care_equation::DontCareEquation;
use lexer::Lexer;
use lexis::Lexis;
use lists::Items;
use outputs::Evaluator;
use parser::FIRST_SIGNAL;
use symbols::SymbolTable;
use token::{Role, Token};

use super::{
    Allowance, Alternative, Convention, ReadOptions, Reading, Span, Syntax, TextError, function,
    quote,
};
use crate::logic::words::list;
use crate::logic::{Form, Function, Output};

/// Up to this size a text is also read the other way, to see whether a doubt has any ground.
const TRIAL_BYTES: usize = 4 << 10;
const TRIAL_CUBES: usize = 5000;

pub(super) fn read(
    source: &str,
    syntax: Option<Syntax>,
    options: &ReadOptions,
) -> Result<Reading, TextError> {
    let syntax = syntax.or_else(|| has_keywords(source).then_some(Syntax::Equations));
    let mut remarks = Remarks::default();
    let mut reading = read_once(source, syntax, options, &mut remarks)?;
    reading.assumptions = remarks.assumptions;
    reading.warn(remarks.warnings);
    for Doubt { warning, other } in remarks.doubts {
        let trial = (source.len() <= TRIAL_BYTES).then(|| {
            let options = ReadOptions { max_cubes: TRIAL_CUBES, ..options.clone().assume(other) };
            read_once(source, syntax, &options, &mut Remarks::default())
        });
        match (trial, warning) {
            (Some(Ok(trial)), _) if trial.function == reading.function => {}
            (Some(Err(error)), warning) if !error.is_too_large() => {
                // These two doubts stand by themselves, and can be mended in the text.
                let stands = matches!(other, Convention::WholeWords | Convention::PlusAdds);
                reading.warn(warning.filter(|_| stands));
            }
            (_, Some(warning)) => reading.doubt(&warning, vec![Alternative::following(other)]),
            (_, None) => reading.offer(Alternative::following(other)),
        }
    }
    Ok(reading)
}

fn read_once(
    source: &str,
    syntax: Option<Syntax>,
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Result<Reading, TextError> {
    let mut allowance = Allowance::new(options.max_cubes);
    let dialect = dialect::of_function(source, syntax, options, &mut allowance, remarks)?;
    if dialect.has_numbers {
        return word_problem::read(source, &dialect, options, &mut allowance, remarks);
    }
    let mut symbols = symbols_of(&dialect, options);
    let parsed =
        document::statements(source, &dialect, Purpose::Function, &mut symbols, &mut allowance);
    let mut statements = match parsed {
        Err(_) if word_problem::names_a_bus(source, &dialect) => {
            return word_problem::read(source, &dialect, options, &mut allowance, remarks);
        }
        parsed => parsed?,
    };
    if statements.is_empty() {
        let message = "there is no function here; try f(a,b,c) = m(1,3,5) or a'b + c";
        return Err(TextError::new(0..0, message));
    }
    remark_on(&statements, &dialect, &symbols, remarks);
    let inputs = variables::settle(symbols, &mut statements, options, remarks)?;
    let heads = || statements.iter().filter_map(|statement| statement.head.as_ref());
    let is_complement = heads().next().is_some() && heads().all(|head| head.complemented);
    let format = format_name(syntax, &statements);
    let last =
        DontCareEquation::find(&statements, &inputs).filter(|_| syntax != Some(Syntax::Equations));
    let rest_is_free = options.conventions.contains(&Convention::RestFree);
    let (width, allowance) = (inputs.len(), &mut allowance);
    let mut outputs =
        Evaluator { source, width, rest_is_free, allowance, remarks }.outputs(statements)?;
    if let Some(last) = last {
        last.settle(&mut outputs, options, allowance, remarks)?;
    }
    if let Some((names, span)) = &dialect.survey.outputs {
        outputs = chosen(outputs, names, span)?;
    }
    let place = dialect.survey.declaration.map_or(0..0, |(_, span)| span);
    let mut reading = Reading::new(function(inputs, outputs, place)?, format);
    reading.preferred_form = is_complement.then_some(Form::ProductOfSums);
    Ok(reading)
}

/// The declared variables, and the equations whose names can't be inputs.
fn symbols_of(dialect: &Dialect, options: &ReadOptions) -> SymbolTable {
    let mut symbols = SymbolTable::new(dialect.declared.clone(), dialect.whole_words);
    let is_assumed = options.conventions.contains(&Convention::LaterEquations);
    for (nth, name) in dialect.survey.defined.iter().enumerate() {
        let is_no_input = match (&dialect.declared, &dialect.survey.outputs) {
            // In `f(a,b) = ab; ab = ...`, the first `ab` is still a product.
            (Some(inputs), _) => {
                dialect.whole_words || !inputs.iter().any(|input| name.starts_with(input))
            }
            (None, Some((outputs, _))) => !outputs.contains(name),
            (None, None) => false,
        };
        if is_no_input || is_assumed {
            symbols.define(name, FIRST_SIGNAL + nth);
        }
    }
    symbols
}

/// Whether the text opens as an equation file does.
pub(super) fn has_keywords(source: &str) -> bool {
    let lexis = Lexis::default();
    let mut tokens = Lexer::new(source, &lexis);
    for _ in 0..2000 {
        let is_keyword = head::is_keyword(tokens.text());
        tokens.advance();
        match tokens.kind {
            Token::Equals if is_keyword => return true,
            Token::End => break,
            _ => {}
        }
    }
    false
}

/// Whether an equation for this output needs quotes, lest it be read as part of another output.
pub(crate) fn is_special_output(function: &Function, name: &str) -> bool {
    let mut others = function.output_names().filter(|other| *other != name).peekable();
    head::role_named(name).is_some()
        && others.peek().is_some()
        && !others.any(|other| dont_care_equation::is_sibling(name, other))
}

/// The name and the variables of a line such as `f(a,b,c)`.
pub(super) fn caption(line: &str) -> Option<(String, Option<Vec<String>>)> {
    let (line, lexis) = (format!("{line} ="), Lexis::default());
    let mut tokens = Lexer::new(&line, &lexis);
    let head = head::take(&mut tokens).ok()??;
    let name = if head.complemented { head.name + "'" } else { head.name };
    (tokens.kind == Token::End).then_some((name, head.variables))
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

fn remark_on(
    statements: &[Statement],
    dialect: &Dialect,
    symbols: &SymbolTable,
    remarks: &mut Remarks,
) {
    let defined = &dialect.survey.defined;
    let heads = statements.iter().filter_map(|statement| statement.head.as_ref());
    let is_only = |name: &&str| defined.iter().filter(|other| other == name).count() == 1;
    let complemented = heads.filter(|head| head.complemented).map(|head| &*head.name).take(300);
    let complemented = list(complemented.filter(is_only), "and");
    if !complemented.is_empty() {
        remarks.assume(format!("the text gives the complement of {complemented}"));
    }
    if !dialect.lexis.is_equation_file && statements.iter().any(|it| !it.body.signals.is_empty()) {
        remarks.assume("a name that has an equation stands for it");
    }
    if statements.iter().any(|statement| statement.body.span.is_empty()) {
        remarks.assume("an empty right side is 0");
    }
    let is_input = |name: &&String| symbols.get(name).is_some_and(|leaf| leaf < FIRST_SIGNAL);
    if let Some(name) = defined.iter().find(is_input).filter(|_| !symbols.declared) {
        let warning =
            format!("{} is used before its equation, and was read as an input", quote(name));
        remarks.doubt(true, warning, Convention::LaterEquations);
    }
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
