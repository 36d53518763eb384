//! The part of a derivation that involves no choice: decoding, and finding the primes.

use std::sync::Arc;

use super::{
    Candidates, Chart, Columns, Consensus, Decoding, Method, Points, PrimeMethod, SmallCube, Step,
    TooLarge,
};
use crate::logic::{Form, Function, Scope};

/// The working that leads to the primes.
#[derive(Debug, serde::Serialize, serde::Deserialize)]
pub(crate) enum Listing {
    Merging(Columns),
    TopDown(Candidates),
    Consensus(Consensus),
}

#[derive(Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct PrimeGeneration {
    pub(crate) form: Form,
    pub(crate) decoding: Decoding,
    pub(crate) listing: Listing,
    pub(crate) chart: Chart,
}

impl PrimeGeneration {
    /// Enough for any function of one output.
    pub(crate) const MAX_ENTRIES: usize = 2_500_000;

    /// `max_entries` bounds the entries in the columns, and the marks in the chart.
    pub(crate) fn new(
        function: &Function,
        scope: Scope,
        method: &Method,
        max_entries: usize,
    ) -> Result<Self, TooLarge> {
        let points = Points::new(function, scope, method.goal.form)?;
        let listing = match method.primes {
            PrimeMethod::Merging => Listing::Merging(Columns::new(&points, max_entries)?),
            PrimeMethod::TopDown => Listing::TopDown(Candidates::new(&points, max_entries)?),
            PrimeMethod::Consensus => Listing::Consensus(Consensus::new(
                function,
                &points,
                method.goal.form,
                max_entries,
            )?),
        };
        let primes: Vec<SmallCube> = match &listing {
            Listing::Merging(columns) => columns.primes().collect(),
            Listing::TopDown(candidates) => candidates.primes().collect(),
            Listing::Consensus(list) => list.primes().collect(),
        };
        let chart = Chart::new(Arc::new(points), primes, method.goal.hazard_free, max_entries)?;
        Ok(Self {
            form: method.goal.form,
            decoding: Decoding::new(function, scope, method.goal.form),
            listing,
            chart,
        })
    }

    /// The index of the step that opens the listing.
    pub(crate) fn listing_start(&self) -> usize {
        self.decoding.step_count() + self.form.choose(0, 1)
    }

    pub(crate) fn step_count(&self) -> usize {
        let listing = match &self.listing {
            Listing::Merging(columns) => 1 + columns.entries.len() - columns.first_merge(),
            Listing::TopDown(candidates) => candidates.tested.len(),
            Listing::Consensus(list) => 1 + list.terms.len() - list.given,
        };
        self.listing_start() + listing + 1
    }

    pub(crate) fn step(&self, index: usize) -> Step {
        if index + 1 >= self.step_count() {
            return Step::Primes;
        }
        let Some(within) = index.checked_sub(self.listing_start()) else {
            return match (&self.decoding, index) {
                _ if index == self.decoding.step_count() => Step::Complement,
                (Decoding::Table(_), 0) => Step::CubeTable,
                (Decoding::Table(_), _) => Step::Expand { term: index - 1 },
                _ => Step::Evaluate,
            };
        };
        match &self.listing {
            Listing::Consensus(_) if within == 0 => Step::GivenTerms,
            Listing::Consensus(list) => Step::Consensus { term: list.given + within - 1 },
            Listing::Merging(_) if within == 0 => Step::Group,
            Listing::Merging(columns) => Step::Merge { entry: columns.first_merge() + within - 1 },
            Listing::TopDown(candidates) => {
                Step::Test { candidate: candidates.tested[within] as usize }
            }
        }
    }

    /// How many lines of the listing have been written once the step at `index` is done.
    #[cfg(feature = "workbench")]
    pub(crate) fn lines_written(&self, index: usize) -> usize {
        match (self.step(index), &self.listing) {
            (Step::Group, Listing::Merging(columns)) => columns.first_merge(),
            (Step::Merge { entry: line } | Step::Test { candidate: line }, _) => line + 1,
            (Step::GivenTerms, Listing::Consensus(list)) => list.given,
            (Step::Consensus { term }, _) => term + 1,
            (Step::Primes, _) => usize::MAX,
            _ => 0,
        }
    }

    /// The last step of the column or stage that the step at `index` belongs to.
    #[cfg(feature = "workbench")]
    pub(crate) fn end_of_stage(&self, index: usize) -> usize {
        let start = self.listing_start();
        let end_of = |ranges: &[std::ops::Range<usize>], line: usize| {
            ranges.iter().find(|range| range.contains(&line)).map_or(line + 1, |range| range.end)
        };
        match (self.step(index), &self.listing) {
            (Step::CubeTable | Step::Expand { .. }, _) => self.decoding.step_count() - 1,
            (Step::Merge { entry }, Listing::Merging(columns)) => {
                start + end_of(&columns.columns, entry) - columns.first_merge()
            }
            (Step::Test { candidate }, Listing::TopDown(candidates)) => {
                let end = end_of(&candidates.sizes, candidate);
                start + candidates.tested.partition_point(|&line| (line as usize) < end) - 1
            }
            (Step::Consensus { .. }, _) => self.step_count() - 2,
            _ => index,
        }
    }
}
