//! crossterm's events as the interface's own.

use crossterm::event::{self as terminal, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind};

use crate::tui::{Event, Key, KeyCode, Mouse, MouseKind};

/// Nothing for an event that the interface has no use for.
pub(super) fn translated(event: terminal::Event) -> Option<Event> {
    Some(match event {
        // Windows reports releases too, which would double every key.
        terminal::Event::Key(key) if key.kind != KeyEventKind::Release => Event::Key(Key {
            code: key_code(key.code)?,
            control: key.modifiers.contains(KeyModifiers::CONTROL),
            alt: key.modifiers.contains(KeyModifiers::ALT),
            shift: key.modifiers.contains(KeyModifiers::SHIFT),
        }),
        terminal::Event::Mouse(terminal::MouseEvent { kind, column, row, .. }) => {
            Event::Mouse(Mouse { kind: mouse_kind(kind)?, column, row })
        }
        terminal::Event::Paste(text) => Event::Paste(text),
        terminal::Event::Resize(..) => Event::Resize,
        _ => return None,
    })
}

fn key_code(code: terminal::KeyCode) -> Option<KeyCode> {
    use terminal::KeyCode::*;
    Some(match code {
        Char(letter) => KeyCode::Char(letter),
        F(number) => KeyCode::Function(number),
        Up => KeyCode::Up,
        Down => KeyCode::Down,
        Left => KeyCode::Left,
        Right => KeyCode::Right,
        PageUp => KeyCode::PageUp,
        PageDown => KeyCode::PageDown,
        Home => KeyCode::Home,
        End => KeyCode::End,
        Tab => KeyCode::Tab,
        BackTab => KeyCode::BackTab,
        Enter => KeyCode::Enter,
        Esc => KeyCode::Esc,
        Backspace => KeyCode::Backspace,
        Delete => KeyCode::Delete,
        _ => return None,
    })
}

fn mouse_kind(kind: MouseEventKind) -> Option<MouseKind> {
    Some(match kind {
        MouseEventKind::Down(MouseButton::Left) => MouseKind::Press,
        MouseEventKind::Drag(MouseButton::Left) => MouseKind::Drag,
        MouseEventKind::Up(MouseButton::Left) => MouseKind::Release,
        MouseEventKind::ScrollUp => MouseKind::ScrollUp,
        MouseEventKind::ScrollDown => MouseKind::ScrollDown,
        MouseEventKind::ScrollLeft => MouseKind::ScrollLeft,
        MouseEventKind::ScrollRight => MouseKind::ScrollRight,
        _ => return None,
    })
}
