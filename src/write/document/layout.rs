//! The blocks that lay out a sheet for a class, in each medium.

use super::drawing::Drawing;
use super::{Block, html, latex, markdown, plain};

/// A line to write on, where a medium has only letters.
const BLANK: &str = "________________________________________";

pub(crate) enum Layout {
    /// One line, with its second part at the right margin.
    Spread(String, String),
    /// A formula under the title of its problem.
    Indented(String),
    /// Empty grids, and lines to write on, each after its label.
    Workspace {
        grids: Vec<Drawing>,
        lines: Vec<String>,
    },
    /// These stay on one page.
    Together(Vec<Block>),
    NewPage,
}

impl From<Layout> for Block {
    fn from(layout: Layout) -> Self {
        Self::Layout(layout)
    }
}

impl Layout {
    pub(super) fn as_text(&self) -> Option<String> {
        Some(match self {
            Self::Spread(left, right) => format!("{}\n", joined(left, right)),
            Self::Indented(text) => format!("    {text}\n"),
            Self::Workspace { lines, .. } => {
                lines.iter().map(|label| format!("{label} {BLANK}\n")).collect()
            }
            Self::Together(blocks) => plain::write(blocks).replace("\n\n", "\n"),
            Self::NewPage => return None,
        })
    }

    pub(super) fn as_markdown(&self) -> String {
        match self {
            Self::Spread(left, right) => format!("{}\n", joined(left, right)),
            Self::Indented(text) => format!("> {text}\n"),
            Self::Workspace { lines, .. } => {
                let line = |label| format!("{label} {}\n", BLANK.replace('_', "\\_"));
                lines.iter().map(line).collect::<Vec<_>>().join("\n")
            }
            Self::Together(blocks) => markdown::write(blocks),
            Self::NewPage => "---\n".into(),
        }
    }

    pub(super) fn as_latex(&self) -> String {
        match self {
            Self::Spread(left, right) => format!("\\spread{{{left}}}{{{right}}}\n"),
            Self::Indented(text) => format!("\\indented{{{text}}}\n"),
            Self::Workspace { grids, lines } => {
                let grids = grids.iter().map(|grid| format!("\\grid{{%\n{}}}%\n", grid.as_tikz()));
                let lines = lines.iter().map(|label| format!("\\blank{{{label}}}"));
                format!(
                    "\\workspace{{{}}}{{{}}}\n",
                    String::from_iter(grids),
                    String::from_iter(lines)
                )
            }
            Self::Together(blocks) => {
                format!("\\begin{{together}}\n{}\\end{{together}}\n", latex::body(blocks))
            }
            Self::NewPage => "\\clearpage\\setcounter{page}{1}\n".into(),
        }
    }

    pub(super) fn as_html(&self) -> String {
        match self {
            Self::Spread(left, right) => {
                format!("<p class=\"spread\"><span>{left}</span> <span>{right}</span></p>\n")
            }
            Self::Indented(text) => format!("<p class=\"indented\">{text}</p>\n"),
            Self::Workspace { grids, lines } => format!(
                "<div class=\"workspace\">\n{}<div>{}</div>\n</div>\n",
                String::from_iter(grids.iter().map(|grid| grid.as_svg() + "\n")),
                String::from_iter(lines.iter().map(|it| format!("<p><span>{it}</span></p>")))
            ),
            Self::Together(blocks) => {
                let inside = String::from_iter(blocks.iter().map(html::block));
                format!("<div class=\"together\">\n{inside}</div>\n")
            }
            Self::NewPage => "<hr class=\"page\">\n".into(),
        }
    }
}

/// A spread line, where a medium has no right margin.
fn joined(left: &str, right: &str) -> String {
    match (left, right) {
        (only, "") | ("", only) => only.into(),
        _ => format!("{left} ({right})"),
    }
}
