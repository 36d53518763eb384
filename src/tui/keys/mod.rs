//! The one table of keys. Dispatch, the footer and the help are all made from it.

mod action;

pub(super) use action::{Action, Motion, Reach};

use super::input::{Key, KeyCode};

/// A key as the table has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Chord {
    Plain(KeyCode),
    Control(char),
}

impl Chord {
    pub(super) fn of(key: Key) -> Option<Self> {
        match (key.code, key.control, key.alt) {
            (KeyCode::Char(letter), true, false) => {
                Some(Self::Control(letter.to_ascii_lowercase()))
            }
            // Windows reports AltGr as Ctrl and Alt together.
            (code, false, false) | (code @ KeyCode::Char(_), true, true) => Some(Self::Plain(code)),
            _ => None,
        }
    }

    fn name(self) -> String {
        match self {
            Self::Control(letter) => format!("ctrl-{letter}"),
            Self::Plain(KeyCode::Char(' ')) => "space".into(),
            Self::Plain(code) => code.to_string(),
        }
    }
}

impl From<Chord> for Key {
    fn from(chord: Chord) -> Self {
        match chord {
            Chord::Plain(code) => code.into(),
            Chord::Control(letter) => Self { control: true, ..KeyCode::Char(letter).into() },
        }
    }
}

/// One line of the help. Its keys and its actions go together in order, and go round if need be.
pub(super) struct Binding {
    keys: &'static [Chord],
    pub(super) actions: &'static [Action],
    pub(super) help: &'static str,
}

impl Binding {
    pub(super) fn key_names(&self) -> String {
        self.keys.iter().map(|key| key.name()).collect::<Vec<_>>().join(" ")
    }
}

const fn bind(keys: &'static [Chord], actions: &'static [Action], help: &'static str) -> Binding {
    Binding { keys, actions, help }
}

const fn letter(letter: char) -> Chord {
    Chord::Plain(KeyCode::Char(letter))
}

pub(super) const GROUPS: &[(&str, &[Binding])] = {
    use Action::*;
    use Chord::{Control, Plain};
    use Motion::*;
    &[
        (
            "Choose",
            &[
                bind(&[letter(' ')], &[Pick], "pick or drop the row, as a click does"),
                bind(
                    &[letter('x'), letter('X')],
                    &[StrikeRow, StrikeColumn],
                    "strike the row; the column",
                ),
                bind(&[letter('v')], &[Reduced], "show the reduced chart"),
                bind(&[letter('u')], &[Undo], "undo any command"),
                bind(&[letter('U')], &[Redo], "redo it"),
            ],
        ),
        (
            "Map",
            &[
                bind(
                    &[letter('0'), letter('1'), letter('-')],
                    &[SetCell(Some(false)), SetCell(Some(true)), SetCell(None)],
                    "set the cell; x is a don't-care too",
                ),
                bind(&[letter('L')], &[Loop], "begin or close a loop, as enter does"),
                bind(&[letter('.')], &[NextLoop], "next loop or prime through the cell"),
                bind(
                    &[Plain(KeyCode::Delete), Plain(KeyCode::Backspace)],
                    &[EraseLoop],
                    "drop the loop",
                ),
                bind(&[letter('K')], &[EmptyMap], "an empty map; again for another size"),
            ],
        ),
        (
            "Step",
            &[
                bind(
                    &[letter('n'), Plain(KeyCode::PageDown)],
                    &[Next],
                    "next step, from your picks",
                ),
                bind(&[letter('N')], &[FinishStage], "finish the column or stage"),
                bind(&[letter('p'), Plain(KeyCode::PageUp)], &[Back], "back one step"),
                bind(&[letter('g')], &[Rewind], "rewind to the first step"),
                bind(&[letter('r')], &[Reset], "return to the untouched chart"),
            ],
        ),
        (
            "Check",
            &[
                bind(&[letter('c')], &[Check], "check your cover"),
                bind(&[letter('=')], &[Answer], "type an answer to be checked"),
                bind(&[letter('H')], &[Hint], "hint; each press says more"),
                bind(&[letter('s')], &[Solve], "solve; again for the next tie"),
                bind(&[letter('a')], &[Ties], "list all minimum covers"),
                bind(&[letter('b')], &[HideBest], "hide the best cost; show it"),
            ],
        ),
        (
            "Look",
            &[
                bind(
                    &[
                        Plain(KeyCode::Left),
                        Plain(KeyCode::Down),
                        Plain(KeyCode::Up),
                        Plain(KeyCode::Right),
                        letter('h'),
                        letter('j'),
                        letter('k'),
                        letter('l'),
                    ],
                    &[Move(Left), Move(Down), Move(Up), Move(Right)],
                    "move in the pane",
                ),
                bind(
                    &[Control('d'), Control('u')],
                    &[Move(PageDown), Move(PageUp)],
                    "a page down; up",
                ),
                bind(
                    &[Plain(KeyCode::Home), Plain(KeyCode::End)],
                    &[Move(First), Move(Last)],
                    "to the first; the last",
                ),
                bind(
                    &[Plain(KeyCode::Tab), Plain(KeyCode::BackTab)],
                    &[NextPane, PreviousPane],
                    "next pane; previous",
                ),
                bind(&[letter('z')], &[Zoom], "zoom the pane"),
                bind(&[letter('m')], &[NextPicture], "map, cube and circuit in turn"),
                bind(
                    &[letter('['), letter(']')],
                    &[PreviousOutput, NextOutput],
                    "previous output; next",
                ),
                bind(&[letter('M')], &[Mouse], "mouse off, to select text; on"),
            ],
        ),
        (
            "Go",
            &[
                bind(&[letter(':')], &[Commands], "find a command by name"),
                bind(&[letter('i')], &[Edit], "edit the function"),
                bind(&[Control('g')], &[OtherReading], "read the text another way"),
                bind(&[letter('e')], &[Examples], "examples"),
                bind(&[letter('P'), letter('T')], &[Practice, Tutorial], "practice; the tutorial"),
                bind(&[letter('o')], &[Options], "options"),
                bind(
                    &[Control('o'), letter('O')],
                    &[Open, KeptWork],
                    "open a file; your kept work",
                ),
                bind(&[letter('w')], &[Write], "write a file"),
                bind(&[letter('y'), letter('Y')], &[Copy, CopyLink], "copy the expression; a link"),
                bind(
                    &[Plain(KeyCode::Enter), Plain(KeyCode::Esc)],
                    &[Confirm, Escape],
                    "confirm; close a dialog",
                ),
                bind(&[letter('?'), Plain(KeyCode::Function(1))], &[Help], "help"),
                bind(&[letter('q'), Control('c')], &[Quit], "quit"),
            ],
        ),
        (
            "Class",
            &[
                bind(&[letter('f')], &[Follow], "follow the presenter, or try it"),
                bind(&[letter('S')], &[Problems], "the problems: set one, or open one"),
                bind(&[letter('W')], &[HandIn], "hand in the homework, as a file"),
                bind(&[letter('C')], &[Guests], "the class: each guest, and their board"),
                bind(&[letter('A')], &[Answers], "their answers, without names"),
                bind(&[letter('B')], &[CallBack], "call everybody back"),
                bind(&[letter('!')], &[Lock], "lock help and the best cost; unlock"),
            ],
        ),
    ]
};

pub(super) fn pairs() -> impl Iterator<Item = (Chord, Action)> {
    let bindings = GROUPS.iter().flat_map(|(_, bindings)| *bindings);
    bindings.flat_map(|binding| {
        binding.keys.iter().copied().zip(binding.actions.iter().copied().cycle())
    })
}

pub(super) fn action(key: Key) -> Option<Action> {
    let key = Chord::of(key)?;
    pairs().find(|pair| pair.0 == key).map(|pair| pair.1)
}

fn first_chord(action: Action) -> Option<Chord> {
    pairs().find(|pair| pair.1 == action).map(|pair| pair.0)
}

/// Each action that has a name, once, in the order of the help.
pub(super) fn named_actions() -> impl Iterator<Item = (Action, &'static str)> {
    let is_first = |&(key, action): &(Chord, Action)| first_chord(action) == Some(key);
    pairs().filter(is_first).filter_map(|(_, action)| Some((action, action.title()?)))
}

pub(super) fn first_key(action: Action) -> Option<Key> {
    first_chord(action).map(Key::from)
}

/// The name of an action's first key.
pub(super) fn name(action: Action) -> String {
    first_chord(action).map(Chord::name).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_key_is_bound_twice() {
        for (key, _) in super::pairs() {
            assert_eq!(super::pairs().filter(|pair| pair.0 == key).count(), 1, "{key:?}");
        }
    }
}
