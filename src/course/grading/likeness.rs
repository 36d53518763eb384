//! Whether an answer is only the question again, or is plainly for another question.

use std::collections::BTreeSet;

use crate::logic::{Answer, Cover, Cube, Function, TruthTable};
use crate::method::MAX_CHART_INPUTS;
use crate::practice::Problem;
use crate::read::read_answer;

/// A right answer restates the question if it has just the minterms, or just the question's own
/// terms, and no fewer literals. So does a factored one that is no shorter than the question, or than
/// the list of the ones or of the zeros.
pub(super) fn is_restatement(answer: &Answer, problem: &Problem) -> bool {
    let (source, cover) = (&problem.source, &answer.cover);
    let literals = |it: &Answer| it.factored.unwrap_or_else(|| it.cover.cost()).literals();
    if cover.terms.iter().all(|term| term.cube.literal_count() == source.function.width()) {
        return literals(answer) >= cover.cost().literals();
    }
    if answer.factored.is_some()
        && canonical_literals(&source.function).is_some_and(|all| literals(answer) >= all)
    {
        return true;
    }
    let terms = |cover: &Cover| {
        let outputs = 0..source.function.outputs.len();
        let terms = outputs.flat_map(|at| cover.cubes_of(at).map(move |cube| (at, *cube)));
        (cover.form, BTreeSet::from_iter(terms))
    };
    let is_copy = |question: Answer| match (question.factored, answer.factored) {
        // Multiplying out is a step.
        (Some(_), None) => false,
        (_, Some(_)) => literals(answer) >= literals(&question),
        (None, None) => {
            terms(&question.cover) == terms(cover) && literals(answer) >= literals(&question)
        }
    };
    problem.exercise.is_none()
        && source.function.outputs.iter().all(|output| output.entered.is_some())
        && read_answer(&source.text, &source.function, problem.goal().form).is_ok_and(is_copy)
}

/// Those of a term for each one, or for each zero if there are fewer.
fn canonical_literals(function: &Function) -> Option<u64> {
    let width = function.width();
    let terms = function.outputs.iter().map(|output| {
        let (ones, free) = output.tables(width);
        let cared = [ones.clone().inverted(), ones]
            .map(|it| it.combined(&free, |a, free| a & !free).count());
        cared[0].min(cared[1])
    });
    (width <= MAX_CHART_INPUTS).then(|| terms.sum::<u64>() * width as u64)
}

/// Whether a text that is no answer is the question's own, as a list with its don't-cares is.
pub(super) fn is_copy(text: &str, problem: &Problem) -> bool {
    let right_side = |text: &str| {
        let side = text.split_once('=').map_or(text, |(_, side)| side);
        side.replace(|c: char| c.is_whitespace() || "Σ∑Π∏".contains(c), "")
    };
    right_side(text) == right_side(&problem.source.text)
}

/// A slip changes a few rows. A cover of several terms that is wrong on a third of the rows that it
/// or the function covers was more likely made for another function.
pub(super) fn is_for_another(cover: &Cover, function: &Function) -> bool {
    let (width, mut wrong, mut covered) = (function.width(), 0, 0);
    if width > MAX_CHART_INPUTS || cover.terms.len() < 2 {
        return false;
    }
    for (at, output) in function.outputs.iter().enumerate() {
        let own =
            TruthTable::from_cubes(width, &Vec::<Cube>::from_iter(cover.cubes_of(at).copied()));
        let (ones, free) = output.tables(width);
        let wanted = cover.form.choose(ones.clone(), ones.inverted());
        let count = |operator: fn(u64, u64) -> u64| {
            own.clone().combined(&wanted, operator).combined(&free, |a, free| a & !free).count()
        };
        (wrong, covered) = (wrong + count(|a, b| a ^ b), covered + count(|a, b| a | b));
    }
    wrong >= 3 && 3 * wrong >= covered
}
