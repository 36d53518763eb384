//! The part that owns the work on screen. Every change to it goes through here, and is then kept.

mod answers;
mod solver;

use std::sync::Arc;

use super::App;
use super::shell::{Setup, Shell};
use crate::job::{Change, ChangeWork, StartWork};
use crate::logic::{Scope, Term};
use crate::method::Line;
use crate::practice::{Drill, DrillMove, Help};
use crate::tui::class::Role;
use crate::tui::command::{Command, News};
use crate::tui::dialogs::SharedState;
use crate::tui::field::AnswerField;
use crate::tui::keys::Action;
use crate::tui::options::OptionChange;
use crate::tui::scene::{Inquiry, Picture, Scene};
use crate::tui::scenes::Scenes;
use crate::tui::viewport::Viewport;
use crate::tui::{map_keys, navigation};
use crate::work::{Move, Settings, Source, Work};

const FINDING_PRIMES: &str = "Finding the primes";

pub(super) struct Workbench {
    pub(super) scenes: Scenes,
    pub(super) viewport: Viewport,
    pub(super) answer: AnswerField,
    /// Something has changed that a class has not heard of.
    pub(super) has_changed: bool,
    pub(super) shell: Shell,
}

/// What comes after a wait, if that is the workbench's affair.
pub(super) fn on_bench<T>(then: impl FnOnce(&mut Workbench, T)) -> impl FnOnce(&mut App, T) {
    |app, result| then(&mut app.bench, result)
}

impl Workbench {
    pub(super) fn new(setup: Setup) -> Self {
        let (answer, (scenes, viewport)) =
            (AnswerField::for_answers(setup.text_limit), Default::default());
        Self { scenes, viewport, answer, has_changed: true, shell: Shell::new(setup) }
    }

    /// What a dialog may read.
    pub(super) fn shared_state<'a>(&'a self, role: &'a Role) -> SharedState<'a> {
        self.shell.setup.shared_state(&self.scenes, role)
    }

    pub(super) fn keep_work(&mut self) {
        self.has_changed = true;
        // A problem that was set is kept with the rest of its assignment.
        let is_problem =
            self.scenes.drill_on_screen().is_some_and(|(it, _)| it.origin.problem().is_some());
        if let (Some(storage), Some(scene), false) =
            (&mut self.shell.setup.storage, &self.scenes.current, is_problem)
        {
            storage.keep(scene.saved());
        }
    }

    /// The scene on screen was opened from this saved text.
    pub(super) fn note_origin(&mut self, text: String) {
        if let Some((storage, scene)) =
            self.shell.setup.storage.as_mut().zip(self.scenes.current.as_ref())
        {
            storage.note_origin(&scene.saved(), text);
        }
    }

    /// Takes in what the scene's jobs have done meanwhile.
    pub(super) fn catch_up(&mut self) {
        let Some(scene) = &mut self.scenes.current else { return };
        if let Some(failure) = scene.take_search_failure() {
            self.shell.complain(format!("The search for the best cover has ended: {failure}."));
        }
        if scene.note_found_covers() {
            self.keep_work();
        }
    }

    /// A new function is a command like any other, so undo brings back the one before.
    pub(super) fn load(&mut self, source: Arc<Source>, settings: Settings) {
        let picture = self.scenes.workbench().map_or(Picture::default(), |it| it.view.picture);
        self.load_then(source, settings, move |bench| bench.show_picture(picture));
    }

    /// Another reading of the text is a new function with the same settings. The options stay open
    /// while the flip-flop is chosen.
    pub(super) fn load_again(&mut self, source: Arc<Source>) {
        let Some(scene) = self.scenes.workbench() else { return };
        let (work, picture) = (scene.work.clone(), scene.view.picture);
        let change = Change::Load(source, work.settings());
        let enter = on_bench(move |bench, work: Option<Work>| {
            let dialog = bench.shell.dialog.take();
            work.into_iter()
                .for_each(|work| bench.enter(work, |bench| bench.show_picture(picture)));
            bench.shell.dialog = dialog;
        });
        self.shell.after(FINDING_PRIMES, ChangeWork { work, change }, enter);
    }

    /// A function that was given as a map stays on that.
    fn show_picture(&mut self, picture: Picture) {
        if let Some(scene) = self.scenes.current.as_mut().filter(|it| !it.is_on_map()) {
            scene.view.picture = picture;
        }
    }

    /// `arrange` comes before the new scene is kept.
    pub(super) fn load_then(
        &mut self,
        source: Arc<Source>,
        settings: Settings,
        arrange: impl FnOnce(&mut Self) + 'static,
    ) {
        match self.scenes.workbench() {
            Some(_) => self.enter_after(Change::Load(source, settings), arrange),
            None => {
                let start = StartWork { source, settings, limits: self.shell.setup.limits };
                self.shell.after(
                    FINDING_PRIMES,
                    start,
                    on_bench(|bench, work| bench.enter(work, arrange)),
                );
            }
        }
    }

    /// Takes up saved work. The work that was here goes before it in the history.
    pub(super) fn adopt(&mut self, saved: Work, arrange: impl FnOnce(&mut Self) + 'static) {
        match self.scenes.workbench() {
            Some(_) => self.enter_after(Change::Append(Box::new(saved)), arrange),
            None => self.enter(saved, arrange),
        }
    }

    fn enter_after(&mut self, change: Change, arrange: impl FnOnce(&mut Self) + 'static) {
        let Some(work) = self.scenes.workbench().map(|scene| scene.work.clone()) else { return };
        let enter =
            |bench: &mut Self, work: Option<Work>| work.map_or((), |it| bench.enter(it, arrange));
        self.shell.after(FINDING_PRIMES, ChangeWork { work, change }, on_bench(enter));
    }

    pub(super) fn enter(&mut self, work: Work, arrange: impl FnOnce(&mut Self)) {
        self.scenes.leave_drill();
        let mut scene = Scene::new(work, None, &self.shell.setup.runner);
        if scene.work.source().is_map && scene.board().is_some() {
            scene.go_to_map();
        }
        (self.scenes.current, self.shell.dialog, self.viewport) =
            (Some(scene), None, Viewport::default());
        self.shell.send(Command::News(News::Entered));
        arrange(self);
        self.keep_work();
    }

    /// `arrange` comes before the new scene is kept.
    pub(super) fn begin_drill(
        &mut self,
        (drill, work): (Drill, Work),
        arrange: impl FnOnce(&mut Self),
    ) {
        self.scenes.enter_drill(Scene::new(work, Some(drill), &self.shell.setup.runner));
        (self.shell.dialog, self.viewport) = Default::default();
        self.close_answer();
        self.shell.send(Command::News(News::DrillBegun));
        arrange(self);
        self.keep_work();
    }

    pub(super) fn leave_drill(&mut self) {
        self.scenes.leave_drill();
        (self.shell.dialog, self.viewport, self.has_changed) = (None, Viewport::default(), true);
        if self.scenes.current.is_none() {
            self.shell.send(Command::News(News::AtStart));
        }
    }

    pub(super) fn change(&mut self, change: Change) {
        self.change_then(change, |_, _| {});
    }

    /// Changes the work. `then` is told whether there was anything to do.
    fn change_then(&mut self, change: Change, then: impl FnOnce(&mut Self, bool) + 'static) {
        let Some(scene) = &self.scenes.current else { return };
        let doing = match change {
            Change::StepForward => "Making the next step",
            Change::FinishStage => "Finishing the stage",
            _ => "Working out the chart",
        };
        // A cell that keeps its value still moves the cursor on, and that place is kept.
        let is_typed = matches!(change, Change::SetCell { .. });
        let take_in = move |bench: &mut Self, changed: Option<Work>| {
            let has_changed = changed.is_some();
            if let (Some(scene), Some(work)) = (&mut bench.scenes.current, changed) {
                scene.work = work;
                scene.settle(&bench.shell.setup.runner);
                bench.viewport.is_free = false;
                bench.shell.send(Command::News(News::Moved));
            }
            if has_changed || is_typed {
                bench.keep_work();
            }
            then(bench, has_changed);
        };
        self.shell.after(doing, ChangeWork { work: scene.work.clone(), change }, on_bench(take_in));
    }

    /// Makes a move of the drill, and shows what the drill says about it.
    pub(super) fn drill_move(&mut self, made: DrillMove) {
        let Some(scene) = &mut self.scenes.current else { return };
        let (cursor, help) = (scene.lit_cube(), scene.restrictions.help);
        let is_mark = matches!(made, DrillMove::MarkCube(_));
        let Some(drill) = &mut scene.drill else { return };
        let (feedback, hand_in) = drill.make(&mut scene.work, made, help);
        scene.work.mark_as_own();
        scene.settle(&self.shell.setup.runner);
        scene.inquiry = feedback.map(Inquiry::Feedback);
        // A merge adds a line, so the cursor has to find its cube again.
        if scene.is_merging_by_hand() {
            let line = scene.implicants().zip(cursor).and_then(|(table, cube)| table.find(cube));
            scene.view.line = Some(line.unwrap_or(0));
        }
        if is_mark && scene.pair_to_merge().is_some() {
            self.answer.editor.set_text("");
            self.answer.open();
        }
        self.shell.commands.extend(hand_in.map(|it| Command::News(News::HandedIn(it))));
        self.keep_work();
    }

    /// The user has asked for help, which a drill notes in its attempt.
    pub(super) fn note_help(&mut self, help: Help) {
        let drill = self.scenes.current.as_mut().and_then(|scene| scene.drill.as_mut());
        if drill.is_some_and(|drill| drill.attempt.note_help(help)) {
            self.keep_work();
        }
    }

    fn attend_to_step(&mut self, has_changed: bool, otherwise: &str) {
        match has_changed {
            true => self.scenes.with_current(Scene::attend_to_step),
            false => self.shell.tell(otherwise),
        }
    }

    /// Moves along the derivation, and looks at where that lands.
    pub(super) fn step(&mut self, change: Change, otherwise: &'static str) {
        if self.scene_with_chart().is_some() {
            self.change_then(change, move |bench, has_changed| {
                bench.attend_to_step(has_changed, otherwise)
            });
        }
    }

    /// Undoes or redoes. An option that this changes is changed for later functions too, as it was
    /// at first.
    pub(super) fn travel(&mut self, change: Change, otherwise: &'static str) {
        let Some(Scene { work, .. }) = &self.scenes.current else { return };
        let (source, old, piece) = (work.source().clone(), work.settings(), work.piece());
        let is_undo = matches!(change, Change::Undo);
        self.change_then(change, move |bench, has_changed| {
            bench.attend_to_step(has_changed, otherwise);
            let Some(Scene { work, .. }) = &bench.scenes.current else { return };
            if let Some(storage) =
                bench.shell.setup.storage.as_ref().filter(|_| is_undo && work.piece() != piece)
            {
                storage.keep_undone_piece(work);
                // What is on screen stays the newest.
                bench.keep_work();
            }
            let Some(Scene { work, .. }) = &bench.scenes.current else { return };
            let is_answers_form =
                work.last_move() == Some(&Move::Answer) && old.method.goal.form != work.goal().form;
            // A large function may come back from a web worker as a copy.
            let is_same = Arc::ptr_eq(&source, work.source())
                || !source.is_small() && source.function == *work.function();
            if is_same && !is_answers_form {
                OptionChange::between(old, work.settings()).for_each(|it| bench.change_default(it));
            }
        });
    }

    fn change_default(&mut self, change: OptionChange) {
        self.shell.change_defaults(move |settings| change.apply(settings));
    }

    /// Changes one option everywhere, and leaves the others as a lesson or a flag has set them.
    pub(super) fn set_option(&mut self, change: OptionChange) {
        let Some(scene) = &self.scenes.current else { return self.change_default(change) };
        let mut settings = scene.work.settings();
        change.apply(&mut settings);
        if scene.drill.is_some() && settings.method != scene.work.method() {
            return self.change_default(change);
        }
        self.change_then(Change::Configure(settings), move |bench, _| bench.change_default(change));
    }

    /// The scene, if it has a chart. If not, the user is told why.
    fn scene_with_chart(&mut self) -> Option<&mut Scene> {
        if let Err(reason) = self.scenes.current.as_ref()?.work.prime_generation() {
            self.shell.tell(format!("There is no chart to work on: {reason}."));
            return None;
        }
        self.scenes.current.as_mut()
    }

    /// Picks or strikes at the cursor.
    pub(super) fn mark(&mut self, action: Action) {
        let Some(scene) = self.scene_with_chart() else { return };
        let command = match navigation::aim(scene, action) {
            _ if action == Action::Pick && scene.is_on_map() => map_keys::pick(scene),
            Ok(Line::Row(row)) if action == Action::Pick => {
                Some(Command::Change(Change::TogglePick(row)))
            }
            Ok(line) => Some(Command::Change(Change::ToggleStrike(line))),
            Err(miss) => Command::tell(<&str>::from(miss)),
        };
        self.shell.commands.extend(command);
    }

    pub(super) fn toggle_loop(&mut self, term: Term) {
        self.change_then(Change::ToggleLoop(term), move |bench, _| {
            let Some(scene) = &mut bench.scenes.current else { return };
            if let Some(row) = scene.board().and_then(|board| board.chart.find_row(&term.cube)) {
                (scene.view.row, scene.view.column) = (row, None);
            }
        });
    }

    pub(super) fn switch_output(&mut self, forwards: bool) {
        let Some(scene) = &self.scenes.current else { return };
        let outputs = scene.work.function().outputs.len();
        if outputs == 1 {
            return self.shell.tell("This function has one output.");
        }
        // The chart that all outputs share comes after the last of them.
        let place = match scene.work.scope() {
            Scope::Output(output) => output,
            Scope::Shared => outputs,
        };
        let place = (place + if forwards { 1 } else { outputs }) % (outputs + 1);
        self.change(Change::Show(if place == outputs {
            Scope::Shared
        } else {
            Scope::Output(place)
        }));
    }

    /// Moves the cursor or the focus.
    pub(super) fn look(&mut self, change: impl FnOnce(&mut Scene, &mut Viewport)) {
        self.scenes.with_current(|scene| change(scene, &mut self.viewport));
    }

    /// Lets a key of the map do its part, and passes on the command that comes of it.
    pub(super) fn on_scene(&mut self, key: impl FnOnce(&mut Scene) -> Option<Command>) {
        self.shell.commands.extend(self.scenes.current.as_mut().and_then(key));
    }
}
