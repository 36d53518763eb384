//! Getting a function in: the editor, a paste, a file, an example or saved work.

use std::path::Path;
use std::sync::Arc;

use crossterm::event::{KeyCode, KeyEvent};

use super::App;
use crate::logic::Form;
use crate::practice::Exercise;
use crate::read::{ReadOptions, read};
use crate::store::{files, work_file};
use crate::tui::dialogs::{Gallery, PracticeChoice};
use crate::tui::editor::Keyed;
use crate::tui::keys::{self, Action};
use crate::tui::panes::function::Preview;
use crate::tui::scene::{Picture, Scene};
use crate::work::gallery::{Example, Lesson};
use crate::work::{Settings, Source, Work};
use crate::write::{Format, write_function};

/// Up to this much text is read again at every key, and expanded to up to this many cubes.
const LIVE_BYTES: usize = 16 << 10;
pub(super) const LIVE_CUBES: usize = 20_000;

/// What the interface opens on.
#[derive(Clone, Default)]
pub(crate) enum Opening {
    #[default]
    Start,
    Source(Arc<Source>, Settings),
    /// A text with a mistake in it, to be put right.
    Faulty(String, ReadOptions),
    Work(Box<Work>),
    /// The practice menu.
    Menu(PracticeChoice),
    Exercise(PracticeChoice, Exercise),
    /// A drill on the function that another opening gives.
    OwnDrill(PracticeChoice, Box<Opening>),
    Tutorial,
}

impl App {
    pub(super) fn open(&mut self, opening: Opening) {
        match opening {
            Opening::Start => {}
            Opening::Source(source, settings) => self.load(source, settings),
            Opening::Faulty(text, options) => {
                self.read_options = options;
                self.offer_for_correction(&text);
            }
            Opening::Work(work) => self.adopt(*work),
            Opening::Menu(choice) => {
                (self.practice, self.is_editing) = (choice, false);
                self.show_practice();
            }
            Opening::Exercise(choice, exercise) => self
                .start_practice(choice, Some(exercise))
                .unwrap_or_else(|problem| self.complain(problem)),
            Opening::OwnDrill(choice, function) => {
                self.open(*function);
                self.start_practice(PracticeChoice { own: true, ..choice }, None)
                    .unwrap_or_else(|problem| self.complain(problem));
            }
            Opening::Tutorial => self.start_tutorial(),
        }
        // Leaving practice may lead to the start screen too.
        if self.own_scene().is_none()
            && let Some(desk) = &mut self.desk
        {
            self.gallery = Gallery::new(desk.resumable());
        }
    }

    /// A draft that was left with Esc comes back, and Up then gives the function that is loaded.
    pub(super) fn start_editing(&mut self) {
        if let Some(text) = self.scene.as_ref().map(|scene| self.editable_text(scene.work.source()))
        {
            let draft = self.has_draft.then(|| self.editor.text());
            self.editor.set_text(&text);
            self.editor.remember();
            draft.iter().for_each(|draft| self.editor.set_text(draft));
        }
        (self.is_editing, self.preview) = (true, None);
    }

    /// A text that reads as the function, even if its own needed flags to. Nothing if it is too
    /// long.
    fn editable_text(&self, source: &Source) -> String {
        let fits = |text: &String| text.len() <= self.editor.capacity();
        let stands_alone = |text: &String| {
            read(text, &self.limits.read_options())
                .is_ok_and(|reading| *reading.function() == source.function)
        };
        let own = Some(&source.text).filter(|text| fits(text) && stands_alone(text)).cloned();
        let written = || {
            write_function(Format::Text, &source.function)
                .ok()
                .map(|text| text.trim_end().to_owned())
        };
        own.or_else(|| written().filter(fits)).unwrap_or_default()
    }

    pub(super) fn edit(&mut self, event: KeyEvent) {
        let keyed = match keys::action(event) {
            Some(Action::Confirm) if self.editor.text().trim().is_empty() => Keyed::FellOut,
            Some(Action::Confirm) => return self.submit(),
            _ if event.code == KeyCode::Esc => return self.is_editing = false,
            _ if event.code == KeyCode::Tab && self.scene.is_none() => Keyed::FellOut,
            _ => self.editor.key(event),
        };
        self.note(keyed);
    }

    fn note(&mut self, keyed: Keyed) {
        match keyed {
            Keyed::Changed => (self.has_draft, self.preview) = (true, None),
            Keyed::FellOut => self.is_editing = self.scene.is_some(),
            Keyed::Full => {
                self.preview = Some(Preview::Problem(format!(
                    "the editor holds up to {} KiB, so that was left out",
                    self.editor.capacity() >> 10
                )))
            }
            Keyed::Moved => {}
        }
    }

    /// Outside the editor, a paste is a new function. Whatever was there stays in the history.
    pub(super) fn paste_function(&mut self, text: &str) {
        if !self.is_editing {
            self.act(Action::Edit);
            self.editor.remember();
            self.editor.set_text("");
        }
        let keyed = self.editor.paste(text);
        self.note(keyed);
    }

    /// The function in a text, and the form that the text asks for.
    fn interpret(
        &self,
        name: Option<String>,
        text: &str,
        most_cubes: usize,
    ) -> Result<(Arc<Source>, Option<Form>), Preview> {
        if let Some(exercise) = Exercise::from_id(text) {
            let exercise = exercise.map_err(|error| Preview::Problem(error.to_string()))?;
            return Ok((
                Source::named(name, &exercise.text(), exercise.reading()),
                Some(exercise.kind.form),
            ));
        }
        if files::is_file_name(text.trim()) {
            let advice = if self.desk.is_some() {
                "ctrl-o opens a file"
            } else {
                "a guest can't open files, but you can paste one"
            };
            return Err(Preview::Problem(format!(
                "that looks like a file's name, and not a function: {advice}"
            )));
        }
        let options = ReadOptions {
            max_cubes: most_cubes.min(self.limits.cubes),
            ..self.read_options.clone()
        };
        let reading = read(text, &options).map_err(Preview::Mistake)?;
        let form = reading.preferred_form();
        Ok((Source::named(name, text, reading), form))
    }

    pub(super) fn read_as_typed(&self) -> Preview {
        const LARGE: Preview =
            Preview::Prompt("This is too large to read as you type. Enter reads it.");
        if self.editor.len() > LIVE_BYTES {
            return LARGE;
        }
        let text = self.editor.text();
        match self.interpret(None, &text, LIVE_CUBES) {
            _ if text.trim().is_empty() => {
                Preview::Prompt("Type a function, or paste a truth table, and press Enter.")
            }
            Ok((source, _)) => Preview::Reads(
                [source.summary.as_str()]
                    .into_iter()
                    .chain(source.warnings.iter().map(String::as_str))
                    .collect::<Vec<_>>()
                    .join(". Warning: "),
            ),
            Err(Preview::Mistake(error)) if error.is_too_large() => LARGE,
            Err(preview) => preview,
        }
    }

    fn submit(&mut self) {
        let text = self.editor.text();
        if self
            .scene
            .as_ref()
            .is_some_and(|scene| !self.has_draft || scene.work.source().text == text)
        {
            return (self.is_editing, self.has_draft) = (false, false);
        }
        if let Err(preview) = self.load_text(None, &text) {
            self.point_at(preview);
        }
    }

    fn point_at(&mut self, preview: Preview) {
        if let Preview::Mistake(error) = &preview {
            self.editor.go_to(error);
        }
        self.preview = Some(preview);
    }

    fn load_text(&mut self, name: Option<String>, text: &str) -> Result<(), Preview> {
        let (source, form) = self.interpret(name, text, usize::MAX)?;
        let mut settings = self.defaults;
        settings.method.form = form.unwrap_or(settings.method.form);
        self.load(source, settings);
        Ok(())
    }

    fn offer_for_correction(&mut self, text: &str) {
        self.start_editing();
        self.editor.remember();
        self.editor.set_text(text);
        self.has_draft = true;
        if let Err(preview) = self.interpret(None, &self.editor.text(), usize::MAX) {
            self.point_at(preview);
        }
    }

    /// Opens a file's contents. A function with a mistake in it opens in the editor.
    pub(in crate::tui) fn open_text(&mut self, text: &str, origin: &str) -> Result<(), String> {
        if work_file::is_saved_work(text) {
            let work = work_file::open(text, self.limits)
                .map_err(|error| format!("{origin} can't be opened: {error}."))?;
            self.adopt(work);
            return Ok(());
        }
        self.read_options = self.limits.read_options();
        match self.load_text(Some(files::last_part(origin)), text) {
            Err(Preview::Mistake(error)) if text.len() > self.editor.capacity() => {
                return Err(format!("{origin}: {error}"));
            }
            Err(_) => self.offer_for_correction(text),
            Ok(()) => {}
        }
        Ok(())
    }

    pub(in crate::tui) fn resume(&mut self, path: &Path) {
        let path = path.to_string_lossy();
        let Some(text) = self.desk.as_ref().map(|desk| desk.read(&path)) else { return };
        if let Err(problem) = text.and_then(|text| self.open_text(&text, &path)) {
            self.complain(problem);
        }
    }

    pub(in crate::tui) fn load_example(&mut self, example: &Example, lesson: Option<&Lesson>) {
        self.load(
            example.source(),
            Settings {
                method: lesson.map_or(self.defaults.method, Lesson::method),
                ..self.defaults
            },
        );
    }

    /// A new function is a command like any other, so undo brings back the one before.
    fn load(&mut self, source: Arc<Source>, settings: Settings) {
        self.leave_practice();
        match self.scene.take() {
            Some(mut scene) => {
                scene.work.load(source, settings);
                self.enter(scene.work, scene.view.picture);
            }
            None => self.enter(Work::new(source, settings, self.limits), Picture::default()),
        }
    }

    /// Takes up saved work. The work that was here goes before it in the history.
    fn adopt(&mut self, saved: Work) {
        self.leave_practice();
        let work = match self.scene.take() {
            Some(scene) => scene.work.followed_by(saved),
            None => saved,
        };
        self.enter(work, Default::default());
    }

    fn enter(&mut self, work: Work, picture: Picture) {
        let mut scene = Scene::new(work, None, &self.runner);
        scene.view.picture = picture;
        self.editor.remember();
        (self.scene, self.is_editing, self.has_draft) = (Some(scene), false, false);
        (self.read_options, self.viewport) = (self.limits.read_options(), Default::default());
        self.keep_work();
    }
}
