//! What a class has handed in, whether as the rows of an export or as files.

use jiff::civil::DateTime;

use super::identity::Student;
use super::response::Response;
use crate::practice::Working;

#[derive(Default)]
pub(crate) struct Inbox {
    pub(super) submissions: Vec<Submission>,
    /// Only where there is a column for each answer.
    pub(super) columns: Vec<Matched>,
    /// How the rest was read, a sentence each.
    pub(super) notes: Vec<String>,
}

/// One row, or one file.
#[derive(Default)]
pub(super) struct Submission {
    /// It is 0 for a file.
    pub(super) line: usize,
    /// The path of a file.
    pub(super) file: String,
    /// Whom it names.
    pub(super) sender: Student,
    /// From whom the course system has it.
    pub(super) uploader: Option<Uploader>,
    /// The problems were dealt by the sender's word, and not by the roster.
    pub(super) is_dealt_to_sender: bool,
    /// By the course's clock. Without a due date it serves only to put the submissions in order.
    pub(super) time: Option<DateTime>,
    /// The time as the export has it.
    pub(super) stamp: String,
    /// The course system says that it is late.
    pub(super) is_marked_late: bool,
    /// It should have a time, and has none that tells whether it is late.
    pub(super) is_undated: bool,
    /// Of two with the same time, the one with the higher number is later.
    pub(super) attempt: Option<usize>,
    /// An attempt that was begun, and never handed in.
    pub(super) is_unfinished: bool,
    /// The teacher has since handed the sender's name to somebody else.
    pub(super) is_disputed: bool,
    /// Why its answers can't be taken as they are.
    pub(super) fault: Option<String>,
    pub(super) responses: Vec<(Named, Response)>,
}

/// Who uploaded a file, as the course system names them in its download.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Uploader {
    pub(super) system: CourseSystem,
    /// It is empty where the grading is anonymous.
    pub(super) name: String,
    /// Canvas's id of the user, or Moodle's number of the participant.
    pub(super) id: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum CourseSystem {
    Canvas,
    Moodle,
}

/// How a submission names a problem.
pub(super) enum Named {
    Index(usize),
    /// A function or an id, to be looked for among the student's own.
    Written(String),
}

impl Submission {
    pub(super) fn on_line(line: usize, sender: Student) -> Self {
        Self { line, sender, ..Self::default() }
    }

    /// "line 3", or the file's path.
    pub(super) fn place(&self) -> String {
        if self.line == 0 { self.file.clone() } else { format!("line {}", self.line) }
    }

    pub(super) fn is_blank(&self) -> bool {
        self.fault.is_none() && self.responses.iter().all(|(_, response)| response.is_blank())
    }
}

/// A problem's index, and which list it is unless it is the answer itself.
pub(super) type Slot = (usize, Option<Working>);

/// A column, and what it answers.
#[derive(Clone, Debug)]
pub(super) struct Matched {
    pub(super) column: usize,
    pub(super) title: String,
    pub(super) slot: Slot,
    pub(super) evidence: Evidence,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(super) enum Evidence {
    Label,
    Text,
    Flag,
}

/// "the primes of problem 2"
pub(super) fn described((problem, part): Slot) -> String {
    let part = part.map_or("the answer to".into(), |it| format!("{} of", it.description()));
    format!("{part} problem {}", problem + 1)
}
