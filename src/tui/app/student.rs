//! A student's part in a class: following, breaking away, working on problems, and handing in.

use super::practice::begin_if_fit;
use super::workbench::Workbench;
use crate::tui::class::Student;
use crate::tui::command::News;
use crate::tui::dialogs::ProblemsDialog;
use crate::tui::keys::{Action, Reach};
use crate::tui::scene::Scene;

impl Student {
    /// Notes the help and the hand-ins on the scene on screen, and tells the host what has changed.
    pub(super) fn keep_up(&mut self, bench: &mut Workbench) {
        let is_following = self.is_following();
        if let Some(scene) = &mut bench.scenes.current {
            if let Some(judgement) = scene.take_unreported_check() {
                self.participant.note_check(&scene.work, &judgement);
                bench.has_changed = true;
            }
            if is_following && scene.gives_something_away() {
                bench.has_changed |= self.participant.note_help_with_problems(&scene.work);
            }
            scene.drill.iter_mut().for_each(|drill| self.participant.carry_help_into(drill));
        }
        if std::mem::take(&mut bench.has_changed) {
            self.report(&bench.scenes, bench.shell.setup.storage.is_some());
        }
    }

    pub(super) fn note_news(&mut self, bench: &Workbench, news: News) {
        let Some((drill, work)) = bench.scenes.drill_on_screen() else { return };
        match news {
            News::DrillBegun => self.participant.note_new_drill(drill, work),
            News::HandedIn(hand_in) => self.participant.note_drill_hand_in(drill, work, hand_in),
            News::Entered | News::Moved | News::AtStart => {}
        }
    }

    pub(super) fn follow(&mut self, bench: &mut Workbench) {
        self.lecture.iter_mut().for_each(|lecture| lecture.follow(&mut bench.scenes));
        bench.has_changed = true;
    }

    pub(super) fn toggle_following(&mut self, bench: &mut Workbench) {
        let leads_back =
            self.lecture.as_ref().is_some_and(|it| it.leads_back(self.participant.quiz.current));
        if !self.is_following() {
            self.follow(bench);
        } else if !(self.return_to_open_problem(bench)
            || leads_back && self.return_to_own_work(bench))
        {
            self.break_away(bench);
        }
    }

    /// Takes a follower back to what they had when they rejoined, if they had anything.
    fn return_to_own_work(&mut self, bench: &mut Workbench) -> bool {
        let Some(lecture) = self.lecture.as_mut().filter(|it| it.own_work().is_some()) else {
            return false;
        };
        lecture.return_to_own(&mut bench.scenes);
        bench.has_changed = true;
        true
    }

    /// An action that would change the work breaks away. Says whether it is still to be done: a
    /// move that was aimed at the presenter's board must not land on the user's own.
    pub(super) fn note_action(&mut self, bench: &mut Workbench, action: Action) -> bool {
        use Action::*;
        if action == Undo && self.return_to_own_work(bench) {
            return false;
        }
        let only_looks = action.reach() == Reach::View
            || matches!(
                action,
                Follow | Problems | Commands | Help | Quit | Copy | CopyLink | Mouse
            );
        if !only_looks && self.is_following() {
            let is_copy = !self.return_to_open_problem(bench) && self.break_away(bench);
            if !is_copy && action.reach() == Reach::Work && bench.scenes.current.is_some() {
                return false;
            }
        }
        let work = bench.scenes.current.as_ref().map(|scene| &scene.work);
        if let Some((help, work)) = action.help().zip(work.filter(|it| !it.judges_outputs_alone()))
        {
            self.participant.ask_for(help, work);
            bench.has_changed = true;
        }
        true
    }

    pub(super) fn return_to_open_problem(&mut self, bench: &mut Workbench) -> bool {
        let open = self.participant.quiz.open_problem().map(|problem| problem.label.id);
        open.inspect(|&id| self.open_problem(bench, id)).is_some()
    }

    /// Says whether the user now has a copy of the presenter's scene.
    fn break_away(&mut self, bench: &mut Workbench) -> bool {
        let Workbench { scenes, shell, .. } = bench;
        let is_copy =
            self.lecture.as_mut().is_some_and(|it| it.take_copy(scenes, &shell.setup.runner));
        if let Some(copy) =
            scenes.current.as_ref().filter(|it| is_copy && it.gives_something_away())
        {
            self.participant.note_help(&copy.work);
        }
        bench.has_changed = true;
        is_copy
    }

    pub(super) fn open_problem(&mut self, bench: &mut Workbench, id: u64) {
        let Some(problem) = self.participant.problems().find(|it| it.label.id == id) else {
            return;
        };
        self.lecture.iter_mut().for_each(|lecture| lecture.return_to_own(&mut bench.scenes));
        bench.scenes.leave_drill();
        let start = || problem.start(bench.shell.setup.settings, bench.shell.setup.limits);
        let started = bench.scenes.take_left(id).map_or_else(start, Ok);
        begin_if_fit(bench, started);
    }

    /// What comes after a problem that is solved.
    pub(super) fn go_on_from(&mut self, bench: &mut Workbench, id: u64) {
        match self.participant.next_unsolved(Some(id)) {
            _ if self.lecture.is_some() => self.follow(bench),
            Some(next) => self.open_problem(bench, next),
            None => self.show_problems(bench),
        }
    }

    pub(super) fn show_problems(&self, bench: &mut Workbench) {
        let open = self.participant.quiz.open_problem().map(|problem| problem.label.id);
        let on_screen = bench.scenes.current.as_ref().and_then(Scene::drill_id);
        bench.shell.show(match self.homework {
            Some(_) => ProblemsDialog::for_homework(on_screen),
            None => ProblemsDialog::for_student(open.or(on_screen)),
        });
    }
}
