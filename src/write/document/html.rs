//! A document as one page that needs no script and no network.

use super::{Align, Block, Medium, Paper, Table, TableRow};

const STYLE: &str = include_str!("../../../assets/handout.css");

pub(super) fn write(title: &str, paper: Option<Paper>, blocks: &[Block]) -> String {
    let size = paper.map(|paper| format!("@page {{ size: {}; }}\n", <&str>::from(paper)));
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{}</title>\n<style>\n{STYLE}{}</style>\n</head>\n<body>\n{}</body>\n</html>\n",
        Medium::Html.escape(title),
        size.unwrap_or_default(),
        String::from_iter(blocks.iter().map(block))
    )
}

pub(super) fn block(block: &Block) -> String {
    match block {
        Block::Heading(level, text) => format!("<h{level}>{text}</h{level}>\n"),
        Block::Paragraph(text) => format!("<p>{text}</p>\n"),
        Block::Display(text) => format!("<p class=\"display\">{text}</p>\n"),
        Block::Steps(steps) => {
            let item = |(_, depth, text): (usize, usize, &str)| match depth {
                0 => format!("<li>{text}</li>\n"),
                _ => format!("<li style=\"margin-left: {}em\">{text}</li>\n", 1.5 * depth as f32),
            };
            let class = if steps.is_routine { " class=\"routine\"" } else { "" };
            let items: String = steps.numbered().map(item).collect();
            format!("<ol start=\"{}\"{class}>\n{items}</ol>\n", steps.first)
        }
        Block::Tables(tables) => {
            let pieces = tables.iter().flat_map(|table| {
                table.pieces().map(move |(caption, rows)| piece(table, &caption, rows))
            });
            format!("<div class=\"tables\">\n{}</div>\n", String::from_iter(pieces))
        }
        Block::Figure { drawing, caption } => {
            format!(
                "<figure>\n{}\n<figcaption>{caption}</figcaption>\n</figure>\n",
                drawing.as_svg()
            )
        }
        #[cfg(feature = "terminal")]
        Block::Layout(layout) => layout.as_html(),
    }
}

fn piece(table: &Table, caption: &str, rows: &[TableRow]) -> String {
    let cell = |tag: &str, align: Align, text: &str| {
        let class = match align {
            Align::Left => "",
            Align::Right => " class=\"right\"",
            Align::Centre => " class=\"centre\"",
            Align::Grid => " class=\"grid\"",
        };
        format!("<{tag}{class}>{text}</{tag}>")
    };
    let is_chart = table.is_chart();
    let mut text = String::from(if is_chart { "<table class=\"chart\">\n" } else { "<table>\n" });
    if !caption.is_empty() {
        text += &format!("<caption>{caption}</caption>\n");
    }
    let titles: String =
        table.columns.iter().map(|(align, title)| cell("th", *align, title)).collect();
    text += &format!("<thead><tr>{titles}</tr></thead>\n<tbody>\n");
    for row in rows {
        text += if row.is_ruled { "<tr class=\"ruled\">" } else { "<tr>" };
        text.extend(table.aligns().zip(&row.cells).map(|(align, text)| cell("td", align, text)));
        text += "</tr>\n";
    }
    text + "</tbody>\n</table>\n"
}
