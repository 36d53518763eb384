//! Marking a class's answers, on several threads and within a deadline.

mod errors;
mod grader;
mod likeness;
mod mark;
#[cfg(test)]
mod tests;
mod working;

use std::time::Duration;

use rustc_hash::FxHashMap;

use super::assignment::Assignment;
use super::papers::Entry;
use super::response::Response;
use crate::limit::{Deadline, Stop, in_turns};
use crate::logic::Notation;
use crate::practice::{Problem, Working};
use crate::solve::SolveOptions;
use crate::threads;
pub(super) use errors::{Ungraded, Unmarked};
use grader::Grader;
pub(super) use mark::{Assessment, Findings, Mark, Outcome};
pub(super) use working::Comparison;

/// How long after the deadline rows are still looked at.
const GRACE: Duration = Duration::from_millis(100);

/// What holds for the whole class. What is asked for is each problem's own.
#[derive(Clone, Debug, Default)]
pub(crate) struct Grading {
    /// Its limits and its threads count, and its goal does not.
    pub(crate) solver: SolveOptions,
    pub(crate) notation: Notation,
}

/// A mark for each of the entries for the problem at `index`, in their order. The functions share
/// the time, and so do the answers to each, so that a hard one costs the others nothing.
pub(super) fn mark(
    assignment: &Assignment,
    index: usize,
    entries: &[&Entry],
    grading: &Grading,
    deadline: &Deadline,
) -> Vec<Mark> {
    let mut by_input: FxHashMap<&str, Vec<(usize, &Response)>> = FxHashMap::default();
    for (at, entry) in entries.iter().enumerate() {
        let Some(response) = &entry.response else { continue };
        by_input.entry(&entry.input).or_default().push((at, response));
    }
    let groups = Vec::from_iter(by_input);
    let threads = threads::count(grading.solver.threads, groups.len());
    let solver = grading.solver.clone().memory_limit(grading.solver.memory_limit / threads);
    let grading = &Grading { solver: solver.threads(1), ..grading.clone() };
    let grade = |(input, group): &(&str, Vec<(usize, &Response)>), share: &Deadline, _| {
        // A function is read only in its turn, so that few are in memory at once.
        let problem = in_time(deadline).map_err(Ungraded::Stopped);
        let problem = problem.and_then(|()| Ok(assignment.problem_named(index, input)?));
        let responses = Vec::from_iter(group.iter().map(|&(_, response)| response));
        examine(problem, &responses, grading, share, deadline)
    };
    let is_unproven = |all: &Vec<Findings>| all.iter().any(|it| it.outcome() == Outcome::Unproven);
    let parts = Vec::from_iter(groups.chunks(groups.len().div_ceil(threads).max(1)));
    let found = threads::map(&parts, |own| in_turns(own, deadline, grade, is_unproven));
    let positions = groups.iter().flat_map(|(_, group)| group).map(|&(at, _)| at);
    let mut found = FxHashMap::from_iter(positions.zip(found.into_iter().flatten().flatten()));
    let problem = &assignment.problems[index];
    let mark = |(at, entry): (usize, &&Entry)| {
        let findings = found.remove(&at).unwrap_or_else(|| Findings::absent(problem));
        Mark::new(findings, problem, &assignment.credit, entry)
    };
    entries.iter().enumerate().map(mark).collect()
}

fn in_time(deadline: &Deadline) -> Result<(), Stop> {
    deadline.with_grace(GRACE).check()
}

/// Searches end with the problem's `share` of the time. Quick work goes on until the `deadline`.
fn examine<'a>(
    problem: Result<Problem, Ungraded>,
    responses: &[&'a Response],
    grading: &Grading,
    share: &Deadline,
    deadline: &Deadline,
) -> Vec<Findings> {
    let grader =
        problem.map(|problem| Grader::new(problem, &grading.solver, grading.notation, share));
    // In a class, many give the same answer and the same lists.
    let mut answers = Vec::from_iter(responses.iter().map(|response| response.answer.as_str()));
    answers.sort_unstable();
    answers.dedup();
    let assess =
        |answer: &&str, share: &Deadline, first: Option<_>| match (&grader, in_time(deadline)) {
            (Err(error), _) => Err(error.clone()),
            (_, Err(stop)) => first.unwrap_or(Err(Ungraded::Stopped(stop))),
            (Ok(grader), Ok(())) => grader.assess(answer, share),
        };
    let assessed = in_turns(&answers, share, assess, |it| Outcome::of(it) == Outcome::Unproven);
    let mut seen_lists = FxHashMap::default();
    let findings = |&response: &&'a Response| {
        let answer = match response.damage {
            Some(damage) => Err(Ungraded::Damaged { line: response.line, damage }),
            None => assessed[answers.partition_point(|&it| it < response.answer.as_str())].clone(),
        };
        let (form, is_blank) = (answer.as_ref().ok().map(|it| it.form), response.is_blank());
        let list = |(working, text): &'a (Working, String)| {
            let list = match &grader {
                Err(Ungraded::Stopped(stop)) => Err(Unmarked::Stopped(*stop)),
                Err(_) => Err(Unmarked::BadRow),
                Ok(_) if response.damage.is_some() => Err(Unmarked::BadRow),
                Ok(_) if is_blank => Err(Unmarked::Absent),
                Ok(grader) => {
                    let compared = || {
                        in_time(deadline)?;
                        grader.compare(*working, text, form)
                    };
                    seen_lists.entry((working, text, form)).or_insert_with(compared).clone()
                }
            };
            (*working, list)
        };
        Findings { working: response.working.iter().map(list).collect(), answer }
    };
    responses.iter().map(findings).collect()
}
