//! How each medium marks up a few words.

use crate::logic::words::printable;
use crate::write::{Format, latex};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Medium {
    Text,
    Markdown,
    Latex,
    Html,
}

#[derive(Clone, Copy)]
pub(crate) enum Symbol {
    /// A mark in the chart.
    Cross,
    /// The only mark of its column.
    SoleMark,
    Tick,
    /// Beside an essential prime.
    Star,
    /// Before a list of minterms.
    Sum,
    /// Before a list of maxterms.
    Product,
    And,
    Xor,
    Xnor,
    /// One level of a tree.
    Indent,
}

impl Medium {
    pub(crate) fn of(format: Format) -> Option<Self> {
        Some(match format {
            Format::Text => Self::Text,
            Format::Markdown => Self::Markdown,
            Format::Latex => Self::Latex,
            Format::Html => Self::Html,
            _ => return None,
        })
    }

    pub(crate) fn has_drawings(self) -> bool {
        matches!(self, Self::Latex | Self::Html)
    }

    /// Anybody's text, on one line, as text and nothing else.
    pub(crate) fn escape(self, text: &str) -> String {
        let text = printable(text).replace(['\n', '\t'], " ");
        let entities = || text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        match self {
            Self::Text => text,
            Self::Latex => latex::escape(&text),
            Self::Html => entities().replace('"', "&quot;"),
            Self::Markdown => {
                let escaped =
                    |c: char| "\\|*_`[]~$#:@".contains(c).then_some('\\').into_iter().chain([c]);
                entities().chars().flat_map(escaped).collect()
            }
        }
    }

    /// A cube or an id of ours, in a font of even width.
    pub(crate) fn code(self, text: &str) -> String {
        match self {
            Self::Text => text.into(),
            Self::Markdown => format!("`{text}`"),
            Self::Latex => format!("\\texttt{{{}}}", latex::escape(text)),
            Self::Html => format!("<code>{text}</code>"),
        }
    }

    pub(crate) fn strong(self, marked_up: &str) -> String {
        match self {
            Self::Text => marked_up.into(),
            Self::Markdown => format!("**{marked_up}**"),
            Self::Latex => format!("\\textbf{{{marked_up}}}"),
            Self::Html => format!("<b>{marked_up}</b>"),
        }
    }

    /// Plain text can't strike anything out, so a word has to say it too.
    pub(crate) fn struck(self, marked_up: &str) -> String {
        match self {
            Self::Text => marked_up.into(),
            Self::Markdown => format!("~~{marked_up}~~"),
            Self::Latex => format!("\\struck{{{marked_up}}}"),
            Self::Html => format!("<s>{marked_up}</s>"),
        }
    }

    pub(crate) fn symbol(self, symbol: Symbol) -> &'static str {
        let [text, markdown, latex, html] = match symbol {
            Symbol::Cross => ["x", "×", "$\\times$", "×"],
            Symbol::SoleMark => ["(x)", "⊗", "$\\otimes$", "<span class=\"sole\">×</span>"],
            Symbol::Tick => ["✓", "✓", "$\\checkmark$", "✓"],
            Symbol::Star => ["*", "\\*", "$^{*}$", "*"],
            Symbol::Sum => ["m", "Σm", "$\\Sigma m$", "Σ<i>m</i>"],
            Symbol::Product => ["M", "ΠM", "$\\Pi M$", "Π<i>M</i>"],
            Symbol::And => ["*", "·", "$\\cdot$", "·"],
            Symbol::Xor => ["xor", "⊕", "\\oplus", "⊕"],
            Symbol::Xnor => ["xnor", "⊙", "\\odot", "⊙"],
            Symbol::Indent => ["  ", "&emsp;", "\\quad{}", "&emsp;"],
        };
        match self {
            Self::Text => text,
            Self::Markdown => markdown,
            Self::Latex => latex,
            Self::Html => html,
        }
    }
}
