//! A function, and the text that it was read from.

use std::ops::Range;
use std::sync::Arc;

use crate::logic::{Cube, Function};
use crate::read::{InputKind, ReadOptions, Reading};

#[derive(Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Source {
    /// The name of the file or the example that it came from.
    pub(crate) name: Option<String>,
    pub(crate) text: String,
    pub(crate) function: Function,
    /// How the text was read.
    pub(crate) summary: String,
    pub(crate) warnings: Vec<String>,
    /// What it was read with, which includes the reading that the user chose.
    pub(crate) options: ReadOptions,
    /// The parts of the text that are no formula, in bytes and in order.
    pub(crate) set_aside: Vec<Range<usize>>,
    pub(crate) has_next_states: bool,
    pub(crate) is_map: bool,
}

impl Source {
    pub(crate) fn new(text: &str, reading: Reading) -> Arc<Self> {
        Self::named(None, text, reading)
    }

    pub(crate) fn named(name: Option<String>, text: &str, reading: Reading) -> Arc<Self> {
        let mut set_aside = reading.account.set_aside.clone();
        set_aside.sort_by_key(|span| span.start);
        Arc::new(Self {
            name,
            text: text.to_owned(),
            summary: reading.summary().to_owned(),
            warnings: reading.warnings().to_vec(),
            options: reading.options.clone(),
            set_aside,
            has_next_states: reading.has_next_states,
            is_map: reading.kind == InputKind::Map,
            function: reading.into_function(),
        })
    }

    /// A function that has not been read from its text.
    pub(crate) fn given(text: String, function: Function, summary: String) -> Self {
        Self {
            name: None,
            text,
            function,
            summary,
            warnings: Vec::new(),
            options: ReadOptions::default(),
            set_aside: Vec::new(),
            has_next_states: false,
            is_map: false,
        }
    }

    /// The same without its name, which may give away the method.
    #[cfg(feature = "ssh")]
    pub(crate) fn unnamed(&self) -> Arc<Self> {
        let given = Self::given(self.text.clone(), self.function.clone(), self.summary.clone());
        Arc::new(Self { options: self.options.clone(), set_aside: self.set_aside.clone(), ..given })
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
