//! A chain of expressions, `f = ... = ... = ...`, in which labels are told from expressions.

use super::dialect::{self, Doubt, Remarks};
use super::document::{self, Purpose, Statement};
use super::head::{self, Head};
use super::lexer::Lexer;
use super::outputs::regions;
use super::parser::{Body, FIRST_LIST, Parser};
use super::symbols::SymbolTable;
use super::token::{Role, Token};
use super::variables;
use super::words::is_like_a_product;
use crate::logic::{Expression, Form, Link};
use crate::read::{Allowance, Alternative, ReadOptions, TextError, Warnings};

/// Takes the right sides of a statement that began at `start`, and gives them with its label. The
/// parser has passed `head`, and with it any product that looked like one more label.
pub(super) fn take<'a>(
    parser: &mut Parser<'a, '_>,
    start: Lexer<'a>,
    head: Option<Head>,
    outputs: &[&str],
) -> Result<(Option<Head>, Vec<Body>), TextError> {
    let (mut bodies, mut ahead) = (Vec::new(), start);
    let first = head.as_ref().and_then(|_| head::one(&mut ahead));
    while first.is_some() && ahead.start < parser.tokens.start {
        let place = ahead;
        let Some(Head { name, variables, .. }) = head::one(&mut ahead) else { break };
        let is_label = variables.is_some()
            || outputs.contains(&name.as_str()) && parser.symbols.get(&name).is_none()
            || first.as_ref().is_some_and(|first| first.name == name && name.len() > 1);
        bodies.extend((!is_label).then(|| parser.body_before_equals(place)).flatten());
    }
    bodies.push(parser.body()?);
    while parser.tokens.eat(Token::Equals) {
        bodies.push(parser.body()?);
    }
    let may_be_expression = first.is_some_and(|first| {
        first.variables.is_none()
            && outputs.len() < 2
            && !outputs.contains(&first.name.as_str())
            && (parser.symbols.declared || is_spelled_by(&first, parser.symbols))
    });
    let appears_again = |body: &Body| match body.expression.as_ref().and_then(Expression::literal) {
        Some((variable, _)) => {
            bodies.iter().flat_map(|other| &other.expression).any(|it| it.mentions(variable))
        }
        None => true,
    };
    match may_be_expression.then(|| parser.body_before_equals(start)).flatten() {
        Some(body) if appears_again(&body) => {
            bodies.insert(0, body);
            Ok((None, bodies))
        }
        _ => Ok((head, bodies)),
    }
}

/// Whether a left side is one of the variables met so far, or likely a product.
fn is_spelled_by(Head { name, complemented, .. }: &Head, symbols: &SymbolTable) -> bool {
    let letters = Vec::from_iter(name.chars().filter(|c| c.is_alphabetic()));
    let is_known = |&letter: &char| symbols.variables.iter().any(|name| name.starts_with(letter));
    let distinct = String::from_iter(letters.chunk_by(|a, b| a == b).map(|run| run[0]));
    // Its letters need not come again if a constant follows, or if they cancel, as in `xyy'`.
    let stands_alone =
        symbols.variables.is_empty() || *complemented && distinct.chars().count() < letters.len();
    symbols.get(name).is_some()
        || !symbols.whole_words
            && letters.len() > 1
            && (letters.iter().all(is_known)
                || is_like_a_product(name) && letters.iter().any(is_known)
                || is_like_a_product(&distinct) && stands_alone)
}

/// The statement's expression, with each of its lists written out. Its don't-cares are left out.
pub(super) fn link(
    source: &str,
    Statement { head, body, .. }: Statement,
    (width, form): (usize, Form),
    allowance: &Allowance,
) -> Result<Link, TextError> {
    let mut lists = body.lists;
    for list in &mut lists {
        if list.role == Role::Ones && list.cube_width().is_some() {
            list.role = form.choose(Role::Ones, Role::Zeros);
        }
    }
    let lists = lists.into_iter().map(|list| list.one_by_one(allowance));
    let lists = regions(source, lists.collect::<Result<_, _>>()?, width, allowance)?.0;
    let mut expression = body.expression.unwrap_or(Expression::Constant(false));
    expression.substitute(&|leaf| match leaf.checked_sub(FIRST_LIST).map(|at| &lists[at]) {
        Some(list) if list.value => Expression::of_cubes(&list.cubes, Form::SumOfProducts),
        Some(list) => Expression::of_cubes(&list.cubes, Form::ProductOfSums),
        None => Expression::Variable(leaf),
    });
    let line = source[..body.span.end].trim_end().bytes().filter(|&byte| byte == b'\n').count();
    Ok(Link { expression, is_complement: head.is_some_and(|head| head.complemented), line })
}

/// Expressions that were parsed and not multiplied out, so that their size is no bar.
#[derive(Debug)]
pub(crate) struct Formulas {
    pub(crate) inputs: Vec<String>,
    pub(crate) links: Vec<Link>,
    /// The don't-cares of the first expression.
    pub(crate) dont_cares: Expression,
    pub(crate) warnings: Warnings,
}

/// Reads one expression or one chain. Nothing is given for a text of any other kind.
pub(in crate::read) fn read_formulas(
    source: &str,
    options: &ReadOptions,
) -> Result<Option<Formulas>, TextError> {
    let (allowance, mut remarks) = (&mut Allowance::new(options.max_cubes), Remarks::default());
    let dialect = dialect::of_function(source, options.syntax, options, allowance, &mut remarks)?;
    if dialect.has_numbers {
        return Ok(None);
    }
    let mut symbols = SymbolTable::new(dialect.declared.clone(), dialect.whole_words);
    let mut statements =
        document::statements(source, &dialect, Purpose::Working(&[]), &mut symbols, allowance)?;
    let mut labels = statements.iter().flat_map(|statement| &statement.head);
    let has_one_label = labels.next().is_none_or(|first| labels.all(|it| it.name == first.name));
    let is_chain = match &statements[..] {
        [] => false,
        [only] => only.body.is_plain() && only.body.lists.is_empty(),
        [_, rest @ ..] => has_one_label && rest.iter().all(|statement| statement.continues),
    };
    if !is_chain {
        return Ok(None);
    }
    let inputs = variables::settle(symbols, &mut statements, options, &mut remarks)?;
    let (width, first) = (inputs.len(), &statements[0].body);
    let free = first.lists.iter().filter(|list| list.role == Role::DontCares).cloned().collect();
    let listed = Expression::of_cubes(&regions(source, free, width, allowance)?.1, Form::default());
    let dont_cares = Expression::gate(false, [&first.dont_cares[..], &[listed]].concat());
    let link = |statement| link(source, statement, (width, Form::default()), allowance);
    let links = statements.into_iter().map(link).collect::<Result<_, _>>()?;
    let mut warnings = Warnings::default();
    for Doubt { warning, other } in remarks.doubts {
        if let Some(warning) = warning {
            warnings.push(&warning, vec![Alternative::following(other)]);
        }
    }
    Ok(Some(Formulas { inputs, links, dont_cares, warnings }))
}
