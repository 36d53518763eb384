//! An assignment as the workbench takes it, for `practice` and `serve`.

use super::Failure;
use crate::course::assignment::{Assignment, SetProblem};
use crate::logic::Scope;
use crate::practice::{DrillKind, Problem, ProblemLabel, ProblemSet, fingerprint};
use crate::work::{Limits, Settings, Source};

/// An assignment, with the drill that each problem is done as.
pub(super) struct Dealer {
    assignment: Assignment,
    /// What nobody in particular gets, such as the presenter.
    pub(super) specimen: ProblemSet,
}

impl Dealer {
    /// With no `drill`, each problem asks for its cover.
    pub(super) fn new(assignment: Assignment, drill: Option<DrillKind>) -> Self {
        let problem = |(set, outline): (SetProblem, &SetProblem)| {
            let settings = set.settings(Settings::default());
            let source = Source::new(&set.input, set.reading());
            let has_several = source.function.outputs.len() > 1;
            let SetProblem { number, text, points, .. } = set;
            let mut problem = Problem {
                label: ProblemLabel { id: 0, number, text, points: Some(points) },
                kind: drill.unwrap_or(Problem::usual_kind(settings)),
                source,
                settings,
                scope: if has_several { Scope::Shared } else { Scope::Output(0) },
                is_personal: outline.input.is_empty(),
            };
            // New words or points leave it the same problem.
            let id = format!("{number} {} {}", problem.kind.name(), problem.subject().question);
            problem.label.id = fingerprint(id.bytes());
            problem
        };
        let problems = assignment.deal("").into_iter().zip(assignment.outline()).map(problem);
        let specimen = ProblemSet { title: assignment.title.clone(), problems: problems.collect() };
        Self { assignment, specimen }
    }

    /// The problems that are on the sheet of the student with this key.
    pub(super) fn deal(&self, student: &str) -> ProblemSet {
        let mut own = self.specimen.clone();
        for (problem, set) in own.problems.iter_mut().zip(self.assignment.deal(student)) {
            if problem.is_personal {
                problem.source = Source::new(&set.input, set.reading());
            }
        }
        own
    }

    /// Says which problem can't be done as its drill within these limits, and why.
    pub(super) fn check(&self, limits: Limits) -> Result<(), Failure> {
        self.specimen.problems.iter().try_for_each(|problem| {
            let cause = match problem.work(Settings::default(), limits).prelude() {
                Err(reason) => Some(reason.to_string()),
                Ok(_) => problem.start(Settings::default(), limits).err().map(|it| it.to_string()),
            };
            let failure =
                |cause| format!("problem {} can't be opened: {cause}", problem.label.number);
            cause.map_or(Ok(()), |cause| Err(Failure(failure(cause))))
        })
    }
}
