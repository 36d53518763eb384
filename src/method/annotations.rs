//! A board without its chart, so that the boards of a history can be sent with one chart for all.

use std::sync::Arc;

use super::board::MethodState;
use super::decisions::Decisions;
use super::{Board, Chart, RowId};

/// A board without its chart.
#[derive(serde::Serialize, serde::Deserialize)]
pub(crate) struct Annotations(Decisions, MethodState, Arc<Vec<RowId>>);

impl Board {
    pub(crate) fn annotations(&self) -> Annotations {
        Annotations(self.decisions.clone(), self.state.clone(), self.starred.clone())
    }

    pub(crate) fn annotated(
        chart: Chart,
        Annotations(decisions, state, starred): Annotations,
    ) -> Self {
        Self { chart, decisions, state, starred }
    }
}
