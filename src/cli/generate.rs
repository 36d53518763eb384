//! `primecover generate`.

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::arguments::{FIXED_FORMS, HandoutArgs, MethodArgs, level, one_of, positive};
use super::folder::{Folder, Results};
use super::output::{self, OutputArgs};
use super::record::RecordArgs;
use super::{Exit, Failure, assignment, homework};
use crate::course::assignment::Assignment;
use crate::course::record::Recipients;
use crate::course::roster::Student;
use crate::course::worksheet::{Key, Worksheet};
use crate::logic::words::{count, list};
use crate::logic::{Form, Goal};
use crate::practice::{ExerciseKind, Grid, Level, MAX_EXERCISES};
use crate::work::{Limits, Settings};
use crate::write::document::Paper;
use crate::write::{Format, Medium, latex};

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

/// What `--format` names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Product {
    Sheets(Format),
    Link,
    Page,
}

impl From<Product> for &'static str {
    fn from(product: Product) -> Self {
        match product {
            Product::Sheets(format) => format.into(),
            Product::Link => "link",
            Product::Page => "page",
        }
    }
}

fn products() -> Vec<(Product, &'static str)> {
    let for_workbench = [
        (
            Product::Link,
            "One link for the whole class, which opens the assignment in the workbench",
        ),
        (Product::Page, "The same as one file, which holds the workbench too"),
    ];
    FORMATS
        .iter()
        .map(|&(format, help)| (Product::Sheets(format), help))
        .chain(for_workbench)
        .collect()
}

const GRIDS: &[(Grid, &str)] = &[
    (Grid::Map, "An empty Karnaugh map"),
    (Grid::Chart, "An empty coverage chart"),
    (Grid::Both, "A map and a chart"),
    (Grid::None, "Only lines for the answers"),
];
const PAPERS: &[(Paper, &str)] =
    &[(Paper::A4, "210 by 297 mm"), (Paper::Letter, "8.5 by 11 inches")];

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// Take the problems, their points and the due date from this file. If -o is a folder, each
    /// student gets a file there
    #[arg(long, value_name = "FILE", conflicts_with_all = ["level", "variables", "dont_cares", "form", "hazard_free", "count", "seed"])]
    assignment: Option<OsString>,
    /// The hardest reasoning that the chart needs
    #[arg(long, default_value = "essentials", value_parser = level())]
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
    /// Ask that every two adjacent ones lie in one term
    #[arg(long)]
    hazard_free: bool,
    /// How many exercises a sheet has [default: 5, or 1 with --roster]
    #[arg(long, value_name = "N", value_parser = positive)]
    count: Option<usize>,
    /// The same seed gives the same sheet
    #[arg(long, value_name = "N", default_value = "0")]
    seed: u64,
    /// Add a short key after the exercises: the primes, and every minimum cover
    #[arg(long)]
    key: bool,
    /// Add the key, with a worked solution for each exercise
    #[arg(long)]
    worked: bool,
    /// As --worked, with a sentence for every merge
    #[arg(long)]
    every_merge: bool,
    /// Make a different sheet for each student: one name a line, or a table with a student column
    #[arg(long, value_name = "FILE")]
    roster: Option<OsString>,
    /// Make only this student's sheet: an e-mail address, or an id or a name in the roster
    #[arg(long, value_name = "WHO", requires = "assignment")]
    student: Option<String>,
    #[command(flatten)]
    record: RecordArgs,
    #[command(flatten)]
    method: MethodArgs,
    #[command(flatten)]
    handout: HandoutArgs,
    /// What a printed sheet gives to work in [default: map]
    #[arg(long, value_parser = one_of(GRIDS), help_heading = "Writing")]
    grid: Option<Grid>,
    /// The size of the page [default: a layout that fits both]
    #[arg(long, value_parser = one_of(PAPERS), ignore_case = true, help_heading = "Writing")]
    paper: Option<Paper>,
    /// The format of the result [default: text, or html in a folder]
    #[arg(long, value_parser = one_of(&products()), help_heading = "Writing")]
    format: Option<Product>,
    /// Write the assignment into this copy of primecover.html [default: the one beside the
    /// program]. For a link, give the address at which the page is served
    #[arg(long, value_name = "FILE", requires = "assignment", help_heading = "Writing")]
    page: Option<Option<PathBuf>>,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    fn goal(&self) -> Goal {
        Goal { form: self.form, hazard_free: self.hazard_free, ..Goal::default() }
    }

    /// The file, or else what the flags ask for, with as many sheets as there are `students`.
    fn assignment(&self, students: usize) -> Result<Assignment, Failure> {
        let Self { level, variables, dont_cares, form, seed, .. } = *self;
        let mut assignment = match &self.assignment {
            Some(file) => assignment::load(file)?,
            None => {
                let kind = ExerciseKind { level, variables, dont_cares, form };
                let count = self.count.unwrap_or(if students == 0 { 5 } else { 1 });
                Assignment::of_exercises(kind, self.goal(), count, students.max(1), seed)?
            }
        };
        assignment.paper = self.paper.or(assignment.paper);
        for problem in &mut assignment.problems {
            problem.grid = self.grid.unwrap_or(problem.grid);
        }
        Ok(assignment)
    }

    /// Those who get a sheet with their name on it.
    fn students(&self) -> Result<Vec<Student>, Failure> {
        let roster = self.roster.as_ref().map(assignment::load_roster).transpose()?;
        if let Some(who) = &self.student {
            return Ok(vec![assignment::student(who, roster.as_ref())?]);
        }
        // Without a file, the exercises depend on no address or id, so a sheet shows only the name.
        let shown = |student: Student| match self.assignment {
            None if !student.name.is_empty() => Student::known_as(&student.name),
            _ => student,
        };
        Ok(roster.into_iter().flat_map(|roster| roster.students).map(shown).collect())
    }

    /// Notes what goes out, if it is from an assignment's file. A sample doesn't go out.
    fn record(&self, assignment: &Assignment, students: &[Student]) -> Result<(), Failure> {
        let recipients = match students {
            [] if assignment.is_personal() => return Ok(()),
            [] => Recipients::Anybody,
            _ if self.student.is_some() => Recipients::Some(students),
            _ => Recipients::Class(students),
        };
        let deal = |file| self.record.deal(Path::new(file), assignment, recipients);
        self.assignment.as_ref().map_or(Ok(()), deal)
    }

    fn key(&self) -> Option<Key> {
        let Self { key, worked, every_merge, .. } = *self;
        if worked || every_merge {
            Some(Key::Worked { every_merge })
        } else {
            key.then_some(Key::Short)
        }
    }
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let given = match (args.format, &args.page) {
        (Some(Product::Sheets(_)), Some(_)) => {
            return Err(Failure("--page goes with --format link or page".into()));
        }
        (Some(Product::Sheets(format)), None) => Some(format),
        (None, None) => None,
        _ => return write_for_workbench(args),
    };
    let inputs = Vec::from_iter(args.roster.iter().chain(&args.assignment));
    let format = match args.output.folder() {
        Some(_) => given.unwrap_or(Format::Html),
        None => args.output.check(&inputs).and_then(|()| args.output.format(given, FORMATS))?,
    };
    let students = args.students()?;
    let assignment = args.assignment(students.len())?;
    if students.is_empty() && args.assignment.is_some() && assignment.is_personal() {
        output::warn("this sheet is a sample; give --roster for each student's own problems");
    }
    let needed = students.len() * assignment.problems.len();
    if needed > MAX_EXERCISES {
        return Err(Failure(format!(
            "one run sets up to {MAX_EXERCISES} problems, and {needed} are needed"
        )));
    }
    let settings = Settings { method: args.method.method(args.goal()), ..args.handout.settings() };
    let worksheet = Worksheet::new(&assignment, students.clone(), args.key(), settings);
    if format == Format::Latex {
        warn_of_missing_letters(&worksheet);
    }
    if Medium::of(format).is_some() {
        check_length_of_key(&worksheet)?;
    }
    args.record(&assignment, &students)?;
    match (args.output.folder(), Medium::of(format)) {
        (Some(folder), _) => {
            write_folder(&worksheet, format, (folder, args.student.as_deref()), &inputs)
        }
        (None, Some(medium)) => args.output.write(&worksheet.as_document(medium)?),
        _ if format == Format::Json => args.output.write(&worksheet.as_json()?),
        _ => args.output.write(&worksheet.as_csv()?),
    }?;
    Ok(Exit::Done)
}

/// The link or the page.
fn write_for_workbench(args: &Args) -> Result<Exit, Failure> {
    let Some(file) = &args.assignment else {
        return Err(Failure("a link or a page needs --assignment".into()));
    };
    if args.student.is_some() || args.key().is_some() {
        return Err(Failure(
            "a link or a page is for the whole class, and has no --student and no key".into(),
        ));
    }
    let page = args.page.as_ref().and_then(Option::as_deref);
    let template = page.map(OsString::from);
    args.output.check(&Vec::from_iter([file].into_iter().chain(&args.roster).chain(&template)))?;
    let assignment = assignment::load(file)?;
    let homework = homework::of(&assignment, None, Limits::of_page())?;
    let is_link =
        args.format.map_or(page.is_some_and(homework::is_address), |it| it == Product::Link);
    let text =
        if is_link { homework::link(&homework, page) } else { homework::page(&homework, page) }?;
    args.record.deal(Path::new(file), &assignment, Recipients::Anybody)?;
    args.output.write(&text)?;
    Ok(Exit::Done)
}

fn warn_of_missing_letters(Worksheet { assignment, sheets, .. }: &Worksheet) {
    let names = sheets.iter().filter_map(|sheet| Some(&sheet.student.as_ref()?.name));
    let texts = assignment.problems.iter().filter_map(|problem| problem.label.text.as_ref());
    let heading = [&assignment.title].into_iter().chain(&assignment.course).chain(&assignment.text);
    let is_garbled = |text: &&String| latex::escape(text).contains("\\texttt{U+");
    let garbled = list(names.chain(texts).chain(heading).filter(is_garbled), "and");
    if !garbled.is_empty() {
        output::warn(&format!(
            "pdflatex lacks letters of {garbled}, which print as code points; HTML has them"
        ));
    }
}

fn check_length_of_key(worksheet: &Worksheet) -> Result<(), Failure> {
    let Some(Key::Worked { .. }) = worksheet.key else { return Ok(()) };
    match HashSet::<String>::from_iter(worksheet.inputs()).len() {
        ..=MAX_WORKED_ANSWERS => Ok(()),
        answers => Err(Failure(format!(
            "one run works up to {MAX_WORKED_ANSWERS} answers, and {answers} are needed; ask for \
             fewer, or for the short key of --key"
        ))),
    }
}

/// The sheet of one `student` joins those that are there.
fn write_folder(
    worksheet: &Worksheet,
    format: Format,
    (folder, student): (&Path, Option<&str>),
    inputs: &[&OsString],
) -> Result<(), Failure> {
    let medium = Medium::of(format).ok_or_else(|| {
        Failure(format!("{} is a folder, and JSON or CSV is one file; name that", folder.display()))
    })?;
    let results = if student.is_some() { Results::MoreSheets } else { Results::Sheets };
    let (mut files, ending) = (Folder::new(results), format.endings()[0]);
    let mut written =
        format!("Wrote {} to {}", count(worksheet.sheets.len(), "sheet"), folder.display());
    if let Some(key) = worksheet.key_alone(medium)? {
        let name = files.add_key(folder, student, ending, key)?;
        written += &format!(", and {name} beside it");
    }
    for sheet in &worksheet.sheets {
        let student = sheet.student.as_ref().map_or("sheet", Student::key);
        files.add_for(student, "", ending, worksheet.sheet_alone(medium, sheet));
    }
    files.write(folder, inputs)?;
    output::note(&written);
    Ok(())
}
