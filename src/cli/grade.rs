//! `primecover grade`.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use super::arguments::{
    FIXED_FORMS, MachineArgs, NotationArgs, OBJECTIVES, TimeArgs, one_of, refuse_terms_only,
};
use super::input::Input;
use super::output::{self, OutputArgs};
use super::{Exit, Failure, progress};
use crate::course::grade_report::{as_csv, as_json, as_text, summary};
use crate::course::grading::{Grade, Grading, grade, read_answers};
use crate::logic::{Form, Objective};
use crate::read::{ReadOptions, Variables};
use crate::solve::SolveOptions;
use crate::write::Format;

const FORMATS: &[(Format, &str)] = &[
    (Format::Text, "A table with reasons, for the terminal"),
    (Format::Csv, "For a spreadsheet. The summary goes to standard error"),
    (Format::Json, "One object, for programs"),
];

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// A table with the columns student, exercise and answer, and perhaps primes and essentials;
    /// or - for standard input
    #[arg(value_name = "FILE")]
    table: OsString,
    /// The form that exercises given as functions ask for [default: either]
    #[arg(long, value_parser = one_of(FIXED_FORMS))]
    form: Option<Form>,
    /// The variables of exercises given as functions: 4, or a,b,c,d
    #[arg(long, value_name = "N|NAMES")]
    variables: Option<Variables>,
    /// What makes one cover better than another
    #[arg(long, default_value = "terms", value_parser = one_of(OBJECTIVES))]
    objective: Objective,
    /// Ask that every two adjacent ones lie in one term
    #[arg(long)]
    hazard_free: bool,
    /// Judge each output alone, sharing no terms
    #[arg(long)]
    separate: bool,
    #[command(flatten)]
    time: TimeArgs,
    #[command(flatten)]
    machine: MachineArgs,
    #[command(flatten)]
    notation: NotationArgs,
    /// The format of the result [default: text]
    #[arg(long, value_parser = one_of(FORMATS), help_heading = "Writing")]
    format: Option<Format>,
    #[command(flatten)]
    output: OutputArgs,
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let format = args.output.format(args.format, FORMATS)?;
    args.output.check(&[&args.table])?;
    let Args { form, objective, .. } = *args;
    refuse_terms_only(objective)?;
    let Input { text, origin, .. } = load_table(&args.table)?;
    let entries = read_answers(&text).map_err(|error| Failure(format!("{origin}: {error}")))?;
    let solver = SolveOptions::default().objective(objective).time_limit(args.time.limit());
    let grading = Grading {
        form,
        is_separate: args.separate,
        reading: ReadOptions { variables: args.variables.clone(), ..ReadOptions::default() },
        solver: args
            .machine
            .apply(SolveOptions { hazard_free: args.hazard_free, ..solver }, 0)
            .cancel(progress::cancel_on_interrupt()?),
        notation: args.notation.notation(),
    };
    let grades = &grade(&entries, &grading, &grading.solver.start());
    if grading.solver.cancel.is_cancelled() {
        // Half a class's marks must not take the place of an earlier file.
        output::note("error: the grading was stopped, and nothing was written");
        return Ok(Exit::Unproven);
    }
    args.output.write(&match format {
        Format::Csv => as_csv(grades, objective),
        Format::Json => as_json(grades, objective),
        _ => as_text(grades, objective),
    })?;
    if format == Format::Csv {
        output::note(summary(grades).trim_end());
    }
    Ok(if grades.iter().any(Grade::is_unproven) { Exit::Unproven } else { Exit::Done })
}

/// A file or standard input. Unlike a function, a table is never the argument itself.
pub(super) fn load_table(argument: &OsStr) -> Result<Input, Failure> {
    let table =
        if argument == "-" { Input::load(argument) } else { Input::file(Path::new(argument)) }?;
    table.warning.iter().for_each(|warning| output::warn(warning));
    Ok(table)
}
