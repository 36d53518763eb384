//! Names and expressions in LaTeX that plain pdflatex compiles, whatever the names hold.

use crate::logic::{Cube, Form, Function, Not, Notation, written_term};

/// Text for use outside math mode.
pub(crate) fn escape(text: &str) -> String {
    text.chars().map(escape_char).collect()
}

fn escape_char(c: char) -> String {
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        '"' => "\\texttt{\\char34}".into(),
        // Braces keep these out of ligatures, and out of the optional argument of a `\\` before
        // them.
        '[' | ']' | '-' | '`' | '*' => format!("{{{c}}}"),
        '’' | '′' => "'".into(),
        '—' | '–' | '“' | '”' | '‘' | '…' | '\u{A0}' => c.into(),
        ' '..='~' | '\n' => c.into(),
        // The default font encoding lacks these.
        _ if "ÐÞðþĄąĐđĘęĮįŊŋŲų".contains(c) => {
            format!("{{\\fontencoding{{T1}}\\selectfont {c}}}")
        }
        'À'..='ž' if !"×÷ĦħĸĿŀŉŦŧ".contains(c) => c.into(),
        _ => match math_symbol(c) {
            Some(name) => format!("\\ensuremath{{\\{name}}}"),
            None => format!("\\texttt{{U+{:04X}}}", u32::from(c)),
        },
    }
}

fn math_symbol(letter: char) -> Option<&'static str> {
    let names = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho \
                 sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega \
                 cdot times leq geq neq rightarrow leftrightarrow neg wedge vee oplus Sigma Pi";
    let mut pairs = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ·×≤≥≠→↔¬∧∨⊕∑∏".chars().zip(names.split(' '));
    pairs.find(|&(known, _)| known == letter).map(|(_, name)| name)
}

/// Whether a name is a letter and perhaps some digits.
pub(super) fn is_short(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().skip(1).all(|byte| byte.is_ascii_digit())
}

/// A name for use in math mode: `x1` gets a subscript, and a longer name is set as a word.
pub(crate) fn name(name: &str) -> String {
    match name.split_at_checked(1).filter(|_| is_short(name)) {
        Some((letter, "")) => letter.into(),
        Some((letter, digits)) => format!("{letter}_{{{digits}}}"),
        None => format!("\\textit{{{}}}", escape(name)),
    }
}

/// The complement of a name, or of anything in brackets, for use in math mode.
pub(super) fn negated(inner: &str, not: Not) -> String {
    match not {
        Not::Apostrophe => format!("{inner}'"),
        Not::Bang => format!("{{!}}{inner}"),
        Not::Tilde => format!("{{\\sim}}{inner}"),
        Not::Overbar => format!("\\overline{{{inner}}}"),
    }
}

/// A whole file around `body`.
pub(crate) fn document(body: &str) -> String {
    format!(
        "\\documentclass{{article}}\n\\usepackage{{amsmath}}\n\\begin{{document}}\n{body}\\end{{document}}\n"
    )
}

/// Writes one function's terms for math mode.
#[derive(Clone, Debug)]
pub(crate) struct LatexSpelling {
    inputs: Vec<String>,
    not: Not,
    and: &'static str,
}

impl LatexSpelling {
    pub(crate) fn new(function: &Function, notation: Notation) -> Self {
        let and = match (function.input_names().all(is_short), notation.not) {
            (false, _) => " \\cdot ",
            (true, Not::Apostrophe) => " ",
            // Without a gap, two overbars would run together into one.
            (true, _) => "\\,",
        };
        Self { inputs: function.input_names().map(name).collect(), not: notation.not, and }
    }

    pub(crate) fn literal(&self, variable: usize, value: bool) -> String {
        let name = &self.inputs[variable];
        if value { name.clone() } else { negated(name, self.not) }
    }

    /// Inside `$..$`, TeX can break the line between any two terms.
    pub(crate) fn expression<'a>(
        &self,
        cubes: impl IntoIterator<Item = &'a Cube>,
        form: Form,
    ) -> String {
        let term = |cube: &Cube| {
            written_term(cube, form, [self.and, " + "], |variable, value| {
                self.literal(variable, value)
            })
        };
        let terms: Vec<String> = cubes.into_iter().map(term).collect();
        if terms.is_empty() {
            return form.choose("0", "1").into();
        }
        // TeX also limits the length of a line of its source.
        let gap = if terms.len() > 8 { "\n  " } else { " " };
        let joint = form.choose("+ ".into(), format!("\\allowbreak{}", self.and));
        terms.join(&format!("{gap}{joint}"))
    }
}
