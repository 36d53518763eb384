//! Problems to hand out, and their key.

mod data;
mod key;
mod page;

use std::rc::Rc;
use std::time::Duration;

use rustc_hash::FxHashMap;

use super::assignment::{Assignment, SetProblem};
use super::roster::Student;
use crate::limit::{Cancel, Deadline};
use crate::logic::Scope;
use crate::solve::SolveOptions;
use crate::work::{Derivation, Settings, StepsError};
use crate::write::document::{self, Block, Medium, Paper};
pub(super) use page::statement;

/// How long the key to one problem may take.
const PATIENCE: Duration = Duration::from_secs(30);

pub(crate) struct Worksheet<'a> {
    /// Without one, the problems are exercises with ids and no points.
    pub(crate) assignment: Option<&'a Assignment>,
    pub(crate) sheets: Vec<Sheet>,
    pub(crate) key: Option<Key>,
    pub(crate) settings: Settings,
    pub(crate) paper: Option<Paper>,
}

/// The problems of one student, or of whoever takes it.
pub(crate) struct Sheet {
    pub(crate) student: Option<Student>,
    pub(crate) problems: Vec<SetProblem>,
}

/// How much a key says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Short,
    Worked { every_merge: bool },
}

#[derive(Debug, thiserror::Error)]
#[error("problem {0} gets no key: {1}")]
pub(crate) struct NoKey(usize, StepsError);

/// The problems that have been worked, since many students may have the same one.
#[derive(Default)]
struct Answers(FxHashMap<(usize, String), Rc<[Derivation]>>);

impl Answers {
    /// One derivation, or one for each output where they are judged alone.
    fn of(&mut self, problem: &SetProblem, settings: Settings) -> Result<Rc<[Derivation]>, NoKey> {
        let place = (problem.number, problem.input.clone());
        if let Some(known) = self.0.get(&place) {
            return Ok(known.clone());
        }
        let (function, method) =
            (problem.reading().into_function(), problem.settings(settings).method);
        let scopes = match function.outputs.len() {
            2.. if !problem.goal.separate => vec![Scope::Shared],
            outputs => (0..outputs).map(Scope::Output).collect(),
        };
        let solver = SolveOptions::default().threads(1);
        let deadline = Deadline::after(Some(PATIENCE), Cancel::default());
        let worked = |scope| Derivation::new(&function, scope, method, &solver, &deadline);
        let derivations = scopes.into_iter().map(worked).collect::<Result<Rc<[_]>, _>>();
        let derivations = derivations.map_err(|error| NoKey(problem.number, error))?;
        // A generated one hardly ever comes again.
        self.0.extend(problem.exercise.is_none().then(|| (place, derivations.clone())));
        Ok(derivations)
    }
}

impl Worksheet<'_> {
    /// Every sheet, and then the key if there is one.
    pub(crate) fn as_document(&self, medium: Medium) -> Result<String, NoKey> {
        let mut blocks = Vec::new();
        for sheet in &self.sheets {
            blocks.push(Block::NewPage);
            blocks.extend(self.page(medium, sheet));
        }
        if let Some(key) = self.key {
            blocks.push(Block::NewPage);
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
        document::write(medium, self.title(), self.paper, blocks)
    }

    fn title(&self) -> &str {
        self.assignment.map_or("Exercises", |assignment| &assignment.title)
    }

    /// "Problem 2", or "Exercise 2" without an assignment.
    fn heading(&self, problem: &SetProblem) -> String {
        let word = if self.assignment.is_some() { "Problem" } else { "Exercise" };
        format!("{word} {}", problem.number)
    }
}
