//! What one user's work may take. A guest of the SSH server gets less than the machine's owner.

use std::time::Duration;

use crate::logic::MAX_CUBES;
use crate::method::PrimeGeneration;
use crate::read::ReadOptions;
use crate::solve::SolveOptions;

#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Limits {
    pub(crate) cubes: usize,
    /// Entries in the columns, and marks in the chart.
    pub(crate) chart_entries: usize,
    /// Past about this many bytes, the oldest states can no longer be returned to.
    pub(crate) history_bytes: usize,
    pub(crate) solver_time: Option<Duration>,
    pub(crate) solver_bytes: usize,
    pub(crate) solver_threads: usize,
}

impl Default for Limits {
    fn default() -> Self {
        let solver = SolveOptions::default();
        Self {
            cubes: MAX_CUBES,
            chart_entries: PrimeGeneration::MAX_ENTRIES,
            history_bytes: usize::MAX,
            solver_time: solver.time_limit,
            solver_bytes: solver.memory_limit,
            // The other cores are left to the interface.
            solver_threads: 1,
        }
    }
}

impl Limits {
    /// A phone has little memory. And a job takes a copy of the whole work, which holds up the page for
    /// as long as that takes to make.
    pub(crate) fn of_page() -> Self {
        Self {
            cubes: 100_000,
            chart_entries: 80_000,
            history_bytes: 32 << 20,
            solver_bytes: 512 << 20,
            ..Self::default()
        }
    }

    pub(crate) fn read_options(&self) -> ReadOptions {
        ReadOptions { max_cubes: self.cubes, ..ReadOptions::default() }
    }
}
