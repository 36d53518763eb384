//! Whose each submission is, and which of them count.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::assignment::{Assignment, SetProblem};
use super::export::{Export, ExportRow, Named, Reply};
use super::grading::{AnswerRow, Working};
use super::identity::folded;
use super::roster::{Roster, Student};
use crate::logic::words::list;
use crate::practice::Exercise;
use crate::read::{ReadOptions, quote, read};

pub(crate) struct Class {
    pub(crate) roster: Roster,
    /// For each student, what counts for each of their problems.
    pub(crate) papers: Vec<Vec<Entry>>,
    pub(crate) notices: Vec<Notice>,
}

pub(crate) struct Entry {
    pub(crate) problem: SetProblem,
    /// Its cells are empty if the student is absent.
    pub(crate) submission: AnswerRow,
    pub(crate) standing: Standing,
    /// When it was handed in, as the export says it.
    pub(crate) stamp: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    OnTime,
    Late,
    Absent,
}

/// Something about a student or a row that the teacher should see.
#[derive(Debug, Serialize)]
pub(crate) struct Notice {
    pub(crate) kind: NoticeKind,
    pub(crate) student: String,
    pub(crate) name: String,
    pub(crate) lines: Vec<usize>,
    pub(crate) text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, strum::IntoStaticStr)]
#[serde(rename_all = "lowercase")]
pub(crate) enum NoticeKind {
    Late,
    Repeated,
    Absent,
    Unknown,
    Unfinished,
    Unplaced,
    Undated,
    Unreadable,
    Restated,
}

impl Notice {
    pub(super) fn new(
        kind: NoticeKind,
        student: &Student,
        lines: Vec<usize>,
        text: String,
    ) -> Self {
        Self { kind, student: student.key().into(), name: student.name.clone(), lines, text }
    }
}

/// "line 3", or "lines 3 and 7"
pub(super) fn lines_in_words(lines: &[usize]) -> String {
    format!("line{} {}", if lines.len() == 1 { "" } else { "s" }, list(lines, "and"))
}

impl Class {
    /// Without a roster, the class is whoever has handed something in.
    pub(crate) fn new(assignment: &Assignment, export: &Export, roster: Option<Roster>) -> Self {
        let is_open = roster.is_none();
        let has_times = export.hand_ins.iter().any(|hand_in| hand_in.time.is_some());
        let mut class =
            Self { roster: roster.unwrap_or_default(), papers: Vec::new(), notices: Vec::new() };
        let mut by_student: Vec<Vec<&ExportRow>> = vec![Vec::new(); class.roster.students.len()];
        let (domain, mut senders) = (usual_domain(export), FxHashMap::default());
        for hand_in in &export.hand_ins {
            let sender = &hand_in.sender;
            let place = match is_open {
                true => senders.get(&folded(sender.key())).copied(),
                false => class.roster.place_of(sender, domain.as_deref()),
            };
            match place {
                Some(place) => by_student[place].push(hand_in),
                None if is_open && !sender.key().is_empty() => {
                    senders.insert(folded(sender.key()), class.roster.add(sender.clone()));
                    by_student.push(vec![hand_in]);
                }
                None => class.notices.push(class.unknown(hand_in)),
            }
        }
        for (student, hand_ins) in class.roster.students.iter().zip(by_student) {
            let mut desk =
                PaperSorter { assignment, has_times, student, notices: &mut class.notices };
            class.papers.push(desk.paper(hand_ins));
        }
        class
    }

    fn unknown(&self, ExportRow { sender, line, .. }: &ExportRow) -> Notice {
        let namesake = self.roster.named(&sender.name).map(|at| self.roster.students[at].key());
        let text = match namesake {
            _ if sender.key().is_empty() => {
                format!("line {line} has no address, id or name, and is not marked")
            }
            Some(key) => format!("line {line} is not marked; the roster has this name as {key}"),
            None => format!("line {line} is not marked, since the roster has no such student"),
        };
        Notice::new(NoticeKind::Unknown, sender, vec![*line], text)
    }
}

/// The domain that more addresses have than any other.
fn usual_domain(export: &Export) -> Option<String> {
    let mut counts = FxHashMap::<String, usize>::default();
    for (_, domain) in export.hand_ins.iter().filter_map(|it| it.sender.email()?.split_once('@')) {
        *counts.entry(folded(domain)).or_default() += 1;
    }
    let most = *counts.values().max()?;
    counts.retain(|_, count| *count == most);
    counts.keys().next().filter(|_| counts.len() == 1).cloned()
}

/// Sorts out the submissions of one student.
struct PaperSorter<'a> {
    assignment: &'a Assignment,
    has_times: bool,
    student: &'a Student,
    notices: &'a mut Vec<Notice>,
}

impl PaperSorter<'_> {
    fn note(&mut self, kind: NoticeKind, lines: &[usize], text: impl FnOnce(String) -> String) {
        if !lines.is_empty() {
            self.notices.push(Notice::new(
                kind,
                self.student,
                lines.into(),
                text(lines_in_words(lines)),
            ));
        }
    }

    fn is_late(&self, hand_in: &ExportRow) -> bool {
        self.assignment.due.zip(hand_in.time).is_some_and(|(due, time)| time > due)
    }

    /// The last submission on time counts, and the last of all if none was.
    fn paper(&mut self, hand_ins: Vec<&ExportRow>) -> Vec<Entry> {
        let lines = |hand_ins: &mut dyn Iterator<Item = &&ExportRow>| {
            Vec::from_iter(BTreeSet::from_iter(hand_ins.map(|hand_in| hand_in.line)))
        };
        let (unfinished, mut hand_ins): (Vec<_>, Vec<_>) =
            hand_ins.into_iter().partition(|it| it.is_unfinished);
        self.note(NoticeKind::Unfinished, &lines(&mut unfinished.iter()), |lines| {
            format!("the attempt on {lines} was never handed in, and is not marked")
        });
        hand_ins.sort_by_key(|hand_in| (!self.is_late(hand_in), hand_in.time, hand_in.line));
        let problems = self.assignment.deal(self.student.key());
        let mut counted: Vec<Option<(&ExportRow, &Reply)>> = vec![None; problems.len()];
        let mut replaced = Vec::new();
        for &hand_in in &hand_ins {
            for reply in &hand_in.replies {
                match place(&reply.problem, &problems) {
                    Ok(at) => replaced.extend(counted[at].replace((hand_in, reply)).map(|it| it.0)),
                    Err(cause) => self.note(NoticeKind::Unplaced, &[hand_in.line], |line| {
                        format!("{line} is not marked, since {cause}")
                    }),
                }
            }
        }
        let counting = lines(&mut counted.iter().flatten().map(|(hand_in, _)| hand_in));
        self.note(NoticeKind::Repeated, &lines(&mut replaced.iter()), |replaced| {
            format!(
                "the answers on {} count, and not those on {replaced}",
                lines_in_words(&counting)
            )
        });
        for late in hand_ins.iter().filter(|hand_in| self.is_late(hand_in)).collect::<Vec<_>>() {
            let outcome = match counting.contains(&late.line) {
                true => format!("keeps {} of its points", percent(self.assignment.credit.late)),
                false => "does not count".into(),
            };
            self.note(NoticeKind::Late, &[late.line], |line| {
                format!("{line} came in at {}, and {outcome}", late.stamp)
            });
        }
        let is_undated = |hand_in: &&&ExportRow| {
            hand_in.time.is_none() && self.assignment.due.is_some() && self.has_times
        };
        self.note(NoticeKind::Undated, &lines(&mut hand_ins.iter().filter(is_undated)), |lines| {
            format!("there is no time on {lines}, so it counts as on time")
        });
        if hand_ins.is_empty() {
            let text = "nothing was handed in".into();
            self.notices.push(Notice::new(NoticeKind::Absent, self.student, Vec::new(), text));
        }
        problems
            .into_iter()
            .zip(counted)
            .map(|(problem, counted)| self.entry(problem, counted))
            .collect()
    }

    fn entry(&self, problem: SetProblem, counted: Option<(&ExportRow, &Reply)>) -> Entry {
        let (hand_in, reply) = counted.unzip();
        let list = |at: usize| {
            let is_asked = problem.asks_for(Working::ALL[at]);
            is_asked.then(|| reply.and_then(|reply| reply.working[at].clone()).unwrap_or_default())
        };
        let submission = AnswerRow {
            line: hand_in.map_or(0, |hand_in| hand_in.line),
            student: self.student.key().into(),
            exercise: problem.input.clone(),
            answer: reply.map(|reply| reply.answer.clone()).unwrap_or_default(),
            working: [0, 1].map(list),
            damage: hand_in.and_then(|hand_in| hand_in.damage),
        };
        let standing = match hand_in {
            None => Standing::Absent,
            Some(hand_in) if self.is_late(hand_in) => Standing::Late,
            Some(_) => Standing::OnTime,
        };
        Entry {
            problem,
            submission,
            standing,
            stamp: hand_in.map(|it| it.stamp.clone()).unwrap_or_default(),
        }
    }
}

pub(super) fn percent(share: f64) -> String {
    format!("{}%", super::assignment::rounded(100.0 * share))
}

/// Which of a student's problems a row names, or why it is none of them.
fn place(named: &Named, problems: &[SetProblem]) -> Result<usize, String> {
    let text = match named {
        Named::Index(at) if *at < problems.len() => return Ok(*at),
        Named::Index(at) => return Err(format!("there is no problem {}", at + 1)),
        Named::Written(_) if problems.len() == 1 => return Ok(0),
        Named::Written(text) if text.is_empty() => return Err("it names no problem".into()),
        Named::Written(text) => text,
    };
    let function =
        Exercise::from_id(text).and_then(Result::ok).map_or(text.clone(), |it| it.text());
    let tables = |function: &crate::logic::Function| {
        let width = function.width();
        let is_small = width <= crate::method::MAX_CHART_INPUTS;
        is_small
            .then(|| (width, Vec::from_iter(function.outputs.iter().map(|it| it.tables(width)))))
    };
    let written = || tables(read(&function, &ReadOptions::default()).ok()?.function());
    let by_meaning = || {
        let written = written()?;
        problems
            .iter()
            .position(|problem| tables(problem.reading().function()).as_ref() == Some(&written))
    };
    let found = problems.iter().position(|problem| problem.input == function).or_else(by_meaning);
    found.ok_or_else(|| format!("{} is none of the problems that they were set", quote(text)))
}
