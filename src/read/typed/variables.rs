//! Settles which variables a typed function has, and their order.

use super::dialect::Remarks;
use super::document::Statement;
use super::lists::PointList;
use super::survey::Survey;
use super::symbols::SymbolTable;
use crate::logic::words::{count, list};
use crate::logic::{Expression, FunctionError, MAX_INPUTS};
use crate::read::{ReadOptions, TextError, Variables, names, own_variables};

/// The variables that the text or the options declare.
pub(super) fn declared(
    survey: &Survey,
    option: Option<&Variables>,
) -> Result<Option<Vec<String>>, TextError> {
    let (names, span) = match (&survey.declaration, option) {
        (Some((names, span)), _) => (names, span.clone()),
        (None, Some(Variables::Names(names))) => (names, 0..0),
        (None, _) => return Ok(None),
    };
    let agrees = match option {
        Some(Variables::Names(given)) => given == names,
        Some(Variables::Count(given)) => *given == names.len(),
        None => true,
    };
    if !agrees {
        let message = "this declaration disagrees with the variables that were given";
        return Err(TextError::new(span, message).or_read(own_variables()));
    }
    if !(1..=MAX_INPUTS).contains(&names.len()) {
        return Err(TextError::of_function(span, &FunctionError::InputCount(names.len())));
    }
    Ok(Some(names.clone()))
}

/// The variables as declared, or else as the statements use them, which are renumbered to match.
pub(super) fn settle(
    symbols: SymbolTable,
    statements: &mut [Statement],
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Result<Vec<String>, TextError> {
    if symbols.declared {
        return Ok(symbols.variables);
    }
    let wanted = options.variables.as_ref().map(Variables::count);
    if let Some(count) = wanted.filter(|count| !(1..=MAX_INPUTS).contains(count)) {
        return Err(TextError::of_function(0..0, &FunctionError::InputCount(count)));
    }
    let lists = || statements.iter().flat_map(|statement| &statement.body.lists);
    let width = wanted.or_else(|| lists().find_map(PointList::cube_width));
    if symbols.variables.is_empty() {
        if width.is_none() && lists().next().is_some() {
            remarks.assume("the fewest variables that fit");
        }
        let needed = || lists().map(PointList::bits_needed).fold(1, usize::max);
        return Ok(names::default_inputs(width.unwrap_or_else(needed)));
    }
    let (variables, places) = in_order(&symbols.variables, width)?;
    if !places.iter().copied().eq(0..places.len()) {
        let renumbered = |leaf| Expression::Variable(places.get(leaf).copied().unwrap_or(leaf));
        for Statement { body, .. } in statements {
            let expressions = body.expression.iter_mut().chain(&mut body.dont_cares);
            expressions.for_each(|expression| expression.substitute(&renumbered));
        }
    }
    Ok(variables)
}

/// The variables in their natural order, and the place there of each that is used.
pub(super) fn in_order(
    used: &[String],
    width: Option<usize>,
) -> Result<(Vec<String>, Vec<usize>), TextError> {
    let mut variables = used.to_vec();
    variables.sort_by_cached_key(|name| names::natural_key(name));
    if let Some(width) = width.or(used.is_empty().then_some(1)).filter(|&width| width != used.len())
    {
        variables = filled_out(&variables, width.min(MAX_INPUTS + 1))?;
    }
    let place = |name: &String| variables.iter().position(|other| other == name).unwrap_or(0);
    let places = used.iter().map(place).collect();
    Ok((variables, places))
}

/// The first letters of the alphabet, if the used names are among them.
fn filled_out(used: &[String], width: usize) -> Result<Vec<String>, TextError> {
    let upper = names::default_inputs(width);
    let lower = upper.iter().map(|name| name.to_lowercase()).collect();
    let fits = |all: &Vec<String>| used.iter().all(|name| all.contains(name));
    [upper, lower].into_iter().find(fits).ok_or_else(|| {
        let message = format!(
            "there should be {}, but the text uses {}; declare them all, as in f(a,b,c) = ...",
            count(width, "variable"),
            list(used, "and")
        );
        TextError::new(0..0, message)
    })
}
