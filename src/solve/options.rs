//! What to solve for, and within which limits.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::time::Duration;

use super::budget::Budget;
use super::solution::Solution;
use crate::limit::{Cancel, Deadline};
use crate::logic::{Cover, Form, Goal, Objective};

/// Hears of each better cover and bound.
pub(crate) type Report<'a> = &'a (dyn Fn(&Solution) + Sync);

/// The caller's own [`Report`].
#[derive(Clone)]
pub(crate) struct Listener(Arc<AssertUnwindSafe<Callback>>);
type Callback = Box<dyn Fn(&Solution) + Send + Sync>;

impl fmt::Debug for Listener {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Listener")
    }
}

/// The settings of one search.
#[derive(Clone, Debug)]
pub struct SolveOptions {
    pub(crate) goal: Goal,
    pub(crate) max_covers: usize,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) memory_limit: usize,
    pub(crate) threads: usize,
    pub(crate) cancel: Cancel,
    /// Try both forms, whatever the goal's form is.
    pub(crate) best_form: bool,
    pub(crate) quick: bool,
    pub(crate) start: Option<Arc<Cover>>,
    pub(crate) listener: Option<Listener>,
    /// When one cover is asked for, spend a little on finding out whether it has a tie.
    pub(crate) look_for_tie: bool,
}

impl Default for SolveOptions {
    fn default() -> Self {
        Self {
            goal: Goal::default(),
            max_covers: 1,
            time_limit: Some(Duration::from_secs(30)),
            memory_limit: 2 << 30,
            threads: 0,
            cancel: Cancel::default(),
            best_form: false,
            quick: false,
            start: None,
            listener: None,
            look_for_tie: true,
        }
    }
}

impl SolveOptions {
    /// The shape of the cover. The default is a sum of products.
    #[must_use]
    pub fn form(self, form: Form) -> Self {
        Self { goal: self.goal.in_form(form), best_form: false, ..self }
    }

    /// Takes the cheaper of the two forms, and the sum of products on a tie. A check then holds
    /// the answer against both.
    #[must_use]
    pub fn best_form(self) -> Self {
        Self { best_form: true, ..self }
    }

    /// Asks that every two adjacent ones of an output lie in one of its terms, or every two adjacent
    /// zeros in a product of sums. A pair with a don't-care is free. Only for up to 16 inputs.
    #[must_use]
    pub fn hazard_free(self) -> Self {
        Self { goal: Goal { hazard_free: true, ..self.goal }, ..self }
    }

    /// Spends only a small effort. That is counted and not timed, so the result is the same on
    /// every run, machine and number of threads, unless a limit stops it.
    #[must_use]
    pub fn quick(self) -> Self {
        Self { quick: true, ..self }
    }

    /// Begins from a cover of all the outputs that is already known, and so never gives a worse
    /// one. A search in the other form passes over it.
    #[must_use]
    pub fn start_from(self, cover: Cover) -> Self {
        Self { start: Some(Arc::new(cover)), ..self }
    }

    /// What makes a cover best. The default is fewest terms, then fewest literals.
    #[must_use]
    pub fn objective(self, objective: Objective) -> Self {
        Self { goal: Goal { objective, ..self.goal }, ..self }
    }

    /// How many equally good covers to list. The default is 1, which is also the least.
    #[must_use]
    pub fn max_covers(self, max_covers: usize) -> Self {
        Self { max_covers: max_covers.max(1), ..self }
    }

    /// How long to search, or `None` for no limit. The default is 30 seconds.
    #[must_use]
    pub fn time_limit(self, time_limit: Option<Duration>) -> Self {
        Self { time_limit, ..self }
    }

    /// How many bytes the search may hold beside the function itself. The default is 2 GiB.
    #[must_use]
    pub fn memory_limit(self, memory_limit: usize) -> Self {
        Self { memory_limit, ..self }
    }

    /// How many threads to use. The default, 0, means one for each core, and 1 starts none.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// A handle by which the search can be stopped.
    #[must_use]
    pub fn cancel(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }

    /// Calls `report` with each better cover or bound that [`solve`](crate::solve) and
    /// [`solve_separately`](crate::solve_separately) find, up to 20 times a second. Each cover has
    /// been checked against the function.
    #[must_use]
    pub fn on_progress(self, report: impl Fn(&Solution) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Listener(Arc::new(AssertUnwindSafe(Box::new(report))))), ..self }
    }

    pub(crate) fn goal(self, goal: Goal) -> Self {
        Self { goal, ..self }
    }

    pub(super) fn report(&self) -> Option<Report<'_>> {
        self.listener.as_ref().map(|Listener(callback)| &*callback.0 as Report)
    }

    pub(super) fn budget(&self, deadline: &Deadline) -> Budget<'static> {
        Budget::new(deadline, self.memory_limit)
    }

    /// Starts the clock. Only this reads the time limit and the handle: the rest take a deadline.
    pub(crate) fn start(&self) -> Deadline {
        Deadline::after(self.time_limit, self.cancel.clone())
    }
}
