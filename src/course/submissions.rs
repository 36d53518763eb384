//! Whose each submission is, and which of them count.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::assignment::{Assignment, percent};
use super::export::{Export, ExportRow, Named};
use super::identity::folded;
use super::notice::{Notice, NoticeKind, lines_in_words};
use super::response::Response;
use super::roster::{Roster, RosterTable, Student};
use crate::logic::Function;
use crate::method::MAX_CHART_INPUTS;
use crate::practice::{Exercise, Problem};
use crate::read::{ReadOptions, quote, read};

pub(crate) struct Submissions {
    pub(super) students: Vec<Student>,
    /// For each student, an entry for each problem.
    pub(super) papers: Vec<Vec<Entry>>,
    pub(super) roster_table: Option<RosterTable>,
    pub(super) notices: Vec<Notice>,
}

/// What counts for one student and one problem.
pub(super) struct Entry {
    /// The text of the student's function.
    pub(super) input: String,
    /// An absent student has none.
    pub(super) response: Option<Response>,
    pub(super) is_late: bool,
    /// When it was handed in, as the export says it.
    pub(super) stamp: String,
}

impl Submissions {
    /// Without a roster, the class is whoever has handed something in.
    pub(crate) fn new(assignment: &Assignment, export: &Export, roster: Option<Roster>) -> Self {
        if assignment.is_by_row() {
            return Self::row_by_row(export);
        }
        let is_open = roster.is_none();
        let (mut roster, mut notices) = (roster.unwrap_or_default(), Vec::new());
        let mut by_student: Vec<Vec<&ExportRow>> = vec![Vec::new(); roster.students.len()];
        let (domain, mut senders) = (usual_domain(export), FxHashMap::default());
        for hand_in in &export.hand_ins {
            let sender = &hand_in.sender;
            let index = match is_open {
                true => senders.get(&folded(sender.key())).copied(),
                false => roster.index_of(sender, domain.as_deref()),
            };
            match index {
                Some(index) => by_student[index].push(hand_in),
                None if is_open && !sender.key().is_empty() => {
                    senders.insert(folded(sender.key()), roster.add(sender.clone()));
                    by_student.push(vec![hand_in]);
                }
                None => notices.push(unknown(&roster, hand_in)),
            }
        }
        let has_times = export.hand_ins.iter().any(|hand_in| hand_in.time.is_some());
        let paper = |(student, hand_ins)| {
            PaperSorter { assignment, has_times, student, notices: &mut notices }.paper(hand_ins)
        };
        let papers = roster.students.iter().zip(by_student).map(paper).collect();
        Self { students: roster.students, papers, roster_table: roster.table, notices }
    }

    /// Every row counts, whoever it is from, and is for the function that it names.
    fn row_by_row(export: &Export) -> Self {
        let entry = |(named, response): &(Named, Response)| {
            let Named::Written(input) = named else { return None };
            let (input, response) = (input.clone(), Some(response.clone()));
            Some(Entry { input, response, is_late: false, stamp: String::new() })
        };
        let paper = |row: &ExportRow| {
            (row.sender.clone(), row.responses.iter().filter_map(entry).collect())
        };
        let (students, papers) = export.hand_ins.iter().map(paper).unzip();
        Self { students, papers, roster_table: None, notices: Vec::new() }
    }
}

fn unknown(roster: &Roster, ExportRow { sender, line, .. }: &ExportRow) -> Notice {
    let namesake = roster.named(&sender.name).map(|at| roster.students[at].key());
    let text = match namesake {
        _ if sender.key().is_empty() => {
            format!("line {line} has no address, id or name, and is not marked")
        }
        Some(key) => format!("line {line} is not marked; the roster has this name as {key}"),
        None => format!("line {line} is not marked, since the roster has no such student"),
    };
    Notice::new(NoticeKind::Unknown, sender, vec![*line], text)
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
        let drawn = self.assignment.draw(self.student.key(), 0).into_iter().enumerate();
        let inputs = Vec::from_iter(drawn.map(|(at, drawn)| self.assignment.input(at, drawn)));
        let mut counted: Vec<Option<(&ExportRow, &Response)>> = vec![None; inputs.len()];
        let mut replaced = Vec::new();
        for &hand_in in &hand_ins {
            for (named, response) in &hand_in.responses {
                match self.index_of(named, &inputs) {
                    Ok(at) => {
                        replaced.extend(counted[at].replace((hand_in, response)).map(|it| it.0))
                    }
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
        let entries = self.assignment.problems.iter().zip(inputs).zip(counted);
        entries.map(|((problem, input), counted)| self.entry(problem, input, counted)).collect()
    }

    fn entry(
        &self,
        problem: &Problem,
        input: String,
        counted: Option<(&ExportRow, &Response)>,
    ) -> Entry {
        let (hand_in, response) = counted.unzip();
        let as_asked = |mut response: Response| {
            response.working.retain(|&(list, _)| problem.asks_for(list));
            response
        };
        Entry {
            input,
            response: response.cloned().map(as_asked),
            is_late: hand_in.is_some_and(|hand_in| self.is_late(hand_in)),
            stamp: hand_in.map(|hand_in| hand_in.stamp.clone()).unwrap_or_default(),
        }
    }

    /// Which of the student's functions a row names, or why it is none of them.
    fn index_of(&self, named: &Named, inputs: &[String]) -> Result<usize, String> {
        let text = match named {
            Named::Index(at) if *at < inputs.len() => return Ok(*at),
            Named::Index(at) => return Err(format!("there is no problem {}", at + 1)),
            Named::Written(_) if inputs.len() == 1 => return Ok(0),
            Named::Written(text) if text.is_empty() => return Err("it names no problem".into()),
            Named::Written(text) => text,
        };
        let function =
            Exercise::from_id(text).and_then(Result::ok).map_or(text.clone(), |it| it.text());
        let tables = |function: &Function| {
            let width = function.width();
            let tables = function.outputs.iter().map(|it| it.tables(width));
            (width <= MAX_CHART_INPUTS).then(|| (width, Vec::from_iter(tables)))
        };
        let own = |at: usize| {
            tables(&self.assignment.problem_named(at, &inputs[at]).ok()?.source.function)
        };
        let by_meaning = || {
            let written = tables(read(&function, &ReadOptions::default()).ok()?.function())?;
            (0..inputs.len()).find(|&at| own(at).as_ref() == Some(&written))
        };
        let found = inputs.iter().position(|input| *input == function).or_else(by_meaning);
        found.ok_or_else(|| format!("{} is none of the problems that they were set", quote(text)))
    }
}
