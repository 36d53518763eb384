//! Problems to hand out, and their key.

mod data;
mod derivations;
mod key;
mod page;
mod statement;

use super::assignment::Assignment;
use super::roster::Student;
use crate::practice::{Exercise, Problem};
use crate::work::Settings;
use crate::write::document::{self, Block, Layout, Medium};
pub(crate) use derivations::NoKey;
pub(super) use statement::{statement, task};

pub(crate) struct Worksheet<'a> {
    pub(crate) assignment: &'a Assignment,
    pub(crate) sheets: Vec<Sheet>,
    pub(crate) key: Option<Key>,
    pub(crate) settings: Settings,
}

/// The problems of one student, or of whoever takes it.
pub(crate) struct Sheet {
    pub(crate) student: Option<Student>,
    /// What the assignment has drawn for each problem.
    drawn: Vec<Option<Exercise>>,
}

/// How much a key says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Short,
    Worked { every_merge: bool },
}

impl<'a> Worksheet<'a> {
    /// A sheet for each student, or one without a name if there are none.
    pub(crate) fn new(
        assignment: &'a Assignment,
        students: Vec<Student>,
        key: Option<Key>,
        settings: Settings,
    ) -> Self {
        let sheet = |(turn, student): (usize, Option<Student>)| Sheet {
            drawn: assignment.draw(student.as_ref().map_or("", Student::key), turn),
            student,
        };
        let nameless = students.is_empty().then_some(None);
        let sheets = students.into_iter().map(Some).chain(nameless).enumerate().map(sheet);
        Self { assignment, sheets: sheets.collect(), key, settings }
    }

    /// The text of each function, on all the sheets.
    pub(crate) fn inputs(&self) -> impl Iterator<Item = String> {
        self.dealt().map(|(_, index, drawn)| self.assignment.input(index, drawn))
    }

    /// Every sheet, and then the key if there is one.
    pub(crate) fn as_document(&self, medium: Medium) -> Result<String, NoKey> {
        let mut blocks = Vec::new();
        for sheet in &self.sheets {
            blocks.push(Layout::NewPage.into());
            blocks.extend(self.page(medium, sheet));
        }
        if let Some(key) = self.key {
            blocks.push(Layout::NewPage.into());
            blocks.extend(self.key_pages(medium, key)?);
        }
        Ok(self.document(medium, &blocks[1..]))
    }

    pub(crate) fn sheet_alone(&self, medium: Medium, sheet: &Sheet) -> String {
        self.document(medium, &self.page(medium, sheet))
    }

    pub(crate) fn key_alone(&self, medium: Medium) -> Result<Option<String>, NoKey> {
        self.key.map(|key| Ok(self.document(medium, &self.key_pages(medium, key)?))).transpose()
    }

    fn document(&self, medium: Medium, blocks: &[Block]) -> String {
        document::write(medium, &self.assignment.title, self.assignment.paper, blocks)
    }

    /// Each problem of each sheet: whose it is, its index, and what was drawn for it.
    fn dealt(&self) -> impl Iterator<Item = (Option<&Student>, usize, Option<Exercise>)> {
        self.sheets.iter().flat_map(|sheet| {
            let drawn = sheet.drawn.iter().enumerate();
            drawn.map(|(index, &drawn)| (sheet.student.as_ref(), index, drawn))
        })
    }
}

/// "Problem 2", or "Exercise 2" if it has no points.
fn heading(problem: &Problem) -> String {
    let word = if problem.label.points.is_some() { "Problem" } else { "Exercise" };
    format!("{word} {}", problem.label.number)
}
