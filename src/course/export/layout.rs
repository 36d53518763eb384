//! Where in a row its answers are.

use super::choice::Columns;
use super::{ExportError, columns};
use crate::course::assignment::Assignment;
use crate::course::inbox::{Matched, Named};
use crate::course::markup::without_markup;
use crate::course::response::Response;
use crate::course::table::TableRow;
use crate::course::wrapping::without_remarks;
use crate::practice::Working;
use crate::read::quote;

pub(super) const EXERCISE: &[&str] = &["exercise", "exercises", "exerciseid", "function"];
pub(super) const ANSWER: &[&str] = &["answer", "answers"];
pub(super) const PRIMES: &[&str] = &["primes", "primeimplicants"];
pub(super) const ESSENTIALS: &[&str] =
    &["essentials", "essentialprimes", "essentialprimeimplicants"];

pub(super) enum Layout {
    /// A row for each answer.
    Long {
        problem: Option<usize>,
        function: Option<usize>,
        answer: usize,
        working: [Option<usize>; 2],
    },
    /// A row for each submission, and a column for each answer, in the order of the problems.
    Wide(Vec<Matched>),
}

impl Layout {
    /// What is worth saying goes into `notes`.
    pub(super) fn of(
        table: &Columns,
        assignment: &Assignment,
        notes: &mut Vec<String>,
    ) -> Result<Self, ExportError> {
        let header = table.header;
        let problem = header.column_titled(&[&["problem", "question"], EXERCISE].concat());
        // `Online text` is the answer in Moodle's grading worksheet.
        let answer = header.column_titled(&[ANSWER, &["response", "onlinetext"]].concat());
        let is_long = (problem.is_some() || assignment.problems.len() == 1) && !table.has_answers();
        let Some(answer) = answer.filter(|_| is_long) else {
            return Ok(Self::Wide(columns::matched(table, assignment)?));
        };
        let function = header.column_titled(&["function"]).filter(|&at| Some(at) != problem);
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
        Ok(Self::Long { problem, function, answer, working })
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
                ..Response::default()
            }
        };
        match *self {
            Self::Long { problem, function, answer, working } => {
                let named = named(problem.map_or("", |column| row.cell(column)), assignment);
                let lists = working.map(|column| Some(row.cell(column?)));
                let function =
                    function.map(|at| row.cell(at).to_owned()).filter(|it| !it.is_empty());
                vec![(named, Response { function, ..response(row.cell(answer), lists) })]
            }
            Self::Wide(ref columns) => {
                let of_problem = |own: &[Matched]| {
                    let cell = |part| {
                        let cell = row.cell(own.iter().find(|it| it.slot.1 == part)?.column);
                        // That is how Moodle writes no response.
                        Some(if cell == "-" { "" } else { cell })
                    };
                    let lists = Working::ALL.map(|working| cell(Some(working)));
                    (Named::Index(own[0].slot.0), response(cell(None).unwrap_or_default(), lists))
                };
                columns.chunk_by(|a, b| a.slot.0 == b.slot.0).map(of_problem).collect()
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
    let by_text = || columns::Texts::of(&assignment.problems).problem_in(&written);
    let number = by_label.or(written.parse().ok());
    match number.and_then(|number| number.checked_sub(1)).or_else(by_text) {
        Some(index) => Named::Index(index),
        None => Named::Written(without_remarks(&written).into()),
    }
}
