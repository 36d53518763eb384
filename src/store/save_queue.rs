//! The one queue of things to be saved, so that a slow disk holds up no key.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use crate::threads::lock;

type Run<E> = Box<dyn FnMut() -> Result<(), E> + Send>;
type Tell<E> = Box<dyn Fn(Option<&E>) + Send + Sync>;

struct Chore<E> {
    /// It writes the whole of its subject, so a later one of this kind makes it needless.
    is_whole: bool,
    run: Run<E>,
}

/// What is still to be done for one subject.
struct Pending<E> {
    /// When it is next to be tried. After a failure it waits to be asked again.
    turn: Option<u64>,
    chores: Vec<Chore<E>>,
}

struct Backlog<K, E> {
    pending: BTreeMap<K, Pending<E>>,
    /// The subjects whose latest save failed.
    failures: BTreeMap<K, E>,
    turns: u64,
    /// Somebody has been asked to flush the queue, and has not begun.
    is_flush_due: bool,
}

/// `K` is the subject of a save, and `E` why one fails. Chores on one subject are done in order,
/// and one that fails is kept for another try.
pub(crate) struct SaveQueue<K, E> {
    backlog: Mutex<Backlog<K, E>>,
    /// Held while chores are being done.
    saving: Mutex<()>,
    /// Has [`Self::flush`] called soon.
    schedule: Box<dyn Fn(Arc<Self>) + Send + Sync>,
    /// Hears the cause when a subject begins to fail, and nothing once all are saved again.
    tell: Tell<E>,
}

impl<K: Ord + Clone, E: Clone> SaveQueue<K, E> {
    pub(super) fn new(
        schedule: impl Fn(Arc<Self>) + Send + Sync + 'static,
        tell: impl Fn(Option<&E>) + Send + Sync + 'static,
    ) -> Arc<Self> {
        let (pending, failures, turns, is_flush_due) = Default::default();
        Arc::new(Self {
            backlog: Mutex::new(Backlog { pending, failures, turns, is_flush_due }),
            saving: Mutex::default(),
            schedule: Box::new(schedule),
            tell: Box::new(tell),
        })
    }

    /// `run` writes the whole of the subject, and so takes the place of a save that is waiting.
    pub(crate) fn replace(
        self: &Arc<Self>,
        subject: K,
        run: impl FnMut() -> Result<(), E> + Send + 'static,
    ) {
        self.push(subject, Chore { is_whole: true, run: Box::new(run) });
    }

    /// `run` is done whatever comes after it.
    pub(crate) fn add(
        self: &Arc<Self>,
        subject: K,
        run: impl FnMut() -> Result<(), E> + Send + 'static,
    ) {
        self.push(subject, Chore { is_whole: false, run: Box::new(run) });
    }

    fn push(self: &Arc<Self>, subject: K, chore: Chore<E>) {
        let mut backlog = lock(&self.backlog);
        backlog.turns += 1;
        let (turn, was_due) =
            (Some(backlog.turns), std::mem::replace(&mut backlog.is_flush_due, true));
        let pending =
            backlog.pending.entry(subject).or_insert(Pending { turn, chores: Vec::new() });
        // A large work is freed outside the lock.
        let _needless = pending.chores.pop_if(|last| last.is_whole && chore.is_whole);
        pending.chores.push(chore);
        pending.turn = turn;
        drop(backlog);
        if !was_due {
            (self.schedule)(self.clone());
        }
    }

    /// The subject is not worth saving any more.
    pub(super) fn forget(&self, subject: &K) {
        let backlog = &mut *lock(&self.backlog);
        backlog.pending.remove(subject);
        backlog.failures.remove(subject);
    }

    pub(super) fn forget_failures(&self, is_hopeless: impl Fn(&K, &E) -> bool) {
        let Backlog { pending, failures, .. } = &mut *lock(&self.backlog);
        failures
            .extract_if(.., |subject, cause| is_hopeless(subject, cause))
            .for_each(|(it, _)| _ = pending.remove(&it));
    }

    /// Does the chores that are waiting, on this thread. If any succeeds, those that have failed get
    /// another try.
    pub(crate) fn flush(&self) {
        if self.do_due_chores() && self.failure().is_some() {
            self.flush_all();
        }
    }

    /// Says whether any subject was saved.
    fn do_due_chores(&self) -> bool {
        let _saving = lock(&self.saving);
        let mut has_saved = false;
        let mut backlog = lock(&self.backlog);
        backlog.is_flush_due = false;
        let mut due = Vec::from_iter(backlog.pending.extract_if(.., |_, it| it.turn.is_some()));
        drop(backlog);
        due.sort_by_key(|(_, pending)| pending.turn);
        for (subject, Pending { mut chores, .. }) in due {
            let failure = chores
                .iter_mut()
                .enumerate()
                .find_map(|(done, it)| Some((done, (it.run)().err()?)));
            match failure {
                Some((done, cause)) => self.note_failure(subject, chores.split_off(done), cause),
                None => {
                    self.note_success(&subject);
                    has_saved = true;
                }
            }
        }
        has_saved
    }

    fn note_failure(&self, subject: K, mut undone: Vec<Chore<E>>, cause: E) {
        let mut backlog = lock(&self.backlog);
        let is_news = backlog.failures.insert(subject.clone(), cause.clone()).is_none();
        let later =
            backlog.pending.entry(subject).or_insert(Pending { turn: None, chores: Vec::new() });
        undone
            .pop_if(|last| last.is_whole && later.chores.first().is_some_and(|next| next.is_whole));
        later.chores.splice(..0, undone);
        drop(backlog);
        if is_news {
            (self.tell)(Some(&cause));
        }
    }

    fn note_success(&self, subject: &K) {
        let mut backlog = lock(&self.backlog);
        let is_well_again =
            backlog.failures.remove(subject).is_some() && backlog.failures.is_empty();
        drop(backlog);
        if is_well_again {
            (self.tell)(None);
        }
    }

    /// As [`Self::flush`], with another try at all that has failed.
    pub(crate) fn flush_all(&self) {
        lock(&self.backlog).pending.values_mut().for_each(|it| it.turn = it.turn.or(Some(0)));
        self.do_due_chores();
    }

    /// Why something is not saved, for as long as that is so.
    pub(crate) fn failure(&self) -> Option<E> {
        lock(&self.backlog).failures.values().next().cloned()
    }
}
