//! What the exact solver knows about the present chart, found beside the interface.

use std::borrow::Cow;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Work;
use super::derivation::optimum;
use crate::logic::{Bits, Cost, Cover, FunctionError};
use crate::method::Optimum;
use crate::solve::Solution;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct BestKnown {
    /// The best covers in the present form, with outputs numbered as in the whole function.
    pub(crate) solution: Option<Arc<Solution>>,
    /// For each output, the places in the first cover of the terms that feed it.
    pub(crate) terms_by_output: Arc<Vec<Vec<u32>>>,
    /// Why there will be no solution.
    pub(crate) failure: Option<FunctionError>,
    pub(crate) other_form: Option<Arc<Solution>>,
    /// For a shared chart: the outputs minimized one by one.
    pub(crate) separate: Option<Arc<Solution>>,
    /// The starting costs. They take a moment for a wide function.
    pub(crate) canonical: Option<Cost>,
    pub(crate) entered: Option<Cost>,
    /// The search in the present form has ended, with or without a proof.
    pub(crate) settled: bool,
}

impl BestKnown {
    /// The best cover in each form.
    pub(crate) fn covers(&self) -> impl Iterator<Item = &Cover> {
        self.solution.iter().chain(&self.other_form).map(|solution| solution.cover())
    }

    pub(crate) fn optimum(&self) -> Option<Optimum> {
        self.solution.as_deref().map(optimum)
    }
}

/// Why there is no cover to hand on.
#[derive(Clone, Copy, Debug, thiserror::Error, Serialize, Deserialize)]
pub(crate) enum NoCover {
    #[error("nothing is picked yet: pick some rows first")]
    NothingPicked,
    #[error("the solver has no cover yet")]
    Unsolved,
}

impl Work {
    /// The picks, or the solver's cover if there is no chart to pick from.
    pub(crate) fn cover_on_show<'a>(&self, best: &'a BestKnown) -> Cow<'a, Cover> {
        match (self.board(), &best.solution) {
            (None, Some(solution)) => Cow::Borrowed(solution.cover()),
            _ => Cow::Owned(self.cover()),
        }
    }

    /// The outputs that [`Self::result`] defines.
    pub(crate) fn result_outputs(&self, best: &BestKnown) -> Result<Bits, NoCover> {
        match (self.board(), &best.solution) {
            (Some(board), _) if board.picks().is_empty() && board.uncovered_count() > 0 => {
                Err(NoCover::NothingPicked)
            }
            (Some(_), _) => Ok(self
                .result_boards()
                .fold(Bits::EMPTY, |all, (scope, _)| all | scope.outputs(self.function()))),
            (None, Some(solution)) => Ok(solution.cover().outputs),
            (None, None) => Err(NoCover::Unsolved),
        }
    }

    /// What is handed on: the cover on show, and those of the other outputs with picks.
    pub(crate) fn result(&self, best: &BestKnown) -> Result<Vec<Cover>, NoCover> {
        self.result_outputs(best)?;
        Ok(match self.board() {
            Some(_) => self.covers(),
            None => vec![self.cover_on_show(best).into_owned()],
        })
    }

    /// A line for each output.
    pub(crate) fn equations(&self, covers: &[Cover]) -> String {
        let spelling = self.spelling();
        covers.iter().flat_map(|cover| spelling.equations(cover)).collect::<Vec<_>>().join("\n")
    }
}
