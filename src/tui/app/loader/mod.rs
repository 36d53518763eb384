//! The part that gets a function in: from the editor, a file, an example, a link or kept work.

mod links;
mod readings;

use std::sync::Arc;

pub(super) use links::follow_link;
#[cfg(feature = "terminal")]
pub(super) use links::open_link;
pub(super) use readings::{choose_reading, list_own_readings, list_readings, set_flip_flop};

use super::App;
use super::shell::{Setup, on_shell};
use super::workbench::{Workbench, on_bench};
use crate::job::{EditableText, LoadError, Loaded, OpenFile, Opened, ReadFunction};
use crate::logic::Goal;
use crate::practice::Help;
use crate::read::{Choice, FileText, read};
use crate::store::{FileError, SavedWork, StoreError, paths};
use crate::tui::command::{Command, Purpose};
use crate::tui::dialogs::{Gallery, KeptWorkDialog};
use crate::tui::field::{FunctionField, Preview};
use crate::tui::scene::Scene;
use crate::work::gallery::{Example, Lesson};
use crate::work::{Settings, Source};

pub(super) struct Loader {
    pub(super) function: FunctionField,
    /// The list on the start screen.
    pub(super) start: Gallery,
}

/// Whose moves some saved work holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Author {
    User,
    /// They came with a link.
    Unknown,
}

/// What comes after a wait, if that is the loader's affair.
fn on_loader<T>(then: impl FnOnce(&mut Loader, &mut Workbench, T)) -> impl FnOnce(&mut App, T) {
    |app, result| then(&mut app.loader, &mut app.bench, result)
}

impl Loader {
    pub(super) fn new(setup: &Setup) -> Self {
        let function = FunctionField::new(setup.text_limit, setup.limits.read_options());
        Self { function, start: Gallery::for_start(Default::default()) }
    }

    /// A function is on the workbench, so the editor begins afresh.
    pub(super) fn note_entered(&mut self, setup: &Setup) {
        self.function.field.editor.remember();
        self.function.close();
        (self.function.has_draft, self.function.options) = (false, setup.limits.read_options());
    }

    /// Brings the start screen's offers up to date.
    pub(super) fn refresh_start(bench: &mut Workbench) {
        let show = on_loader(|loader, _, offers| loader.start = Gallery::for_start(offers));
        bench.shell.after_storage(
            "Reading your work",
            |storage, done| storage.fresh_offers(done),
            show,
        );
    }

    /// Opens the editor on the function's text.
    pub(super) fn edit(
        &mut self,
        bench: &mut Workbench,
        then: impl FnOnce(&mut Self, &mut Workbench) + 'static,
    ) {
        let Some(scene) = &bench.scenes.current else {
            self.function.field.open();
            return then(self, bench);
        };
        let (source, setup) = (scene.work.source().clone(), &bench.shell.setup);
        if !self.function.has_draft {
            self.function.options.flip_flop = source.options.flip_flop;
        }
        let task = EditableText {
            source: source.clone(),
            limits: setup.limits,
            most_bytes: setup.text_limit,
        };
        let open = on_loader(move |loader, bench, text: String| {
            let is_own = !loader.function.has_draft && text == source.text;
            loader.function.choice = if is_own { source.options.choice } else { Choice::default() };
            loader.function.open_on(&text);
            then(loader, bench);
        });
        bench.shell.after("Opening the editor", task, open);
    }

    /// Outside the editor, a paste is a new function.
    pub(super) fn paste(&mut self, bench: &mut Workbench, text: String) {
        if self.function.is_open() {
            return self.function.paste(&text);
        }
        self.edit(bench, move |loader, _| {
            loader.function.begin_draft("");
            loader.function.paste(&text);
        });
    }

    pub(super) fn submit(&mut self, bench: &mut Workbench) {
        let reading = self.function.reading();
        let is_loaded = |scene: &Scene| {
            let source = scene.work.source();
            !self.function.has_draft
                || source.text == reading.text && source.options.choice == reading.options.choice
        };
        if bench.scenes.current.as_ref().is_some_and(is_loaded) {
            self.function.has_draft = false;
            return self.function.close();
        }
        let task = reading.clone();
        let load = on_loader(|loader, bench, loaded| match loaded {
            Ok(loaded) => load_as_asked(bench, loaded),
            Err(error) => loader.point_at(bench, reading, &error, Purpose::Load),
        });
        bench.shell.after("Reading", task, load);
    }

    fn point_at(
        &mut self,
        bench: &mut Workbench,
        reading: ReadFunction,
        error: &LoadError,
        purpose: Purpose,
    ) {
        self.function
            .field
            .point_at(Preview::of_load_error(error, bench.shell.setup.storage.is_some()));
        readings::ask_if_doubtful(&mut bench.shell, reading, error, purpose);
    }

    /// A text with a mistake or a doubt in it opens in the editor.
    pub(super) fn offer_for_correction(
        &mut self,
        bench: &mut Workbench,
        reading: ReadFunction,
        purpose: Purpose,
    ) {
        bench.shell.dialog = None;
        self.edit(bench, move |loader, bench| {
            loader.function.options.clone_from(&reading.options);
            loader.function.begin_draft(&reading.text);
            // The editor has changed any control character, which may move the mistake.
            let point = on_loader(move |loader, bench, loaded: Result<Loaded, LoadError>| {
                loaded
                    .err()
                    .into_iter()
                    .for_each(|it| loader.point_at(bench, reading.clone(), &it, purpose))
            });
            bench.shell.after("Reading", loader.function.reading(), point);
        });
    }

    fn take_faulty(
        &mut self,
        bench: &mut Workbench,
        reading: ReadFunction,
        error: &LoadError,
        purpose: Purpose,
        origin: &str,
    ) {
        if reading.text.len() <= bench.shell.setup.text_limit {
            self.offer_for_correction(bench, reading, purpose);
        } else if !readings::ask_if_doubtful(&mut bench.shell, reading, error, purpose) {
            bench.shell.fail(format!("{origin}: {error}"));
        }
    }
}

pub(super) fn open_file(bench: &mut Workbench, path: String) {
    let (name, origin) = (paths::last_part(&path), path.clone());
    let doing = format!("Reading {name}");
    let open = on_bench(move |bench, file: Result<FileText, FileError>| match file {
        Ok(file) => open_text(bench, name, file, origin, Author::User),
        Err(problem) => bench.shell.fail(problem),
    });
    bench.shell.after_files(doing, move |files| files.read(&path), open);
}

/// Opens the kept work that has this key.
pub(super) fn resume(bench: &mut Workbench, key: String) {
    let open = on_bench(|bench, text| match text {
        Ok(text) => open_saved(bench, text, "Your work", Author::User),
        Err(problem) => bench.shell.fail(problem),
    });
    bench.shell.after_storage(
        "Reading your work",
        |storage, done| storage.kept_text(key, done),
        open,
    );
}

/// `origin` is what a message calls the text.
pub(super) fn open_saved(bench: &mut Workbench, text: String, origin: &str, author: Author) {
    open_text(bench, "the moves".into(), FileText { text, warning: None }, origin.into(), author);
}

fn open_text(bench: &mut Workbench, name: String, file: FileText, origin: String, author: Author) {
    let (doing, limits) = (format!("Reading {name}"), bench.shell.setup.limits);
    let take_in =
        on_loader(move |loader, bench, opened: Result<Opened, StoreError>| match opened {
            Ok(Opened::Function(loaded)) => load_as_asked(bench, loaded),
            Ok(Opened::Faulty(reading, error)) => {
                loader.take_faulty(bench, reading, &error, Purpose::Load, &origin)
            }
            Ok(Opened::Saved(saved, text)) => take_up(bench, *saved, text, author),
            Ok(Opened::Homework(homework, student)) => {
                bench.shell.send(Command::OpenHomework(homework, student))
            }
            Ok(Opened::HandIn(completed, parts)) => {
                loader.function.close();
                bench.shell.send(Command::OpenHandIn(completed, parts))
            }
            Err(error) => bench.shell.fail(format!("{origin} can't be opened: {error}")),
        });
    bench.shell.after(doing, OpenFile { name, file, limits }, take_in);
}

/// Takes up work that was opened from `text`.
pub(super) fn take_up(
    bench: &mut Workbench,
    SavedWork { mut work, mut drill }: SavedWork,
    text: String,
    author: Author,
) {
    if author == Author::Unknown {
        work.mark_as_borrowed();
        if let Some(drill) =
            drill.as_mut().filter(|drill| drill.has_begun(&work) || work.can_undo())
        {
            drill.attempt.note_help(Help::Elsewhere);
        }
    }
    // An entry with several functions stays as it is, since only one at a time is kept.
    let goes_on_in_entry = author == Author::User && work.piece() == 0;
    let arrange = move |bench: &mut Workbench| {
        if goes_on_in_entry {
            bench.note_origin(text);
        }
    };
    match drill {
        Some(drill) => bench.begin_drill((drill, work), arrange),
        None => bench.adopt(work, arrange),
    }
}

pub(super) fn show_kept_work(bench: &mut Workbench) {
    let show = on_shell(|shell, entries| shell.show(KeptWorkDialog::new(entries)));
    bench.shell.after_storage("Reading your work", |storage, done| storage.all_kept(done), show);
}

pub(super) fn delete_kept(bench: &mut Workbench, key: String) {
    let deleted = key.clone();
    let note = on_bench(move |bench, result| match result {
        Ok(()) => {
            bench.shell.dialog.iter_mut().for_each(|dialog| dialog.note_deleted(&deleted));
            Loader::refresh_start(bench);
        }
        Err(problem) => bench.shell.fail(problem),
    });
    bench.shell.after_storage("Deleting", |storage, done| storage.delete(key, done), note);
}

pub(super) fn load_example(bench: &mut Workbench, example: &Example, lesson: Option<&Lesson>) {
    let settings = bench.shell.setup.settings;
    bench.load(
        example.source(),
        Settings { method: lesson.map_or(settings.method, Lesson::method), ..settings },
    );
}

pub(super) fn load_empty_map(bench: &mut Workbench, variables: usize) {
    let names = Vec::from_iter(('A'..).take(variables).map(String::from)).join(", ");
    // F is the sixth variable.
    let text = format!("{}({names}) = m()", if variables < 6 { "F" } else { "Y" });
    let Ok(reading) = read(&text, &bench.shell.setup.limits.read_options()) else { return };
    let settings = Settings { from_start: false, ..bench.shell.setup.settings };
    bench.load_then(Source::new(&text, reading), settings, |bench| {
        bench.scenes.with_current(|scene| scene.view.is_entered_on_map = scene.go_to_map());
    });
}

/// With the user's options, in the form that the text asks for.
fn load_as_asked(bench: &mut Workbench, Loaded { source, form }: Loaded) {
    let settings = bench.shell.setup.settings;
    let goal = settings.method.goal;
    bench.load(source, settings.with_goal(goal.in_form(form.unwrap_or(goal.form))));
}

/// A link's goal comes before the user's options, so that everybody gets the same problem.
fn as_linked(
    setup: &Setup,
    Loaded { source, form }: Loaded,
    goal: Option<Goal>,
) -> (Arc<Source>, Settings) {
    (
        source,
        setup.settings.with_goal(goal.unwrap_or(Goal::default().in_form(form.unwrap_or_default()))),
    )
}
