//! Which of a student's responses to a problem counts.

use std::collections::BTreeSet;

use super::dealt::Dealt;
use super::entry::Entry;
use super::sorting::{Pile, Placed};
use crate::course::assignment::{Assignment, percent};
use crate::course::identity::Student;
use crate::course::inbox::Submission;
use crate::course::notice::{Notice, NoticeKind, lines_in_words};
use crate::course::review::Review;
use crate::logic::words::list;
use crate::read::quote;

pub(super) struct Counter<'a> {
    pub(super) assignment: &'a Assignment,
    pub(super) dealt: &'a Dealt<'a>,
    pub(super) review: &'a Review,
    pub(super) notices: Vec<Notice>,
}

/// Some submissions, each once, by their lines or else their files.
#[derive(Default)]
struct Places<'a>(BTreeSet<(usize, &'a str)>);

impl<'a> Places<'a> {
    fn add(&mut self, submission: &'a Submission) -> bool {
        self.0.insert((submission.line, &submission.file))
    }

    fn has(&self, submission: &Submission) -> bool {
        self.0.contains(&(submission.line, &submission.file))
    }

    fn lines(&self) -> Vec<usize> {
        self.0.iter().map(|&(line, _)| line).filter(|&line| line > 0).collect()
    }

    /// "on lines 3 and 7", or "in a.json"
    fn in_words(&self) -> String {
        match &self.lines()[..] {
            [] => format!("in {}", list(self.0.iter().map(|(_, file)| file), "and")),
            lines => format!("on {}", lines_in_words(lines)),
        }
    }
}

impl Counter<'_> {
    fn is_late(&self, submission: &Submission) -> bool {
        let is_after =
            |due| submission.is_marked_late || submission.time.is_some_and(|it| it > due);
        self.assignment.due.is_some_and(is_after)
    }

    /// The last submission on time counts, and the last of all if none was.
    fn rank(&self, Placed { submission, .. }: &Placed) -> impl Ord + use<> {
        (!self.is_late(submission), submission.time, submission.attempt)
    }

    /// One for each problem.
    pub(super) fn entries(&mut self, student: &Student, pile: &Pile) -> Vec<Entry> {
        let inputs = self.dealt.inputs(student);
        let mut by_problem = vec![Vec::new(); inputs.len()];
        pile.responses.iter().for_each(|&placed| by_problem[placed.index].push(placed));
        let (mut counting, mut replaced) = (Places::default(), Places::default());
        let mut entries = Vec::new();
        for (index, mut all) in by_problem.into_iter().enumerate() {
            all.sort_by_key(|placed| self.rank(placed));
            let mut entry = Entry::absent(&inputs[index]);
            if let Some((last, earlier)) = all.split_last() {
                counting.add(last.submission);
                earlier.iter().for_each(|placed| _ = replaced.add(placed.submission));
                entry = self.entry(student, last, earlier);
            }
            entry.given = pile.points.get(&index).copied().or(entry.given);
            entries.push(entry);
        }
        self.note(student, pile, &counting, &replaced);
        entries
    }

    fn entry(&self, student: &Student, last: &Placed, earlier: &[Placed]) -> Entry {
        let (submission, problem) = (last.submission, &self.assignment.problems[last.index]);
        let is_rival = |other: &&Placed| {
            self.rank(other) == self.rank(last) && !other.response.parts().eq(last.response.parts())
        };
        let rival = earlier.iter().rfind(is_rival).map(|other| {
            let (place, answer) = (other.submission.place(), quote(&other.response.answer));
            format!(
                "There is another answer, {answer} ({place}), and nothing tells which is later."
            )
        });
        let mut response = last.response.clone();
        response.working.retain(|&(list, _)| problem.asks_for(list));
        // The submission was in review for that, and the teacher has accepted it.
        response.damage = None;
        let mut entry = Entry {
            response: Some(response),
            is_late: self.is_late(submission),
            stamp: submission.stamp.clone(),
            place: submission.place(),
            is_unrecorded: problem.is_personal
                && last.response.function.is_none()
                && self.dealt.is_unrecorded(student),
            ..Entry::absent(last.input)
        };
        entry.decide(
            (student, problem),
            last.response.doubt.map(String::from).or(rival),
            self.review,
        );
        entry
    }

    fn note(&mut self, student: &Student, pile: &Pile, counting: &Places, replaced: &Places) {
        let (mut notes, mut unfinished, mut late) =
            (Vec::new(), Places::default(), Places::default());
        pile.unfinished.iter().for_each(|submission| _ = unfinished.add(submission));
        if !pile.unfinished.is_empty() {
            let place = unfinished.in_words();
            let text = format!("the attempt {place} was never handed in, and is not marked");
            notes.push((NoticeKind::Unfinished, unfinished.lines(), text));
        }
        if !replaced.0.is_empty() {
            let (counting, others) = (counting.in_words(), replaced.in_words());
            let text = format!("the answers {counting} count, and not those {others}");
            notes.push((NoticeKind::Repeated, replaced.lines(), text));
        }
        let submissions = pile.responses.iter().map(|placed| placed.submission);
        for submission in submissions.filter(|it| self.is_late(it) && late.add(it)) {
            let outcome = match counting.has(submission) {
                true => format!("keeps {} of its points", percent(self.assignment.credit.late)),
                false => "does not count".into(),
            };
            let when = match &*submission.stamp {
                "" => "late".into(),
                stamp => format!("at {stamp}"),
            };
            let text = format!("{} came in {when}, and {outcome}", submission.place());
            let line = (submission.line > 0).then_some(submission.line);
            notes.push((NoticeKind::Late, Vec::from_iter(line), text));
        }
        let is_given = pile.total.is_some() || !pile.points.is_empty();
        if pile.responses.is_empty() && !is_given {
            let text = match pile.is_held {
                true => "nothing counts so far, but something in review may be theirs",
                false => "nothing was handed in",
            };
            notes.push((NoticeKind::Absent, Vec::new(), text.into()));
        }
        let notice = |(kind, lines, text)| Notice::new(kind, student, lines, text);
        self.notices.extend(notes.into_iter().map(notice));
    }
}
