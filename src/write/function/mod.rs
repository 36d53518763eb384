//! A function as it is, with its don't-cares and not minimized.

mod lists;
mod map;
mod tables;

use super::{Format, WriteError, blif, pla};
use crate::logic::Function;
use crate::logic::words::printable;

/// As text it reads back at any width, and can't fail.
pub(crate) fn write_function(format: Format, function: &Function) -> Result<String, WriteError> {
    let text = match format {
        Format::Text => lists::as_text(function),
        Format::Json => lists::as_json(function)?,
        Format::Pla => pla::function(function)?,
        Format::Blif => blif::function(&*function.with_dont_cares()?),
        Format::Map => map::as_maps(function)?,
        Format::Csv => tables::as_csv(function)?,
        Format::Logisim => tables::as_logisim(function)?,
        Format::Markdown => tables::as_markdown(function)?,
        _ => return Err(WriteError::Unsupported("a function", format)),
    };
    Ok(printable(&text))
}
