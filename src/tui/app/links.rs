//! Opening a link.

use std::fmt::Display;
use std::sync::Arc;

use super::{App, Opening};
use crate::job::{OpenFile, Opened, ReadFunction};
use crate::logic::Form;
use crate::practice::{Drill, DrillKind, Exercise, Undrillable};
use crate::read::{Choice, FileText};
use crate::store::{Link, drill_file, work_file};
use crate::tui::command::{PracticeChoice, Purpose};
use crate::tui::keys::{self, Action};
use crate::tui::scene::Scene;
use crate::work::{Source, gallery};

const READING: &str = "Reading the link";

impl App {
    pub(super) fn follow_link(&mut self, fragment: &str) {
        (self.dialog, self.answer.is_open, self.notice) = (None, false, None);
        match fragment.parse() {
            Ok(link) => self.open_link(link),
            Err(error) => self.refuse_link(error),
        }
    }

    fn refuse_link(&mut self, cause: impl Display) {
        self.fail(format!("The link can't be opened: {cause}"));
    }

    /// A link to a problem that has been begun goes on from there, as Back in a browser should.
    pub(super) fn open_link(&mut self, link: Link) {
        let is_resumed = match &link {
            _ if self.class.is_locked() => false,
            Link::Function(text, reading) => self.resume_function(&Link::text_of(text), *reading),
            Link::Drill { .. } | Link::Tutorial => self.resume_drill(&link),
            Link::Saved(_) => false,
        };
        let way_out = match link {
            _ if !is_resumed => return self.open_as_given(link),
            // A term that is right can't be taken back.
            Link::Drill { kind: Some(DrillKind::Terms), .. } => "Enter goes on".into(),
            _ => format!("{} starts again", keys::name(Action::Reset)),
        };
        if self.notice.is_none() {
            self.tell(format!("You have begun this before, and here are your moves. {way_out}."));
        }
    }

    fn kept_texts(&mut self) -> impl Iterator<Item = String> {
        self.setup.storage.iter_mut().flat_map(|storage| storage.kept_texts())
    }

    fn resume_function(&mut self, text: &str, reading: Choice) -> bool {
        let own = self.scenes.workbench().map(|scene| &scene.work);
        if own
            .is_some_and(|work| work.source().is_read_from(text, reading) && work.move_count() > 0)
        {
            self.leave_practice();
            self.function.close();
            return true;
        }
        let saved = own.and_then(|work| work_file::moves_on(work, text, reading));
        let saved = saved.or_else(|| {
            self.kept_texts().find_map(|it| work_file::saved_moves_on(&it, text, reading))
        });
        saved.map(|saved| self.open_as_given(Link::Saved(saved))).is_some()
    }

    fn resume_drill(&mut self, link: &Link) -> bool {
        let is_it = |scene: &Scene| {
            let drill =
                scene.open_drill().filter(|it| it.problem.is_none() && it.has_begun(&scene.work));
            drill.is_some_and(|it| drill_file::is_set_by(&drill_file::write(it, &scene.work), link))
        };
        if self.scenes.current.as_ref().is_some_and(is_it) {
            self.function.close();
            return true;
        }
        if self.scenes.unfinished_drill.as_ref().is_some_and(is_it) {
            self.return_to_drill();
            return true;
        }
        let saved = self.kept_texts().find(|text| drill_file::is_set_by(text, link));
        saved.map(|saved| self.open_as_given(Link::Saved(saved))).is_some()
    }

    fn open_as_given(&mut self, link: Link) {
        match link {
            Link::Function(text, _) if let Some(example) = gallery::find(&text) => {
                self.load_example(example, None);
            }
            Link::Function(text, choice) => {
                let reading = self.reading_of(text, choice);
                self.after(READING, reading.clone(), |app, loaded| {
                    let opened = loaded
                        .map_or_else(|it| Opened::Faulty(reading, it.into()), Opened::Function);
                    app.take_opened(opened, "The link");
                });
            }
            Link::Drill { kind, function, reading } => {
                self.open_linked_drill(kind, function, reading);
            }
            Link::Tutorial => self.start_tutorial(),
            Link::Saved(text) => {
                let (file, limits) = (FileText { text, warning: None }, self.setup.limits);
                let open = OpenFile { name: String::new(), file, limits };
                self.after(READING, open, |app, opened| match opened {
                    Ok(opened) => app.take_opened(opened, "The link"),
                    Err(error) => app.refuse_link(error),
                });
            }
        }
    }

    /// An exercise goes by its id, so that a link to it does too.
    fn reading_of(&self, text: String, choice: Choice) -> ReadFunction {
        let name = Exercise::from_id(&text).and_then(Result::ok).map(|it| it.to_string());
        ReadFunction { name, text, options: self.setup.limits.read_options().choosing(choice) }
    }

    fn open_linked_drill(
        &mut self,
        drill: Option<DrillKind>,
        function: Option<String>,
        reading: Choice,
    ) {
        let choice = PracticeChoice { drill, ..PracticeChoice::default() };
        let Some(text) = function else { return self.start_practice(choice, None) };
        if let Some(Ok(exercise)) = Exercise::from_id(&text) {
            let choice = PracticeChoice { kind: exercise.kind, ..choice };
            return self.start_practice(choice, Some(exercise));
        }
        match gallery::find(&text) {
            Some(example) => self.start_drill_with(example.source(), None, choice),
            None => self.start_drill_on(self.reading_of(text, reading), choice),
        }
    }

    pub(super) fn start_drill_on(&mut self, reading: ReadFunction, choice: PracticeChoice) {
        self.after(READING, reading.clone(), move |app, loaded| match loaded {
            Ok(loaded) => app.start_drill_with(loaded.source, loaded.form, choice),
            Err(error) => {
                if !app.ask_if_doubtful(reading, &error, Purpose::Drill(choice)) {
                    app.refuse_link(error);
                }
            }
        });
    }

    fn start_drill_with(
        &mut self,
        source: Arc<Source>,
        form: Option<Form>,
        choice: PracticeChoice,
    ) {
        if source.function.width() > Drill::MAX_INPUTS {
            return self.refuse_link(Undrillable);
        }
        let mut settings = self.setup.settings;
        settings.method.goal.form = form.unwrap_or(settings.method.goal.form);
        self.open(Opening::OwnDrill(choice, Box::new(Opening::Source(source, settings))));
    }
}
