//! What the workbench asks of the solver: a check, a hint, a cover and the best cost.

use std::sync::Arc;
use std::time::Duration;

use super::{Workbench, on_bench};
use crate::job::{Change, CheckAnswer, FindHint};
use crate::logic::Answer;
use crate::practice::{DrillMove, HelpLevel};
use crate::tui::dialogs::TiesDialog;
use crate::tui::options::OptionChange;
use crate::tui::scene::Inquiry;
use crate::work::{Hint, Move, Settings};

/// Nobody presses a key this soon after seeing a new chart.
const TYPE_AHEAD: Duration = Duration::from_millis(100);

impl Workbench {
    /// Gives a search that has only just begun a moment to finish, so that keys typed ahead find
    /// its result.
    pub(in crate::tui::app) fn once_solved(&mut self, then: impl FnOnce(&mut Self) + 'static) {
        let Some(scene) = &self.scenes.current else { return };
        // A small function is solved at once, unless a busy machine hasn't begun on it.
        let patience =
            if scene.work.function().width() <= 6 { 10 * TYPE_AHEAD } else { TYPE_AHEAD };
        let then = on_bench(|bench, ()| then(bench));
        self.shell.waiting.until("Searching", scene.search_ends_within(patience), then);
        self.shell.waiting.if_stopped("Stopped.");
    }

    /// Judges a typed answer, or else the picks.
    pub(in crate::tui::app) fn check(&mut self, typed: Option<Arc<Answer>>) {
        let Some(scene) = &mut self.scenes.current else { return };
        if scene.drill.as_ref().is_some_and(|drill| drill.kind().list().is_some()) {
            return self.drill_move(DrillMove::HandIn(None));
        }
        if scene.restrictions.help == HelpLevel::None && scene.drill.is_none() {
            return self.shell.tell("No verdict is given here.");
        }
        let (is_searching, best) = (scene.is_searching(), scene.best());
        // A verdict on a cover that is about to be replaced would contradict the screen.
        if typed.is_none()
            && scene.work.board().is_none()
            && (is_searching || best.solution.is_none())
        {
            return self.shell.tell(match scene.restrictions.help.is_locked() {
                true => "The solver is locked. = checks an answer of your own.",
                false => "The solver has no final cover yet. = checks an answer of your own.",
            });
        }
        let check = CheckAnswer { work: scene.present_work(), best: (*best).clone(), typed };
        let job = self.shell.setup.runner.start(check);
        scene.inquiry = Some(Inquiry::Check(job.clone()));
        (scene.revealed, scene.is_check_unreported, self.viewport.is_free) = (true, true, false);
        // The next move would drop a check that is under way, and with it a student's hand-in.
        if scene.restrictions.reports_checks && scene.work.board().is_some() {
            self.shell.waiting.until("Checking", move || !job.is_running(), |_, ()| {});
            self.shell.waiting.if_stopped("Stopped.");
        }
    }

    pub(in crate::tui::app) fn hint(&mut self) {
        let Some(scene) = self.scene_with_chart() else { return };
        let needs_solver = scene.drill.as_ref().is_none_or(|drill| drill.kind().is_covering());
        let has_board = scene.board().is_some();
        match &mut scene.inquiry {
            _ if needs_solver && !has_board => self.shell.tell(
                "Hints are for the chart, which comes once the primes are found. r goes \
                 straight to it.",
            ),
            Some(Inquiry::Hint { size, .. }) => *size = Hint::SIZES.min(*size + 1),
            _ if !needs_solver => scene.inquiry = Some(Inquiry::Hint { job: None, size: 1 }),
            _ => self.once_solved(|bench| {
                let Some(scene) = &mut bench.scenes.current else { return };
                let hint = FindHint { work: scene.present_work(), best: (*scene.best()).clone() };
                let job = Some(bench.shell.setup.runner.start(hint));
                scene.inquiry = Some(Inquiry::Hint { job, size: 1 });
            }),
        }
    }

    fn with_solution(&mut self, then: impl FnOnce(&mut Self) + 'static) {
        if self.scene_with_chart().is_some() {
            self.once_solved(|bench| match &bench.scenes.current {
                Some(scene) if scene.best().solution.is_some() => then(bench),
                _ => bench.shell.tell("The solver has no cover yet."),
            });
        }
    }

    pub(in crate::tui::app) fn show_ties(&mut self) {
        self.with_solution(|bench| bench.shell.show(TiesDialog::default()));
    }

    pub(in crate::tui::app) fn solve(&mut self) {
        let Some(scene) = &mut self.scenes.current else { return };
        if scene.resume_search(&self.shell.setup.runner) && scene.work.board().is_none() {
            return;
        }
        let tie = if let Some(Move::Fill { tie }) = scene.work.last_move() { tie + 1 } else { 0 };
        self.with_solution(move |bench| bench.take_tie(tie));
    }

    /// Fills in one of the solver's covers. Past the last it goes round to the first.
    pub(in crate::tui::app) fn take_tie(&mut self, tie: usize) {
        self.shell.dialog = None;
        let Some(solution) = self.scenes.current.as_ref().and_then(|it| it.best().solution.clone())
        else {
            return;
        };
        let tie = tie % solution.covers().len();
        self.change_then(Change::Fill { solution, tie }, |bench, _| {
            if let Some(scene) = &mut bench.scenes.current {
                scene.revealed = true;
                scene.attend_to_step();
            }
        });
    }

    /// Hides the best cost until the next check, here and for later functions, or shows it.
    pub(in crate::tui::app) fn toggle_best(&mut self) {
        let scene = self.scenes.current.as_mut().filter(|scene| scene.drill.is_none());
        let old = scene.as_ref().map_or(self.shell.setup.settings, |scene| scene.work.settings());
        let hide_best = scene.as_ref().map_or(!old.hide_best, |scene| scene.shows_best());
        scene.into_iter().for_each(|scene| scene.revealed = !hide_best);
        if let Some(change) = OptionChange::between(old, Settings { hide_best, ..old }).next() {
            self.set_option(change);
        }
        self.shell.tell(match hide_best {
            true => "The best cost is hidden until you check. b shows it.",
            false => "The best cost is shown, except in a drill. b hides it.",
        });
    }

    /// Hands in a drill's cover once its check has come back. A right one keeps its verdict on screen.
    pub(in crate::tui::app) fn hand_in_checked_cover(&mut self) {
        let Some(scene) = self.scenes.current.as_ref().filter(|it| it.open_drill().is_some())
        else {
            return;
        };
        let Some(check @ Inquiry::Check(job)) = &scene.inquiry else { return };
        let (Some(result), check) = (job.latest(), check.clone()) else { return };
        self.drill_move(DrillMove::HandIn(Result::clone(&result).ok().map(Box::new)));
        if let Some(scene) = self.scenes.current.as_mut().filter(|it| it.open_drill().is_none()) {
            scene.inquiry = Some(check);
        }
    }

    /// Gives up the loop that is being drawn, or else the work that `is_busy`, or else the zoom.
    pub(in crate::tui::app) fn escape(&mut self, is_busy: bool) {
        let Some(scene) = &mut self.scenes.current else { return };
        match scene.view.selection.take() {
            Some(_) => {}
            None if is_busy => self.shell.tell(scene.stop_background_work()),
            None => (scene.view.zoomed, scene.view.column, scene.view.chosen) = (false, None, None),
        }
    }
}
