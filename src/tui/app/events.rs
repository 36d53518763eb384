//! The way from an event to whatever has the keys: a dialog, a field, or the panes.

use ratatui::layout::Position;

use super::{App, Effect};
use crate::store::Link;
use crate::tui::command::Command;
use crate::tui::editor::Keyed;
use crate::tui::input::{Event, Key, KeyCode, Mouse, MouseKind};
use crate::tui::keys::{self, Action, Chord, Motion};
use crate::tui::viewport::{CellPress, Hotspot};
use crate::tui::{looping, map_keys, navigation};

impl App {
    /// Says whether the event may have changed what is on screen.
    pub(crate) fn handle(&mut self, event: Event) -> bool {
        let key = if let Event::Key(key) = event { Some(key) } else { None };
        let activity = self.bench.shell.waiting.activity();
        let key = key.or_else(|| self.is_click_on_stop(&event).then(|| KeyCode::Esc.into()));
        match (key.and_then(Chord::of), activity) {
            (Some(Chord::Control('c')), _) => self.quit(),
            #[cfg(feature = "ssh")]
            (Some(Chord::Control('z')), _) if self.role.has_guests() => self
                .bench
                .shell
                .tell("Suspending would freeze every guest's screen. q ends the class."),
            (Some(Chord::Control('z')), _) => self.bench.shell.effects.push(Effect::Suspend),
            (Some(Chord::Control('l')), _) => self.bench.shell.effects.push(Effect::Repaint),
            // An Esc that comes before the wait shows was meant for whatever comes after it.
            (Some(Chord::Plain(KeyCode::Esc)), Some(activity)) if activity.is_on_show() => {
                let text = self.bench.shell.waiting.stop();
                self.bench.shell.dialog = None;
                self.bench.shell.tell(text);
            }
            (_, Some(_)) => self.bench.shell.waiting.keep(event),
            (_, None) if self.take(&event) => {}
            (_, None) => return false,
        }
        self.catch_up();
        true
    }

    /// A click would otherwise wait its turn behind the very work that it is meant to stop.
    fn is_click_on_stop(&self, event: &Event) -> bool {
        let &Event::Mouse(Mouse { kind: MouseKind::Press, column, row }) = event else {
            return false;
        };
        self.bench.viewport.hotspots_at(Position::new(column, row)).next()
            == Some(Hotspot::Key(Action::Escape))
    }

    /// Says whether the event meant anything.
    pub(super) fn take(&mut self, event: &Event) -> bool {
        let command = match event {
            Event::Key(key) => self.key(*key),
            Event::Paste(text) => self.paste(text),
            Event::Mouse(mouse) => match self.mouse(*mouse) {
                Some(command) => Some(command),
                None => return false,
            },
            #[cfg(any(feature = "web", test))]
            Event::Link(fragment) => Some(Command::FollowLink(fragment.clone())),
            #[cfg(feature = "web")]
            Event::File(path) => Some(Command::OpenFile(path.clone())),
            #[cfg(feature = "terminal")]
            Event::Resize => None,
        };
        self.bench.shell.commands.extend(command);
        true
    }

    fn key(&mut self, key: Key) -> Option<Command> {
        self.bench.shell.notice = None;
        let (action, is_escape) = (keys::action(key), key.code == KeyCode::Esc);
        let is_for_program = key.code == KeyCode::Function(1) || action == Some(Action::Open);
        if is_escape && (self.bench.shell.dialog.is_some() || self.bench.answer.is_open) {
            Some(Command::CloseDialog)
        } else if let Some(dialog) = &mut self.bench.shell.dialog {
            dialog.key(key, &self.bench.shell.setup.shared_state(&self.bench.scenes, &self.role))
        } else if self.bench.answer.is_open && action == Some(Action::Confirm) {
            Some(Command::SubmitAnswer)
        } else if self.bench.answer.is_open {
            self.bench.answer.key(key);
            None
        } else if self.loader.function.is_open() && !is_for_program {
            self.key_in_function(key, action)
        } else {
            let scene = self.bench.scenes.current.as_ref();
            action
                .map(|it| Command::Act(scene.map_or(it, |scene| looping::meaning(scene, key, it))))
        }
    }

    fn key_in_function(&mut self, key: Key, action: Option<Action>) -> Option<Command> {
        // Before any edit, clearing takes all the lines of the function that is being replaced.
        let is_clearing =
            Chord::of(key) == Some(Chord::Control('u')) && !self.loader.function.has_draft;
        if is_clearing && self.loader.function.field.editor.text().contains('\n') {
            self.loader.function.begin_draft("");
        }
        let (field, has_scene) =
            (&mut self.loader.function.field, self.bench.scenes.current.is_some());
        let keyed = match action {
            Some(Action::Confirm) if field.editor.is_blank() => Keyed::FellOut,
            Some(Action::Confirm) => return Some(Command::SubmitFunction),
            Some(Action::OtherReading) => return Some(Command::ListDraftReadings),
            _ if key.code == KeyCode::Esc => return Some(Command::CloseEditor),
            _ if key.code == KeyCode::Tab && !has_scene => Keyed::FellOut,
            _ => field.key(key),
        };
        self.loader.function.note(keyed);
        (keyed == Keyed::FellOut && !has_scene).then_some(Command::CloseEditor)
    }

    fn paste(&mut self, text: &str) -> Option<Command> {
        self.bench.shell.notice = None;
        match &mut self.bench.shell.dialog {
            Some(dialog) => dialog.paste(text),
            None if self.bench.answer.is_open => {
                self.bench.answer.paste(text.trim_end());
                None
            }
            None => Some(match self.pasted_link(text) {
                Some(fragment) => Command::FollowLink(fragment.into()),
                None => Command::PasteFunction(text.into()),
            }),
        }
    }

    /// A link may hold saved work, which is a file, and a guest opens none. In the middle of a
    /// function, `#` may be an operator.
    fn pasted_link<'a>(&self, text: &'a str) -> Option<&'a str> {
        let is_amid_text =
            self.loader.function.is_open() && !self.loader.function.field.editor.is_blank();
        let may_be_link =
            self.bench.shell.setup.storage.is_some() && !(is_amid_text && text.starts_with('#'));
        Link::fragment_of(text).filter(|_| may_be_link)
    }

    fn mouse(&mut self, Mouse { kind, column, row }: Mouse) -> Option<Command> {
        let place = Position::new(column, row);
        let hotspots: Vec<Hotspot> = self.bench.viewport.hotspots_at(place).collect();
        let motion = match kind {
            MouseKind::Press if self.would_drop_draft(hotspots.first()) => {
                return Command::tell(
                    "You are still typing a function. Enter loads it, and Esc puts it aside.",
                );
            }
            MouseKind::Press => {
                self.note_press(place, hotspots.first());
                return self.click(*hotspots.first()?);
            }
            MouseKind::Drag => {
                let scene = self.bench.scenes.current.as_mut()?;
                return map_keys::drag(scene, &self.bench.viewport, place)
                    .then_some(Command::Redraw);
            }
            MouseKind::Release => {
                let scene = self.bench.scenes.current.as_mut()?;
                return map_keys::release(scene, &mut self.bench.viewport, place);
            }
            MouseKind::ScrollUp => Motion::Up,
            MouseKind::ScrollDown => Motion::Down,
            MouseKind::ScrollLeft => Motion::Left,
            MouseKind::ScrollRight => Motion::Right,
        };
        let shared = self.bench.shell.setup.shared_state(&self.bench.scenes, &self.role);
        match (&mut self.bench.shell.dialog, shared.scene) {
            (Some(_), _) if motion.is_sideways() => None,
            (Some(dialog), _) => {
                dialog.act(Action::Move(motion), &shared).or(Some(Command::Redraw))
            }
            (None, Some(_)) => {
                Some(Command::Scroll(hotspots.iter().find_map(Hotspot::pane)?, motion))
            }
            (None, None) if self.loader.function.is_half_typed() => None,
            (None, None) => {
                self.loader.function.close();
                Some(Command::Act(Action::Move(motion)))
            }
        }
    }

    /// Whether a click here would lead away from a function that is half typed.
    fn would_drop_draft(&self, hotspot: Option<&Hotspot>) -> bool {
        let is_for_editor =
            matches!(hotspot, None | Some(Hotspot::Function | Hotspot::Key(_) | Hotspot::Press(_)));
        self.loader.function.is_half_typed() && self.bench.shell.dialog.is_none() && !is_for_editor
    }

    /// A press on a cell of the map may become a drag.
    fn note_press(&mut self, place: Position, hotspot: Option<&Hotspot>) {
        self.bench.viewport.press = match (hotspot, &self.bench.scenes.current) {
            (Some(&Hotspot::Cell(cell)), Some(scene)) => {
                Some(CellPress { place, is_second: scene.is_on_map() && scene.view.cell == cell })
            }
            _ => None,
        };
    }

    fn click(&mut self, hotspot: Hotspot) -> Option<Command> {
        self.bench.shell.notice = None;
        let command = match (hotspot, &mut self.bench.shell.dialog, &mut self.bench.scenes.current)
        {
            (Hotspot::Key(action), None, Some(_))
                if !self.loader.function.is_open() && !self.bench.answer.is_open =>
            {
                Some(Command::Act(action))
            }
            // A dialog or a field goes by the key itself.
            (Hotspot::Key(action), ..) => keys::first_key(action).and_then(|key| self.key(key)),
            (Hotspot::Press(key), ..) => self.key(key),
            (Hotspot::Item(item), Some(dialog), _) => dialog
                .click(item, &self.bench.shell.setup.shared_state(&self.bench.scenes, &self.role)),
            (Hotspot::Item(item), None, None) => Some(self.loader.start.choose(item)),
            (Hotspot::Function, None, _) => {
                (!self.loader.function.is_open()).then_some(Command::Act(Action::Edit))
            }
            (Hotspot::Item(_), ..) | (_, Some(_), _) | (_, _, None) => None,
            (_, None, Some(scene)) => {
                self.loader.function.close();
                navigation::point(scene, hotspot).map(Command::Act)
            }
        };
        command.or(Some(Command::Redraw))
    }
}
