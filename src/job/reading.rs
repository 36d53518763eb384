//! Jobs that read a text. Even a short one may expand to a million cubes.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Task, Worker};
use crate::judge::{Slip, find_slips, mark_links};
use crate::limit::Deadline;
use crate::logic::{Answer, Bits, Chain, Expression, Form, Link, Scope};
use crate::practice::{CompletedHomework, Exercise, ExerciseError, Homework};
use crate::read::{
    AllReadings, FileText, ReadError, ReadOptions, Remedy, every_reading, is_file_name, read,
    read_answer_within,
};
use crate::store::{SavedWork, StoreError, hand_in_file, homework_file, student_file};
use crate::work::{Limits, Source, Work};
use crate::write::{Format, write_function};

#[derive(Clone, Debug, thiserror::Error, Serialize, Deserialize)]
pub(crate) enum LoadError {
    #[error("{}", .0.heading())]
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
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct ReadFunction {
    /// That of the file or the example, if it is being read again.
    pub(crate) name: Option<String>,
    pub(crate) text: String,
    pub(crate) options: ReadOptions,
}

fn load(
    name: Option<String>,
    text: &str,
    options: &ReadOptions,
    warning: Option<String>,
) -> Result<Loaded, LoadError> {
    if let Some(exercise) = Exercise::from_id(text) {
        let exercise = exercise.map_err(LoadError::Exercise)?;
        let source = Source::named(name, &exercise.text(), exercise.reading());
        return Ok(Loaded { source, form: Some(exercise.kind.form) });
    }
    if is_file_name(text.trim()) {
        return Err(LoadError::FileName);
    }
    let mut reading = match read(text, options) {
        // The flip-flop was chosen for another text.
        Err(error) if error.alternatives().iter().any(|it| it.remedy() == Remedy::NoFlipFlop) => {
            read(text, &options.clone().with_remedy(Remedy::NoFlipFlop))
        }
        other => other,
    }
    .map_err(LoadError::Mistake)?;
    reading.warn(warning);
    Ok(Loaded { form: reading.preferred_form(), source: Source::named(name, text, reading) })
}

impl Task for ReadFunction {
    type Output = Result<Loaded, LoadError>;

    fn run(self, _: &Worker<Self::Output>) -> Self::Output {
        load(self.name, &self.text, &self.options, None)
    }
}

/// Every way to read a text.
#[derive(Serialize, Deserialize)]
pub(crate) struct ListReadings(pub(crate) ReadFunction);

impl Task for ListReadings {
    type Output = AllReadings;

    fn run(self, _: &Worker<AllReadings>) -> AllReadings {
        match Exercise::from_id(&self.0.text) {
            Some(_) => AllReadings::default(),
            None => every_reading(&self.0.text, &self.0.options),
        }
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
    /// A text with a mistake or a doubt in it.
    Faulty(ReadFunction, Box<LoadError>),
    /// With the text that it was opened from.
    Saved(Box<SavedWork>, String),
    /// With the student, if the text is their work on it.
    Homework(Arc<Homework>, Option<String>),
    /// With the name and the work of each part.
    HandIn(CompletedHomework, Vec<(String, Work)>),
}

impl Task for OpenFile {
    type Output = Result<Opened, StoreError>;

    fn run(self, _: &Worker<Self::Output>) -> Self::Output {
        let Self { name, file: FileText { text, warning }, limits } = self;
        Ok(if SavedWork::is_in(&text) {
            let SavedWork { work, drill } = SavedWork::open(&text, limits)?;
            Opened::Saved(Box::new(SavedWork { work: work.with_cover_wired(), drill }), text)
        } else if homework_file::is_homework(&text) {
            Opened::Homework(homework_file::open(&text, limits)?.into(), None)
        } else if student_file::is_student_work(&text) {
            let (homework, student) = student_file::homework(&text, limits)?;
            Opened::Homework(homework.into(), Some(student))
        } else if hand_in_file::is_hand_in(&text) {
            let (completed, parts) = hand_in_file::replay(&text, limits)?;
            Opened::HandIn(completed, parts)
        } else {
            let (options, name) = (limits.read_options().for_file(&name), Some(name));
            match load(name.clone(), &text, &options, warning) {
                Ok(loaded) => Opened::Function(loaded),
                Err(error) => Opened::Faulty(ReadFunction { name, text, options }, error.into()),
            }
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
    /// Compare each line of working with the function.
    pub(crate) marks_lines: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct MarkedAnswer {
    pub(crate) answer: Result<Answer, ReadError>,
    /// Each line on which an expression ends, and whether that is the function.
    pub(crate) marks: Vec<(usize, bool)>,
    pub(crate) slip: Option<Slip>,
}

impl Task for ReadAnswer {
    type Output = MarkedAnswer;

    fn run(self, worker: &Worker<MarkedAnswer>) -> MarkedAnswer {
        let answer = self.read(&self.text);
        let deadline = &Deadline::after(Some(MARKING_TIME), worker.cancel.clone());
        let marked = self.marks_lines.then(|| match &answer {
            Ok(answer) => self.marked(answer, &self.text, deadline),
            // The lines above the one that is being typed keep their marks.
            Err(error) => {
                let above =
                    String::from_iter(self.text.split_inclusive('\n').take(error.line() - 1));
                self.marked(&self.read(&above).ok()?, &above, deadline)
            }
        });
        let (marks, slip) = marked.flatten().unwrap_or_default();
        MarkedAnswer { answer, marks, slip }
    }
}

/// A line's mark is not worth waiting longer for. The check compares it again.
const MARKING_TIME: Duration = Duration::from_secs(1);
const MARKING_BYTES: usize = 32 << 20;

type LineMarks = (Vec<(usize, bool)>, Option<Slip>);

impl ReadAnswer {
    fn marked(&self, answer: &Answer, text: &str, deadline: &Deadline) -> Option<LineMarks> {
        let (function, cover) = (&self.source.function, &answer.cover);
        let mut chains = answer.chains.clone();
        // A lone expression gets its mark once its line is ended.
        if chains.is_empty() && cover.outputs.len() == 1 && text.ends_with('\n') {
            let (output, line) = (cover.outputs().next()?, text.trim_end().matches('\n').count());
            let expression = Expression::of_cubes(cover.cubes_of(output), cover.form);
            chains.push(Chain {
                output,
                links: vec![Link { expression, is_complement: false, line }],
            });
        }
        let mut marks = BTreeMap::new();
        for chain in &chains {
            let wrong_rows = mark_links(function, chain, MARKING_BYTES, deadline).ok()?;
            for (link, row) in chain.links.iter().zip(wrong_rows) {
                *marks.entry(link.line).or_insert(true) &= row.is_none();
            }
        }
        let slips = find_slips(function, &chains, MARKING_BYTES, deadline).ok()?;
        Some((marks.into_iter().collect(), slips.into_iter().next()))
    }

    fn read(&self, text: &str) -> Result<Answer, ReadError> {
        let function = self.scope.of(&self.source.function);
        let is_other = |name: &&str| function.output_names().all(|own| own != *name);
        let others = Vec::from_iter(self.source.function.output_names().filter(is_other));
        let mut answer = read_answer_within(text, &function, &others, self.form, self.most_cubes)?;
        if let Scope::Output(output) = self.scope {
            answer.cover.outputs = Bits::single(output);
            answer.cover.terms.iter_mut().for_each(|term| term.outputs = Bits::single(output));
            answer.chains.iter_mut().for_each(|chain| chain.output = output);
        }
        Ok(answer)
    }
}

/// A text that reads as the function, even if its own needed flags to. Only the flip-flop stays,
/// and the answer to a doubt.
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
        let Source { text, function, options: own, .. } = &*self.source;
        let options = ReadOptions { flip_flop: own.flip_flop, ..self.limits.read_options() };
        let fits = |text: &String| text.len() <= self.most_bytes;
        let stands_alone = || {
            let reading = match read(text, &options) {
                Err(error) if error.is_doubt() => read(text, &options.clone().choosing(own.choice)),
                other => other,
            };
            reading.is_ok_and(|reading| reading.function() == function)
        };
        if fits(text) && stands_alone() {
            return text.clone();
        }
        let written = write_function(Format::Text, function).ok();
        written.map(|text| text.trim_end().to_owned()).filter(fits).unwrap_or_default()
    }
}
