//! All that a key can ask for, whichever key that is.

use crate::practice;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Motion {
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
    pub(in crate::tui) fn applied(self, at: usize, count: usize) -> usize {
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
    pub(in crate::tui) fn direction(self) -> (isize, isize) {
        match self {
            Self::Up | Self::PageUp => (-1, 0),
            Self::Down | Self::PageDown => (1, 0),
            Self::Left => (0, -1),
            Self::Right => (0, 1),
            Self::First | Self::Last => (0, 0),
        }
    }

    pub(in crate::tui) fn is_sideways(self) -> bool {
        matches!(self, Self::Left | Self::Right)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Action {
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
    /// From 0 to 1 to a don't-care.
    CycleCell,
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
    KeptWork,
    Write,
    Copy,
    CopyLink,
    Follow,
    /// The list of problems, to set one or to work on one.
    Problems,
    /// Writes the file of a homework.
    HandIn,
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
pub(in crate::tui) enum Reach {
    /// It works with no function, and the same in a drill.
    Program,
    /// It changes where the user is looking.
    View,
    /// It changes, judges or hands on the work.
    Work,
}

impl Action {
    pub(in crate::tui) fn reach(self) -> Reach {
        use Action::*;
        match self {
            Edit | OtherReading | Examples | Practice | Options | Open | Follow | Mouse | Help
            | Quit => Reach::Program,
            KeptWork | EmptyMap | Tutorial | Commands | HideBest | CopyLink => Reach::Program,
            Problems | HandIn | Guests | Answers | CallBack | Lock => Reach::Program,
            CycleCell | Loop | Grow(_) | NextSheets | NextLoop | EraseLoop => Reach::Work,
            Move(_) | NextPane | PreviousPane | Zoom | NextPicture | Reduced | Escape => {
                Reach::View
            }
            NextOutput | PreviousOutput | Pick | StrikeRow | StrikeColumn | SetCell(_) | Undo
            | Redo | Next | FinishStage | Back | Rewind | Reset | Check | Answer | Hint | Solve
            | Ties | Write | Copy | Confirm => Reach::Work,
        }
    }

    /// How it does the user's thinking for them, if it does.
    pub(in crate::tui) fn help(self) -> Option<practice::Help> {
        match self {
            Self::Hint => Some(practice::Help::Hint),
            Self::Next | Self::FinishStage => Some(practice::Help::Step),
            Self::Solve => Some(practice::Help::Solution),
            Self::Ties => Some(practice::Help::Ties),
            _ => None,
        }
    }

    /// Whether a teacher's lock takes it away. Without steps, the first step leads nowhere.
    pub(in crate::tui) fn is_lockable(self) -> bool {
        self.help().is_some() || matches!(self, Self::HideBest | Self::Rewind)
    }

    /// Its name in the list of commands. Moving, confirming and the like have none.
    pub(super) fn title(self) -> Option<&'static str> {
        use Action::*;
        Some(match self {
            Move(_) | Grow(_) | CycleCell | NextSheets | Confirm | Escape | Commands => {
                return None;
            }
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
            KeptWork => "Kept work: search, open or delete",
            Write => "Write, save or export a file",
            Copy => "Copy the expression",
            CopyLink => "Link: copy one to this problem and your moves",
            Follow => "Follow the presenter, or break away",
            Problems => "Problems: set one, or open one",
            HandIn => "Hand in the homework: write its file",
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
