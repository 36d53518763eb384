//! The tests' host: it types keys, runs each job at once, and reads the screen as text.

mod behaviour;
mod class;
mod editing;
mod files;
mod homework;
mod keeping;
mod layout;
mod links;
mod loops;
mod pictures;
mod random_keys;
mod readings;
mod screens;
mod waiting;
mod working;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::{App, Event, Key, KeyCode, Mouse, MouseKind, Opening, Setup, Theme};
use crate::job::{Order, Runner};
use crate::work::{Limits, Settings, gallery};

const LARGE: (u16, u16) = (120, 36);
const SMALL: (u16, u16) = (80, 24);
const NARROW: (u16, u16) = (45, 20);
const PHONE: (u16, u16) = (45, 43);
const TABLET: (u16, u16) = (86, 55);

struct User {
    app: App,
    size: (u16, u16),
    /// After each event, the user waits for whatever the app waits for.
    is_patient: bool,
}

fn setup() -> Setup {
    Setup {
        runner: Runner::new(Order::run, || {}),
        limits: Limits::default(),
        text_limit: 1 << 16,
        theme: Theme::default(),
        storage: None,
        settings: Settings::default(),
        mouse: true,
        seed: 16,
        page: None,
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
        "delete" => KeyCode::Delete,
        "home" => KeyCode::Home,
        "end" => KeyCode::End,
        _ if name.starts_with("c-") => {
            return Event::Key(Key { control: true, ..letter(&name[2..]).into() });
        }
        _ => letter(name),
    };
    Event::Key(code.into())
}

impl User {
    fn new(setup: Setup, opening: Opening, size: (u16, u16)) -> Self {
        Self::of(App::new(setup, opening), size)
    }

    fn of(app: App, size: (u16, u16)) -> Self {
        let mut user = Self { app, size, is_patient: true };
        user.wait();
        user
    }

    /// The storage answers from other threads.
    fn wait(&mut self) -> &mut Self {
        while self.is_patient && self.app.is_waiting() {
            std::thread::sleep(std::time::Duration::from_micros(200));
            self.app.catch_up();
        }
        self
    }

    fn on(name: &str, size: (u16, u16)) -> Self {
        Self::new(setup(), example(name), size)
    }

    fn linked(fragment: &str, size: (u16, u16)) -> Self {
        Self::new(setup(), Opening::Link(fragment.parse().unwrap()), size)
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
        self.wait()
    }

    fn paste(&mut self, text: &str) -> &mut Self {
        self.send(Event::Paste(text.into()))
    }

    fn mouse(&mut self, kind: MouseKind, column: u16, row: u16) -> &mut Self {
        self.send(Event::Mouse(Mouse { kind, column, row }))
    }

    fn scene(&self) -> &super::Scene {
        self.app.scene().unwrap()
    }

    fn cover(&self) -> crate::Cover {
        self.scene().work.cover()
    }

    fn click_on(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        let (row, column) = screen
            .lines()
            .enumerate()
            .find_map(|(row, line)| Some((row, line[..line.find(text)?].width())))
            .unwrap();
        self.mouse(MouseKind::Press, column as u16, row as u16)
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
