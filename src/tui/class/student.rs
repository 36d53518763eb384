//! A student's side of a class: the problems that they have been set, and their marks.

use std::sync::Arc;

use super::Lesson;
use super::lecture::Lecture;
use crate::practice::{Desk, Drill, HandIn, Marks, Problem, ProblemSet, Quiz, Subject, Submission};
use crate::tui::scene::Scene;
use crate::tui::scenes::Scenes;

/// Takes the desk after each change, and what has been handed in since the last.
pub(crate) type Report = Arc<dyn Fn(Desk, Vec<Submission>) + Send + Sync>;

/// Who a guest is, and how they get back in.
#[derive(Clone, Debug)]
pub(crate) struct Badge {
    pub(crate) name: String,
    pub(crate) resume_code: String,
    /// This is their first visit.
    pub(crate) is_new: bool,
}

/// What a student comes to a class with.
#[derive(Clone)]
pub(crate) struct Enrolment {
    pub(crate) lesson: Lesson,
    pub(crate) has_presenter: bool,
    /// The student's own versions of the assignment's problems.
    pub(crate) dealt: ProblemSet,
    /// What they had when they left.
    pub(crate) desk: Arc<Desk>,
    pub(crate) badge: Option<Badge>,
    pub(crate) report: Report,
}

pub(in crate::tui) struct Student {
    pub(in crate::tui) quiz: Arc<Quiz>,
    pub(in crate::tui) dealt: ProblemSet,
    /// Nothing without a presenter.
    pub(in crate::tui) lecture: Option<Lecture>,
    pub(in crate::tui) marks: Marks,
    /// The last round that they have taken part in.
    pub(in crate::tui) round: u64,
    pub(in crate::tui) badge: Option<Badge>,
    /// The desk has changed since the last report.
    pub(in crate::tui) has_news: bool,
    submissions: Vec<Submission>,
    report: Report,
}

impl Student {
    pub(in crate::tui) fn new(enrolment: &Enrolment) -> Self {
        Self {
            quiz: enrolment.lesson.quiz.clone(),
            dealt: enrolment.dealt.clone(),
            lecture: enrolment.has_presenter.then(Lecture::default),
            marks: enrolment.desk.marks.clone(),
            round: enrolment.desk.round,
            badge: enrolment.badge.clone(),
            has_news: true,
            submissions: Vec::new(),
            report: enrolment.report.clone(),
        }
    }

    pub(in crate::tui) fn is_following(&self) -> bool {
        self.lecture.as_ref().is_some_and(Lecture::is_following)
    }

    /// Those that have been set, each as this student gets it.
    pub(in crate::tui) fn problems(&self) -> impl Iterator<Item = &Problem> {
        self.quiz.problems.iter().map(|set| self.dealt.find(set.label.id).unwrap_or(set))
    }

    /// The first problem that has no right answer yet, looking on from this one and going round.
    pub(in crate::tui) fn next_unsolved(&self, after: Option<u64>) -> Option<u64> {
        let ids = self.quiz.problems.iter().map(|problem| problem.label.id);
        let later = ids.clone().skip_while(|&id| Some(id) != after);
        later.chain(ids).find(|&id| !self.marks.hand_in(id).is_some_and(HandIn::is_right))
    }

    /// The problems on this function, wherever the student has it open.
    fn problems_on(&self, subject: Subject) -> impl Iterator<Item = &Problem> {
        self.problems().filter(move |problem| problem.subject().function == subject.function)
    }

    /// The student has been helped with this scene's function.
    pub(in crate::tui) fn note_help(&mut self, scene: &Scene) {
        let Subject { function, question } = Subject::of(&scene.work);
        for subject in [function, question] {
            self.marks.note_help(self.quiz.id_of_question(subject));
        }
        self.note_help_with_problems(scene);
        self.has_news = true;
    }

    pub(in crate::tui) fn note_help_with_problems(&mut self, scene: &Scene) {
        let ids = self.problems_on(Subject::of(&scene.work)).map(|problem| problem.label.id);
        for id in Vec::from_iter(ids.filter(|&id| !self.marks.is_helped(id))) {
            self.marks.note_help(id);
            self.has_news = true;
        }
    }

    /// Marks the problem that the scene is on. A cover from elsewhere counts for any problem that
    /// asks for just that.
    pub(in crate::tui) fn note_hand_in(&mut self, scene: &Scene, mut hand_in: HandIn) {
        let (subject, drill) = (Subject::of(&scene.work), scene.drill.as_ref());
        let mut label = drill.and_then(|drill| drill.problem.clone());
        let mut question = None;
        if label.is_none() && drill.is_none_or(|drill| drill.kind.is_covering()) {
            let asks_for_it = |problem: &&Problem| {
                problem.subject() == subject
                    && problem.kind == Problem::usual_kind(problem.settings)
            };
            label = self.problems().filter(asks_for_it).last().map(|it| it.label.clone());
            question = Some(self.quiz.id_of_question(subject.question));
            hand_in.helped |= self.marks.is_helped(self.quiz.id_of_question(subject.function));
        }
        let ids = Vec::from_iter(label.iter().map(|label| label.id).chain(question));
        hand_in.helped |=
            ids.iter().any(|id| self.marks.is_helped(*id) || self.quiz.revealed.contains(id));
        ids.iter().for_each(|&id| self.marks.note_hand_in(id, &hand_in));
        self.submissions.push(Submission::new(label.map(|it| it.number), &scene.work, hand_in));
        self.has_news = true;
    }

    /// With `problems_only`, the rest of the work is left to the user's own storage.
    pub(in crate::tui) fn report(&mut self, on_screen: &Scenes, problems_only: bool) {
        if !std::mem::take(&mut self.has_news) {
            return;
        }
        let own = self.lecture.as_ref().map_or(on_screen, |lecture| lecture.own(on_screen));
        let is_kept = |drill: &Drill| drill.problem.is_some() || !problems_only;
        let workbench = own.workbench().filter(|scene| scene.is_own() && !problems_only);
        let desk = Desk {
            workbench: workbench.map(|scene| scene.work.clone()),
            drills: own.drills().filter(|(drill, _)| is_kept(drill)).collect(),
            drill_on_show: own.current.as_ref().and_then(Scene::drill_id),
            marks: self.marks.clone(),
            round: self.round,
            is_following: self.is_following(),
        };
        (self.report)(desk, std::mem::take(&mut self.submissions));
    }

    /// The parts of the banner. The first matter most.
    pub(super) fn banner(&self, scene: Option<&Scene>) -> Vec<String> {
        let Some(lecture) = &self.lecture else { return Vec::new() };
        let open = self.quiz.open_problem().map(|problem| &problem.label);
        let standing = match (lecture.is_following(), scene, open) {
            (true, _, Some(open)) => {
                format!("Following the presenter. f goes back to problem {}.", open.number)
            }
            (true, ..) if lecture.leads_back(self.quiz.current) => {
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
        let lock = self.quiz.is_locked.then(|| "Help is locked.".into());
        let badge = self.badge.as_ref().filter(|badge| badge.is_new);
        let code = badge.map(|badge| format!("Resume code {}.", badge.resume_code));
        [Some(standing), lock, code].into_iter().flatten().collect()
    }
}
