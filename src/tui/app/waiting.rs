//! A command that has to wait for a job. The interface goes on drawing, Esc stops the wait, and
//! other input is kept until it is over, so that keys typed ahead do what they would have done.

use std::collections::VecDeque;
use std::time::Duration;

use super::App;
use crate::limit::Instant;
use crate::tui::input::Event;
use crate::tui::panes::footer::Activity;

/// A frame waits this long for a job. After that it shows what is being waited for.
pub(super) const GRACE: Duration = Duration::from_millis(25);
/// More input than this is dropped.
const MOST_TYPED_AHEAD: usize = 1 << 16;
const MOST_PASTED_AHEAD: usize = 8;

type Sequel = Box<dyn FnOnce(&mut App, ())>;

struct Wait {
    doing: String,
    /// What the user is told if they stop it.
    if_stopped: &'static str,
    is_over: Box<dyn Fn() -> bool>,
    then: Sequel,
}

#[derive(Default)]
pub(super) struct Waiting {
    /// Their sequels come in this order.
    waits: VecDeque<Wait>,
    typed_ahead: VecDeque<Event>,
    /// Since when there has been a wait or kept input, without a break.
    since: Option<Instant>,
}

impl Waiting {
    pub(super) fn since(&self) -> Option<Instant> {
        self.since
    }

    pub(super) fn can_go_on(&self) -> bool {
        self.waits.is_empty() && self.since.is_some()
    }

    pub(super) fn activity(&self) -> Option<Activity> {
        let doing = self.waits.front().map_or("Working", |wait| &wait.doing);
        self.since.map(|since| Activity::awaited(doing, since, GRACE))
    }

    pub(super) fn until(
        &mut self,
        doing: impl Into<String>,
        is_over: impl Fn() -> bool + 'static,
        then: impl FnOnce(&mut App, ()) + 'static,
    ) {
        self.since.get_or_insert_with(Instant::now);
        self.waits.push_back(Wait {
            doing: doing.into(),
            if_stopped: "Stopped. Nothing has changed.",
            is_over: Box::new(is_over),
            then: Box::new(then),
        });
    }

    pub(super) fn keep(&mut self, event: Event) {
        let is_paste = |event: &&Event| matches!(event, Event::Paste(_));
        let is_full = self.typed_ahead.len() >= MOST_TYPED_AHEAD
            || is_paste(&&event)
                && self.typed_ahead.iter().filter(is_paste).count() >= MOST_PASTED_AHEAD;
        self.typed_ahead.extend((!is_full).then_some(event));
    }

    /// What comes after a wait that is over.
    pub(super) fn take_sequel(&mut self) -> Option<Sequel> {
        self.waits.pop_front_if(|wait| (wait.is_over)()).map(|wait| wait.then)
    }

    pub(super) fn take_event(&mut self) -> Option<Event> {
        self.waits.is_empty().then(|| self.typed_ahead.pop_front())?
    }

    pub(super) fn rest_if_done(&mut self) {
        self.since.take_if(|_| self.waits.is_empty() && self.typed_ahead.is_empty());
    }

    /// Drops the job and the input that was to follow it, and gives what there is to say.
    pub(super) fn stop(&mut self) -> &'static str {
        std::mem::take(self).waits.front().map_or("Stopped.", |wait| wait.if_stopped)
    }

    /// For a wait of which it would be untrue to say that nothing has changed.
    pub(super) fn if_stopped(&mut self, text: &'static str) {
        self.waits.back_mut().into_iter().for_each(|wait| wait.if_stopped = text);
    }
}
