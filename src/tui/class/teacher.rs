//! The teacher's side of a class: the quiz, and how each guest stands.

use std::sync::Arc;

use crate::logic::words::count;
use crate::practice::{
    Desk, HandIn, Mark, Problem, ProblemLabel, ProblemSet, Quiz, Subject, fingerprint,
};
use crate::tui::scene::Scene;

/// Somebody who is in the class, or has been.
#[derive(Clone, Debug)]
pub(crate) struct Attendee {
    pub(crate) name: String,
    pub(crate) resume_code: String,
    pub(crate) is_here: bool,
    pub(crate) desk: Arc<Desk>,
}

#[derive(Clone)]
pub(crate) struct Teacher {
    /// How to join.
    invitation: String,
    pub(in crate::tui) quiz: Arc<Quiz>,
    pub(in crate::tui) assignment: ProblemSet,
    /// In the order of their names.
    pub(in crate::tui) roll: Vec<Attendee>,
    /// That of the scene on screen.
    subject: Option<Subject>,
}

impl Teacher {
    pub(crate) fn new(invitation: String, quiz: Arc<Quiz>, assignment: ProblemSet) -> Self {
        Self { invitation, quiz, assignment, roll: Vec::new(), subject: None }
    }

    pub(in crate::tui) fn change_quiz(&mut self, change: impl FnOnce(&mut Quiz)) {
        let mut quiz = Quiz::clone(&self.quiz);
        change(&mut quiz);
        self.quiz = Arc::new(quiz);
    }

    /// Once the class is back, going on to another function ends the problem.
    pub(in crate::tui) fn note_scene(&mut self, scene: Option<&Scene>) {
        let subject = scene.map(|scene| Subject::of(&scene.work));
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
    pub(in crate::tui) fn problems(&self) -> impl Iterator<Item = &Problem> {
        let is_other = |problem: &&Problem| self.assignment.find(problem.label.id).is_none();
        self.assignment.problems.iter().chain(self.quiz.problems.iter().filter(is_other))
    }

    /// What the scene would be as a problem. A drill stays that drill.
    pub(in crate::tui) fn problem_of(&self, scene: &Scene) -> Option<Problem> {
        let (work, subject) = (&scene.work, Subject::of(&scene.work));
        let kind = scene.drill.as_ref().map_or(Problem::usual_kind(work.settings()), |it| it.kind);
        work.board()?;
        let known = self.problems().find(|it| it.kind == kind && it.subject() == subject);
        known.cloned().or_else(|| {
            let number = self.problems().map(|it| it.label.number).max().unwrap_or(0) + 1;
            let id = [self.quiz.began, number as u64].into_iter().flat_map(u64::to_le_bytes);
            Some(Problem {
                label: ProblemLabel { id: fingerprint(id), number, text: None, points: None },
                kind,
                source: work.source().unnamed(),
                settings: work.settings(),
                scope: work.scope(),
                is_personal: false,
            })
        })
    }

    /// The id of the problem that counts.
    fn counting(&self) -> Option<u64> {
        self.quiz.current.or(self.subject.map(|it| self.quiz.id_of_question(it.question)))
    }

    pub(in crate::tui) fn mark<'a>(&self, guest: &'a Attendee) -> Option<&'a Mark> {
        guest.desk.marks.of(self.counting()?)
    }

    pub(in crate::tui) fn standing(&self, guest: &Attendee) -> &'static str {
        let hand_in = self.mark(guest).and_then(|mark| mark.hand_in.as_ref());
        match (guest.is_here, guest.desk.is_following) {
            (false, _) => "away",
            (true, true) => "following",
            _ if hand_in.is_some_and(HandIn::is_right) => "done",
            (true, false) => "trying",
        }
    }

    pub(in crate::tui) fn is_revealed(&self) -> bool {
        self.counting().is_some_and(|id| self.quiz.revealed.contains(&id))
    }

    /// Lets the right answers be shown, unless the class is still at work on the problem.
    pub(in crate::tui) fn reveal(&mut self) {
        let is_held_back =
            self.quiz.current().is_some_and(|it| self.quiz.is_open || it.is_personal);
        if !is_held_back && !self.is_revealed() && self.hand_ins().any(HandIn::is_right) {
            let id = self.counting();
            self.change_quiz(|quiz| quiz.revealed.extend(id));
        }
    }

    pub(in crate::tui) fn hand_ins(&self) -> impl Iterator<Item = &HandIn> {
        self.roll.iter().filter_map(|guest| self.mark(guest)?.hand_in.as_ref())
    }

    /// What the marks are on.
    pub(in crate::tui) fn topic(&self) -> String {
        let numbered = |problem: &Problem| format!("problem {}", problem.label.number);
        self.quiz.current().map_or("your function".into(), numbered)
    }

    pub(in crate::tui) fn guests_here(&self) -> usize {
        self.roll.iter().filter(|guest| guest.is_here).count()
    }

    pub(super) fn banner(&self) -> [String; 2] {
        let open = self.quiz.open_problem().map(|it| format!("problem {} is set", it.label.number));
        let lock = self.quiz.is_locked.then(|| "locked".into());
        let state = [Some(self.invitation.clone()), open, lock].into_iter().flatten();
        [Vec::from_iter(state).join(" · "), self.tally()]
    }

    /// "12 guests: 9 following, 3 trying · 2 solved, 1 with help, 4 unsolved"
    fn tally(&self) -> String {
        let here = self.guests_here();
        let standing = |word| self.roll.iter().filter(|it| self.standing(it) == word).count();
        let mut tally = count(here, "guest");
        if here > 0 {
            tally +=
                &format!(": {} following, {} trying", standing("following"), standing("trying"));
        }
        let with =
            |is_wanted: fn(&HandIn) -> bool| self.hand_ins().filter(|it| is_wanted(it)).count();
        if !self.roll.is_empty() {
            tally += &format!(" · {} solved", with(HandIn::solves));
        }
        for (number, words) in [
            (with(|it| it.is_right() && it.helped), "with help"),
            (with(|it| !it.is_right()), "unsolved"),
        ] {
            tally.extend((number > 0).then(|| format!(", {number} {words}")));
        }
        tally
    }
}
