//! What follows the `#` of a link: a function alone, or `?` and fields that begin with a version.

use std::fmt;
use std::str::FromStr;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::versioned::damaged;
use super::{SavedWork, StoreError, drill_file, homework_file, work_file};
use crate::logic::{Form, Goal, Objective};
use crate::method::Method;
use crate::practice::{Attempt, Drill, DrillKind, Exercise, Homework};
use crate::read::{Choice, ReadOptions, Reading, read};
use crate::work::{Source, Work, gallery};

/// Only a link with a reading, a goal or a homework says 2, since version 1 would pass over those fields.
const VERSION: u64 = 2;
/// The most that a link may hold, once it is unpacked.
const MOST_BYTES: usize = 4 << 20;
/// A function goes into a link as text if that is this short, and this quick to read again.
const PLAIN_BYTES: usize = 2000;
const PLAIN_CUBES: usize = 2000;
/// Brackets and quotes are escaped too, since mail and chat programs end a link at them.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b',');

/// A function as a link names it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct LinkedFunction {
    /// Its text, an exercise's id or an example's name.
    pub(crate) name: String,
    /// The reading that was chosen for it.
    pub(crate) reading: Choice,
    /// With none, it is the usual goal in the form that the text suggests.
    pub(crate) goal: Option<Goal>,
}

impl LinkedFunction {
    fn exercise(&self) -> Option<Exercise> {
        Exercise::from_id(&self.name)?.ok()
    }

    fn text(&self) -> String {
        match (gallery::find(&self.name), self.exercise()) {
            (Some(example), _) => example.text.clone(),
            (None, Some(exercise)) => exercise.text(),
            (None, None) => self.name.clone(),
        }
    }

    fn goal(&self) -> Goal {
        let options =
            ReadOptions { max_cubes: PLAIN_CUBES, ..ReadOptions::default() }.choosing(self.reading);
        let of_text = || read(&self.text(), &options).ok()?.preferred_form();
        let form = || self.exercise().map(|it| it.kind.form).or_else(of_text).unwrap_or_default();
        self.goal.unwrap_or_else(|| Goal::default().in_form(form()))
    }

    /// The shortest way to name the work's function and goal, if the function has a short text.
    fn of(work: &Work) -> Option<Self> {
        let source = work.source();
        let form_if_named = |name: &String| match (gallery::find(name), Exercise::from_id(name)) {
            (Some(example), _) => {
                (example.source().function == source.function).then(Form::default)
            }
            (None, Some(Ok(exercise))) => {
                (exercise.text() == source.text).then_some(exercise.kind.form)
            }
            (None, _) => None,
        };
        let named = source
            .name
            .as_ref()
            .and_then(|it| Some((it.clone(), Choice::default(), form_if_named(it)?)));
        let (name, reading, form) = named.or_else(|| {
            let again = read_again(source)?;
            Some((
                source.text.trim().into(),
                again.options.choice,
                again.preferred_form().unwrap_or_default(),
            ))
        })?;
        Some(Self {
            name,
            reading,
            goal: Some(work.goal()).filter(|&it| it != Goal::default().in_form(form)),
        })
    }

    /// The fields up to `drill`.
    fn opening(&self) -> String {
        let reading = Some(self.reading.to_string()).filter(|it| !it.is_empty());
        let mut fields = Vec::from_iter(reading.map(|it| format!("reading={}", escaped(&it))));
        if let Some(Goal { form, objective, hazard_free, separate }) = self.goal {
            fields.push(format!("form={}", form.name()));
            fields.extend(
                (objective != Objective::default())
                    .then(|| format!("objective={}", objective.name())),
            );
            fields.extend(hazard_free.then(|| "hazards=free".into()));
            fields.extend(separate.then(|| "outputs=separate".into()));
        }
        if fields.is_empty() { "?v=1".into() } else { format!("?v={VERSION}&{}", fields.join("&")) }
    }
}

/// It displays as a link has it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Link {
    Function(LinkedFunction),
    /// No kind stands for an exam run, and no function for any exercise.
    Drill {
        kind: Option<DrillKind>,
        function: Option<LinkedFunction>,
    },
    Tutorial,
    /// The text of saved work, or of a saved drill.
    Saved(String),
    /// The text of a homework.
    Homework(String),
}

impl Link {
    /// What follows the `#`, if the text is a link and not a function. A comment in a function's
    /// file begins with `#` too, but is followed by more lines.
    pub(crate) fn fragment_of(text: &str) -> Option<&str> {
        let (page, fragment) = text.trim().split_once('#')?;
        let is_page = page.is_empty()
            || ["https://", "http://", "file://"].iter().any(|it| page.starts_with(it));
        (is_page && !fragment.is_empty() && !text.trim().contains(char::is_whitespace))
            .then_some(fragment)
    }

    /// A test of whether a saved text holds the user's moves on the problem that this link names.
    pub(super) fn begun_test(&self) -> Box<dyn Fn(&str) -> bool + '_> {
        match self {
            Self::Function(it) => {
                let (text, goal) = (it.text(), it.goal());
                Box::new(move |saved| work_file::has_moves_on(saved, (&text, it.reading, goal)))
            }
            Self::Drill { kind, function: Some(it) } => {
                let hazard_free = *kind == Some(DrillKind::Hazards);
                let (text, exercise, goal) =
                    (it.text(), it.exercise(), Goal { hazard_free, ..it.goal().shared() });
                Box::new(move |saved| {
                    drill_file::is_begun_drill(saved, *kind, exercise, (&text, it.reading, goal))
                })
            }
            Self::Tutorial => Box::new(drill_file::is_begun_tutorial),
            Self::Drill { .. } | Self::Saved(_) | Self::Homework(_) => Box::new(|_| false),
        }
    }

    pub(crate) fn is_drill(&self) -> bool {
        match self {
            Self::Function(..) | Self::Homework(_) => false,
            Self::Drill { .. } | Self::Tutorial => true,
            Self::Saved(text) => drill_file::is_saved_drill(text),
        }
    }

    pub(crate) fn to_homework(homework: &Homework) -> Self {
        Self::Homework(homework_file::write(homework))
    }

    /// The problem without its moves, if a short link can name it.
    pub(crate) fn to_problem(work: &Work, drill: Option<&Drill>) -> Option<Self> {
        let Some(drill) = drill else { return LinkedFunction::of(work).map(Self::Function) };
        if drill.origin.is_tutorial() {
            return Some(Self::Tutorial);
        }
        let function = match drill.origin.exercise() {
            Some(exercise) => LinkedFunction { name: exercise.to_string(), ..Default::default() },
            None => LinkedFunction::of(work)?,
        };
        let kind = (!drill.origin.is_exam()).then_some(drill.kind());
        Some(Self::Drill { kind, function: Some(function) })
    }

    /// The problem with all that has been done to it, and nothing of earlier problems.
    pub(crate) fn to_work(SavedWork { work, drill }: &SavedWork) -> Self {
        let is_usual =
            work.function().outputs.len() == 1 && work.method() == Method::towards(work.goal());
        let has_moves = match drill {
            Some(drill) => drill.has_begun(work) || drill.is_later_part(),
            None => work.move_count() > 0 || work.playhead() > Some(0),
        };
        let saved = || match drill {
            Some(drill) => drill_file::write(
                &Drill { id: 0, attempt: Attempt::default(), ..drill.clone() },
                work,
            ),
            None => work_file::write(
                work,
                work.chapters_of_piece().rchunks(1).next().unwrap_or_default(),
            ),
        };
        let plain = (is_usual && !has_moves).then(|| Self::to_problem(work, drill.as_ref()));
        plain.flatten().unwrap_or_else(|| Self::Saved(saved()))
    }
}

/// Nothing if the text is long, or is this function only with names or a flip-flop.
fn read_again(source: &Source) -> Option<Reading> {
    let options = ReadOptions { max_cubes: PLAIN_CUBES, ..ReadOptions::default() }
        .choosing(source.options.choice);
    let reading = (source.text.len() <= PLAIN_BYTES).then(|| read(&source.text, &options).ok())?;
    reading.filter(|reading| *reading.function() == source.function)
}

fn escaped(text: &str) -> String {
    utf8_percent_encode(text, ESCAPED).to_string()
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Function(it) if it.reading.is_empty() && it.goal.is_none() => {
                f.write_str(&escaped(&it.name))
            }
            Self::Function(it) => write!(f, "{}&f={}", it.opening(), escaped(&it.name)),
            Self::Drill { kind, function } => {
                let opening = function.as_ref().map_or("?v=1".into(), LinkedFunction::opening);
                write!(f, "{opening}&drill={}", kind.map_or("exam", DrillKind::name))?;
                function.iter().try_for_each(|it| write!(f, "&f={}", escaped(&it.name)))
            }
            Self::Tutorial => write!(f, "?v=1&drill=tutorial"),
            Self::Saved(text) => write!(f, "?v=1&work={}", packed(text)),
            Self::Homework(text) => write!(f, "?v={VERSION}&homework={}", packed(text)),
        }
    }
}

impl FromStr for Link {
    type Err = StoreError;

    /// Fields that this version doesn't know are passed over, since sites add their own to links.
    fn from_str(fragment: &str) -> Result<Self, StoreError> {
        if fragment.len() > MOST_BYTES {
            return Err(too_large());
        }
        let Some(fields) = fragment.strip_prefix('?') else {
            return unescaped(fragment)
                .map(|name| Self::Function(LinkedFunction { name, ..Default::default() }));
        };
        let field = |name: &str| {
            fields.split('&').find_map(|field| field.strip_prefix(name)?.strip_prefix('='))
        };
        match field("v").map(str::parse) {
            Some(Ok(found)) if found > VERSION => {
                return Err(StoreError::Newer { found, known: VERSION });
            }
            Some(Ok(_)) => {}
            _ => return Err(damaged("it lacks its version, as in `#?v=1&`")),
        }
        if let Some(packed) = field("homework") {
            return unpacked("homework", packed, homework_file::is_homework).map(Self::Homework);
        }
        let reading = unescaped(field("reading").unwrap_or(""))?.parse().map_err(damaged)?;
        let goal = goal(field)?;
        let function = field("f").map(unescaped).transpose()?.map(|name| LinkedFunction {
            name,
            reading,
            goal,
        });
        match (field("work"), field("drill"), function) {
            (Some(packed), ..) => unpacked("work", packed, SavedWork::is_in).map(Self::Saved),
            (None, Some("tutorial"), _) => Ok(Self::Tutorial),
            (None, Some("exam"), function) => Ok(Self::Drill { kind: None, function }),
            (None, Some(name), function) => {
                let kind = name.parse().map_err(|_| damaged(NO_SUCH_DRILL))?;
                Ok(Self::Drill { kind: Some(kind), function })
            }
            (None, None, Some(function)) => Ok(Self::Function(function)),
            (None, None, None) => Err(damaged("it has none of `f`, `drill` and `work`")),
        }
    }
}

/// Nothing if no field names a part of it.
fn goal<'a>(field: impl Fn(&str) -> Option<&'a str>) -> Result<Option<Goal>, StoreError> {
    let choice = |name: &str, values: &[&str]| {
        let place = |value| values.iter().position(|known| *known == value);
        let unknown = || damaged(format!("`{name}` is none of {}", values.join(", ")));
        field(name).map(|value| place(value).ok_or_else(unknown)).transpose()
    };
    let parts = [
        choice("form", &Form::ALL.map(Form::name))?,
        choice("objective", &Objective::TEXTBOOK.map(Objective::name))?,
        choice("hazards", &["allowed", "free"])?,
        choice("outputs", &["shared", "separate"])?,
    ];
    let [form, objective, hazards, outputs] = parts.map(Option::unwrap_or_default);
    Ok(parts.iter().any(Option::is_some).then_some(Goal {
        form: Form::ALL[form],
        objective: Objective::TEXTBOOK[objective],
        hazard_free: hazards == 1,
        separate: outputs == 1,
    }))
}

const NO_SUCH_DRILL: &str = "`drill` is none of cover, essentials, dominance, primes, exam, map, \
    plot, terms, hazards and tutorial";

fn too_large() -> StoreError {
    damaged(format!("it holds more than the {} MiB that a link may", MOST_BYTES >> 20))
}

/// A `+` stays one: it is OR, and not a space as in a form.
fn unescaped(text: &str) -> Result<String, StoreError> {
    let text = percent_decode_str(text).decode_utf8();
    Ok(text.map_err(|_| damaged("its `%` escapes are not UTF-8"))?.into_owned())
}

fn packed(text: &str) -> String {
    URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(text.as_bytes(), 9))
}

fn unpacked(field: &str, packed: &str, fits: fn(&str) -> bool) -> Result<String, StoreError> {
    let cut = || damaged(format!("`{field}` is cut short or changed; copy the whole link again"));
    let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| cut())?;
    let bytes = decompress_to_vec_zlib_with_limit(&bytes, MOST_BYTES).map_err(|error| {
        if error.status == TINFLStatus::HasMoreOutput { too_large() } else { cut() }
    })?;

    String::from_utf8(bytes)
        .ok()
        .filter(|text| fits(text))
        .ok_or_else(|| damaged(format!("`{field}` is no saved {field}")))
}
