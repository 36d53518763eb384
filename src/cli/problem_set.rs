//! An assignment as the workbench takes it, for `practice` and `serve`.

use super::Failure;
use crate::course::assignment::Assignment;
use crate::practice::{DrillKind, Problem, ProblemSet};
use crate::work::{Limits, Settings};

/// An assignment, with the drill that each problem is done as.
pub(super) struct Dealer {
    assignment: Assignment,
    /// What nobody in particular gets, such as the presenter.
    pub(super) specimen: ProblemSet,
}

impl Dealer {
    /// With no `drill`, each problem asks for its cover.
    pub(super) fn new(mut assignment: Assignment, drill: Option<DrillKind>) -> Self {
        let as_drill = |problem: Problem| {
            let kind = drill.unwrap_or(problem.kind);
            problem.done_as(kind)
        };
        // Every student's problem keeps the id of the specimen's.
        assignment.problems = assignment.deal("").into_iter().map(as_drill).collect();
        let (title, problems) = (assignment.title.clone(), assignment.problems.clone());
        Self { assignment, specimen: ProblemSet { title, problems } }
    }

    /// The problems that are on the sheet of the student with this key.
    pub(super) fn deal(&self, student: &str) -> ProblemSet {
        ProblemSet { title: self.assignment.title.clone(), problems: self.assignment.deal(student) }
    }

    /// Says which problem can't be done as its drill within these limits, and why.
    pub(super) fn check(&self, limits: Limits) -> Result<(), Failure> {
        self.specimen.problems.iter().try_for_each(|problem| {
            let cause = match problem.work(Settings::default(), limits).prime_generation() {
                Err(reason) => Some(reason.to_string()),
                Ok(_) => problem.start(Settings::default(), limits).err().map(|it| it.to_string()),
            };
            let failure =
                |cause| format!("problem {} can't be opened: {cause}", problem.label.number);
            cause.map_or(Ok(()), |cause| Err(Failure(failure(cause))))
        })
    }
}
