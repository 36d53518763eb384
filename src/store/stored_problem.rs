//! A problem that a teacher has set, as a quiz and a homework store it.

use serde::{Deserialize, Serialize};

use super::StoreError;
use super::versioned::damaged;
use super::work_file::{self, StoredChapter};
use crate::practice::{Problem, ProblemLabel, Working};
use crate::work::{Chapter, Limits};

#[derive(Serialize, Deserialize)]
pub(super) struct StoredProblem {
    label: ProblemLabel,
    drill: String,
    personal: bool,
    /// Each list that is asked for, with its share of the points.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    working: Vec<(Working, f64)>,
    /// As in saved work, with no commands.
    function: StoredChapter,
}

impl StoredProblem {
    pub(super) fn new(problem: &Problem) -> Self {
        Self {
            label: problem.label.clone(),
            drill: problem.kind.name().into(),
            personal: problem.is_personal,
            working: problem.working.clone(),
            function: work_file::stored_chapter(&Chapter {
                source: problem.source.clone(),
                settings: problem.settings,
                continues: false,
                commands: Vec::new(),
                scope: problem.scope,
            }),
        }
    }

    pub(super) fn restored(self, limits: Limits) -> Result<Problem, StoreError> {
        let work = work_file::replayed(vec![self.function], limits)?;
        Ok(Problem {
            label: self.label,
            kind: self.drill.parse().map_err(|_| damaged("`drill` names no drill"))?,
            settings: work.settings(),
            scope: work.scope(),
            is_personal: self.personal,
            working: self.working,
            ..Problem::new(work.source().clone(), work.goal())
        })
    }
}
