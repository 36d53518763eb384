//! `primecover grade`.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use super::arguments::{
    FIXED_FORMS, MachineArgs, NotationArgs, OBJECTIVES, TimeArgs, choice, refuse_terms_only,
};
use super::input::Input;
use super::output::{self, OutputArgs};
use super::{Exit, Failure};
use crate::course::grade_report::{as_csv, as_json, as_text, summary};
use crate::course::grading::{Grading, grade, read_answers};
use crate::judge::Verdict;
use crate::logic::{Form, Objective};
use crate::read::{ReadOptions, Variables};
use crate::solve::SolveOptions;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Format {
    Text,
    Csv,
    Json,
}

const FORMATS: &[(&str, Format, &str)] = &[
    ("text", Format::Text, "A table with reasons, for the terminal"),
    ("csv", Format::Csv, "For a spreadsheet. The summary goes to standard error"),
    ("json", Format::Json, "One object, for programs"),
];

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// A table with the columns student, exercise and answer, and perhaps primes and essentials;
    /// or - for standard input
    #[arg(value_name = "FILE")]
    table: OsString,
    /// The form that exercises given as functions ask for [default: either]
    #[arg(long, value_parser = choice(FIXED_FORMS))]
    form: Option<Form>,
    /// The variables of exercises given as functions: 4, or a,b,c,d
    #[arg(long, value_name = "N|NAMES")]
    variables: Option<Variables>,
    /// What makes one cover better than another
    #[arg(long, default_value = "terms", value_parser = choice(OBJECTIVES))]
    objective: Objective,
    #[command(flatten)]
    time: TimeArgs,
    #[command(flatten)]
    machine: MachineArgs,
    #[command(flatten)]
    notation: NotationArgs,
    /// The format of the result [default: text]
    #[arg(long, value_parser = choice(FORMATS), help_heading = "Writing")]
    format: Option<Format>,
    #[command(flatten)]
    output: OutputArgs,
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let by_ending = |ending: &str| match ending {
        "txt" => Some(Format::Text),
        "csv" => Some(Format::Csv),
        "json" => Some(Format::Json),
        _ => None,
    };
    let format = args.output.format(args.format, by_ending, Format::Text)?;
    args.output.check()?;
    let Args { form, objective, .. } = *args;
    refuse_terms_only(objective)?;
    let Input { text, origin, .. } = load_table(&args.table)?;
    let entries = read_answers(&text).map_err(|error| Failure(format!("{origin}: {error}")))?;
    let solver = SolveOptions::default().objective(objective).time_limit(args.time.limit());
    let grading = Grading {
        form,
        reading: ReadOptions { variables: args.variables.clone(), ..ReadOptions::default() },
        solver: args.machine.apply(solver),
        notation: args.notation.notation(),
    };
    let grades = &grade(&entries, &grading);
    args.output.write(&match format {
        Format::Text => as_text(grades, objective),
        Format::Csv => as_csv(grades, objective),
        Format::Json => as_json(grades, objective),
    })?;
    if format == Format::Csv {
        output::note(summary(grades).trim_end());
    }
    let mut answers = grades.iter().flat_map(|grade| &grade.answer);
    Ok(if answers.any(|answer| answer.verdict == Verdict::Unproven) {
        Exit::Unproven
    } else {
        Exit::Done
    })
}

/// A file or standard input. Unlike a function, a table is never the argument itself.
pub(super) fn load_table(argument: &OsStr) -> Result<Input, Failure> {
    if argument == "-" { Input::load(argument) } else { Input::file(Path::new(argument)) }
}
