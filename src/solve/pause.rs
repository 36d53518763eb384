//! What the exact search needs of the schedule.
//!
//! Most techniques return when their turn is up. Listing primes and reducing a chart can't: they
//! may be deep in a recursion, and to start again would waste their work. So they pause instead.

use super::budget::Budget;
use super::incumbent::Incumbent;

pub(super) trait Pause<'a> {
    /// Where findings go, between two steps.
    fn best(&mut self) -> &mut Incumbent<'a>;

    /// Runs a step of unknown length, which pauses wherever another technique is due.
    fn pausing<T>(&mut self, budget: &Budget, step: impl FnOnce(&Budget) -> T) -> T;
}

/// After the proof, no other technique has any more to say.
impl<'a> Pause<'a> for Incumbent<'a> {
    fn best(&mut self) -> &mut Self {
        self
    }

    fn pausing<T>(&mut self, budget: &Budget, step: impl FnOnce(&Budget) -> T) -> T {
        step(budget)
    }
}
