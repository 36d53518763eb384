//! A document for pdflatex.

use super::drawing::tikz_colours;
use super::{Align, Block, Paper, Steps, Table, TableRow};

const PREAMBLE: &str = include_str!("../../../assets/handout.tex");

pub(super) fn write(paper: Option<Paper>, blocks: &[Block]) -> String {
    let size = |paper| format!("\\geometry{{{}paper, bottom=22mm}}\n", <&str>::from(paper));
    let settings = paper.map(size).unwrap_or_default() + &tikz_colours();
    format!("{PREAMBLE}{settings}\n\\begin{{document}}\n\n{}\n\\end{{document}}\n", body(blocks))
}

pub(super) fn body(blocks: &[Block]) -> String {
    let mut body = Vec::new();
    for (index, this) in blocks.iter().enumerate() {
        // A sentence stays on the page of the table or the formula that it introduces.
        let introduces = matches!(
            blocks[index..],
            [Block::Paragraph(_), Block::Tables(_) | Block::Display(_), ..]
        );
        body.push(block(this) + if introduces { "\\par\\nopagebreak\n" } else { "" });
    }
    body.join("\n")
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(level, text) => {
            format!("\\{}section*{{{text}}}\n", "sub".repeat(level - 1))
        }
        Block::Paragraph(text) => format!("{text}\n"),
        Block::Display(text) => format!("\\display{{{text}}}\n"),
        Block::Steps(steps) => list(steps),
        Block::Tables(tables) => {
            let pieces = tables.iter().flat_map(|table| {
                table.pieces().map(move |(caption, rows)| tabular(table, &caption, rows))
            });
            let pieces = pieces.collect::<Vec<_>>().join("\\nexttable\n");
            format!("\\begin{{tables}}\n{pieces}\\end{{tables}}\n")
        }
        Block::Figure { drawing, caption } => {
            format!("\\drawing{{%\n{}}}{{{caption}}}\n", drawing.as_tikz())
        }
        #[cfg(feature = "terminal")]
        Block::Layout(layout) => layout.as_latex(),
    }
}

fn list(steps: &Steps) -> String {
    let item = |(number, depth, text)| format!("\\step{{{depth}}}{{{number}}}{{{text}}}\n");
    let name = if steps.is_routine { "routine" } else { "steps" };
    format!("\\begin{{{name}}}\n{}\\end{{{name}}}\n", String::from_iter(steps.numbered().map(item)))
}

fn tabular(table: &Table, caption: &str, rows: &[TableRow]) -> String {
    let is_chart = table.is_chart();
    let column = |align| match align {
        Align::Left => "l",
        Align::Right => "r",
        Align::Centre => "c",
        Align::Grid => "G",
    };
    // The rules of booktabs leave gaps in a chart's upright lines.
    let [top, middle, group, bottom] = if is_chart {
        ["\\heavyline", "\\heavyline", "\\heavyline", "\\heavyline"]
    } else {
        ["\\toprule", "\\midrule", "\\grouprule", "\\bottomrule"]
    };
    let columns: String = table.aligns().map(column).collect();
    let titles = table.titles().collect::<Vec<_>>().join(" & ");
    let mut text = format!("\\captioned{{{caption}}}{{\\begin{{tabular}}[t]{{{columns}}}\n{top}\n");
    text += &format!("{titles} \\\\ {middle}\n");
    for (index, row) in rows.iter().enumerate() {
        match (index, row.is_ruled, is_chart) {
            (0, ..) | (_, false, false) => {}
            (_, true, _) => text += &format!("{group}\n"),
            (_, false, true) => text += "\\faintline\n",
        }
        text += &format!("{} \\\\\n", row.cells.join(" & "));
    }
    text + bottom + "\n\\end{tabular}}%\n"
}
