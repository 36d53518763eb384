//! A teacher's part in a class: setting problems, calling back, and locking.

use super::App;
use super::workbench::Workbench;
use crate::logic::words::{capitalized, count};
use crate::practice::{Attendee, Problem, ProblemSet, Subject, Teacher};
use crate::tui::class::Broadcast;
use crate::tui::command::Command;
use crate::tui::dialogs::{AnswersDialog, GuestsDialog, ProblemsDialog};
use crate::tui::keys::Action;

pub(super) fn greet(teacher: &Teacher, bench: &mut Workbench) {
    let ProblemSet { title, problems } = &teacher.assignment;
    if !problems.is_empty() {
        let problems = count(problems.len(), "problem");
        bench.shell.send(Command::CloseEditor);
        bench.shell.tell(format!("{title} has {problems}. Once the class has joined, S sets one."));
    }
}

fn broadcast(teacher: &mut Teacher, bench: &Workbench) -> Broadcast {
    let scene = bench.scenes.current.as_ref();
    teacher.note_shown(scene.map(|scene| &scene.work));
    Broadcast {
        scene: scene.map(|it| it.handed_on(bench.shell.setup.limits)),
        quiz: teacher.quiz.clone(),
    }
}

/// Carries out one of the actions that only a class has.
pub(super) fn act(
    teacher: &mut Teacher,
    Workbench { scenes, shell, .. }: &mut Workbench,
    action: Action,
) {
    match action {
        Action::Problems => shell.show(ProblemsDialog::for_teacher()),
        Action::Guests => shell.show(GuestsDialog::default()),
        Action::Answers => {
            teacher.reveal();
            shell.show(AnswersDialog::default());
        }
        Action::CallBack => {
            teacher.call_back();
            shell.dialog = None;
            shell.tell("Everybody is following you again, and has kept their work.");
        }
        Action::Lock => {
            teacher.toggle_lock();
            scenes.with_current(|scene| scene.revealed &= !teacher.quiz.is_locked);
            shell.tell(match teacher.quiz.is_locked {
                true => "Locked: guests can't solve, step, take hints or see the best cost. ! unlocks.",
                false => "Unlocked: guests can have help again. Work that had it doesn't count as solved.",
            });
        }
        _ => {}
    }
}

pub(super) fn set_problem(teacher: &mut Teacher, bench: &mut Workbench, problem: Problem) {
    let (settings, limits) = (bench.shell.setup.settings, bench.shell.setup.limits);
    if let Err(error) = problem.start(settings, limits) {
        return bench.shell.fail(capitalized(&error.to_string()));
    }
    if bench.scenes.current.as_ref().map(|scene| Subject::of(&scene.work))
        != Some(problem.subject())
    {
        bench.adopt(problem.work(settings, limits), |_| {});
    }
    bench.scenes.with_current(|scene| scene.revealed = false);
    bench.shell.dialog = None;
    bench.shell.tell(format!(
        "Problem {} is set. C lists the guests, A shows their answers without names, and B calls \
         them back.",
        problem.label.number
    ));
    teacher.set(problem);
}

impl App {
    /// What a presenter's guests are to see.
    pub(crate) fn broadcast(&mut self) -> Broadcast {
        self.role.teacher_mut().map(|it| broadcast(it, &self.bench)).unwrap_or_default()
    }

    pub(crate) fn take_roll(&mut self, roll: Vec<Attendee>) {
        if let Some(teacher) = self.role.teacher_mut() {
            teacher.roll = roll;
        }
    }

    /// Why the class's work is not being kept, for as long as that is so. It is told once.
    pub(crate) fn set_class_trouble(&mut self, trouble: Option<String>) {
        if let (None, Some(news)) = (&self.class_trouble, &trouble) {
            self.bench.shell.complain(news);
        }
        self.class_trouble = trouble;
    }
}
