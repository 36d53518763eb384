//! What follows the `#` of a link: a function alone, or `?` and fields that begin with a version.

use std::fmt;
use std::str::FromStr;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::work_file::damaged;
use super::{StoreError, drill_file, work_file};
use crate::logic::Goal;
use crate::method::Method;
use crate::practice::{Drill, DrillKind, Exercise};
use crate::read::{Choice, ReadOptions, Reading, read};
use crate::work::{Source, Work, gallery};

/// Only a link with a reading says 2, since version 1 would pass over that field.
const VERSION: u64 = 2;
/// The most that a link may hold, once it is unpacked.
const MOST_BYTES: usize = 4 << 20;
/// A function goes into a link as text if that is this short, and this quick to read again.
const PLAIN_BYTES: usize = 2000;
const PLAIN_CUBES: usize = 2000;
/// Brackets and quotes are escaped too, since mail and chat programs end a link at them.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b',');

/// A function is its text, an exercise's id or an example's name. It displays as a link has it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Link {
    /// With the reading that was chosen for it.
    Function(String, Choice),
    /// No kind stands for an exam run, and no function for any exercise.
    Drill {
        kind: Option<DrillKind>,
        function: Option<String>,
        reading: Choice,
    },
    Tutorial,
    /// The text of saved work, or of a saved drill.
    Saved(String),
}

impl Link {
    /// What follows the `#`, if the text is a link and not a function. A comment in a function's
    /// file begins with `#` too, but is followed by more lines.
    pub(crate) fn fragment_of(text: &str) -> Option<&str> {
        let (page, fragment) = text.trim().split_once('#')?;
        let is_page =
            page.is_empty() || page.starts_with("https://") || page.starts_with("http://");
        (is_page && !fragment.is_empty() && !text.trim().contains(char::is_whitespace))
            .then_some(fragment)
    }

    /// The text of the function that a link names.
    pub(crate) fn text_of(function: &str) -> String {
        match (gallery::find(function), Exercise::from_id(function)) {
            (Some(example), _) => example.source().text.clone(),
            (None, Some(Ok(exercise))) => exercise.text(),
            (None, _) => function.into(),
        }
    }

    pub(crate) fn is_drill(&self) -> bool {
        match self {
            Self::Function(..) => false,
            Self::Drill { .. } | Self::Tutorial => true,
            Self::Saved(text) => drill_file::is_saved_drill(text),
        }
    }

    /// The problem without its moves, if a short link can name it.
    pub(crate) fn to_problem(work: &Work, drill: Option<&Drill>) -> Option<Self> {
        let Some(drill) = drill else {
            return name_of(work.source()).map(|(text, reading)| Self::Function(text, reading));
        };
        if drill.is_tutorial {
            return Some(Self::Tutorial);
        }
        let id = drill.exercise.map(|exercise| (exercise.to_string(), Choice::default()));
        let (function, reading) = id.or_else(|| name_of(work.source()))?;
        let kind = (!drill.is_exam).then_some(drill.kind);
        Some(Self::Drill { kind, function: Some(function), reading })
    }

    /// The problem with all that has been done to it, and nothing of earlier problems.
    pub(crate) fn to_work(work: &Work, drill: Option<&Drill>) -> Self {
        let is_as_given = match drill {
            Some(drill) if drill.exercise.is_some() || drill.is_tutorial => !drill.has_begun(work),
            Some(drill) => !drill.has_begun(work) && is_as_read(work, work.goal().hazard_free),
            None => work.move_count() == 0 && is_as_read(work, false),
        };
        let saved = || match drill.cloned() {
            Some(mut drill) => {
                drill.id = 0;
                drill_file::write(&drill, work)
            }
            None => {
                let mut is_last = true;
                work_file::write_newest(work, |_| std::mem::take(&mut is_last)).unwrap_or_default()
            }
        };
        let plain = is_as_given.then(|| Self::to_problem(work, drill)).flatten();
        plain.unwrap_or_else(|| Self::Saved(saved()))
    }
}

/// Whether opening the function's text with the usual options would give this form and these methods.
fn is_as_read(work: &Work, hazard_free: bool) -> bool {
    let form = read_again(work.source()).and_then(|reading| reading.preferred_form());
    work.function().outputs.len() == 1
        && work.method()
            == Method::towards(Goal {
                form: form.unwrap_or_default(),
                hazard_free,
                ..Goal::default()
            })
}

/// Nothing if the text is long, or is this function only with names or a flip-flop.
fn read_again(source: &Source) -> Option<Reading> {
    let options = ReadOptions { max_cubes: PLAIN_CUBES, ..ReadOptions::default() }
        .choosing(source.options.choice);
    let reading = (source.text.len() <= PLAIN_BYTES).then(|| read(&source.text, &options).ok())?;
    reading.filter(|reading| *reading.function() == source.function)
}

/// The shortest text that opens as this function, and the reading that it needs.
fn name_of(source: &Source) -> Option<(String, Choice)> {
    let is_its_name = |name: &&String| match (gallery::find(name), Exercise::from_id(name)) {
        (Some(example), _) => example.source().function == source.function,
        (None, Some(Ok(exercise))) => exercise.text() == source.text,
        (None, _) => false,
    };
    let name = source.name.as_ref().filter(is_its_name).map(|it| (it.clone(), Choice::default()));
    name.or_else(|| read_again(source).map(|it| (source.text.trim().into(), it.options.choice)))
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let escaped = |text: &str| utf8_percent_encode(text, ESCAPED).to_string();
        let opening = |reading: &Choice| match reading.is_empty() {
            true => "?v=1".into(),
            false => format!("?v={VERSION}&reading={}", escaped(&reading.to_string())),
        };
        match self {
            Self::Function(text, reading) if reading.is_empty() => f.write_str(&escaped(text)),
            Self::Function(text, reading) => write!(f, "{}&f={}", opening(reading), escaped(text)),
            Self::Drill { kind, function, reading } => {
                write!(f, "{}&drill={}", opening(reading), kind.map_or("exam", DrillKind::name))?;
                function.iter().try_for_each(|text| write!(f, "&f={}", escaped(text)))
            }
            Self::Tutorial => write!(f, "?v=1&drill=tutorial"),
            Self::Saved(text) => {
                let packed = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(text.as_bytes(), 9));
                write!(f, "?v=1&work={packed}")
            }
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
            return unescaped(fragment).map(|text| Self::Function(text, Choice::default()));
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
        let function = field("f").map(unescaped).transpose()?;
        let reading = unescaped(field("reading").unwrap_or(""))?.parse().map_err(damaged)?;
        match (field("work"), field("drill"), function) {
            (Some(packed), ..) => unpacked(packed).map(Self::Saved),
            (None, Some("tutorial"), _) => Ok(Self::Tutorial),
            (None, Some("exam"), function) => Ok(Self::Drill { kind: None, function, reading }),
            (None, Some(name), function) => {
                let kind = name.parse().map_err(|_| damaged(NO_SUCH_DRILL))?;
                Ok(Self::Drill { kind: Some(kind), function, reading })
            }
            (None, None, Some(text)) => Ok(Self::Function(text, reading)),
            (None, None, None) => Err(damaged("it has none of `f`, `drill` and `work`")),
        }
    }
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

fn unpacked(packed: &str) -> Result<String, StoreError> {
    let cut = || damaged("`work` is cut short or changed; copy the whole link again");
    let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| cut())?;
    let bytes = decompress_to_vec_zlib_with_limit(&bytes, MOST_BYTES).map_err(|error| {
        if error.status == TINFLStatus::HasMoreOutput { too_large() } else { cut() }
    })?;
    let is_saved =
        |text: &String| work_file::is_saved_work(text) || drill_file::is_saved_drill(text);
    String::from_utf8(bytes).ok().filter(is_saved).ok_or_else(|| damaged("`work` is no saved work"))
}
