//! A browser's keys as the interface's own, apart from those that the browser keeps.

use crate::tui::{Key, KeyCode};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Held {
    pub(super) control: bool,
    pub(super) alt: bool,
    pub(super) shift: bool,
    /// The Command key, or the Windows key.
    pub(super) meta: bool,
}

/// `name` is a `KeyboardEvent`'s `key`.
pub(super) fn translated(name: &str, held: Held, takes_text: bool) -> Option<Key> {
    use KeyCode::*;
    let Held { control, alt, shift, meta } = held;
    let code = name.parse().ok().map(Char).or_else(|| named(name, shift))?;
    let key = Key { code, control, alt, shift };
    match code {
        // Undo and redo are where a page has them.
        Char('z' | 'Z') if (control || meta) && !alt => match (takes_text, shift) {
            (true, false) => Some(Key { control: true, ..Char('_').into() }),
            (true, true) => Some(Key { control: true, ..Char('r').into() }),
            (false, _) => Some(Char(if shift { 'U' } else { 'u' }).into()),
        },
        Char('a') if takes_text && (control || meta) && !alt => Some(Key::SELECT_ALL),
        _ if meta => None,
        // With AltGr, or a Mac's Option, the key has typed a symbol.
        Char(typed) if alt => (control || !typed.is_ascii_alphanumeric()).then(|| code.into()),
        Char(letter) if control => {
            let ours = if takes_text { "egjkouy" } else { "dgou" };
            (ours.contains(letter) && !shift).then_some(key)
        }
        Enter if takes_text && (shift || alt) => Some(Key { alt: true, ..Enter.into() }),
        Left | Right | Backspace | Delete if control && takes_text => Some(key),
        _ => (!control && !alt).then_some(key),
    }
}

fn named(name: &str, shift: bool) -> Option<KeyCode> {
    Some(match name {
        "ArrowUp" => KeyCode::Up,
        "ArrowDown" => KeyCode::Down,
        "ArrowLeft" => KeyCode::Left,
        "ArrowRight" => KeyCode::Right,
        "PageUp" => KeyCode::PageUp,
        "PageDown" => KeyCode::PageDown,
        "Home" => KeyCode::Home,
        "End" => KeyCode::End,
        "Tab" if shift => KeyCode::BackTab,
        "Tab" => KeyCode::Tab,
        "Enter" => KeyCode::Enter,
        "Escape" => KeyCode::Esc,
        "Backspace" => KeyCode::Backspace,
        "Delete" => KeyCode::Delete,
        "F1" => KeyCode::Function(1),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const NONE: Held = Held { control: false, alt: false, shift: false, meta: false };
    const CONTROL: Held = Held { control: true, ..NONE };

    #[test]
    fn the_browser_keeps_its_own_keys() {
        let with_control =
            ["r", "l", "t", "w", "p", "f", "c", "v", "+", "-", "=", "0", "Tab", "F5"];
        let others = [
            ("F5", NONE),
            ("F11", NONE),
            ("r", Held { meta: true, ..NONE }),
            ("ArrowLeft", Held { alt: true, ..NONE }),
            ("d", Held { alt: true, ..NONE }),
            ("J", Held { shift: true, ..CONTROL }),
        ];
        for (name, held) in with_control.map(|name| (name, CONTROL)).into_iter().chain(others) {
            assert_eq!([false, true].map(|it| translated(name, held, it)), [None; 2], "{name}");
        }
    }

    #[test]
    fn symbols_of_other_layouts_are_typed_and_control_z_undoes() {
        let plain = |letter| Some(Key::from(KeyCode::Char(letter)));
        assert_eq!(translated("{", Held { alt: true, ..CONTROL }, true), plain('{'));
        assert_eq!(translated("|", Held { alt: true, ..NONE }, true), plain('|'));
        assert_eq!(translated("z", CONTROL, false), plain('u'));
        assert_eq!(translated("z", Held { meta: true, shift: true, ..NONE }, false), plain('U'));
        assert_eq!(translated("z", CONTROL, true).unwrap().code, KeyCode::Char('_'));
    }

    #[test]
    fn control_a_selects_all_of_a_text() {
        for held in [CONTROL, Held { meta: true, ..NONE }] {
            let keys = [true, false].map(|takes_text| translated("a", held, takes_text));
            assert_eq!(keys, [Some(Key::SELECT_ALL), None]);
        }
    }
}
