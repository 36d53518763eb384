//! Jobs that read a text. Even a short one may expand to a million cubes.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Task, Worker};
use crate::logic::{Answer, Bits, Form, Scope};
use crate::practice::{Drill, Exercise, ExerciseError};
use crate::read::{FileText, ReadError, ReadOptions, read, read_answer_within};
use crate::store::{StoreError, drill_file, paths, work_file};
use crate::work::{Limits, ReadingChoice, Readings, Source, Work};
use crate::write::{Format, write_function};

#[derive(Clone, Debug, thiserror::Error, Serialize, Deserialize)]
pub(crate) enum LoadError {
    #[error(transparent)]
    Mistake(ReadError),
    #[error(transparent)]
    Exercise(ExerciseError),
    #[error("that looks like a file's name, and not a function")]
    FileName,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Loaded {
    pub(crate) source: Arc<Source>,
    /// The form that the text asks for.
    pub(crate) form: Option<Form>,
}

/// A function in any format, or an exercise's id.
#[derive(Serialize, Deserialize)]
pub(crate) struct ReadFunction {
    /// That of the file or the example, if it is being read again.
    pub(crate) name: Option<String>,
    pub(crate) text: String,
    pub(crate) choice: ReadingChoice,
}

fn load(
    name: Option<String>,
    text: &str,
    choice: &ReadingChoice,
    warning: Option<String>,
) -> Result<Loaded, LoadError> {
    if let Some(exercise) = Exercise::from_id(text) {
        let exercise = exercise.map_err(LoadError::Exercise)?;
        let source = Source::named(name, &exercise.text(), exercise.reading());
        return Ok(Loaded { source, form: Some(exercise.kind.form) });
    }
    if paths::is_file_name(text.trim()) {
        return Err(LoadError::FileName);
    }
    let (mut reading, readings) = Readings::read(text, choice).map_err(LoadError::Mistake)?;
    reading.warn(warning);
    Ok(Loaded {
        form: reading.preferred_form(),
        source: Source::among(name, text, reading, readings),
    })
}

impl Task for ReadFunction {
    type Output = Result<Loaded, LoadError>;

    fn run(self, _: &Worker<Self::Output>) -> Self::Output {
        load(self.name, &self.text, &self.choice, None)
    }
}

/// Whatever a file holds.
#[derive(Serialize, Deserialize)]
pub(crate) struct OpenFile {
    pub(crate) name: String,
    pub(crate) file: FileText,
    pub(crate) limits: Limits,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Opened {
    Function(Loaded),
    /// A text with a mistake in it.
    Faulty(String, LoadError),
    Work(Box<Work>),
    Drill(Box<(Drill, Work)>),
}

impl Task for OpenFile {
    type Output = Result<Opened, StoreError>;

    fn run(self, _: &Worker<Self::Output>) -> Self::Output {
        let Self { name, file: FileText { text, warning }, limits } = self;
        Ok(if drill_file::is_saved_drill(&text) {
            Opened::Drill(Box::new(drill_file::open(&text, limits)?))
        } else if work_file::is_saved_work(&text) {
            Opened::Work(Box::new(work_file::open(&text, limits)?.with_cover_wired()))
        } else {
            load(Some(name.clone()), &text, &limits.read_options().for_file(&name).into(), warning)
                .map_or_else(|error| Opened::Faulty(text, error), Opened::Function)
        })
    }
}

/// An answer for the outputs in scope.
#[derive(Serialize, Deserialize)]
pub(crate) struct ReadAnswer {
    pub(crate) text: String,
    pub(crate) source: Arc<Source>,
    pub(crate) scope: Scope,
    pub(crate) form: Form,
    pub(crate) most_cubes: usize,
}

impl Task for ReadAnswer {
    type Output = Result<Answer, ReadError>;

    fn run(self, _: &Worker<Self::Output>) -> Self::Output {
        let function = self.scope.of(&self.source.function);
        let mut answer = read_answer_within(&self.text, &function, self.form, self.most_cubes)?;
        if let Scope::Output(output) = self.scope {
            answer.cover.outputs = Bits::single(output);
            answer.cover.terms.iter_mut().for_each(|term| term.outputs = Bits::single(output));
        }
        Ok(answer)
    }
}

/// A text that reads as the function, even if its own needed flags to. Only the flip-flop stays.
#[derive(Serialize, Deserialize)]
pub(crate) struct EditableText {
    pub(crate) source: Arc<Source>,
    pub(crate) limits: Limits,
    pub(crate) most_bytes: usize,
}

impl Task for EditableText {
    /// Empty if it would be too long.
    type Output = String;

    fn is_brief(&self) -> bool {
        self.source.is_small()
    }

    fn run(self, _: &Worker<String>) -> String {
        let Source { text, function, readings, .. } = &*self.source;
        let options = ReadOptions {
            flip_flop: readings.choice.options.flip_flop,
            ..self.limits.read_options()
        };
        let fits = |text: &String| text.len() <= self.most_bytes;
        let stands_alone =
            || read(text, &options).is_ok_and(|reading| reading.function() == function);
        if fits(text) && stands_alone() {
            return text.clone();
        }
        let written = write_function(Format::Text, function).ok();
        written.map(|text| text.trim_end().to_owned()).filter(fits).unwrap_or_default()
    }
}
