//! Grading a class's answers.

mod problem;
mod records;
mod sheet;
#[cfg(test)]
mod tests;
mod working;

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use rustc_hash::FxHashMap;

use crate::judge::Verdict;
use crate::logic::{Cost, Form, Notation};
use crate::practice::MistakeKind;
use crate::read::ReadOptions;
use crate::solve::{SolveOptions, thread_count};
use problem::Problem;
pub(crate) use sheet::{Entry, read_answers, read_roster};
pub(crate) use working::{Marked, Working};

/// What holds for the whole class.
#[derive(Clone, Debug, Default)]
pub(crate) struct Grading {
    /// The form that an exercise given as a function asks for. Without it, either will do.
    pub(crate) form: Option<Form>,
    pub(crate) reading: ReadOptions,
    /// Its time limit is for each exercise.
    pub(crate) solver: SolveOptions,
    pub(crate) notation: Notation,
}

/// The verdict on an answer that could be read.
#[derive(Clone, Debug)]
pub(crate) struct Assessment {
    pub(crate) verdict: Verdict,
    pub(crate) form: Form,
    pub(crate) cost: Cost,
    /// Unless it is unproven.
    pub(crate) minimum: Option<Cost>,
    pub(crate) reason: String,
    pub(crate) mistakes: Vec<MistakeKind>,
}

/// Each error is the reason why something could not be read.
#[derive(Clone, Debug)]
pub(crate) struct Grade<'a> {
    pub(crate) entry: &'a Entry,
    pub(crate) answer: Result<Assessment, String>,
    /// One for each such column in the table.
    pub(crate) working: Vec<(Working, Result<Marked, String>)>,
}

impl Grade<'_> {
    pub(crate) fn verdict(&self) -> &'static str {
        self.answer.as_ref().map_or("unreadable", |answer| answer.verdict.name())
    }

    pub(crate) fn reason(&self) -> &str {
        self.answer.as_ref().map_or_else(|reason| reason, |answer| &answer.reason)
    }

    /// The kinds of mistake in the answer and in the working, each once.
    pub(crate) fn mistakes(&self) -> Vec<MistakeKind> {
        let mut kinds: Vec<_> =
            self.answer.iter().flat_map(|answer| answer.mistakes.clone()).collect();
        for (working, marked) in &self.working {
            let Ok(marked) = marked else { continue };
            let (missed, wrong) = match working {
                Working::Primes => (MistakeKind::MissedPrime, MistakeKind::NotPrime),
                Working::Essentials => (MistakeKind::MissedEssential, MistakeKind::NotEssential),
            };
            kinds.extend(marked.missing.first().map(|_| missed));
            kinds.extend(marked.wrong.first().map(|_| wrong));
        }
        kinds.sort();
        kinds.dedup();
        kinds
    }
}

/// Each kind of mistake with the number of rows that have it, the commonest first.
pub(crate) fn commonest_mistakes(grades: &[Grade]) -> Vec<(MistakeKind, usize)> {
    let mut counts = BTreeMap::new();
    for kind in grades.iter().flat_map(Grade::mistakes) {
        *counts.entry(kind).or_default() += 1;
    }
    let mut counts = Vec::from_iter(counts);
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    counts
}

/// A grade for each entry, in their order.
pub(crate) fn grade<'a>(entries: &'a [Entry], grading: &Grading) -> Vec<Grade<'a>> {
    let mut by_exercise: FxHashMap<&str, Vec<&Entry>> = FxHashMap::default();
    for entry in entries {
        by_exercise.entry(&entry.exercise).or_default().push(entry);
    }
    let (groups, next) = (Vec::from_iter(by_exercise), AtomicUsize::new(0));
    let work = || {
        let taken = std::iter::from_fn(|| groups.get(next.fetch_add(1, Ordering::Relaxed)));
        Vec::from_iter(
            taken.flat_map(|(exercise, entries)| grade_exercise(exercise, entries, grading)),
        )
    };
    let threads = thread_count(grading.solver.threads);
    let mut grades = thread::scope(|scope| {
        // If the system refuses a thread, the others do its share.
        let start = |_| thread::Builder::new().spawn_scoped(scope, work).ok();
        let helpers: Vec<_> = (1..threads.min(groups.len())).filter_map(start).collect();
        let mut grades = work();
        for helper in helpers {
            grades.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        grades
    });
    grades.sort_unstable_by_key(|grade| grade.entry.line);
    grades
}

fn grade_exercise<'a>(exercise: &str, entries: &[&'a Entry], grading: &Grading) -> Vec<Grade<'a>> {
    let problem = Problem::new(exercise, grading);
    // In a class, many give the same answer and the same lists.
    let (mut seen, mut seen_lists) = (FxHashMap::default(), FxHashMap::default());
    let grade = |&entry: &&'a Entry| {
        let problem = match entry.damage {
            Some(damage) => Err(format!("Line {}: {damage}.", entry.line)),
            None => problem.as_ref().map_err(String::clone),
        };
        let answer = problem.clone().and_then(|problem| {
            seen.entry(&entry.answer).or_insert_with(|| problem.assess(&entry.answer)).clone()
        });
        let form = answer.as_ref().ok().map(|answer| answer.form);
        let is_absent = entry
            .working
            .iter()
            .flatten()
            .chain([&entry.answer])
            .all(|cell| cell.trim().is_empty());
        let mark = |(working, text): (Working, &'a Option<String>)| {
            let text = text.as_ref()?;
            let problem = match &problem {
                Ok(_) if is_absent => Err("nothing was handed in".to_owned()),
                Ok(problem) => Ok(problem),
                Err(_) => Err("the row can't be read".to_owned()),
            };
            Some((
                working,
                problem.and_then(|problem| {
                    seen_lists
                        .entry((working, text, form))
                        .or_insert_with(|| problem.mark(working, text, form))
                        .clone()
                }),
            ))
        };
        let working = Working::ALL.into_iter().zip(&entry.working).filter_map(mark).collect();
        Grade { entry, answer, working }
    };
    entries.iter().map(grade).collect()
}
