//! Being a student: following, breaking away, working on problems, and handing in.

use super::App;
use crate::judge::Verdict;
use crate::logic::words::list;
use crate::practice::{Desk, Feedback, HandIn, Outcome, cover_mistakes};
use crate::tui::class::{Class, Enrolment, Lesson, Student};
use crate::tui::dialogs::ProblemsDialog;
use crate::tui::keys::{Action, Reach};
use crate::tui::scene::{Inquiry, Scene};

impl App {
    /// Whatever is on screen already is what the class opens on.
    pub(super) fn enrol(&mut self, enrolment: &Enrolment) {
        let Enrolment { lesson, desk, .. } = enrolment;
        let (mut student, opened) = (Student::new(enrolment), self.scenes.current.take());
        self.restore(desk);
        let is_fresh = desk.round != lesson.quiz.round || self.scenes.current.is_none();
        if let Some(opened) = opened.filter(|_| is_fresh) {
            self.scenes.take_over(opened);
        }
        if let Some(lecture) = student.lecture.as_mut().filter(|_| desk.is_following) {
            lecture.follow(&mut self.scenes);
        }
        let first = student.next_unsolved(None).or(student.problems().next().map(|it| it.label.id));
        if !enrolment.has_presenter {
            student.round = lesson.quiz.round;
        }
        self.class = Class::Student(Box::new(student));
        match first.filter(|_| is_fresh && !enrolment.has_presenter) {
            Some(first) => self.open_problem(first),
            None => self.attend(lesson),
        }
        match enrolment.badge.as_ref().filter(|_| self.notice.is_none()) {
            Some(badge) if badge.is_new => self.tell(format!(
                "You are {}, and your resume code is {}. Note it down: it brings back your work if \
                 you connect again.",
                badge.name, badge.resume_code
            )),
            Some(badge) if !desk.is_untouched() => {
                self.tell(format!("Welcome back, {}. Your work has been kept.", badge.name))
            }
            _ => {}
        }
    }

    fn restore(&mut self, desk: &Desk) {
        let runner = &self.setup.runner;
        self.scenes.current = desk.workbench.clone().map(|work| Scene::new(work, None, runner));
        let (shown, others): (Vec<_>, _) =
            desk.drills.iter().cloned().partition(|(it, _)| Some(it.id) == desk.drill_on_show);
        for (drill, work) in others {
            match drill.problem {
                Some(_) => self.scenes.problems.push((drill, work)),
                None => self.scenes.unfinished_drill = Some(Scene::of_drill(drill, work, runner)),
            }
        }
        for (drill, work) in shown {
            self.scenes.enter_drill(Scene::of_drill(drill, work, runner));
        }
        if self.scenes.current.is_some() {
            self.function.close();
        }
    }

    /// Takes the teacher's latest scene and orders.
    pub(crate) fn attend(&mut self, lesson: &Lesson) {
        let Some(student) = self.class.student_mut() else { return };
        let Some(lecture) = &mut student.lecture else { return };
        let (quiz, limits) = (&lesson.quiz, self.setup.limits);
        lecture.present(lesson.scene.as_ref().map(|it| it.handed_on(limits)), &mut self.scenes);
        let is_newly_locked = quiz.is_locked && !student.quiz.is_locked;
        let is_summoned = std::mem::replace(&mut student.round, quiz.round) != quiz.round;
        student.quiz = quiz.clone();
        if is_newly_locked {
            self.interrupt();
            let hinted = |inquiry: &mut Inquiry| matches!(inquiry, Inquiry::Hint { .. });
            self.scenes.with_current(|it| _ = it.inquiry.take_if(hinted));
        }
        if is_summoned {
            self.interrupt();
            self.function.close();
            match quiz.open_problem() {
                Some(problem) => self.open_problem(problem.label.id),
                None => self.follow(),
            }
            self.note_class_news();
        }
        if self.class.is_following() {
            self.function.close();
            (self.notice, self.viewport.is_free) = (None, false);
        }
        self.keep_up_with_class();
    }

    /// A command that is under way would land on whatever scene comes next.
    fn interrupt(&mut self) {
        self.waiting.stop();
        (self.dialog, self.answer.is_open, self.notice) = (None, false, None);
    }

    pub(super) fn note_class_news(&mut self) {
        if let Some(student) = self.class.student_mut() {
            student.has_news = true;
        }
    }

    /// Holds the scene on screen to the class's rules, and tells the host what has changed.
    pub(super) fn keep_up_with_class(&mut self) {
        let has_files = self.setup.storage.is_some();
        self.scenes.with_current(|scene| self.class.restrict(scene, has_files));
        self.note_checked_cover();
        let Some(student) = self.class.student_mut() else { return };
        let shown = self.scenes.current.as_ref().filter(|_| student.is_following());
        if let Some(scene) = shown.filter(|scene| scene.gives_something_away()) {
            student.note_help_with_problems(scene);
        }
        // Help with a problem may have come from outside its drill.
        let drill = self.scenes.current.as_mut().and_then(|scene| scene.drill.as_mut());
        if let Some(drill) = drill.filter(|drill| drill.problem.is_some() && !drill.solved) {
            drill.helped |= student.marks.is_helped(drill.id);
        }
        student.report(&self.scenes, has_files);
    }

    pub(super) fn follow(&mut self) {
        if let Some(lecture) = self.class.student_mut().and_then(|it| it.lecture.as_mut()) {
            lecture.follow(&mut self.scenes);
            self.note_class_news();
        }
    }

    pub(super) fn toggle_following(&mut self) {
        let Some(Student { lecture: Some(lecture), quiz, .. }) = self.class.student() else {
            return;
        };
        let leads_back = lecture.leads_back(quiz.current);
        if !self.class.is_following() {
            self.follow();
        } else if !(self.return_to_open_problem() || leads_back && self.return_to_own_work()) {
            self.break_away();
        }
    }

    /// Takes a follower back to what they had when they rejoined, if they had anything.
    pub(super) fn return_to_own_work(&mut self) -> bool {
        let lecture = self.class.student_mut().and_then(|student| student.lecture.as_mut());
        let Some(lecture) = lecture.filter(|it| it.own_work().is_some()) else { return false };
        lecture.return_to_own(&mut self.scenes);
        self.note_class_news();
        true
    }

    /// An action that would change the work breaks away. Says whether it is still to be done: a
    /// move that was aimed at the presenter's board must not land on the user's own.
    pub(super) fn note_action(&mut self, action: Action) -> bool {
        use Action::*;
        let only_looks = action.reach() == Reach::View
            || matches!(
                action,
                Follow | Problems | Commands | Help | Quit | Copy | CopyLink | Mouse
            );
        if !only_looks && self.class.is_following() {
            let is_copy = !self.return_to_open_problem() && self.break_away();
            if !is_copy && action.reach() == Reach::Work && self.scenes.current.is_some() {
                return false;
            }
        }
        let Some((student, scene)) = self.class.student_mut().zip(self.scenes.current.as_ref())
        else {
            return true;
        };
        // Stepping through the merging tells nothing about the cover.
        let is_merging = matches!(action, Next | FinishStage) && !scene.work.has_reached_chart();
        if action.is_help() && !is_merging && !scene.judges_outputs_alone() {
            student.note_help(scene);
        }
        true
    }

    fn return_to_open_problem(&mut self) -> bool {
        let open = self.class.student().and_then(|student| student.quiz.open_problem());
        open.map(|problem| problem.label.id).inspect(|&id| self.open_problem(id)).is_some()
    }

    /// Says whether the user now has a copy of the presenter's scene.
    fn break_away(&mut self) -> bool {
        let Some(student) = self.class.student_mut() else { return false };
        let is_copy = student.lecture.as_mut().is_some_and(|it| it.take_copy(&mut self.scenes));
        let copy = self.scenes.current.as_ref().filter(|_| is_copy);
        if let Some(copy) = copy.filter(|copy| copy.gives_something_away()) {
            student.note_help(copy);
        }
        student.has_news = true;
        is_copy
    }

    pub(super) fn open_problem(&mut self, id: u64) {
        let Some(student) = self.class.student_mut() else { return };
        let Some(problem) = student.problems().find(|it| it.label.id == id).cloned() else {
            return;
        };
        student.lecture.iter_mut().for_each(|lecture| lecture.return_to_own(&mut self.scenes));
        student.has_news = true;
        self.scenes.leave_drill();
        let kept = self.scenes.problems.extract_if(.., |(drill, _)| drill.id == id).next();
        let start = || problem.start(self.setup.settings, self.setup.limits);
        self.begin_if_fit(kept.map_or_else(start, Ok));
    }

    /// What comes after a problem that is solved.
    pub(super) fn go_on_from_problem(&mut self, id: u64) {
        let Some(student) = self.class.student() else { return self.leave_practice() };
        match student.next_unsolved(Some(id)) {
            _ if student.lecture.is_some() => self.follow(),
            Some(next) => self.open_problem(next),
            None => self.show(ProblemsDialog::for_student(Some(id))),
        }
    }

    /// Takes what a drill has said about a move as a hand-in, if it is one. Under a lock, the
    /// student then hears what is wrong but not where, and so has had no help.
    pub(super) fn note_drill_move(&mut self, feedback: &mut Option<Feedback>, was_helped: bool) {
        let Some((student, scene)) = self.class.student_mut().zip(self.scenes.current.as_mut())
        else {
            return;
        };
        let Some(drill) = &scene.drill else { return };
        let (cover, is_locked) =
            (drill.kind.is_covering().then_some(&scene.work), student.quiz.is_locked);
        let (outcome, mistakes) = match &*feedback {
            Some(Feedback::Correct(_)) if drill.solved => {
                (cover.map_or(Outcome::Right, |_| Outcome::Minimum), &[][..])
            }
            Some(Feedback::Mistakes { verdict, mistakes }) => match verdict {
                Some(Verdict::Minimum) => (Outcome::NotMinimum, &mistakes[..]),
                verdict => (verdict.map_or(Outcome::Wrong, Outcome::from), &mistakes[..]),
            },
            _ => return,
        };
        let hand_in = HandIn::new(cover, outcome, mistakes, was_helped);
        if is_locked && !drill.solved {
            let text = format!("Not yet: {}.", list(&hand_in.mistakes, "and"));
            *feedback = Some(match feedback {
                Some(Feedback::Mistakes { verdict: verdict @ Some(_), .. }) => {
                    Feedback::Mistakes { verdict: *verdict, mistakes: Vec::new() }
                }
                _ => Feedback::Note(text),
            });
        }
        let is_help = drill.helped && !was_helped;
        if !drill.is_tutorial {
            student.note_hand_in(scene, hand_in);
        }
        match &mut scene.drill {
            Some(drill) if is_locked => drill.helped = was_helped,
            _ if is_help => student.note_help(scene),
            _ => {}
        }
    }

    /// Outside a drill, a check is a hand-in.
    fn note_checked_cover(&mut self) {
        let Some(student) = self.class.student_mut() else { return };
        let Some(scene) = self.scenes.current.as_mut().filter(|it| it.drill.is_none()) else {
            return;
        };
        let Some(Inquiry::Check(job)) = &scene.inquiry else { return };
        if job.is_running() || !std::mem::take(&mut scene.is_check_unreported) {
            return;
        }
        let result = job.latest();
        let (Some(Ok(judgement)), Some(board)) = (result.as_deref(), scene.work.board()) else {
            return;
        };
        let spelling = scene.work.spelling();
        let Some(narrator) = scene.work.narrator(&spelling) else { return };
        let mistakes = cover_mistakes(&narrator, board, judgement);
        let outcome = judgement.verdict.into();
        student.note_hand_in(scene, HandIn::new(Some(&scene.work), outcome, &mistakes, false));
        // Such a verdict says which terms to drop or to swap, or which prime is missing.
        let is_help = outcome == Outcome::NotMinimum
            || mistakes.iter().any(|mistake| mistake.kind.names_the_answer());
        if is_help && !student.quiz.is_locked {
            student.note_help(scene);
        }
    }
}
