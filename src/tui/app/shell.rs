//! What every part of the app may use: the host's services, the open dialog, the notice, and waiting.

use std::collections::VecDeque;

use super::App;
use super::waiting::Waiting;
use crate::job::{Job, JobStatus, Listed, Runner};
use crate::store::{Callback, Storage, UserFiles};
use crate::tui::Theme;
use crate::tui::class::Role;
use crate::tui::command::Command;
use crate::tui::dialogs::{Dialog, SharedState};
use crate::tui::panes::message::Notice;
use crate::tui::scenes::Scenes;
use crate::work::{Limits, Settings};

/// What only the host can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    Quit,
    Suspend,
    /// Paint the whole screen again.
    Repaint,
    Copy(String),
    Mouse(bool),
    /// Show a web page's picker, which answers with `Event::File`.
    ChooseFile,
}

/// What a host gives its interface.
pub(crate) struct Setup {
    pub(crate) runner: Runner,
    pub(crate) limits: Limits,
    /// The most bytes of text that the editor takes.
    pub(crate) text_limit: usize,
    pub(crate) theme: Theme,
    /// With none, no file is ever read or written.
    pub(crate) storage: Option<Storage>,
    /// What a new function starts with. A lesson's settings never get here.
    pub(crate) settings: Settings,
    pub(crate) mouse: bool,
    /// Where the exercises' numbers start.
    pub(crate) seed: u64,
    /// The address of the web page that shows the interface, if it is not in a terminal. It is
    /// empty if the page is a file, whose path is of no use to others.
    pub(crate) page: Option<String>,
}

impl Setup {
    /// What a dialog may read. It borrows nothing of the shell, which holds the dialog.
    pub(super) fn shared_state<'a>(&self, scenes: &'a Scenes, role: &'a Role) -> SharedState<'a> {
        SharedState {
            scene: scenes.current.as_ref(),
            settings: scenes.own_on_screen().map_or(self.settings, |scene| scene.work.settings()),
            has_files: self.storage.is_some(),
            role,
            is_in_page: self.page.is_some(),
        }
    }
}

pub(super) struct Shell {
    pub(super) setup: Setup,
    pub(super) dialog: Option<Box<dyn Dialog>>,
    pub(super) notice: Option<Notice>,
    pub(super) waiting: Waiting,
    pub(super) effects: Vec<Effect>,
    /// What the parts have asked of each other, and the app has still to route.
    pub(super) commands: VecDeque<Command>,
}

impl Shell {
    pub(super) fn new(setup: Setup) -> Self {
        let (dialog, notice, waiting, effects, commands) = Default::default();
        Self { setup, dialog, notice, waiting, effects, commands }
    }

    pub(super) fn send(&mut self, command: Command) {
        self.commands.push_back(command);
    }

    pub(super) fn tell(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_error: false });
    }

    pub(super) fn complain(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_error: true });
    }

    /// Says why a command failed, in its dialog if that has a place for it.
    pub(super) fn fail(&mut self, problem: impl ToString) {
        let problem = format!("{}.", problem.to_string());
        if !self.dialog.as_mut().is_some_and(|dialog| dialog.show_problem(&problem)) {
            self.dialog = None;
            self.send(Command::CloseDialog);
            self.complain(problem);
        }
    }

    pub(super) fn show(&mut self, dialog: impl Dialog + 'static) {
        self.dialog = Some(Box::new(dialog));
    }

    /// For a dialog that completes paths.
    pub(super) fn list_folder(&mut self, folder: String) {
        self.after_files(
            "Listing the folder",
            move |files| files.names_in(&folder),
            on_shell(|shell, names| shell.dialog.as_mut().map_or((), |it| it.show_folder(names))),
        );
    }

    /// Changes what new functions start with, now and in later runs.
    pub(super) fn change_defaults(&mut self, change: impl Fn(&mut Settings) + Send + 'static) {
        change(&mut self.setup.settings);
        if let Some(storage) = &self.setup.storage {
            storage.change_settings(change);
        }
    }

    pub(super) fn toggle_mouse(&mut self) {
        self.setup.mouse = !self.setup.mouse;
        self.effects.push(Effect::Mouse(self.setup.mouse));
        self.tell(match self.setup.mouse {
            true => "The mouse picks rows and draws loops again.",
            false => "The mouse is off, so you can select text. M turns it back on.",
        });
    }

    fn wait_for<T: 'static>(
        &mut self,
        doing: String,
        job: Job<T>,
        then: impl FnOnce(&mut App, T) + 'static,
    ) {
        let watched = job.clone();
        let finish = move |app: &mut App, ()| match (job.status(), job.into_result()) {
            (JobStatus::Failed(failure), _) => {
                app.bench.shell.fail(format!("{failure}. Nothing has changed"))
            }
            (JobStatus::Done, Some(result)) => then(app, result),
            (JobStatus::Done | JobStatus::Running | JobStatus::Stopped, _) => {
                app.bench.shell.tell("Stopped.")
            }
        };
        self.waiting.until(doing, move || !watched.is_running(), finish);
    }

    /// Runs a job, and goes on with its result. `doing` is for the footer, as in "Reading big.pla".
    pub(super) fn after<T: Listed>(
        &mut self,
        doing: impl Into<String>,
        task: T,
        then: impl FnOnce(&mut App, T::Output) + 'static,
    ) where
        T::Output: Send + Sync + 'static,
    {
        self.wait_for(doing.into(), self.setup.runner.start(task), then);
    }

    /// Asks the storage, if there is one, and goes on with its answer.
    pub(super) fn after_storage<T: Send + Sync + 'static>(
        &mut self,
        doing: impl Into<String>,
        ask: impl FnOnce(&Storage, Callback<T>),
        then: impl FnOnce(&mut App, T) + 'static,
    ) {
        let Some(storage) = &self.setup.storage else { return };
        let (job, done) = self.setup.runner.expect();
        ask(storage, done);
        self.wait_for(doing.into(), job, then);
    }

    pub(super) fn after_files<T: Send + Sync + 'static>(
        &mut self,
        doing: impl Into<String>,
        ask: impl FnOnce(&dyn UserFiles) -> T + Send + 'static,
        then: impl FnOnce(&mut App, T) + 'static,
    ) {
        self.after_storage(doing, |storage, done| storage.with_files(done, ask), then);
    }
}

/// What comes after a wait, if that needs no more than the shell.
pub(super) fn on_shell<T>(then: impl FnOnce(&mut Shell, T)) -> impl FnOnce(&mut App, T) {
    |app, result| then(&mut app.bench.shell, result)
}
