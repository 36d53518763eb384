//! What a teacher has asked of a class.

use crate::practice::{HelpLevel, Problem, ProblemSet};

#[derive(Clone, Debug, Default)]
pub(crate) struct Quiz {
    /// When the class began, in seconds since 1970.
    pub(crate) began: u64,
    /// It changes each time that everybody is sent to a problem or called back.
    pub(crate) round: u64,
    /// Those that have been set so far.
    pub(crate) problems: Vec<Problem>,
    /// The id of the problem that counts. With none, the presenter's function does.
    pub(crate) current: Option<u64>,
    /// The class is at work on that problem, and has not been called back.
    pub(crate) is_open: bool,
    /// Nobody may solve, step, take a hint or see the best cost.
    pub(crate) is_locked: bool,
    /// The lock takes the verdicts away too.
    pub(crate) withholds_verdicts: bool,
    /// The ids whose right answers the class has been shown. Any later hand-in has had help.
    pub(crate) revealed: Vec<u64>,
}

impl Quiz {
    /// For students who have no presenter, and take the problems in any order.
    pub(crate) fn unattended(set: &ProblemSet) -> Self {
        Self { round: set.id(), problems: set.problems.clone(), ..Self::default() }
    }

    /// With no more help than this.
    pub(crate) fn with_help(self, help: HelpLevel) -> Self {
        Self {
            is_locked: self.is_locked || help.is_locked(),
            withholds_verdicts: help == HelpLevel::None,
            ..self
        }
    }

    pub(crate) fn help(&self) -> HelpLevel {
        match (self.is_locked, self.withholds_verdicts) {
            (false, _) => HelpLevel::Full,
            (true, false) => HelpLevel::Verdict,
            (true, true) => HelpLevel::None,
        }
    }

    pub(crate) fn find(&self, id: u64) -> Option<&Problem> {
        self.problems.iter().find(|problem| problem.label.id == id)
    }

    pub(crate) fn current(&self) -> Option<&Problem> {
        self.find(self.current?)
    }

    pub(crate) fn open_problem(&self) -> Option<&Problem> {
        self.current().filter(|_| self.is_open)
    }

    /// The id under which work on a question that was never set is marked. It is another in each
    /// class.
    pub(crate) fn id_of_question(&self, question: u64) -> u64 {
        question ^ self.began
    }
}
