//! A function, and the text that it was read from.

use std::sync::Arc;

use super::Readings;
use crate::logic::{Cube, Function};
use crate::read::Reading;

#[derive(Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Source {
    /// The name of the file or the example that it came from.
    pub(crate) name: Option<String>,
    pub(crate) text: String,
    pub(crate) function: Function,
    /// How the text was read.
    pub(crate) summary: String,
    pub(crate) warnings: Vec<String>,
    pub(crate) readings: Readings,
}

impl Source {
    pub(crate) fn new(text: &str, reading: Reading) -> Arc<Self> {
        Self::named(None, text, reading)
    }

    pub(crate) fn named(name: Option<String>, text: &str, reading: Reading) -> Arc<Self> {
        let readings = Readings::of(&reading);
        Self::among(name, text, reading, readings)
    }

    /// For a reading that is one of several.
    pub(crate) fn among(
        name: Option<String>,
        text: &str,
        reading: Reading,
        readings: Readings,
    ) -> Arc<Self> {
        let (summary, warnings) = (reading.summary().to_owned(), reading.warnings().to_vec());
        Arc::new(Self {
            name,
            text: text.to_owned(),
            function: reading.into_function(),
            summary,
            warnings,
            readings,
        })
    }

    /// The same without its name, and with no other reading. A name may give away the method.
    pub(crate) fn unnamed(&self) -> Arc<Self> {
        Arc::new(Self {
            name: None,
            text: self.text.clone(),
            function: self.function.clone(),
            summary: self.summary.clone(),
            warnings: Vec::new(),
            readings: Readings::default(),
        })
    }

    /// As much of the text as any screen could show. The whole may be one line of many megabytes.
    pub(crate) fn opening_text(&self) -> &str {
        &self.text[..self.text.floor_char_boundary(64 << 10)]
    }

    /// Whether the text is a file whose opening lines, such as a table's header, say little.
    pub(crate) fn is_file_like(&self) -> bool {
        let mut lines = self.opening_text().lines().filter(|line| !line.trim().is_empty());
        lines.next().is_some_and(|first| !first.contains('=')) && lines.next().is_some()
    }

    /// Whether it is of classroom size, so that reading it and any one move on it take no time.
    pub(crate) fn is_small(&self) -> bool {
        self.function.width() <= 6 && self.function.outputs.len() <= 8 && self.text.len() <= 4096
    }

    pub(super) fn bytes(&self) -> usize {
        let cubes: usize = self.function.cube_count();
        // An expression's tree takes up to a node for each character.
        32 * self.text.len() + cubes * size_of::<Cube>()
    }
}
