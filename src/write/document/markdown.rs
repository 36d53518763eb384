//! A document in Markdown, with the tables of GitHub's dialect.

use super::{Align, Block, Table};

pub(super) fn write(blocks: &[Block]) -> String {
    let block = |block: &Block| {
        Some(match block {
            Block::Heading(level, text) => format!("{} {text}\n", "#".repeat(*level)),
            Block::Paragraph(text) => format!("{text}\n"),
            Block::Display(text) => format!("> {text}\n"),
            Block::Steps(steps) => {
                steps.numbered().map(|(number, _, text)| format!("{number}. {text}\n")).collect()
            }
            Block::Tables(tables) => tables.iter().map(table).collect::<Vec<_>>().join("\n"),
            #[cfg(feature = "terminal")]
            Block::Layout(layout) => layout.as_markdown(),
            Block::Figure { .. } => return None,
        })
    };
    blocks.iter().filter_map(block).collect::<Vec<_>>().join("\n")
}

fn table(table: &Table) -> String {
    let line = |cells: Vec<&str>| format!("| {} |\n", cells.join(" | "));
    let rule = |align| match align {
        Align::Left => ":--",
        Align::Right => "--:",
        Align::Centre | Align::Grid => ":-:",
    };
    let mut text =
        if table.caption.is_empty() { String::new() } else { format!("**{}**\n\n", table.caption) };
    text += &line(table.titles().collect());
    text += &line(table.aligns().map(rule).collect());
    text.extend(table.rows.iter().map(|row| line(row.cells.iter().map(String::as_str).collect())));
    text
}
