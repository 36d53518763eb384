//! One user's interface: its parts, and what a host can ask of it.
//!
//! `events` turns an event into a command, and `routing` hands that to the part that owns the
//! state: the [`Workbench`], the [`Loader`], [`Practice`], or the user's [`Role`] in a class. The
//! last three work through the workbench. Any part reaches another by sending a command.

#[cfg(feature = "terminal")]
mod closing;
mod events;
mod export;
#[cfg(feature = "ssh")]
mod guest;
mod homework;
mod loader;
#[cfg(feature = "terminal")]
mod opening;
#[cfg(feature = "web")]
mod page;
mod practice;
mod routing;
mod shell;
mod student;
#[cfg(feature = "ssh")]
mod teacher;
mod waiting;
mod workbench;

use std::time::Duration;

use ratatui::buffer::Buffer;

#[cfg(feature = "terminal")]
pub(crate) use opening::Opening;
#[cfg(feature = "web")]
pub(crate) use page::Target;
pub(crate) use shell::{Effect, Setup};

use super::class::Role;
use super::dialogs::Gallery;
use super::field::PREVIEW_PATIENCE;
use super::panes::footer::Activity;
use super::screen::FrameParts;
use crate::limit::Instant;
use loader::Loader;
use practice::Practice;
use waiting::GRACE;
use workbench::Workbench;

/// Input that was typed ahead is worked off for this long between frames.
const TURN: Duration = Duration::from_millis(10);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FramePlan {
    /// If not, a job is likely to end in a moment, and the frame is better drawn after that.
    pub(crate) is_due: bool,
    /// When to call [`App::catch_up`] and plan again, if nothing wakes the host sooner. An idle
    /// interface gives no time.
    pub(crate) wake_at: Option<Instant>,
}

pub(crate) struct App {
    bench: Workbench,
    loader: Loader,
    practice: Practice,
    role: Role,
    /// Why the host can't keep what the class reports.
    class_trouble: Option<String>,
}

impl App {
    /// Takes the text of what a page showed before it was reloaded, if it showed anything.
    #[cfg(any(feature = "web", test))]
    pub(crate) fn reloaded(setup: Setup, saved: Option<String>) -> Self {
        Self::opened_by(setup, |app| {
            if let Some(text) = saved {
                loader::open_saved(&mut app.bench, text, "Your work", loader::Author::User);
            }
            app.route_all();
        })
    }

    fn opened_by(setup: Setup, open: impl FnOnce(&mut Self)) -> Self {
        let mut app = Self {
            loader: Loader::new(&setup),
            bench: Workbench::new(setup),
            practice: Practice::default(),
            role: Role::None,
            class_trouble: None,
        };
        open(&mut app);
        app.catch_up();
        if let (None, Some(storage)) = (&app.bench.scenes.current, &app.bench.shell.setup.storage) {
            app.loader.start = Gallery::for_start(storage.offers());
            app.catch_up();
        }
        app
    }

    /// Routes what the parts have sent, and all that follows from it without a wait.
    fn route_all(&mut self) {
        loop {
            if let Some(command) = self.bench.shell.commands.pop_front() {
                self.route(command);
                continue;
            }
            let Self { bench, role, .. } = self;
            let has_files = bench.shell.setup.storage.is_some();
            bench.scenes.with_current(|scene| role.restrict(scene, has_files));
            if !role.is_following() {
                bench.hand_in_checked_cover();
            }
            if !bench.shell.commands.is_empty() {
                continue;
            }
            role.student_mut().into_iter().for_each(|student| student.keep_up(bench));
            let Some(sequel) = bench.shell.waiting.take_sequel() else { return };
            sequel(self, ());
        }
    }

    /// Takes in what has happened beside the interface. A host calls it when it is woken.
    pub(crate) fn catch_up(&mut self) {
        let started = Instant::now();
        loop {
            self.bench.catch_up();
            self.route_all();
            let shell = &mut self.bench.shell;
            let may_go_on = started.elapsed() < TURN && !shell.effects.contains(&Effect::Quit);
            let Some(event) = may_go_on.then(|| shell.waiting.take_event()).flatten() else {
                break;
            };
            self.take(&event);
        }
        let shell = &mut self.bench.shell;
        shell.waiting.rest_if_done();
        let troubles = Vec::from_iter(shell.setup.storage.iter().flat_map(|it| it.take_troubles()));
        if !troubles.is_empty() {
            shell.complain(troubles.join(" "));
        }
    }

    /// Whether a command or typed-ahead input is still to be finished.
    #[cfg(test)]
    pub(super) fn is_waiting(&self) -> bool {
        self.bench.shell.waiting.since().is_some()
    }

    #[cfg(test)]
    pub(super) fn scene(&self) -> Option<&super::Scene> {
        self.bench.scenes.current.as_ref()
    }

    #[cfg(test)]
    pub(super) fn scene_mut(&mut self) -> &mut super::Scene {
        self.bench.scenes.current.as_mut().unwrap()
    }

    pub(crate) fn take_effects(&mut self) -> Vec<Effect> {
        std::mem::take(&mut self.bench.shell.effects)
    }

    /// A host asks this before each frame.
    pub(crate) fn plan_frame(&mut self) -> FramePlan {
        // Taken first, so that no moment can pass between deciding and asking to be woken.
        let now = Instant::now();
        self.refresh_previews();
        let delays = self.delays().flat_map(|since| [since + GRACE, since + PREVIEW_PATIENCE]);
        let ticks = self.activity().map(|activity| activity.next_change(now));
        let resumption = self.bench.shell.waiting.can_go_on().then_some(now);
        FramePlan {
            is_due: self.delays().next().is_none() || self.delays().any(|it| it + GRACE <= now),
            wake_at: delays.filter(|&at| at > now).chain(ticks).chain(resumption).min(),
        }
    }

    /// Since when each thing that the next frame lacks has been awaited.
    fn delays(&self) -> impl Iterator<Item = Instant> + use<> {
        let previews =
            [self.loader.function.field.outdated_since(), self.bench.answer.outdated_since()];
        previews.into_iter().chain([self.bench.shell.waiting.since()]).flatten()
    }

    fn activity(&self) -> Option<Activity> {
        let has_keys = self.bench.shell.dialog.is_none()
            && !self.loader.function.is_open()
            && !self.bench.answer.is_open;
        let scene =
            self.bench.scenes.current.as_ref().filter(|_| has_keys && !self.role.is_following());
        self.bench.shell.waiting.activity().or_else(|| {
            let (doing, since) = scene?.background_work()?;
            Some(Activity::in_background(doing, since))
        })
    }

    fn refresh_previews(&mut self) {
        let Setup { storage, runner, .. } = &self.bench.shell.setup;
        if self.loader.function.is_open() || self.bench.scenes.current.is_none() {
            self.loader.function.refresh_preview(storage.is_some(), runner);
        }
        if let Some(scene) =
            self.bench.scenes.current.as_ref().filter(|_| self.bench.answer.is_open)
        {
            self.bench.answer.refresh_preview(scene, runner);
        }
    }

    /// Draws into a blank buffer.
    pub(crate) fn draw(&mut self, buffer: &mut Buffer) {
        self.refresh_previews();
        let parts = FrameParts {
            activity: self.activity().filter(Activity::is_on_show),
            is_unsaved: self
                .bench
                .shell
                .setup
                .storage
                .as_ref()
                .is_some_and(|it| it.unsaved().is_some())
                || self.class_trouble.is_some(),
            shared: self.bench.shell.setup.shared_state(&self.bench.scenes, &self.role),
            notice: self.bench.shell.notice.as_ref(),
            theme: self.bench.shell.setup.theme,
            function: &mut self.loader.function,
            answer: &mut self.bench.answer,
            gallery: &mut self.loader.start,
            dialog: self.bench.shell.dialog.as_deref_mut(),
            viewport: &mut self.bench.viewport,
        };
        parts.draw(buffer);
    }
}
