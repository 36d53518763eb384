//! The assignment file, which is TOML.

use std::fmt::Display;
use std::str::FromStr;

use jiff::civil::{Date, DateTime, time};
use jiff::fmt::temporal::Pieces;
use jiff::tz::TimeZone;
use serde::Deserialize;
use toml::{Spanned, Value};

use super::{Assignment, Credit, Grid, Pool, SetProblem};
use crate::course::grading::Working;
use crate::logic::words::unix_lines;
use crate::logic::{Form, Goal, Objective};
use crate::method::MAX_CHART_INPUTS;
use crate::practice::{Exercise, ExerciseKind, Level};
use crate::read::{Alternative, Choice, ReadError, TextError, quote, read};
use crate::store::paths::is_file_name;
use crate::work::gallery;

const VERSION: u64 = 1;
const MAX_PROBLEMS: usize = 100;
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
    let problems = (1..).zip(&file.problem).map(|(number, it)| problem(number, it, warnings));
    Ok(Assignment {
        title: words(file.title).unwrap_or("Assignment".into()),
        course: words(file.course),
        text: words(file.text),
        due: file.due.map(|due| self::due(&due, &mut zone)).transpose()?,
        zone,
        paper: named(&file.paper, |name| name.parse().ok(), "a4 or letter")?,
        credit: credit(&file.credit)?,
        problems: problems.collect::<Result<_, _>>()?,
        seed: file.seed,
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

/// The value that a field names, in any letter case.
fn named<T>(
    field: &Field<String>,
    value: impl Fn(&str) -> Option<T>,
    choices: &str,
) -> Result<Option<T>, TextError> {
    let value = |name: &Spanned<String>| {
        value(&name.get_ref().to_lowercase())
            .ok_or_else(|| refusal(name, format!("give {choices}, not {}", quote(name.get_ref()))))
    };
    field.as_ref().map(value).transpose()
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

fn problem(
    number: usize,
    table: &Spanned<ProblemFile>,
    warnings: &mut Vec<String>,
) -> Result<(SetProblem, Option<Pool>), TextError> {
    let file = table.get_ref();
    let form = named(&file.form, Form::named, "sop or pos")?;
    let objective = |name: &str| Objective::TEXTBOOK.into_iter().find(|it| it.name() == name);
    if let Some(points) = &file.points
        && !(0.0..=MAX_POINTS).contains(points.get_ref())
    {
        return Err(refusal(points, format!("give points from 0 to {MAX_POINTS}")));
    }
    let grid = named(&file.grid, |name| Grid::from_str(name).ok(), "map, chart, both or none")?;
    let working = working(&file.working)?;
    let set = SetProblem {
        number,
        text: words(file.text.clone()),
        goal: Goal {
            form: form.unwrap_or_default(),
            objective: named(&file.objective, objective, "terms, literals or circuit")?
                .unwrap_or_default(),
            hazard_free: file.hazard_free,
            separate: file.separate,
        },
        points: file.points.as_ref().map_or(1.0, |points| *points.get_ref()),
        grid: grid.unwrap_or(if working.is_empty() { Grid::Map } else { Grid::Both }),
        working,
        ..SetProblem::default()
    };
    match (&file.function, &file.level) {
        (Some(function), None) => Ok((fixed(set, function, form, file, warnings)?, None)),
        (None, Some(_)) if let Some(reading) = &file.reading => {
            Err(refusal(reading, "a reading goes with a function, and not with a level"))
        }
        (None, Some(level)) => {
            let levels = "essentials, dominance, cyclic or trap";
            let kind = ExerciseKind {
                level: named(&file.level, Level::named, levels)?.unwrap_or(Level::Essentials),
                variables: file.variables.as_ref().map_or(4, |count| *count.get_ref()),
                dont_cares: file.dont_cares.as_ref().is_some_and(|wanted| *wanted.get_ref()),
                form: set.goal.form,
            };
            let place = file.variables.as_ref().map_or(level.span(), Spanned::span);
            let pool = Pool::new(kind).map_err(|error| TextError::new(place, error.to_string()))?;
            Ok((set, Some(pool)))
        }
        (Some(_), Some(level)) => Err(refusal(level, "give a function or a level, and not both")),
        (None, None) => Err(refusal(table, "this problem needs a function or a level")),
    }
}

/// The problem with a function that is the same for every student.
fn fixed(
    set: SetProblem,
    function: &Spanned<String>,
    form: Option<Form>,
    file: &ProblemFile,
    warnings: &mut Vec<String>,
) -> Result<SetProblem, TextError> {
    let misplaced = file.variables.as_ref().map(Spanned::span);
    if let Some(place) = misplaced.or(file.dont_cares.as_ref().map(Spanned::span)) {
        let message = "this goes with a level; a function says it itself, as in \
                       f(a,b,c) = m(1,3) + d(7)";
        return Err(TextError::new(place, message));
    }
    let name = function.get_ref().trim();
    if Level::named(name).is_some() {
        return Err(refusal(function, format!("this is a level; write level = \"{name}\"")));
    }
    // What these stand for may change between the sheet and its marks.
    if gallery::find(name).is_some() || is_file_name(name) {
        let message = "this names an example or a file; write the function itself, which `primecover convert` prints";
        return Err(refusal(function, message));
    }
    let set = match Exercise::from_id(function.get_ref()) {
        Some(exercise) => set.with_exercise(exercise.map_err(|error| refusal(function, error))?),
        None => {
            let parsed = |it: &Spanned<String>| it.get_ref().parse().map_err(|e| refusal(it, e));
            let choice: Option<Choice> = file.reading.as_ref().map(parsed).transpose()?;
            let input = function.get_ref().trim_end().into();
            SetProblem { input, choice: choice.unwrap_or_default(), ..set }
        }
    };
    let reading = read(&set.input, &set.options()).map_err(|error| {
        let fault = if error.is_doubt() { "has several readings" } else { "can't be read" };
        let message = format!("the function {fault} at {}: {}", error.place(), error.message());
        let advice = |it: &Alternative| {
            format!("add the line reading = \"{}\"", set.choice.with(it.remedy()))
        };
        refusal(function, message).with_readings_of(&error.advised(advice))
    })?;
    let (width, outputs) = (reading.function().width(), reading.function().outputs.len());
    if width > MAX_CHART_INPUTS {
        let message = format!("a problem has up to {MAX_CHART_INPUTS} variables, not {width}");
        return Err(refusal(function, message));
    }
    if let Some(working) = file.working.as_ref().filter(|_| outputs > 1) {
        return Err(refusal(working, "only a function of one output has its working marked"));
    }
    warnings.extend(reading.warnings().iter().map(|it| format!("problem {}: {it}", set.number)));
    let own = set.exercise.map(|exercise| exercise.kind.form).or(reading.preferred_form());
    Ok(SetProblem { goal: set.goal.in_form(form.or(own).unwrap_or_default()), ..set })
}
