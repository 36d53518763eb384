//! A document of headings, sentences, tables and drawings, and one writer for each medium.
//!
//! Every string in a [`Block`] is already marked up for its medium. The fixed words need no
//! escaping, and all that comes from the user goes through [`Medium::escape`] or a [`Pen`].

pub(crate) mod drawing;
mod html;
mod latex;
#[cfg(feature = "terminal")]
mod layout;
mod markdown;
mod medium;
mod pen;
mod plain;

use drawing::Drawing;
#[cfg(feature = "terminal")]
pub(crate) use layout::Layout;
pub(crate) use medium::{Medium, Symbol};
pub(crate) use pen::Pen;

/// The size of a printed page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Paper {
    A4,
    Letter,
}

pub(crate) enum Block {
    /// The level is 1 for the title, and goes down to 3.
    Heading(usize, String),
    Paragraph(String),
    /// A formula on a line of its own.
    Display(String),
    Steps(Steps),
    /// Side by side, as far as they fit.
    Tables(Vec<Table>),
    /// Plain text and Markdown leave it out.
    Figure {
        drawing: Drawing,
        caption: String,
    },
    #[cfg(feature = "terminal")]
    Layout(Layout),
}

/// A numbered list.
pub(crate) struct Steps {
    pub(crate) first: usize,
    /// Each item's depth, and its text.
    pub(crate) items: Vec<(usize, String)>,
    /// The items are many and alike, so they are set small.
    pub(crate) is_routine: bool,
}

impl Steps {
    fn numbered(&self) -> impl Iterator<Item = (usize, usize, &str)> {
        (self.first..).zip(&self.items).map(|(number, (depth, text))| (number, *depth, &**text))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Align {
    Left,
    Right,
    Centre,
    /// A column of a chart: centred, narrow and ruled.
    Grid,
}

#[derive(Clone, Default)]
pub(crate) struct Table {
    pub(crate) caption: String,
    pub(crate) columns: Vec<(Align, String)>,
    pub(crate) rows: Vec<TableRow>,
}

#[derive(Clone)]
pub(crate) struct TableRow {
    pub(crate) cells: Vec<String>,
    /// It opens a group, and has a rule above it.
    pub(crate) is_ruled: bool,
}

impl Table {
    pub(crate) fn new(caption: impl Into<String>, columns: &[(Align, &str)]) -> Self {
        let columns = columns.iter().map(|&(align, title)| (align, title.into())).collect();
        Self { caption: caption.into(), columns, rows: Vec::new() }
    }

    pub(crate) fn push(&mut self, cells: Vec<String>) {
        self.rows.push(TableRow { cells, is_ruled: false });
    }

    fn titles(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|(_, title)| title.as_str())
    }

    fn aligns(&self) -> impl Iterator<Item = Align> {
        self.columns.iter().map(|&(align, _)| align)
    }

    fn is_chart(&self) -> bool {
        self.aligns().any(|align| align == Align::Grid)
    }

    /// The table in even pieces that each fit a page.
    fn pieces(&self) -> impl Iterator<Item = (String, &[TableRow])> {
        const PAGE_ROWS: usize = 40;
        let count = self.rows.len().div_ceil(PAGE_ROWS).max(1);
        let size = self.rows.len().div_ceil(count);
        (0..count).map(move |piece| {
            let more = if piece > 0 && !self.caption.is_empty() { " (continued)" } else { "" };
            let rows = &self.rows[(piece * size).min(self.rows.len())..];
            (format!("{}{more}", self.caption), &rows[..size.min(rows.len())])
        })
    }
}

/// The whole file. `title` is plain text, for a browser's tab. Without a `paper`, it fits either.
pub(crate) fn write(medium: Medium, title: &str, paper: Option<Paper>, blocks: &[Block]) -> String {
    match medium {
        Medium::Text => plain::write(blocks),
        Medium::Markdown => markdown::write(blocks),
        Medium::Latex => latex::write(paper, blocks),
        Medium::Html => html::write(title, paper, blocks),
    }
}
