//! `primecover grade`.

use std::ffi::OsString;

use super::arguments::{
    FIXED_FORMS, MachineArgs, NotationArgs, TEXTBOOK_OBJECTIVES, TimeArgs, one_of,
};
use super::folder::Folder;
use super::input::Input;
use super::output::{self, OutputArgs};
use super::reading::ReadArgs;
use super::{Exit, Failure, assignment, progress};
use crate::course::assignment::Assignment;
use crate::course::class::Class;
use crate::course::export::{DateOrder, Export};
use crate::course::grade_report::{as_csv, as_json, as_text, summary};
use crate::course::grading::{Grade, Grading, grade, read_answers};
use crate::course::marks::ClassMarks;
use crate::logic::{Form, Goal, Objective};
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
    fn grading(&self) -> Result<Grading, Failure> {
        let Self { objective, hazard_free, .. } = *self;
        let goal = Goal { objective, hazard_free, ..Goal::default() };
        let solver = SolveOptions::default().goal(goal).time_limit(self.time.limit());
        Ok(Grading {
            form: self.form,
            is_separate: self.separate,
            is_set: false,
            reading: self.reading.options(),
            solver: self.machine.apply(solver, 0).cancel(progress::cancel_on_interrupt()?),
            notation: self.notation.notation(),
        })
    }

    fn inputs(&self) -> Vec<&OsString> {
        [&self.table].into_iter().chain(&self.assignment).chain(&self.roster).collect()
    }
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let format = match args.output.folder().filter(|_| args.assignment.is_some()) {
        Some(_) => args.format.unwrap_or(Format::Text),
        None => args
            .output
            .check(&args.inputs())
            .and_then(|()| args.output.format(args.format, FORMATS))?,
    };
    match &args.assignment {
        Some(file) => grade_assignment(args, &assignment::load(file)?, format),
        None => grade_table(args, format),
    }
}

/// Half a class's marks must not take the place of an earlier file.
fn was_stopped(grading: &Grading) -> bool {
    let is_cancelled = grading.solver.cancel.is_cancelled();
    if is_cancelled {
        output::note("error: the grading was stopped, and nothing was written");
    }
    is_cancelled
}

fn grade_table(args: &Args, format: Format) -> Result<Exit, Failure> {
    let entries = Input::table(&args.table)?.parse(read_answers)?;
    let grading = &args.grading()?;
    let grades = &grade(&entries, grading, &grading.solver.start());
    if was_stopped(grading) {
        return Ok(Exit::Unproven);
    }
    args.output.write(&match format {
        Format::Csv => as_csv(grades, args.objective),
        Format::Json => as_json(grades, args.objective),
        _ => as_text(grades, args.objective),
    })?;
    if format == Format::Csv {
        output::note(summary(grades).trim_end());
    }
    Ok(if grades.iter().any(Grade::is_unproven) { Exit::Unproven } else { Exit::Done })
}

fn grade_assignment(args: &Args, assignment: &Assignment, format: Format) -> Result<Exit, Failure> {
    let roster = args.roster.as_ref().map(assignment::load_roster).transpose()?;
    let export =
        Input::table(&args.table)?.parse(|text| Export::read(text, assignment, args.dates))?;
    if roster.is_none() && assignment.is_personal() {
        output::warn(
            "each student's problems depend on how the roster names them; give the --roster that \
             the sheets were made from",
        );
    }
    let (class, grading) = (Class::new(assignment, &export, roster), &args.grading()?);
    let marks = ClassMarks::new(assignment, &export, &class, grading, &grading.solver.start());
    if was_stopped(grading) {
        return Ok(Exit::Unproven);
    }
    let result = || match format {
        Format::Csv => marks.as_csv(),
        Format::Json => marks.as_json(),
        _ => marks.as_text(),
    };
    match args.output.folder() {
        Some(folder) => {
            let mut files = Folder::default();
            files.add("gradebook.csv".into(), marks.gradebook());
            files.add("marks.csv".into(), marks.as_csv());
            files.add("mistakes.csv".into(), marks.mistakes_as_csv());
            files.add("report.txt".into(), marks.as_text());
            for (student, page) in marks.feedback(grading.notation) {
                files.add_for(student.key(), "feedback/", "html", page);
            }
            files.write(folder, &args.inputs())?;
            output::print(
                if format == Format::Text { marks.summary() } else { result() }.as_bytes(),
            )?;
            output::note(&format!(
                "Wrote gradebook.csv, marks.csv, mistakes.csv, report.txt and feedback/ to {}",
                folder.display()
            ));
        }
        None => args.output.write(&result())?,
    }
    if format == Format::Csv {
        output::note(marks.summary().trim_end());
    }
    Ok(if marks.is_unproven() { Exit::Unproven } else { Exit::Done })
}
