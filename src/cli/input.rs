//! Finds out what an INPUT argument is, and fetches its text.

use std::ffi::{OsStr, OsString};
use std::fmt::Display;
use std::io::{self, IsTerminal};
use std::path::Path;

use super::reading::{ReadArgs, print_warnings};
use super::{Failure, output};
use crate::logic::Form;
use crate::practice::Exercise;
use crate::read::{
    self, Choice, FileText, InputKind, ReadError, ReadOptions, Reading, is_file_name,
};
use crate::store::{Link, SavedWork, files, paths};
use crate::work::Limits;
use crate::work::gallery::{self, Example};

const TYPED: &str = "input";
const PIPED: &str = "standard input";

#[derive(Debug, clap::Args)]
pub(super) struct InputArgs {
    /// A function such as 'f(a,b,c) = m(1,3) + d(7)' or "a'b + c", a file, an exercise id, an
    /// example's name, or - for standard input
    pub(super) input: OsString,
    #[command(flatten)]
    pub(super) reading: ReadArgs,
}

impl InputArgs {
    /// Reads the function, and prints any warnings.
    pub(super) fn read(&self) -> Result<Reading, Failure> {
        let source = Input::load(&self.input)?;
        let reading = source.read(&self.reading.options())?;
        print_warnings(&reading);
        Ok(reading)
    }
}

/// A text that has been fetched and decoded, whether or not it is a function.
#[derive(Clone, Debug)]
pub(super) struct Input {
    pub(super) text: String,
    /// What messages call it.
    pub(super) origin: String,
    /// What the argument named, if it was an id.
    pub(super) exercise: Option<Exercise>,
    /// What a workbook holds besides the text.
    pub(super) warning: Option<String>,
    /// The reading that a link names.
    choice: Choice,
    linked_form: Option<Form>,
}

impl Input {
    fn new(text: String, origin: impl Into<String>) -> Self {
        let origin = origin.into();
        Self {
            text,
            origin,
            exercise: None,
            warning: None,
            choice: Choice::default(),
            linked_form: None,
        }
    }

    /// Every kind of INPUT is told apart here. A file that exists wins.
    pub(super) fn load(argument: &OsStr) -> Result<Self, Failure> {
        if let Some(link) = argument.to_str().and_then(read_link) {
            return Self::linked(link?);
        }
        let path = Path::new(argument);
        match argument.to_str() {
            Some("-") => Self::standard_input(),
            Some(text) if !is_there(path) && !looks_like_a_path(text) => Self::typed(text),
            _ => Self::file(path),
        }
    }

    fn typed(text: &str) -> Result<Self, Failure> {
        if let Some(example) = gallery::find(text) {
            return Ok(Self::example(example));
        }
        let exercise = Exercise::from_id(text).transpose()?;
        let text = exercise.map_or_else(|| text.into(), |exercise| exercise.text());
        Ok(Self { exercise, ..Self::new(text, TYPED) })
    }

    /// Whatever a link holds, it never names a file.
    fn linked(link: Link) -> Result<Self, Failure> {
        match link {
            Link::Function(it) | Link::Drill { function: Some(it), .. } => Ok(Self {
                choice: it.reading,
                linked_form: it.goal.map(|goal| goal.form),
                ..Self::typed(&it.name)?
            }),
            Link::Saved(text) => Ok(Self::new(text, "the link")),
            Link::Homework(_) => {
                Err(Failure("the link is to a homework, which `primecover LINK` opens".into()))
            }
            _ => Err(Failure("the link is to a drill, which `primecover LINK` opens".into())),
        }
    }

    pub(super) fn example(example: &Example) -> Self {
        Self::new(example.text.clone(), &example.name)
    }

    /// The name of the file or the example.
    pub(super) fn name(&self) -> Option<String> {
        (![TYPED, PIPED].contains(&self.origin.as_str())).then(|| paths::last_part(&self.origin))
    }

    pub(super) fn file(path: &Path) -> Result<Self, Failure> {
        let FileText { text, warning } = files::read_file(path)?;
        Ok(Self { warning, ..Self::new(text, path.display().to_string()) })
    }

    /// A file or standard input. Unlike a function, a table is never the argument itself.
    pub(super) fn table(argument: &OsStr) -> Result<Self, Failure> {
        let table =
            if argument == "-" { Self::standard_input() } else { Self::file(Path::new(argument)) }?;
        table.warning.iter().for_each(|warning| output::warn(warning));
        Ok(table)
    }

    /// What `parse` makes of the text. Its error is given with the origin.
    pub(super) fn parse<T, E: Display>(
        &self,
        parse: impl FnOnce(&str) -> Result<T, E>,
    ) -> Result<T, Failure> {
        parse(&self.text).map_err(|error| Failure(format!("{}: {error}", self.origin)))
    }

    fn standard_input() -> Result<Self, Failure> {
        if io::stdin().is_terminal() {
            output::note("Reading from the keyboard. End with Ctrl-D on a line of its own.");
        }
        let origin = PIPED;
        let FileText { text, warning } = files::read_stream(io::stdin().lock(), 0, origin)?;
        Ok(Self { warning, ..Self::new(text, origin) })
    }

    /// The work that the text holds, if it is a file of saved work.
    pub(super) fn saved_work(&self, limits: Limits) -> Result<Option<SavedWork>, Failure> {
        let opened = SavedWork::is_in(&self.text).then(|| SavedWork::open(&self.text, limits));
        opened
            .transpose()
            .map_err(|error| Failure(format!("{} can't be opened: {error}", self.origin)))
    }

    pub(super) fn read(&self, options: &ReadOptions) -> Result<Reading, Failure> {
        if let Some(SavedWork { work, .. }) = self.saved_work(Limits::default())? {
            let reading = Reading::new(work.function().clone(), InputKind::Other("saved work"))
                .preferring(work.goal().form);
            return read::with_flip_flop_inputs(reading, options)
                .map_err(|error| Failure(error.message().to_owned() + &error.readings()));
        }
        let reading = self.interpret(options).map_err(|error| self.failure(&error))?;
        Ok(match self.form() {
            Some(form) => reading.preferring(form),
            None => reading,
        })
    }

    /// The form that a link or an exercise's id asks for.
    pub(super) fn form(&self) -> Option<Form> {
        self.linked_form.or(self.exercise.map(|exercise| exercise.kind.form))
    }

    /// The options of the flags, with what the origin says of the text.
    pub(super) fn options(&self, flags: &ReadOptions) -> ReadOptions {
        let options = flags.clone().with_choice(self.choice).choosing(flags.choice);
        let mut options = options.for_file(&self.origin);
        if let Some(example) = gallery::find(&self.origin).filter(|it| it.text == self.text) {
            options.flip_flop = options.flip_flop.or(example.flip_flop);
        }
        options
    }

    pub(super) fn interpret(&self, flags: &ReadOptions) -> Result<Reading, ReadError> {
        let mut reading = read::read(&self.text, &self.options(flags))?;
        reading.warn(self.warning.clone());
        Ok(reading)
    }

    /// The error with its line, and a caret under the place.
    pub(super) fn failure(&self, error: &ReadError) -> Failure {
        Failure(error.render(&self.text, &self.origin))
    }
}

/// Nothing if the argument is no link, or is a file's name as well.
pub(super) fn read_link(argument: &str) -> Option<Result<Link, Failure>> {
    let link = Link::fragment_of(argument).filter(|_| !is_there(argument.as_ref()))?.parse();
    Some(link.map_err(|error| Failure(format!("the link can't be opened: {error}"))))
}

/// Reads a file as every command does, for the benchmark of reading.
pub fn read_file(path: &Path) -> Result<Reading, String> {
    let reading = Input::file(path).and_then(|source| source.read(&ReadOptions::default()));
    reading.map_err(|Failure(message)| message)
}

/// A folder that happens to be named like a variable does not count.
fn is_there(path: &Path) -> bool {
    path.metadata().is_ok_and(|found| !found.is_dir() || path.as_os_str().len() > 2)
}

/// Whether a text that names no file was still meant to.
fn looks_like_a_path(text: &str) -> bool {
    if is_file_name(text)
        || ["./", "../", "~/", ".\\", "..\\"].iter().any(|start| text.starts_with(start))
        || text.get(1..3) == Some(":\\")
    {
        return true;
    }
    // In `a/bc` the slash is NOT. A product's letters come in order, and a word's hardly ever do.
    let is_word = |part: &str| part.len() > 2 && !part.as_bytes().is_sorted_by(|a, b| a < b);
    let in_a_folder = Path::new(text).parent().is_some_and(is_there);
    text.contains('/')
        && text.chars().all(|c| c.is_alphanumeric() || "/._-".contains(c))
        && (in_a_folder
            || text.contains('-')
            || text.split(|c: char| !c.is_alphabetic()).any(is_word))
}

#[cfg(test)]
mod tests {
    use super::looks_like_a_path;

    #[test]
    fn a_missing_file_is_not_taken_for_a_function() {
        for path in ["adder.pla", "My Table (2).CSV", "cases/adder", "./ab", "/nowhere/f", "C:\\f"]
        {
            assert!(looks_like_a_path(path), "{path}");
        }
        for text in ["a/b", "/a/b.c", "abc/d", "x1/x2", "/sel + b", "\"R/W.md\"", "\\bar{a}", "a.b"]
        {
            assert!(!looks_like_a_path(text), "{text}");
        }
    }
}
