//! The commands that change or judge the work.

use std::sync::Arc;
use std::time::Duration;

use super::App;
use crate::job::{Change, ChangeWork, CheckAnswer, FindHint};
use crate::logic::{Answer, Bits, Scope};
use crate::method::{Line, SmallCube};
use crate::practice::HandMerging;
use crate::tui::dialogs::TiesDialog;
use crate::tui::field::{Preview, answer_reading};
use crate::tui::keys::Action;
use crate::tui::navigation;
use crate::tui::options::OptionChange;
use crate::tui::scene::{Inquiry, Scene};
use crate::work::{Hint, Move, Settings};

/// Nobody presses a key this soon after seeing a new chart.
const TYPE_AHEAD: Duration = Duration::from_millis(100);
impl App {
    pub(super) fn change(&mut self, change: Change) {
        self.change_then(change, |_, _| {});
    }

    /// Changes the work. `then` is told whether there was anything to do.
    pub(super) fn change_then(
        &mut self,
        change: Change,
        then: impl FnOnce(&mut Self, bool) + 'static,
    ) {
        let Some(scene) = &self.scenes.current else { return };
        let doing = match change {
            Change::StepForward => "Making the next step",
            Change::FinishStage => "Finishing the stage",
            _ => "Working out the chart",
        };
        self.after(doing, ChangeWork { work: scene.work.clone(), change }, |app, changed| {
            let has_changed = changed.is_some();
            if let (Some(scene), Some(work)) = (&mut app.scenes.current, changed) {
                scene.work = work;
                scene.settle(&app.setup.runner);
                app.function.drop_draft();
                app.viewport.is_free = false;
                app.keep_work();
            }
            then(app, has_changed);
        });
    }

    pub(super) fn keep_work(&mut self) {
        self.note_class_news();
        match (&mut self.setup.storage, &self.scenes.current) {
            // The student's desk keeps a problem that was set.
            (_, Some(Scene { drill: Some(drill), .. })) if drill.problem.is_some() => {}
            (Some(storage), Some(Scene { work, drill: Some(drill), .. })) => {
                storage.keep_drill(drill, work)
            }
            (Some(storage), Some(Scene { work, .. })) => storage.keep_work(work),
            (None, _) | (_, None) => {}
        }
    }

    fn attend_to_step(&mut self, has_changed: bool, otherwise: &str) {
        match has_changed {
            true => self.scenes.with_current(Scene::attend_to_step),
            false => self.tell(otherwise),
        }
    }

    /// Moves along the derivation, and looks at where that lands.
    pub(super) fn step(&mut self, change: Change, otherwise: &'static str) {
        if self.scene_with_chart().is_some() {
            self.change_then(change, move |app, has_changed| {
                app.attend_to_step(has_changed, otherwise)
            });
        }
    }

    /// Undoes or redoes. An option that this changes is changed for later functions too, as it was
    /// at first.
    pub(super) fn travel(&mut self, change: Change, otherwise: &'static str) {
        let Some(Scene { work, .. }) = &self.scenes.current else { return };
        let (source, old) = (work.source().clone(), work.settings());
        self.change_then(change, move |app, has_changed| {
            app.attend_to_step(has_changed, otherwise);
            let Some(Scene { work, .. }) = &app.scenes.current else { return };
            let new = work.settings();
            let is_answers_form = work.last_move() == Some(&Move::Answer)
                && old.method.goal.form != new.method.goal.form;
            // A large function may come back from a web worker as a copy.
            let is_same = Arc::ptr_eq(&source, work.source())
                || !source.is_small() && source.function == *work.function();
            if is_same && !is_answers_form {
                OptionChange::between(old, new).for_each(|change| app.change_default(change));
            }
        });
    }

    fn change_default(&mut self, change: OptionChange) {
        change.apply(&mut self.setup.settings);
        if let Some(storage) = &mut self.setup.storage {
            storage.change_settings(Box::new(move |settings| change.apply(settings)));
        }
    }

    /// Changes one option everywhere, and leaves the others as a lesson or a flag has set them.
    pub(super) fn set_option(&mut self, change: OptionChange) {
        let Some(scene) = &self.scenes.current else { return self.change_default(change) };
        let mut settings: Settings = scene.work.settings();
        change.apply(&mut settings);
        if scene.drill.is_some() && settings.method != scene.work.method() {
            return self.change_default(change);
        }
        self.change_then(Change::Configure(settings), move |app, _| app.change_default(change));
    }

    /// The scene, if it has a chart. If not, the user is told why.
    fn scene_with_chart(&mut self) -> Option<&mut Scene> {
        if let Err(reason) = self.scenes.current.as_ref()?.work.prelude() {
            self.tell(format!("There is no chart to work on: {reason}."));
            return None;
        }
        self.scenes.current.as_mut()
    }

    pub(super) fn mark(&mut self, action: Action) {
        let Some(scene) = self.scene_with_chart() else { return };
        if action == Action::Pick && scene.is_on_map() {
            return self.pick_on_map();
        }
        let change = match navigation::aim(scene, action) {
            Ok(Line::Row(row)) if action == Action::Pick => Change::TogglePick(row),
            Ok(line) => Change::ToggleStrike(line),
            Err(miss) => return self.tell(<&str>::from(miss)),
        };
        self.change(change);
    }

    /// Gives a search that has only just begun a moment to finish, so that keys typed ahead find
    /// its result.
    pub(super) fn once_solved(&mut self, then: impl FnOnce(&mut Self) + 'static) {
        let Some(scene) = &self.scenes.current else { return };
        // A small function is solved at once, unless a busy machine hasn't begun on it.
        let patience =
            if scene.work.function().width() <= 6 { 10 * TYPE_AHEAD } else { TYPE_AHEAD };
        self.wait_until("Searching", scene.search_ends_within(patience), then);
        self.waiting.if_stopped("Stopped.");
    }

    /// Judges a typed answer, or else the picks.
    pub(super) fn check(&mut self, typed: Option<Arc<Answer>>) {
        let Some(scene) = &mut self.scenes.current else { return };
        let (is_searching, best) = (scene.is_searching(), scene.best());
        // A verdict on a cover that is about to be replaced would contradict the screen.
        if typed.is_none()
            && scene.work.board().is_none()
            && (is_searching || best.solution.is_none())
        {
            return self.tell(match self.class.is_locked() {
                true => "The solver is locked. = checks an answer of your own.",
                false => "The solver has no final cover yet. = checks an answer of your own.",
            });
        }
        let check = CheckAnswer { work: scene.present_work(), best: (*best).clone(), typed };
        let job = self.setup.runner.start(check);
        scene.inquiry = Some(Inquiry::Check(job.clone()));
        (scene.revealed, scene.is_check_unreported, self.viewport.is_free) = (true, true, false);
        // The next move would drop a check that is under way, and with it a student's hand-in.
        if self.class.student().is_some() && scene.work.board().is_some() {
            self.wait_until("Checking", move || !job.is_running(), |_| {});
            self.waiting.if_stopped("Stopped.");
        }
    }

    pub(super) fn hint(&mut self) {
        let Some(scene) = self.scene_with_chart() else { return };
        let needs_solver = scene.drill.as_ref().is_none_or(|drill| drill.kind.is_covering());
        let has_board = scene.board().is_some();
        match &mut scene.inquiry {
            _ if needs_solver && !has_board => self.tell(
                "Hints are for the chart, which comes once the primes are found. r goes \
                 straight to it.",
            ),
            Some(Inquiry::Hint { size, .. }) => *size = Hint::SIZES.min(*size + 1),
            _ if !needs_solver => scene.inquiry = Some(Inquiry::Hint { job: None, size: 1 }),
            _ => self.once_solved(|app| {
                let Some(scene) = &mut app.scenes.current else { return };
                let hint = FindHint { work: scene.present_work(), best: (*scene.best()).clone() };
                let job = Some(app.setup.runner.start(hint));
                scene.inquiry = Some(Inquiry::Hint { job, size: 1 });
            }),
        }
    }

    fn with_solution(&mut self, then: impl FnOnce(&mut Self) + 'static) {
        if self.scene_with_chart().is_some() {
            self.once_solved(|app| match &app.scenes.current {
                Some(scene) if scene.best().solution.is_some() => then(app),
                _ => app.tell("The solver has no cover yet."),
            });
        }
    }

    pub(super) fn show_ties(&mut self) {
        self.with_solution(|app| app.show(TiesDialog::default()));
    }

    pub(super) fn solve(&mut self) {
        let Some(scene) = &mut self.scenes.current else { return };
        if scene.resume_search(&self.setup.runner) && scene.work.board().is_none() {
            return;
        }
        let tie = if let Some(Move::Fill { tie }) = scene.work.last_move() { tie + 1 } else { 0 };
        self.with_solution(move |app| app.take_tie(tie));
    }

    /// Fills in one of the solver's covers. Past the last it goes round to the first.
    pub(super) fn take_tie(&mut self, tie: usize) {
        self.dialog = None;
        let Some(solution) = self.scenes.current.as_ref().and_then(|it| it.best().solution.clone())
        else {
            return;
        };
        let tie = tie % solution.covers().len();
        self.change_then(Change::Fill { solution, tie }, |app, _| {
            if let Some(scene) = &mut app.scenes.current {
                scene.revealed = true;
                scene.attend_to_step();
            }
        });
    }

    pub(super) fn submit_answer(&mut self) {
        let Some(scene) = &self.scenes.current else { return };
        if scene.pair_to_merge().is_some() {
            return self.submit_merge(HandMerging::read(&scene.work, &self.answer.editor.text()));
        }
        let required = scene.drill.as_ref().map(|_| scene.work.goal().form);
        let is_term = scene.asks_for_terms();
        let reading = answer_reading(&self.answer.editor, &scene.work, usize::MAX);
        self.after("Reading the answer", reading, move |app, read| match (read.answer, required) {
            (Err(error), _) => app.answer.point_at(Preview::Mistake(error)),
            (Ok(answer), _) if is_term => {
                app.close_answer();
                app.drill_move(|drill, work| drill.name_loop(work, &answer));
            }
            (Ok(answer), Some(form)) if answer.cover.form != form => {
                let problem = format!("this drill asks for a {}", form.description());
                app.answer.point_at(Preview::Problem(problem));
            }
            (Ok(answer), _) => app.enter_answer(Arc::new(answer)),
        });
    }

    fn submit_merge(&mut self, written: Result<(SmallCube, Bits), String>) {
        match written {
            Ok((cube, outputs)) => {
                self.close_answer();
                self.drill_move(|drill, work| drill.write_merge(work, cube, outputs));
            }
            Err(problem) => self.answer.point_at(Preview::Problem(problem)),
        }
    }

    fn close_answer(&mut self) {
        self.answer.editor.remember();
        self.answer.editor.set_text("");
        self.answer.is_open = false;
    }

    fn enter_answer(&mut self, answer: Arc<Answer>) {
        self.change_then(Change::EnterAnswer(answer.clone()), |app, _| {
            app.scenes.with_current(Scene::attend_to_step);
            app.close_answer();
            app.once_solved(|app| app.check(Some(answer)));
        });
    }

    pub(super) fn switch_output(&mut self, forwards: bool) {
        let Some(scene) = &self.scenes.current else { return };
        let outputs = scene.work.function().outputs.len();
        if outputs == 1 {
            return self.tell("This function has one output.");
        }
        // The chart that all outputs share comes after the last of them.
        let place = match scene.work.scope() {
            Scope::Output(output) => output,
            Scope::Shared => outputs,
        };
        let place = (place + if forwards { 1 } else { outputs }) % (outputs + 1);
        let scope = if place == outputs { Scope::Shared } else { Scope::Output(place) };
        self.change(Change::Show(scope));
    }

    /// Hides the best cost until the next check, here and for later functions, or shows it.
    pub(super) fn toggle_best(&mut self) {
        let scene = self.scenes.current.as_mut().filter(|scene| scene.drill.is_none());
        let old = scene.as_ref().map_or(self.setup.settings, |scene| scene.work.settings());
        let hide_best = scene.as_ref().map_or(!old.hide_best, |scene| scene.shows_best());
        scene.into_iter().for_each(|scene| scene.revealed = !hide_best);
        if let Some(change) = OptionChange::between(old, Settings { hide_best, ..old }).next() {
            self.set_option(change);
        }
        self.tell(match hide_best {
            true => "The best cost is hidden until you check. b shows it.",
            false => "The best cost is shown, except in a drill. b hides it.",
        });
    }
}
