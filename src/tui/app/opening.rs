//! What the interface opens on.

use std::sync::Arc;

use crate::job::ReadFunction;
use crate::practice::{Exercise, Teacher};
use crate::store::{Link, SavedWork};
use crate::tui::class::Enrolment;
use crate::tui::command::PracticeChoice;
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
    /// The text of what a page showed before it was reloaded.
    Reloaded(String),
    /// The practice menu.
    Menu(PracticeChoice),
    Exercise(PracticeChoice, Exercise),
    /// A drill on a function of the user's own.
    OwnDrill(PracticeChoice, Box<Work>),
    Tutorial,
    Link(Link),
    /// Another opening, for a student in a class or with an assignment.
    Enrolled(Box<Enrolment>, Box<Opening>),
    /// Another opening, for the teacher of a class.
    #[cfg_attr(not(feature = "ssh"), allow(dead_code, reason = "only the server gives lectures"))]
    Teaching(Box<Teacher>, Box<Opening>),
}
