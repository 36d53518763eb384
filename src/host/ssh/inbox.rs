//! All that reaches a guest's thread. It is bounded, and of news it keeps only the fact that there
//! is some.

use std::sync::{Condvar, Mutex, PoisonError};
use std::time::Instant;

use ratatui::layout::Size;
use tokio::sync::watch;

use super::decoder::Decoder;
use crate::threads::lock;
use crate::tui::Event;

/// The most text that a guest can paste or type.
pub(super) const TEXT_LIMIT: usize = 64 << 10;
/// Input that piles up past this is dropped. The longest text fits, even if it comes as keys.
const BACKLOG: usize = 3 * TEXT_LIMIT;

#[derive(Default)]
pub(super) struct Mail {
    pub(super) events: Vec<Event>,
    backlog: usize,
    pub(super) size: Option<Size>,
    /// One of the guest's own jobs has news.
    pub(super) is_woken: bool,
    pub(super) presenter_moved: bool,
    /// The visit is over, for this reason.
    pub(super) dismissal: Option<&'static str>,
}

impl Mail {
    fn push(&mut self, event: Event) {
        self.backlog += if let Event::Paste(text) = &event { text.len() + 1 } else { 1 };
        self.events.extend((self.backlog <= BACKLOG).then_some(event));
    }

    fn is_empty(&self) -> bool {
        self.events.is_empty()
            && self.size.is_none()
            && !self.is_woken
            && !self.presenter_moved
            && self.dismissal.is_none()
    }
}

pub(super) struct Inbox {
    contents: Mutex<(Mail, Decoder)>,
    bell: Condvar,
    /// Set once the connection has ended, to free a thread that is waiting to send.
    pub(super) hung_up: watch::Sender<bool>,
}

impl Inbox {
    pub(super) fn new() -> Self {
        Self {
            contents: Mutex::new((Mail::default(), Decoder::new(TEXT_LIMIT))),
            bell: Condvar::new(),
            hung_up: watch::Sender::new(false),
        }
    }

    pub(super) fn post(&self, write: impl FnOnce(&mut Mail)) {
        write(&mut lock(&self.contents).0);
        self.bell.notify_one();
    }

    pub(super) fn feed(&self, bytes: &[u8]) {
        let (mail, decoder) = &mut *lock(&self.contents);
        decoder.feed(bytes, |event| mail.push(event));
        self.bell.notify_one();
    }

    pub(super) fn hang_up(&self) {
        self.hung_up.send_replace(true);
        self.post(|mail| mail.dismissal = Some(""));
    }

    /// Waits for mail, but not past `deadline`.
    pub(super) fn collect(&self, deadline: Instant) -> Option<Mail> {
        let mut contents = lock(&self.contents);
        loop {
            let ((mail, decoder), now) = (&mut *contents, Instant::now());
            if decoder.deadline().is_some_and(|due| due <= now) {
                mail.events.extend(decoder.finish());
            }
            if !mail.is_empty() {
                return Some(std::mem::take(mail));
            }
            mail.backlog = 0;
            let wait =
                decoder.deadline().unwrap_or(deadline).min(deadline).checked_duration_since(now)?;
            contents =
                self.bell.wait_timeout(contents, wait).unwrap_or_else(PoisonError::into_inner).0;
        }
    }
}
