//! Getting a function in: the editor, a paste, a file, an example or saved work.

use std::sync::Arc;

use super::App;
use crate::job::{
    Change, ChangeWork, EditableText, LoadError, Loaded, OpenFile, Opened, ReadFunction, StartWork,
};
use crate::logic::Scope;
use crate::practice::{Drill, Exercise};
use crate::read::Choice;
use crate::store::{Link, Resumable, paths};
use crate::tui::class::{Enrolment, Teacher};
use crate::tui::command::{PracticeChoice, Purpose};
use crate::tui::dialogs::{Dialog, Gallery};
use crate::tui::field::Preview;
use crate::tui::keys::Action;
use crate::tui::scene::{Picture, Scene};
use crate::work::gallery::{Example, Lesson};
use crate::work::{Settings, Source, Work};

pub(super) const FINDING_PRIMES: &str = "Finding the primes";

/// What the interface opens on.
#[derive(Clone, Default)]
pub(crate) enum Opening {
    #[default]
    Start,
    Source(Arc<Source>, Settings),
    /// A text with a mistake to be put right, or with a reading to be chosen.
    Faulty(ReadFunction),
    Work(Box<Work>),
    /// The practice menu.
    Menu(PracticeChoice),
    Exercise(PracticeChoice, Exercise),
    /// A drill on the function that another opening gives.
    OwnDrill(PracticeChoice, Box<Opening>),
    Tutorial,
    Link(Link),
    /// Another opening, for a student in a class or with an assignment.
    Enrolled(Box<Enrolment>, Box<Opening>),
    /// Another opening, for the teacher of a class.
    #[cfg_attr(not(feature = "ssh"), allow(dead_code, reason = "only the server gives lectures"))]
    Teaching(Box<Teacher>, Box<Opening>),
}

impl App {
    /// This comes before the first frame, so it waits for no job.
    pub(super) fn open(&mut self, opening: Opening) {
        match opening {
            Opening::Start => {}
            Opening::Source(source, settings) => {
                self.enter(Work::new(source, settings, self.setup.limits), |_| {})
            }
            Opening::Faulty(reading) => self.offer_for_correction(reading),
            Opening::Work(work) => self.enter(work.with_cover_wired(), |_| {}),
            Opening::Menu(choice) => {
                self.practice.choice = choice;
                self.function.close();
                self.show_practice();
            }
            Opening::Exercise(choice, exercise) => self.start_practice(choice, Some(exercise)),
            Opening::OwnDrill(choice, function) => {
                self.open(*function);
                // The drills on the chart take all the outputs at once, with their tags.
                let is_on_map = choice.drill.is_some_and(|kind| kind.is_on_map());
                if let Some(Scene { work, .. }) =
                    self.scenes.current.as_mut().filter(|_| !is_on_map)
                    && work.function().outputs.len() > 1
                    && work.function().width() <= Drill::MAX_INPUTS
                {
                    work.show(Scope::Shared);
                    self.scenes.with_current(|it| it.settle(&self.setup.runner));
                }
                self.start_practice(PracticeChoice { own: true, ..choice }, None);
            }
            Opening::Tutorial => self.start_tutorial(),
            Opening::Link(link) => self.open_link(link),
            Opening::Enrolled(enrolment, opening) => {
                self.open(*opening);
                return self.enrol(&enrolment);
            }
            Opening::Teaching(teacher, opening) => {
                self.open(*opening);
                return self.begin_teaching(teacher);
            }
        }
        // Leaving practice may lead to the start screen too.
        if let (None, Some(storage)) = (self.scenes.workbench(), &mut self.setup.storage) {
            self.gallery = Gallery::for_start(storage.resumable());
        }
    }

    /// Opens the editor on the function's text.
    pub(super) fn edit_function(&mut self, then: impl FnOnce(&mut Self) + 'static) {
        let Some(scene) = &self.scenes.current else {
            self.function.field.open();
            return then(self);
        };
        if !self.function.has_draft {
            self.function.options.flip_flop = scene.work.source().options.flip_flop;
        }
        let source = scene.work.source().clone();
        let task = EditableText {
            source: source.clone(),
            limits: self.setup.limits,
            most_bytes: self.setup.text_limit,
        };
        self.after("Opening the editor", task, move |app, text| {
            let is_own = !app.function.has_draft && text == source.text;
            app.function.choice = if is_own { source.options.choice } else { Choice::default() };
            app.function.open_on(&text);
            then(app);
        });
    }

    /// Outside the editor, a paste is a new function.
    pub(super) fn paste_function(&mut self, text: String) {
        let paste = move |app: &mut Self| {
            let keyed = app.function.field.paste(&text);
            app.function.note(keyed);
        };
        if self.function.is_open() {
            return paste(self);
        }
        self.note_action(Action::Edit);
        self.edit_function(move |app| {
            app.function.begin_draft("");
            paste(app);
        });
    }

    pub(super) fn submit_function(&mut self) {
        let reading = self.function.reading();
        let is_loaded = |scene: &Scene| {
            let source = scene.work.source();
            !self.function.has_draft
                || source.text == reading.text && source.options.choice == reading.options.choice
        };
        if self.scenes.current.as_ref().is_some_and(is_loaded) {
            self.function.has_draft = false;
            return self.function.close();
        }
        self.after("Reading", reading.clone(), |app, loaded| match loaded {
            Ok(loaded) => app.load_as_asked(loaded),
            Err(error) => {
                app.point_at(&error);
                app.ask_if_doubtful(reading, &error, Purpose::Load);
            }
        });
    }

    fn point_at(&mut self, error: &LoadError) {
        self.function.field.point_at(Preview::of_load_error(error, self.setup.storage.is_some()));
    }

    fn offer_for_correction(&mut self, reading: ReadFunction) {
        self.edit_function(move |app| {
            app.function.options.clone_from(&reading.options);
            app.function.begin_draft(&reading.text);
            // The editor has changed any control character, which may move the mistake.
            app.after("Reading", app.function.reading(), |app, loaded| {
                let Err(error) = loaded else { return };
                app.point_at(&error);
                app.ask_if_doubtful(reading, &error, Purpose::Load);
            });
        });
    }

    pub(super) fn show_with_folder(&mut self, dialog: impl Dialog + 'static) {
        self.show(dialog);
        self.list_folder(String::new());
    }

    pub(super) fn list_folder(&mut self, folder: String) {
        self.after_storage(
            "Listing the folder",
            |storage, done| storage.list(&folder, done),
            |app, names| app.dialog.as_mut().map_or((), |dialog| dialog.show_folder(names)),
        );
    }

    pub(super) fn resume(&mut self, offer: Resumable) {
        let unfinished = self.scenes.unfinished_drill.as_ref().and_then(Scene::drill_id);
        match offer.drill.is_some() && offer.drill == unfinished {
            true => self.return_to_drill(),
            false => self.open_file(offer.path),
        }
    }

    pub(super) fn open_file(&mut self, path: String) {
        let (name, limits) = (paths::last_part(&path), self.setup.limits);
        let (doing, origin) = (format!("Reading {name}"), path.clone());
        self.after_storage(
            doing.clone(),
            |storage, done| storage.read(&path, done),
            move |app, file| match file {
                Ok(file) => {
                    app.after(doing, OpenFile { name, file, limits }, move |app, opened| {
                        match opened {
                            Ok(opened) => app.take_opened(opened, &origin),
                            Err(error) => app.fail(format!("{origin} can't be opened: {error}")),
                        }
                    })
                }
                Err(problem) => app.fail(problem),
            },
        );
    }

    /// A function with a mistake or a doubt in it opens in the editor.
    pub(super) fn take_opened(&mut self, opened: Opened, origin: &str) {
        match opened {
            Opened::Function(loaded) => self.load_as_asked(loaded),
            Opened::Faulty(reading, error) if reading.text.len() > self.setup.text_limit => {
                if !self.ask_if_doubtful(reading, &error, Purpose::Load) {
                    self.fail(format!("{origin}: {error}"));
                }
            }
            Opened::Faulty(reading, _) => {
                self.dialog = None;
                self.offer_for_correction(reading);
            }
            Opened::Work(saved) => self.adopt(saved),
            Opened::Drill(saved) => self.begin_drill(saved.0, saved.1),
        }
    }

    pub(super) fn load_example(&mut self, example: &Example, lesson: Option<&Lesson>) {
        let method = lesson.map_or(self.setup.settings.method, Lesson::method);
        self.load(example.source(), Settings { method, ..self.setup.settings });
    }

    pub(super) fn load_as_asked(&mut self, Loaded { source, form }: Loaded) {
        let mut settings = self.setup.settings;
        settings.method.goal.form = form.unwrap_or(settings.method.goal.form);
        self.load(source, settings);
    }

    /// A new function is a command like any other, so undo brings back the one before.
    fn load(&mut self, source: Arc<Source>, settings: Settings) {
        let picture = self.scenes.workbench().map_or(Picture::default(), |it| it.view.picture);
        self.load_then(source, settings, move |scene| scene.view.picture = picture);
    }

    /// `arrange` sets where the user is looking.
    pub(super) fn load_then(
        &mut self,
        source: Arc<Source>,
        settings: Settings,
        arrange: impl FnOnce(&mut Scene) + 'static,
    ) {
        match self.scenes.workbench() {
            Some(_) => self.enter_after(Change::Load(source, settings), arrange),
            None => {
                let start = StartWork { source, settings, limits: self.setup.limits };
                self.after(FINDING_PRIMES, start, |app, work| app.enter(work, arrange));
            }
        }
    }

    /// Takes up saved work. The work that was here goes before it in the history.
    pub(super) fn adopt(&mut self, saved: Box<Work>) {
        match self.scenes.workbench() {
            Some(_) => self.enter_after(Change::Append(saved), |_| {}),
            None => self.enter(*saved, |_| {}),
        }
    }

    fn enter_after(&mut self, change: Change, arrange: impl FnOnce(&mut Scene) + 'static) {
        let Some(work) = self.scenes.workbench().map(|scene| scene.work.clone()) else { return };
        self.after(FINDING_PRIMES, ChangeWork { work, change }, move |app, work| {
            if let Some(work) = work {
                app.enter(work, arrange);
            }
        });
    }

    pub(super) fn enter(&mut self, work: Work, arrange: impl FnOnce(&mut Scene)) {
        self.leave_practice();
        let mut scene = Scene::new(work, None, &self.setup.runner);
        arrange(&mut scene);
        if scene.work.source().is_map && scene.board().is_some() {
            scene.go_to_map();
        }
        self.scenes.current = Some(scene);
        self.function.field.editor.remember();
        self.function.close();
        (self.function.has_draft, self.function.options) =
            (false, self.setup.limits.read_options());
        self.viewport = Default::default();
        self.keep_work();
    }
}
