//! Reads somebody's answer to a function that is already known.

use super::chain;
use super::dialect::{self, Remarks};
use super::document::{self, Purpose, Statement};
use super::expand::{CubeMaker, Region};
use super::lists::{self, Items, PointList};
use super::outputs::regions;
use super::parser::{Body, FIRST_LIST};
use super::survey::Survey;
use super::symbols::SymbolTable;
use super::token::Role;
use crate::logic::words::list;
use crate::logic::{Answer, Chain, Cost, Cover, Cube, Expression, Form, Function};
use crate::read::{Allowance, ReadOptions, Span, Syntax, TextError, names, quote};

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
    other_outputs: &[&str],
    present: Form,
    max_cubes: usize,
) -> Result<Answer, TextError> {
    let (width, mut allowance) = (function.width(), Allowance::new(max_cubes));
    let statements = parse(source, function, &mut allowance)?;
    let mut labels = statements.iter().filter_map(|statement| statement.head.as_ref());
    if let Some(label) = labels.find(|label| other_outputs.contains(&label.name.as_str())) {
        let (other, own) = (quote(&label.name), list(function.output_names().map(quote), "and"));
        let message = format!("{other} is another output, and this chart is for {own}");
        return Err(TextError::new(label.span.clone(), message));
    }
    let workings = by_output(source, statements, function)?;
    let mut chains = Vec::new();
    if workings.iter().any(|working| working.len() > 1) {
        for (output, working) in workings.iter().enumerate() {
            let link =
                |it: &Statement| chain::link(source, it.clone(), (width, present), &allowance);
            let links = working.iter().map(link).collect::<Result<_, _>>()?;
            chains.push(Chain { output, links });
        }
    }
    let statements = workings.into_iter().filter_map(|mut working| working.pop());
    let written = |statement| Written::new(source, statement, width, present, &allowance);
    let written: Vec<Written> = statements.map(written).collect::<Result<_, _>>()?;
    for form in [present, present.other()] {
        if let Some(terms) = written.iter().map(|one| one.two_level(width, form)).collect() {
            return Ok(Answer { chains, ..Cover::of_outputs(terms, form).into() });
        }
    }
    let (mut terms, mut cost) = (Vec::new(), Cost::default());
    for Written { expression, lists, value, span } in &written {
        allowance.place = span.clone();
        let mut expander = CubeMaker { width, lists, signals: &[], allowance: &mut allowance };
        let cubes = expander.multiplied_out(expression, present.choose(*value, !value))?;
        allowance.keep(cubes.len())?;
        terms.push(cubes);
        cost = cost + expression.cost();
    }
    Ok(Answer { factored: Some(cost), chains, ..Cover::of_outputs(terms, present).into() })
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
        let body = Body { expression, lists, span, ..Body::default() };
        return Ok(vec![Statement { head: None, body, follows_comma: false, continues: false }]);
    }
    let syntax = super::has_keywords(source).then_some(Syntax::Equations);
    let inputs = Vec::from_iter(function.input_names());
    let declared = |survey: &Survey| match &survey.declaration {
        Some((names, _)) if syntax.is_some() && stand_in_for(names, &inputs) => {
            Ok(Some(names.clone()))
        }
        Some((names, span)) if *names != function.inputs => {
            let message = format!("the function's variables are {}", list(&inputs, "and"));
            Err(TextError::new(span.clone(), message))
        }
        _ => Ok(Some(function.inputs.clone())),
    };
    let (options, remarks) = (&ReadOptions::default(), &mut Remarks::default());
    let dialect = dialect::settle(source, syntax, options, allowance, remarks, declared)?;
    let mut symbols = SymbolTable::new(dialect.declared.clone(), dialect.whole_words);
    // Espresso calls unnamed inputs v0, v1 and so on, and the outputs that follow two v2.0, v2.1.
    let unnamed =
        Vec::from_iter((0..function.outputs.len()).map(|at| format!("v{}.{at}", inputs.len())));
    if dialect.survey.defined == unnamed
        || function.inputs == names::default_inputs(inputs.len()) && source.contains(");")
    {
        (0..inputs.len()).for_each(|variable| symbols.define(&format!("v{variable}"), variable));
    }
    let outputs = Vec::from_iter(function.output_names());
    let purpose = Purpose::Working(&outputs);
    let mut statements = document::statements(source, &dialect, purpose, &mut symbols, allowance)?;
    let given = dialect.survey.outputs.map_or(unnamed, |(names, _)| names);
    if stand_in_for(&given, &outputs) {
        for head in statements.iter_mut().filter_map(|statement| statement.head.as_mut()) {
            if let Some(place) = given.iter().position(|name| *name == head.name) {
                head.name = outputs[place].into();
            }
        }
    }
    Ok(statements)
}

/// Whether a tool's names can go by their places: none is that of another place.
pub(in crate::read) fn stand_in_for(given: &[String], own: &[&str]) -> bool {
    let fits = |(name, wanted): (&String, &&str)| name == wanted || !own.contains(&name.as_str());
    given.len() == own.len() && given.iter().zip(own).all(fits)
}

/// The working for each output, in the function's order. A lone output may go by any name.
fn by_output(
    source: &str,
    statements: Vec<Statement>,
    function: &Function,
) -> Result<Vec<Vec<Statement>>, TextError> {
    let names = || list(function.output_names(), "and");
    let mut slots: Vec<Vec<Statement>> = function.outputs.iter().map(|_| Vec::new()).collect();
    for statement in statements {
        let span = statement.head.as_ref().map_or(&statement.body.span, |head| &head.span).clone();
        let name = statement.head.as_ref().map(|head| head.name.as_str());
        let index = function.output_names().position(|output| Some(output) == name);
        let Some(index) = index.or((slots.len() == 1).then_some(0)) else {
            let message = format!("begin each part with an output's name and `=`: {}", names());
            return Err(TextError::new(span, message));
        };
        let is_relabelled = |last: &Statement| {
            last.head.as_ref().zip(name).is_some_and(|(head, name)| head.name != name)
        };
        if slots[index].last().is_some_and(|last| !statement.continues || is_relabelled(last)) {
            let name = quote(&function.outputs[index].name);
            return Err(TextError::new(span, format!("this is a second answer for {name}")));
        }
        slots[index].push(statement);
    }
    let end = source.trim_end().len();
    let filled = |(slot, name): (Vec<Statement>, &str)| {
        Some(slot).filter(|slot| !slot.is_empty()).ok_or_else(|| {
            TextError::new(end..end, format!("there is no answer for {}", quote(name)))
        })
    };
    slots.into_iter().zip(function.output_names()).map(filled).collect()
}

impl Written {
    fn new(
        source: &str,
        Statement { head, body, .. }: Statement,
        width: usize,
        present: Form,
        allowance: &Allowance,
    ) -> Result<Self, TextError> {
        let free = body.lists.iter().find(|list| list.role == Role::DontCares);
        if free.is_some() || !body.dont_cares.is_empty() || body.has_comma {
            let span = free.map_or(body.span, |list| list.span.clone());
            return Err(TextError::new(span, "an answer has no don't-cares; take them out"));
        }
        let mut lists = Vec::new();
        for mut list in body.lists {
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

    /// Its terms, if it is written in this form, or in its NAND or NOR gates. For `F' = ...`
    /// the two forms swap.
    fn two_level(&self, width: usize, form: Form) -> Option<Vec<Cube>> {
        let form = if self.value { form } else { form.other() };
        match (&self.expression, self.lists.as_slice()) {
            (expression, []) => expression
                .two_level(width, form)
                .or_else(|| expression.without_nands()?.two_level(width, form)),
            (Expression::Variable(_), [list]) if list.value == form.choose(true, false) => {
                Some(list.cubes.clone())
            }
            _ => None,
        }
    }
}
