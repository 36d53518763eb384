//! The assignment file, which is TOML.

use std::fmt::Display;

use jiff::civil::{Date, DateTime, time};
use jiff::fmt::temporal::Pieces;
use jiff::tz::TimeZone;
use serde::Deserialize;
use strum::VariantArray;
use toml::{Spanned, Value};

use super::{Assignment, Credit, Dealing};
use crate::logic::words::{list, unix_lines};
use crate::logic::{Form, Goal, Objective};
use crate::method::MAX_CHART_INPUTS;
use crate::practice::{
    Exercise, ExerciseKind, Grid, HelpLevel, Homework, Level, Pool, Problem, ProblemLabel, Working,
};
use crate::read::{
    Alternative, Choice, ReadError, ReadOptions, Reading, TextError, is_file_name, quote, read,
};
use crate::work::{Source, gallery};
use crate::write::document::Paper;

const VERSION: u64 = 1;
const MAX_PROBLEMS: usize = Homework::MAX_PROBLEMS;
const MAX_POINTS: f64 = 10_000.0;
const BACKSLASH: &str = "between double quotes a backslash begins an escape; put this text between \
                         ' and ', or between ''' and ''' if it has a ' or several lines";

type Field<T> = Option<Spanned<T>>;

#[derive(Deserialize)]
struct Header {
    version: Field<u64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct AssignmentFile {
    #[serde(rename = "version")]
    _version: Option<u64>,
    title: Option<String>,
    course: Option<String>,
    text: Option<String>,
    due: Field<Value>,
    timezone: Field<String>,
    #[serde(default)]
    seed: u64,
    paper: Field<String>,
    help: Field<String>,
    #[serde(default)]
    credit: CreditFile,
    #[serde(default)]
    problem: Vec<Spanned<ProblemFile>>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct CreditFile {
    minimum: Field<f64>,
    #[serde(alias = "not-minimum")]
    not_minimum: Field<f64>,
    wrong: Field<f64>,
    #[serde(alias = "wrong-term")]
    wrong_term: Field<f64>,
    late: Field<f64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ProblemFile {
    function: Field<String>,
    reading: Field<String>,
    level: Field<String>,
    variables: Field<usize>,
    #[serde(alias = "dont-cares")]
    dont_cares: Field<bool>,
    text: Option<String>,
    form: Field<String>,
    objective: Field<String>,
    #[serde(default, alias = "hazard-free")]
    hazard_free: bool,
    #[serde(default)]
    separate: bool,
    points: Field<f64>,
    working: Field<WorkingFile>,
    grid: Field<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "shares such as { primes = 0.25, essentials = 0.25 }")]
struct WorkingFile {
    primes: Field<f64>,
    essentials: Field<f64>,
}

fn refusal<T>(field: &Spanned<T>, message: impl Display) -> TextError {
    TextError::new(field.span(), message.to_string())
}

impl Assignment {
    /// Gives the assignment, and the warnings about its functions.
    pub(crate) fn parse(text: &str) -> Result<(Self, Vec<String>), ReadError> {
        let (text, mut warnings) = (unix_lines(text), Vec::new());
        let assignment = parse(&text, &mut warnings).map_err(|error| error.locate(&text))?;
        Ok((assignment, warnings))
    }
}

fn parse(text: &str, warnings: &mut Vec<String>) -> Result<Assignment, TextError> {
    let malformed = |error: toml::de::Error| {
        let span = error.span().unwrap_or_default();
        let is_escape = text.get(..span.start).is_some_and(|before| before.ends_with('\\'));
        TextError::new(span, if is_escape { BACKSLASH } else { error.message() })
    };
    // The version is looked at first, since a newer file may have any field.
    let header: Header = toml::from_str(text).map_err(malformed)?;
    if let Some(version) = header.version.filter(|version| *version.get_ref() > VERSION) {
        let message = format!("this version of primecover reads up to {VERSION}; upgrade it");
        return Err(refusal(&version, message));
    }
    let file: AssignmentFile = toml::from_str(text).map_err(malformed)?;
    if let Some(extra) = file.problem.get(MAX_PROBLEMS) {
        return Err(refusal(extra, format!("an assignment has up to {MAX_PROBLEMS} problems")));
    }
    if file.problem.is_empty() {
        let end = text.trim_end().len();
        return Err(TextError::new(end..end, "there is no problem; begin each with [[problem]]"));
    }
    let mut functions = file.problem.iter().filter_map(|it| it.get_ref().function.as_ref());
    if let Some(garbled) = functions.find(|it| text.get(it.span()).is_some_and(has_stray_escape)) {
        return Err(refusal(garbled, BACKSLASH));
    }
    let named_zone = |name: &Spanned<String>| {
        TimeZone::get(name.get_ref())
            .map_err(|_| refusal(name, "give a time zone such as \"Europe/Berlin\" or \"UTC\""))
    };
    let mut zone = file.timezone.as_ref().map(named_zone).transpose()?;
    let due = file.due.map(|due| self::due(&due, &mut zone)).transpose()?;
    let (paper, credit) = (named(&file.paper, &[Paper::A4, Paper::Letter])?, credit(&file.credit)?);
    let problems = (1..).zip(&file.problem).map(|(number, it)| problem(number, it, warnings));
    let (problems, pools) = problems.collect::<Result<_, _>>()?;
    Ok(Assignment {
        title: words(file.title).unwrap_or("Assignment".into()),
        course: words(file.course),
        text: words(file.text),
        due,
        zone,
        paper,
        credit,
        help: named(&file.help, HelpLevel::VARIANTS)?.unwrap_or(HelpLevel::Verdict),
        problems,
        dealing: Dealing::ByStudent { seed: file.seed, pools },
    })
}

/// TOML reads the `\n` of `"\neg a"` as a new line, and the `\b` of a map's `a\bc` as a backspace.
fn has_stray_escape(written: &str) -> bool {
    let is_stray = |rest: &str| {
        let word = rest.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
        ["b", "e", "f", "ri", "neg", "not", "text"].iter().any(|start| word.starts_with(start))
            || ["nand", "ne", "neq", "nor", "tilde", "times", "to", "top"].contains(&word)
    };
    written.starts_with('"') && written.replace("\\\\", "").split('\\').skip(1).any(is_stray)
}

fn words(text: Option<String>) -> Option<String> {
    text.map(|text| text.trim().to_owned()).filter(|text| !text.is_empty())
}

/// The one of the `choices` that a field names, in any letter case.
fn named<T: Copy + Into<&'static str>>(
    field: &Field<String>,
    choices: &[T],
) -> Result<Option<T>, TextError> {
    let Some(name) = field else { return Ok(None) };
    let names = || choices.iter().map(|&choice| choice.into());
    match names().position(|it| it.eq_ignore_ascii_case(name.get_ref())) {
        Some(at) => Ok(Some(choices[at])),
        None => {
            let message = format!("give {}, not {}", list(names(), "or"), quote(name.get_ref()));
            Err(refusal(name, message))
        }
    }
}

/// A date alone, or 23:59, means the very end of that day. An offset stands in for a missing zone.
fn due(field: &Spanned<Value>, zone: &mut Option<TimeZone>) -> Result<DateTime, TextError> {
    let text = match field.get_ref() {
        Value::String(text) => text.trim().to_owned(),
        Value::Datetime(written) => written.to_string(),
        _ => String::new(),
    };
    let unreadable = |_| refusal(field, "give a date such as 2027-02-12 or 2027-02-12 17:00");
    let pieces = Pieces::parse(&text).map_err(unreadable)?;
    let at = pieces.time().filter(|&at| at != time(23, 59, 0, 0)).unwrap_or(time(23, 59, 59, 0));
    let due = Date::to_datetime(pieces.date(), at);
    let Some(offset) = pieces.to_numeric_offset() else { return Ok(due) };
    let moment = offset.to_timestamp(due).map_err(unreadable)?;
    Ok(zone.get_or_insert(TimeZone::fixed(offset)).to_datetime(moment))
}

fn share(field: &Field<f64>) -> Result<Option<f64>, TextError> {
    match field {
        Some(share) if !(0.0..=1.0).contains(share.get_ref()) => {
            Err(refusal(share, "give a share from 0 to 1, such as 0.5 for half of the points"))
        }
        _ => Ok(field.as_ref().map(|share| *share.get_ref())),
    }
}

fn credit(file: &CreditFile) -> Result<Credit, TextError> {
    let usual = Credit::default();
    Ok(Credit {
        minimum: share(&file.minimum)?.unwrap_or(usual.minimum),
        not_minimum: share(&file.not_minimum)?.unwrap_or(usual.not_minimum),
        wrong: share(&file.wrong)?.unwrap_or(usual.wrong),
        wrong_term: share(&file.wrong_term)?.unwrap_or(usual.wrong_term),
        late: share(&file.late)?.unwrap_or(usual.late),
    })
}

fn working(field: &Field<WorkingFile>) -> Result<Vec<(Working, f64)>, TextError> {
    let Some(file) = field else { return Ok(Vec::new()) };
    let shares = [share(&file.get_ref().primes)?, share(&file.get_ref().essentials)?];
    if shares.iter().flatten().sum::<f64>() > 1.0 {
        return Err(refusal(file, "these shares add up to more than 1"));
    }
    Ok(Working::ALL.into_iter().zip(shares).filter_map(|(it, share)| Some((it, share?))).collect())
}

impl ProblemFile {
    /// `usual` is the form where the file names none.
    fn goal(&self, usual: Form) -> Result<Goal, TextError> {
        Ok(Goal {
            form: named(&self.form, &Form::ALL)?.unwrap_or(usual),
            objective: named(&self.objective, &Objective::TEXTBOOK)?.unwrap_or_default(),
            hazard_free: self.hazard_free,
            separate: self.separate,
        })
    }
}

fn problem(
    number: usize,
    table: &Spanned<ProblemFile>,
    warnings: &mut Vec<String>,
) -> Result<(Problem, Option<Pool>), TextError> {
    let file = table.get_ref();
    if let Some(points) = &file.points
        && !(0.0..=MAX_POINTS).contains(points.get_ref())
    {
        return Err(refusal(points, format!("give points from 0 to {MAX_POINTS}")));
    }
    let points = file.points.as_ref().map_or(1.0, |points| *points.get_ref());
    let (grid, working) = (named(&file.grid, Grid::VARIANTS)?, working(&file.working)?);
    let (problem, pool) = match (&file.function, &file.level) {
        (Some(function), None) => (fixed(function, file)?, None),
        (None, Some(level)) => personal(level, file).map(|(sample, pool)| (sample, Some(pool)))?,
        (Some(_), Some(level)) => {
            return Err(refusal(level, "give a function or a level, and not both"));
        }
        (None, None) => return Err(refusal(table, "this problem needs a function or a level")),
    };
    warnings.extend(problem.source.warnings.iter().map(|it| format!("problem {number}: {it}")));
    let text = words(file.text.clone());
    let problem = Problem {
        label: ProblemLabel { number, text, points: Some(points), ..problem.label },
        grid: grid.unwrap_or(if working.is_empty() { Grid::Map } else { Grid::Both }),
        working,
        ..problem
    };
    Ok((problem, pool))
}

/// A sample of a problem that has another function for each student, and where those come from.
fn personal(level: &Spanned<String>, file: &ProblemFile) -> Result<(Problem, Pool), TextError> {
    if let Some(reading) = &file.reading {
        return Err(refusal(reading, "a reading goes with a function, and not with a level"));
    }
    let goal = file.goal(Form::default())?;
    let kind = ExerciseKind {
        level: named(&file.level, &Level::ALL)?.unwrap_or(Level::Essentials),
        variables: file.variables.as_ref().map_or(4, |count| *count.get_ref()),
        dont_cares: file.dont_cares.as_ref().is_some_and(|wanted| *wanted.get_ref()),
        form: goal.form,
    };
    let span = file.variables.as_ref().map_or(level.span(), Spanned::span);
    let made = kind.exercise(1).and_then(|sample| Ok((sample, Pool::new(kind)?)));
    let (sample, pool) = made.map_err(|error| TextError::new(span, error.to_string()))?;
    Ok((Problem { is_personal: true, ..Problem::of_exercise(sample, goal) }, pool))
}

/// A problem whose function is the same for every student.
fn fixed(function: &Spanned<String>, file: &ProblemFile) -> Result<Problem, TextError> {
    let misplaced = file.variables.as_ref().map(Spanned::span);
    if let Some(span) = misplaced.or(file.dont_cares.as_ref().map(Spanned::span)) {
        let message = "this goes with a level; a function says it itself, as in \
                       f(a,b,c) = m(1,3) + d(7)";
        return Err(TextError::new(span, message));
    }
    let name = function.get_ref().trim();
    if Level::named(name).is_some() {
        return Err(refusal(function, format!("this is a level; write level = \"{name}\"")));
    }
    // What these stand for may change between the sheet and its marks.
    if gallery::find(name).is_some() || is_file_name(name) {
        let message = "this names an example or a file; write the function itself, which \
                       `primecover convert` prints";
        return Err(refusal(function, message));
    }
    if let Some(exercise) = Exercise::from_id(name) {
        let exercise = exercise.map_err(|error| refusal(function, error))?;
        return Ok(Problem::of_exercise(exercise, file.goal(exercise.kind.form)?));
    }
    let reading = reading(function, &file.reading)?;
    let (width, outputs) = (reading.function().width(), reading.function().outputs.len());
    if width > MAX_CHART_INPUTS {
        let message = format!("a problem has up to {MAX_CHART_INPUTS} variables, not {width}");
        return Err(refusal(function, message));
    }
    if let Some(working) = file.working.as_ref().filter(|_| outputs > 1) {
        return Err(refusal(working, "only a function of one output has its working marked"));
    }
    let goal = file.goal(reading.preferred_form().unwrap_or_default())?;
    Ok(Problem::new(Source::new(function.get_ref().trim_end(), reading), goal))
}

fn reading(function: &Spanned<String>, choice: &Field<String>) -> Result<Reading, TextError> {
    let parsed = |it: &Spanned<String>| it.get_ref().parse().map_err(|error| refusal(it, error));
    let choice: Choice = choice.as_ref().map(parsed).transpose()?.unwrap_or_default();
    read(function.get_ref().trim_end(), &ReadOptions::default().choosing(choice)).map_err(|error| {
        let fault = if error.is_doubt() { "has several readings" } else { "can't be read" };
        let message = format!("the function {fault} at {}: {}", error.place(), error.message());
        let advice =
            |it: &Alternative| format!("add the line reading = \"{}\"", choice.with(it.remedy()));
        refusal(function, message).with_readings_of(&error.advised(advice))
    })
}
