//! `primecover generate`.

use std::collections::HashSet;
use std::ffi::OsString;

use super::arguments::{FIXED_FORMS, HandoutArgs, MethodArgs, one_of, positive};
use super::input::Input;
use super::output::{self, OutputArgs};
use super::{Exit, Failure};
use crate::course::grading::read_roster;
use crate::course::worksheet::Worksheet;
use crate::logic::words::list;
use crate::logic::{Form, Objective};
use crate::practice::{ExerciseKind, Level};
use crate::work::Settings;
use crate::write::{Format, Medium, latex};

/// Each seed starts this many ids further on, so that two seeds give different sheets.
const IDS_PER_SEED: u64 = 1000;
/// A worked answer takes about three pages.
const MAX_WORKED_ANSWERS: usize = 2000;

const FORMATS: &[(Format, &str)] = &[
    (Format::Text, "For the terminal"),
    (Format::Json, "One object, for programs"),
    (Format::Markdown, "A worksheet"),
    (Format::Latex, "A worksheet, with a page for each student"),
    (Format::Html, "A worksheet, with a page for each student"),
    (Format::Csv, "A table to collect the answers in, which grade reads"),
];

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// The hardest reasoning that the chart needs
    #[arg(long, default_value = "essentials", value_parser = super::practice::level())]
    level: Level,
    /// The number of variables, from 3 to 6
    #[arg(long, value_name = "N", default_value = "4")]
    variables: usize,
    /// Give the functions don't-cares
    #[arg(long)]
    dont_cares: bool,
    /// The form that the exercises ask for
    #[arg(long, default_value = "sop", value_parser = one_of(FIXED_FORMS))]
    form: Form,
    /// How many exercises a sheet has [default: 5, or 1 with --roster]
    #[arg(long, value_name = "N", value_parser = positive)]
    count: Option<usize>,
    /// The same seed gives the same sheet
    #[arg(long, value_name = "N", default_value = "0")]
    seed: u64,
    /// Add the worked answers, after the exercises
    #[arg(long)]
    key: bool,
    /// Make a different sheet for each student: one name a line, or a table with a student column
    #[arg(long, value_name = "FILE")]
    roster: Option<OsString>,
    #[command(flatten)]
    method: MethodArgs,
    #[command(flatten)]
    handout: HandoutArgs,
    /// The format of the result [default: text]
    #[arg(long, value_parser = one_of(FORMATS), help_heading = "Writing")]
    format: Option<Format>,
    #[command(flatten)]
    output: OutputArgs,
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let format = args.output.format(args.format, FORMATS)?;
    args.output.check(&Vec::from_iter(&args.roster))?;
    let students = &args.roster.as_ref().map_or(Ok(Vec::new()), students)?;
    let garbled =
        list(students.iter().filter(|name| latex::escape(name).contains("\\texttt{U+")), "and");
    if format == Format::Latex && !garbled.is_empty() {
        output::warn(&format!(
            "pdflatex lacks letters of {garbled}, which print as code points; HTML has them"
        ));
    }
    let each = args.count.unwrap_or(if students.is_empty() { 5 } else { 1 });
    let count = each.saturating_mul(students.len().max(1));
    if args.key && Medium::of(format).is_some() && count > MAX_WORKED_ANSWERS {
        return Err(Failure(format!(
            "one run works up to {MAX_WORKED_ANSWERS} answers, and {count} are needed; ask for \
             fewer, or for the short key of --format csv"
        )));
    }
    let Args { level, variables, dont_cares, form, .. } = *args;
    let first = args.seed.wrapping_mul(IDS_PER_SEED).wrapping_add(1);
    let exercises = &ExerciseKind { level, variables, dont_cares, form }.series(first, count)?;
    let method = args.method.method(form, Objective::default());
    let settings = Settings { method, ..args.handout.settings() };
    let worksheet = Worksheet { exercises, students, has_key: args.key, settings };
    args.output.write(&match Medium::of(format) {
        Some(medium) => worksheet.as_document(medium),
        None if format == Format::Json => worksheet.as_json(),
        None => worksheet.as_csv(),
    }?)?;
    Ok(Exit::Done)
}

fn students(file: &OsString) -> Result<Vec<String>, Failure> {
    let Input { text, origin, .. } = super::grade::load_table(file)?;
    let names = read_roster(&text).map_err(|error| Failure(format!("{origin}: {error}")))?;
    let mut seen = HashSet::new();
    let repeated = list(names.iter().filter(|name| !seen.insert(*name)), "and");
    if !repeated.is_empty() {
        output::warn(&format!("the roster repeats {repeated}; each line gets a sheet of its own"));
    }
    Ok(names)
}
