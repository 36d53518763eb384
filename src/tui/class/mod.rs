//! A class: a teacher presents and sets problems, and each student follows or works alone.
//!
//! A [`Lesson`] goes from the teacher to the students, and each student's [`Desk`] comes back.
//! The host carries both.
//!
//! [`Desk`]: crate::practice::Desk

mod lecture;
mod student;
mod teacher;

use std::sync::Arc;

use unicode_width::UnicodeWidthStr;

pub(crate) use student::Enrolment;
pub(super) use student::Student;
#[cfg(any(feature = "ssh", test))]
pub(crate) use student::{Badge, Report};
pub(crate) use teacher::{Attendee, Teacher};

use super::keys::Action;
use super::scene::{Restrictions, Scene};
use crate::practice::Quiz;

/// What the teacher is showing, and what they have asked for.
#[derive(Clone, Default)]
pub(crate) struct Lesson {
    /// Nothing until the presenter has a function.
    pub(crate) scene: Option<Scene>,
    pub(crate) quiz: Arc<Quiz>,
}

/// The user's part in a class.
#[derive(Default)]
pub(super) enum Class {
    #[default]
    None,
    Student(Box<Student>),
    Teacher(Box<Teacher>),
}

impl Class {
    pub(super) fn student(&self) -> Option<&Student> {
        if let Self::Student(student) = self { Some(student) } else { None }
    }

    pub(super) fn student_mut(&mut self) -> Option<&mut Student> {
        if let Self::Student(student) = self { Some(student) } else { None }
    }

    pub(super) fn teacher(&self) -> Option<&Teacher> {
        if let Self::Teacher(teacher) = self { Some(teacher) } else { None }
    }

    pub(super) fn teacher_mut(&mut self) -> Option<&mut Teacher> {
        if let Self::Teacher(teacher) = self { Some(teacher) } else { None }
    }

    pub(super) fn is_following(&self) -> bool {
        self.student().is_some_and(Student::is_following)
    }

    /// Whether this user may have no help.
    pub(super) fn is_locked(&self) -> bool {
        self.student().is_some_and(|student| student.quiz.is_locked)
    }

    /// Whether the class lets this user take the action.
    pub(super) fn offers(&self, action: Action) -> bool {
        use Action::*;
        match (action, self) {
            (Follow, Self::Student(student)) => student.lecture.is_some(),
            (Problems, Self::Student(student)) => !student.quiz.problems.is_empty(),
            (Problems | Guests | Answers | CallBack | Lock, Self::Teacher(_)) => true,
            (Follow | Problems | Guests | Answers | CallBack | Lock, _) => false,
            _ => !(action.is_lockable() && self.is_locked()),
        }
    }

    pub(super) fn restrict(&self, scene: &mut Scene, has_files: bool) {
        let hides_best = match self {
            // The teacher's screen is on the projector.
            Self::Teacher(teacher) => teacher.quiz.is_open || teacher.quiz.is_locked,
            _ => scene.restrictions.hides_best && self.is_following(),
        };
        scene.restrictions =
            Restrictions { has_no_files: !has_files, is_locked: self.is_locked(), hides_best };
    }

    /// The lines above the function. A student's is cut short, so that no pane moves as it changes.
    pub(super) fn banner(&self, scene: Option<&Scene>, width: usize) -> Vec<String> {
        match self {
            Self::None => Vec::new(),
            Self::Teacher(teacher) => teacher.banner().into(),
            Self::Student(student) => {
                let fitting = |line: String, part: String| {
                    let longer = format!("{line} {part}");
                    if longer.width() <= width { longer } else { line }
                };
                student.banner(scene).into_iter().reduce(fitting).into_iter().collect()
            }
        }
    }
}
