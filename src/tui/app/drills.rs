//! Practice in the workbench: starting, leaving and marking drills.

use super::App;
use crate::job::Change;
use crate::logic::words::capitalized;
use crate::practice::{Drill, DrillKind, Exercise, Feedback, Undrillable};
use crate::store::PracticeHistory;
use crate::tui::Scene;
use crate::tui::command::{Command, DrillCommand, PracticeChoice};
use crate::tui::dialogs::PracticeDialog;
use crate::tui::scene::Inquiry;
use crate::work::Work;

impl App {
    pub(super) fn show_practice(&mut self) {
        if self.setup.storage.is_none() {
            let progress = self.practice.progress.clone();
            return self.show_practice_with(PracticeHistory { progress, unfinished: Vec::new() });
        }
        self.after_storage(
            "Reading your progress",
            |storage, done| storage.practice_history(done),
            Self::show_practice_with,
        );
    }

    fn show_practice_with(&mut self, PracticeHistory { progress, unfinished }: PracticeHistory) {
        let on_screen = self.scenes.current.as_ref().and_then(Scene::drill_id);
        let way_back = match &self.scenes.unfinished_drill {
            Some(_) => Some(Command::ReturnToDrill),
            None => unfinished.into_iter().find(|it| it.drill != on_screen).map(Command::Resume),
        };
        let (has_own, in_drill) = (self.scenes.workbench().is_some(), self.scenes.is_in_drill());
        self.show(PracticeDialog::new(self.practice.choice, progress, has_own, way_back, in_drill));
    }

    pub(super) fn start_practice(&mut self, choice: PracticeChoice, exercise: Option<Exercise>) {
        if choice.own && self.class.is_locked() {
            return self.fail("While help is locked, no drill is on a function of your own");
        }
        let (kind, setup) = (choice.drill.unwrap_or(DrillKind::Primes), &mut self.setup);
        let started = match self.scenes.workbench().filter(|_| choice.own) {
            Some(own) => Drill::start(kind, &own.work, None),
            None => {
                setup.seed = setup.seed.wrapping_add(1);
                match exercise.map_or_else(|| choice.kind.at_random(setup.seed), Ok) {
                    Ok(exercise) => {
                        Drill::on_exercise(kind, exercise, setup.settings, setup.limits)
                    }
                    Err(error) => return self.fail(capitalized(&error.to_string())),
                }
            }
        };
        let is_exam = choice.drill.is_none();
        self.practice.choice = if started.is_ok() { choice } else { self.practice.choice };
        self.begin_if_fit(started.map(|(mut drill, work)| {
            drill.is_exam = is_exam;
            (drill, work)
        }));
    }

    pub(super) fn start_tutorial(&mut self) {
        if self.class.is_locked() {
            return self.fail("The tutorial gives hints, and help is locked");
        }
        self.begin_if_fit(Drill::tutorial(self.setup.settings, self.setup.limits));
    }

    pub(super) fn begin_if_fit(&mut self, started: Result<(Drill, Work), Undrillable>) {
        match started {
            Ok((drill, work)) => self.begin_drill(drill, work),
            Err(error) => self.fail(capitalized(&error.to_string())),
        }
    }

    pub(super) fn begin_drill(&mut self, drill: Drill, work: Work) {
        // Some drills begin with picks made for the student.
        let is_help = drill.given_moves > 0 && drill.problem.is_none();
        let scene = Scene::of_drill(drill, work, &self.setup.runner);
        if let Some(student) = self.class.student_mut().filter(|_| is_help) {
            student.note_help(&scene);
        }
        self.take_up(scene);
    }

    fn take_up(&mut self, drill: Scene) {
        self.scenes.enter_drill(drill);
        self.note_class_news();
        self.function.close();
        (self.dialog, self.viewport) = (None, Default::default());
    }

    pub(super) fn return_to_drill(&mut self) {
        if let Some(drill) = self.scenes.unfinished_drill.take() {
            self.take_up(drill);
        }
    }

    pub(super) fn leave_practice(&mut self) {
        self.scenes.leave_drill();
        self.note_class_news();
        (self.dialog, self.viewport) = (None, Default::default());
    }

    pub(super) fn run_in_drill(&mut self, command: DrillCommand) {
        match command {
            DrillCommand::GoOn => self.go_on(),
            DrillCommand::TakeBackTo(kept) => self.change(Change::TakeBackTo(kept)),
            DrillCommand::HandIn => self.drill_move(|drill, work| drill.hand_in(work, None)),
            DrillCommand::FollowAdvice => {
                self.drill_move(|drill, work| drill.follow_advice(work).or_else(nothing_left))
            }
            DrillCommand::FollowAllAdvice => self.drill_move(|drill, work| {
                while drill.follow_advice(work).is_some() {}
                nothing_left()
            }),
            DrillCommand::MarkCube => {
                if let Some(cube) = self.scenes.current.as_ref().and_then(Scene::lit_cube) {
                    self.drill_move(|drill, work| drill.mark_cube(work, cube));
                }
                let drill = self.scenes.current.as_ref().and_then(Scene::open_drill);
                if drill.and_then(|drill| drill.merging.as_ref()?.pending).is_some() {
                    self.answer.editor.set_text("");
                    self.answer.open();
                }
            }
            DrillCommand::Tick => {
                let cube = self.scenes.current.as_ref().and_then(Scene::lit_cube);
                self.drill_move(|drill, _| {
                    drill.merging.as_mut()?.toggle_tick(cube?);
                    None
                });
            }
            DrillCommand::Strike(line) => self.drill_move(|drill, work| drill.strike(work, line)),
            DrillCommand::UndoOwn => self.travel_in_drill(Drill::undo),
            DrillCommand::RedoOwn => self.travel_in_drill(Drill::redo),
            DrillCommand::UndoAllOwn => {
                self.travel_in_drill(|drill| (0..).take_while(|_| drill.undo()).count() > 0)
            }
        }
    }

    /// Makes a move, shows what the drill says about it, and adds it to the progress.
    pub(super) fn drill_move(
        &mut self,
        make: impl FnOnce(&mut Drill, &mut Work) -> Option<Feedback>,
    ) {
        let Some(scene) = &mut self.scenes.current else { return };
        let cursor = scene.lit_cube();
        let Some(drill) = &mut scene.drill else { return };
        if let Some(merging) = &mut drill.merging {
            merging.is_written = scene.work.settings().writes_merges;
        }
        let was_helped = drill.helped;
        let mut feedback = make(drill, &mut scene.work);
        if drill.solved {
            self.gallery.forget_drill(drill.id);
        }
        if let Some(news) = drill.take_news() {
            self.practice.progress.record(&news);
            if let Some(storage) = &mut self.setup.storage {
                storage.add_attempt(news);
            }
        }
        self.note_drill_move(&mut feedback, was_helped);
        let Some(scene) = &mut self.scenes.current else { return };
        scene.settle(&self.setup.runner);
        scene.inquiry = feedback.map(Inquiry::Feedback);
        // A merge adds a line, so the cursor has to find its cube again.
        if scene.is_merging_by_hand() {
            let line = scene.implicants().zip(cursor).and_then(|(table, cube)| table.find(cube));
            scene.view.line = Some(line.unwrap_or(0));
        }
        self.keep_work();
    }

    fn travel_in_drill(&mut self, travel: fn(&mut Drill) -> bool) {
        self.drill_move(|drill, _| {
            let noun = if drill.merging.is_some() { "merge" } else { "cell" };
            let text = format!("There is no {noun} to take back or to make again.");
            (!travel(drill)).then_some(Feedback::Note(text))
        });
    }

    /// Hands in a cover once its check has come back. A right one keeps its verdict on screen.
    pub(super) fn mark_checked_drill(&mut self) {
        let scene = self.scenes.current.as_ref().filter(|_| !self.class.is_following());
        let Some(scene) = scene.filter(|scene| scene.open_drill().is_some()) else { return };
        let Some(check @ Inquiry::Check(job)) = &scene.inquiry else { return };
        let (Some(result), check) = (job.latest(), check.clone()) else { return };
        self.drill_move(|drill, work| drill.hand_in(work, result.as_ref().as_ref().ok()));
        if let Some(scene) = self.scenes.current.as_mut().filter(|it| it.open_drill().is_none()) {
            scene.inquiry = Some(check);
        }
    }

    /// After a success: the exam's next part, the next exercise, or the way out.
    fn go_on(&mut self) {
        let Some(Scene { drill: Some(done), work, .. }) = &self.scenes.current else { return };
        if done.problem.is_some() {
            return self.go_on_from_problem(done.id);
        }
        let sequel = done.sequel().and_then(|kind| Drill::start(kind, work, done.exercise).ok());
        match (sequel, done.exercise) {
            (Some((mut drill, work)), _) => {
                (drill.is_exam, drill.is_tutorial) = (done.is_exam, done.is_tutorial);
                self.begin_drill(drill, work);
            }
            (None, Some(exercise)) => {
                let drill = (!done.is_exam).then_some(done.kind);
                let choice = PracticeChoice { drill, kind: exercise.kind, own: false };
                // Small kinds repeat themselves, and the same function twice running would look
                // like a fault.
                let numbers = (1..20).map(|skip| exercise.number.wrapping_add(skip));
                let next = numbers
                    .filter_map(|number| exercise.kind.exercise(number).ok())
                    .find(|next| next.text() != exercise.text());
                self.start_practice(choice, next);
            }
            (None, None) if done.is_tutorial => self.show_practice(),
            (None, None) => self.leave_practice(),
        }
    }
}

fn nothing_left() -> Option<Feedback> {
    Some(Feedback::Note("There is nothing left to do but hand it in.".into()))
}
