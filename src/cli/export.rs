//! Reads the table that `grade` is given, and asks at a terminal which column is which.

use std::ffi::OsStr;
use std::io::{self, IsTerminal};

use super::input::Input;
use super::{Failure, output};
use crate::course::assignment::Assignment;
use crate::course::export::{self, ColumnChoice, ExportError, ExportOptions, Unsettled};
use crate::course::inbox::Inbox;

pub(super) fn read(
    file: &OsStr,
    assignment: &Assignment,
    mut options: ExportOptions,
) -> Result<Inbox, Failure> {
    let (table, given) = (Input::table(file)?, options.columns.len());
    let can_ask = file != "-" && io::stdin().is_terminal() && io::stderr().is_terminal();
    loop {
        let read = export::read(&table.text, assignment, &options);
        let is_first = options.columns.len() == given;
        match &read {
            Err(ExportError::Unsettled(unsettled)) if can_ask => {
                if let Some(choice) = ask(unsettled, is_first) {
                    options.columns.push(choice);
                    continue;
                }
            }
            Err(error @ ExportError::BadChoice(..)) if !is_first => {
                output::note(&error.to_string());
                options.columns.pop();
                continue;
            }
            Ok(_) if !is_first => {
                let flag = |it: &ColumnChoice| format!(" --column {}={}", it.role, it.column);
                let flags = String::from_iter(options.columns[given..].iter().map(flag));
                output::note(&format!("Next time, add{flags}"));
            }
            _ => {}
        }
        return table.parse(|_| read);
    }
}

/// Nothing if the teacher gives no answer.
fn ask(Unsettled { roles, columns }: &Unsettled, is_first: bool) -> Option<ColumnChoice> {
    if is_first {
        output::note(&format!("The export has these columns:\n{}", columns.trim_end()));
    }
    let role = roles[0];
    output::note(&format!(
        "Which has {}? Type its number, or only Enter to stop.",
        role.description()
    ));
    let line = io::stdin().lines().next()?.ok()?;
    (!line.trim().is_empty()).then(|| ColumnChoice { role, column: line.trim().into() })
}
