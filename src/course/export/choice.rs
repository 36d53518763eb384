//! The teacher's word on what a column holds, and the question that asks for it.

use std::fmt;
use std::str::FromStr;

use rustc_hash::FxHashMap;

use super::ExportError;
use crate::course::assignment::Assignment;
use crate::course::inbox::described;
use crate::course::markup::without_markup;
use crate::course::table::{TableRow, bare};
use crate::course::wrapping::leading_label;
use crate::logic::words::list;
use crate::practice::Working;
use crate::read::quote;
use crate::write::{Medium, text};

/// What a column may hold. It displays as `--column` takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    Student,
    Time,
    Answer((usize, Option<Working>)),
}

impl Role {
    pub(crate) fn description(self) -> String {
        match self {
            Self::Student => "the students' addresses, ids or names".into(),
            Self::Time => "the time of handing in".into(),
            Self::Answer(slot) => described(slot),
        }
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Student => write!(f, "student"),
            Self::Time => write!(f, "time"),
            Self::Answer((at, None)) => write!(f, "Q{}", at + 1),
            Self::Answer((at, Some(list))) => write!(f, "Q{}-{}", at + 1, list.name()),
        }
    }
}

/// As in `Q2-primes=5` or `time=Zeitstempel`.
#[derive(Clone, Debug)]
pub(crate) struct ColumnChoice {
    pub(crate) role: Role,
    /// Its number from 1, or its title.
    pub(crate) column: String,
}

impl FromStr for ColumnChoice {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const USAGE: &str = "give student, time, Q1, Q1-primes or Q1-essentials, then = and the \
                             column's number or title";
        let (role, column) = text.split_once('=').ok_or(USAGE)?;
        let answer = |role: &str| {
            let (number, rest) = leading_label(role)?;
            let list = Working::ALL.into_iter().find(|list| list.name() == rest);
            (rest.is_empty() || list.is_some()).then_some((number.checked_sub(1)?, list))
        };
        let role = match &*bare(role) {
            "student" => Role::Student,
            "time" => Role::Time,
            role => Role::Answer(answer(role).ok_or(USAGE)?),
        };
        Ok(Self { role, column: column.trim().into() })
    }
}

impl ColumnChoice {
    /// The columns that it names.
    pub(super) fn columns_in(&self, header: &TableRow) -> Vec<usize> {
        let columns = 0..header.cells.len();
        if let Ok(number) = self.column.parse::<usize>() {
            return columns.filter(|at| at + 1 == number).collect();
        }
        let is_named = |title: &str| title.to_lowercase() == self.column.to_lowercase();
        let cell = |at: &usize| header.cell(*at);
        columns.filter(|at| is_named(cell(at)) || is_named(&without_markup(cell(at)))).collect()
    }
}

/// What an export leaves to the teacher.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Unsettled {
    /// There is at least one.
    pub(crate) roles: Vec<Role>,
    /// A line for each column, with its number, its title and a sample.
    pub(crate) columns: String,
}

impl fmt::Display for Unsettled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let wanted = list(self.roles.iter().map(|role| role.description()), "or");
        let flags = String::from_iter(self.roles.iter().map(|role| format!(" --column {role}=N")));
        write!(f, "no column is plainly {wanted}\n{}", self.columns)?;
        write!(f, "Add{flags}, where N is a column's number or title.")?;
        if self.roles == [Role::Time] {
            write!(f, " With --column time=none, nothing is late.")?;
        }
        Ok(())
    }
}

/// An export's table, with the columns that the teacher has named.
pub(super) struct Columns<'a> {
    pub(super) header: &'a TableRow,
    /// There is at least one.
    pub(super) rows: &'a [TableRow],
    chosen: FxHashMap<Role, Vec<usize>>,
}

impl<'a> Columns<'a> {
    pub(super) fn new(
        header: &'a TableRow,
        rows: &'a [TableRow],
        choices: &[ColumnChoice],
        assignment: &Assignment,
    ) -> Result<Self, ExportError> {
        let mut table = Self { header, rows, chosen: FxHashMap::default() };
        for choice @ ColumnChoice { role, column } in choices {
            let refusal = |cause: String| ExportError::BadChoice(format!("{role}={column}"), cause);
            if let Role::Answer((at, list)) = *role {
                let problem = assignment.problems.get(at);
                if !problem.is_some_and(|it| list.is_none_or(|list| it.asks_for(list))) {
                    return Err(refusal("the assignment doesn't ask for that".into()));
                }
                if table.chosen.contains_key(role) {
                    return Err(refusal(format!("{role} has a column already")));
                }
            }
            let columns = choice.columns_in(header);
            match columns[..] {
                [] if *role == Role::Time && column == "none" => {}
                [at] if table.is_chosen(at) => return Err(refusal("that column is taken".into())),
                [_] => {}
                _ => {
                    return Err(refusal(format!("give one of these numbers\n{}", table.listing())));
                }
            }
            table.chosen.entry(*role).or_default().extend(columns);
        }
        Ok(table)
    }

    pub(super) fn chosen(&self, role: Role) -> Option<&[usize]> {
        self.chosen.get(&role).map(Vec::as_slice)
    }

    pub(super) fn is_chosen(&self, column: usize) -> bool {
        self.chosen.values().any(|columns| columns.contains(&column))
    }

    /// Whether the teacher has named a column of answers.
    pub(super) fn has_answers(&self) -> bool {
        self.chosen.keys().any(|role| matches!(role, Role::Answer(_)))
    }

    pub(super) fn unsettled(&self, roles: Vec<Role>) -> ExportError {
        ExportError::Unsettled(Unsettled { roles, columns: self.listing() })
    }

    fn listing(&self) -> String {
        let shown = |cell: &str| Medium::Text.escape(&quote(&without_markup(cell)));
        let line = |(at, title): (usize, &String)| {
            let mut cells = self.rows.iter().map(|row| row.cell(at));
            let sample = cells.find(|cell| !["", "-"].contains(cell));
            vec![format!("  {}", at + 1), shown(title), sample.map(shown).unwrap_or_default()]
        };
        text::columns(&Vec::from_iter(self.header.cells.iter().enumerate().map(line)), usize::MAX)
    }
}
