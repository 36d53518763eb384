//! Each student's paper: whose each submission is, which of them count, and what the teacher has
//! decided where that is not certain.

mod counting;
mod dealt;
mod entry;
mod owners;
mod sorting;

use super::assignment::Assignment;
use super::inbox::{Inbox, Named, Submission};
use super::notice::Notice;
use super::record::Record;
use super::response::Response;
use super::review::{Question, Review};
use super::roster::{Roster, RosterTable, Student};
use counting::Counter;
use dealt::Dealt;
pub(super) use entry::{Entry, Part};
use owners::Owners;
use sorting::Sorter;

pub(crate) struct Papers {
    pub(super) papers: Vec<Paper>,
    pub(super) roster_table: Option<RosterTable>,
    pub(super) notices: Vec<Notice>,
    /// Those about whole submissions.
    pub(super) questions: Vec<Question>,
    /// For some problem, most responses name other functions than were dealt.
    pub(super) name_other_functions: bool,
}

pub(super) struct Paper {
    pub(super) student: Student,
    /// One for each problem.
    pub(super) entries: Vec<Entry>,
    /// A submission that may be theirs waits for the teacher.
    pub(super) is_held: bool,
    /// The points that the teacher has given for the whole.
    pub(super) given: Option<f64>,
}

/// Whether something holds for so much of a class that it is no student's own doing.
pub(super) fn is_most(cases: impl ExactSizeIterator<Item = bool>) -> bool {
    let (all, some) = (cases.len(), cases.filter(|&holds| holds).count());
    some >= 2 && 3 * some > 2 * all
}

impl Papers {
    /// Without a roster, the class is whoever has handed something in.
    pub(crate) fn new(
        assignment: &Assignment,
        inbox: &Inbox,
        (record, roster): (Option<&Record>, Option<Roster>),
        review: &Review,
    ) -> Self {
        if assignment.is_by_row() {
            return Self::row_by_row(inbox);
        }
        let owners = &Owners::new(roster, &inbox.submissions);
        let students = &owners.roster.students;
        let dealt = &Dealt::new(assignment, record, students, &inbox.submissions);
        let sorted = Sorter::new(assignment, owners, dealt, review).sort(&inbox.submissions);
        let mut counter = Counter { assignment, dealt, review, notices: sorted.notices };
        let piles = students.iter().zip(sorted.piles);
        let paper = |(student, pile): (&Student, sorting::Pile)| Paper {
            student: student.clone(),
            entries: counter.entries(student, &pile),
            is_held: pile.is_held,
            given: pile.total,
        };
        Self {
            papers: piles.map(paper).collect(),
            roster_table: owners.roster.table.clone(),
            notices: counter.notices,
            questions: sorted.questions,
            name_other_functions: sorted.misdealt.values().any(|all| is_most(all.iter().copied())),
        }
    }

    /// Every row counts, whoever it is from, and is for the function that it names.
    fn row_by_row(inbox: &Inbox) -> Self {
        let entry = |(named, response): &(Named, Response)| {
            let Named::Written(input) = named else { return None };
            Some(Entry { response: Some(response.clone()), ..Entry::absent(input) })
        };
        let paper = |row: &Submission| Paper {
            student: row.sender.clone(),
            entries: row.responses.iter().filter_map(entry).collect(),
            is_held: false,
            given: None,
        };
        Self {
            papers: inbox.submissions.iter().map(paper).collect(),
            roster_table: None,
            notices: Vec::new(),
            questions: Vec::new(),
            name_other_functions: false,
        }
    }
}
