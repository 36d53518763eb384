//! A class: a teacher presents and sets problems, and each student follows or works alone.
//!
//! A [`Broadcast`] goes from the teacher to the students, and each student's work comes back. The
//! host carries both. The rules are in `practice`.

mod enrolment;
mod lecture;
mod student;
mod teacher;

use unicode_width::UnicodeWidthStr;

pub(crate) use enrolment::{Broadcast, Enrolment, Login, Report};
pub(super) use student::Student;

use super::keys::Action;
use super::scene::{Restrictions, Scene};
use crate::practice::Teacher;

/// The user's part in a class.
#[derive(Default)]
pub(super) enum Role {
    #[default]
    None,
    Student(Box<Student>),
    Teacher(Box<Teacher>),
}

impl Role {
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

    pub(super) fn has_guests(&self) -> bool {
        self.teacher().is_some_and(|teacher| teacher.guests_here() > 0)
    }

    pub(super) fn is_following(&self) -> bool {
        self.student().is_some_and(Student::is_following)
    }

    /// Whether this user may have no help.
    pub(super) fn is_locked(&self) -> bool {
        self.student().is_some_and(|student| student.participant.quiz.is_locked)
    }

    /// Whether the class lets this user take the action.
    pub(super) fn offers(&self, action: Action) -> bool {
        use Action::*;
        match (action, self) {
            (Follow, Self::Student(student)) => student.lecture.is_some(),
            (Problems, Self::Student(student)) => !student.participant.quiz.problems.is_empty(),
            (Problems | Guests | Answers | CallBack | Lock, Self::Teacher(_)) => true,
            (Follow | Problems | Guests | Answers | CallBack | Lock, _) => false,
            _ => !(action.is_lockable() && self.is_locked()),
        }
    }

    pub(super) fn restrict(&self, scene: &mut Scene, has_files: bool) {
        let hides_best = match self {
            Self::Teacher(teacher) => teacher.hides_best_cost(),
            _ => scene.restrictions.hides_best && self.is_following(),
        };
        scene.restrictions = Restrictions {
            has_no_files: !has_files,
            is_locked: self.is_locked(),
            reports_checks: self.student().is_some(),
            hides_best,
        };
    }

    /// The lines above the function. A student's is cut short, so that no pane moves as it changes.
    pub(super) fn banner(&self, scene: Option<&Scene>, width: usize) -> Vec<String> {
        match self {
            Self::None => Vec::new(),
            Self::Teacher(teacher) => teacher::banner(teacher).into(),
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
