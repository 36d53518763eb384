//! What a student's interface holds of a class, beside its rules.

use std::sync::Arc;

use unicode_width::UnicodeWidthStr;

use super::Role;
use super::lecture::Lecture;
use crate::practice::{Drill, OwnHomework, Participant, ProblemSet, Quiz, StudentWork, Submission};
use crate::tui::canvas::clipped;
use crate::tui::scene::Scene;
use crate::tui::scenes::Scenes;
use crate::work::Work;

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

pub(in crate::tui) struct Student {
    pub(in crate::tui) participant: Participant,
    /// Nothing without a presenter.
    pub(in crate::tui) lecture: Option<Lecture>,
    /// The last round that they have taken part in.
    pub(in crate::tui) round: u64,
    pub(in crate::tui) login: Option<Login>,
    pub(in crate::tui) homework: Option<Arc<OwnHomework>>,
    /// As they were last reported.
    pub(in crate::tui) drills: Vec<(Drill, Work)>,
    report: Report,
}

impl Student {
    /// With no presenter, no login and no homework.
    pub(in crate::tui) fn new(
        quiz: Arc<Quiz>,
        dealt: ProblemSet,
        work: &StudentWork,
        report: Report,
    ) -> Self {
        Self {
            round: quiz.round,
            participant: Participant::new(quiz, dealt, work.scores.clone()),
            lecture: None,
            login: None,
            homework: None,
            drills: work.drills.clone(),
            report,
        }
    }

    pub(in crate::tui) fn is_following(&self) -> bool {
        self.lecture.as_ref().is_some_and(Lecture::is_following)
    }

    /// With `problems_only`, the rest of the work is left to the user's own storage.
    pub(in crate::tui) fn report(&mut self, on_screen: &Scenes, problems_only: bool) {
        let own = self.lecture.as_ref().map_or(on_screen, |lecture| lecture.own(on_screen));
        let workbench = own.workbench().filter(|scene| scene.is_own() && !problems_only);
        let drills =
            own.drills().filter(|(drill, _)| drill.origin.problem().is_some() || !problems_only);
        let work = StudentWork {
            workbench: workbench.map(|scene| scene.saved().work),
            drills: drills.collect(),
            drill_on_show: own.current.as_ref().and_then(Scene::drill_id),
            scores: self.participant.scores.clone(),
            round: self.round,
            is_following: self.is_following(),
        };
        self.drills.clone_from(&work.drills);
        (self.report)(work, self.participant.take_submissions());
    }

    /// It is cut short, so that no pane moves as it changes.
    pub(super) fn banner(&self, scene: Option<&Scene>, width: usize) -> Option<String> {
        if let Some(own) = &self.homework {
            let tally = format!(" · {}", self.tally(own));
            let whose = format!("{} · {}", own.parts.title, own.student);
            return Some(clipped(&whose, width.saturating_sub(tally.width())) + &tally);
        }
        self.banner_parts(scene).into_iter().reduce(|line, part| {
            let longer = format!("{line} {part}");
            if longer.width() <= width { longer } else { line }
        })
    }

    pub(in crate::tui) fn tally(&self, own: &OwnHomework) -> String {
        format!("{} of {} answered", own.answered(&self.drills), own.parts.problems.len())
    }

    /// The first matter most.
    fn banner_parts(&self, scene: Option<&Scene>) -> Vec<String> {
        let Some(lecture) = &self.lecture else { return Vec::new() };
        let open = self.participant.quiz.open_problem().map(|problem| &problem.label);
        let standing = match (lecture.is_following(), scene, open) {
            (true, _, Some(open)) => {
                format!("Following the presenter. f goes back to problem {}.", open.number)
            }
            (true, ..) if lecture.leads_back(self.participant.quiz.current) => {
                "Following the presenter. f goes back to your own work.".into()
            }
            (true, Some(_), None) => "Following the presenter. f lets you try it yourself.".into(),
            (true, None, None) => "Waiting for the presenter. f lets you try it yourself.".into(),
            (false, _, Some(open)) if scene.and_then(Scene::drill_id) == Some(open.id) => {
                format!("Problem {} is set. f shows the presenter's screen.", open.number)
            }
            (false, _, Some(open)) => format!("Problem {} is set. S takes you to it.", open.number),
            (false, _, None) => "You are on your own. f rejoins the presenter.".into(),
        };
        let lock = self.participant.quiz.is_locked.then(|| "Help is locked.".into());
        let login = self.login.as_ref().filter(|login| login.is_new);
        let code = login.map(|login| format!("Resume code {}.", login.resume_code));
        [Some(standing), lock, code].into_iter().flatten().collect()
    }
}

impl Role {
    pub(in crate::tui) fn student(&self) -> Option<&Student> {
        if let Self::Student(student) = self { Some(student) } else { None }
    }

    pub(in crate::tui) fn student_mut(&mut self) -> Option<&mut Student> {
        if let Self::Student(student) = self { Some(student) } else { None }
    }
}
