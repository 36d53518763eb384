//! The first slip in a chain of expressions: where it is, what it changed, and what it is called.

mod rules;
#[cfg(test)]
mod tests;
mod wording;

use serde::{Deserialize, Serialize};

pub(crate) use wording::row;

use super::bdd::{Bdd, FALSE, Target};
use crate::limit::{Deadline, Stop};
use crate::logic::{Chain, Expression, Form, Function, Link, Minterm};

/// A slip that students are known for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum SlipKind {
    /// De Morgan's law was applied to the operands or to the operator, but not to all.
    HalfDeMorgan,
    /// Two terms were merged that differ in two places.
    FalseMerge,
    /// A term was absorbed that the others don't cover.
    FalseAbsorption,
    /// A complement was lost.
    DroppedBar,
}

/// A known slip that leads exactly from one expression to the next, with the parts that it took.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Diagnosis {
    pub(crate) kind: SlipKind,
    parts: Vec<Expression>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum TermChange {
    Lost(Expression),
    Gained(Expression),
}

/// The first expression of a chain that is not the function.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Slip {
    pub(crate) output: usize,
    /// Counted from 1.
    pub(crate) step: usize,
    pub(crate) link: Link,
    pub(crate) minterm: Minterm,
    change: TermChange,
    pub(crate) diagnosis: Option<Diagnosis>,
}

/// The first slip of each chain that has one.
pub(crate) fn find_slips(
    function: &Function,
    chains: &[Chain],
    bytes: usize,
    deadline: &Deadline,
) -> Result<Vec<Slip>, Stop> {
    let mut slips = Vec::new();
    for chain in chains.iter().filter(|chain| chain.links.len() > 1) {
        let (mut bdd, target) = prepared(function, chain, bytes, deadline)?;
        let given = function.outputs[chain.output].entered.as_ref();
        slips.extend(first_slip(&mut bdd, target, given, chain)?);
    }
    Ok(slips)
}

/// For each expression of a chain, a row on which it is not the function, if there is one.
#[cfg(feature = "workbench")]
pub(crate) fn mark_links(
    function: &Function,
    chain: &Chain,
    bytes: usize,
    deadline: &Deadline,
) -> Result<Vec<Option<Minterm>>, Stop> {
    let (mut bdd, target) = prepared(function, chain, bytes, deadline)?;
    chain.links.iter().map(|link| wrong_row(&mut bdd, target, link)).collect()
}

fn prepared(
    function: &Function,
    chain: &Chain,
    bytes: usize,
    deadline: &Deadline,
) -> Result<(Bdd, Target), Stop> {
    let mut bdd = Bdd::new(function.width(), bytes, deadline);
    chain.links.iter().for_each(|link| bdd.order_by(&link.expression));
    let places = Vec::from_iter(0..function.width());
    let target = bdd.output(&function.outputs[chain.output], &places)?;
    Ok((bdd, target))
}

/// What a link's expression should be.
fn target_of(bdd: &mut Bdd, target: Target, link: &Link) -> Result<Target, Stop> {
    let ones = if link.is_complement { bdd.not(target.ones)? } else { target.ones };
    Ok(Target { ones, ..target })
}

fn wrong_row(bdd: &mut Bdd, target: Target, link: &Link) -> Result<Option<Minterm>, Stop> {
    let (node, target) = (bdd.expression(&link.expression)?, target_of(bdd, target, link)?);
    bdd.difference(node, target).and_then(|difference| bdd.lowest(difference))
}

/// `given` is the expression that the question had, from which the first step was taken.
pub(super) fn first_slip(
    bdd: &mut Bdd,
    target: Target,
    given: Option<&Expression>,
    Chain { output, links }: &Chain,
) -> Result<Option<Slip>, Stop> {
    for (at, link) in links.iter().enumerate() {
        let Some(minterm) = wrong_row(bdd, target, link)? else { continue };
        let target = target_of(bdd, target, link)?;
        let before = links[..at].last().map(|before| match before.is_complement {
            same if same == link.is_complement => before.expression.clone(),
            _ => Expression::Not(Box::new(before.expression.clone())),
        });
        let given = given.filter(|_| !link.is_complement).cloned();
        let change = match term_change(before.as_ref(), &link.expression, minterm) {
            Some(change) => change,
            None => TermChange::Lost(prime_around(bdd, target, minterm)?),
        };
        // A slip is worth reporting even if there is no time left to name it.
        let named = |before| rules::diagnose(bdd, target, &before, &link.expression).ok().flatten();
        let (output, step, link) = (*output, at + 1, link.clone());
        return Ok(Some(Slip {
            output,
            step,
            link,
            minterm,
            change,
            diagnosis: before.or(given).and_then(named),
        }));
    }
    Ok(None)
}

/// The term that settles an expression's value at `minterm`: a product that is 1, or a sum that is 0.
fn settling(expression: &Expression, minterm: Minterm) -> Option<Expression> {
    let value = match expression {
        Expression::Or(_) => true,
        Expression::And(all) if all.iter().any(|it| matches!(it, Expression::Or(_))) => false,
        _ => return None,
    };
    expression.operands().iter().find(|term| term.value_at(minterm) == value).cloned()
}

fn term_change(
    before: Option<&Expression>,
    after: &Expression,
    minterm: Minterm,
) -> Option<TermChange> {
    let gained = settling(after, minterm).map(TermChange::Gained);
    let lost = || before.and_then(|before| settling(before, minterm)).map(TermChange::Lost);
    let is_product = |it: &&Expression| it.operands().iter().all(|it| it.literal().is_some());
    gained.or_else(lost).or_else(|| match after.value_at(minterm) {
        true if is_product(&after) => Some(TermChange::Gained(after.clone())),
        true => {
            Some(TermChange::Gained(Expression::of_cubes([&minterm.cube()], Form::SumOfProducts)))
        }
        // After a product of sums, a lone sum is a term too.
        false
            if before.is_some_and(|it| matches!(it, Expression::And(_)) && !is_product(&it))
                && (after.literal().is_some()
                    || matches!(after, Expression::Or(_)) && is_product(&after)) =>
        {
            Some(TermChange::Gained(after.clone()))
        }
        false => before.filter(is_product).cloned().map(TermChange::Lost),
    })
}

/// A prime implicant of the target that holds `minterm`, which is one of its ones.
fn prime_around(bdd: &mut Bdd, target: Target, minterm: Minterm) -> Result<Expression, Stop> {
    let (mut cube, zeros) = (minterm.cube(), bdd.choose(target.ones, FALSE, target.cares)?);
    let places = Vec::from_iter(0..cube.width());
    for variable in 0..cube.width() {
        let larger = cube.with(variable, None);
        let node = bdd.cubes(&[larger], &places)?;
        if bdd.and(node, zeros)? == FALSE {
            cube = larger;
        }
    }
    Ok(Expression::of_cubes([&cube], Form::SumOfProducts))
}
