//! What the user does, in terms that any host can give.

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Key(Key),
    Mouse(Mouse),
    Paste(String),
    /// The part of a link after its `#`.
    #[cfg(any(feature = "web", test))]
    Link(String),
    /// A file that was chosen or dropped, by the path that the storage reads it at.
    #[cfg(feature = "web")]
    File(String),
    /// The next frame's buffer has the new size.
    #[cfg(feature = "terminal")]
    Resize,
}

/// A press or a repeat. Releases are not passed on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Key {
    pub(crate) code: KeyCode,
    pub(crate) control: bool,
    pub(crate) alt: bool,
    pub(crate) shift: bool,
}

/// It displays as the footer and the help name it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum KeyCode {
    #[strum(to_string = "{0}")]
    Char(char),
    #[strum(to_string = "f{0}")]
    Function(u8),
    #[strum(to_string = "↑")]
    Up,
    #[strum(to_string = "↓")]
    Down,
    #[strum(to_string = "←")]
    Left,
    #[strum(to_string = "→")]
    Right,
    #[strum(to_string = "pgup")]
    PageUp,
    #[strum(to_string = "pgdn")]
    PageDown,
    Home,
    End,
    Tab,
    #[strum(to_string = "shift-tab")]
    BackTab,
    Enter,
    Esc,
    Backspace,
    #[strum(to_string = "del")]
    Delete,
}

impl Key {
    /// What a page's Ctrl-A becomes. A terminal's goes to the start of the line, as in a shell.
    pub(crate) const SELECT_ALL: Self =
        Self { code: KeyCode::Char('a'), control: true, alt: false, shift: true };
}

impl From<KeyCode> for Key {
    fn from(code: KeyCode) -> Self {
        Self { code, control: false, alt: false, shift: false }
    }
}

impl Key {
    /// The key that the footer calls by this name.
    pub(super) fn named(name: &str) -> Option<Self> {
        use KeyCode::*;
        if let Some(letter) = name.strip_prefix("ctrl-") {
            return Some(Self { control: true, ..Self::named(letter)? });
        }
        let named = [Up, Down, Left, Right, Tab, Enter, Esc, Backspace, Delete, Function(1)];
        let code = named.into_iter().find(|code| code.to_string() == name);
        code.or(name.parse().ok().map(Char)).map(Self::from)
    }
}

/// The place is a cell of the frame, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mouse {
    pub(crate) kind: MouseKind,
    pub(crate) column: u16,
    pub(crate) row: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MouseKind {
    /// The main button goes down.
    Press,
    /// The pointer moves with the main button down.
    Drag,
    Release,
    ScrollUp,
    ScrollDown,
    ScrollLeft,
    ScrollRight,
}
