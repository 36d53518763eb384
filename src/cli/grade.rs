//! `primecover grade`.

use std::ffi::OsString;
use std::path::Path;

use super::arguments::{
    FIXED_FORMS, MachineArgs, NotationArgs, TEXTBOOK_OBJECTIVES, TimeArgs, one_of,
};
use super::folder::Folder;
use super::input::Input;
use super::output::{self, OutputArgs};
use super::reading::ReadArgs;
use super::{Exit, Failure, assignment, progress};
use crate::course::assignment::Assignment;
use crate::course::export::{DateOrder, Export};
use crate::course::gradebook::Gradebook;
use crate::course::grading::Grading;
use crate::course::submissions::Submissions;
use crate::logic::{Form, Goal, Notation, Objective};
use crate::solve::SolveOptions;
use crate::write::Format;

const FORMATS: &[(Format, &str)] = &[
    (Format::Text, "A table with reasons, for the terminal"),
    (Format::Csv, "For a spreadsheet. The summary goes to standard error"),
    (Format::Json, "One object, for programs"),
];

const DATE_ORDERS: &[(DateOrder, &str)] =
    &[(DateOrder::Dmy, "The day first"), (DateOrder::Mdy, "The month first")];

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// A table with the columns student, exercise and answer, and perhaps primes and essentials;
    /// or - for standard input. With --assignment, also the export of a form or a quiz
    #[arg(value_name = "FILE")]
    table: OsString,
    /// Give points for the problems in this file. If -o is a folder, it gets the gradebook, the
    /// marks, the commonest mistakes and a feedback page for each student
    #[arg(long, value_name = "FILE", conflicts_with_all = ["form", "ReadArgs", "objective", "hazard_free", "separate"])]
    assignment: Option<OsString>,
    /// The roster that the sheets were made from
    #[arg(long, value_name = "FILE", requires = "assignment")]
    roster: Option<OsString>,
    /// How to read a date such as 3/4/2027
    #[arg(long, value_name = "ORDER", requires = "assignment", value_parser = one_of(DATE_ORDERS))]
    dates: Option<DateOrder>,
    /// The form that exercises given as functions ask for [default: either]
    #[arg(long, value_parser = one_of(FIXED_FORMS), help_heading = "Minimizing")]
    form: Option<Form>,
    /// What makes one cover better than another
    #[arg(long, default_value = "terms", value_parser = one_of(TEXTBOOK_OBJECTIVES), help_heading = "Minimizing")]
    objective: Objective,
    /// Ask that every two adjacent ones lie in one term
    #[arg(long, help_heading = "Minimizing")]
    hazard_free: bool,
    /// Judge each output alone, sharing no terms
    #[arg(long, help_heading = "Minimizing")]
    separate: bool,
    #[command(flatten)]
    reading: ReadArgs,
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

impl Args {
    fn goal(&self) -> Goal {
        let Self { objective, hazard_free, separate, .. } = *self;
        Goal { form: self.form.unwrap_or_default(), objective, hazard_free, separate }
    }

    /// The file, or else what the flags ask for.
    fn assignment(&self) -> Result<Assignment, Failure> {
        match &self.assignment {
            Some(file) => assignment::load(file),
            None => {
                Ok(Assignment::by_row(self.goal(), self.form.is_none(), self.reading.options()))
            }
        }
    }

    fn grading(&self) -> Result<Grading, Failure> {
        let solver = self.machine.apply(SolveOptions::default().time_limit(self.time.limit()), 0);
        Ok(Grading {
            solver: solver.cancel(progress::cancel_on_interrupt()?),
            notation: self.notation.notation(),
        })
    }

    fn inputs(&self) -> Vec<&OsString> {
        [&self.table].into_iter().chain(&self.assignment).chain(&self.roster).collect()
    }
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let (folder, inputs) =
        (args.output.folder().filter(|_| args.assignment.is_some()), args.inputs());
    let format = match folder {
        Some(_) => args.format.unwrap_or(Format::Text),
        None => {
            args.output.check(&inputs).and_then(|()| args.output.format(args.format, FORMATS))?
        }
    };
    let assignment = &args.assignment()?;
    let roster = args.roster.as_ref().map(assignment::load_roster).transpose()?;
    let export =
        &Input::table(&args.table)?.parse(|text| Export::read(text, assignment, args.dates))?;
    if roster.is_none() && assignment.is_personal() && !assignment.is_by_row() {
        output::warn(
            "each student's problems depend on how the roster names them; give the --roster that \
             the sheets were made from",
        );
    }
    let (submissions, grading) = (&Submissions::new(assignment, export, roster), &args.grading()?);
    let book = Gradebook::new(assignment, export, submissions, grading, &grading.solver.start());
    // Half a class's marks must not take the place of an earlier file.
    if grading.solver.cancel.is_cancelled() {
        output::note("error: the grading was stopped, and nothing was written");
        return Ok(Exit::Unproven);
    }
    let result = match format {
        Format::Csv => book.as_csv(),
        Format::Json => book.as_json(),
        _ if folder.is_some() => book.summary(),
        _ => book.as_text(),
    };
    match folder {
        Some(folder) => write_folder(&book, grading.notation, folder, &inputs, &result)?,
        None => args.output.write(&result)?,
    }
    if format == Format::Csv {
        output::note(book.summary().trim_end());
    }
    Ok(if book.is_unproven() { Exit::Unproven } else { Exit::Done })
}

/// Writes the files, and then prints the `result`.
fn write_folder(
    book: &Gradebook,
    notation: Notation,
    folder: &Path,
    inputs: &[&OsString],
    result: &str,
) -> Result<(), Failure> {
    let mut files = Folder::default();
    files.add("gradebook.csv".into(), book.for_import());
    files.add("marks.csv".into(), book.as_csv());
    files.add("mistakes.csv".into(), book.mistakes_as_csv());
    files.add("report.txt".into(), book.as_text());
    for (student, page) in book.feedback(notation) {
        files.add_for(student.key(), "feedback/", "html", page);
    }
    files.write(folder, inputs)?;
    output::print(result.as_bytes())?;
    output::note(&format!(
        "Wrote gradebook.csv, marks.csv, mistakes.csv, report.txt and feedback/ to {}",
        folder.display()
    ));
    Ok(())
}
