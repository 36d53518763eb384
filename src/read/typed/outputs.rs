//! Evaluates the statements into outputs.

use rustc_hash::FxHashMap;

use super::dialect::Remarks;
use super::document::Statement;
use super::expand::{CubeMaker, Region};
use super::head;
use super::lists::{self, PointList};
use super::parser::{Body, FIRST_LIST};
use super::token::Role;
use crate::logic::{Cube, Expression, Form, Output};
use crate::read::{Allowance, Convention, Span, TextError, order, quote, sets};

pub(super) struct Evaluator<'a> {
    pub(super) source: &'a str,
    pub(super) width: usize,
    /// Whether `m(1) + M(2)` leaves the rest free, as `m(1), M(2)` always does.
    pub(super) rest_is_free: bool,
    pub(super) allowance: &'a mut Allowance,
    pub(super) remarks: &'a mut Remarks,
}

/// Whether this is a line of nothing but don't-cares, which hold for every output.
fn is_shared(statement: &Statement) -> bool {
    statement.head.is_none() && statement.body.expression.is_none()
}

/// Whether a statement is about where its output is 0.
fn gives_zeros(Statement { head, body, .. }: &Statement) -> bool {
    let is_maxterms = body.only_list().is_some_and(|list| list.role == Role::Zeros);
    head.as_ref().is_some_and(|head| head.complemented != is_maxterms)
}

/// For each equation that gives the zeros of another one's output, the place of that other.
fn pair_up(equations: &mut [Statement]) -> Result<Vec<Option<usize>>, TextError> {
    if let Some(unnamed) = equations.iter().rfind(|it| it.head.is_none() && equations.len() > 1) {
        let message = "this needs a name, as in g = ..., or an operator that joins it to the rest";
        return Err(TextError::new(unnamed.body.span.clone(), message));
    }
    let is_called = |statement: &Statement, role: Role| {
        let head = statement.head.as_ref().filter(|head| !head.is_quoted && !head.complemented);
        head.is_some_and(|head| head::role_named(&head.name) == Some(role))
            && statement.body.only_list().is_some()
    };
    let place = |role| equations.iter().position(|statement| is_called(statement, role));
    if let (Some(ones), Some(zeros)) = (place(Role::Ones), place(Role::Zeros)) {
        for at in [ones, zeros] {
            let is_minterms = !gives_zeros(&equations[at]);
            if let Some(head) = &mut equations[at].head {
                (head.name, head.complemented) = ("F".into(), at == zeros && is_minterms);
            }
        }
    }
    let (mut partners, mut seen) = (vec![None; equations.len()], FxHashMap::default());
    for (second, head) in
        equations.iter().enumerate().filter_map(|(at, it)| Some((at, it.head.as_ref()?)))
    {
        let Some(first) = seen.insert(&head.name, second) else { continue };
        let [ones, zeros] =
            if gives_zeros(&equations[first]) { [second, first] } else { [first, second] };
        let is_taken = partners[first].is_some() || partners.contains(&Some(first));
        if gives_zeros(&equations[ones]) || !gives_zeros(&equations[zeros]) || is_taken {
            return Err(TextError::new(
                head.span.clone(),
                format!("{} is defined twice", quote(&head.name)),
            ));
        }
        partners[zeros] = Some(ones);
    }
    Ok(partners)
}

impl Evaluator<'_> {
    /// The outputs, in the order of their equations.
    pub(super) fn outputs(&mut self, statements: Vec<Statement>) -> Result<Vec<Output>, TextError> {
        let (mut shared, mut equations): (Vec<_>, Vec<_>) =
            statements.into_iter().partition(is_shared);
        if equations.is_empty() {
            equations.push(shared.remove(0));
        }
        let partners = pair_up(&mut equations)?;
        let uses = |at: usize, nth: usize| equations[at].body.signals.get(nth).copied();
        let order =
            order::topological(equations.len(), 0..equations.len(), uses).map_err(|members| {
                let head = equations[members[0]].head.clone().unwrap_or_default();
                TextError::new(head.span, order::feedback(&head.name))
            })?;
        let spans = Vec::from_iter(equations.iter().map(|equation| equation.body.span.clone()));
        let mut signals = vec![Region::default(); equations.len()];
        let mut outputs = vec![Output::default(); equations.len()];
        for at in order {
            let Statement { head, body, .. } = &mut equations[at];
            let mut body = std::mem::take(body);
            for Statement { body: more, .. } in &shared {
                body.lists.extend_from_slice(&more.lists);
                body.dont_cares.extend_from_slice(&more.dont_cares);
            }
            let is_complement = head.as_ref().is_some_and(|head| head.complemented);
            let value = partners[at].is_none();
            let mut output = self.output(body, value != is_complement, &signals)?;
            signals[at] = Region { cubes: std::mem::take(&mut output.ones), value };
            outputs[at] = Output {
                name: head.as_ref().map_or("F".into(), |head| head.name.clone()),
                ..output
            };
        }
        outputs.iter_mut().zip(signals).for_each(|(output, signal)| output.ones = signal.cubes);
        for (zeros, ones) in
            partners.iter().enumerate().filter_map(|(at, ones)| Some((at, (*ones)?)))
        {
            let Output { ones: cubes, dont_cares, .. } = std::mem::take(&mut outputs[zeros]);
            outputs[ones].dont_cares.extend(dont_cares);
            self.free_the_rest(&mut outputs[ones], cubes, &spans[zeros.max(ones)])?;
        }
        let kept = outputs.into_iter().zip(partners).filter(|(_, partner)| partner.is_none());
        Ok(kept.map(|(output, _)| output).collect())
    }

    /// An output that is 1 where the right side has this value.
    fn output(&mut self, body: Body, value: bool, signals: &[Region]) -> Result<Output, TextError> {
        let (width, is_plain, pair) = (self.width, body.is_plain(), body.ones_and_zeros());
        let Body { expression, lists, dont_cares: formulas, span, has_comma, .. } = body;
        self.allowance.place = span.clone();
        lists::check_disjoint(self.source, lists.iter())?;
        let (mut lists, dont_cares) = regions(self.source, lists, width, self.allowance)?;
        let mut output = Output { dont_cares, ..Output::default() };
        for formula in &formulas {
            let mut expander =
                CubeMaker { width, lists: &lists, signals, allowance: self.allowance };
            output.dont_cares.extend(expander.cubes(formula, true)?);
            self.remarks.assume("d(...) holds the don't-cares");
        }
        match pair {
            Some(mut pair) if has_comma || self.rest_is_free => {
                pair.rotate_left(usize::from(!value));
                let [ones, zeros] = pair.map(|at| std::mem::take(&mut lists[at].cubes));
                output.ones = ones;
                self.free_the_rest(&mut output, zeros, &span)?;
                return Ok(output);
            }
            Some(_) => {
                let warning = "the ones and the zeros were joined by the sign between them, so \
                               nothing is left free";
                self.remarks.doubt(true, warning, Convention::RestFree);
            }
            None => {}
        }
        let expression = expression.unwrap_or(Expression::Constant(false));
        let form = if value { Form::SumOfProducts } else { Form::ProductOfSums };
        output.ones = match expression {
            Expression::Variable(leaf @ FIRST_LIST..)
                if lists[leaf - FIRST_LIST].value == value =>
            {
                std::mem::take(&mut lists[leaf - FIRST_LIST].cubes)
            }
            _ if is_plain && let Some(cubes) = expression.two_level(width, form) => cubes,
            _ => CubeMaker { width, lists: &lists, signals, allowance: self.allowance }
                .cubes(&expression, value)?,
        };
        self.allowance.keep(output.ones.len() + output.dont_cares.len())?;
        let entered = if value { expression } else { Expression::Not(Box::new(expression)) };
        Ok(Output { entered: is_plain.then_some(entered), ..output })
    }

    fn free_the_rest(
        &mut self,
        output: &mut Output,
        zeros: Vec<Cube>,
        span: &Span,
    ) -> Result<(), TextError> {
        if let Some(both) = sets::common_point(&output.ones, &zeros, self.allowance)? {
            let message = format!("minterm {both} is given both as a one and as a zero");
            return Err(TextError::new(span.clone(), message));
        }
        sets::free_the_rest(output, zeros, self.width, self.allowance)?;
        self.remarks.assume("what is neither a one nor a zero is a don't-care");
        Ok(())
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
