//! The tests' host: it types keys, runs each job at once, and reads the screen as text.

mod behaviour;
mod files;
mod pictures;
mod random_keys;
mod screens;

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::{App, Look, Opening, Setup};
use crate::work::{Limits, Runner, Settings, gallery};

const LARGE: (u16, u16) = (120, 36);
const SMALL: (u16, u16) = (80, 24);

struct User {
    app: App,
    size: (u16, u16),
}

fn setup() -> Setup {
    Setup {
        runner: Runner::new(|task| task(), || {}),
        limits: Limits::default(),
        text_limit: 1 << 16,
        look: Look::default(),
        desk: None,
        settings: Settings::default(),
        mouse: true,
        seed: 16,
    }
}

fn example(name: &str) -> Opening {
    Opening::Source(gallery::find(name).unwrap().source(), Settings::default())
}

/// A letter, or a name such as `down` or `c-r`.
fn key(name: &str) -> Event {
    let letter = |name: &str| KeyCode::Char(name.chars().next().unwrap());
    let code = match name {
        "up" => KeyCode::Up,
        "down" => KeyCode::Down,
        "left" => KeyCode::Left,
        "right" => KeyCode::Right,
        "enter" => KeyCode::Enter,
        "esc" => KeyCode::Esc,
        "tab" => KeyCode::Tab,
        "backtab" => KeyCode::BackTab,
        "backspace" => KeyCode::Backspace,
        "home" => KeyCode::Home,
        "end" => KeyCode::End,
        _ if name.starts_with("c-") => {
            return Event::Key(KeyEvent::new(letter(&name[2..]), KeyModifiers::CONTROL));
        }
        _ => letter(name),
    };
    Event::Key(code.into())
}

impl User {
    fn new(setup: Setup, opening: Opening, size: (u16, u16)) -> Self {
        Self { app: App::new(setup, opening), size }
    }

    fn on(name: &str, size: (u16, u16)) -> Self {
        Self::new(setup(), example(name), size)
    }

    fn typing(function: &str, size: (u16, u16)) -> Self {
        let mut user = Self::new(setup(), Opening::Start, size);
        user.paste(function).press("<enter>");
        user
    }

    /// Presses each letter, and each key that is named in angle brackets, with a frame before each.
    fn press(&mut self, mut keys: &str) -> &mut Self {
        while let Some(first) = keys.chars().next() {
            let name;
            (name, keys) = if first == '<' {
                keys[1..].split_once('>').unwrap()
            } else {
                keys.split_at(first.len_utf8())
            };
            self.send(key(name));
        }
        self
    }

    fn send(&mut self, event: Event) -> &mut Self {
        self.frame();
        self.app.handle(event);
        self
    }

    fn paste(&mut self, text: &str) -> &mut Self {
        self.send(Event::Paste(text.into()))
    }

    fn mouse(&mut self, kind: MouseEventKind, column: u16, row: u16) -> &mut Self {
        self.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
    }

    fn click_on(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        let (row, column) = screen
            .lines()
            .enumerate()
            .find_map(|(row, line)| Some((row, line[..line.find(text)?].width())))
            .unwrap();
        self.mouse(MouseEventKind::Down(MouseButton::Left), column as u16, row as u16)
    }

    fn frame(&mut self) -> Buffer {
        let mut buffer = Buffer::empty(Rect::new(0, 0, self.size.0, self.size.1));
        self.app.draw(&mut buffer);
        buffer
    }

    fn screen(&mut self) -> String {
        let frame = self.frame();
        let lines = frame.content.chunks(self.size.0.max(1).into());
        lines
            .map(|line| {
                line.iter().map(|cell| cell.symbol()).collect::<String>().trim_end().to_owned()
                    + "\n"
            })
            .collect()
    }

    /// The screen's words, without its borders and line breaks.
    fn words(&mut self) -> String {
        self.screen().replace(['│', '┃'], " ").split_whitespace().collect::<Vec<_>>().join(" ")
    }

    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut Self {
        assert!(self.words().contains(text), "{text:?} is not in\n{}", self.screen());
        self
    }

    #[track_caller]
    fn lacks(&mut self, text: &str) -> &mut Self {
        assert!(!self.words().contains(text), "{text:?} is in\n{}", self.screen());
        self
    }
}
