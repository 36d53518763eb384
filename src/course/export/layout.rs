//! Where in a row its answers are.

use super::columns::{self, Matched};
use super::{ExportError, Named, Reply};
use crate::course::assignment::Assignment;
use crate::course::grading::Working;
use crate::course::grading::sheet::{ANSWER, ESSENTIALS, EXERCISE, PRIMES};
use crate::course::markup::without_markup;
use crate::course::table::SheetRow;
use crate::course::wrapping::without_remarks;
use crate::logic::words::list;
use crate::read::quote;

pub(super) enum Layout {
    /// A row for each answer.
    Long { problem: Option<usize>, answer: usize, working: [Option<usize>; 2] },
    /// A row for each submission, and a column for each answer.
    Wide(Vec<Matched>),
}

impl Layout {
    /// The columns that are `taken` hold something else. What is worth saying goes into `notes`.
    pub(super) fn of(
        header: &SheetRow,
        first_row: &SheetRow,
        taken: &[usize],
        assignment: &Assignment,
        notes: &mut Vec<String>,
    ) -> Result<Self, ExportError> {
        let problem = header.column_titled(&[&["problem", "question"], EXERCISE].concat());
        let answer = header.column_titled(&[ANSWER, &["response"]].concat());
        let Some(answer) = answer.filter(|_| problem.is_some() || assignment.outline().len() == 1)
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

    pub(super) fn replies(&self, row: &SheetRow, assignment: &Assignment) -> Vec<Reply> {
        match *self {
            Self::Long { problem, answer, working } => vec![Reply {
                problem: named(problem.map_or("", |column| row.cell(column)), assignment),
                answer: row.cell(answer).into(),
                working: working.map(|column| Some(row.cell(column?).into())),
            }],
            Self::Wide(ref columns) => {
                (0..assignment.outline().len()).map(|at| wide_reply(row, at, columns)).collect()
            }
        }
    }
}

fn named(cell: &str, assignment: &Assignment) -> Named {
    let written = without_markup(cell);
    let by_label = columns::label(&written).filter(|_| !written.contains(['=', '+']));
    let by_text = || columns::by_text(&written, &Vec::from_iter(assignment.outline()));
    match by_label.and_then(|number| number.checked_sub(1)).or_else(by_text) {
        Some(index) => Named::Index(index),
        None => Named::Written(without_remarks(&written).into()),
    }
}

fn wide_reply(row: &SheetRow, problem: usize, columns: &[Matched]) -> Reply {
    let cell = |part: Option<Working>| {
        let cell = row.cell(columns.iter().find(|it| it.slot == (problem, part))?.column);
        // That is how Moodle writes no response.
        Some(if cell == "-" { String::new() } else { cell.into() })
    };
    Reply {
        problem: Named::Index(problem),
        answer: cell(None).unwrap_or_default(),
        working: Working::ALL.map(|working| cell(Some(working))),
    }
}
