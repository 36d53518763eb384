//! `primecover grade`.

use std::ffi::OsString;
use std::path::Path;

use super::arguments::{
    FIXED_FORMS, MachineArgs, NotationArgs, TEXTBOOK_OBJECTIVES, TimeArgs, one_of,
};
use super::folder::{Folder, Results};
use super::input::Input;
use super::output::{self, OutputArgs};
use super::reading::ReadArgs;
use super::{Exit, Failure, assignment, export, hand_ins, progress, record};
use crate::course::assignment::Assignment;
use crate::course::export::{ColumnChoice, DateOrder, ExportOptions};
use crate::course::gradebook::Gradebook;
use crate::course::grading::Grading;
use crate::course::inbox::Inbox;
use crate::course::papers::Papers;
use crate::course::record::Record;
use crate::course::review::Review;
use crate::course::roster::Roster;
use crate::course::uploads;
use crate::logic::{Form, Goal, Objective};
use crate::solve::SolveOptions;
use crate::write::Format;

const REVIEW: &str = "review.csv";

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
    /// or - for standard input. With --assignment, also hand-ins as files, a folder, or the zip of
    /// Canvas or Moodle; the export of a form or a quiz; or the results of serve
    #[arg(value_name = "FILE", required = true)]
    files: Vec<OsString>,
    /// Give points for the problems in this file. If -o is a folder, it gets the gradebook, the
    /// marks, the commonest mistakes, a feedback page for each student, and review.csv, in which
    /// you decide what is not certain
    #[arg(long, value_name = "FILE", conflicts_with_all = ["form", "ReadArgs", "objective", "hazard_free", "separate"])]
    assignment: Option<OsString>,
    /// The roster that the sheets were made from
    #[arg(long, value_name = "FILE", requires = "assignment")]
    roster: Option<OsString>,
    /// Say what a column of the export holds. WHAT is student, time, Q1, Q1-primes or
    /// Q1-essentials, and COLUMN is its number or its title
    #[arg(long = "column", value_name = "WHAT=COLUMN", requires = "assignment")]
    columns: Vec<ColumnChoice>,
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
        self.files.iter().chain(&self.assignment).chain(&self.roster).collect()
    }

    /// What the class has handed in.
    fn inbox(
        &self,
        assignment: &Assignment,
        class: (Option<&Record>, Option<&Roster>),
    ) -> Result<Inbox, Failure> {
        if let [table] = &self.files[..]
            && hand_ins::is_a_table(Path::new(table))
        {
            let options = ExportOptions { dates: self.dates, columns: self.columns.clone() };
            return export::read(table, assignment, options);
        }
        if self.assignment.is_none() {
            let message = "without --assignment, grade takes one table; hand-ins are graded \
                           against the assignment's file";
            return Err(Failure(message.into()));
        }
        let ours = self.assignment.iter().chain(&self.roster).map(Path::new);
        let uploads =
            hand_ins::read(&self.files, &Vec::from_iter(ours.chain(self.output.folder())))?;
        uploads::read(uploads, assignment, class, self.dates).map_err(|error| {
            Failure(format!("{}: {error}", self.roster.clone().unwrap_or_default().display()))
        })
    }

    /// The record of what was dealt, which the assignment and the roster have to agree with.
    fn record(
        &self,
        assignment: &Assignment,
        roster: Option<&Roster>,
    ) -> Result<Option<Record>, Failure> {
        let students = roster.map_or(&[][..], |roster| &roster.students);
        let agreed = |file| record::agreed(Path::new(file), assignment, students);
        Ok(self.assignment.as_ref().map(agreed).transpose()?.flatten())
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
    let record = args.record(assignment, roster.as_ref())?;
    let (record, review) = (record.as_ref(), &read_review(folder)?);
    let roster = roster.or_else(|| record?.roster());
    let inbox = &args.inbox(assignment, (record, roster.as_ref()))?;
    if roster.is_none() && record.is_none() && assignment.is_personal() && !assignment.is_by_row() {
        output::warn(
            "each student's problems depend on how the roster names them; give the --roster that \
             the sheets were made from",
        );
    }
    let (papers, grading) =
        (&Papers::new(assignment, inbox, (record, roster), review), &args.grading()?);
    let book = Gradebook::new(assignment, inbox, papers, grading, &grading.solver.start());
    // Half a class's marks must not take the place of an earlier file.
    if grading.solver.cancel.is_cancelled() {
        output::note("error: the grading was stopped, and nothing was written");
        return Ok(Exit::Unproven);
    }
    if let Some(sign) = book.sign_of_other_functions().filter(|_| record.is_none()) {
        return Err(Failure(format!(
            "{sign}, so the class seems to have had other functions\nThere is no record of what was \
             dealt. Check that the seed, the problems and the roster are those that went out. If \
             they are, `generate` with this --assignment and --roster makes the record."
        )));
    }
    let result = match format {
        Format::Csv => book.as_csv(),
        Format::Json => book.as_json(),
        _ if folder.is_some() => book.summary(),
        _ => book.as_text(),
    };
    match folder {
        Some(folder) => {
            results(&book, grading, review).write(folder, &inputs)?;
            output::print(result.as_bytes())?;
            output::note(&format!(
                "Wrote gradebook.csv, marks.csv, mistakes.csv, {REVIEW}, report.txt and feedback/ to {}",
                folder.display()
            ));
        }
        None => args.output.write(&result)?,
    }
    if format == Format::Csv {
        output::note(book.summary().trim_end());
    }
    if book.open_questions() == 0 {
        return Ok(if book.is_unproven() { Exit::Unproven } else { Exit::Done });
    }
    output::note(&match folder {
        Some(folder) => {
            format!("Write your decisions into {}, and grade again.", folder.join(REVIEW).display())
        }
        None => format!("With -o FOLDER/, the questions go into {REVIEW} for your decisions."),
    });
    Ok(Exit::Unproven)
}

/// What the teacher has decided since an earlier run.
fn read_review(folder: Option<&Path>) -> Result<Review, Failure> {
    match folder.map(|folder| folder.join(REVIEW)).filter(|file| file.exists()) {
        Some(file) => Input::file(&file)?.parse(Review::read),
        None => Ok(Review::default()),
    }
}

fn results(book: &Gradebook, grading: &Grading, review: &Review) -> Folder {
    let mut files = Folder::new(Results::Marks);
    files.add("gradebook.csv".into(), book.for_import());
    files.add("marks.csv".into(), book.as_csv());
    files.add("mistakes.csv".into(), book.mistakes_as_csv());
    files.add("report.txt".into(), book.as_text());
    files.add_merged(REVIEW.into(), book.for_review(review));
    for (student, page) in book.feedback(grading) {
        files.add_for(student.key(), "feedback/", "html", page);
    }
    files
}
