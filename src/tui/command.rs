//! What a key, a click or a dialog asks for. Only the app carries it out.

use std::sync::Arc;

use super::keys::{Action, Motion};
use super::options::OptionChange;
use super::scene::Pane;
use crate::job::{Change, Content, ReadFunction};
use crate::logic::{Form, Goal, Term};
use crate::practice::{
    CompletedHomework, DrillKind, DrillMove, Exercise, ExerciseKind, HandIn, Homework, Level,
    Problem,
};
use crate::read::{FlipFlop, Remedy};
use crate::work::gallery::{Example, Lesson};
use crate::work::{Settings, Source, Work};

pub(super) enum Command {
    /// One of the table of keys.
    Act(Action),
    /// One that was chosen from the list of commands.
    Choose(Action),
    /// Whatever took the input has dealt with it.
    Redraw,
    Tell(String),
    CloseDialog,
    CloseEditor,
    Scroll(Pane, Motion),
    PasteFunction(String),
    SubmitFunction,
    ListDraftReadings,
    /// The answer to the dialog of readings.
    ChooseReading(Box<DoubtfulText>, Remedy),
    SubmitAnswer,
    LoadExample(&'static Example, Option<&'static Lesson>),
    /// With this many variables.
    OpenEmptyMap(usize),
    Change(Change),
    /// Draws this loop or drops it, and puts the chart's cursor on its row.
    ToggleLoop(Term),
    /// Opens the kept work that has this key.
    Resume(String),
    DeleteKept(String),
    ListFolder(String),
    OpenFile(String),
    /// By the part after its `#`.
    FollowLink(String),
    WriteFile(FileToWrite),
    /// With the cursor on this row.
    ShowOptions(usize),
    SetOption(OptionChange),
    SetFlipFlop(Option<FlipFlop>),
    TakeTie(usize),
    /// With no exercise, one is drawn.
    StartPractice(PracticeChoice, Option<Exercise>),
    /// A drill on this function, which the workbench then has too.
    PractiseOn(PracticeChoice, Arc<Source>, Settings),
    /// After a success: the next part, the next exercise, or the way out.
    GoOn,

    ReturnToDrill,
    LeavePractice,
    Drill(DrillMove),
    /// A teacher sets it, and a student opens it.
    ChooseProblem(Box<Problem>),
    /// With no student, the one who has worked on it here goes on, or else the user is asked.
    OpenHomework(Arc<Homework>, Option<String>),
    /// Asks for the student's address again.
    ChangeStudent,
    LeaveHomework,
    /// With the name and the work of each part.
    OpenHandIn(CompletedHomework, Vec<(String, Work)>),
    /// That of the guest with this name.
    #[cfg(feature = "ssh")]
    LookAtBoard(String),
    /// What the workbench has to tell the other parts.
    News(News),
}

impl Command {
    pub(super) fn tell(text: impl Into<String>) -> Option<Self> {
        Some(Self::Tell(text.into()))
    }
}

pub(super) enum News {
    /// Another function is on the workbench.
    Entered,
    /// The user has gone on with the function that is there.
    Moved,
    DrillBegun,
    /// The drill on screen has judged the work.
    HandedIn(HandIn),
    /// No function is left on screen.
    AtStart,
}

/// A text whose readings are on show, and what the chosen one is for.
#[derive(Clone, Debug)]
pub(super) struct DoubtfulText {
    /// Its options are those that a reading's remedy is added to.
    pub(super) reading: ReadFunction,
    pub(super) purpose: Purpose,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Purpose {
    Load,
    /// It is the text of the function on the workbench, whose settings stay.
    ReadAgain,
    /// A link names it, with this goal.
    Link(Option<Goal>),
    Drill(PracticeChoice, Option<Goal>),
}

#[derive(Clone, Debug)]
pub(super) struct FileToWrite {
    pub(super) path: String,
    pub(super) content: Content,
    /// As in "your cover (Verilog)".
    pub(super) description: String,
    /// The user has been asked.
    pub(super) may_replace: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct PracticeChoice {
    /// Nothing stands for an exam run through all of them.
    pub(crate) drill: Option<DrillKind>,
    pub(crate) kind: ExerciseKind,
    /// The drill is on the workbench's function, and not on an exercise.
    pub(crate) own: bool,
}

impl Default for PracticeChoice {
    fn default() -> Self {
        let kind = ExerciseKind {
            level: Level::Dominance,
            variables: 4,
            dont_cares: false,
            form: Form::SumOfProducts,
        };
        Self { drill: Some(DrillKind::Cover), kind, own: false }
    }
}
