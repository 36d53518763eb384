//! What went wrong in a text, and where.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use unicode_width::UnicodeWidthStr;

use super::Alternative;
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
    too_large: bool,
    alternatives: Vec<Alternative>,
}

impl TextError {
    pub(crate) fn new(span: Span, message: impl Into<String>) -> Self {
        let (message, alternatives) = (message.into(), Vec::new());
        Self(Box::new(ErrorDetails { span, message, too_large: false, alternatives }))
    }

    /// The text may well be right, but it is past a limit.
    pub(crate) fn too_large(span: Span, message: impl Into<String>) -> Self {
        let mut error = Self::new(span, message);
        error.0.too_large = true;
        error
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
        self.0.too_large
    }

    /// Adds a reading that would not meet this error.
    pub(super) fn or_read(mut self, alternative: Alternative) -> Self {
        self.0.alternatives.push(alternative);
        self
    }

    pub(crate) fn locate(self, text: &str) -> ReadError {
        let ErrorDetails { span, message, too_large, alternatives } = *self.0;
        let start = text.floor_char_boundary(span.start);
        let end = text.ceil_char_boundary(span.end.max(start));
        let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
        ReadError {
            message: printable(&message).replace(['\n', '\t'], " "),
            line: line_number(text, start),
            column: text[line_start..start].chars().count() + 1,
            length: text[start..end].chars().take_while(|&c| c != '\n').count().max(1),
            too_large,
            alternatives,
        }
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
#[error("line {line}, column {column}: {message}")]
pub struct ReadError {
    message: String,
    line: usize,
    column: usize,
    length: usize,
    too_large: bool,
    alternatives: Vec<Alternative>,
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
        self.too_large
    }

    /// Other ways to read the text, which would not meet this error.
    pub fn alternatives(&self) -> &[Alternative] {
        &self.alternatives
    }

    /// The same error, with its alternatives in the words of the interface that shows it.
    pub(crate) fn advised(&self, advice: impl Fn(&[Alternative]) -> String) -> Self {
        Self { message: self.message.clone() + &advice(&self.alternatives), ..self.clone() }
    }

    /// Where it is, for a text that is itself a cell or a field of some file.
    pub(crate) fn place(&self) -> String {
        match self.line {
            0 | 1 => format!("character {}", self.column),
            line => format!("character {} of its line {line}", self.column),
        }
    }

    /// How many characters of the line are at fault.
    pub(crate) fn length(&self) -> usize {
        self.length
    }

    /// The place and the cause, above a short stretch of the line with carets under the mistake.
    pub(crate) fn render(&self, text: &str, origin: &str) -> String {
        const CONTEXT: usize = 36;
        let heading = format!("{}, {self}", printable(origin).replace(['\n', '\t'], " "));
        let text = super::encoding::unix_lines(text);
        let Some(line) = text.lines().nth(self.line - 1).filter(|line| !line.is_empty()) else {
            return heading;
        };
        let skipped = (self.column - 1).saturating_sub(CONTEXT);
        let mut rest = line.chars().skip(skipped);
        let mut take = |count: usize| {
            let part: String = rest.by_ref().take(count).collect();
            printable(&part).replace('\t', " ").replace('\u{FEFF}', "")
        };
        let before = if skipped > 0 { "..." } else { "" }.to_owned();
        let before = before + &take(self.column - 1 - skipped);
        let (faulty, after) = (take(self.length().min(CONTEXT)), take(CONTEXT));
        let more = if rest.next().is_some() { "..." } else { "" };
        let number = self.line.to_string();
        format!(
            "{heading}\n {number} | {before}{faulty}{after}{more}\n {} | {}{}",
            " ".repeat(number.len()),
            " ".repeat(before.width()),
            "^".repeat(faulty.width().max(1))
        )
    }
}
