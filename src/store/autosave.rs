//! The thread that writes what is kept after every move, so that a slow disk holds up no key.

use std::collections::BTreeMap;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use super::StorageTrouble;

const LONGEST_REST: Duration = Duration::from_millis(200);

/// What a save is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kept {
    Work,
    Drill(u64),
    Options,
    Progress,
}

/// What has gone wrong, shared between the thread and the interface.
#[derive(Clone)]
pub(super) struct Troubles {
    log: Arc<Mutex<TroubleLog>>,
    wake: Arc<dyn Fn() + Send + Sync>,
}

#[derive(Default)]
pub(super) struct TroubleLog {
    pub(super) untold: Vec<StorageTrouble>,
    /// Those whose latest save failed.
    pub(super) unsaved: BTreeMap<Kept, StorageTrouble>,
}

impl Troubles {
    pub(super) fn new(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self { log: Arc::default(), wake: Arc::new(wake) }
    }

    pub(super) fn log(&self) -> MutexGuard<'_, TroubleLog> {
        self.log.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn tell(&self, trouble: StorageTrouble) {
        self.log().untold.push(trouble);
        (self.wake)();
    }

    /// One message is enough for a run of failures.
    pub(super) fn note(&self, kept: Kept, saved: Result<(), StorageTrouble>) {
        match saved {
            Ok(()) if self.log().unsaved.remove(&kept).is_some() => (self.wake)(),
            Err(trouble) if self.log().unsaved.insert(kept, trouble.clone()).is_none() => {
                self.tell(trouble)
            }
            _ => {}
        }
    }
}

struct Chore {
    /// Of the waiting chores that replace the same thing, only the last is done.
    replaces: Option<Kept>,
    run: Box<dyn FnOnce() + Send>,
}

/// Dropping it waits for the last write.
#[derive(Default)]
pub(super) struct Autosave(Option<(Sender<Chore>, JoinHandle<()>)>);

impl Autosave {
    /// Chores are done in order.
    pub(super) fn queue(&mut self, replaces: Option<Kept>, run: impl FnOnce() + Send + 'static) {
        let (queue, _) = self.0.get_or_insert_with(|| {
            let (queue, chores) = mpsc::channel();
            (queue, std::thread::spawn(move || do_chores(&chores)))
        });
        // The thread only ends once the queue is dropped.
        let _ = queue.send(Chore { replaces, run: Box::new(run) });
    }

    /// Cuts short the rest between two saves.
    pub(super) fn hurry(&self) {
        self.0.iter().for_each(|(_, thread)| thread.thread().unpark());
    }

    pub(super) fn finish(&mut self) {
        if let Some((queue, thread)) = self.0.take() {
            drop(queue);
            thread.thread().unpark();
            let _ = thread.join();
        }
    }
}

impl Drop for Autosave {
    fn drop(&mut self) {
        self.finish();
    }
}

fn do_chores(chores: &Receiver<Chore>) {
    while let Ok(first) = chores.recv() {
        let mut waiting = vec![first];
        for chore in chores.try_iter() {
            waiting
                .retain(|earlier| chore.replaces.is_none() || earlier.replaces != chore.replaces);
            waiting.push(chore);
        }
        let started = Instant::now();
        waiting.into_iter().for_each(|chore| (chore.run)());
        // A large work would otherwise keep a core busy for as long as a key is held down.
        std::thread::park_timeout((8 * started.elapsed()).min(LONGEST_REST));
    }
}
