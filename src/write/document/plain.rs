//! A document for the terminal.

use textwrap::{Options, WordSeparator, WordSplitter};
use unicode_width::UnicodeWidthStr;

use super::{Align, Block, Steps, Table};

const WIDTH: usize = 100;
const GAP: usize = 4;

pub(super) fn write(blocks: &[Block]) -> String {
    let block = |block: &Block| {
        Some(match block {
            Block::Heading(level, text) => {
                format!("{text}\n{}\n", ["=", "-", "."][level - 1].repeat(text.width().min(WIDTH)))
            }
            Block::Paragraph(text) => wrapped(text, "", ""),
            // It stays on one line, so that it can be copied.
            Block::Display(text) => format!("    {text}\n"),
            Block::Steps(steps) => list(steps),
            Block::Tables(tables) => side_by_side(tables),
            Block::Figure { .. } => return None,
            #[cfg(feature = "terminal")]
            Block::Layout(layout) => layout.as_text()?,
        })
    };
    blocks.iter().filter_map(block).collect::<Vec<_>>().join("\n")
}

fn wrapped(text: &str, first: &str, rest: &str) -> String {
    // A cube must not be split at one of its dashes.
    let options = Options::new(WIDTH)
        .word_separator(WordSeparator::AsciiSpace)
        .word_splitter(WordSplitter::NoHyphenation)
        .break_words(false);
    textwrap::fill(text, options.initial_indent(first).subsequent_indent(rest)) + "\n"
}

fn list(steps: &Steps) -> String {
    let digits = (steps.first + steps.items.len() - 1).to_string().len();
    let item = |(number, depth, text): (usize, usize, &str)| {
        let first = format!("{number:digits$}. {}", "  ".repeat(depth));
        if steps.is_routine {
            format!("{first}{text}\n")
        } else {
            wrapped(text, &first, &" ".repeat(first.len()))
        }
    };
    steps.numbered().map(item).collect()
}

fn side_by_side(tables: &[Table]) -> String {
    let mut bands: Vec<Vec<String>> = Vec::new();
    let widest = |lines: &[String]| lines.iter().map(|line| line.width()).max().unwrap_or(0);
    for lines in tables.iter().map(lines) {
        match bands.last_mut().filter(|band| widest(band) + GAP + widest(&lines) <= WIDTH) {
            Some(band) => {
                let start = widest(band) + GAP;
                band.resize(band.len().max(lines.len()), String::new());
                for (left, right) in band.iter_mut().zip(lines) {
                    *left = padded(left, start, Align::Left) + &right;
                }
            }
            None => bands.push(lines),
        }
    }
    bands.iter().map(|band| band.join("\n") + "\n").collect::<Vec<_>>().join("\n")
}

fn lines(table: &Table) -> Vec<String> {
    let width = |(at, title): (usize, &str)| {
        table.rows.iter().map(|row| row.cells[at].width()).fold(title.width(), usize::max)
    };
    let mut widths: Vec<usize> = table.titles().enumerate().map(width).collect();
    // A chart's columns are at least as wide as a ringed mark, which keeps them even.
    for (width, _) in
        widths.iter_mut().zip(table.aligns()).filter(|(_, align)| *align == Align::Grid)
    {
        *width = (*width).max(3);
    }
    let line = |cells: &mut dyn Iterator<Item = &str>| {
        let mut line = String::new();
        for (at, (cell, align)) in cells.zip(table.aligns()).enumerate() {
            line += match table.columns[..at].last() {
                None => "",
                Some((Align::Grid, _)) => " ",
                Some(_) => "  ",
            };
            line += &padded(cell, widths[at], align);
        }
        line
    };
    let titles = line(&mut table.titles());
    let rule = "-".repeat(titles.width());
    let mut lines = Vec::from_iter(Some(table.caption.clone()).filter(|text| !text.is_empty()));
    lines.push(titles.trim_end().into());
    for (index, row) in table.rows.iter().enumerate() {
        lines.extend((index == 0 || row.is_ruled).then(|| rule.clone()));
        lines.push(line(&mut row.cells.iter().map(String::as_str)).trim_end().into());
    }
    lines
}

fn padded(text: &str, width: usize, align: Align) -> String {
    let spare = width - text.width();
    let before = match align {
        Align::Left => 0,
        Align::Right => spare,
        Align::Centre | Align::Grid => spare.div_ceil(2),
    };
    format!("{:before$}{text}{:after$}", "", "", after = spare - before)
}
