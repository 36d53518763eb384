//! One user's interface: its state, and the way from an event to whatever handles it.

#[cfg_attr(not(feature = "ssh"), allow(dead_code, reason = "only the server gives lectures"))]
pub(super) mod class;
mod commands;
mod draw;
mod drills;
mod key_hints;
mod loading;
mod navigation;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind};

pub(crate) use loading::Opening;

use super::dialogs::{Dialog, Flow, Gallery, Help, OpenDialog, OptionsDialog, PracticeChoice};
use super::editor::Editor;
use super::keys::{self, Action, Key, Motion};
use super::panes::function::Preview;
use super::panes::message::Notice;
use super::viewport::Viewport;
use super::{Look, Scene};
use crate::practice::Progress;
use crate::read::ReadOptions;
use crate::store::Desk;
use crate::work::{Limits, Runner, Settings};

/// What only the host can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Request {
    Quit,
    Suspend,
    /// Paint the whole screen again.
    Repaint,
    Copy(String),
    Mouse(bool),
}

/// What a host gives its interface.
pub(crate) struct Setup {
    pub(crate) runner: Runner,
    pub(crate) limits: Limits,
    /// The most bytes of text that the editor takes.
    pub(crate) text_limit: usize,
    pub(crate) look: Look,
    /// With none, no file is ever read or written.
    pub(crate) desk: Option<Desk>,
    pub(crate) settings: Settings,
    pub(crate) mouse: bool,
    /// Where the exercises' numbers start.
    pub(crate) seed: u64,
}

pub(crate) struct App {
    /// Nothing until there is a function, and then the start screen shows.
    pub(super) scene: Option<Scene>,
    /// The workbench's own scene, while a drill has the screen.
    parked: Option<Scene>,
    /// The last drill that was left unfinished.
    shelved: Option<Scene>,
    dialog: Option<Box<dyn Dialog>>,
    gallery: Gallery,
    editor: Editor,
    is_editing: bool,
    /// The editor holds changes that haven't been loaded.
    has_draft: bool,
    /// Worked out when it is first drawn, so that a burst of keys is read once.
    preview: Option<Preview>,
    read_options: ReadOptions,
    pub(super) answer: Editor,
    notice: Option<Notice>,
    pub(super) viewport: Viewport,
    /// What a new function starts with. A lesson's settings never get here.
    defaults: Settings,
    practice: PracticeChoice,
    /// Kept here as well as on the desk, for those who have none.
    progress: Progress,
    seed: u64,
    class: class::Class,
    pub(super) desk: Option<Desk>,
    runner: Runner,
    limits: Limits,
    look: Look,
    mouse: bool,
    requests: Vec<Request>,
}

impl App {
    pub(crate) fn new(setup: Setup, opening: Opening) -> Self {
        let Setup { runner, limits, text_limit, look, desk, settings, mouse, seed } = setup;
        let mut app = Self {
            scene: None,
            parked: None,
            shelved: None,
            dialog: None,
            gallery: Gallery::default(),
            editor: Editor::new(text_limit),
            is_editing: true,
            has_draft: false,
            preview: None,
            read_options: limits.read_options(),
            answer: Editor::new(text_limit),
            notice: None,
            viewport: Viewport::default(),
            defaults: settings,
            practice: PracticeChoice::default(),
            progress: Progress::default(),
            seed,
            class: class::Class::default(),
            desk,
            runner,
            limits,
            look,
            mouse,
            requests: Vec::new(),
        };
        app.open(opening);
        app.catch_up();
        app
    }

    /// Says whether the event may have changed what is on screen.
    pub(crate) fn handle(&mut self, event: Event) -> bool {
        match event {
            // Windows reports releases too, which would double every key.
            Event::Key(key) if key.kind != KeyEventKind::Release => self.key(key),
            Event::Paste(text) => self.paste(&text),
            Event::Mouse(mouse) if self.mouse(mouse) => {}
            Event::Resize(..) => {}
            _ => return false,
        }
        self.catch_up();
        true
    }

    /// Takes in what has happened beside the interface. A host calls it when it is woken.
    pub(crate) fn catch_up(&mut self) {
        self.mark_checked_drill();
        let troubles = self.desk.as_mut().map(Desk::take_troubles).unwrap_or_default();
        if !troubles.is_empty() {
            self.complain(troubles.join(" "));
        }
    }

    pub(crate) fn take_requests(&mut self) -> Vec<Request> {
        std::mem::take(&mut self.requests)
    }

    pub(super) fn tell(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_error: false });
    }

    fn complain(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_error: true });
    }

    /// Whether an action can ever do anything for this user.
    pub(super) fn offers(&self, action: Action) -> bool {
        match action {
            Action::Open | Action::Write => self.desk.is_some(),
            Action::Follow => self.class.has_presenter(),
            _ => true,
        }
    }

    fn key(&mut self, event: KeyEvent) {
        match Key::of(event) {
            Some(Key::Control('c')) => return self.requests.push(Request::Quit),
            Some(Key::Control('z')) => return self.requests.push(Request::Suspend),
            Some(Key::Control('l')) => return self.requests.push(Request::Repaint),
            _ => {}
        }
        self.notice = None;
        let action = keys::action(event);
        if let Some(mut dialog) = self.dialog.take() {
            if event.code != KeyCode::Esc && dialog.key(event, self) == Flow::Stay {
                self.dialog = Some(dialog);
            }
        } else if self.is_editing && !(event.code == KeyCode::F(1) || action == Some(Action::Open))
        {
            self.edit(event);
        } else if let Some(action) = action {
            self.act(action);
        }
    }

    fn paste(&mut self, text: &str) {
        self.notice = None;
        match self.dialog.take() {
            Some(mut dialog) => {
                dialog.paste(text, self);
                self.dialog = Some(dialog);
            }
            None => self.paste_function(text),
        }
    }

    fn show(&mut self, dialog: impl Dialog + 'static) {
        self.dialog = Some(Box::new(dialog));
    }

    fn act(&mut self, action: Action) {
        if !self.offers(action) {
            if action != Action::Follow {
                self.tell("A guest can't open or write files. y copies the expression.");
            }
            return;
        }
        if self.act_as_follower(action) {
            return;
        }
        match action {
            Action::Quit => self.requests.push(Request::Quit),
            Action::Help => self.show(Help::default()),
            Action::Edit => self.start_editing(),
            Action::Examples if self.scene.is_some() => self.show(Gallery::default()),
            Action::Practice => self.show_practice(),
            Action::Options => self.show(OptionsDialog::default()),
            Action::Open => {
                self.dialog = self.desk.as_ref().map(|desk| Box::new(OpenDialog::new(desk)) as _)
            }
            Action::Mouse => {
                self.mouse = !self.mouse;
                self.requests.push(Request::Mouse(self.mouse));
                self.tell(if self.mouse {
                    "The mouse picks rows again."
                } else {
                    "The mouse is off, so you can select text. M turns it back on."
                });
            }
            Action::Move(Motion::Up) if self.scene.is_none() && self.gallery.is_at_top() => {
                self.start_editing()
            }
            _ if self.scene.is_none() => self.with_gallery(|gallery, app| gallery.act(action, app)),
            _ if self.look_around(action) || self.act_in_drill(action) => {}
            _ => self.act_on_work(action),
        }
    }

    /// The start screen's gallery is a dialog that is never closed.
    fn with_gallery(&mut self, act: impl FnOnce(&mut Gallery, &mut Self) -> Flow) {
        let mut gallery = std::mem::take(&mut self.gallery);
        act(&mut gallery, self);
        self.gallery = gallery;
    }

    pub(super) fn settings(&self) -> Settings {
        self.scene
            .as_ref()
            .filter(|scene| scene.drill.is_none())
            .map_or(self.defaults, |scene| scene.work.settings())
    }

    fn change_defaults(&mut self, change: impl Fn(&mut Settings)) {
        change(&mut self.defaults);
        self.desk.iter_mut().for_each(|desk| desk.change_settings(&change));
    }

    /// Changes one option everywhere, and leaves the others as a lesson or a flag has set them.
    pub(super) fn change_option(&mut self, change: impl Fn(&mut Settings)) {
        self.change_defaults(&change);
        let Some(scene) = &self.scene else { return };
        let (present, mut settings) = (scene.work.settings(), scene.work.settings());
        change(&mut settings);
        if scene.drill.is_some() && settings.method != present.method {
            return self
                .tell("A drill keeps its own form and methods. The change is for the workbench.");
        }
        self.command(|work| work.configure(settings));
    }
}
