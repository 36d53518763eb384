//! Who is in, how they stand, and what the presenter is showing.

use std::collections::BTreeMap;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::inbox::Inbox;
use crate::logic::words::count;
use crate::tui::{Scene, Standing};

pub(crate) struct Classroom {
    capacity: usize,
    /// Called when the counts change. A classroom without one has no presenter.
    tell_presenter: Option<Box<dyn Fn() + Send + Sync>>,
    state: Mutex<Attendance>,
    somebody_left: Condvar,
}

#[derive(Default)]
struct Attendance {
    guests: BTreeMap<u64, (Arc<Inbox>, Standing)>,
    seats_given: u64,
    presented: Arc<Option<Scene>>,
    is_closed: bool,
}

impl Classroom {
    pub(crate) fn new(
        capacity: usize,
        tell_presenter: Option<Box<dyn Fn() + Send + Sync>>,
    ) -> Arc<Self> {
        Arc::new(Self {
            capacity,
            tell_presenter,
            state: Mutex::default(),
            somebody_left: Condvar::new(),
        })
    }

    fn state(&self) -> MutexGuard<'_, Attendance> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn counts_changed(&self) {
        self.tell_presenter.iter().for_each(|tell| tell());
    }

    pub(super) fn capacity(&self) -> usize {
        self.capacity
    }

    /// A place for one more, unless the classroom is full or closed.
    pub(super) fn seat(self: &Arc<Self>, inbox: Arc<Inbox>) -> Option<Seat> {
        let mut state = self.state();
        if state.is_closed || state.guests.len() >= self.capacity {
            return None;
        }
        state.seats_given += 1;
        let number = state.seats_given;
        state.guests.insert(number, (inbox, Standing::Following));
        self.counts_changed();
        Some(Seat { classroom: self.clone(), number })
    }

    pub(crate) fn present(&self, scene: Option<Scene>) {
        let mut state = self.state();
        state.presented = Arc::new(scene);
        state.guests.values().for_each(|(inbox, _)| inbox.post(|mail| mail.presenter_moved = true));
    }

    /// "12 guests: 9 following, 2 trying, 1 at a minimum".
    pub(crate) fn tally(&self) -> String {
        let state = self.state();
        let [following, trying, done] =
            [Standing::Following, Standing::Trying, Standing::AtMinimum]
                .map(|wanted| state.guests.values().filter(|guest| guest.1 == wanted).count());
        match state.guests.len() {
            0 => "0 guests".into(),
            all => format!(
                "{}: {following} following, {trying} trying, {done} at a minimum",
                count(all, "guest")
            ),
        }
    }

    /// Sends everybody away, and waits a little for them to go.
    pub(super) fn close(&self, patience: Duration) {
        let mut state = self.state();
        state.is_closed = true;
        state.guests.values().for_each(|(inbox, _)| {
            inbox.post(|mail| mail.dismissal = Some("The server has stopped."))
        });
        drop(
            self.somebody_left
                .wait_timeout_while(state, patience, |state| !state.guests.is_empty()),
        );
    }
}

/// One guest's place. Dropping it frees the place.
pub(super) struct Seat {
    classroom: Arc<Classroom>,
    number: u64,
}

impl Seat {
    /// What the presenter is showing, if there is a presenter.
    pub(super) fn presented(&self) -> Option<Arc<Option<Scene>>> {
        self.classroom.tell_presenter.as_ref().map(|_| self.classroom.state().presented.clone())
    }

    pub(super) fn report(&self, standing: Standing) {
        if self
            .classroom
            .state()
            .guests
            .get_mut(&self.number)
            .is_some_and(|guest| std::mem::replace(&mut guest.1, standing) != standing)
        {
            self.classroom.counts_changed();
        }
    }
}

impl Drop for Seat {
    fn drop(&mut self) {
        self.classroom.state().guests.remove(&self.number);
        self.classroom.somebody_left.notify_all();
        self.classroom.counts_changed();
    }
}
