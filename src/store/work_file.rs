//! Saved work: each chapter's function, settings and commands, by cube and minterm.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use strum::VariantArray;

use super::StoreError;
use super::options_file::StoredOptions;
use super::position::StoredPosition;
use super::summary::{Progress, Summary};
use super::versioned::{self, Stored, damaged};
use crate::logic::words::count;
use crate::logic::{Cube, Function, Goal, MAX_OUTPUTS, Output, Scope, Term};
use crate::read::{Choice, FlipFlop, ReadOptions, Reading, every_reading, read};
use crate::work::{Chapter, ChartLine, Edit, Limits, Settings, Source, UndoStep, Work};

#[derive(Serialize, Deserialize)]
struct WorkFile {
    /// What the start screen calls it.
    title: String,
    chapters: Vec<StoredChapter>,
}

impl Stored for WorkFile {
    const FORMAT: &'static str = "primecover-work";
    const VERSION: u64 = 2;
}

/// The cubes are what counts. The text is kept for the editor, and for the cost as entered.
#[derive(Serialize, Deserialize)]
pub(super) struct StoredChapter {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    text: String,
    /// The reading that was chosen for the text.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    reading: String,
    /// It belongs to the same piece of work as the chapter before, though its text is another.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    amends: bool,
    inputs: Vec<String>,
    outputs: Vec<StoredOutput>,
    settings: StoredOptions,
    commands: Vec<StoredCommand>,
    /// The output on show, or null for the chart that all outputs share.
    output: Option<usize>,
    /// Only the last chapter has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    position: Option<StoredPosition>,
}

#[derive(Serialize, Deserialize)]
struct StoredOutput {
    name: String,
    ones: Vec<String>,
    dont_cares: Vec<String>,
    /// Where these are listed, all that is neither a one nor a zero is a don't-care.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    zeros: Option<Vec<String>>,
}

#[derive(Serialize, Deserialize)]
struct StoredCommand {
    output: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    settings: Option<StoredOptions>,
    taken_back: usize,
    moves: Vec<Vec<StoredEdit>>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    by_method: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "do", rename_all = "kebab-case")]
enum StoredEdit {
    Pick {
        cube: String,
        outputs: Vec<usize>,
    },
    Drop {
        cube: String,
        outputs: Vec<usize>,
    },
    StrikeRow {
        cube: String,
        by_hand: bool,
    },
    StrikeColumn {
        output: usize,
        minterm: u16,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        other: Option<u16>,
        by_hand: bool,
    },
    RestoreRow {
        cube: String,
    },
    RestoreColumn {
        output: usize,
        minterm: u16,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        other: Option<u16>,
    },
}

/// Whether a text claims to be saved work, sound or not.
pub(super) fn is_saved_work(text: &str) -> bool {
    versioned::claims_to_be::<WorkFile>(text)
}

/// `chapters` are the last of the work's.
pub(super) fn write(work: &Work, chapters: &[Chapter]) -> String {
    write_with_undone(work, chapters, 0)
}

/// The last `undone` commands of the chapters have been taken back.
pub(super) fn write_with_undone(work: &Work, chapters: &[Chapter], undone: usize) -> String {
    let picks: usize = work.covers().iter().map(|cover| cover.terms().len()).sum();
    let picks = (picks > 0).then(|| format!("{}: ", count(picks, "pick")));
    let title = picks.unwrap_or_default() + &subject(work);
    versioned::write(&WorkFile {
        title,
        chapters: with_position(chapters, StoredPosition::of(work, undone)),
    })
}

/// A function's text, its reading, and what is asked for.
pub(super) type Question<'a> = (&'a str, Choice, Goal);

impl StoredChapter {
    pub(super) fn is_on(&self, (text, reading, goal): Question) -> bool {
        self.text.trim() == text.trim()
            && self.reading == reading.to_string()
            && Settings::try_from(&self.settings).is_ok_and(|it| it.method.goal == goal)
    }

    /// How many moves stand at its end, if they are the user's own.
    fn own_moves(&self) -> usize {
        let (undone, is_borrowed) =
            self.position.as_ref().map_or((0, false), |it| (it.undone, it.borrowed));
        let standing = &self.commands
            [..if is_borrowed { 0 } else { self.commands.len().saturating_sub(undone) }];
        let made: usize = standing.iter().map(|command| command.moves.len()).sum();
        standing.iter().fold(made, |left, command| left.saturating_sub(command.taken_back))
    }
}

/// Whether saved work ends with moves on this question.
pub(super) fn has_moves_on(saved: &str, question: Question) -> bool {
    let last = versioned::read::<WorkFile>(saved).ok().and_then(|mut file| file.chapters.pop());
    last.is_some_and(|chapter| chapter.is_on(question) && chapter.own_moves() > 0)
}

/// What a title calls the function.
pub(super) fn subject(work: &Work) -> String {
    let source = work.source();
    let first_line = source.text.trim_start().lines().next().unwrap_or_default();
    let unnamed = if source.is_file_like() { &source.summary } else { first_line };
    source.name.as_deref().unwrap_or(unnamed).chars().take(120).collect()
}

pub(super) fn stored_chapters(work: &Work, chapters: &[Chapter]) -> Vec<StoredChapter> {
    with_position(chapters, StoredPosition::of(work, 0))
}

fn with_position(chapters: &[Chapter], position: Option<StoredPosition>) -> Vec<StoredChapter> {
    let mut stored = Vec::from_iter(chapters.iter().map(stored_chapter));
    for (place, pair) in (1..).zip(chapters.windows(2)) {
        stored[place].amends = pair[1].continues && pair[0].source.text != pair[1].source.text;
    }
    if let Some(last) = stored.last_mut() {
        last.position = position;
    }
    stored
}

/// The names and the opening texts of the functions, newest first.
pub(super) fn functions(chapters: &[StoredChapter]) -> String {
    let texts = chapters.iter().rev().flat_map(|it| [it.name.as_deref().unwrap_or(""), &it.text]);
    let mut texts = Vec::from_iter(texts.map(|text| &text[..text.floor_char_boundary(400)]));
    texts.dedup();
    texts.join("\n")
}

pub(super) fn summary(text: &str) -> Result<Summary, StoreError> {
    let WorkFile { title, chapters } = versioned::read(text)?;
    let is_opened =
        matches!(&chapters[..], [only] if only.commands.is_empty() && only.position.is_none());
    let progress = if is_opened { Progress::Opened } else { Progress::Begun };
    Ok(Summary { title, functions: functions(&chapters), progress, drill: None, obstacle: None })
}

pub(super) fn open(text: &str, limits: Limits) -> Result<Work, StoreError> {
    replayed(versioned::read::<WorkFile>(text)?.chapters, limits)
}

pub(super) fn replayed(
    mut chapters: Vec<StoredChapter>,
    limits: Limits,
) -> Result<Work, StoreError> {
    let position = chapters.last_mut().and_then(|last| last.position.take());
    for place in 1..chapters.len() {
        chapters[place].amends |= chapters[place].text == chapters[place - 1].text;
    }
    let chapters = chapters.into_iter().map(chapter).collect::<Result<_, _>>()?;
    let mut work = Work::from_chapters(chapters, limits).map_err(damaged)?;
    position.into_iter().for_each(|position| position.restore(&mut work));
    Ok(work)
}

fn stored_scope(scope: Scope) -> Option<usize> {
    match scope {
        Scope::Output(output) => Some(output),
        Scope::Shared => None,
    }
}

pub(super) fn stored_chapter(chapter: &Chapter) -> StoredChapter {
    let Source { name, text, function, options, .. } = &*chapter.source;
    let texts = |cubes: &[Cube]| cubes.iter().map(Cube::to_string).collect();
    let output = |output: &Output| StoredOutput {
        name: output.name.clone(),
        ones: texts(&output.ones),
        dont_cares: texts(&output.dont_cares),
        zeros: output.zeros.as_deref().map(texts),
    };
    let command = |command: &UndoStep| StoredCommand {
        output: stored_scope(command.scope),
        settings: command.settings.map(StoredOptions::from),
        taken_back: command.taken_back,
        by_method: command.by_method,
        moves: command.moves.iter().map(|edits| edits.iter().map(stored_edit).collect()).collect(),
    };
    StoredChapter {
        name: name.clone(),
        text: text.clone(),
        reading: options.choice.to_string(),
        amends: false,
        inputs: function.inputs.clone(),
        outputs: function.outputs.iter().map(output).collect(),
        settings: chapter.settings.into(),
        commands: chapter.commands.iter().map(command).collect(),
        output: stored_scope(chapter.scope),
        position: None,
    }
}

fn stored_edit(edit: &Edit) -> StoredEdit {
    match *edit {
        Edit::Pick(term) => {
            StoredEdit::Pick { cube: term.cube.to_string(), outputs: term.outputs().collect() }
        }
        Edit::Drop(term) => {
            StoredEdit::Drop { cube: term.cube.to_string(), outputs: term.outputs().collect() }
        }
        Edit::Strike { place: ChartLine::Row(cube), by_hand } => {
            StoredEdit::StrikeRow { cube: cube.to_string(), by_hand }
        }
        Edit::Strike { place: ChartLine::Column { output, minterm, other }, by_hand } => {
            StoredEdit::StrikeColumn { output, minterm, other, by_hand }
        }
        Edit::Unstrike(ChartLine::Row(cube)) => StoredEdit::RestoreRow { cube: cube.to_string() },
        Edit::Unstrike(ChartLine::Column { output, minterm, other }) => {
            StoredEdit::RestoreColumn { output, minterm, other }
        }
    }
}

pub(super) fn cube(text: &str, width: usize) -> Result<Cube, StoreError> {
    let cube = Cube::parse(text).filter(|cube| cube.width() == width);
    cube.ok_or_else(|| damaged(format!("a cube is not {width} symbols of 0, 1 and -")))
}

fn chapter(stored: StoredChapter) -> Result<Chapter, StoreError> {
    let width = stored.inputs.len();
    let cubes =
        |texts: &[String]| texts.iter().map(|text| cube(text, width)).collect::<Result<_, _>>();
    let output = |stored: &StoredOutput| {
        Ok(Output {
            name: stored.name.clone(),
            ones: cubes(&stored.ones)?,
            dont_cares: cubes(&stored.dont_cares)?,
            zeros: stored.zeros.as_deref().map(cubes).transpose()?,
            entered: None,
        })
    };
    let outputs = stored.outputs.iter().map(output).collect::<Result<_, StoreError>>()?;
    let command = |stored: &StoredCommand| {
        let edits =
            |edits: &Vec<StoredEdit>| edits.iter().map(|stored| edit(stored, width)).collect();
        Ok(UndoStep {
            scope: stored.output.map_or(Scope::Shared, Scope::Output),
            settings: stored.settings.as_ref().map(Settings::try_from).transpose()?,
            taken_back: stored.taken_back,
            by_method: stored.by_method,
            moves: stored.moves.iter().map(edits).collect::<Result<_, _>>()?,
        })
    };
    Ok(Chapter {
        continues: stored.amends,
        commands: stored.commands.iter().map(command).collect::<Result<_, StoreError>>()?,
        source: source(
            stored.name,
            stored.text,
            stored.reading.parse().unwrap_or_default(),
            Function::new(stored.inputs, outputs).map_err(damaged)?,
        ),
        settings: (&stored.settings).try_into()?,
        scope: stored.output.map_or(Scope::Shared, Scope::Output),
    })
}

fn edit(stored: &StoredEdit, width: usize) -> Result<Edit, StoreError> {
    let term = |text: &str, outputs: &[usize]| match outputs.iter().max() {
        Some(&last) if last < MAX_OUTPUTS => {
            Ok(Term { cube: cube(text, width)?, outputs: outputs.iter().copied().collect() })
        }
        _ => Err(damaged("a term feeds no output of the function")),
    };
    let column = |output: usize, minterm: u16, other: Option<u16>| {
        (output < MAX_OUTPUTS)
            .then_some(ChartLine::Column { output, minterm, other })
            .ok_or_else(|| damaged("a column belongs to no output of the function"))
    };
    Ok(match *stored {
        StoredEdit::Pick { ref cube, ref outputs } => Edit::Pick(term(cube, outputs)?),
        StoredEdit::Drop { ref cube, ref outputs } => Edit::Drop(term(cube, outputs)?),
        StoredEdit::StrikeRow { cube: ref text, by_hand } => {
            Edit::Strike { place: ChartLine::Row(cube(text, width)?), by_hand }
        }
        StoredEdit::StrikeColumn { output, minterm, other, by_hand } => {
            Edit::Strike { place: column(output, minterm, other)?, by_hand }
        }
        StoredEdit::RestoreRow { cube: ref text } => {
            Edit::Unstrike(ChartLine::Row(cube(text, width)?))
        }
        StoredEdit::RestoreColumn { output, minterm, other } => {
            Edit::Unstrike(column(output, minterm, other)?)
        }
    })
}

/// Whichever of the text's readings gives the stored values, and otherwise the stored function.
fn source(name: Option<String>, text: String, chosen: Choice, function: Function) -> Arc<Source> {
    let plain = ReadOptions::default().for_file(name.as_deref().unwrap_or("")).choosing(chosen);
    let named = plain.clone().variable_names(function.input_names());
    let others = |options: &ReadOptions| {
        let (all, base) = (every_reading(&text, options), options.clone());
        all.alternatives.into_iter().map(move |it| base.clone().with_choice(it.choice()))
    };
    let given = [plain, named];
    let choices = given.iter().cloned().chain(given.iter().flat_map(others));
    let with_flip_flops = |reading: Reading| {
        let kinds = if reading.has_next_states { FlipFlop::VARIANTS } else { &[] };
        let (options, text) = (reading.options.clone(), &text);
        let for_flip_flop = move |&kind| read(text, &options.clone().flip_flop(kind)).ok();
        std::iter::once(reading).chain(kinds.iter().filter_map(for_flip_flop))
    };
    let found = (choices.filter_map(|options| read(&text, &options).ok()))
        .flat_map(with_flip_flops)
        .find(|reading| reading.function().has_values_of(&function));
    if let Some(reading) = found {
        return Source::named(name, &text, reading);
    }
    let summary = format!(
        "Read from saved work: {} and {}",
        count(function.width(), "variable"),
        count(function.outputs.len(), "output")
    );
    Arc::new(Source { name, ..Source::given(text, function, summary) })
}
