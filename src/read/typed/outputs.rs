//! Evaluates the statements into outputs.

use rustc_hash::FxHashSet;

use super::document::Statement;
use super::expand::{Expander, Region};
use super::lists::{self, PointList};
use super::parser::{Body, FIRST_LIST};
use super::token::Role;
use crate::logic::{Cube, Expression, Form, Output};
use crate::read::{Allowance, TextError, quote};

/// One output for each statement that defines one, in order.
pub(super) fn evaluate(
    source: &str,
    statements: Vec<Statement>,
    width: usize,
    allowance: &mut Allowance,
) -> Result<Vec<Output>, TextError> {
    check_heads(&statements)?;
    let shared = statements.iter().filter(|statement| is_shared(statement));
    let shared: Vec<PointList> =
        shared.flat_map(|statement| statement.body.lists.clone()).collect();
    let alone = statements.iter().all(is_shared);
    let mut signals: Vec<Region> = Vec::new();
    let mut outputs = Vec::new();
    for (index, mut statement) in statements.into_iter().enumerate() {
        if is_shared(&statement) && !(alone && index == 0) {
            signals.push(Region::default());
            continue;
        }
        let (name, value) = match statement.head {
            Some(head) => (head.name, !head.complemented),
            None => ("F".into(), true),
        };
        allowance.place = statement.body.span.clone();
        let is_plain = statement.body.is_plain();
        statement.body.lists.extend_from_slice(&shared);
        let Body { expression, lists, .. } = statement.body;
        lists::check_disjoint(source, lists.iter())?;
        let (mut lists, dont_cares) = regions(source, lists, width, allowance)?;
        let expression = expression.unwrap_or(Expression::Constant(false));
        let form = if value { Form::SumOfProducts } else { Form::ProductOfSums };
        let ones = match expression {
            Expression::Variable(leaf @ FIRST_LIST..)
                if lists[leaf - FIRST_LIST].value == value =>
            {
                std::mem::take(&mut lists[leaf - FIRST_LIST].cubes)
            }
            _ if is_plain && let Some(cubes) = expression.two_level(width, form) => cubes,
            _ => Expander { width, lists: &lists, signals: &signals, allowance }
                .cubes(&expression, value)?,
        };
        allowance.keep(ones.len() + dont_cares.len())?;
        signals.push(Region { cubes: ones, value: true });
        let entered = if value { expression } else { Expression::Not(Box::new(expression)) };
        let entered = is_plain.then_some(entered);
        outputs.push((index, Output { name, ones: Vec::new(), dont_cares, entered }));
    }
    let finish = |(index, output): (usize, Output)| Output {
        ones: std::mem::take(&mut signals[index].cubes),
        ..output
    };
    Ok(outputs.into_iter().map(finish).collect())
}

/// Whether this is a line of nothing but don't-cares, which hold for every output.
fn is_shared(statement: &Statement) -> bool {
    statement.head.is_none() && statement.body.expression.is_none()
}

fn check_heads(statements: &[Statement]) -> Result<(), TextError> {
    let definitions = || statements.iter().filter(|statement| !is_shared(statement));
    let several = definitions().count() > 1;
    let mut seen = FxHashSet::default();
    for statement in definitions().rev() {
        if statement.head.is_none() && several {
            let message =
                "this needs a name, as in g = ..., or an operator that joins it to the rest";
            return Err(TextError::new(statement.body.span.clone(), message));
        }
    }
    match definitions().filter_map(|s| s.head.as_ref()).find(|head| !seen.insert(&head.name)) {
        Some(head) => Err(TextError::new(
            head.span.clone(),
            format!("{} is defined twice", quote(&head.name)),
        )),
        None => Ok(()),
    }
}

/// A region for each list, and apart from them the cubes of all the don't-cares.
pub(super) fn regions(
    source: &str,
    lists: Vec<PointList>,
    width: usize,
    allowance: &Allowance,
) -> Result<(Vec<Region>, Vec<Cube>), TextError> {
    let (mut regions, mut dont_cares, mut total) = (Vec::new(), Vec::new(), 0);
    for list in lists {
        let role = list.role;
        let mut cubes = list.into_cubes(source, width, allowance)?;
        total += cubes.len();
        allowance.allow(total)?;
        if role == Role::DontCares {
            dont_cares.append(&mut cubes);
        }
        regions.push(Region { cubes, value: role == Role::Ones });
    }
    Ok((regions, dont_cares))
}
