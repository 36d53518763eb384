//! An assignment as the workbench takes it: for the whole class, and as one student has it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{
    CompletedHomework, CompletedProblem, Drill, DrillKind, HelpLevel, Pool, Problem, ProblemLabel,
    ProblemSet, Quiz, Subject, dealing, fingerprint, folded,
};
use crate::logic::{Notation, Spelling};
use crate::work::Work;

/// The characters that a file's name takes of the title, and of the address.
const LONGEST_NAME: usize = 60;

/// It is the same for the whole class, and names no student.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Homework {
    /// What nobody in particular gets. Every student's problem keeps the id of the one here.
    pub(crate) specimen: ProblemSet,
    pub(crate) course: Option<String>,
    /// The teacher's words.
    pub(crate) text: Option<String>,
    /// In words.
    pub(crate) due: Option<String>,
    pub(crate) help: HelpLevel,
    pub(crate) seed: u64,
    /// Each personal problem has one.
    pub(crate) pools: Vec<Option<Pool>>,
}

impl Homework {
    pub(crate) const MAX_PROBLEMS: usize = 100;

    /// New words, points or dates leave it as it is.
    pub(crate) fn id(&self) -> u64 {
        self.specimen.id() ^ self.seed
    }

    /// The problems that are on the sheet of the student with this key.
    pub(crate) fn deal(&self, student: &str) -> ProblemSet {
        let drawn = dealing::draw(&self.pools, self.seed, student);
        let problems = self.specimen.problems.iter().cloned().zip(drawn);
        let problems = problems.map(|(problem, drawn)| match drawn {
            Some(exercise) => problem.with_exercise(exercise),
            None => problem,
        });
        ProblemSet { title: self.specimen.title.clone(), problems: problems.collect() }
    }
}

/// A homework as one student has it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct OwnHomework {
    pub(crate) homework: Arc<Homework>,
    /// The address that they gave.
    pub(crate) student: String,
    /// Each list that is asked for is a part of its own, ahead of its problem's cover.
    pub(crate) parts: ProblemSet,
    /// Their functions and what is asked of those. Stored work goes by it, so it must not change.
    pub(crate) sheet_id: u64,
}

impl OwnHomework {
    pub(crate) fn new(homework: Arc<Homework>, student: &str) -> Self {
        let dealt = homework.deal(student);
        let questions = dealt.problems.iter().flat_map(|it| it.subject().question.to_le_bytes());
        let sheet_id = fingerprint(questions.chain(dealt.id().to_le_bytes()));
        let problems = dealt.problems.into_iter().flat_map(parts).collect();
        let parts = ProblemSet { title: dealt.title, problems };
        Self { homework, student: student.trim().into(), parts, sheet_id }
    }

    pub(crate) fn quiz(&self) -> Quiz {
        Quiz::unattended(&self.parts).with_help(self.homework.help)
    }

    /// "homework-3-ann@example.edu.json"
    pub(crate) fn file_name(&self) -> String {
        let plain = |text: &str| {
            let words = text.split(|c: char| !c.is_alphanumeric() && !"@._".contains(c));
            let words = Vec::from_iter(words.filter(|word| !word.is_empty())).join("-");
            String::from_iter(words.trim_start_matches('.').chars().take(LONGEST_NAME))
        };
        let names = [plain(&self.parts.title), plain(&self.student)];
        let names = Vec::from_iter(names.into_iter().filter(|name| !name.is_empty()));
        format!("{}.json", names.join("-").to_lowercase())
    }

    /// What to hand in, with the name and the work of each part that has an answer. Where `drills`
    /// has a part twice, the first with an answer counts.
    pub(crate) fn complete(
        &self,
        drills: &[(Drill, Work)],
    ) -> (CompletedHomework, Vec<(String, Work)>) {
        let (mut problems, mut moves) = (Vec::new(), Vec::new());
        for parts in self.parts.problems.chunk_by(|a, b| a.label.number == b.label.number) {
            let (number, function) = (parts[0].label.number, parts[0].source.text.clone());
            let mut problem =
                CompletedProblem { number, function, primes: None, essentials: None, answer: None };
            for part in parts {
                let Some((answer, work)) = part.answer_among(drills) else { continue };
                *problem.answer_mut(part.kind.list()) = Some(answer);
                moves.push((part.name(), work.clone()));
            }
            problems.push(problem);
        }
        let (student, assignment) = (self.student.clone(), self.parts.title.clone());
        let course = self.homework.course.clone();
        (CompletedHomework { student, assignment, course, problems }, moves)
    }

    /// Whether a hand-in is this student's own, for this homework.
    pub(crate) fn is_author_of(&self, completed: &CompletedHomework) -> bool {
        folded(&completed.student) == folded(&self.student)
            && completed.assignment == self.parts.title
    }

    /// Each of a hand-in's `parts` as a drill to go on with, unless `drills` has an answer to it.
    pub(crate) fn taken_up(
        &self,
        parts: Vec<(String, Work)>,
        drills: &[(Drill, Work)],
    ) -> Vec<(Drill, Work)> {
        let take_up = |(name, work): (String, Work)| {
            let part = self.parts.problems.iter().find(|part| part.name() == name)?;
            let (mut drill, fresh) = part.start(work.settings(), work.limits).ok()?;
            drill.attempt.note_answer();
            (Subject::of(&fresh) == Subject::of(&work) && part.answer_among(drills).is_none())
                .then_some((drill, work))
        };
        parts.into_iter().filter_map(take_up).collect()
    }

    /// How many of the parts have an answer.
    pub(crate) fn answered(&self, drills: &[(Drill, Work)]) -> usize {
        self.parts.problems.iter().filter(|part| part.answer_among(drills).is_some()).count()
    }
}

/// The lists that a problem asks for and then its cover, each with its share of the points.
fn parts(problem: Problem) -> Vec<Problem> {
    if !problem.kind.is_covering() {
        return vec![problem];
    }
    let part = |kind, id, share: f64| {
        let points = problem.label.points.map(|all| (100.0 * share * all).round() / 100.0 + 0.0);
        Problem {
            kind,
            label: ProblemLabel { id, points, ..problem.label.clone() },
            ..problem.clone()
        }
    };
    let lists = problem.working.iter().map(|&(list, share)| {
        let id = fingerprint(problem.label.id.to_le_bytes().into_iter().chain(list.name().bytes()));
        part(DrillKind::of_list(list), id, share)
    });
    let rest = 1.0 - problem.working.iter().map(|(_, share)| share).sum::<f64>();
    lists.chain([part(problem.kind, problem.label.id, rest)]).collect()
}

impl Problem {
    /// "problem 2, primes"
    pub(crate) fn name(&self) -> String {
        let list = self.kind.list().map(|list| format!(", {}", list.name()));
        format!("problem {}{}", self.label.number, list.unwrap_or_default())
    }

    /// The student's answer to this part as the grader reads it, and the work that it comes from.
    pub(crate) fn answer_among<'a>(
        &self,
        drills: &'a [(Drill, Work)],
    ) -> Option<(String, &'a Work)> {
        let mut own = drills.iter().filter(|(drill, _)| drill.id == self.label.id);
        own.find_map(|(drill, work)| Some((answer(drill, work)?, work)))
    }
}

/// The picks as they stand are the answer. With none, there is one only if the student has said so.
fn answer(drill: &Drill, work: &Work) -> Option<String> {
    let (board, spelling) = (work.board()?, Spelling::new(work.function(), Notation::default()));
    let term = |row| spelling.term(&board.chart.cube(row), work.goal().form);
    match (drill.kind().list(), board.picks()) {
        (_, []) if !drill.attempt.has_answer() => None,
        (Some(_), []) => Some("none".into()),
        (Some(_), picks) => Some(Vec::from_iter(picks.iter().copied().map(term)).join(", ")),
        (None, []) if board.uncovered_count() > 0 => None,
        (None, _) => {
            drill.kind().is_covering().then(|| spelling.equations(&work.cover()).join("\n"))
        }
    }
}
