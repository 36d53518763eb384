//! Grading a class's answers.

mod errors;
mod problem;
pub(super) mod sheet;
#[cfg(test)]
mod tests;
mod working;

use std::collections::BTreeMap;
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use rustc_hash::FxHashMap;

use super::markup::without_markup;
use crate::judge::Verdict;
use crate::limit::{Deadline, Stop, in_turns};
use crate::logic::{Cost, Cover, Form, Notation};
use crate::practice::MistakeKind;
use crate::read::ReadOptions;
use crate::solve::{SolveOptions, thread_count};
pub(crate) use errors::{Ungraded, Unmarked};
use problem::Problem;
pub(crate) use sheet::{AnswerRow, read_answers};
pub(crate) use working::{Marked, Working};

/// How long after the deadline rows are still looked at.
const GRACE: Duration = Duration::from_millis(100);

/// What holds for the whole class.
#[derive(Clone, Debug, Default)]
pub(crate) struct Grading {
    /// The form that an exercise given as a function asks for. Without it, either will do.
    pub(crate) form: Option<Form>,
    /// Each output is judged alone.
    pub(crate) is_separate: bool,
    /// The teacher has set the exercises, so each is a function and nothing else.
    pub(crate) is_set: bool,
    pub(crate) reading: ReadOptions,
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
    /// For the feedback on a set problem: the answer's terms, and a proven minimum that beats it.
    pub(crate) beaten: Option<Arc<[Cover; 2]>>,
    pub(crate) reason: String,
    pub(crate) mistakes: Vec<MistakeKind>,
    /// Some line of its working is not the function, whatever the last one is.
    pub(crate) has_slip: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Grade<'a> {
    pub(crate) entry: &'a AnswerRow,
    pub(crate) answer: Result<Assessment, Ungraded>,
    /// One for each such column in the table.
    pub(crate) working: Vec<(Working, Result<Marked, Unmarked>)>,
}

impl Grade<'_> {
    pub(crate) fn verdict(&self) -> &'static str {
        match &self.answer {
            Ok(answer) => answer.verdict.name(),
            Err(Ungraded::Stopped(_)) => Verdict::Unproven.name(),
            Err(_) => "unreadable",
        }
    }

    /// Whether more time could change it.
    pub(crate) fn is_unproven(&self) -> bool {
        is_unproven(&self.answer)
    }

    pub(crate) fn reason(&self) -> String {
        self.answer.as_ref().map_or_else(Ungraded::to_string, |answer| answer.reason.clone())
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

fn is_unproven(answer: &Result<Assessment, Ungraded>) -> bool {
    match answer {
        Ok(answer) => answer.verdict == Verdict::Unproven,
        Err(error) => matches!(error, Ungraded::Stopped(_)),
    }
}

/// A grade for each entry, in their order. The exercises share the time, and so do the answers to
/// each, so that a hard one costs the others nothing.
pub(crate) fn grade<'a>(
    entries: impl IntoIterator<Item = &'a AnswerRow>,
    grading: &Grading,
    deadline: &Deadline,
) -> Vec<Grade<'a>> {
    let entries = Vec::from_iter(entries);
    // Each group holds the places of one exercise's entries.
    let mut by_exercise: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
    for (place, entry) in entries.iter().enumerate() {
        by_exercise.entry(&entry.exercise).or_default().push(place);
    }
    let groups = Vec::from_iter(by_exercise.into_values());
    let threads = thread_count(grading.solver.threads).min(groups.len()).max(1);
    let solver = grading.solver.clone().memory_limit(grading.solver.memory_limit / threads);
    let grading = &Grading { solver, ..grading.clone() };
    let work = |groups: &[Vec<usize>]| {
        let run = |group: &Vec<usize>, share: &Deadline, _| {
            let own = Vec::from_iter(group.iter().map(|&place| entries[place]));
            grade_exercise(&own, grading, share, deadline)
        };
        in_turns(groups, deadline, run, |grades| grades.iter().any(Grade::is_unproven)).concat()
    };
    let grades = thread::scope(|scope| {
        let mut shares = groups.chunks(groups.len().div_ceil(threads).max(1));
        let own = shares.next().unwrap_or_default();
        let start =
            |share| (share, thread::Builder::new().spawn_scoped(scope, move || work(share)));
        let helpers: Vec<_> = shares.map(start).collect();
        let mut grades = work(own);
        for (share, helper) in helpers {
            // If the system refused a thread, this one does its share.
            let done = helper.map_or_else(|_| Ok(work(share)), |helper| helper.join());
            grades.extend(done.unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        grades
    });
    BTreeMap::from_iter(groups.into_iter().flatten().zip(grades)).into_values().collect()
}

/// Searches end with the exercise's `share` of the time. Quick work goes on until the `deadline`.
fn grade_exercise<'a>(
    entries: &[&'a AnswerRow],
    grading: &Grading,
    share: &Deadline,
    deadline: &Deadline,
) -> Vec<Grade<'a>> {
    let in_time = || deadline.with_grace(GRACE).check();
    let problem = in_time().map_err(Ungraded::Stopped);
    let problem = problem.and_then(|()| Problem::new(&entries[0].exercise, grading, share));
    // In a class, many give the same answer and the same lists.
    let mut answers = Vec::from_iter(entries.iter().map(|entry| entry.answer.as_str()));
    answers.sort_unstable();
    answers.dedup();
    let assess = |answer: &&str, share: &Deadline, first: Option<_>| match (&problem, in_time()) {
        (Err(error), _) => Err(error.clone()),
        (_, Err(stop)) => first.unwrap_or(Err(Ungraded::Stopped(stop))),
        (Ok(problem), Ok(())) => problem.assess(answer, share),
    };
    let assessed = in_turns(&answers, share, assess, is_unproven);
    let mut seen_lists = FxHashMap::default();
    let grade = |&entry: &&'a AnswerRow| {
        let answer = match entry.damage {
            Some(damage) => Err(Ungraded::Damaged { line: entry.line, damage }),
            None => {
                assessed[answers.partition_point(|&other| other < entry.answer.as_str())].clone()
            }
        };
        let form = answer.as_ref().ok().map(|answer| answer.form);
        let mut cells = entry.working.iter().flatten().chain([&entry.answer]);
        let is_absent = cells.all(|cell| without_markup(cell).trim().is_empty());
        let mark = |(working, text): (Working, &'a Option<String>)| {
            let text = text.as_ref()?;
            let marked = match &problem {
                Err(Ungraded::Stopped(stop)) => Err(Unmarked::Stopped(*stop)),
                Ok(_) if is_absent && entry.damage.is_none() => Err(Unmarked::Absent),
                Ok(problem) if entry.damage.is_none() => {
                    let mark = || {
                        in_time()
                            .map_err(Stop::into)
                            .and_then(|()| problem.mark(working, text, form))
                    };
                    seen_lists.entry((working, text, form)).or_insert_with(mark).clone()
                }
                _ => Err(Unmarked::BadRow),
            };
            Some((working, marked))
        };
        let working = Working::ALL.into_iter().zip(&entry.working).filter_map(mark).collect();
        Grade { entry, answer, working }
    };
    entries.iter().map(grade).collect()
}
