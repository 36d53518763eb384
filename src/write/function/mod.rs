//! A function as it is, with its don't-cares and not minimized.

mod lists;
mod tables;

use super::{WriteError, pla};
use crate::logic::Function;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FunctionFormat {
    /// Reads back with the same names, at any width, and can't fail.
    Text,
    Json,
    Pla,
    Csv,
    Logisim,
    Markdown,
}

impl FunctionFormat {
    /// The format of a file with this ending, given without its dot.
    pub(crate) fn from_extension(extension: &str) -> Option<Self> {
        Some(match extension.to_ascii_lowercase().as_str() {
            "txt" => Self::Text,
            "json" => Self::Json,
            "pla" => Self::Pla,
            "csv" => Self::Csv,
            "md" => Self::Markdown,
            _ => return None,
        })
    }
}

pub(crate) fn write_function(
    format: FunctionFormat,
    function: &Function,
) -> Result<String, WriteError> {
    match format {
        FunctionFormat::Text => Ok(lists::as_text(function)),
        FunctionFormat::Json => lists::as_json(function),
        FunctionFormat::Pla => Ok(pla::function(function, [false; 2])),
        FunctionFormat::Csv => tables::as_csv(function),
        FunctionFormat::Logisim => tables::as_logisim(function),
        FunctionFormat::Markdown => tables::as_markdown(function),
    }
}
