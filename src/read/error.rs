//! What went wrong in a text, and where.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::choice::{Alternative, Remedy};
use crate::logic::FunctionError;
use crate::logic::words::printable;

/// A stretch of the text, in bytes.
pub(crate) type Span = Range<usize>;

/// An error whose place has not yet been turned into a line and a column.
#[derive(Clone, Debug)]
pub(crate) struct TextError(Box<ErrorDetails>);

/// Boxed, so that the frames of the recursive parsers stay small.
#[derive(Clone, Debug)]
struct ErrorDetails {
    span: Span,
    message: String,
    cause: Cause,
    alternatives: Vec<Alternative>,
    /// How to get each alternative, where that is not by its flags.
    advice: Option<Vec<String>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Cause {
    Mistake,
    /// The text may well be right, but it is past a limit.
    Size,
    /// The text has several readings, which are the alternatives.
    Doubt,
}

impl TextError {
    pub(crate) fn new(span: Span, message: impl Into<String>) -> Self {
        let (message, alternatives) = (message.into(), Vec::new());
        Self(Box::new(ErrorDetails {
            span,
            message,
            cause: Cause::Mistake,
            alternatives,
            advice: None,
        }))
    }

    pub(crate) fn too_large(span: Span, message: impl Into<String>) -> Self {
        let mut error = Self::new(span, message);
        error.0.cause = Cause::Size;
        error
    }

    /// The reader can't go on without one of these answers, of which the likeliest comes first.
    pub(super) fn question(
        span: Span,
        message: impl Into<String>,
        answers: impl IntoIterator<Item = Alternative>,
    ) -> Self {
        Self::new(span, message).with_answers(answers.into_iter().collect())
    }

    pub(super) fn with_answers(mut self, answers: Vec<Alternative>) -> Self {
        (self.0.cause, self.0.alternatives) = (Cause::Doubt, answers);
        self
    }

    /// The possible answers, if this is a question.
    pub(super) fn answers(&self) -> Option<&[Alternative]> {
        (self.0.cause == Cause::Doubt).then_some(&self.0.alternatives)
    }

    #[cfg(feature = "workbench")]
    pub(super) fn alternatives(&self) -> &[Alternative] {
        &self.0.alternatives
    }

    pub(crate) fn of_function(span: Span, error: &FunctionError) -> Self {
        use FunctionError::{InputCount, OutputCount, TooManyCubes};
        match error {
            InputCount(1..) | OutputCount(1..) | TooManyCubes => {
                Self::too_large(span, error.to_string())
            }
            _ => Self::new(span, error.to_string()),
        }
    }

    pub(super) fn is_too_large(&self) -> bool {
        self.0.cause == Cause::Size
    }

    /// Adds a reading that would not meet this error.
    pub(super) fn or_read(mut self, alternative: Alternative) -> Self {
        self.0.alternatives.push(alternative);
        self
    }

    /// Passes on the readings of a text that stands inside this one.
    #[cfg(feature = "terminal")]
    pub(crate) fn with_readings_of(mut self, inner: &ReadError) -> Self {
        self.0.alternatives.clone_from(&inner.alternatives);
        self.0.advice = Some(inner.advice.clone());
        self
    }

    pub(crate) fn locate(self, text: &str) -> ReadError {
        let ErrorDetails { span, message, cause, alternatives, advice } = *self.0;
        let start = text.floor_char_boundary(span.start);
        let end = text.ceil_char_boundary(span.end.max(start));
        let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
        ReadError {
            message: printable(&message).replace(['\n', '\t'], " "),
            line: line_number(text, start),
            column: text[line_start..start].chars().count() + 1,
            length: text[start..end].chars().take_while(|&c| c != '\n').count().max(1),
            cause,
            advice: advice.unwrap_or_else(|| alternatives.iter().map(flags).collect()),
            alternatives,
        }
    }
}

/// How the command line selects an alternative.
fn flags(alternative: &Alternative) -> String {
    match alternative.remedy() {
        Remedy::NoVariables => "drop --variables".into(),
        Remedy::NoFlipFlop => "drop --flip-flop".into(),
        _ => format!("give {}", alternative.choice().flags()),
    }
}

pub(crate) fn line_number(text: &str, offset: usize) -> usize {
    text.as_bytes()[..offset].iter().filter(|&&byte| byte == b'\n').count() + 1
}

/// A warning about the line that holds this offset.
pub(super) fn at_line(text: &str, offset: usize, warning: &str) -> String {
    format!("line {}: {warning}", line_number(text, offset))
}

/// Where `part`, which is a slice of `text`, lies in it.
pub(crate) fn span_of(text: &str, part: &str) -> Span {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

/// A piece of the user's text for a message: in backticks, and cut short if it is long.
pub(crate) fn quote(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((cut, _)) => format!("`{}...`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

/// Why a text could not be read, and the place of the mistake.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[error("{}{}", self.heading(), self.readings())]
pub struct ReadError {
    message: String,
    pub(super) line: usize,
    pub(super) column: usize,
    pub(super) length: usize,
    cause: Cause,
    alternatives: Vec<Alternative>,
    /// For each alternative, how to get it in the interface that shows the error.
    advice: Vec<String>,
}

impl ReadError {
    /// An error about the text as a whole.
    pub(super) fn whole(message: &str) -> Self {
        TextError::new(0..0, message).locate("")
    }

    /// The cause and its fix, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line of the mistake, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column of the mistake, counted from 1 in characters.
    pub fn column(&self) -> usize {
        self.column
    }

    /// Whether the text was refused for its size, and not for a mistake.
    pub fn is_too_large(&self) -> bool {
        self.cause == Cause::Size
    }

    /// Whether the text has several readings, which are its [`alternatives`](Self::alternatives).
    pub fn is_doubt(&self) -> bool {
        self.cause == Cause::Doubt
    }

    /// Other ways to read the text, which would not meet this error.
    pub fn alternatives(&self) -> &[Alternative] {
        &self.alternatives
    }

    /// The same error for an interface without flags. Empty advice is left out.
    pub(crate) fn advised(self, advice: impl Fn(&Alternative) -> String) -> Self {
        Self { advice: self.alternatives.iter().map(advice).collect(), ..self }
    }

    /// The place and the cause.
    pub(crate) fn heading(&self) -> String {
        format!("line {}, column {}: {}", self.line, self.column, self.message)
    }

    /// A few lines for each alternative, each after a line break.
    pub(crate) fn readings(&self) -> String {
        let described = |(alternative, advice): (&Alternative, &String)| {
            let meaning = alternative.meaning();
            let mut text = match advice.is_empty() {
                true if alternative.equations().is_empty() => return String::new(),
                true => format!("\nWith {meaning}:"),
                false => format!("\nTo read it with {meaning}, {advice}"),
            };
            text.extend(alternative.equations().iter().map(|line| format!("\n    {line}")));
            printable(&text)
        };
        self.alternatives.iter().zip(&self.advice).map(described).collect()
    }

    /// Where it is, for a text that is itself a cell or a field of some file.
    #[cfg(feature = "terminal")]
    pub(crate) fn place(&self) -> String {
        match self.line {
            0 | 1 => format!("character {}", self.column),
            line => format!("character {} of its line {line}", self.column),
        }
    }
}
