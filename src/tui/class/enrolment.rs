//! What passes between a host and the interface of someone in a class.

use std::sync::Arc;

use crate::practice::{OwnHomework, ProblemSet, Quiz, StudentWork, Submission};
use crate::tui::scene::Scene;

/// What the teacher is showing, and what they have asked for.
#[derive(Clone, Default)]
pub(crate) struct Broadcast {
    /// Nothing until the presenter has a function.
    pub(crate) scene: Option<Scene>,
    pub(crate) quiz: Arc<Quiz>,
}

/// Takes the student's work after each change, and what has been handed in since the last.
pub(crate) type Report = Arc<dyn Fn(StudentWork, Vec<Submission>) + Send + Sync>;

/// Who a guest is, and how they get back in.
#[derive(Clone, Debug)]
pub(crate) struct Login {
    pub(crate) name: String,
    pub(crate) resume_code: String,
    /// This is their first visit.
    pub(crate) is_new: bool,
}

/// What a student comes to a class with.
#[derive(Clone)]
pub(crate) struct Enrolment {
    pub(crate) broadcast: Broadcast,
    pub(crate) has_presenter: bool,
    /// The student's own versions of the assignment's problems.
    pub(crate) dealt: ProblemSet,
    /// What they had when they left.
    pub(crate) work: Arc<StudentWork>,
    pub(crate) login: Option<Login>,
    /// What they work on at their own machine.
    pub(crate) homework: Option<Arc<OwnHomework>>,
    pub(crate) report: Report,
}
