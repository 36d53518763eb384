//! Being the teacher: setting problems, calling back, locking, and ending the class.

use super::{App, Effect};
use crate::logic::words::{capitalized, count};
use crate::practice::{Problem, ProblemSet, Subject};
use crate::tui::class::{Attendee, Class, Lesson, Teacher};
use crate::tui::dialogs::{AnswersDialog, BoardDialog, EndClassDialog, ProblemsDialog};

/// What the server asks of the presenter's interface.
#[cfg_attr(not(feature = "ssh"), allow(dead_code, reason = "only the server gives lectures"))]
impl App {
    pub(crate) fn lesson(&mut self) -> Lesson {
        let scene = self.scenes.current.as_ref();
        let quiz = self.class.teacher_mut().map(|teacher| {
            teacher.note_scene(scene);
            teacher.quiz.clone()
        });
        let scene = scene.map(|scene| scene.handed_on(self.setup.limits));
        Lesson { scene, quiz: quiz.unwrap_or_default() }
    }

    pub(crate) fn take_roll(&mut self, roll: Vec<Attendee>) {
        if let Some(teacher) = self.class.teacher_mut() {
            teacher.roll = roll;
        }
    }
}

impl App {
    pub(super) fn begin_teaching(&mut self, teacher: Box<Teacher>) {
        let ProblemSet { title, problems } = &teacher.assignment;
        if !problems.is_empty() {
            self.function.close();
            let problems = count(problems.len(), "problem");
            self.tell(format!("{title} has {problems}. Once the class has joined, S sets one."));
        }
        self.class = Class::Teacher(teacher);
    }

    pub(super) fn show_problems(&mut self) {
        let Some(student) = self.class.student() else {
            return self.show(ProblemsDialog::for_teacher());
        };
        let on_screen = self.scenes.current.as_ref().and_then(|scene| scene.drill_id());
        let open = student.quiz.open_problem().map(|problem| problem.label.id);
        self.show(ProblemsDialog::for_student(open.or(on_screen)));
    }

    /// The teacher sets it for all, and a student opens it.
    pub(super) fn choose_problem(&mut self, problem: Problem) {
        let Some(teacher) = self.class.teacher_mut() else {
            return self.open_problem(problem.label.id);
        };
        if let Err(error) = problem.start(self.setup.settings, self.setup.limits) {
            return self.fail(capitalized(&error.to_string()));
        }
        teacher.change_quiz(|quiz| quiz.set(problem.clone()));
        let on_screen = self.scenes.current.as_ref().map(|scene| Subject::of(&scene.work));
        if on_screen != Some(problem.subject()) {
            self.adopt(Box::new(problem.work(self.setup.settings, self.setup.limits)));
        }
        self.scenes.with_current(|scene| scene.revealed = false);
        self.dialog = None;
        self.tell(format!(
            "Problem {} is set. C lists the guests, A shows their answers without names, and B \
             calls them back.",
            problem.label.number
        ));
    }

    pub(super) fn show_answers(&mut self) {
        let Some(teacher) = self.class.teacher_mut() else { return };
        teacher.reveal();
        self.show(AnswersDialog::default());
    }

    pub(super) fn call_back(&mut self) {
        let Some(teacher) = self.class.teacher_mut() else { return };
        teacher.change_quiz(|quiz| quiz.call_back());
        self.dialog = None;
        self.tell("Everybody is following you again, and has kept their work.");
    }

    pub(super) fn toggle_lock(&mut self) {
        let Some(teacher) = self.class.teacher_mut() else { return };
        teacher.change_quiz(|quiz| quiz.is_locked = !quiz.is_locked);
        let is_locked = teacher.quiz.is_locked;
        self.scenes.with_current(|scene| scene.revealed &= !is_locked);
        self.tell(match is_locked {
            true => "Locked: guests can't solve, step, take hints or see the best cost. ! unlocks.",
            false => {
                "Unlocked: guests can have help again. Work that had it doesn't count as solved."
            }
        });
    }

    pub(super) fn look_at_board(&mut self, name: String) {
        self.show(BoardDialog::new(name, self.setup.runner.clone(), self.setup.theme.ascii));
    }

    pub(super) fn has_guests(&self) -> bool {
        self.class.teacher().is_some_and(|teacher| teacher.guests_here() > 0)
    }

    /// A teacher is asked first. To ask to quit once more is to say yes.
    pub(super) fn quit(&mut self) {
        match self.has_guests() && !self.dialog.as_ref().is_some_and(|it| it.asks_to_quit()) {
            true => {
                self.waiting.stop();
                self.show(EndClassDialog { trouble: self.class_trouble.clone() })
            }
            false => self.effects.push(Effect::Quit),
        }
    }
}
