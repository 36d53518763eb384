//! A problem in words and formulas, for a sheet, its key and the feedback.

use crate::logic::words::list;
use crate::logic::{Form, Goal};
use crate::practice::{Problem, Working};
use crate::read::read;
use crate::write::document::{Block, Layout, Pen};

/// A longer expression could overflow TeX.
const MAX_LITERALS: u64 = 400;

/// "Find a sum of products with the fewest terms, then literals."
pub(crate) fn task(problem: &Problem) -> String {
    let Goal { form, objective, hazard_free, separate } = problem.goal();
    let lists = problem.working.iter().map(|(working, _)| working.description());
    let lists = (!problem.working.is_empty()).then(|| format!("List {}. ", list(lists, "and")));
    let sharing = match separate {
        _ if problem.source.function.outputs.len() == 1 => "",
        true => " Minimize each output alone.",
        false => " The outputs may share terms, and a shared term counts once.",
    };
    let pairs = (hazard_free && problem.asks_for(Working::Essentials)).then(|| {
        let points = form.choose("ones", "zeros");
        format!(" A prime that alone covers a pair of adjacent {points} counts as essential.")
    });
    format!(
        "{}Find a {}{} with the {}.{sharing}{}",
        lists.unwrap_or_default(),
        if hazard_free { "hazard-free " } else { "" },
        form.description(),
        objective.description(),
        pairs.unwrap_or_default()
    )
}

/// The function, as near to how the teacher gave it as the medium allows.
pub(crate) fn statement(pen: &Pen, problem: &Problem) -> Vec<Block> {
    let listed = listed_form(problem);
    let outputs = pen.function.outputs.iter().enumerate();
    let lines = outputs.map(|(at, output)| match (&output.entered, listed) {
        (Some(entered), None) => format!("{} = {}", pen.signature(at), pen.entered(entered)),
        _ => pen.definition(at, listed.unwrap_or_default()),
    });
    lines.map(|line| Layout::Indented(line).into()).collect()
}

/// Which terms are listed by number, unless the function is shown as an expression.
pub(super) fn listed_form(problem: &Problem) -> Option<Form> {
    let (source, asked) = (&problem.source, problem.goal().form);
    if problem.is_personal || problem.exercise.is_some() {
        return Some(asked);
    }
    let given = read(&source.text, &source.options).ok().and_then(|it| it.listed_form());
    let is_expression = source.function.outputs.iter().all(|output| {
        let entered = output.entered.as_ref();
        entered.is_some_and(|it| it.cost().literals() <= MAX_LITERALS)
            && output.dont_cares.is_empty()
    });
    given.or((!is_expression).then_some(asked))
}
