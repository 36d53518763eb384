//! A class: a teacher presents and sets problems, and each student follows or works alone.
//!
//! A [`Broadcast`] goes from the teacher to the students, and each student's work comes back. The
//! host carries both. The rules are in `practice`.

#[cfg(feature = "ssh")]
mod enrolment;
mod lecture;
mod student;
#[cfg(feature = "ssh")]
mod teacher;

#[cfg(feature = "ssh")]
pub(crate) use enrolment::{Broadcast, Enrolment};
pub(super) use student::Student;
#[cfg(feature = "ssh")]
pub(crate) use student::{Login, Report};

use std::sync::Arc;

use super::keys::Action;
use super::scene::{Restrictions, Scene};
#[cfg(feature = "ssh")]
use crate::practice::Teacher;
use crate::practice::{HelpLevel, OwnHomework};

/// The user's part in a class.
pub(super) enum Role {
    None,
    Student(Box<Student>),
    #[cfg(feature = "ssh")]
    Teacher(Box<Teacher>),
}

impl Role {
    pub(super) fn is_following(&self) -> bool {
        self.student().is_some_and(Student::is_following)
    }

    pub(super) fn help(&self) -> HelpLevel {
        self.student().map_or(HelpLevel::Full, |student| student.participant.quiz.help())
    }

    pub(super) fn is_locked(&self) -> bool {
        self.help().is_locked()
    }

    pub(super) fn homework(&self) -> Option<&Arc<OwnHomework>> {
        self.student()?.homework.as_ref()
    }

    /// A guest's resume code and name.
    pub(super) fn login_note(&self) -> Option<String> {
        let login = self.student()?.login.as_ref()?;
        Some(format!("resume code {} · {}", login.resume_code, login.name))
    }

    /// Whether the class lets this user take the action.
    pub(super) fn offers(&self, action: Action) -> bool {
        use Action::*;
        match (action, self) {
            (Follow, Self::Student(student)) => student.lecture.is_some(),
            (Problems, Self::Student(student)) => !student.participant.quiz.problems.is_empty(),
            #[cfg(feature = "ssh")]
            (Problems | Guests | Answers | CallBack | Lock, Self::Teacher(_)) => true,
            // The link would open the problem with full help.
            (CopyLink, _) if self.homework().is_some() => !self.is_locked(),
            (HandIn, _) => self.homework().is_some(),
            (Follow | Problems | Guests | Answers | CallBack | Lock, _) => false,
            _ => !(action.is_lockable() && self.is_locked()),
        }
    }

    pub(super) fn restrict(&self, scene: &mut Scene, has_files: bool) {
        let (hides_best, reports_checks) = match self {
            Self::None => (false, false),
            Self::Student(student) => {
                (scene.restrictions.hides_best && student.is_following(), true)
            }
            #[cfg(feature = "ssh")]
            Self::Teacher(teacher) => (teacher.hides_best_cost(), false),
        };
        let hides_primes =
            self.student().is_some_and(|it| it.participant.must_find_primes_of(&scene.work));
        let (has_no_files, help) = (!has_files, self.help());
        scene.restrict(Restrictions {
            has_no_files,
            help,
            hides_primes,
            reports_checks,
            hides_best,
        });
    }

    /// The lines above the function.
    pub(super) fn banner(&self, scene: Option<&Scene>, width: usize) -> Vec<String> {
        match self {
            Self::None => Vec::new(),
            Self::Student(student) => student.banner(scene, width).into_iter().collect(),
            #[cfg(feature = "ssh")]
            Self::Teacher(teacher) => teacher::banner(teacher).into(),
        }
    }
}
