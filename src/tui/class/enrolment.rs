//! What passes between a host and the interface of someone in a class.

use std::sync::Arc;

use super::{Login, Report};
use crate::practice::{ProblemSet, Quiz, StudentWork};
use crate::tui::scene::Scene;

/// What the teacher is showing, and what they have asked for.
#[derive(Clone, Default)]
pub(crate) struct Broadcast {
    /// Nothing until the presenter has a function.
    pub(crate) scene: Option<Scene>,
    pub(crate) quiz: Arc<Quiz>,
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
    pub(crate) login: Login,
    pub(crate) report: Report,
}
