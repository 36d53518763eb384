//! A guest of a class: coming in with the work that was kept, and taking the teacher's orders.

use super::App;
use super::workbench::Workbench;
use crate::practice::StudentWork;
use crate::tui::class::{Broadcast, Enrolment, Student};
use crate::tui::command::Command;
use crate::tui::scene::{Inquiry, Scene};

impl Student {
    /// Whatever is on screen already is what the class opens on.
    pub(super) fn enrol(bench: &mut Workbench, enrolment: &Enrolment) -> Self {
        let Enrolment { broadcast, dealt, work, login, report, .. } = enrolment;
        let mut student = Self::new(broadcast.quiz.clone(), dealt.clone(), work, report.clone());
        student.login = Some(login.clone());
        if enrolment.has_presenter {
            (student.lecture, student.round) = (Some(Default::default()), work.round);
        }
        let opened = bench.scenes.current.take();
        restore(bench, work);
        let is_fresh = work.round != broadcast.quiz.round || bench.scenes.current.is_none();
        if let Some(opened) = opened.filter(|_| is_fresh) {
            bench.scenes.take_over(opened, &bench.shell.setup.runner);
        }
        if work.is_following {
            student.follow(bench);
        }
        let participant = &student.participant;
        let first =
            participant.next_unsolved(None).or(participant.problems().next().map(|it| it.label.id));
        match first.filter(|_| is_fresh && !enrolment.has_presenter) {
            Some(first) => student.open_problem(bench, first),
            None => student.attend(bench, broadcast),
        }
        match Some(login).filter(|_| bench.shell.notice.is_none()) {
            Some(login) if login.is_new => bench.shell.tell(format!(
                "You are {}, and your resume code is {}. Note it down: it brings back your work if \
                 you connect again.",
                login.name, login.resume_code
            )),
            Some(login) if !work.is_untouched() => {
                bench.shell.tell(format!("Welcome back, {}. Your work has been kept.", login.name))
            }
            _ => {}
        }
        student
    }

    /// Takes the teacher's latest scene and orders.
    pub(super) fn attend(&mut self, bench: &mut Workbench, Broadcast { scene, quiz }: &Broadcast) {
        let Some(lecture) = &mut self.lecture else { return };
        lecture.present(
            scene.as_ref().map(|it| it.handed_on(bench.shell.setup.limits)),
            &mut bench.scenes,
        );
        let is_newly_locked = quiz.is_locked && !self.participant.quiz.is_locked;
        let is_summoned = std::mem::replace(&mut self.round, quiz.round) != quiz.round;
        self.participant.quiz = quiz.clone();
        if is_newly_locked || is_summoned {
            // A command that is under way would land on whatever scene comes next.
            bench.shell.waiting.stop();
            (bench.shell.dialog, bench.answer.is_open, bench.shell.notice) = (None, false, None);
        }
        if is_newly_locked {
            let hinted = |inquiry: &mut Inquiry| matches!(inquiry, Inquiry::Hint { .. });
            bench.scenes.with_current(|it| _ = it.inquiry.take_if(hinted));
        }
        if is_summoned && !self.return_to_open_problem(bench) {
            self.follow(bench);
        }
        if self.is_following() {
            bench.shell.send(Command::CloseEditor);
            (bench.shell.notice, bench.viewport.is_free) = (None, false);
        }
    }
}

fn restore(Workbench { scenes, shell, .. }: &mut Workbench, work: &StudentWork) {
    let runner = &shell.setup.runner;
    scenes.current = work.workbench.clone().map(|work| Scene::new(work, None, runner));
    scenes.left.clone_from(&work.drills);
    if let Some((drill, work)) = work.drill_on_show.and_then(|id| scenes.take_left(id)) {
        scenes.enter_drill(Scene::new(work, Some(drill), runner));
    }
    if scenes.current.is_some() {
        shell.send(Command::CloseEditor);
    }
}

impl App {
    /// Takes the teacher's latest scene and orders.
    pub(crate) fn attend(&mut self, broadcast: &Broadcast) {
        if let Some(student) = self.role.student_mut() {
            student.attend(&mut self.bench, broadcast);
            self.catch_up();
        }
    }
}
