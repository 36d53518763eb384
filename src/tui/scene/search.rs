//! The scene's jobs: the search for the best cover, and a check or a hint that is under way.

use std::sync::Arc;
use std::time::Duration;

use super::{Inquiry, Scene};
use crate::job::{Job, JobFailure, JobStatus, Runner, Solve};
use crate::limit::Instant;
use crate::work::{BestKnown, Work};

/// A search that takes longer than this is not worth making twice.
const LONG_SEARCH: Duration = Duration::from_secs(1);

impl Scene {
    /// Notes in the work what a long or stopped search has found. Says whether any of it is new.
    pub(in crate::tui) fn note_found_covers(&mut self) -> bool {
        let is_long = match self.search.status() {
            JobStatus::Running => self.search.started().elapsed() >= LONG_SEARCH,
            status => status == JobStatus::Stopped,
        };
        let best = self.best();
        if self.noted.as_ref().map_or(!is_long, |noted| Arc::ptr_eq(noted, &best)) {
            return false;
        }
        let better = best.covers().filter(|cover| self.work.note_found(cover)).count();
        self.noted = Some(best);
        better > 0
    }

    pub(in crate::tui) fn best(&self) -> Arc<BestKnown> {
        // With no chart, the solver's cover would be on show.
        let is_withheld = self.restrictions.help.is_locked() && self.work.board().is_none();
        self.search.latest().filter(|_| !is_withheld).unwrap_or_default()
    }

    pub(in crate::tui) fn search_status(&self) -> JobStatus {
        self.search.status()
    }

    /// Whether the best cover may still change.
    pub(in crate::tui) fn is_searching(&self) -> bool {
        is_searching(&self.search)
    }

    /// A test of whether the search has ended, or has been going for longer than `patience`.
    pub(in crate::tui) fn search_ends_within(
        &self,
        patience: Duration,
    ) -> impl Fn() -> bool + use<> {
        let search = self.search.clone();
        move || !is_searching(&search) || search.started().elapsed() >= patience
    }

    /// Why the search failed, the first time that this is asked.
    pub(in crate::tui) fn take_search_failure(&mut self) -> Option<JobFailure> {
        let JobStatus::Failed(failure) = self.search.status() else { return None };
        (!std::mem::replace(&mut self.is_failure_told, true)).then_some(failure)
    }

    /// Takes up a search that was stopped or has failed, and says whether there was one.
    pub(in crate::tui) fn resume_search(&mut self, runner: &Runner) -> bool {
        let is_cut_short = !self.search.is_running() && !self.best().settled;
        if is_cut_short {
            self.search = start_search(&self.work, (*self.best()).clone(), runner);
            self.is_failure_told = false;
        }
        is_cut_short
    }

    /// The check or the hint that is being worked out, and since when.
    fn pending_inquiry(&self) -> Option<(&'static str, Instant)> {
        match self.inquiry.as_ref()? {
            Inquiry::Check(job) => job.is_running().then(|| ("Checking", job.started())),
            Inquiry::Hint { job, .. } => {
                job.as_ref().filter(|job| job.is_running()).map(|job| ("Thinking", job.started()))
            }
            Inquiry::Feedback(_) => None,
        }
    }

    /// What Esc would stop, and since when it has been going.
    pub(in crate::tui) fn background_work(&self) -> Option<(&'static str, Instant)> {
        let search = self.is_searching().then(|| ("Searching", self.search.started()));
        self.pending_inquiry().or(search)
    }

    /// Stops that, and gives what there is to say.
    pub(in crate::tui) fn stop_background_work(&mut self) -> &'static str {
        if self.pending_inquiry().is_some() {
            self.inquiry = None;
            return "Stopped.";
        }
        self.search.stop();
        match self.restrictions.help.is_locked() {
            true => "The search is stopped.",
            false => "The search is stopped, and its best cover is kept. s takes it up again.",
        }
    }
}

pub(super) fn start_search(work: &Work, known: BestKnown, runner: &Runner) -> Job<BestKnown> {
    let job = runner.start(Solve { work: work.without_history(work.limits), known: known.clone() });
    job.starting_from(known)
}

fn is_searching(search: &Job<BestKnown>) -> bool {
    search.is_running() && !search.latest().is_some_and(|best| best.settled)
}
