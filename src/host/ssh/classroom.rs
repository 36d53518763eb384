//! What the guests and the presenter share: the seats, the broadcast and the register.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, Condvar, Mutex};
use std::time::Duration;

use tokio::sync::Notify;

use super::inbox::Inbox;
use super::register::{Claim, Refusal, Register};
use super::results::Results;
use crate::practice::{Attendee, ProblemSet, Quiz, StudentWork, Submission};
use crate::store::class_folder::ClassFolder;
use crate::threads::lock;
use crate::tui::{Broadcast, Enrolment, Login, Report};

/// The presenter's screen follows the guests' moves no faster than this.
const PRESENTER_PACE: Duration = Duration::from_millis(100);
/// The register takes this many recent names for each seat, and never fewer than the second figure.
const NAMES: (usize, usize) = (4, 1024);

/// What a classroom starts with.
pub(crate) struct ClassroomSetup {
    pub(crate) capacity: usize,
    pub(crate) quiz: Arc<Quiz>,
    /// The id of the assignment.
    pub(crate) assignment: u64,
    pub(crate) register: Register,
    pub(crate) results: Option<Results>,
    /// Called when the roll has changed. A classroom without one has no presenter.
    pub(crate) tell_presenter: Option<Box<dyn Fn() + Send + Sync>>,
    /// Tells whoever runs a server that has no presenter.
    pub(crate) warn: fn(&str),
}

pub(crate) struct Classroom {
    capacity: usize,
    assignment: u64,
    folder: Option<Arc<ClassFolder>>,
    results: Option<Results>,
    tell_presenter: Option<Box<dyn Fn() + Send + Sync>>,
    warn: fn(&str),
    roll_changed: Notify,
    state: Mutex<Attendance>,
    somebody_left: Condvar,
}

struct Attendance {
    /// A guest who has connected again holds their old seat too, until that connection has ended.
    seats: BTreeMap<u64, Arc<Inbox>>,
    seats_given: u64,
    register: Register,
    broadcast: Arc<Broadcast>,
    is_closed: bool,
}

impl Classroom {
    pub(crate) fn new(classroom_setup: ClassroomSetup) -> Arc<Self> {
        let ClassroomSetup { capacity, quiz, assignment, register, results, tell_presenter, warn } =
            classroom_setup;
        let classroom = Self {
            capacity,
            assignment,
            folder: register.folder.clone(),
            results,
            tell_presenter,
            warn,
            roll_changed: Notify::new(),
            state: Mutex::new(Attendance {
                seats: BTreeMap::new(),
                seats_given: 0,
                register,
                broadcast: Arc::new(Broadcast { scene: None, quiz: quiz.clone() }),
                is_closed: false,
            }),
            somebody_left: Condvar::new(),
        };
        classroom.keep_quiz(&quiz);
        Arc::new(classroom)
    }

    pub(super) async fn keep_presenter_posted(self: Arc<Self>) {
        while let Some(tell) = &self.tell_presenter {
            self.roll_changed.notified().await;
            tell();
            tokio::time::sleep(PRESENTER_PACE).await;
        }
    }

    /// Where the guests' work is kept.
    pub(crate) fn folder(&self) -> Option<&Path> {
        self.folder.as_ref().map(|folder| folder.path.as_path())
    }

    pub(super) fn capacity(&self) -> usize {
        self.capacity
    }

    /// A guest who is in already is moved to the new connection, since the old one may be dead.
    pub(super) fn seat(
        self: &Arc<Self>,
        claim: &Claim,
        inbox: &Arc<Inbox>,
    ) -> Result<Seat, Refusal> {
        let state = &mut *lock(&self.state);
        let is_in = state.register.entry(&claim.name).is_some_and(|entry| entry.seat.is_some());
        if state.is_closed || state.seats.len() >= self.capacity * if is_in { 2 } else { 1 } {
            return Err(Refusal::Full);
        }
        if let Some(seat) = state.register.hand_over(claim) {
            if let Some(former) = seat.and_then(|seat| state.seats.get(&seat)) {
                former.post(|mail| {
                    mail.dismissal = Some("The teacher has handed this name to somebody else.")
                });
            }
            self.results.iter().for_each(|results| results.add_handover(&claim.name));
        }
        let login = state.register.admit(claim, NAMES.1.max(NAMES.0 * self.capacity))?;
        let entry = state.register.entry(&login.name).ok_or(Refusal::Full)?;
        state.seats_given += 1;
        let (number, work) = (state.seats_given, entry.work.clone());
        if let Some(old) = entry.seat.replace(number).and_then(|old| state.seats.get(&old)) {
            old.post(|mail| mail.dismissal = Some("You have connected from somewhere else."));
        }
        state.seats.insert(number, inbox.clone());
        state.register.keep(&login.name);
        self.roll_changed.notify_one();
        Ok(Seat { classroom: self.clone(), number, login, work })
    }

    /// Somebody wants a name that is taken, and has no code for it. The teacher is told.
    pub(super) fn contest(&self, name: &str) {
        let Some(code) = lock(&self.state).register.contest(name) else { return };
        self.roll_changed.notify_one();
        if self.tell_presenter.is_none() {
            (self.warn)(&format!(
                "a second guest claims to be {name}. The code {code} hands the name over to them, and sends what was handed in under it to review"
            ));
        }
    }

    /// A move wakes only those who follow it.
    pub(crate) fn present(&self, broadcast: Broadcast) {
        let mut state = lock(&self.state);
        let is_for_all = !Arc::ptr_eq(&broadcast.quiz, &state.broadcast.quiz);
        if is_for_all {
            self.keep_quiz(&broadcast.quiz);
        }
        state.broadcast = Arc::new(broadcast);
        let woken = state.register.entries().filter(|entry| is_for_all || entry.work.is_following);
        let inboxes =
            Vec::from_iter(woken.filter_map(|entry| state.seats.get(&entry.seat?)).cloned());
        drop(state);
        inboxes.iter().for_each(|inbox| inbox.post(|mail| mail.presenter_moved = true));
    }

    /// Only a presenter can change the quiz, so only then is there one to keep.
    fn keep_quiz(&self, quiz: &Quiz) {
        if let Some(folder) = self.folder.as_ref().filter(|_| self.tell_presenter.is_some()) {
            folder.keep_quiz(quiz.clone(), self.assignment);
        }
    }

    /// The presenter has ended the class, so that the next start finds nothing open or locked.
    pub(crate) fn dismiss(&self) {
        let quiz = Quiz::clone(&lock(&self.state).broadcast.quiz);
        self.keep_quiz(&Quiz { is_open: false, is_locked: false, ..quiz });
    }

    pub(crate) fn roll(&self) -> Vec<Attendee> {
        let state = lock(&self.state);
        state.register.roll(state.broadcast.quiz.began)
    }

    /// Why the guests' work or the results are not on the disk, for as long as that is so.
    pub(crate) fn trouble(&self) -> Option<String> {
        let results = self.results.as_ref().and_then(|results| results.queue.failure());
        let work = self.folder.as_ref().and_then(|folder| folder.queue.failure());
        let results = results.map(|cause| format!("The results are not up to date: {cause}."));
        results.or(work.map(|cause| format!("The guests' work is not being kept: {cause}.")))
    }

    /// Sends everybody away, waits a little for them to go, and then for the last write.
    pub(super) fn close(&self, patience: Duration) {
        let mut state = lock(&self.state);
        state.is_closed = true;
        for inbox in state.seats.values() {
            inbox.post(|mail| mail.dismissal = Some("The server has stopped."));
        }
        drop(self.somebody_left.wait_timeout_while(state, patience, |it| !it.seats.is_empty()));
        if let Some(results) = &self.results {
            results.queue.flush_all();
        }
        self.folder.iter().for_each(|folder| folder.queue.flush_all());
    }

    fn take_report(&self, name: &str, seat: u64, work: StudentWork, submissions: Vec<Submission>) {
        let mut state = lock(&self.state);
        let Some(entry) = state.register.entry(name).filter(|it| it.seat == Some(seat)) else {
            return;
        };
        // A large work is freed outside the lock.
        let _earlier = std::mem::replace(&mut entry.work, Arc::new(work));
        state.register.keep(name);
        drop(state);
        if let Some(results) = &self.results {
            submissions.into_iter().for_each(|submission| results.add(name, submission));
        }
        self.roll_changed.notify_one();
    }
}

/// One guest's place. Dropping it frees the place.
pub(super) struct Seat {
    classroom: Arc<Classroom>,
    number: u64,
    pub(super) login: Login,
    /// As it was when they came in.
    work: Arc<StudentWork>,
}

impl Seat {
    pub(super) fn broadcast(&self) -> Arc<Broadcast> {
        lock(&self.classroom.state).broadcast.clone()
    }

    pub(super) fn enrolment(&self, broadcast: &Broadcast, dealt: ProblemSet) -> Enrolment {
        let (classroom, name, seat) =
            (self.classroom.clone(), self.login.name.clone(), self.number);
        let report: Report =
            Arc::new(move |work, handed_in| classroom.take_report(&name, seat, work, handed_in));
        Enrolment {
            broadcast: broadcast.clone(),
            has_presenter: self.classroom.tell_presenter.is_some(),
            dealt,
            work: self.work.clone(),
            login: self.login.clone(),
            report,
        }
    }
}

impl Drop for Seat {
    fn drop(&mut self) {
        let (mut state, name) = (lock(&self.classroom.state), &self.login.name);
        state.seats.remove(&self.number);
        if let Some(entry) = state.register.entry(name).filter(|it| it.seat == Some(self.number)) {
            entry.seat = None;
            state.register.keep(name);
        }
        self.classroom.somebody_left.notify_all();
        self.classroom.roll_changed.notify_one();
    }
}

#[cfg(test)]
impl ClassroomSetup {
    pub(super) fn bare(capacity: usize) -> Self {
        let register = Register::open(None, super::GUEST_LIMITS, drop);
        let quiz = Arc::default();
        Self {
            capacity,
            quiz,
            assignment: 0,
            register,
            results: None,
            tell_presenter: None,
            warn: |_| {},
        }
    }
}
