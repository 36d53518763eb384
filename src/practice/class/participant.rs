//! One student in a class: the problems that they have been set, their help and their hand-ins.

use std::sync::Arc;

use super::{Quiz, Scores};
use crate::judge::Judgement;
use crate::practice::attempt::{Judged, one_line};
use crate::practice::{
    Drill, DrillKind, HandIn, Help, HelpLevel, Origin, Outcome, Problem, ProblemSet, Subject,
    cover_mistakes,
};
use crate::work::Work;

/// A hand-in, and what it was for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Submission {
    /// The problem's number, if it was set.
    pub(crate) problem: Option<usize>,
    pub(crate) function: String,
    pub(crate) hand_in: HandIn,
}

pub(crate) struct Participant {
    pub(crate) quiz: Arc<Quiz>,
    /// The student's own versions of the assignment's problems.
    pub(crate) dealt: ProblemSet,
    pub(crate) scores: Scores,
    submissions: Vec<Submission>,
}

impl Participant {
    pub(crate) fn new(quiz: Arc<Quiz>, dealt: ProblemSet, scores: Scores) -> Self {
        Self { quiz, dealt, scores, submissions: Vec::new() }
    }

    /// Those that have been set, each as this student gets it.
    pub(crate) fn problems(&self) -> impl Iterator<Item = &Problem> {
        self.quiz.problems.iter().map(|set| self.dealt.find(set.label.id).unwrap_or(set))
    }

    /// The first problem that has no right answer yet, looking on from this one and going round.
    pub(crate) fn next_unsolved(&self, after: Option<u64>) -> Option<u64> {
        let ids = self.quiz.problems.iter().map(|problem| problem.label.id);
        let later = ids.clone().skip_while(|&id| Some(id) != after);
        later.chain(ids).find(|&id| !self.knows_it_is_right(id))
    }

    fn knows_it_is_right(&self, id: u64) -> bool {
        self.quiz.help() != HelpLevel::None && self.scores.hand_in(id).is_some_and(HandIn::is_right)
    }

    /// A chart lists the primes. So a function whose primes are asked for has none until they are found.
    pub(crate) fn must_find_primes_of(&self, work: &Work) -> bool {
        let is_like = |part: &Problem| {
            part.goal().form == work.goal().form
                && part.subject().function == Subject::of(work).function
        };
        let mut lists = self.dealt.problems.iter().filter(|part| part.kind == DrillKind::PrimeList);
        self.quiz.is_locked
            && lists.any(|part| !self.knows_it_is_right(part.label.id) && is_like(part))
    }

    /// The student has asked for help with this work. Stepping through the merging tells nothing
    /// about the cover.
    pub(crate) fn ask_for(&mut self, help: Help, work: &Work) {
        if help != Help::Step || work.has_reached_chart() {
            self.note_help(work);
        }
    }

    /// The student has been helped with this function. That counts for any problem on it, also for
    /// one that is set later.
    pub(crate) fn note_help(&mut self, work: &Work) {
        let Subject { function, question } = Subject::of(work);
        for subject in [function, question] {
            self.scores.note_help(self.quiz.id_of_question(subject));
        }
        self.note_help_with_problems(work);
    }

    /// Watching counts only for the problems that have been set. Says whether that is news.
    pub(crate) fn note_help_with_problems(&mut self, work: &Work) -> bool {
        let function = Subject::of(work).function;
        let on_it = self.problems().filter(|problem| problem.subject().function == function);
        let ids = Vec::from_iter(on_it.map(|problem| problem.label.id));
        ids.into_iter().filter(|&id| self.scores.note_help(id)).count() > 0
    }

    /// Help with a problem may have come from outside its drill.
    pub(crate) fn carry_help_into(&self, drill: &mut Drill) {
        let is_helped = drill.origin.problem().is_some() && self.scores.is_helped(drill.id);
        if is_helped && !drill.attempt.was_helped() {
            drill.attempt.note_help(Help::Elsewhere);
        }
    }

    /// A drill has begun. Picks that it makes for the student are help with the function.
    pub(crate) fn note_new_drill(&mut self, drill: &Drill, work: &Work) {
        if drill.state.given_moves() > 0 && drill.origin.problem().is_none() {
            self.note_help(work);
        }
    }

    /// The drill has just judged the work, and logged this.
    pub(crate) fn note_drill_hand_in(&mut self, drill: &Drill, work: &Work, hand_in: HandIn) {
        let was_told = drill.attempt.was_helped() && !hand_in.helped;
        match &drill.origin {
            Origin::Tutorial => {}
            Origin::Set(label) => self.submit(work, Some((label.id, label.number)), None, hand_in),
            _ if drill.kind().is_covering() => self.submit_cover(work, hand_in),
            _ => self.submit(work, None, None, hand_in),
        }
        if was_told {
            self.note_help(work);
        }
    }

    /// Outside a drill, a check is a hand-in.
    pub(crate) fn note_check(&mut self, work: &Work, judgement: &Judgement) {
        let spelling = work.spelling();
        let Some((narrator, board)) = work.narrator(&spelling).zip(work.board()) else { return };
        let (outcome, mistakes) =
            (judgement.verdict.into(), cover_mistakes(&narrator, board, judgement));
        let judged = Judged::new(Some(work), outcome, &mistakes);
        self.submit_cover(work, judged.as_hand_in(false));
        // The workbench's verdict says which terms to drop or to swap.
        if !self.quiz.is_locked && (outcome == Outcome::NotMinimum || judged.gives_the_answer()) {
            self.note_help(work);
        }
    }

    /// A cover from outside a problem counts for any problem that asks for just that.
    fn submit_cover(&mut self, work: &Work, mut hand_in: HandIn) {
        let subject = Subject::of(work);
        let asks_for_it = |problem: &&Problem| {
            problem.subject() == subject && problem.kind == Problem::usual_kind(problem.settings)
        };
        let problem = self.problems().filter(asks_for_it).last();
        let problem = problem.map(|it| (it.label.id, it.label.number));
        hand_in.helped |= self.scores.is_helped(self.quiz.id_of_question(subject.function));
        self.submit(work, problem, Some(self.quiz.id_of_question(subject.question)), hand_in);
    }

    /// It is scored under the problem's id and under the question's.
    fn submit(
        &mut self,
        work: &Work,
        problem: Option<(u64, usize)>,
        question: Option<u64>,
        mut hand_in: HandIn,
    ) {
        let ids = Vec::from_iter(problem.map(|(id, _)| id).into_iter().chain(question));
        hand_in.helped |=
            ids.iter().any(|id| self.scores.is_helped(*id) || self.quiz.revealed.contains(id));
        ids.iter().for_each(|&id| self.scores.note_hand_in(id, &hand_in));
        let function = one_line(work.source().opening_text());
        self.submissions.push(Submission {
            problem: problem.map(|(_, number)| number),
            function,
            hand_in,
        });
    }

    /// What has been handed in since this was last asked.
    pub(crate) fn take_submissions(&mut self) -> Vec<Submission> {
        std::mem::take(&mut self.submissions)
    }
}
