//! A class: a teacher presents and sets problems, and each student follows or works alone.
//!
//! A [`Broadcast`] goes from the teacher to the students, and each student's work comes back. The
//! host carries both. The rules are in `practice`.

#[cfg(feature = "terminal")]
mod enrolment;
#[cfg(feature = "terminal")]
mod lecture;
#[cfg(feature = "terminal")]
mod student;
#[cfg(feature = "ssh")]
mod teacher;

#[cfg(feature = "terminal")]
pub(crate) use enrolment::{Broadcast, Enrolment, Login, Report};
#[cfg(feature = "terminal")]
pub(super) use student::Student;

use super::keys::Action;
use super::scene::{Restrictions, Scene};
#[cfg(feature = "ssh")]
use crate::practice::Teacher;

/// The user's part in a class.
pub(super) enum Role {
    None,
    #[cfg(feature = "terminal")]
    Student(Box<Student>),
    #[cfg(feature = "ssh")]
    Teacher(Box<Teacher>),
}

impl Role {
    pub(super) fn is_following(&self) -> bool {
        match self {
            #[cfg(feature = "terminal")]
            Self::Student(student) => student.is_following(),
            _ => false,
        }
    }

    /// Whether this user may have no help.
    pub(super) fn is_locked(&self) -> bool {
        match self {
            #[cfg(feature = "terminal")]
            Self::Student(student) => student.participant.quiz.is_locked,
            _ => false,
        }
    }

    /// A guest's resume code and name.
    pub(super) fn login_note(&self) -> Option<String> {
        match self {
            #[cfg(feature = "terminal")]
            Self::Student(student) => student
                .login
                .as_ref()
                .map(|it| format!("resume code {} · {}", it.resume_code, it.name)),
            _ => None,
        }
    }

    /// Whether the class lets this user take the action.
    pub(super) fn offers(&self, action: Action) -> bool {
        use Action::*;
        match (action, self) {
            #[cfg(feature = "terminal")]
            (Follow, Self::Student(student)) => student.lecture.is_some(),
            #[cfg(feature = "terminal")]
            (Problems, Self::Student(student)) => !student.participant.quiz.problems.is_empty(),
            #[cfg(feature = "ssh")]
            (Problems | Guests | Answers | CallBack | Lock, Self::Teacher(_)) => true,
            (Follow | Problems | Guests | Answers | CallBack | Lock, _) => false,
            _ => !(action.is_lockable() && self.is_locked()),
        }
    }

    pub(super) fn restrict(&self, scene: &mut Scene, has_files: bool) {
        let (hides_best, reports_checks) = match self {
            Self::None => (false, false),
            #[cfg(feature = "terminal")]
            Self::Student(student) => {
                (scene.restrictions.hides_best && student.is_following(), true)
            }
            #[cfg(feature = "ssh")]
            Self::Teacher(teacher) => (teacher.hides_best_cost(), false),
        };
        let (has_no_files, is_locked) = (!has_files, self.is_locked());
        scene.restrictions = Restrictions { has_no_files, is_locked, reports_checks, hides_best };
    }

    /// The lines above the function.
    pub(super) fn banner(&self, scene: Option<&Scene>, width: usize) -> Vec<String> {
        match (self, scene, width) {
            (Self::None, ..) => Vec::new(),
            #[cfg(feature = "terminal")]
            (Self::Student(student), ..) => student.banner(scene, width).into_iter().collect(),
            #[cfg(feature = "ssh")]
            (Self::Teacher(teacher), ..) => teacher::banner(teacher).into(),
        }
    }
}
