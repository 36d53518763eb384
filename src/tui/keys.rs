//! The one table of keys. Dispatch, the footer and the help are all made from it.

use super::input::{Key, KeyCode};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Motion {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    First,
    Last,
}

impl Motion {
    /// Where this leads in a list of `count`. Left and Right are the caller's to use first.
    pub(super) fn applied(self, at: usize, count: usize) -> usize {
        const PAGE: usize = 10;
        let to = match self {
            Self::Up | Self::Left => at.saturating_sub(1),
            Self::Down | Self::Right => at.saturating_add(1),
            Self::PageUp => at.saturating_sub(PAGE),
            Self::PageDown => at.saturating_add(PAGE),
            Self::First => 0,
            Self::Last => count,
        };
        to.min(count.saturating_sub(1))
    }

    /// One step down and one to the right.
    pub(super) fn direction(self) -> (isize, isize) {
        match self {
            Self::Up | Self::PageUp => (-1, 0),
            Self::Down | Self::PageDown => (1, 0),
            Self::Left => (0, -1),
            Self::Right => (0, 1),
            Self::First | Self::Last => (0, 0),
        }
    }

    pub(super) fn is_sideways(self) -> bool {
        matches!(self, Self::Left | Self::Right)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Move(Motion),
    NextPane,
    PreviousPane,
    Zoom,
    NextPicture,
    NextOutput,
    PreviousOutput,
    Reduced,
    Pick,
    StrikeRow,
    StrikeColumn,
    /// Nothing stands for a don't-care.
    SetCell(Option<bool>),
    /// Begins a loop on the map, or closes it.
    Loop,
    Grow(Motion),
    /// Takes the loop that is being drawn onto other sheets.
    NextSheets,
    NextLoop,
    EraseLoop,
    HideBest,
    EmptyMap,
    Tutorial,
    Commands,
    Undo,
    Redo,
    Next,
    FinishStage,
    Back,
    Rewind,
    Reset,
    Check,
    Answer,
    Hint,
    Solve,
    Ties,
    Edit,
    OtherReading,
    Examples,
    Practice,
    Options,
    Open,
    Write,
    Copy,
    CopyLink,
    Follow,
    /// The list of problems, to set one or to work on one.
    Problems,
    Guests,
    Answers,
    CallBack,
    Lock,
    Mouse,
    Confirm,
    Escape,
    Help,
    Quit,
}

/// What an action is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reach {
    /// It works with no function, and the same in a drill.
    Program,
    /// It changes where the user is looking.
    View,
    /// It changes, judges or hands on the work.
    Work,
}

impl Action {
    pub(super) fn reach(self) -> Reach {
        use Action::*;
        match self {
            Edit | OtherReading | Examples | Practice | Options | Open | Follow | Mouse | Help
            | Quit => Reach::Program,
            EmptyMap | Tutorial | Commands | HideBest | CopyLink => Reach::Program,
            Problems | Guests | Answers | CallBack | Lock => Reach::Program,
            Loop | Grow(_) | NextSheets | NextLoop | EraseLoop => Reach::Work,
            Move(_) | NextPane | PreviousPane | Zoom | NextPicture | Reduced | Escape => {
                Reach::View
            }
            NextOutput | PreviousOutput | Pick | StrikeRow | StrikeColumn | SetCell(_) | Undo
            | Redo | Next | FinishStage | Back | Rewind | Reset | Check | Answer | Hint | Solve
            | Ties | Write | Copy | Confirm => Reach::Work,
        }
    }
}

impl Action {
    /// Whether it does the user's thinking for them.
    pub(super) fn is_help(self) -> bool {
        matches!(self, Self::Hint | Self::Next | Self::FinishStage | Self::Solve | Self::Ties)
    }

    /// Whether a teacher's lock takes it away. Without steps, the first step leads nowhere.
    pub(super) fn is_lockable(self) -> bool {
        self.is_help() || matches!(self, Self::HideBest | Self::Rewind)
    }

    /// Its name in the list of commands. Moving, confirming and the like have none.
    fn title(self) -> Option<&'static str> {
        use Action::*;
        Some(match self {
            Move(_) | Grow(_) | NextSheets | Confirm | Escape | Commands => return None,
            NextPane => "Next pane",
            PreviousPane => "Previous pane",
            Zoom => "Zoom the pane to the whole screen",
            NextPicture => "Picture: Karnaugh map, cube or circuit",
            NextOutput => "Next output",
            PreviousOutput => "Previous output, or all of them shared",
            Reduced => "Show the reduced chart",
            Pick => "Pick or drop the row",
            StrikeRow => "Strike the row",
            StrikeColumn => "Strike the column",
            SetCell(Some(false)) => "Set the map's cell to 0",
            SetCell(Some(true)) => "Set the map's cell to 1",
            SetCell(None) => "Set the map's cell to don't-care",
            Loop => "Loop: draw one on the map",
            NextLoop => "Next loop or prime through the cell",
            EraseLoop => "Drop the loop under the cursor",
            HideBest => "Hide or show the best cost",
            EmptyMap => "Empty Karnaugh map, new",
            Tutorial => "Tutorial",
            Undo => "Undo",
            Redo => "Redo",
            Next => "Next step of the method",
            FinishStage => "Finish the column or stage",
            Back => "Back one step",
            Rewind => "Rewind to the first step, to see the merging",
            Reset => "Reset to the untouched chart",
            Check => "Check your cover, or hand it in",
            Answer => "Type an answer to be checked",
            Hint => "Hint",
            Solve => "Solve: fill in a minimum cover",
            Ties => "List all minimum covers",
            Edit => "Edit the function",
            OtherReading => "Read the text another way",
            Examples => "Examples",
            Practice => "Practice drills",
            Options => "Options and settings",
            Open => "Open a file",
            Write => "Write, save or export a file",
            Copy => "Copy the expression",
            CopyLink => "Link: copy one to this problem and your moves",
            Follow => "Follow the presenter, or break away",
            Problems => "Problems: set one, or open one",
            Guests => "Class: the guests, their results and boards",
            Answers => "Answers of the class, without names",
            CallBack => "Call everybody back",
            Lock => "Lock or unlock solving, hints and best cost",
            Mouse => "Mouse off or on",
            Help => "Help: every key and symbol",
            Quit => "Quit",
        })
    }
}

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

    /// Whether a web page leaves it to the browser: to reload, print, copy and so on.
    fn belongs_to_browser(self) -> bool {
        matches!(self, Self::Control('c' | 'p' | 'r' | 't'))
    }

    fn name(self) -> String {
        match self {
            Self::Control(letter) => format!("ctrl-{letter}"),
            Self::Plain(KeyCode::Char(' ')) => "space".into(),
            Self::Plain(code) => code.to_string(),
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
    pub(super) fn key_names(&self, is_in_page: bool) -> String {
        let keys = self.keys.iter().filter(|key| !(is_in_page && key.belongs_to_browser()));
        keys.map(|key| key.name()).collect::<Vec<_>>().join(" ")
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
                bind(&[letter('U'), Control('r')], &[Redo], "redo it"),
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
                bind(&[letter(':'), Control('p')], &[Commands], "find a command by name"),
                bind(&[letter('i')], &[Edit], "edit the function"),
                bind(&[Control('g'), Control('t')], &[OtherReading], "read the text another way"),
                bind(&[letter('e')], &[Examples], "examples"),
                bind(&[letter('P'), letter('T')], &[Practice, Tutorial], "practice; the tutorial"),
                bind(&[letter('o')], &[Options], "options"),
                bind(&[Control('o')], &[Open], "open a file"),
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
                bind(&[letter('C')], &[Guests], "the class: each guest, and their board"),
                bind(&[letter('A')], &[Answers], "their answers, without names"),
                bind(&[letter('B')], &[CallBack], "call everybody back"),
                bind(&[letter('!')], &[Lock], "lock help and the best cost; unlock"),
            ],
        ),
    ]
};

fn pairs() -> impl Iterator<Item = (Chord, Action)> {
    let bindings = GROUPS.iter().flat_map(|(_, bindings)| *bindings);
    bindings.flat_map(|binding| {
        binding.keys.iter().copied().zip(binding.actions.iter().copied().cycle())
    })
}

pub(super) fn action(key: Key) -> Option<Action> {
    let key = Chord::of(key)?;
    pairs().find(|pair| pair.0 == key).map(|pair| pair.1)
}

/// Each action that has a name, once, in the order of the help.
pub(super) fn named_actions() -> impl Iterator<Item = (Action, &'static str)> {
    let is_first = |&(key, action): &(Chord, Action)| {
        pairs().find(|pair| pair.1 == action).is_some_and(|first| first.0 == key)
    };
    pairs().filter(is_first).filter_map(|(_, action)| Some((action, action.title()?)))
}

pub(super) fn first_key(action: Action) -> Option<Key> {
    pairs().find(|pair| pair.1 == action).map(|pair| match pair.0 {
        Chord::Plain(code) => code.into(),
        Chord::Control(letter) => Key { control: true, ..KeyCode::Char(letter).into() },
    })
}

/// The name of an action's first key.
pub(super) fn name(action: Action) -> String {
    pairs().find(|pair| pair.1 == action).map(|pair| pair.0.name()).unwrap_or_default()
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
