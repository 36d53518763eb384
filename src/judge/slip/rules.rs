//! Names a slip by making it: each false rule is tried on each part of the expression before, and
//! counts only if it gives the very function that came after.

use super::{Diagnosis, SlipKind};
use crate::judge::bdd::{Bdd, FALSE, Target};
use crate::limit::Stop;
use crate::logic::Expression;

/// A longer expression was not worked by hand.
const MOST_LITERALS: u64 = 200;

/// What a false rule makes of a part, and the diagnosis if that is what happened.
type Rewrite = (Expression, Diagnosis);

pub(super) fn diagnose(
    bdd: &mut Bdd,
    target: Target,
    before: &Expression,
    after: &Expression,
) -> Result<Option<Diagnosis>, Stop> {
    let literals = |expression: &Expression| expression.cost().literals();
    if literals(before).max(literals(after)) > MOST_LITERALS {
        return Ok(None);
    }
    let mut gives = |made: &Expression, wanted: &Expression| {
        let (node, ones) = (bdd.expression(made)?, bdd.expression(wanted)?);
        Ok::<_, Stop>(bdd.difference(node, Target { ones, ..target })? == FALSE)
    };
    // Several rules may give the same function. The likeliest leaves as many literals as it has.
    let mut rewrites = everywhere(before, &false_rules);
    rewrites.sort_by_cached_key(|(made, found)| {
        (literals(made).abs_diff(literals(after)), found.kind as u8)
    });
    for (made, diagnosis) in rewrites {
        if gives(&made, after)? {
            return Ok(Some(diagnosis));
        }
    }
    // A bar may also be lost from a term that the step has only just made.
    for (mended, diagnosis) in everywhere(after, &restored_bars) {
        if has(before, &diagnosis.parts[0]) && gives(&mended, before)? {
            return Ok(Some(diagnosis));
        }
    }
    Ok(None)
}

fn has(whole: &Expression, part: &Expression) -> bool {
    whole == part || whole.operands().iter().any(|operand| has(operand, part))
}

/// The whole expression with one part rewritten, in every way that the rules have.
fn everywhere(whole: &Expression, rules: &impl Fn(&Expression) -> Vec<Rewrite>) -> Vec<Rewrite> {
    let mut rewrites = rules(whole);
    for (at, operand) in whole.operands().iter().enumerate().filter(|_| whole.literal().is_none()) {
        for (part, diagnosis) in everywhere(operand, rules) {
            let mut changed = whole.clone();
            changed.operands_mut()[at] = part;
            rewrites.push((changed, diagnosis));
        }
    }
    rewrites
}

fn diagnosis(kind: SlipKind, parts: &[&Expression]) -> Diagnosis {
    Diagnosis { kind, parts: parts.iter().copied().cloned().collect() }
}

/// Whether it is an AND, if it is that or an OR.
fn is_and(expression: &Expression) -> Option<bool> {
    match expression {
        Expression::And(_) => Some(true),
        Expression::Or(_) => Some(false),
        _ => None,
    }
}

fn false_rules(part: &Expression) -> Vec<Rewrite> {
    let mut rewrites = Vec::new();
    if let Expression::Not(inner) = part {
        rewrites.extend(half_de_morgan(part, inner));
        rewrites.push(((**inner).clone(), diagnosis(SlipKind::DroppedBar, &[part])));
    }
    let (Some(is_and), terms) = (is_and(part), part.operands()) else { return rewrites };
    if terms.iter().all(|term| matches!(term, Expression::Not(_))) {
        let bare = || terms.iter().cloned().map(Expression::negated).collect();
        let [wrong, right] = [is_and, !is_and].map(|it| Expression::gate(it, bare()).negated());
        rewrites.push((wrong, diagnosis(SlipKind::HalfDeMorgan, &[part, &right])));
    }
    let without = |gone: [usize; 2], added: Option<Expression>| {
        let kept = terms.iter().enumerate().filter(|(at, _)| !gone.contains(at));
        Expression::gate(is_and, kept.map(|(_, term)| term.clone()).chain(added).collect())
    };
    // The literals of a plain product are no terms.
    let has_terms = !is_and || terms.iter().any(|term| matches!(term, Expression::Or(_)));
    for (at, term) in terms.iter().enumerate().filter(|_| has_terms) {
        rewrites.push((without([at; 2], None), diagnosis(SlipKind::FalseAbsorption, &[term])));
        for (earlier, other) in terms[..at].iter().enumerate() {
            rewrites.extend(false_merge(other, term, !is_and).map(|merged| {
                let found = diagnosis(SlipKind::FalseMerge, &[other, term]);
                (without([earlier, at], Some(merged)), found)
            }));
        }
    }
    rewrites
}

/// The operator is left as it was, or all the operands are, or one of them is.
fn half_de_morgan(whole: &Expression, inner: &Expression) -> Vec<Rewrite> {
    let (Some(is_and), operands) = (is_and(inner), inner.operands()) else { return Vec::new() };
    let negated = Vec::from_iter(operands.iter().cloned().map(Expression::negated));
    let right = Expression::gate(!is_and, negated.clone());
    let all_but = |at: usize| {
        let mut some = negated.clone();
        some[at] = operands[at].clone();
        Expression::gate(!is_and, some)
    };
    [Expression::gate(is_and, negated.clone()), Expression::gate(!is_and, operands.to_vec())]
        .into_iter()
        .chain((0..operands.len()).map(all_but))
        .map(|wrong| (wrong, diagnosis(SlipKind::HalfDeMorgan, &[whole, &right])))
        .collect()
}

/// What two terms of the same variables have in common, if they differ in just two.
fn false_merge(first: &Expression, second: &Expression, are_products: bool) -> Option<Expression> {
    let (own, others) = (first.operands(), second.operands());
    let (common, differing): (Vec<_>, Vec<_>) =
        own.iter().cloned().partition(|it| others.contains(it));
    let is_pair = [first, second].iter().all(|term| is_and(term) == Some(are_products))
        && own.len() == others.len()
        && differing.len() == 2
        && differing.into_iter().all(|literal| others.contains(&literal.negated()));
    is_pair.then(|| Expression::gate(are_products, common))
}

fn restored_bars(part: &Expression) -> Vec<Rewrite> {
    let Expression::Variable(_) = part else { return Vec::new() };
    let barred = part.clone().negated();
    vec![(barred.clone(), diagnosis(SlipKind::DroppedBar, &[&barred]))]
}
