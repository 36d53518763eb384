//! Puts each submission on its student's pile, or asks the teacher about it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::dealt::Dealt;
use super::entry::unusable;
use super::owners::{Claim, Owners};
use crate::course::assignment::{Assignment, rounded};
use crate::course::identity::comparable;
use crate::course::inbox::{Named, Submission};
use crate::course::notice::{Notice, NoticeKind};
use crate::course::response::Response;
use crate::course::review::{Decision, Question, Review, item};
use crate::logic::words::capitalized;
use crate::read::quote;

/// What one student has handed in.
#[derive(Default)]
pub(super) struct Pile<'a> {
    pub(super) responses: Vec<Placed<'a>>,
    pub(super) unfinished: Vec<&'a Submission>,
    pub(super) is_held: bool,
    /// The points that the teacher has given, for the whole and by the index of a problem.
    pub(super) total: Option<f64>,
    pub(super) points: FxHashMap<usize, f64>,
}

/// A response whose problem is known.
#[derive(Clone, Copy)]
pub(super) struct Placed<'a> {
    pub(super) submission: &'a Submission,
    pub(super) response: &'a Response,
    pub(super) index: usize,
    /// The text of the function that it is judged against.
    pub(super) input: &'a str,
}

#[derive(Default)]
pub(super) struct Sorted<'a> {
    /// One for each student.
    pub(super) piles: Vec<Pile<'a>>,
    pub(super) questions: Vec<Question>,
    pub(super) notices: Vec<Notice>,
    /// By the index of a problem, whether each response that names its function names another.
    pub(super) misdealt: FxHashMap<usize, Vec<bool>>,
}

pub(super) struct Sorter<'a> {
    assignment: &'a Assignment,
    owners: &'a Owners<'a>,
    dealt: &'a Dealt<'a>,
    review: &'a Review,
    sorted: Sorted<'a>,
    asked: FxHashSet<String>,
    /// Some submission may be anybody's.
    has_stray: bool,
}

impl<'a> Sorter<'a> {
    pub(super) fn new(
        assignment: &'a Assignment,
        owners: &'a Owners<'a>,
        dealt: &'a Dealt<'a>,
        review: &'a Review,
    ) -> Self {
        let piles = owners.roster.students.iter().map(|_| Pile::default()).collect();
        let sorted = Sorted { piles, ..Sorted::default() };
        Self {
            assignment,
            owners,
            dealt,
            review,
            sorted,
            asked: FxHashSet::default(),
            has_stray: false,
        }
    }

    pub(super) fn sort(mut self, submissions: &'a [Submission]) -> Sorted<'a> {
        for submission in submissions {
            let claim = self.owners.claim(submission);
            let is_void = submission.is_unfinished || submission.is_blank();
            match claim.student {
                Some(student) if submission.is_unfinished => {
                    self.sorted.piles[student].unfinished.push(submission);
                }
                None if is_void && submission.line > 0 => {
                    let text =
                        format!("{} is nobody's, and has nothing to mark", submission.place());
                    let (sender, lines) = (&submission.sender, vec![submission.line]);
                    self.sorted.notices.push(Notice::new(NoticeKind::Unknown, sender, lines, text));
                }
                _ => {
                    if let Some(student) = self.owner(submission, claim) {
                        self.place(submission, student);
                    }
                }
            }
        }
        for pile in self.sorted.piles.iter_mut().filter(|_| self.has_stray) {
            pile.is_held |= pile.responses.is_empty() && pile.total.is_none();
        }
        self.sorted
    }

    /// The student whose answers these are to count as, if that is certain or decided.
    fn owner(&mut self, submission: &Submission, claim: Claim) -> Option<usize> {
        let Some(mut cause) = claim.doubt else { return claim.student };
        let item = item_of(submission, "whose");
        let (owners, decision) = (self.owners, self.review.decision(&item));
        let meant = |who: &str| {
            let unknown = || format!("no one student of the roster is {}", quote(who));
            owners.meant(who).ok_or_else(unknown)
        };
        let decided = decision.map(|decision| match (decision, claim.student) {
            (Decision::Ignore, _) => Ok(None),
            (Decision::Text(who), _) | (Decision::Points(_, who), None) => meant(who).map(Some),
            (Decision::Accept, None) => Err("it doesn't say whose this is".into()),
            (Decision::Accept, student) => Ok(student),
            (Decision::Points(_, text), Some(_)) if meant(text).is_ok() => {
                Err(format!("{text} is also an id; write `{text} points`, or an address or a name"))
            }
            (Decision::Points(points, _), Some(student)) => {
                self.give(submission, student, points).map(|()| None)
            }
        });
        cause.extend(submission.fault.as_deref().map(|fault| format!(" {}", sentence(fault))));
        match decided {
            Some(Ok(student)) => return student,
            Some(Err(fault)) => cause = format!("{cause} {}", unusable(&fault)),
            None => {}
        }
        let (kind, advice) = match claim.student {
            Some(_) => (
                NoticeKind::Doubtful,
                format!(
                    "Write accept, another student, {}or ignore.",
                    self.points_advice(submission)
                ),
            ),
            None => {
                (NoticeKind::Unknown, "Write the student's address, id or name, or ignore.".into())
            }
        };
        self.has_stray |= claim.student.is_none();
        claim.suspects.iter().for_each(|&suspect| self.sorted.piles[suspect].is_held = true);
        self.ask(submission, claim.student, (item, kind), cause, advice);
        None
    }

    /// Puts the responses on the pile, unless something is wrong with them.
    fn place(&mut self, submission: &'a Submission, student: usize) {
        let (placed, mut faults) = self.placed(submission, student);
        if submission.is_undated && !submission.is_blank() {
            faults.push((NoticeKind::Undated, "nothing tells whether it came on time".into()));
        }
        let Some(&(kind, _)) = faults.first() else {
            let counts = !submission.is_undated;
            return self.sorted.piles[student]
                .responses
                .extend(placed.into_iter().filter(|_| counts));
        };
        let item = item_of(submission, self.owners.roster.students[student].key());
        let accept = if placed.is_empty() { "" } else { "accept, " };
        let decided = self.review.decision(&item).map(|decision| match decision {
            Decision::Ignore => Ok(()),
            Decision::Accept if !placed.is_empty() => {
                self.sorted.piles[student].responses.extend(placed);
                Ok(())
            }
            Decision::Points(points, _) => self.give(submission, student, points),
            _ => Err("it is none of those that follow".into()),
        });
        let mut sentences = Vec::from_iter(faults.iter().take(3).map(|(_, fault)| sentence(fault)));
        match decided {
            Some(Ok(())) => return,
            Some(Err(fault)) => sentences.push(unusable(&fault)),
            None => {}
        }
        if submission.line == 0 && self.owners.has_another_file(submission) {
            sentences.push(
                "They have uploaded a hand-in too, which points given here would replace.".into(),
            );
        }
        let advice = format!("Write {accept}{}or ignore.", self.points_advice(submission));
        self.ask(submission, Some(student), (item, kind), sentences.join(" "), advice);
    }

    /// The responses that are for some problem, and all that is wrong with the submission.
    fn placed(
        &mut self,
        submission: &'a Submission,
        student: usize,
    ) -> (Vec<Placed<'a>>, Vec<(NoticeKind, String)>) {
        let (dealt, student) = (self.dealt, &self.owners.roster.students[student]);
        let inputs =
            dealt.inputs(if submission.is_dealt_to_sender { &submission.sender } else { student });
        let fault = submission.fault.clone().map(|fault| (NoticeKind::Unreadable, fault));
        let (mut placed, mut faults) = (Vec::new(), Vec::from_iter(fault));
        for (named, response) in &submission.responses {
            let index = match dealt.index_of(named, inputs) {
                Ok(index) => index,
                Err(_) if response.is_blank() => continue,
                Err(cause) => {
                    faults.push((NoticeKind::Unplaced, cause));
                    continue;
                }
            };
            let input = &inputs[index];
            let named = response.function.as_ref();
            let other = named.filter(|it| !dealt.is_same(it, index, input));
            self.sorted.misdealt.entry(index).or_default().extend(named.map(|_| other.is_some()));
            if let Some(other) = other {
                let [other, own] = [other, input].map(|text| quote(text));
                let cause =
                    format!("problem {} is {other} in it, and was dealt as {own}", index + 1);
                faults.push((NoticeKind::Doubtful, cause));
            }
            placed.push(Placed { submission, response, index, input });
        }
        (placed, faults)
    }

    /// What points for a submission are for, a problem's index or else the whole, and their most.
    fn worth(&self, submission: &Submission) -> Option<(Option<usize>, f64)> {
        let problems = &self.assignment.problems;
        match submission.responses[..] {
            [(Named::Index(at), _)] if submission.line > 0 => {
                Some((Some(at), rounded(problems.get(at)?.label.points?)))
            }
            [_] if submission.line > 0 && problems.len() > 1 => None,
            _ => Some((None, self.assignment.points())),
        }
    }

    fn points_advice(&self, submission: &Submission) -> String {
        let advice = |(_, most)| format!("the points out of {most}, ");
        self.worth(submission).map(advice).unwrap_or_default()
    }

    fn give(&mut self, submission: &Submission, student: usize, points: f64) -> Result<(), String> {
        let (problem, most) = self.worth(submission).ok_or("the row is for no problem")?;
        if points > most {
            return Err(format!("there are only {most} points"));
        }
        let pile = &mut self.sorted.piles[student];
        let earlier = match problem {
            Some(index) => pile.points.insert(index, points),
            None => pile.total.replace(points),
        };
        let conflict = |earlier| Err(format!("another decision gives {earlier} points"));
        earlier.filter(|&earlier| earlier != points).map_or(Ok(()), conflict)
    }

    /// The `student` gets no points until there is a decision.
    fn ask(
        &mut self,
        submission: &Submission,
        student: Option<usize>,
        (item, kind): (String, NoticeKind),
        cause: String,
        advice: String,
    ) {
        student.into_iter().for_each(|student| self.sorted.piles[student].is_held = true);
        if !self.asked.insert(item.clone()) {
            return;
        }
        let answers = submission.responses.iter().map(|(_, response)| response.answer.as_str());
        self.sorted.questions.push(Question {
            item,
            kind,
            student: student
                .map_or(&submission.sender, |at| &self.owners.roster.students[at])
                .clone(),
            slot: self.worth(submission).and_then(|(problem, _)| Some((problem?, None))),
            line: submission.line,
            place: submission.place(),
            written: Vec::from_iter(answers).join(" | "),
            cause,
            advice,
        });
    }
}

/// `subject` tells two questions about one submission apart.
fn item_of(submission: &Submission, subject: &str) -> String {
    let Submission { file, sender, uploader, stamp, responses, .. } = submission;
    let (subject, key) = (comparable(subject), comparable(sender.key()));
    let file = file.rsplit('/').next().unwrap_or_default();
    let uploader = uploader.as_ref().map_or("", |uploader| &uploader.id);
    let texts = responses.iter().flat_map(|(_, response)| {
        response.function.as_deref().into_iter().chain(response.parts().map(|(_, text)| text))
    });
    item([&*subject, &key, &sender.name, file, uploader, stamp].into_iter().chain(texts))
}

fn sentence(clause: &str) -> String {
    format!("{}.", capitalized(clause))
}
