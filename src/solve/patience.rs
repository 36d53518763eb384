//! When a quick search has done enough. It goes by counted work alone.

use super::tuning::{
    LEAST_QUICK_WORK, MOST_QUICK_WORK, QUICK_WORK_PER_CUBE, SMALL_GAIN_PERCENT,
    WORK_BESIDE_COARSE_HEURISTIC,
};

/// How the search stands.
#[derive(Clone, Copy)]
pub(super) struct SearchState {
    pub(super) exact_work: u64,
    pub(super) heuristic_work: u64,
    /// The fewest terms of a cover that a search has worked on, if there is one yet.
    pub(super) terms: Option<usize>,
    /// The gap between the best cover and the bound, in parts per thousand of the first measure.
    pub(super) gap: u64,
    pub(super) is_coarse: bool,
}

pub(super) struct Patience {
    least_work: u64,
    /// Each fall in the number of terms, with the work at which it came.
    falls: Vec<(u64, usize)>,
}

impl Patience {
    pub(super) fn new(cubes: u64) -> Self {
        Self { least_work: LEAST_QUICK_WORK + QUICK_WORK_PER_CUBE * cubes, falls: Vec::new() }
    }

    /// It ends once the last third of the work has saved few terms.
    pub(super) fn has_run_out(&mut self, standing: SearchState) -> bool {
        let work = standing.exact_work + standing.heuristic_work;
        let Some(terms) = standing.terms.filter(|_| work < MOST_QUICK_WORK) else {
            return work >= MOST_QUICK_WORK;
        };
        if self.falls.last().is_none_or(|&(_, before)| terms < before) {
            self.falls.push((work, terms));
        }
        let has_tried = match standing.gap {
            0 => return work >= LEAST_QUICK_WORK,
            _ if standing.is_coarse => standing.exact_work >= WORK_BESIDE_COARSE_HEURISTIC,
            // Where the bound is near, the problem is easy, and any other method gets as near.
            1..=10 => work >= 3 * self.least_work,
            _ => work >= self.least_work,
        };
        let earlier = self.falls.iter().rev().find(|&&(at, _)| 3 * at <= 2 * work);
        has_tried
            && earlier
                .is_some_and(|&(_, before)| 100 * (before - terms) <= SMALL_GAIN_PERCENT * terms)
    }
}
