//! What the interface opens on.

use std::sync::Arc;

use super::loader::Author;
#[cfg(feature = "ssh")]
use super::teacher;
use super::{App, Setup, loader, practice};
use crate::job::ReadFunction;
#[cfg(feature = "ssh")]
use crate::practice::Teacher;
use crate::practice::{Exercise, Homework};
use crate::store::{Link, SavedWork};
#[cfg(feature = "ssh")]
use crate::tui::class::{Enrolment, Role, Student};
use crate::tui::command::{Command, PracticeChoice, Purpose};
use crate::work::{Settings, Source, Work};

#[derive(Clone, Default)]
pub(crate) enum Opening {
    #[default]
    Start,
    Source(Arc<Source>, Settings),
    /// A text with a mistake to be put right, or with a reading to be chosen.
    Faulty(ReadFunction),
    /// Saved work, and the text that it was opened from.
    Saved(Box<SavedWork>, String),
    /// The practice menu.
    Menu(PracticeChoice),
    Exercise(PracticeChoice, Exercise),
    /// A drill on a function of the user's own.
    OwnDrill(PracticeChoice, Box<Work>),
    Tutorial,
    Link(Link),
    /// With the student, if they are known.
    Homework(Arc<Homework>, Option<String>),
    /// The text of a file that was handed in, and what a message calls it.
    HandIn(String, String),
    /// Another opening, for a student in a class.
    #[cfg(feature = "ssh")]
    Enrolled(Box<Enrolment>, Box<Opening>),
    /// Another opening, for the teacher of a class.
    #[cfg(feature = "ssh")]
    Teaching(Box<Teacher>, Box<Opening>),
}

impl App {
    pub(crate) fn new(setup: Setup, opening: Opening) -> Self {
        Self::opened_by(setup, |app| app.open(opening))
    }

    /// What is known already is put on screen at once, since no frame has been drawn yet.
    fn open(&mut self, opening: Opening) {
        let Self { bench, loader, practice, .. } = self;
        match opening {
            Opening::Start => {}
            Opening::Source(source, settings) => {
                bench.enter(Work::new(source, settings, bench.shell.setup.limits), |_| {})
            }
            Opening::Faulty(reading) => loader.offer_for_correction(bench, reading, Purpose::Load),
            Opening::Saved(saved, text) => loader::take_up(bench, *saved, text, Author::User),
            Opening::Menu(choice) => {
                practice.choice = choice;
                loader.function.close();
                practice.show_menu(bench);
            }
            Opening::Exercise(choice, exercise) => practice.start(bench, choice, Some(exercise)),
            Opening::OwnDrill(choice, work) => practice.start_on(bench, choice, *work),
            Opening::Tutorial => practice::start_tutorial(bench),
            Opening::Link(link) => loader::open_link(bench, link, true),
            Opening::Homework(homework, student) => {
                bench.shell.send(Command::OpenHomework(homework, student))
            }
            Opening::HandIn(text, origin) => {
                loader::open_saved(bench, text, &origin, Author::Unknown)
            }
            #[cfg(feature = "ssh")]
            Opening::Enrolled(enrolment, opening) => {
                self.open(*opening);
                self.role = Role::Student(Box::new(Student::enrol(&mut self.bench, &enrolment)));
            }
            #[cfg(feature = "ssh")]
            Opening::Teaching(teacher, opening) => {
                self.open(*opening);
                teacher::greet(&teacher, &mut self.bench);
                self.role = Role::Teacher(teacher);
            }
        }
        self.route_all();
    }
}
