//! The fields for the function and for an answer, which are read as they are typed.

use std::ops::Range;
use std::time::Duration;

use super::editor::{Editor, Keyed};
use super::input::Key;
use super::scene::Scene;
use crate::job::{
    Job, JobStatus, LoadError, Loaded, MarkedAnswer, ReadAnswer, ReadFunction, Runner,
};
use crate::limit::Instant;
use crate::logic::words::count;
use crate::practice::{HelpLevel, list_as_expression};
use crate::read::{Choice, ReadError, ReadOptions};

/// Up to this much of a function is read again at every key, and expanded to this many cubes.
const LIVE_BYTES: usize = 16 << 10;
const LIVE_CUBES: usize = 20_000;
/// A preview that is out of date for longer than this gives way to a word on the reading.
pub(super) const PREVIEW_PATIENCE: Duration = Duration::from_millis(150);

/// How the text in a field is being read.
#[derive(Clone, Debug)]
pub(super) enum Preview {
    /// What to do, or why nothing has been read.
    Prompt(&'static str),
    Reads(String),
    Mistake(ReadError),
    /// A function's text has several readings.
    Doubt(ReadError),
    /// A fault that has no place in the text.
    Problem(String),
}

impl Preview {
    pub(super) fn of_load_error(error: &LoadError, has_files: bool) -> Self {
        match error {
            LoadError::Mistake(error) if error.is_doubt() => Self::Doubt(error.clone()),
            LoadError::Mistake(error) => Self::Mistake(error.clone()),
            LoadError::Exercise(_) => Self::Problem(error.to_string()),
            LoadError::FileName if has_files => {
                Self::Problem(format!("{error}: ctrl-o opens a file"))
            }
            LoadError::FileName => {
                Self::Problem(format!("{error}: a guest can't open files, but you can paste one"))
            }
        }
    }
}

/// A text, and a preview that a job keeps in step with it. `T` is what the text reads as.
pub(super) struct Field<T> {
    pub(super) editor: Editor,
    pub(super) preview: Preview,
    /// The lines of working that are marked, each with whether it is right.
    pub(super) marks: Vec<(usize, bool)>,
    /// The parts of the text that are no formula, in bytes.
    pub(super) set_aside: Vec<Range<usize>>,
    /// It has the keys, unless a dialog does.
    pub(super) is_open: bool,
    /// Since when the preview has been of an earlier text.
    outdated_since: Option<Instant>,
    /// Only one runs at a time, so a burst of keys is read once or twice.
    reading: Option<Job<T>>,
    is_reading_latest: bool,
}

impl<T> Field<T> {
    fn new(capacity: usize, is_open: bool) -> Self {
        Self {
            editor: Editor::new(capacity),
            preview: Preview::Prompt(""),
            marks: Vec::new(),
            set_aside: Vec::new(),
            is_open,
            outdated_since: Some(Instant::now()),
            reading: None,
            is_reading_latest: false,
        }
    }

    pub(super) fn open(&mut self) {
        (self.is_open, self.outdated_since) = (true, None);
        self.note_change();
    }

    pub(super) fn outdated_since(&self) -> Option<Instant> {
        self.outdated_since.filter(|_| self.is_open)
    }

    fn note_change(&mut self) {
        self.outdated_since.get_or_insert_with(Instant::now);
        self.is_reading_latest = false;
    }

    /// Shows what is wrong with the text, with the cursor on the place.
    pub(super) fn point_at(&mut self, preview: Preview) {
        if let Preview::Mistake(error) = &preview {
            self.editor.go_to(error);
        }
        (self.preview, self.outdated_since, self.is_reading_latest) = (preview, None, false);
    }

    pub(super) fn key(&mut self, key: Key) -> Keyed {
        let keyed = self.editor.key(key);
        self.note(keyed)
    }

    pub(super) fn paste(&mut self, text: &str) -> Keyed {
        let keyed = self.editor.paste(text);
        self.note(keyed)
    }

    fn note(&mut self, keyed: Keyed) -> Keyed {
        match keyed {
            Keyed::Changed => self.note_change(),
            Keyed::Full => self.point_at(Preview::Problem(format!(
                "the editor holds up to {} KiB, so that was left out",
                self.editor.capacity() >> 10
            ))),
            Keyed::Moved | Keyed::FellOut => {}
        }
        keyed
    }

    /// `read` starts a job on the text, or says why there is no need to.
    fn refresh(
        &mut self,
        read: impl FnOnce(&Editor) -> Result<Job<T>, Preview>,
        describe: impl FnOnce(&T) -> Preview,
    ) {
        let Some(since) = self.outdated_since else { return };
        if !self.is_reading_latest && !self.reading.as_ref().is_some_and(Job::is_running) {
            match read(&self.editor) {
                Ok(job) => (self.reading, self.is_reading_latest) = (Some(job), true),
                Err(preview) => return (self.preview, self.outdated_since) = (preview, None),
            }
        }
        let Some(job) = self.reading.take_if(|job| self.is_reading_latest && !job.is_running())
        else {
            if since.elapsed() >= PREVIEW_PATIENCE {
                self.preview = Preview::Prompt("Reading…");
            }
            return;
        };
        self.preview = match (job.status(), job.latest()) {
            (JobStatus::Failed(failure), _) => Preview::Problem(failure.to_string()),
            (_, read) => read.map_or(Preview::Prompt(""), |read| describe(&read)),
        };
        (self.outdated_since, self.is_reading_latest) = (None, false);
    }
}

pub(super) type AnswerField = Field<MarkedAnswer>;

impl AnswerField {
    pub(super) fn for_answers(capacity: usize) -> Self {
        Self::new(capacity, false)
    }

    pub(super) fn refresh_preview(&mut self, scene: &Scene, runner: &Runner) {
        let (work, drill, is_term) = (&scene.work, scene.drill.as_ref(), scene.asks_for_terms());
        let pair = scene.pair_to_merge();
        let read = |editor: &Editor| match (pair, editor.is_blank()) {
            (Some(pair), _) => {
                let [first, second] = pair.map(|cube| {
                    work.settings().notation.cube(&cube.to_cube(work.function().width()))
                });
                let has_tags = work.scope().outputs(work.function()).len() > 1;
                let tag = if has_tags { ", and then the outputs that it fits" } else { "" };
                Err(Preview::Reads(format!(
                    "Type the cube that {first} and {second} merge into{tag}."
                )))
            }
            (_, true) if is_term => {
                Err(Preview::Prompt("Type the term of the loop in heavy lines."))
            }
            (_, true) if scene.asks_for_list() => {
                Err(Preview::Prompt("Type the terms with commas between them, or the word none."))
            }
            (_, true) if drill.is_some() => Err(Preview::Prompt(work.goal().form.choose(
                "Type a sum of products, in the function's variables.",
                "Type a product of sums, in the function's variables.",
            ))),
            (_, true) => Err(Preview::Prompt(
                "Type a sum of products or a product of sums, in the function's variables.",
            )),
            // In a drill, a mark would say that an answer is right before it is handed in.
            _ => Ok(runner.start(ReadAnswer {
                marks_lines: drill.is_none() && scene.restrictions.help != HelpLevel::None,
                ..answer_reading(editor, scene, LIVE_CUBES)
            })),
        };
        let mut marks = None;
        self.refresh(read, |marked| {
            marks = Some(marked.marks.clone());
            match (&marked.answer, &marked.slip) {
                (Err(error), _) => Preview::Mistake(error.clone()),
                (_, Some(slip)) => Preview::Problem(slip.message(&work.spelling())),
                (Ok(answer), _) if answer.factored.is_some() => {
                    Preview::Reads("Read as an expression of more than two levels".into())
                }
                (Ok(answer), _) if scene.asks_for_list() => Preview::Reads(format!(
                    "Read as a list of {}",
                    count(answer.cover.terms().len(), "term")
                )),
                (Ok(answer), _) => Preview::Reads(format!(
                    "Read as a {} with {}",
                    answer.cover.form.description(),
                    count(answer.cover.terms().len(), "term")
                )),
            }
        });
        if let Some(marks) =
            marks.or_else(|| matches!(self.preview, Preview::Prompt(_)).then(Vec::new))
        {
            self.marks = marks;
        }
    }
}

pub(super) fn answer_reading(editor: &Editor, scene: &Scene, most_cubes: usize) -> ReadAnswer {
    let (work, text) = (&scene.work, editor.text());
    ReadAnswer {
        text: if scene.asks_for_list() {
            list_as_expression(&text, work.goal().form)
        } else {
            text
        },
        source: work.source().clone(),
        scope: work.scope(),
        form: work.goal().form,
        most_cubes: most_cubes.min(work.limits.cubes),
        marks_lines: false,
    }
}

pub(super) struct FunctionField {
    pub(super) field: Field<Result<Loaded, LoadError>>,
    /// The editor holds changes that haven't been loaded.
    pub(super) has_draft: bool,
    /// What any text in the editor is read with.
    pub(super) options: ReadOptions,
    /// The reading that was chosen for the text, for as long as that is unchanged.
    pub(super) choice: Choice,
}

impl FunctionField {
    pub(super) fn new(capacity: usize, options: ReadOptions) -> Self {
        Self {
            field: Field::new(capacity, true),
            has_draft: false,
            options,
            choice: Choice::default(),
        }
    }

    pub(super) fn is_open(&self) -> bool {
        self.field.is_open
    }

    pub(super) fn close(&mut self) {
        self.field.is_open = false;
    }

    /// A draft that was left with Esc comes back, and Up then gives the function that is loaded.
    pub(super) fn open_on(&mut self, loaded: &str) {
        let editor = &mut self.field.editor;
        let draft = self.has_draft.then(|| editor.text());
        editor.set_text(loaded);
        editor.remember();
        draft.iter().for_each(|draft| editor.set_text(draft));
        self.field.open();
    }

    /// Whatever was there stays in the editor's history.
    pub(super) fn begin_draft(&mut self, text: &str) {
        self.field.editor.remember();
        self.field.editor.set_text(text);
        self.field.note_change();
        self.choice = Choice::default();
        self.has_draft |= !text.is_empty();
    }

    /// The user has gone on without the draft, which stays in the editor's history.
    pub(super) fn drop_draft(&mut self) {
        if std::mem::take(&mut self.has_draft) {
            self.field.editor.remember();
        }
    }

    pub(super) fn reading(&self) -> ReadFunction {
        let options = self.options.clone().choosing(self.choice);
        ReadFunction { name: None, text: self.field.editor.text(), options }
    }

    pub(super) fn paste(&mut self, text: &str) {
        let keyed = self.field.paste(text);
        self.note(keyed);
    }

    /// Whether the open editor holds a text that has not been loaded.
    pub(super) fn is_half_typed(&self) -> bool {
        self.is_open() && self.has_draft && !self.field.editor.is_blank()
    }

    /// A changed text has readings of its own, so the choice among them begins again.
    pub(super) fn note(&mut self, keyed: Keyed) {
        if keyed == Keyed::Changed {
            (self.choice, self.has_draft) = (Choice::default(), true);
        }
    }

    pub(super) fn refresh_preview(&mut self, has_files: bool, runner: &Runner) {
        const LARGE: Preview =
            Preview::Prompt("This is too large to read as you type. Enter reads it.");
        let read = |editor: &Editor| match editor.len() {
            length if length > LIVE_BYTES => Err(LARGE),
            _ if editor.is_blank() => {
                Err(Preview::Prompt("Type a function, or paste a truth table, and press Enter."))
            }
            _ => {
                let mut options = self.options.clone().choosing(self.choice);
                options.max_cubes = LIVE_CUBES.min(options.max_cubes);
                Ok(runner.start(ReadFunction { name: None, text: editor.text(), options }))
            }
        };
        let mut set_aside = None;
        self.field.refresh(read, |loaded| match loaded {
            Ok(Loaded { source, .. }) => {
                let parts = [&source.summary].into_iter().chain(&source.warnings);
                set_aside = Some(source.set_aside.clone());
                Preview::Reads(Vec::from_iter(parts.map(String::as_str)).join(". Warning: "))
            }
            Err(LoadError::Mistake(error)) if error.is_too_large() => LARGE,
            Err(error) => Preview::of_load_error(error, has_files),
        });
        let is_unread = !matches!(self.field.preview, Preview::Reads(_));
        if let Some(spans) = set_aside.or_else(|| is_unread.then(Vec::new)) {
            self.field.set_aside = spans;
        }
    }
}
