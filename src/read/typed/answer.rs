//! Reads somebody's answer to a function that is already known.

use rustc_hash::FxHashMap;

use super::document::{self, Dialect, Statement};
use super::expand::{Expander, Region};
use super::lexer::Lexer;
use super::lists::{self, Items, PointList};
use super::outputs::regions;
use super::parser::{Body, FIRST_LIST};
use super::survey::Survey;
use super::symbols::SymbolTable;
use super::token::Role;
use crate::logic::words::list;
use crate::logic::{Answer, Bits, Cost, Cover, Cube, Expression, Form, Function, Term};
use crate::read::{Allowance, Span, Syntax, TextError, quote};

/// An answer is written by hand or by a minimizer, so it needs far fewer cubes than a function.
pub(in crate::read) const MAX_ANSWER_CUBES: usize = 250_000;

/// What was written for one output.
struct Written {
    expression: Expression,
    lists: Vec<Region>,
    /// The value that the output has where the expression holds.
    value: bool,
    span: Span,
}

pub(in crate::read) fn read_answer(
    source: &str,
    function: &Function,
    present: Form,
    max_cubes: usize,
) -> Result<Answer, TextError> {
    let (width, mut allowance) =
        (function.width(), Allowance::new(max_cubes.min(MAX_ANSWER_CUBES)));
    let statements = by_output(source, parse(source, function, &mut allowance)?, function)?;
    let written = |statement| Written::new(source, statement, width, present, &allowance);
    let written: Vec<Written> = statements.into_iter().map(written).collect::<Result<_, _>>()?;
    for form in [present, present.other()] {
        if let Some(terms) = written.iter().map(|one| one.two_level(width, form)).collect() {
            return Ok(Answer { cover: joined(terms, form), factored: None });
        }
    }
    let (mut terms, mut cost) = (Vec::new(), Cost::default());
    for Written { expression, lists, value, span } in &written {
        allowance.place = span.clone();
        let mut expander = Expander { width, lists, signals: &[], allowance: &mut allowance };
        let cubes = expander.multiplied_out(expression, present.choose(*value, !value))?;
        allowance.keep(cubes.len())?;
        terms.push(cubes);
        cost = cost + expression.cost();
    }
    Ok(Answer { cover: joined(terms, present), factored: Some(cost) })
}

fn parse(
    source: &str,
    function: &Function,
    allowance: &mut Allowance,
) -> Result<Vec<Statement>, TextError> {
    if function.width() > 1 && lists::is_bare_cubes(source, function.width()) {
        let (items, span) = (lists::cubes(source, source, allowance)?, 0..source.len());
        let lists = vec![PointList { role: Role::Ones, items, span: span.clone() }];
        let expression = Some(Expression::Variable(FIRST_LIST));
        let body = Body { expression, lists, uses_signal: false, span };
        return Ok(vec![Statement { head: None, body }]);
    }
    let keywords = super::has_keywords(source);
    let tokens = Lexer::new(source, !keywords);
    let survey = Survey::of(tokens, keywords, allowance)?;
    if let Some((_, span)) = survey.declaration.clone().filter(|found| found.0 != function.inputs) {
        let message = format!("the function's variables are {}", list(&function.inputs, "and"));
        return Err(TextError::new(span, message));
    }
    let caret_is_not = document::caret_is_not(&survey, keywords.then_some(Syntax::Equations))?;
    let mut symbols = SymbolTable::new(Some(function.inputs.clone()), keywords);
    let dialect = Dialect { caret_is_not, keywords, signals: false, working: true };
    document::statements(tokens, dialect, &mut symbols, allowance)
}

/// One statement for each output, in the function's order. A lone output may go by any name.
fn by_output(
    source: &str,
    statements: Vec<Statement>,
    function: &Function,
) -> Result<Vec<Statement>, TextError> {
    let names = || list(function.output_names(), "and");
    let mut slots: Vec<Option<Statement>> = function.outputs.iter().map(|_| None).collect();
    for statement in statements {
        let span = statement.head.as_ref().map_or(&statement.body.span, |head| &head.span).clone();
        let name = statement.head.as_ref().map(|head| head.name.as_str());
        let index = function.output_names().position(|output| Some(output) == name);
        let Some(index) = index.or((slots.len() == 1).then_some(0)) else {
            let message = format!("begin each part with an output's name and `=`: {}", names());
            return Err(TextError::new(span, message));
        };
        if slots[index].replace(statement).is_some() {
            let name = quote(&function.outputs[index].name);
            return Err(TextError::new(span, format!("this is a second answer for {name}")));
        }
    }
    let end = source.trim_end().len();
    let filled = |(slot, name): (Option<Statement>, &str)| {
        slot.ok_or_else(|| {
            TextError::new(end..end, format!("there is no answer for {}", quote(name)))
        })
    };
    slots.into_iter().zip(function.output_names()).map(filled).collect()
}

impl Written {
    fn new(
        source: &str,
        Statement { head, body }: Statement,
        width: usize,
        present: Form,
        allowance: &Allowance,
    ) -> Result<Self, TextError> {
        let mut lists = Vec::new();
        for mut list in body.lists {
            if list.role == Role::DontCares {
                return Err(TextError::new(
                    list.span,
                    "an answer has no don't-cares; take them out",
                ));
            }
            if matches!(list.items, Items::Cubes(_)) {
                list.role = present.choose(list.role, Role::Zeros);
            }
            lists.push(list.one_by_one(allowance)?);
        }
        Ok(Self {
            expression: body.expression.unwrap_or(Expression::Constant(false)),
            lists: regions(source, lists, width, allowance)?.0,
            value: head.is_none_or(|head| !head.complemented),
            span: body.span,
        })
    }

    /// Its terms, if it is plainly written in this form. For `F' = ...` the two forms swap.
    fn two_level(&self, width: usize, form: Form) -> Option<Vec<Cube>> {
        let form = if self.value { form } else { form.other() };
        match (&self.expression, self.lists.as_slice()) {
            (expression, []) => expression.two_level(width, form),
            (Expression::Variable(_), [list]) if list.value == form.choose(true, false) => {
                Some(list.cubes.clone())
            }
            _ => None,
        }
    }
}

/// A cube that several outputs use becomes one term. One that an output repeats stands twice.
pub(in crate::read) fn joined(cubes_by_output: Vec<Vec<Cube>>, form: Form) -> Cover {
    let outputs = Bits::below(cubes_by_output.len());
    let mut terms: Vec<Term> = Vec::new();
    let mut places: FxHashMap<Cube, usize> = FxHashMap::default();
    for (output, cubes) in cubes_by_output.into_iter().enumerate() {
        for cube in cubes {
            let place = *places.entry(cube).or_insert(terms.len());
            match terms.get_mut(place).filter(|term| !term.outputs.contains(output)) {
                Some(term) => term.outputs.insert(output),
                None => terms.push(Term { cube, outputs: Bits::single(output) }),
            }
        }
    }
    Cover { form, outputs, terms }
}
