//! Where in a row its answers are.

use super::columns::{self, Matched, Slot};
use super::{ExportError, Named};
use crate::course::assignment::Assignment;
use crate::course::markup::without_markup;
use crate::course::response::Response;
use crate::course::table::TableRow;
use crate::course::wrapping::without_remarks;
use crate::logic::words::list;
use crate::practice::Working;
use crate::read::quote;

pub(super) const EXERCISE: &[&str] = &["exercise", "exercises", "exerciseid", "function"];
pub(super) const ANSWER: &[&str] = &["answer", "answers"];
pub(super) const PRIMES: &[&str] = &["primes", "primeimplicants"];
pub(super) const ESSENTIALS: &[&str] =
    &["essentials", "essentialprimes", "essentialprimeimplicants"];

pub(super) enum Layout {
    /// A row for each answer.
    Long { problem: Option<usize>, answer: usize, working: [Option<usize>; 2] },
    /// A row for each submission, and a column for each answer.
    Wide(Vec<Matched>),
}

impl Layout {
    /// The columns that are `taken` hold something else. What is worth saying goes into `notes`.
    pub(super) fn of(
        header: &TableRow,
        first_row: &TableRow,
        taken: &[usize],
        assignment: &Assignment,
        notes: &mut Vec<String>,
    ) -> Result<Self, ExportError> {
        let problem = header.column_titled(&[&["problem", "question"], EXERCISE].concat());
        let answer = header.column_titled(&[ANSWER, &["response"]].concat());
        let Some(answer) = answer.filter(|_| problem.is_some() || assignment.problems.len() == 1)
        else {
            let questions = columns::questions(header, first_row, taken);
            let matched = columns::matched(&questions, assignment)?;
            let unused =
                questions.iter().filter(|(at, _)| matched.iter().all(|it| it.column != *at));
            let unused = list(unused.map(|(_, title)| quote(title)), "or");
            notes.extend(
                (!unused.is_empty()).then(|| format!("No problem goes with the column {unused}.")),
            );
            return Ok(Self::Wide(matched));
        };
        let working = [PRIMES, ESSENTIALS].map(|titles| header.column_titled(titles));
        for (list, column) in Working::ALL.into_iter().zip(working) {
            if column.is_none() && assignment.asks_for(list) {
                return Err(ExportError::NoColumn {
                    wanted: list.description().into(),
                    title: list.name().into(),
                });
            }
        }
        let named = problem.map(|at| format!(", to the problem in {}", quote(header.cell(at))));
        notes.push(format!(
            "Each row has one answer, in {}{}.",
            quote(header.cell(answer)),
            named.unwrap_or_default()
        ));
        Ok(Self::Long { problem, answer, working })
    }

    pub(super) fn responses(
        &self,
        row: &TableRow,
        header: &TableRow,
        assignment: &Assignment,
    ) -> Vec<(Named, Response)> {
        let response = |answer: &str, lists: [Option<&str>; 2]| {
            let lists = Working::ALL.into_iter().zip(lists);
            Response {
                line: row.line,
                answer: answer.into(),
                working: lists.filter_map(|(list, cell)| Some((list, cell?.into()))).collect(),
                damage: row.damage(header),
            }
        };
        match *self {
            Self::Long { problem, answer, working } => {
                let named = named(problem.map_or("", |column| row.cell(column)), assignment);
                let lists = working.map(|column| Some(row.cell(column?)));
                vec![(named, response(row.cell(answer), lists))]
            }
            Self::Wide(ref columns) => {
                let of_problem = |at: usize| {
                    let cell = |part| wide_cell(row, columns, (at, part));
                    let lists = Working::ALL.map(|working| cell(Some(working)));
                    (Named::Index(at), response(cell(None).unwrap_or_default(), lists))
                };
                (0..assignment.problems.len()).map(of_problem).collect()
            }
        }
    }
}

fn named(cell: &str, assignment: &Assignment) -> Named {
    if assignment.is_by_row() {
        return Named::Written(cell.into());
    }
    let written = without_markup(cell);
    let by_label = columns::label(&written).filter(|_| !written.contains(['=', '+']));
    let by_text = || columns::by_text(&written, &assignment.problems);
    match by_label.and_then(|number| number.checked_sub(1)).or_else(by_text) {
        Some(index) => Named::Index(index),
        None => Named::Written(without_remarks(&written).into()),
    }
}

fn wide_cell<'a>(row: &'a TableRow, columns: &[Matched], slot: Slot) -> Option<&'a str> {
    let cell = row.cell(columns.iter().find(|it| it.slot == slot)?.column);
    // That is how Moodle writes no response.
    Some(if cell == "-" { "" } else { cell })
}
