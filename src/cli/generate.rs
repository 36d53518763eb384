//! `primecover generate`.

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::Path;

use super::arguments::{FIXED_FORMS, HandoutArgs, MethodArgs, level, one_of, positive};
use super::folder::Folder;
use super::input::Input;
use super::output::{self, OutputArgs};
use super::{Exit, Failure, assignment};
use crate::course::assignment::{Assignment, Grid, SetProblem};
use crate::course::grading::Working;
use crate::course::roster::{Student, read_names};
use crate::course::worksheet::{Key, Sheet, Worksheet};
use crate::logic::words::{count, list};
use crate::logic::{Form, Goal};
use crate::practice::{ExerciseKind, Level, MAX_EXERCISES};
use crate::work::Settings;
use crate::write::document::Paper;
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
    #[arg(long, value_parser = one_of(FORMATS), help_heading = "Writing")]
    format: Option<Format>,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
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
    let inputs = Vec::from_iter(args.roster.iter().chain(&args.assignment));
    let format = match args.output.folder() {
        Some(_) => args.format.unwrap_or(Format::Html),
        None => {
            args.output.check(&inputs).and_then(|()| args.output.format(args.format, FORMATS))?
        }
    };
    let assignment = args.assignment.as_ref().map(assignment::load).transpose()?;
    let mut sheets = match &assignment {
        Some(assignment) => assigned(args, assignment)?,
        None => exercises(args)?,
    };
    for problem in sheets.iter_mut().flat_map(|sheet| &mut sheet.problems) {
        problem.grid = args.grid.unwrap_or(problem.grid);
    }
    check(args, format, assignment.as_ref(), &sheets)?;
    let method = args.method.method(Goal::default().in_form(args.form));
    let worksheet = Worksheet {
        assignment: assignment.as_ref(),
        sheets,
        key: args.key(),
        settings: Settings { method, ..args.handout.settings() },
        paper: args.paper.or(assignment.as_ref().and_then(|assignment| assignment.paper)),
    };
    match (args.output.folder(), Medium::of(format)) {
        (Some(folder), _) => write_folder(&worksheet, format, folder, &inputs),
        (None, Some(medium)) => args.output.write(&worksheet.as_document(medium)?),
        _ if format == Format::Json => args.output.write(&worksheet.as_json()?),
        _ => args.output.write(&worksheet.as_csv()?),
    }?;
    Ok(Exit::Done)
}

/// Refuses too long a key, and warns of names and texts that won't print.
fn check(
    args: &Args,
    format: Format,
    assignment: Option<&Assignment>,
    sheets: &[Sheet],
) -> Result<(), Failure> {
    let names = sheets.iter().filter_map(|sheet| Some(&sheet.student.as_ref()?.name));
    let texts = sheets[0].problems.iter().filter_map(|problem| problem.text.as_ref());
    let heading =
        assignment.iter().flat_map(|it| [&it.title].into_iter().chain(&it.course).chain(&it.text));
    let garbled = list(
        names
            .chain(texts)
            .chain(heading)
            .filter(|name| latex::escape(name).contains("\\texttt{U+")),
        "and",
    );
    if format == Format::Latex && !garbled.is_empty() {
        output::warn(&format!(
            "pdflatex lacks letters of {garbled}, which print as code points; HTML has them"
        ));
    }
    let problems = sheets.iter().flat_map(|sheet| &sheet.problems);
    let answers = HashSet::<_>::from_iter(problems.map(|problem| &problem.input)).len();
    match args.key() {
        Some(Key::Worked { .. })
            if Medium::of(format).is_some() && answers > MAX_WORKED_ANSWERS =>
        {
            Err(Failure(format!(
                "one run works up to {MAX_WORKED_ANSWERS} answers, and {answers} are needed; ask \
                 for fewer, or for the short key of --key"
            )))
        }
        _ => Ok(()),
    }
}

fn write_folder(
    worksheet: &Worksheet,
    format: Format,
    folder: &Path,
    inputs: &[&OsString],
) -> Result<(), Failure> {
    let medium = Medium::of(format).ok_or_else(|| {
        Failure(format!("{} is a folder, and JSON or CSV is one file; name that", folder.display()))
    })?;
    let (mut files, ending) = (Folder::default(), format.endings()[0]);
    let mut written = count(worksheet.sheets.len(), "sheet");
    if let Some(key) = worksheet.key_alone(medium)? {
        files.add(format!("key.{ending}"), key);
        written += &format!(" and key.{ending}");
    }
    for sheet in &worksheet.sheets {
        let student = sheet.student.as_ref().map_or("sheet", Student::key);
        files.add_for(student, "", ending, worksheet.sheet_alone(medium, sheet));
    }
    files.write(folder, inputs)?;
    output::note(&format!("Wrote {written} to {}", folder.display()));
    Ok(())
}

fn assigned(args: &Args, assignment: &Assignment) -> Result<Vec<Sheet>, Failure> {
    let roster = args.roster.as_ref().map(assignment::load_roster).transpose()?;
    let students = match (&args.student, roster) {
        (Some(who), roster) => vec![assignment::student(who, roster.as_ref())?],
        (None, Some(roster)) => roster.students,
        (None, None) => {
            if assignment.is_personal() {
                output::warn(
                    "this sheet is a sample; give --roster for each student's own problems",
                );
            }
            return Ok(vec![Sheet { student: None, problems: assignment.deal("") }]);
        }
    };
    let needed = students.len() * assignment.outline().len();
    if needed > MAX_EXERCISES {
        return Err(Failure(format!(
            "one run sets up to {MAX_EXERCISES} problems, and {needed} are needed"
        )));
    }
    let sheet = |student: Student| Sheet {
        problems: assignment.deal(student.key()),
        student: Some(student),
    };
    Ok(students.into_iter().map(sheet).collect())
}

/// Exercises of one kind, dealt out in equal shares if there are students.
fn exercises(args: &Args) -> Result<Vec<Sheet>, Failure> {
    let students = args.roster.as_ref().map_or(Ok(Vec::new()), students)?;
    let each = args.count.unwrap_or(if students.is_empty() { 5 } else { 1 });
    let Args { level, variables, dont_cares, form, hazard_free, .. } = *args;
    let first = args.seed.wrapping_mul(IDS_PER_SEED).wrapping_add(1);
    let exercises = ExerciseKind { level, variables, dont_cares, form }
        .series(first, each.saturating_mul(students.len().max(1)))?;
    let working = Vec::from_iter(Working::ALL.map(|working| (working, 0.0)));
    let problem = |(number, &exercise)| {
        let working = working.clone();
        SetProblem {
            number,
            goal: Goal { hazard_free, ..Goal::default() },
            working,
            ..SetProblem::default()
        }
        .with_exercise(exercise)
    };
    let sheets = exercises.chunks(each).enumerate().map(|(place, share)| Sheet {
        student: students.get(place).map(|name| Student::known_as(name)),
        problems: (1..).zip(share).map(problem).collect(),
    });
    Ok(sheets.collect())
}

fn students(file: &OsString) -> Result<Vec<String>, Failure> {
    let names = Input::table(file)?.parse(read_names)?;
    let mut seen = HashSet::new();
    let repeated = list(names.iter().filter(|name| !seen.insert(*name)), "and");
    if !repeated.is_empty() {
        output::warn(&format!("the roster repeats {repeated}; each line gets a sheet of its own"));
    }
    Ok(names)
}
