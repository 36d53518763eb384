//! The teacher's side of a class: the quiz, and how each guest stands.

use std::sync::Arc;

use super::{Quiz, Score, StudentWork};
use crate::practice::{DrillKind, HandIn, Problem, ProblemLabel, ProblemSet, Subject, fingerprint};
use crate::work::Work;

/// Somebody who is in the class, or has been.
#[derive(Clone, Debug)]
pub(crate) struct Attendee {
    pub(crate) name: String,
    pub(crate) resume_code: String,
    /// Somebody else has claimed the name. This code hands it over to whoever types it.
    pub(crate) handover_code: Option<String>,
    pub(crate) is_here: bool,
    pub(crate) work: Arc<StudentWork>,
}

#[derive(Clone)]
pub(crate) struct Teacher {
    /// How to join.
    pub(crate) invitation: String,
    pub(crate) quiz: Arc<Quiz>,
    pub(crate) assignment: ProblemSet,
    /// In the order of their names.
    pub(crate) roll: Vec<Attendee>,
    /// That of the work on the teacher's screen.
    subject: Option<Subject>,
}

impl Teacher {
    pub(crate) fn new(invitation: String, quiz: Arc<Quiz>, assignment: ProblemSet) -> Self {
        Self { invitation, quiz, assignment, roll: Vec::new(), subject: None }
    }

    /// The class goes to work on it.
    pub(crate) fn set(&mut self, problem: Problem) {
        self.change_quiz(|quiz| quiz.set(problem));
    }

    pub(crate) fn call_back(&mut self) {
        self.change_quiz(Quiz::call_back);
    }

    pub(crate) fn toggle_lock(&mut self) {
        self.change_quiz(|quiz| quiz.is_locked = !quiz.is_locked);
    }

    /// The teacher's screen is on the projector.
    pub(crate) fn hides_best_cost(&self) -> bool {
        self.quiz.is_open || self.quiz.is_locked
    }

    fn change_quiz(&mut self, change: impl FnOnce(&mut Quiz)) {
        let mut quiz = Quiz::clone(&self.quiz);
        change(&mut quiz);
        self.quiz = Arc::new(quiz);
    }

    /// Once the class is back, going on to another function ends the problem.
    pub(crate) fn note_shown(&mut self, work: Option<&Work>) {
        let subject = work.map(Subject::of);
        let function = |subject: Option<Subject>| subject.map(|it| it.function);
        let has_gone_on = function(subject) != function(self.subject)
            && self
                .quiz
                .current()
                .is_some_and(|it| function(subject) != Some(it.subject().function));
        self.subject = subject;
        if has_gone_on && !self.quiz.is_open {
            self.change_quiz(|quiz| quiz.current = None);
        }
    }

    /// The assignment's problems, and then the others that have been set.
    pub(crate) fn problems(&self) -> impl Iterator<Item = &Problem> {
        let is_other = |problem: &&Problem| self.assignment.find(problem.label.id).is_none();
        self.assignment.problems.iter().chain(self.quiz.problems.iter().filter(is_other))
    }

    /// What the work would be as a problem. A drill stays that drill.
    pub(crate) fn problem_of(&self, work: &Work, drill: Option<DrillKind>) -> Option<Problem> {
        let subject = Subject::of(work);
        let kind = drill.unwrap_or(Problem::usual_kind(work.settings()));
        work.board()?;
        let known = self.problems().find(|it| it.kind == kind && it.subject() == subject);
        known.cloned().or_else(|| {
            let number = self.problems().map(|it| it.label.number).max().unwrap_or(0) + 1;
            let id = [self.quiz.began, number as u64].into_iter().flat_map(u64::to_le_bytes);
            Some(Problem {
                label: ProblemLabel { id: fingerprint(id), number, text: None, points: None },
                kind,
                settings: work.settings(),
                scope: work.scope(),
                ..Problem::new(work.source().unnamed(), work.goal())
            })
        })
    }

    /// The id of the problem that counts.
    fn counting(&self) -> Option<u64> {
        self.quiz.current.or(self.subject.map(|it| self.quiz.id_of_question(it.question)))
    }

    pub(crate) fn score<'a>(&self, guest: &'a Attendee) -> Option<&'a Score> {
        guest.work.scores.of(self.counting()?)
    }

    pub(crate) fn standing(&self, guest: &Attendee) -> &'static str {
        let hand_in = self.score(guest).and_then(|score| score.hand_in.as_ref());
        match (guest.is_here, guest.work.is_following) {
            (false, _) => "away",
            (true, true) => "following",
            _ if hand_in.is_some_and(HandIn::is_right) => "done",
            (true, false) => "trying",
        }
    }

    pub(crate) fn is_revealed(&self) -> bool {
        self.counting().is_some_and(|id| self.quiz.revealed.contains(&id))
    }

    /// Lets the right answers be shown, unless the class is still at work on the problem.
    pub(crate) fn reveal(&mut self) {
        let is_held_back =
            self.quiz.current().is_some_and(|it| self.quiz.is_open || it.is_personal);
        if !is_held_back && !self.is_revealed() && self.hand_ins().any(HandIn::is_right) {
            let id = self.counting();
            self.change_quiz(|quiz| quiz.revealed.extend(id));
        }
    }

    pub(crate) fn hand_ins(&self) -> impl Iterator<Item = &HandIn> {
        self.roll.iter().filter_map(|guest| self.score(guest)?.hand_in.as_ref())
    }

    /// What the scores are on.
    pub(crate) fn topic(&self) -> String {
        let numbered = |problem: &Problem| format!("problem {}", problem.label.number);
        self.quiz.current().map_or("your function".into(), numbered)
    }

    pub(crate) fn guests_here(&self) -> usize {
        self.roll.iter().filter(|guest| guest.is_here).count()
    }
}

impl Quiz {
    pub(crate) fn beginning_at(began: u64) -> Self {
        // No round of one class is a round of another.
        Self { began, round: began << 20, ..Self::default() }
    }

    pub(crate) fn set(&mut self, problem: Problem) {
        (self.current, self.is_open) = (Some(problem.label.id), true);
        self.round = self.round.wrapping_add(1);
        if self.find(problem.label.id).is_none() {
            self.problems.push(problem);
        }
    }

    pub(crate) fn call_back(&mut self) {
        (self.is_open, self.round) = (false, self.round.wrapping_add(1));
    }
}
